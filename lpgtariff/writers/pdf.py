"""A4 PDF, with its Japanese font embedded."""

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache, partial
from typing import IO, NamedTuple

from lpgtariff.optional import needing_extra
from lpgtariff.page import Amount, Block, Cell, Document, Page, Plot, Section, Table, Text
from lpgtariff.writers import plot
from lpgtariff.writers.layout import MM_PER_POINT, Column, fit_columns, wrap

with needing_extra("pdf"):
    import pylopdf_fonts_jp
    from fpdf import FPDF

# In millimetres
_MARGIN, _WIDTH, _BOTTOM = 15, 180, 281
_PADDING, _SPACE = 1.5, 2.0
_TALLEST_KEPT_WHOLE = 160
_ROOM_TO_START = 35  # for a heading and the first rows under it
# In points
_TITLE, _HEADING, _BODY, _SMALL = 16, 11.5, 9.5, 8.5
_STAND_IN = "〓"  # the printer's mark for a missing character


class _Strip(NamedTuple):
    """A slice of the page that is never divided."""

    height: float
    draw: Callable[[float], None] = lambda top: None
    header: "_Strip | None" = None  # repeated if this strip opens a sheet


def write_pdf(document: Document, stream: IO[bytes]) -> dict[str, str]:
    """Write the document. Returns each character that the font lacks, with a text that has it."""
    writer = _Writer(document)
    for page in document.pages:
        writer.add(page)
    stream.write(writer.pdf.output())
    return writer.lacking


