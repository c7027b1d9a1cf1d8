"""Finds a file's header, which may be under a title and may span two rows."""

import re
from collections.abc import Callable, Collection, Iterator
from contextlib import suppress
from functools import lru_cache
from itertools import islice, pairwise, takewhile, zip_longest
from typing import NamedTuple

from lpgtariff.errors import FileError, LpgError, Place
from lpgtariff.i18n import _
from lpgtariff.parsing.values import fold, is_amount
from lpgtariff.sheets.rows import NumberedRow, Rows

_HEADER_WITHIN_ROWS = 50
# Labels like "last month" or "11月". A column under one may not hold this month's values.
_OTHER_TIME = re.compile("([前先]々?[月回]|[前昨]年(同月)?|[0-9]+月)分?")
_UNIT = re.compile(r"(?:[(\[【〔](?:m3|m\^3|立方メートル|円|yen|jpy|¥|日|days)[)\]】〕]|m3)$")


class Header(NamedTuple):
    """The column names of a table in a file, with access to the rows above and under them."""

    rows: Rows
    place: Place
    names: list[str]
    printed: list[list[str]]  # the header's one or two rows, which a long file may repeat
    body_start: int  # the number of rows before the first row of data
    as_shown: Collection[int] = ()  # the columns of ids, which are text even if they look numeric

    def body(self) -> Iterator[NumberedRow]:
        """The rows under the header. Each call starts again from the first of them."""
        return islice(self.rows.read(as_shown=self.as_shown), self.body_start, None)

    def above(self) -> list[NumberedRow]:
        """The filled rows above the header, such as a title."""
        rows = self.rows.read(strict=False, as_shown=self.as_shown)
        above = takewhile(lambda row: row[0] < self.place.line, rows)
        return [(line, cells) for line, cells in above if not is_empty(cells)]

    def at_line(self, line: int) -> Place:
        return Place(self.place.file, line)

    def letter(self, position: int) -> str:
        return column_letters(self.rows.first_column + position)

    def find(self, typed: str) -> list[int]:
        """The positions of the columns named `typed`, or else of the column with that letter."""
        key = header_key(typed)
        named = [at for at, name in enumerate(self.names) if key and header_key(name) == key]
        if named or not re.fullmatch("[a-z]{1,3}", key):
            return named
        position = column_number(key) - self.rows.first_column
        return [position] if 0 <= position < len(self.names) else []

    def title(self, position: int) -> str:
        """The column's name on one line, or its letter if it has no name."""
        return " ".join(self.names[position].split()) or self.letter(position)

    def reference(self, position: int) -> str:
        """Text that identifies the column to `find`: its name if unique, or else its letter."""
        title = self.title(position)
        return title if self.find(title) == [position] else self.letter(position)

    def fitted(self, cells: list[str]) -> list[str]:
        """The row, padded with blanks or trimmed to the header's width.

        A row that is too long is returned unchanged if its surplus cells are filled, or if a comma
        seems to have split a number like 1,010. Its cells may then be in the wrong columns.
        """
        width = len(self.names)
        if len(cells) > width and (not is_empty(cells[width:]) or _has_split_number(cells)):
            return cells
        return (cells + [""] * width)[:width]

    def too_long(self, cells: list[str]) -> LpgError:
        return LpgError(
            _(
                "The row has {count} cells, but the header has {width}. "
                'Put quotes around a value with a comma, like "1,010.0".',
                count=len(cells),
                width=len(self.names),
            )
        )


def is_empty(cells: list[str]) -> bool:
    return not "".join(cells).replace("\x1a", "").strip()


def _has_split_number(cells: list[str]) -> bool:
    pairs = (f"{left.strip()},{right}" for left, right in pairwise(cells))
    return any(re.fullmatch(r"\d{1,3},\d{3}(\.\d+)?", pair) for pair in pairs)


@lru_cache(maxsize=4096)
def header_key(name: str) -> str:
    """A column name normalised for comparing: width, case, spaces, -_. and a unit are ignored."""
    return _UNIT.sub("", re.sub(r"[-_.\ufeff\u200b]", "", fold(name)))


@lru_cache(maxsize=1024)
def column_number(letters: str) -> int:
    """The index of a column from its letters: 0 for A, and 26 for AA."""
    number = 0
    for letter in letters.upper():
        number = number * 26 + ord(letter) - ord("A") + 1
    return number - 1


def column_letters(number: int) -> str:
    """The letters of a column from its index: A for 0, and AA for 26."""
    letters, number = "", number + 1
    while number:
        number, digit = divmod(number - 1, 26)
        letters = chr(ord("A") + digit) + letters
    return letters


def possible_headers(rows: Rows, file: str, is_known: Callable[[str], bool]) -> Iterator[Header]:
    """Yield the candidates for a file's header, from the first 50 rows that are not empty.

    Pairs of adjacent rows that form a two-row header come first. Then comes each single row, except
    the lower rows of those pairs. `is_known` says whether a column name is recognised.
    """
    filled = (
        (above, line, cells)
        for above, (line, cells) in enumerate(rows.read(strict=False))
        if any(cells)
    )
    singles = []
    with suppress(FileError):  # it is reported later, when the rows are read strictly
        for above, line, cells in islice(filled, _HEADER_WITHIN_ROWS):
            singles.append(Header(rows, Place(file, line), cells, [cells], above + 1))
    lower_halves = []
    for number, (upper, lower) in enumerate(pairwise(singles)):
        body = [each.names for each in singles[number + 2 :]]
        adjacent = lower.body_start == upper.body_start + 1
        if adjacent and (names := _joined(upper.names, lower.names, body, is_known)):
            yield Header(rows, upper.place, names, [upper.names, lower.names], lower.body_start)
            lower_halves.append(lower)
    yield from (single for single in singles if single not in lower_halves)


def _joined(
    upper: list[str], lower: list[str], body: list[list[str]], is_known: Callable[[str], bool]
) -> list[str] | None:
    """Combine two rows into one name for each column, or return None if they are not one header.

    They are one header only if neither holds an amount, and each is needed to name some column.
    For example, 前回 above 指針 becomes 前回指針. `body` is the rows under the two.
    """
    if any(map(is_amount, upper + lower)) or upper == lower:
        return None
    names, group = [], ""
    needs_upper = needs_lower = False
    for at, (top, bottom) in enumerate(zip_longest(upper, lower, fillvalue="")):
        group = top.strip() or group  # a cell merged across has its text on the left
        wholes = (group + bottom, bottom + group) if group else ()
        if is_unit(bottom) or bottom == top:
            names.append(top)
            # A known name with no data under it is part of a title, and not of the header.
            needs_upper |= is_known(top) and any(any(cells[at : at + 1]) for cells in body)
        elif whole := next(filter(is_known, wholes), ""):
            names.append(whole)
            needs_upper = needs_lower = True
        else:
            qualified = _OTHER_TIME.fullmatch(header_key(group)) or (
                not is_known(bottom) and is_known(top)
            )
            names.append(group + bottom if qualified else bottom)
            needs_lower |= is_known(bottom) or bool(group and not top.strip())
    return names if needs_upper and needs_lower else None


def is_unit(cell: str) -> bool:
    """Whether a header cell is blank or holds only a unit, like (m3) or 円."""
    return header_key(cell) in ("", "円")
