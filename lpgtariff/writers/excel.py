"""Excel workbooks. Text is always stored as text, so nothing in it can run."""

import re
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from decimal import Decimal
from functools import cache
from typing import IO, Any

from rich.cells import cell_len

from lpgtariff.calc.numbers import decimal_text
from lpgtariff.errors import LpgError
from lpgtariff.i18n import _
from lpgtariff.optional import needing_extra
from lpgtariff.page import Amount, Cell, Document, Page, Sheet, Table, Text
from lpgtariff.writers.data import PLAIN_NUMBER
from lpgtariff.writers.layout import natural_widths, wrap

with needing_extra("excel"):
    import xlsxwriter

_A4 = 9
_LINE_POINTS = 15
_EXACT_DIGITS = 15  # Excel would round a longer number
_HEADER = {"bold": True, "bg_color": "#E8E8E8", "bottom": 1}
_CELL = {"border": 1, "border_color": "#AAAAAA", "valign": "top"}


def write_sheet(sheet: Sheet, stream: IO[bytes]) -> None:
    with _workbook(stream, constant_memory=True) as workbook:
        worksheet = workbook.add_worksheet()
        worksheet.freeze_panes(1, 0)
        header_format = workbook.add_format(_HEADER)
        text_format = workbook.add_format({"num_format": "@"})
        for column, header in enumerate(sheet.header):
            worksheet.set_column(column, column, min(max(cell_len(header) + 2, 13), 40))
            _fits(_write_text(worksheet, 0, column, header, header_format))
        for row, cells in enumerate(sheet.whole_rows(), start=1):
            for column, cell in enumerate(cells):
                short = len(cell) <= _EXACT_DIGITS
                if column in sheet.numeric and short and PLAIN_NUMBER.fullmatch(cell):
                    _fits(worksheet.write_number(row, column, Decimal(cell)))
                elif cell:
                    _fits(_write_text(worksheet, row, column, cell, text_format))


def write_pages(document: Document, stream: IO[bytes]) -> None:
    """One worksheet for each page. A plot is left out: its table has the figures."""
    with _workbook(stream, constant_memory=False) as workbook:
        style = cache(lambda **properties: workbook.add_format(properties))
        for number, page in enumerate(document.pages, start=1):
            name = re.sub(r"[\[\]:*?/\\'\x00-\x1f]", "", f"{number} {page.title}")[:24]
            _PageWriter(workbook.add_worksheet(name), style, page).write()


@contextmanager
def _workbook(stream: IO[bytes], *, constant_memory: bool) -> Iterator[Any]:
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        workbook = xlsxwriter.Workbook(
            stream, {"constant_memory": constant_memory, "tmpdir": scratch}
        )
        try:
            yield workbook
        finally:
            try:
                workbook.close()
            except xlsxwriter.exceptions.FileCreateError as error:
                raise error.args[0] from None


def _write_text(worksheet: Any, row: int, column: int, text: str, cell_format: Any) -> int:
    # XlsxWriter takes a string inside <r>…</r> as ready-made XML.
    if text.startswith("<r>") and text.endswith("</r>"):
        status: int = worksheet.write_rich_string(
            row, column, text[0], text[1], text[2:], cell_format
        )
        return status
    return int(worksheet.write_string(row, column, text, cell_format))


def _fits(status: int) -> None:
    if status:
        raise LpgError(_("There are more rows, or longer text, than Excel can hold. Write CSV."))


class _PageWriter:
    def __init__(self, worksheet: Any, style: Any, page: Page) -> None:
        self.worksheet = worksheet
        self.style = style
        self.page = page
        self.row = 0
        tables = [b for section in page.sections for b in section.blocks if isinstance(b, Table)]
        self.longest = max(tables, key=lambda table: len(table.rows), default=None)
        self.widths: list[float] = []
        for table in tables:
            for column, width in enumerate(natural_widths(table, cell_len)):
                self.widths += [6] * (column + 1 - len(self.widths))
                self.widths[column] = max(self.widths[column], min(width, 40) + 1)
        self.widths += [40] * (2 - len(self.widths))

    def write(self) -> None:
        self.worksheet.set_paper(_A4)
        self.worksheet.fit_to_pages(1, 0)
        self.worksheet.hide_gridlines(2)
        for column, width in enumerate(self.widths):
            self.worksheet.set_column(column, column, width)
        self._paragraph(self.page.title, scale=1.4, bold=True, font_size=15)
        self._paragraph(self.page.subtitle)
        for section in self.page.sections:
            self.row += 1
            if section.heading:
                self._paragraph(section.heading, bold=True)
            for block in section.blocks:
                if isinstance(block, Text):
                    self._paragraph(block.text)
                elif isinstance(block, Table):
                    self._table(block)

    def _paragraph(self, text: str, scale: float = 1, **font: object) -> None:
        style = self.style(text_wrap=True, valign="top", **font)
        self.worksheet.merge_range(self.row, 0, self.row, len(self.widths) - 1, "", style)
        _fits(_write_text(self.worksheet, self.row, 0, text, style))
        lines = len(wrap(text, sum(self.widths) / scale, cell_len))
        self.worksheet.set_row(self.row, lines * _LINE_POINTS * scale + 2)
        self.row += 1

    def _table(self, table: Table) -> None:
        if table.header:
            if table is self.longest:
                self.worksheet.repeat_rows(self.row)
            self._cells(table.header, table.numeric, _CELL | _HEADER)
        numeric = table.numeric
        for number, row in enumerate(table.rows):
            self._cells(row, numeric, _CELL | {"bold": number in table.strong_rows})

    def _cells(self, cells: Any, numeric: list[bool], look: dict[str, object]) -> None:
        cell: Cell
        for column, cell in enumerate(cells):
            if isinstance(cell, Amount):
                style = self.style(**look, num_format=_number_format(cell))
                self.worksheet.write_number(
                    self.row, column, Decimal(decimal_text(cell.value)), style
                )
            else:
                style = self.style(
                    **look, text_wrap=True, align="right" if numeric[column] else "left"
                )
                _fits(_write_text(self.worksheet, self.row, column, cell, style))
        self.row += 1


def _number_format(amount: Amount) -> str:
    decimals = decimal_text(amount.value, amount.places).partition(".")[2]
    digits = "#,##0." + "0" * len(decimals) if decimals else "#,##0"
    prefix = amount.mark + ("+" if amount.signed and amount.value > 0 else "")
    return (f'"{prefix}"' if prefix else "") + digits + (f'" {amount.unit}"' if amount.unit else "")
