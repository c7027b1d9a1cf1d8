"""Pages as text. All that it adds is ASCII, which every console can show at a known width."""

import io
import os
from collections.abc import Iterable, Iterator
from typing import TextIO

from rich import box
from rich.cells import cell_len
from rich.console import Console
from rich.table import Table as RichTable
from rich.text import Text as RichText

from lpgtariff.page import Cell, Page, Plot, Table, Text
from lpgtariff.writers.layout import Column, fit_columns, natural_widths, printable, wrap
from lpgtariff.writers.streams import is_console

_RULE_UNDER_HEADER = box.Box("    \n    \n -  \n    \n    \n    \n    \n    \n", ascii=True)
_FILE_WIDTH = 80
_BAR_MARKS = "#=+o*x%@"


def render_text(pages: Iterable[Page], stream: TextIO | None = None, *, styled: bool = True) -> str:
    """The pages as they suit `stream`: styled for a terminal, and plain for all else."""
    width = _FILE_WIDTH
    if stream is not None and is_console(stream):
        device = Console(file=stream)
        width = max(device.width, 20)
        plain = os.environ.get("NO_COLOR") or device.legacy_windows or device.is_dumb_terminal
        styled = styled and not plain
    else:
        # The window's width says nothing of a file or a pipe, but COLUMNS may be set for one.
        if stream is not None and os.environ.get("COLUMNS", "").isdecimal():
            width = max(int(os.environ["COLUMNS"]), 20)
        styled = False
    buffer = io.StringIO()
    console = Console(
        file=buffer,
        width=100_000,  # `layout` has done the fitting, so Rich must never shorten anything
        color_system="standard" if styled else None,
        force_terminal=styled,
        legacy_windows=False,
    )
    for position, part in enumerate(part for page in pages for part in _page_parts(page, width)):
        if position:
            console.line()
        console.print(part)
    return "".join(line.rstrip() + "\n" for line in buffer.getvalue().splitlines())


def _page_parts(page: Page, width: int) -> Iterator[RichText | RichTable]:
    """The parts of a page, which blank lines will separate."""
    if page.title:
        title = _paragraph(page.title, width, "bold cyan")
        yield (
            RichText("\n").join([title, _paragraph(page.subtitle, width)])
            if page.subtitle
            else title
        )
    for heading, blocks in page.in_one_column():
        lines = [_paragraph(heading, width, "bold")] if heading else []
        for block in blocks:
            if isinstance(block, Text):
                lines.append(
                    RichText(printable(block.text))
                    if block.verbatim
                    else _paragraph(block.text, width, "bold" if block.strong else "")
                )
                continue
            if lines:
                yield RichText("\n").join(lines)
                lines = []
            yield from _block_parts(block, width)
        if lines:
            yield RichText("\n").join(lines)


def _block_parts(block: Table | Plot, width: int) -> Iterator[RichText | RichTable]:
    if isinstance(block, Plot):
        yield _paragraph(block.caption, width)
        block = _bars(block, width)
    natural = natural_widths(block, cell_len)
    gap = 1 if block.header and sum(natural) + 2 * (len(natural) - 1) > width else 2
    for columns in fit_columns(block, width, gap, cell_len):
        yield _table(block, columns, gap)


def _paragraph(text: str, width: float, style: str = "") -> RichText:
    # cp932 lacks the first, and Japanese consoles draw the second two cells wide.
    lines = wrap(text.replace("m³", "m3").replace(" × ", " x "), width, cell_len)
    return RichText.assemble(("\n".join(lines), style))


def _table(table: Table, columns: list[Column], gap: int) -> RichTable:
    rich_table = RichTable(
        box=_RULE_UNDER_HEADER,
        show_header=bool(table.header),
        show_edge=False,
        pad_edge=False,
        padding=(0, gap - 1, 0, 0),
    )
    numeric = table.numeric
    for position, width in columns:
        header = _paragraph(table.header[position] if table.header else "", width)
        rich_table.add_column(
            header, justify="right" if numeric[position] else "left", no_wrap=True
        )
    for number, row in enumerate(table.rows):
        style = "bold" if number in table.strong_rows else ""
        rich_table.add_row(*(_paragraph(str(row[at]), width, style) for at, width in columns))
    return rich_table


def _bars(plot: Plot, width: int) -> Table:
    highest = max(amount.value for series in plot.series for amount in series.points.values())
    longest_bar = width * 2 // 5
    rows: list[list[Cell]] = []
    for x, tick in plot.ticks.items():
        for series, mark in zip(plot.series, _BAR_MARKS, strict=False):
            if amount := series.points.get(x):
                bar = mark * int(longest_bar * amount.value // (highest or 1))
                names = [series.name] if len(plot.series) > 1 else []
                rows.append([tick, *names, amount, bar])
                tick = ""
    return Table((), rows)
