"""The rows of an Excel workbook, as text."""

import re
import zipfile
import zlib
from collections.abc import Iterator
from datetime import datetime
from typing import IO, Any
from xml.etree import ElementTree

from lpgtariff import limits
from lpgtariff.errors import LpgError
from lpgtariff.i18n import _
from lpgtariff.optional import needing_extra

with needing_extra("excel"):
    from python_calamine import CalamineError, CalamineWorkbook, SheetVisibleEnum

_CELL = rb"""<(?:\w+:)?c\s[^>]{0,200}?\br=["']([A-Za-z]{1,9})([0-9]{1,9})["']"""
_FILLED_CELL = re.compile(_CELL + rb"[^>]{0,200}(?<!/)>")
_TAIL_BYTES = 1 << 16
# An error such as #N/A, or a formula that was never calculated. calamine gives both as blank.
_UNUSABLE = re.compile(
    _CELL + rb"""(?:[^>]{0,200}\bt=["']e["']|(?![^>]{0,200}t=["']str)[^>]{0,200}>"""
    rb"""<f[^>]{0,200}>[^<]{0,9000}</f>(?:<v ?/>|<v></v>)?</c>)"""
)


class SheetRows:
    def __init__(self, sheet: Any, unusable: dict[int, list[int]]) -> None:
        self.sheet: str = sheet.name
        self._cells = sheet
        self._unusable = unusable
        self._line = 0

    def rows(self, *, strict: bool = True) -> Iterator[list[str]]:
        if self._cells.start is None:
            return
        first_column = self._cells.start[1] + 1
        for line, values in enumerate(self._cells.iter_rows(), start=1):
            self._line = line
            cells = [_as_text(value) for value in values]
            for column in self._unusable.get(self._line, ()):
                if 0 <= column - first_column < len(cells):
                    cells[column - first_column] = "#N/A"
            yield cells

    def line(self, cells: list[str]) -> int:
        return self._line


def workbook_candidates(stream: IO[bytes], name: str) -> list[SheetRows]:
    """The visible sheets."""
    try:
        with zipfile.ZipFile(stream) as archive:
            if sum(part.file_size for part in archive.infolist()) > limits.WORKBOOK_BYTES:
                raise LpgError(
                    _(
                        "{file} unpacks to more than the limit of {limit} MiB. Save it as CSV.",
                        file=name,
                        limit=limits.WORKBOOK_BYTES // limits.MIB,
                    )
                )
            unusable = _inspect_sheets(archive, name)
        stream.seek(0)
        workbook = CalamineWorkbook.from_filelike(stream)
        return [
            SheetRows(workbook.get_sheet_by_name(sheet.name), unusable.get(sheet.name, {}))
            for sheet in workbook.sheets_metadata
            if sheet.visible == SheetVisibleEnum.Visible
        ]
    except (
        *(CalamineError, zipfile.BadZipFile, zlib.error, ElementTree.ParseError),
        *(LookupError, ValueError, EOFError, OSError, RuntimeError),
    ):
        raise LpgError(
            _("{file} is not a readable .xlsx workbook. Save it again, or as CSV.", file=name)
        ) from None


def _inspect_sheets(archive: zipfile.ZipFile, name: str) -> dict[str, dict[int, list[int]]]:
    """Each sheet's unusable cells by row. Refuses a far-flung cell, which would fill the memory."""
    unusable: dict[str, dict[int, list[int]]] = {}
    cells = 0
    for sheet, part in _sheet_parts(archive).items():
        content = archive.read(part)
        cells += _extent(content, room=limits.WORKBOOK_CELLS - cells)
        if cells > limits.WORKBOOK_CELLS:
            raise LpgError(
                _(
                    "{file} is over the limit of {limit:,} cells. "
                    "Delete any stray cell far from the table.",
                    file=name,
                    limit=limits.WORKBOOK_CELLS,
                )
            )
        unusable[sheet] = {}
        for column, row in _UNUSABLE.findall(content):
            unusable[sheet].setdefault(int(row), []).append(_column_number(column))
    return unusable


def _extent(sheet: bytes, room: int) -> int:
    """Rows x columns up to the last filled cell, counted only until they pass `room`."""
    last_row = last_column = 0
    # The last row comes last, so a look at the end lets a large sheet be refused early.
    for part in (sheet[-_TAIL_BYTES:], sheet):
        for match in _FILLED_CELL.finditer(part):
            last_row = max(last_row, int(match[2]))
            last_column = max(last_column, _column_number(match[1]))
            if last_row * last_column > room:
                return last_row * last_column
    return last_row * last_column


def _sheet_parts(archive: zipfile.ZipFile) -> dict[str, str]:
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {link.get("Id"): link.get("Target", "") for link in links}
    parts = {}
    for sheet in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet"):
        attributes = {key.rpartition("}")[2]: value for key, value in sheet.items()}
        target = targets[attributes["id"]]
        parts[attributes["name"]] = target[1:] if target.startswith("/") else f"xl/{target}"
    return parts


def _column_number(letters: bytes) -> int:
    number = 0
    for letter in letters.upper():
        number = number * 26 + letter - ord("A") + 1
    return number


def _as_text(value: object) -> str:
    if isinstance(value, float):
        # A cell holds 4103.9 - 4093.9 as 9.999999999999545. Nine places give back the 10.
        return f"{value:.9f}".rstrip("0").rstrip(".")
    if isinstance(value, datetime):
        return value.isoformat(" ", "seconds")
    return str(value)
