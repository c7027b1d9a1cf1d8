"""Writing a `Sheet` as a worksheet, with real numbers and dates, a filter and a frozen header."""

from collections.abc import Sequence
from itertools import chain, islice
from operator import call
from typing import Any

from rich.cells import cell_len

from lpgtariff.page import CrossedOutRow, Sheet, TotalRow
from lpgtariff.writers.excel_cells import CELL, HEADER, LINE_POINTS
from lpgtariff.writers.excel_columns import Column
from lpgtariff.writers.excel_print import set_up_printing
from lpgtariff.writers.excel_xml import RowWriter
from lpgtariff.writers.layout import wrap

_SAMPLE_ROWS = 1000  # rows are streamed, so the first of them decide each column's look
_FORM_ROW_POINTS = 24  # room for handwriting
_TALLEST_ROW_POINTS = 409
_NOTE_BOX = {"width": 680, "height": 70, "font": {"size": 10}, "line": {"none": True}}  # pixels
_SPARE_ROWS = 3  # for new customers


def write_rows(worksheet: Any, style: Any, sheet: Sheet) -> None:
    writer, rows = RowWriter(worksheet), iter(sheet.rows)
    sample = list(islice(rows, _SAMPLE_ROWS))
    columns = [
        Column(writer, style, sheet, at, [cells[at] for cells in sample if cells[at]])
        for at in range(len(sheet.header))
    ]
    _write_header(writer, style, sheet.header, columns)

    spare = [sheet.spare_row or [""] * len(columns)] * (_SPARE_ROWS if sheet.to_fill_in else 0)
    xml_of = [column.xml for column in columns]
    wrapping = [(at, column) for at, column in enumerate(columns) if column.wraps]
    last_filtered = 0
    for row, cells in enumerate(chain(sample, rows, spare), start=1):
        height = _row_height(sheet, wrapping, cells)
        if isinstance(cells, TotalRow):
            writer.write(row, _total_xml(columns, cells), height)
            continue
        xml = list(map(call, xml_of, cells))
        if len(cells) > len(columns):  # a bad row, copied as it was, may have extra cells
            xml += [columns[-1].xml_at(cells[at], at) for at in range(len(columns), len(cells))]
        if isinstance(cells, CrossedOutRow):
            for at in sheet.to_fill_in:
                xml[at] = xml[at] if cells[at] else columns[at].crossed_out_xml()
        writer.write(row, xml, height)
        last_filtered = row  # a total under the list must not be sorted into it

    if sheet.note:
        worksheet.insert_textbox(last_filtered + 3, 0, sheet.note, _NOTE_BOX)
    for at, column in enumerate(columns):
        worksheet.set_column(at, at, column.width, style(num_format=column.code))
    worksheet.freeze_panes(1, 0)
    worksheet.autofilter(0, 0, last_filtered, len(columns) - 1)
    worksheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})  # ids are meant as text
    set_up_printing(worksheet, sheet)


def _write_header(
    writer: RowWriter, style: Any, header: Sequence[str], columns: Sequence[Column]
) -> None:
    lines = max(
        len(wrap(name, column.width - 2, cell_len))
        for name, column in zip(header, columns, strict=True)
    )
    look = style(**(CELL | HEADER), text_wrap=True)
    cells = [writer.cell(at, name, look) for at, name in enumerate(header)]
    writer.write(0, cells, lines * LINE_POINTS + 2)


def _total_xml(columns: Sequence[Column], cells: TotalRow) -> list[bytes]:
    for column, cell in zip(columns, cells, strict=True):
        column.make_room(cell)
    return list(map(Column.total_xml, columns, cells))


def _row_height(
    sheet: Sheet, wrapping: Sequence[tuple[int, Column]], cells: Sequence[str]
) -> int | None:
    """The height in points that a row needs, or None for Excel's default height.

    Excel does not always grow a row to show wrapped text, and a form needs room for handwriting.
    """
    lines = 1
    for at, column in wrapping:
        lines = max(lines, column.lines_of(cells[at]))
    if lines == 1 and not sheet.to_fill_in:
        return None
    return min(max(lines * LINE_POINTS + 4, _FORM_ROW_POINTS), _TALLEST_ROW_POINTS)
