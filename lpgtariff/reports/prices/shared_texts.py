"""Saying once what holds for all the tables on a page."""

from collections.abc import Sequence

from lpgtariff.page import Section, Text


def with_shared_texts_once(heading: str, sections: Sequence[Section]) -> list[Section]:
    """A text that every section has goes above them all, or under them if it is a small note."""
    if len(sections) < 2:
        return list(sections)
    texts = [block for block in sections[0].blocks if isinstance(block, Text)]
    shared = [text for text in texts if all(text in section.blocks for section in sections)]
    above = Section(heading, [text for text in shared if not text.small])
    below = Section("", [text for text in shared if text.small])
    own = [
        section._replace(blocks=[block for block in section.blocks if block not in shared])
        for section in sections
    ]
    return [section for section in (above, *own, below) if section.blocks]
