"""A binary workbook (.xlsb). Only its size is checked, and its metadata is said to be unread."""

import zipfile
from collections.abc import Iterator

from lpgtariff.sheets.metadata import Book

_ROW = 0
_FILLED_CELLS = range(2, 12)


def read_metadata(archive: zipfile.ZipFile) -> Book:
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
    """Each record's type, and the number that it starts with: a row's, or a cell's column."""
    position = 0
    while position < len(content):
        kind, position = _number(content, position)
        size, position = _number(content, position)
        yield kind, int.from_bytes(content[position : position + 4], "little")
        position += size


def _number(content: bytes, position: int) -> tuple[int, int]:
    """Up to four bytes of seven bits each, and the position after them."""
    number = 0
    for count in range(4):
        number |= (content[position + count] & 0x7F) << 7 * count
        if content[position + count] < 0x80:
            break
    return number, position + count + 1
