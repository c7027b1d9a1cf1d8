"""Laying out a page's text, tables and plots as strips: horizontal slices to draw on a PDF.

fpdf2's own tables would take 20 ms for each slip, and its paragraphs do not know Japanese line
breaking, so `layout` fits the text.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from lpgtariff.page import Amount, Beside, Block, Headline, Plot, Section, Size, Table, Text
from lpgtariff.writers import plot
from lpgtariff.writers.layout import MM_PER_POINT, Column, fit_columns, wrap
from lpgtariff.writers.pdf_canvas import Canvas
from lpgtariff.writers.pdf_font import Font, plain_forms

_GUTTER = 5
_TALLEST_COLUMNS = 240  # mm; taller side-by-side columns are stacked, so they can span sheets
_HEADER_GREY, _ROW_GREY = 232, 242
_REMEMBERED = 2048  # the size of each cache; a month's slips mostly repeat their lines and rows


class Type(NamedTuple):
    """A page's typography: font sizes in points, line spacing as a factor, and spaces in mm."""

    title: float
    heading: float
    body: float
    small: float
    leading: float
    space: float
    padding: float  # beside a cell's text
    inset: float  # above and below it

    def scaled(self, scale: float) -> "Type":
        return Type._make(size * scale for size in self)._replace(leading=self.leading)


TYPES = {
    Size.USUAL: Type(16, 11.5, 9.5, 8.5, leading=1.45, space=2, padding=1.5, inset=0.5),
    Size.DENSE: Type(15, 10, 8.5, 7.5, leading=1.35, space=1.5, padding=1.2, inset=0.25),
    Size.THIRD: Type(11, 8, 7.5, 7, leading=1.3, space=1.2, padding=1, inset=0.25),
}


class Strip(NamedTuple):
    """A horizontal slice of a page, never split across sheets: its height, and how to draw it."""

    height: float
    draw: Callable[[Canvas, float], None] = lambda canvas, top: None
    header: "Strip | None" = None  # a table's header, drawn again if this strip opens a sheet


def stacked(strips: Iterable[Strip]) -> Strip:
    parts = list(strips)
    if len(parts) == 1:
        return parts[0]

    def draw(canvas: Canvas, top: float) -> None:
        for part in parts:
            part.draw(canvas, top)
            top += part.height

    return Strip(sum(part.height for part in parts), draw)


def side_by_side(*strips: Strip) -> Strip:
    def draw(canvas: Canvas, top: float) -> None:
        for strip in strips:
            strip.draw(canvas, top)

    return Strip(max(strip.height for strip in strips), draw)


class Frame(NamedTuple):
    """A vertical band of the sheet, with a font and its sizes, that lays out blocks as strips."""

    font: Font
    left: float
    width: float
    type: Type

    def part(self, offset: float, width: float) -> "Frame":
        return Frame(self.font, self.left + offset, width, self.type)

    def section(self, section: Section) -> Iterator[Strip]:
        if section.heading:
            yield from self.lines(section.heading, self.type.heading, bold=True)
            yield Strip(self.type.space / 2)
        yield from self.blocks(section.blocks)

    def blocks(self, blocks: Iterable[Block]) -> Iterator[Strip]:
        for block in blocks:
            if isinstance(block, Text):
                yield from self.text(block)
                yield Strip(self.type.space / 2)
            elif isinstance(block, Beside):
                yield from self._beside(block)
            elif isinstance(block, Plot):
                yield self._figure(block)
            elif isinstance(block, Headline):
                yield from (self._headline(block), Strip(self.type.space))
            else:
                gap, measure = 2 * self.type.padding, self.font.measure_at(self.type.body)
                for columns in fit_columns(block, self.width - gap, gap, measure):
                    yield from self._table(block, columns)
                    yield Strip(self.type.space)

    def text(self, text: Text) -> Sequence[Strip]:
        size = self.type.small if text.small else self.type.body
        size = self.type.heading if text.strong and not text.small else size
        return self.lines(text.text, size, bold=text.strong, align=1 if text.right else 0)

    def lines(
        self, text: str, size: float, *, bold: bool = False, align: float = 0
    ) -> Sequence[Strip]:
        """Wrap text to the frame's width, and return one strip for each line.

        `size` is in points. `align` is 0 for the left, 0.5 for the centre and 1 for the right.
        """
        return _lines(self, text, size, bold, align)

    def rule(self, weight: float, *, faint: bool = False) -> Strip:
        return Strip(
            0, lambda canvas, top: canvas.line(self.left, top, self.width, 0, weight, faint=faint)
        )

    def _beside(self, block: Beside) -> Iterator[Strip]:
        split = (self.width - _GUTTER) * block.left_percent / 100
        left = self.part(0, split)
        right = self.part(split + _GUTTER, self.width - split - _GUTTER)
        both = side_by_side(stacked(left.blocks(block.left)), stacked(right.blocks(block.right)))
        if both.height <= _TALLEST_COLUMNS:
            yield both
        else:
            yield from self.blocks([*block.left, *block.right])

    def _headline(self, headline: Headline) -> Strip:
        """Lay out a headline's amount and facts as boxes in a row, each under a shaded label."""
        amount_width = self.width * (0.55 if headline.facts else 1)
        fact_width = (self.width - amount_width) / max(len(headline.facts), 1)
        boxes = [
            (
                self.part(0, amount_width),
                headline.label,
                str(headline.amount),
                self.type.title * 1.5,
            )
        ]
        for number, (label, text) in enumerate(headline.facts):
            frame = self.part(amount_width + number * fact_width, fact_width)
            boxes.append((frame, label, text, self.type.heading))

        def centred(frame: Frame, text: str, size: float) -> Strip:
            inner = frame.part(1, frame.width - 2)
            return stacked(inner.lines(text, size, bold=True, align=0.5))

        labels = side_by_side(*(centred(box[0], box[1], self.type.body) for box in boxes))
        values = [centred(frame, text, size) for frame, _label, text, size in boxes]
        label_height = labels.height + 2 * self.type.inset
        value_height = max(value.height for value in values) + 4 * self.type.inset

        def draw(canvas: Canvas, top: float) -> None:
            canvas.shade(self.left, top, self.width, label_height, _HEADER_GREY)
            labels.draw(canvas, top + self.type.inset)
            for (frame, *_texts), value in zip(boxes, values, strict=True):
                value.draw(canvas, top + label_height + (value_height - value.height) / 2)
                canvas.box(frame.left, top, frame.width, label_height + value_height, 0.4)

        return Strip(label_height + value_height, draw)

    def _table(self, table: Table, columns: list[Column]) -> Iterator[Strip]:
        is_ruled = bool(table.header) or table.boxed
        cells = self._cells(columns, table.numeric, is_ruled)
        form = _Form(self, cells, table.grid, table.boxed, bool(table.header))

        header = _row(form, tuple(table.header), _HEADER_GREY, True) if table.header else None
        strips = []
        for number, row in enumerate(table.rows):
            strong = number in table.strong_rows
            grey = _ROW_GREY if strong or (table.grid and number % 2) else None
            marked = tuple(
                position
                for position, cell in enumerate(row)
                if isinstance(cell, Amount) and cell.mark
            )
            strips.append(_row(form, tuple(map(str, row)), grey, strong, marked))
        for start in range(0, len(strips), table.rows_together):
            group = stacked(strips[start : start + table.rows_together])
            yield (
                stacked([header, group]) if header and not start else group._replace(header=header)
            )

    def _cells(
        self, columns: list[Column], numeric: list[bool], is_ruled: bool
    ) -> tuple["_Cell", ...]:
        """The offset, width and alignment of each column of a table.

        A ruled table is stretched to fill the frame. In any other, each column gains at most 4 mm.
        """
        gap = 2 * self.type.padding
        spare = (self.width - sum(width + gap for _at, width in columns)) / len(columns)
        spare = spare if is_ruled else min(spare, 4)
        cells, offset = [], self.type.padding if is_ruled else 0
        for position, width in columns:
            cells.append(_Cell(position, offset, width + spare, 1 if numeric[position] else 0))
            offset += width + spare + gap
        return tuple(cells)

    def _figure(self, figure: Plot) -> Strip:
        measure = self.font.measure_at(plot.LABEL_POINTS)
        drawing = plot.draw(figure, measure)

        def draw(canvas: Canvas, top: float) -> None:
            for stroke in drawing.strokes:
                points = [(self.left + x, top + y) for x, y in stroke.points]
                canvas.stroke(stroke._replace(points=points))
            for x, y, text, anchor in drawing.labels:
                shift = measure(text) * {"start": 0, "middle": 0.5, "end": 1}[anchor]
                canvas.write(self.left + x - shift, top + y, text, plot.LABEL_POINTS)

        return stacked([*self.lines(figure.caption, self.type.small), Strip(drawing.height, draw)])


