"""The rows of a workbook, as text."""

import re
import zipfile
import zlib
from collections.abc import Collection, Iterator, Sequence
from datetime import date, datetime
from functools import cached_property
from itertools import chain, repeat
from math import isfinite
from typing import IO, Any
from xml.parsers import expat

from lpgtariff import limits
from lpgtariff.errors import FileError, LpgError, Place, Problem
from lpgtariff.i18n import _
from lpgtariff.optional import needing_extra
from lpgtariff.sheets import ods_metadata, xlsb_metadata, xlsx_metadata
from lpgtariff.sheets.metadata import Book, Display, Metadata, OverLimit, too_many_bytes
from lpgtariff.sheets.number_format import plain_number
from lpgtariff.sheets.rows import NumberedRow, Rows, StoredValue

with needing_extra("excel"):
    from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

_DAMAGE = (
    *(CalamineError, zipfile.BadZipFile, zlib.error, expat.ExpatError),
    *(LookupError, ValueError, EOFError, OSError, RuntimeError),
)
_FIRST_NUMBER = re.compile(r"(?<![a-z])[0-9,]*\.?[0-9]+")
_LONGEST_EXACT = 1e15  # Excel keeps 15 digits
_Merged = dict[int, tuple[int, str]]  # by position: the last row, and the text


class SheetRows(Rows):
    """One sheet of a workbook. A cell that is merged down is repeated in each of its rows."""

    def __init__(self, sheet: Any, book: Book, file: str) -> None:
        metadata = book.get(sheet.name)
        others = {name: each for name, each in book.items() if name != sheet.name}
        self.other_sheets = [name for name, each in others.items() if each.height]
        self.other_tables = {table for each in others.values() for table in each.tables}
        self.sheet = sheet.name
        self.has_values_only = metadata is None
        self._cells = sheet
        self._metadata = metadata = metadata or Metadata(0)
        self._file = file
        self.merged_lines: dict[int, set[int]] = {}
        self.first_column = sheet.start[1] if sheet.start else 0
        self.hidden_lines = {row + 1 for row in metadata.hidden_rows}
        self.struck_lines = {row + 1 for row in metadata.struck_rows}
        self.hidden_columns = [
            at
            for at in range(sheet.width)
            if any(at + self.first_column in hidden for hidden in metadata.hidden_columns)
        ]
        self.has_manual_calculation = metadata.has_manual_calculation
        self.has_notes = metadata.has_notes
        if metadata.tells_formulas and not self.has_values_only:
            self.formulas = {
                row + 1: dict(self._in_row(metadata.formulas, row, sheet.width))
                for row in metadata.formulas
            }

    def read(self, *, strict: bool = True, as_shown: Collection[int] = ()) -> Iterator[NumberedRow]:
        merged: _Merged = {}
        for row, values in enumerate(self._values()):
            cells = self._texts(row, values, as_shown)
            if merged or row in self._metadata.merges:
                merged = self._fill_merged(row, cells, merged)
            yield row + 1, cells

    def _fill_merged(self, row: int, cells: list[str], merged: _Merged) -> _Merged:
        """Copy the text of cells merged from above into `cells`, and return the next row's merges.

        `merged` and the result map a position to the last row of its merge and to its text.
        """
        merged = {at: held for at, held in merged.items() if held[0] >= row}
        # A row with no values of its own only adds height to the row above, so it stays empty.
        if merged and any(cells):
            self.merged_lines[row + 1] = set(merged)
            for at, (_last_row, text) in merged.items():
                cells[at] = text
        for at, last_row in self._in_row(self._metadata.merges, row, len(cells)):
            merged[at] = last_row, cells[at]
        return merged

    def kinds_in(self, line: int) -> Sequence[type]:
        return self._kinds[line - 1]

    def stored(self, line: int, at: int) -> StoredValue | None:
        value = self._stored_values[line - 1][at]
        # No workbook may hold an infinite number, but a damaged one can.
        if not (isinstance(value, date) or (isinstance(value, int | float) and isfinite(value))):
            return None
        display = self._metadata.displays.get(line - 1, {}).get(at + self.first_column)
        return StoredValue(value, display.code if display else "")

    @cached_property
    def _stored_values(self) -> list[list[Any]]:
        return [[None if type(v) is str else v for v in row] for row in self._values()]

    @cached_property
    def _kinds(self) -> list[list[type]]:
        return [[float if type(v) is int else type(v) for v in row] for row in self._values()]

    def _values(self) -> Iterator[list[Any]]:
        if self._cells.start is None:
            return
        # calamine ends at the last value, and an uncalculated formula has none.
        more = max(self._metadata.texts, default=0) - self._cells.end[0]
        line = 1
        try:
            for values in chain(self._cells.iter_rows(), repeat([""] * self._cells.width, more)):
                yield values
                line += 1
        except OverflowError:
            message = _(
                "A number in this row is too large for its cell's format, which is a time. "
                "Set the format to General (標準)."
            )
            raise FileError(Problem(Place(self._file, line), message)) from None

    def _texts(self, row: int, values: list[Any], as_shown: Collection[int]) -> list[str]:
        cells = [value if type(value) is str else _as_text(value) for value in values]
        for at in as_shown:
            if at < len(cells) and isinstance(values[at], float) and values[at] >= _LONGEST_EXACT:
                cells[at] = f"{values[at]:.5E}"
        for at, display in self._in_row(self._metadata.displays, row, len(cells)):
            if at in as_shown and cells[at]:
                cells[at] = display.show(values[at]).strip()
            elif type(values[at]) in (int, float):
                cells[at] = _number_text(values[at], display)
        for at, text in self._in_row(self._metadata.texts, row, len(cells)):
            cells[at] = text
        return cells

    def _in_row(
        self, by_row: dict[int, dict[int, Any]], row: int, width: int
    ) -> Collection[tuple[int, Any]]:
        if row not in by_row:
            return ()
        first = self.first_column
        return [(at - first, mark) for at, mark in by_row[row].items() if 0 <= at - first < width]


