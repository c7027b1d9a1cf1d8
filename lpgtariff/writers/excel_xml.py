"""A worksheet's rows as finished XML, in a fraction of the time that XlsxWriter takes over them.

The XML is what XlsxWriter would write. This module uses names that the library does not document,
so pyproject.toml bounds its version.
"""

import re
from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from functools import cache, partial
from typing import Any
from zipfile import ZipFile

from lpgtariff.optional import needing_extra
from lpgtariff.page import OWN_ROW, FormulaCell
from lpgtariff.writers.excel_cells import storable, too_large

with needing_extra("excel"):
    import xlsxwriter.workbook
    from xlsxwriter.utility import xl_col_to_name

# XlsxWriter has no setting for this. Level 2 packs in a third of the time, a quarter larger.
xlsxwriter.workbook.ZipFile = partial(ZipFile, compresslevel=2)

Value = str | Decimal | float | bool | date | None  # None is a blank that has a format

_LONGEST_TEXT = 32_767  # in UTF-16, where a rare kanji counts as two
_ROWS_OF_A_SHEET = 1_048_576
_POINTS_PER_PIXEL = 0.75
_ENTITIES = {"&": "&amp;", "<": "&lt;", ">": "&gt;"}
_FORMULA_ESCAPES = str.maketrans(_ENTITIES)
# Markup, characters that XML cannot hold, and text that looks like Excel's code for one of those
_NEEDS_ESCAPE = re.compile("[&<>\x00-\x08\x0b-\x1f\ufffe\uffff]|_x[0-9A-Fa-f]{4}_")
_OWN_ROW = OWN_ROW.encode()


class RowWriter:
    """Writes all the rows of a worksheet that is in `constant_memory` mode, from the top down."""

    def __init__(self, worksheet: Any) -> None:
        self._worksheet = worksheet
        self._start_tag = cache(_start_tag)
        worksheet._check_dimensions(0, 0)  # the used range starts at A1

    def cell(self, at: int, value: Value, cell_format: Any) -> bytes:
        """The XML of a cell in column `at`, with OWN_ROW as its row so that it can be cached."""
        if isinstance(value, FormulaCell):
            # With no stored result, so that whatever opens the workbook calculates it
            rest = f"><f>{value.removeprefix('=').translate(_FORMULA_ESCAPES)}</f><v></v></c>"
        elif isinstance(value, str):
            rest = f' t="inlineStr"><is>{_text_element(value)}</is></c>'
        elif value is None:
            rest = "/>"
        elif isinstance(value, bool):
            rest = f' t="b"><v>{value:d}</v></c>'
        else:
            number = self._worksheet._convert_date_time(value) if isinstance(value, date) else value
            rest = f"><v>{number:.16G}</v></c>"
        return (self._start_tag(at, cell_format) + rest).encode()

    def write(self, row: int, cells: Sequence[bytes], points: int | None = None) -> None:
        """Write one row, counted from 0, from the XML of its cells. An empty row is skipped.

        A cell of b"" leaves a gap. `points` is the row's height, or None for the default.
        """
        number = b"%d" % (row + 1)
        if not (content := b"".join(cells).replace(_OWN_ROW, number)):
            return
        # This also widens the range that the worksheet declares as used.
        if self._worksheet._check_dimensions(row, len(cells) - 1):
            raise too_large()
        height = _height_attributes(points) if points else b""
        self._worksheet.row_data_fh.buffer.write(
            b'<row r="%b"%b>%b</row>' % (number, height, content)
        )


def close_rows(worksheet: Any) -> None:
    """Close the temporary file of a worksheet's rows, which an unfinished workbook leaves open."""
    worksheet.row_data_fh.close()


def print_whole_columns(worksheet: Any, first: int, last: int) -> None:
    """Set the print area to columns `first` to `last` of every row, so that new rows print too."""
    # XlsxWriter would write them as F:G, which openpyxl rejects.
    worksheet.print_area(0, first, 1, last)
    worksheet.print_area_range = f"{worksheet.print_area_range[:-1]}{_ROWS_OF_A_SHEET}"


def _start_tag(at: int, cell_format: Any) -> str:
    """The start of a cell's `<c` tag: its reference, with OWN_ROW as the row, and its format."""
    return f'<c r="{xl_col_to_name(at)}{OWN_ROW}" s="{cell_format._get_xf_index()}"'


def _text_element(text: str) -> str:
    text = storable(text)
    if len(text) > _LONGEST_TEXT // 2 and len(text.encode("utf-16-le")) > 2 * _LONGEST_TEXT:
        raise too_large()
    text = _NEEDS_ESCAPE.sub(_escape, text)
    return f"<t>{text}</t>" if text == text.strip() else f'<t xml:space="preserve">{text}</t>'


def _escape(found: re.Match[str]) -> str:
    first, rest = found[0][0], found[0][1:]
    return _ENTITIES.get(first) or f"_x{ord(first):04X}_{rest}"


@cache
def _height_attributes(points: int) -> bytes:
    pixels = round(points / _POINTS_PER_PIXEL)
    return b' ht="%g" customHeight="1"' % (pixels * _POINTS_PER_PIXEL)