class _Cell(NamedTuple):
    """Where a table's column is drawn: its offset from the table's left, width and alignment."""

    position: int  # of its text in the row
    offset: float
    width: float
    align: float


class _Form(NamedTuple):
    """The layout that all rows of one table share: the frame, the columns and the borders."""

    frame: Frame
    cells: tuple[_Cell, ...]
    grid: bool
    boxed: bool
    has_header: bool


@lru_cache(maxsize=_REMEMBERED)
def _lines(frame: Frame, text: str, size: float, bold: bool, align: float) -> Sequence[Strip]:
    measure = frame.font.measure_at(size)
    height = size * MM_PER_POINT * frame.type.leading
    baseline = height / 2 + size * MM_PER_POINT * 0.375

    def strip(line: str) -> Strip:
        x = frame.left + align * (frame.width - measure(line))
        return Strip(
            height, lambda canvas, top: canvas.write(x, top + baseline, line, size, bold=bold)
        )

    return tuple(map(strip, wrap(plain_forms(text), frame.width + 0.01, measure)))


@lru_cache(maxsize=_REMEMBERED)
def _row(
    form: _Form, row: tuple[str, ...], grey: int | None, bold: bool, marked: tuple[int, ...] = ()
) -> Strip:
    """Lay out one row of a table as a strip, with its text, shading and borders.

    `grey` is the background's level, or None for no shading. The cells at the `marked` positions
    are bold, even where the row is not.
    """
    frame, sizes = form.frame, form.frame.type

    def text_in(cell: _Cell) -> Strip:
        heavy = bold or cell.position in marked or (form.grid and cell.position == 0)
        column = frame.part(cell.offset, cell.width)
        return stacked(column.lines(row[cell.position], sizes.body, bold=heavy, align=cell.align))

    texts = side_by_side(*map(text_in, form.cells))
    inset = 0 if form.grid else sizes.inset
    height = texts.height + 2 * inset
    divided = form.cells[1:] if form.grid or form.boxed else ()
    edges = [frame.left + cell.offset - sizes.padding for cell in divided]

    def draw(canvas: Canvas, top: float) -> None:
        if grey:
            canvas.shade(frame.left, top + 0.1, frame.width, height - 0.1, grey)
        texts.draw(canvas, top + inset)
        if form.boxed:
            canvas.box(frame.left, top, frame.width, height, 0.15)
        elif form.has_header:
            canvas.line(frame.left, top + height, frame.width, 0, 0.15, faint=not bold)
        for edge in edges:
            canvas.line(edge, top, 0, height, 0.15, faint=form.grid)

    return Strip(height, draw)
