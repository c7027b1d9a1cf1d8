"""A file's header, which may stand under a title, and on two rows."""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import lru_cache
from itertools import chain, islice, pairwise, zip_longest
from typing import NamedTuple

from lpgtariff.errors import FileError, LpgError, Place
from lpgtariff.i18n import _
from lpgtariff.parsing.values import fold, is_amount
from lpgtariff.sheets.rows import Rows

_HEADER_WITHIN_ROWS = 50
# What stands under such a label may not be this month's.
_OTHER_TIME = re.compile("([前先]々?[月回]|[前昨]年(同月)?|[0-9]+月)分?")
_UNIT = re.compile(r"(?:[(\[【〔](?:m3|m\^3|立方メートル|円|yen|jpy|¥|日|days)[)\]】〕]|m3)$")


class Header(NamedTuple):
    rows: Rows
    place: Place
    names: list[str]
    printed: list[list[str]]  # its own rows, which a long file may repeat
    body_start: int

    def runs(self) -> Iterator[list[list[str]]]:
        """The rows under the header and any row of units, from the first again at each call."""
        first = next(self.rows.rows(skip=self.body_start), [])
        return self.rows.runs(skip=self.body_start + all(map(_is_unit, first)))

    def body(self) -> Iterator[list[str]]:
        return chain.from_iterable(self.runs())

    def place_of(self, cells: list[str]) -> Place:
        """The place of a row that was just read."""
        return Place(self.place.file, self.rows.line(cells))

    def letter(self, position: int) -> str:
        letters, number = "", self.rows.first_column + position + 1
        while number:
            number, digit = divmod(number - 1, 26)
            letters = chr(ord("A") + digit) + letters
        return letters

    def find(self, typed: str) -> list[int]:
        """The columns that have this name or, where none has, this letter."""
        key = header_key(typed)
        named = [at for at, name in enumerate(self.names) if key and header_key(name) == key]
        if named or not re.fullmatch("[a-z]{1,3}", key):
            return named
        position = column_number(key) - self.rows.first_column
        return [position] if 0 <= position < len(self.names) else []

    def title(self, position: int) -> str:
        """The column's name on one line; its letter, where it has none."""
        return " ".join(self.names[position].split()) or self.letter(position)

    def reference(self, position: int) -> str:
        """What `find` needs to find this column alone."""
        title = self.title(position)
        return title if self.find(title) == [position] else self.letter(position)

    def is_filler(self, cells: list[str]) -> bool:
        """An empty row, or the header again."""
        return cells in self.printed or not "".join(cells).replace("\x1a", "").strip()

    def fit(self, cells: list[str]) -> None:
        """Pad a short row, and drop a long one's empty tail unless a number was split for it."""
        width = len(self.names)
        if len(cells) > width:
            split_number = any(
                re.fullmatch(r"\d{1,3},\d{3}(\.\d+)?", f"{left.strip()},{right}")
                for left, right in pairwise(cells)
            )
            if split_number or any(cell.strip() for cell in cells[width:]):
                raise LpgError(
                    _(
                        "The row has {count} cells, but the header has {width}. "
                        'Put quotes round a value with a comma, like "1,010.0".',
                        count=len(cells),
                        width=width,
                    )
                )
        cells[:] = (cells + [""] * width)[:width]


@lru_cache(maxsize=4096)
def header_key(name: str) -> str:
    """A header as it is compared: without regard to width, case, spaces or a unit."""
    return _UNIT.sub("", re.sub(r"[-_.\ufeff\u200b]", "", fold(name)))


@lru_cache(maxsize=1024)
def column_number(letters: str) -> int:
    """From 0, for A."""
    number = 0
    for letter in letters.upper():
        number = number * 26 + ord(letter) - ord("A") + 1
    return number - 1


def possible_headers(rows: Rows, file: str, is_known: Callable[[str], bool]) -> Iterator[Header]:
    """Each row near the top, or each pair of rows that makes more sense as one header."""
    filled = (each for each in enumerate(rows.rows(strict=False)) if any(each[1]))
    singles = []
    with suppress(FileError):  # reported when the rows are read in earnest
        for above, cells in islice(filled, _HEADER_WITHIN_ROWS):
            singles.append(Header(rows, Place(file, rows.line(cells)), cells, [cells], above + 1))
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
    """One name for each column, if each of the two rows has something to add."""
    if any(map(is_amount, upper + lower)) or upper == lower:
        return None
    names, group = [], ""
    needs_upper = needs_lower = False
    for at, (top, bottom) in enumerate(zip_longest(upper, lower, fillvalue="")):
        group = top.strip() or group  # a cell merged across has its text on the left
        wholes = (group + bottom, bottom + group) if group else ()
        if _is_unit(bottom) or bottom == top:
            names.append(top)
            # A label in a title has nothing under it.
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


def _is_unit(cell: str) -> bool:
    return header_key(cell) in ("", "円")
