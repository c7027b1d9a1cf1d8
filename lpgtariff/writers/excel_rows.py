"""Rows as a worksheet to keep: real numbers and dates, a filter, and a frozen header."""

from collections.abc import Sequence
from itertools import chain, islice
from typing import Any

from rich.cells import cell_len

from lpgtariff.page import CrossedOutRow, Sheet, TotalRow
from lpgtariff.writers.excel_cells import CELL, HEADER, LINE_POINTS, fits, write_text
from lpgtariff.writers.excel_columns import Column
from lpgtariff.writers.excel_print import set_up_printing
from lpgtariff.writers.layout import wrap

_SAMPLE_ROWS = 1000  # rows are streamed, so the first of them decide each column's look
_FORM_ROW_POINTS = 24  # room for handwriting
_TALLEST_ROW_POINTS = 409
_SPARE_ROWS = 3  # for new customers


def write_rows(worksheet: Any, style: Any, sheet: Sheet) -> None:
    rows = iter(sheet.rows)
    sample = list(islice(rows, _SAMPLE_ROWS))
    columns = [
        Column(worksheet, style, sheet, at, [cells[at] for cells in sample if cells[at]])
        for at in range(len(sheet.header))
    ]
    _write_header(worksheet, style, sheet.header, columns)

    spare = [sheet.spare_row or [""] * len(columns)] * (_SPARE_ROWS if sheet.to_fill_in else 0)
    last_filtered = 0
    for row, cells in enumerate(chain(sample, rows, spare), start=1):
        if sheet.to_fill_in:
            worksheet.set_row(row, _row_height(_count_lines(columns, cells), _FORM_ROW_POINTS))
        elif sheet.is_list and (lines := _count_lines(columns, cells)) > 1:
            worksheet.set_row(row, _row_height(lines))
        if isinstance(cells, TotalRow):
            _write_total(worksheet, row, columns, cells)
        else:
            _write_cells(worksheet, row, columns, cells, ruled=sheet.is_ruled)
            last_filtered = row  # a total under the list must not be sorted into it
        for at in sheet.to_fill_in if isinstance(cells, CrossedOutRow) else ():
            if not cells[at]:
                worksheet.write_blank(row, at, None, columns[at].crossed_out_format())

    for at, column in enumerate(columns):
        worksheet.set_column(at, at, column.width, style(num_format=column.code))
    worksheet.freeze_panes(1, 0)
    worksheet.autofilter(0, 0, last_filtered, len(columns) - 1)
    worksheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})  # ids are meant as text
    set_up_printing(worksheet, sheet)


def _write_header(
    worksheet: Any, style: Any, header: Sequence[str], columns: Sequence[Column]
) -> None:
    lines = max(
        len(wrap(name, column.width - 2, cell_len))
        for name, column in zip(header, columns, strict=True)
    )
    worksheet.set_row(0, lines * LINE_POINTS + 2)
    for at, name in enumerate(header):
        fits(write_text(worksheet, 0, at, name, style(**(CELL | HEADER), text_wrap=True)))


def _write_cells(
    worksheet: Any, row: int, columns: Sequence[Column], cells: Sequence[str], *, ruled: bool
) -> None:
    if len(cells) > len(columns):  # a bad row that is carried may be longer
        columns = [*columns, *[columns[-1]] * (len(cells) - len(columns))]
    for at, cell in enumerate(cells):
        if cell:
            write, value, cell_format = columns[at].stored(cell)
            fits(write(row, at, value, cell_format))
        elif ruled:
            worksheet.write_blank(row, at, None, columns[at].format)


def _write_total(worksheet: Any, row: int, columns: Sequence[Column], cells: TotalRow) -> None:
    for at, (column, cell) in enumerate(zip(columns, cells, strict=True)):
        if cell:
            column.make_room(cell)
            write, value, _usual_format = column.stored(cell)
            fits(write(row, at, value, column.total_format()))
        else:
            worksheet.write_blank(row, at, None, column.total_format())


def _count_lines(columns: Sequence[Column], cells: Sequence[str]) -> int:
    """A row does not always grow by itself to show the text that wraps in it."""
    pairs = zip(columns, cells, strict=False)
    return max((column.lines_of(cell) for column, cell in pairs if column.wraps), default=1)


def _row_height(lines: int, least: int = 0) -> int:
    return min(max(lines * LINE_POINTS + 4, least), _TALLEST_ROW_POINTS)
