"""What each column of a worksheet holds, how wide it is, and how its cells are stored."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from functools import lru_cache
from math import ceil
from typing import Any

from rich.cells import cell_len

from lpgtariff.page import ColumnKind, FormulaCell, NumberCell, Sheet, StoredCell, TextCell
from lpgtariff.writers.excel_cells import CELL
from lpgtariff.writers.excel_xml import RowWriter, Value
from lpgtariff.writers.layout import wrap

_PADDING = 2
_WIDEST, _WIDEST_WRAPPED = 44, 26
_NARROWEST, _NARROWEST_PRINTED = 6, 4
# With more than 20 columns, headers wrap at a width of 8, so that the print stays legible.
_MANY_COLUMNS, _WRAPPED_HEADER = 20, 8
_ROOM_FOR_A_READING, _ROOM_FOR_REMARKS = 8, 18
_KANJI_SCALE = 1.1  # widths count digits, and a kanji is a little wider than two of them
_CACHED_CELLS = 4096
# Excel counts a 29 February in 1900, so its days are right only from March.
_FIRST_DATE = date(1900, 3, 1)


class Column:
    """One column of a worksheet, which turns its cells into XML.

    Its kind, number format and width are chosen from `sample`, its first rows' non-empty cells.
    """

    def __init__(
        self, writer: RowWriter, style: Any, sheet: Sheet, at: int, sample: Sequence[str]
    ) -> None:
        self._writer, self._style, self._value_of, self._at = writer, style, sheet.value_of, at
        distinct = {(type(cell), cell): cell for cell in sample}.values()
        sample = [cell for cell in distinct if not isinstance(cell, FormulaCell)]
        is_text = sheet.kinds.get(at) is ColumnKind.TEXT  # so no address is tried as a date
        values = [] if is_text else list(map(self._value, sample))
        self._kind = kind = sheet.kinds.get(at) or _kind_of(sample, values)
        self._holds_numbers = kind in (ColumnKind.NUMBER, ColumnKind.TENTHS)
        self._holds_dates = kind is ColumnKind.DATE
        self.code, shown = _number_format(kind, sample, values, is_known=at in sheet.kinds)
        if kind is ColumnKind.NUMBER and sheet.to_fill_in and not shown:
            self.code = "General"  # what will be typed may have any decimals
        formats = (cell.number_format for cell in sample if isinstance(cell, StoredCell))
        self.code = next(filter(None, formats), self.code)
        self.wraps = kind is ColumnKind.TEXT and (sheet.is_list or at in sheet.printed)
        self.width = _width(sheet, at, [*sample, *shown], wraps=self.wraps)

        self._is_difference = at in sheet.differences
        self._look = _look(sheet, at, wraps=self.wraps)
        self._format = style(**self._look, num_format=self.code)
        self._is_ruled = sheet.is_ruled
        # Most of a column's cells repeat. `typed` keeps a TextCell apart from the same plain text.
        self.xml = lru_cache(_CACHED_CELLS, typed=True)(self.xml_at)
        self.lines_of = lru_cache(_CACHED_CELLS)(self._lines_of)

    def xml_at(self, cell: str, at: int | None = None) -> bytes:
        """The XML of a cell in this column's format, placed in column `at` if that is given.

        An empty cell gives b"", unless the sheet has borders.
        """
        if not cell and not self._is_ruled:
            return b""
        value, cell_format = self._stored(cell)
        return self._writer.cell(self._at if at is None else at, value, cell_format)

    def total_xml(self, cell: str) -> bytes:
        look = self._look | {"bold": True, "top": 1, "top_color": "black"}
        value, _usual_format = self._stored(cell)
        return self._writer.cell(self._at, value, self._style(**look, num_format=self.code))

    def crossed_out_xml(self) -> bytes:
        look = self._look | {"bg_color": "#D9D9D9", "diag_type": 1}
        return self._writer.cell(self._at, None, self._style(**look, num_format=self.code))

    def _lines_of(self, text: str) -> int:
        if text.isprintable() and _printed_width(text) <= self.width - _PADDING:
            return 1
        return len(wrap(text, self.width - _PADDING, _printed_width))

    def make_room(self, total: str) -> None:
        """Widen the column for a total, since a number that does not fit is shown as ###."""
        if self._kind is not ColumnKind.TEXT and isinstance(value := self._value(total), Decimal):
            self.width = max(self.width, len(f"{value:,f}") + _PADDING)

    def _value(self, cell: str) -> Decimal | date | None:
        return None if isinstance(cell, TextCell) else self._value_of(cell)

    def _stored(self, cell: str) -> tuple[Value, Any]:
        """The value and the format with which Excel should store a cell.

        Text becomes a number or a date only if the column holds those. A `FormulaCell`,
        `StoredCell`, `NumberCell` or `TextCell` keeps its own type in any column.
        """
        if not cell:
            return None, self._format
        if isinstance(cell, FormulaCell):
            # In a cell that is formatted as text, Excel makes text of a formula that is edited.
            code = "General" if self._kind is ColumnKind.TEXT else self.code
            if not self._holds_dates and ";" not in code:
                # Hide what the formula gives while its inputs are empty: 0, or a negative usage.
                code += ";;" if self._is_difference else f";-{code};"
            return cell, self._style(**self._look, num_format=code)
        if isinstance(cell, StoredCell):
            plain = "yyyy/m/d" if isinstance(cell.value, date) else "General"
            own_format = self._style(**self._look, num_format=cell.number_format or plain)
            return cell.value, own_format
        if isinstance(cell, NumberCell) and not self._holds_numbers:
            return Decimal(cell), self._style(**self._look, num_format="General")
        if self._holds_numbers and isinstance(number := self._value(cell), Decimal):
            return number, self._format
        day = self._value(cell) if self._holds_dates else None
        if isinstance(day, date) and day >= _FIRST_DATE:
            return day, self._format
        return cell, self._format


