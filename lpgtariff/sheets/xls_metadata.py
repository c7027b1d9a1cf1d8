"""The metadata of an Excel 97-2003 workbook."""

import io
from typing import Any

from lpgtariff.optional import needing_extra
from lpgtariff.sheets.metadata import Book, Metadata
from lpgtariff.sheets.number_format import BUILT_IN, display_of

with needing_extra("excel"):
    import xlrd


def read_metadata(content: bytes) -> Book:
    try:
        workbook = xlrd.open_workbook(
            file_contents=content, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
        )
    except Exception as error:  # xlrd has no single error for a damaged file
        raise ValueError from error
    book = Book()
    for sheet in workbook.sheets():
        _scan(workbook, sheet, book.add(sheet.name))
    return book


def _scan(workbook: Any, sheet: Any, metadata: Metadata) -> None:
    codes = BUILT_IN | {
        number: each.format_str for number, each in workbook.format_map.items() if each.format_str
    }
    displays = [display_of(codes.get(style.format_key, "")) for style in workbook.xf_list]
    metadata.tells_formulas = False
    metadata.has_notes = bool(sheet.cell_note_map)
    metadata.hidden_columns = [
        range(at, at + 1) for at, info in sheet.colinfo_map.items() if info.hidden or not info.width
    ]
    metadata.hidden_rows = {row for row, info in sheet.rowinfo_map.items() if info.hidden}
    for first_row, end_row, column, _end_column in sheet.merged_cells:
        metadata.merges[first_row][column] = end_row - 1
    for row in range(sheet.nrows):
        for column, kind in enumerate(sheet.row_types(row)):
            if kind in (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK):
                continue
            metadata.fill(row, column)
            style = sheet.cell_xf_index(row, column)
            if kind == xlrd.XL_CELL_ERROR:
                metadata.texts[row][column] = xlrd.error_text_from_code[
                    sheet.cell_value(row, column)
                ]
            if display := displays[style]:
                metadata.displays[row][column] = display
            fonts = [font for _start, font in sheet.rich_text_runlist_map.get((row, column), ())]
            fonts.append(workbook.xf_list[style].font_index)
            if any(workbook.font_list[font].struck_out for font in fonts):
                metadata.struck_rows.add(row)
