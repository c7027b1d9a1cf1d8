"""Writing pages as text, for a terminal or a file.

Borders and bars are ASCII, unless the terminal is known to draw ─ and │ one cell wide.
"""

import io
import os
from collections.abc import Iterable, Iterator
from typing import NamedTuple, TextIO

from rich import box
from rich.cells import cell_len
from rich.console import Console
from rich.table import Table as RichTable
from rich.text import Text as RichText

from lpgtariff.page import Amount, Cell, Page, Plot, Table, Text
from lpgtariff.writers.layout import Column, fit_columns, natural_widths, printable, wrap
from lpgtariff.writers.streams import draws_lines_narrow, is_console

_RULE_UNDER_HEADER = box.Box("    \n    \n -  \n    \n    \n    \n    \n    \n", ascii=True)
_LINE_UNDER_HEADER = box.Box("    \n    \n ── \n    \n ── \n    \n    \n    \n")
_FILE_WIDTH = 80
_BAR_MARKS = "#=+o*x%@"
_BAND_COLOURS = ("", "cyan", "magenta", "green", "yellow")
_RISE, _FALL = "red", "green"


class _Screen(NamedTuple):
    """What the output can show: its width in cells, colour and bold, and box-drawing lines."""

    width: int
    styled: bool = False
    draws_lines: bool = False


def render_text(pages: Iterable[Page], stream: TextIO | None = None, *, styled: bool = True) -> str:
    """The pages as text that fits the width of `stream`, to which nothing is written.

    The text has colour and bold only if `stream` is a terminal and `styled` is true.
    """
    screen = _screen_of(stream)
    screen = screen if styled else _Screen(screen.width)
    buffer = io.StringIO()
    console = Console(
        file=buffer,
        width=100_000,  # `layout` has done the fitting, so Rich must never shorten anything
        color_system="standard" if screen.styled else None,
        force_terminal=screen.styled,
        legacy_windows=False,
    )
    for position, part in enumerate(part for page in pages for part in _page_parts(page, screen)):
        if position:
            console.line()
        console.print(part)
    return "".join(line.rstrip() + "\n" for line in buffer.getvalue().splitlines())


def _screen_of(stream: TextIO | None) -> _Screen:
    if stream is None:
        return _Screen(_FILE_WIDTH)
    if not is_console(stream):
        # The window's width says nothing of a file or a pipe, but COLUMNS may be set for one.
        columns = os.environ.get("COLUMNS", "")
        return _Screen(max(int(columns), 20) if columns.isdecimal() else _FILE_WIDTH)
    device = Console(file=stream)
    plain = os.environ.get("NO_COLOR") or device.legacy_windows or device.is_dumb_terminal
    return _Screen(max(device.width, 20), not plain, not plain and draws_lines_narrow(stream))


def _page_parts(page: Page, screen: _Screen) -> Iterator[RichText | RichTable]:
    """Yield a page's title, runs of text and tables, to be printed with blank lines between."""
    width = screen.width
    if page.title:
        subtitle = [_paragraph(page.subtitle, width)] if page.subtitle else []
        yield RichText("\n").join([_paragraph(page.title, width, "bold underline"), *subtitle])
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
            yield from _block_parts(block, screen)
        if lines:
            yield RichText("\n").join(lines)


def _block_parts(block: Table | Plot, screen: _Screen) -> Iterator[RichText | RichTable]:
    if isinstance(block, Plot):
        yield _paragraph(block.caption, screen.width)
        block = _bars(block, screen.width)
    natural = natural_widths(block, cell_len)
    has_lines = screen.draws_lines and bool(block.header)
    if has_lines and not block.grid and sum(natural) + 3 * len(natural) + 1 <= screen.width:
        frame = RichTable(box=box.ROUNDED, border_style="dim")
        yield _filled(frame, block, [Column(*each) for each in enumerate(natural)], screen)
        return
    gap = 1 if block.header and sum(natural) + 2 * (len(natural) - 1) > screen.width else 2
    for columns in fit_columns(block, screen.width, gap, cell_len):
        frame = RichTable(
            box=_LINE_UNDER_HEADER if has_lines else _RULE_UNDER_HEADER,
            border_style="dim",
            show_header=bool(block.header),
            show_edge=False,
            pad_edge=False,
            padding=(0, gap - 1, 0, 0),
        )
        yield _filled(frame, block, columns, screen)


def _paragraph(text: str, width: float, style: str = "") -> RichText:
    # cp932 lacks ³, and Japanese consoles draw × two cells wide.
    lines = wrap(text.replace("m³", "m3").replace(" × ", " x "), width, cell_len)
    return RichText.assemble(("\n".join(lines), style))


def _filled(frame: RichTable, table: Table, columns: list[Column], screen: _Screen) -> RichTable:
    numeric = table.numeric
    for position, width in columns:
        header = _paragraph(table.header[position] if table.header else "", width, "bold cyan")
        frame.add_column(header, justify="right" if numeric[position] else "left", no_wrap=True)
    for number, row in enumerate(table.rows):
        is_strong = number in table.strong_rows
        is_total = is_strong and number == len(table.rows) - 1
        if is_total and screen.draws_lines and table.header:
            frame.add_section()
        cells = []
        for at, width in columns:
            is_bold = is_strong or (table.grid and at == 0)
            style = f"{'bold' if is_bold else ''} {_colour(row[at], is_total=is_total)}"
            cells.append(_paragraph(str(row[at]), width, style.strip()))
        frame.add_row(*cells)
    return frame


def _colour(cell: Cell, *, is_total: bool) -> str:
    if not isinstance(cell, Amount):
        return ""
    if is_total:
        return "reverse"
    if cell.signed and cell.value:
        return _RISE if cell.value > 0 else _FALL
    return _BAND_COLOURS[cell.band % len(_BAND_COLOURS)] + (" bold" if cell.mark else "")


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
