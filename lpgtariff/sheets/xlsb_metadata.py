"""Checks the size of a binary workbook (.xlsb). Its formats and formulas are not read."""

import zipfile
from collections.abc import Iterator

from lpgtariff.sheets.metadata import Book

_ROW = 0
_FILLED_CELLS = range(2, 12)


def read_metadata(archive: zipfile.ZipFile) -> Book:
    """Check the sheets against the limit on cells. Return an empty Book, as no metadata is read."""
    book = Book()
    for part in archive.namelist():
        if "sheets" in part.lower() and part.lower().endswith(".bin"):
            metadata, row = book.add(part), 0
            for kind, first_number in _records(archive.read(part)):
                if kind == _ROW:
                    row = first_number
                elif kind in _FILLED_CELLS:
                    metadata.fill(row, first_number)
    return Book()


def _records(content: bytes) -> Iterator[tuple[int, int]]:
    """Yield each record's type and its first integer, which is a row's index or a cell's column."""
    position = 0
    while position < len(content):
        kind, position = _number(content, position)
        size, position = _number(content, position)
        yield kind, int.from_bytes(content[position : position + 4], "little")
        position += size


def _number(content: bytes, position: int) -> tuple[int, int]:
    """Decode the variable-length integer at `position`, and return it and the position after it.

    It takes up to four bytes, of seven bits each.
    """
    number = 0
    for count in range(4):
        number |= (content[position + count] & 0x7F) << 7 * count
        if content[position + count] < 0x80:
            break
    return number, position + count + 1
