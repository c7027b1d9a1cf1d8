"""Writing the text and tables of a `Page` to an Excel worksheet."""

from decimal import Decimal
from itertools import pairwise
from typing import Any

from rich.cells import cell_len

from lpgtariff.calc.numbers import decimal_text
from lpgtariff.page import Amount, Cell, Page, Size, Table, Text
from lpgtariff.writers.excel_cells import A4, CELL, HEADER, LINE_POINTS, storable, too_large
from lpgtariff.writers.layout import natural_widths, wrap


class PageWriter:
    def __init__(self, worksheet: Any, style: Any, page: Page) -> None:
        self.worksheet = worksheet
        self.style = style
        self.page = page
        self.row = 0
        tables = [
            b for _heading, blocks in page.in_one_column() for b in blocks if isinstance(b, Table)
        ]
        self.longest = max(tables, key=lambda table: len(table.rows), default=None)
        self.widths: list[float] = []
        for table in tables:
            for column, width in enumerate(natural_widths(table, cell_len)):
                self.widths += [6] * (column + 1 - len(self.widths))
                self.widths[column] = max(self.widths[column], min(width, 40) + 2)
        self.widths += [40] * (2 - len(self.widths))

    def write(self) -> None:
        self.worksheet.set_paper(A4)
        self.worksheet.fit_to_pages(
            1, 1 if self.page.letterhead or self.page.size is Size.THIRD else 0
        )
        self.worksheet.hide_gridlines(2)
        for column, width in enumerate(self.widths):
            self.worksheet.set_column(column, column, width)
        self._paragraph(self.page.title, scale=1.4, bold=True, font_size=15)
        if self.page.subtitle:
            self._paragraph(self.page.subtitle)
        for heading, blocks in self.page.in_one_column():
            self.row += 1
            if heading:
                self._paragraph(heading, bold=True)
            for before, block in pairwise([None, *blocks]):
                if isinstance(before, Table) and isinstance(block, Table):
                    self.worksheet.set_row(self.row, LINE_POINTS / 2)
                    self.row += 1
                if isinstance(block, Text):
                    self._paragraph(block.text, bold=block.strong)
                elif isinstance(block, Table):
                    self._table(block)

    def _paragraph(self, text: str, scale: float = 1, **font: object) -> None:
        style = self.style(text_wrap=True, valign="top", **font)
        self.worksheet.merge_range(self.row, 0, self.row, len(self.widths) - 1, "", style)
        self._text(0, text, style)
        lines = len(wrap(text, sum(self.widths) / scale, cell_len))
        self.worksheet.set_row(self.row, lines * LINE_POINTS * scale + 2)
        self.row += 1

    def _table(self, table: Table) -> None:
        if table.header:
            if table is self.longest:
                self.worksheet.repeat_rows(self.row)
            self._cells(table.header, table.numeric, CELL | HEADER)
        numeric = table.numeric
        for number, row in enumerate(table.rows):
            self._cells(row, numeric, CELL | {"bold": number in table.strong_rows})

    def _cells(self, cells: Any, numeric: list[bool], look: dict[str, object]) -> None:
        cell: Cell
        lines = [
            wrap(str(cell), width, cell_len)
            for cell, width in zip(cells, self.widths, strict=False)
        ]
        self.worksheet.set_row(self.row, max(map(len, lines)) * LINE_POINTS + 2)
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
                self._text(column, cell, style)
        self.row += 1

    def _text(self, column: int, text: str, style: Any) -> None:
        text = storable(text)
        # XlsxWriter may take a string inside <r>…</r> as ready-made XML.
        if text.startswith("<r>") and text.endswith("</r>"):
            runs = text[0], text[1], text[2:]
            failed = self.worksheet.write_rich_string(self.row, column, *runs, style)
        else:
            failed = self.worksheet.write_string(self.row, column, text, style)
        if failed:
            raise too_large()


def _number_format(amount: Amount) -> str:
    decimals = decimal_text(amount.value, amount.places).partition(".")[2]
    digits = "#,##0." + "0" * len(decimals) if decimals else "#,##0"
    prefix = amount.mark + ("+" if amount.signed and amount.value > 0 else "")
    return (f'"{prefix}"' if prefix else "") + digits + (f'" {amount.unit}"' if amount.unit else "")