def _kind_of(cells: Sequence[str], values: Sequence[object]) -> ColumnKind:
    """Guess a column's kind from its cells and their parsed values.

    It is NUMBER or DATE if the cells that contain a digit all parse as that, and otherwise TEXT.
    """
    found = {type(value) for cell, value in zip(cells, values, strict=True) if _has_digit(cell)}
    return (
        ColumnKind.NUMBER
        if found == {Decimal}
        else ColumnKind.DATE
        if found == {date}
        else ColumnKind.TEXT
    )


def _has_digit(cell: str) -> bool:
    return any(map(str.isdecimal, cell))


def _number_format(
    kind: ColumnKind, cells: Sequence[str], values: Sequence[object], *, is_known: bool
) -> tuple[str, list[str]]:
    """A column's Excel number format, and sample texts in it for working out the column's width.

    `is_known` means that the sheet states the column's kind, so its numbers get thousands commas.
    """
    if kind is ColumnKind.TEXT:
        return "@", []
    if kind is ColumnKind.DATE:
        return "yyyy/m/d", ["2000/12/31"]
    numbers = [value for value in values if isinstance(value, Decimal)]
    places = max((len(f"{number:f}".partition(".")[2]) for number in numbers), default=0)
    places = max(places, 1) if kind is ColumnKind.TENTHS else places
    # A column that we only pass through may hold codes, which have no thousands.
    digits = "#,##0" if is_known or any("," in cell for cell in cells) else "0"
    code = f"{digits}.{'0' * places}" if places else digits
    return code, [f"{number:,.{places}f}" for number in numbers]


def _look(sheet: Sheet, at: int, *, wraps: bool) -> dict[str, object]:
    look: dict[str, object] = {}
    if sheet.is_ruled:
        look |= CELL | {"valign": "vcenter"}
    if at in sheet.to_fill_in:
        look["bg_color"] = "#FFFBE6"
    if wraps:
        look["text_wrap"] = True
    return look


def _width(sheet: Sheet, at: int, texts: Sequence[str], *, wraps: bool) -> float:
    # The filter's button covers the end of a header.
    name = cell_len(sheet.header[at]) + 2
    if len(sheet.header) > _MANY_COLUMNS or sheet.is_list:
        name = min(name, _WRAPPED_HEADER)
    least = _NARROWEST_PRINTED if at in sheet.printed else _NARROWEST
    if at in sheet.remarks or at in sheet.to_fill_in:
        least = _ROOM_FOR_REMARKS if at in sheet.remarks else _ROOM_FOR_A_READING
    width = max([name, least, *map(_printed_width if wraps else cell_len, texts)])
    return min(width + _PADDING, _WIDEST_WRAPPED if wraps else _WIDEST)


def _printed_width(text: str) -> int:
    return len(text) if text.isascii() else ceil(cell_len(text) * _KANJI_SCALE)