def workbook_candidates(stream: IO[bytes], name: str) -> list[SheetRows]:
    """Open a workbook, and return the rows of each visible sheet. A damaged file is refused."""
    try:
        book = _read_metadata(stream)
        stream.seek(0)
        workbook = CalamineWorkbook.from_filelike(stream)
        return [
            SheetRows(workbook.get_sheet_by_name(sheet.name), book, name)
            for sheet in workbook.sheets_metadata
            if sheet.visible == SheetVisibleEnum.Visible and sheet.typ == SheetTypeEnum.WorkSheet
        ]
    except OverLimit as error:
        raise LpgError(f"{name}: {error}") from None
    except BaseException as error:
        # A panic in calamine's Rust has a class that cannot be imported.
        if not isinstance(error, _DAMAGE) and type(error).__name__ != "PanicException":
            raise
        raise LpgError(
            _(
                "{file} is not a readable .xlsx, .xls or .ods workbook, or has a password. "
                "Save it again without one, or as CSV.",
                file=name,
            )
        ) from None


def _read_metadata(stream: IO[bytes]) -> Book:
    if stream.seek(0, 2) > limits.WORKBOOK_BYTES:
        raise too_many_bytes()
    stream.seek(0)
    if stream.read(2) != b"PK":
        from lpgtariff.sheets import xls_metadata

        stream.seek(0)
        return xls_metadata.read_metadata(stream.read())
    with zipfile.ZipFile(stream) as archive:
        if sum(part.file_size for part in archive.infolist()) > limits.WORKBOOK_BYTES:
            raise too_many_bytes()
        names = {name.replace("\\", "/").lower() for name in archive.namelist()}
        if "xl/workbook.xml" in names:
            return xlsx_metadata.read_metadata(archive)
        if "xl/workbook.bin" in names:
            return xlsb_metadata.read_metadata(archive)
        return ods_metadata.read_metadata(archive)


def _as_text(value: object) -> str:
    if type(value) is float:
        return plain_number(value)
    if type(value) is datetime:
        return value.isoformat(" ", "seconds")
    return str(value)


def _number_text(value: float, display: Display) -> str:
    """The text to read from a numeric cell, which is usually its stored value.

    It is the displayed text instead if the format shows a different number (0.1 as 10%), or pads
    it with zeros (101 as 0101). A format that only rounds the number is ignored.
    """
    plain, shown = plain_number(value), display.show(value).strip()
    found = _FIRST_NUMBER.search(shown)
    if found is None:
        return plain
    number = float(found[0].replace(",", ""))
    last_place = 10 ** -len(found[0].partition(".")[2])
    is_another = abs(number - abs(value)) >= last_place or ("%" in shown and value != 0)
    is_padded = shown.isdecimal() and number == value
    return shown if is_another or is_padded else plain