class _Writer:
    def __init__(self, document: Document) -> None:
        self.pdf = FPDF(format="A4")
        self.pdf.set_auto_page_break(False)
        self.pdf.set_lang(document.language)
        self.pdf.add_font("sans", fname=pylopdf_fonts_jp.sans_path())
        self.pdf.set_font("sans")
        self.pdf.alias_nb_pages(None)  # type: ignore[arg-type,unused-ignore]
        self.characters = self.pdf.current_font.cmap  # type: ignore[union-attr]
        self.lacking: dict[str, str] = {}
        self.width = lru_cache(maxsize=4096)(self._measure)
        self.top: float = _MARGIN
        self.title = ""
        self.sheet = 0

    def add(self, page: Page) -> None:
        # A sheet that comes loose must still say whose it is.
        self.title = " ".join([page.title, *(each.heading for each in page.sections[:1])]).strip()
        self.sheet = 1
        self.pdf.add_page()
        self.top = _MARGIN
        title = [*self._lines(page.title, _TITLE, bold=True), *self._lines(page.subtitle, _BODY)]
        self._place([*title, _Strip(5, lambda top: self._rule(top + 1, 0.5))])
        for section in page.sections:
            strips = list(self._section(section))
            height = sum(strip.height for strip in strips)
            needed = height if height <= _TALLEST_KEPT_WHOLE else _ROOM_TO_START
            if self.top + needed > _BOTTOM:
                self._continue_overleaf()
            self._place(strips)
            self.top += _SPACE

    def _place(self, strips: Sequence[_Strip]) -> None:
        for strip in strips:
            if self.top + strip.height > _BOTTOM and strip.height > _SPACE:
                self._continue_overleaf()
                self._place([strip.header] if strip.header else [])
            strip.draw(self.top)
            self.top += strip.height

    def _continue_overleaf(self) -> None:
        self.pdf.add_page()
        self.sheet += 1
        head = wrap(f"({self.sheet}) {self.title}", _WIDTH, partial(self.width, _SMALL))[0]
        self._write(_MARGIN, _MARGIN - 4, head, _SMALL)
        self.top = _MARGIN

    def _section(self, section: Section) -> Iterator[_Strip]:
        if section.heading:
            yield from self._lines(section.heading, _HEADING, bold=True)
            yield _Strip(1)
        for block in section.blocks:
            yield from self._block(block)

    def _block(self, block: Block) -> Iterator[_Strip]:
        if isinstance(block, Text):
            yield from self._lines(block.text, _SMALL if block.small else _BODY)
            yield _Strip(1)
        elif isinstance(block, Plot):
            yield self._figure(block)
        else:
            room = _WIDTH - 2 * _PADDING
            for columns in fit_columns(block, room, 2 * _PADDING, partial(self.width, _BODY)):
                yield from self._table(block, columns)
                yield _Strip(_SPACE)

    def _lines(self, text: str, size: float, *, bold: bool = False) -> Iterator[_Strip]:
        def draw(line: str, top: float) -> None:
            self._write(_MARGIN, top + _baseline(size), line, size, bold=bold)

        for line in wrap(text, _WIDTH, partial(self.width, size)):
            yield _Strip(_line_height(size), partial(draw, line))

    def _table(self, table: Table, columns: list[Column]) -> Iterator[_Strip]:
        # A table with a header spreads over the page; a list of facts only gets some air.
        spare = (_WIDTH - sum(width + 2 * _PADDING for _at, width in columns)) / len(columns)
        spare = spare if table.header else min(spare, 4)
        columns = [Column(position, width + spare) for position, width in columns]
        numeric = table.numeric
        header = None
        if table.header:
            header = self._row(table, columns, numeric, table.header, shade=232, bold=True)
            yield header
        for number, row in enumerate(table.rows):
            strong = number in table.strong_rows
            shade = 242 if strong or (table.grid and number % 2) else None
            strip = self._row(table, columns, numeric, row, shade=shade, bold=strong)
            yield strip._replace(header=header)

    def _row(
        self,
        table: Table,
        columns: list[Column],
        numeric: list[bool],
        row: Sequence[Cell],
        *,
        shade: int | None,
        bold: bool,
    ) -> _Strip:
        measure = partial(self.width, _BODY)
        cells = [wrap(str(row[position]), width + 0.01, measure) for position, width in columns]
        inset = 0 if table.grid else 0.5
        height = max(map(len, cells)) * _line_height(_BODY) + 2 * inset

        def draw(top: float) -> None:
            if shade:
                self.pdf.set_fill_color(shade)
                self.pdf.rect(_MARGIN, top + 0.1, _WIDTH, height - 0.1, style="F")
                self.pdf.set_fill_color(0)
            if table.header:
                self._rule(top + height, 0.15, faint=not bold)
            left = _MARGIN + (_PADDING if table.header else 0)
            for (position, width), lines in zip(columns, cells, strict=True):
                cell = row[position]
                marked = isinstance(cell, Amount) and bool(cell.mark)
                heavy = bold or marked or (table.grid and position == 0)
                for number, line in enumerate(lines):
                    x = left + width - measure(line) if numeric[position] else left
                    y = top + inset + number * _line_height(_BODY) + _baseline(_BODY)
                    self._write(x, y, line, _BODY, bold=heavy)
                left += width + 2 * _PADDING
                if table.grid and position != columns[-1].position:
                    edge = left - _PADDING
                    self._stroke(plot.Stroke([(edge, top), (edge, top + height)], 0.15, faint=True))

        return _Strip(height, draw)

    def _figure(self, figure: Plot) -> _Strip:
        measure = partial(self.width, plot.LABEL_POINTS)
        drawing = plot.draw(figure, measure)
        caption = list(self._lines(figure.caption, _SMALL))

        def draw(top: float) -> None:
            for line in caption:
                line.draw(top)
                top += line.height
            for stroke in drawing.strokes:
                self._stroke(
                    stroke._replace(points=[(_MARGIN + x, top + y) for x, y in stroke.points])
                )
            for x, y, text, anchor in drawing.labels:
                shift = measure(text) * {"start": 0, "middle": 0.5, "end": 1}[anchor]
                self._write(_MARGIN + x - shift, top + y, text, plot.LABEL_POINTS)

        return _Strip(sum(line.height for line in caption) + drawing.height, draw)

    def _rule(self, y: float, weight: float, *, faint: bool = False) -> None:
        self._stroke(plot.Stroke([(_MARGIN, y), (_MARGIN + _WIDTH, y)], weight, faint=faint))

    def _stroke(self, stroke: plot.Stroke) -> None:
        self.pdf.set_draw_color(170 if stroke.faint else 0)
        self.pdf.set_line_width(stroke.weight)
        self.pdf.set_dash_pattern(*stroke.dash)
        self.pdf.polyline(stroke.points)
        self.pdf.set_dash_pattern()

    def _write(self, x: float, y: float, text: str, size: float, *, bold: bool = False) -> None:
        if not text:
            return
        shown = self._drawable(text)
        if shown != text:
            self.lacking |= {char: text for char in text if ord(char) not in self.characters}
        self.pdf.set_font_size(size)
        if not bold:
            self.pdf.text(x, y, shown)
            return
        # The font has a single weight, so bold is an outline drawn round each character.
        with self.pdf.local_context(text_mode="FILL_STROKE", draw_color=0, line_width=size / 90):
            self.pdf.text(x, y, shown)

    def _measure(self, size: float, text: str) -> float:
        self.pdf.set_font_size(size)
        return self.pdf.get_string_width(self._drawable(text))

    def _drawable(self, text: str) -> str:
        return "".join(char if ord(char) in self.characters else _STAND_IN for char in text)


def _line_height(size: float) -> float:
    return size * MM_PER_POINT * 1.45


def _baseline(size: float) -> float:
    return size * MM_PER_POINT * 1.1
