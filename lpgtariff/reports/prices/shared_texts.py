"""Merges the texts that several price tables on a page share, so that each is printed once."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence

from lpgtariff.calc.prices import Prices
from lpgtariff.errors import listing
from lpgtariff.page import Section, Text
from lpgtariff.reports import words


def texts_by_estate(
    tables: Sequence[Prices], texts_of: Callable[[Prices], Iterable[Text]]
) -> Iterator[Text]:
    """Yield each distinct text that `texts_of` gives for the tables, once.

    A text that applies to only some tables is prefixed with their estates' names: "A, B: text".
    """
    names_by_text: defaultdict[Text, dict[str, None]] = defaultdict(dict)
    for prices in tables:
        for text in texts_of(prices):
            names_by_text[text][words.site_name(prices)] = None
    all_names = set(map(words.site_name, tables))
    for text, names in names_by_text.items():
        whose = "" if set(names) == all_names else f"{listing(names, most=len(names))}: "
        yield text._replace(text=whose + text.text)


def with_shared_texts_once(heading: str, sections: Sequence[Section]) -> list[Section]:
    """The sections, with each text that all of them contain moved out and shown only once.

    Shared small notes go in a new last section, and other shared texts in a new first section
    under `heading`.
    """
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
