"""Saying once what holds for all the tables on a page."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence

from lpgtariff.calc.prices import Prices
from lpgtariff.errors import listing
from lpgtariff.page import Section, Text
from lpgtariff.reports import words


def texts_by_estate(
    tables: Sequence[Prices], texts_of: Callable[[Prices], Iterable[Text]]
) -> Iterator[Text]:
    """Each different text of the tables once, after their names unless it holds for them all."""
    names_by_text: defaultdict[Text, dict[str, None]] = defaultdict(dict)
    for prices in tables:
        for text in texts_of(prices):
            names_by_text[text][words.site_name(prices)] = None
    all_names = set(map(words.site_name, tables))
    for text, names in names_by_text.items():
        whose = "" if set(names) == all_names else f"{listing(names, most=len(names))}: "
        yield text._replace(text=whose + text.text)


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
