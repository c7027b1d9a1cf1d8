"""Fitting text and tables to a width, in a terminal's cells or a page's millimetres."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from itertools import chain
from typing import NamedTuple

from lpgtariff.page import Table

Measure = Callable[[str], float]

MM_PER_POINT = 25.4 / 72
# On A4, in millimetres
SHEET_WIDTH, SHEET_HEIGHT, MARGIN = 210, 297, 15

LATIN_ACCENTS = "À-ÖØ-öø-ɏḀ-ỿ\u0300-\u036f"  # letters and marks, for a character class
VARIATION_SELECTORS = "".join(map(chr, [*range(0xFE00, 0xFE10), *range(0xE0100, 0xE01F0)]))

_CONTROL = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]")
# Japanese may break between any two characters, but not next to the inside of a bracket, nor
# before a comma or a full stop. Words and numbers stay whole.
_UNBREAKABLE = re.compile(
    rf"[「（]*(?:--column \S+|[!-~³{LATIN_ACCENTS}]+(?: ?[円%]| m[3³])?|.)[、。，）」ー・.,)]* *"
)
_INVISIBLE = re.compile(
    "[\x00-\x08\x0b-\x1f\x7f-\x9f\xad\u034f\u061c\u180e\u200b-\u200f\u2028-\u202e\u2060-\u206f\ufeff]"
)
# Composing would turn a compatibility ideograph, as in some people's names, into the usual form.
_COMPOSABLE = re.compile("[^\uf900-\ufaff\U0002f800-\U0002fa1f]+")
_NARROWEST = "x" * 12


class Column(NamedTuple):
    """A column of a table, and the width that it is given."""

    position: int
    width: float


def printable(text: str) -> str:
    """The text with each control character, which a terminal would obey, spelled out."""
    text = text.replace("\r\n", "\n").replace("\t", " ")
    return _CONTROL.sub(lambda match: ascii(match[0])[1:-1], text)


def for_paper(text: str) -> str:
    """The text for printing: invisible characters removed, tabs as spaces, and accents composed."""
    text = _INVISIBLE.sub("", text).replace("\t", " ")
    return _COMPOSABLE.sub(lambda run: unicodedata.normalize("NFC", run[0]), text)


def wrap(text: str, width: float, measure: Measure) -> list[str]:
    return [line for part in _printed_lines(text) for line in _wrap(part, width, measure)]


def _wrap(text: str, width: float, measure: Measure) -> Iterator[str]:
    if measure(text) <= width:
        yield text
        return
    line = ""
    for word in _UNBREAKABLE.findall(text):
        for piece in [word] if measure(word.rstrip()) <= width else word:
            if line and measure((line + piece).rstrip()) > width:
                yield line.rstrip()
                line = ""
            line += piece
    yield line.rstrip()


def natural_widths(table: Table, measure: Measure) -> list[float]:
    rows = [table.header, *table.rows] if table.header else table.rows
    return [_widest(map(str, column), measure) for column in zip(*rows, strict=True)]


def fit_columns(table: Table, available: float, gap: float, measure: Measure) -> list[list[Column]]:
    """Choose the widths of a table's columns, split into parts that each fit `available`.

    There is one part if wrapping the text is enough. Amounts never wrap, so a table that is still
    too wide is split, and each part repeats the first column.
    """
    natural = natural_widths(table, measure)
    if not natural:
        return []
    narrowest = measure(_NARROWEST)
    least = [min(width, narrowest) for width in natural]
    for position, numeric in enumerate(table.numeric):
        if numeric and least[position] < natural[position]:
            amounts = _widest((str(row[position]) for row in table.rows), measure)
            least[position] = max(least[position], amounts)

    parts = [[0]]
    for position in range(1, len(natural)):
        needed = sum(least[each] + gap for each in parts[-1]) + least[position]
        if needed > available and len(parts[-1]) > 1:
            parts.append([0])
        parts[-1].append(position)
    return [_share(part, natural, least, available - gap * (len(part) - 1)) for part in parts]


def _share(part: list[int], natural: list[float], least: list[float], room: float) -> list[Column]:
    """Divide the width `room` among the columns whose positions are in `part`.

    Each gets its `least` width. The rest is shared evenly, but none exceeds its `natural` width.
    """
    widths = {position: least[position] for position in part}
    spare = max(room - sum(widths.values()), 0)
    by_need = sorted(part, key=lambda position: natural[position] - least[position])
    for served, position in enumerate(by_need):
        fair = spare / (len(part) - served)
        widths[position] = min(natural[position], least[position] + int(fair))
        spare -= widths[position] - least[position]
    return [Column(position, widths[position]) for position in part]


def _widest(texts: Iterable[str], measure: Measure) -> float:
    return max(map(measure, chain.from_iterable(map(_printed_lines, texts))), default=0)


@lru_cache(maxsize=4096)
def _printed_lines(text: str) -> tuple[str, ...]:
    return tuple(printable(text).split("\n"))
