"""Writing pages as an A4 PDF."""

import math
from collections.abc import Iterable, Sequence
from typing import IO

from lpgtariff.page import Letterhead, Page, Size
from lpgtariff.writers import window
from lpgtariff.writers.layout import MARGIN, SHEET_HEIGHT, SHEET_WIDTH
from lpgtariff.writers.pdf_blocks import TYPES, Frame, Strip, side_by_side, stacked
from lpgtariff.writers.pdf_canvas import Canvas
from lpgtariff.writers.plot import Stroke

_SCALES = (1, 0.94, 0.88)  # font scales to try, to fit a page on one sheet or one third of it
# In millimetres
_THIRD = SHEET_HEIGHT / 3
_THIRD_MARGIN = 6
_TALLEST_KEPT_WHOLE = 160
_ROOM_TO_START = 35  # for a heading and the first rows under it


def write_pdf(language: str, pages: Iterable[Page], stream: IO[bytes]) -> dict[str, str]:
    """Write the pages to `stream` as an A4 PDF.

    Returns each character that the font lacks, mapped to a text in which it occurs.
    """
    writer = _Writer(Canvas(language))
    for page in pages:
        writer.add(page)
    writer.canvas.save(stream)
    return writer.canvas.lacking


class _Writer:
    """Lays out pages on A4 sheets and draws them one at a time, keeping none in memory."""

    def __init__(self, canvas: Canvas) -> None:
        self.canvas = canvas
        self.frame = Frame(canvas.font, MARGIN, SHEET_WIDTH - 2 * MARGIN, TYPES[Size.USUAL])
        self.top: float = MARGIN
        self.running_head = ""
        self.sheet = 0
        self.free_thirds = 0

    def add(self, page: Page) -> None:
        self.canvas.set_title(page.title)
        title, sections = self._fitted(page)
        gap = Strip(self.frame.type.space)
        if page.size is Size.THIRD:
            whole = stacked([title, *(strip for each in sections for strip in each[:-1])])
            if (thirds := math.ceil((whole.height + 2 * _THIRD_MARGIN) / _THIRD)) <= 3:
                self._place_thirds(whole, thirds)
                return

        self.running_head, self.sheet, self.free_thirds = f"{page.title} {page.owner}", 1, 0
        self.canvas.add_sheet()
        self.top = self._letterhead(page.letterhead) if page.letterhead else MARGIN
        self._place([title])
        for strips in sections:
            height = sum(strip.height for strip in strips) - 2 * gap.height
            needed = height if height <= _TALLEST_KEPT_WHOLE else _ROOM_TO_START
            if self.top + needed > SHEET_HEIGHT - MARGIN:
                self._continue_overleaf()
            self._place(strips)

    def _fitted(self, page: Page) -> tuple[Strip, list[list[Strip]]]:
        """Lay out a page, and return the strip of its title and the strips of each section.

        The font shrinks slightly if that fits a DENSE page on a sheet, or a THIRD page on a third.
        """
        top = window.body_top(page.letterhead) if page.letterhead else MARGIN
        rooms = {Size.THIRD: _THIRD - 2 * _THIRD_MARGIN, Size.DENSE: SHEET_HEIGHT - MARGIN - top}
        for scale in _SCALES if page.size in rooms else ():
            title, sections = self._set(page, scale)
            height = title.height + sum(strip.height for each in sections for strip in each)
            if height - self.frame.type.space <= rooms[page.size]:
                return title, sections
        return self._set(page, 1)

    def _set(self, page: Page, scale: float) -> tuple[Strip, list[list[Strip]]]:
        self.frame = frame = self.frame._replace(type=TYPES[page.size].scaled(scale))
        gap = Strip(frame.type.space)
        return self._title(page), [[*frame.section(section), gap] for section in page.sections]

    def _title(self, page: Page) -> Strip:
        frame, sizes = self.frame, self.frame.type
        title = stacked(frame.lines(page.title, sizes.title, bold=True))
        subtitle = stacked(frame.lines(page.subtitle, sizes.body))
        taken = self.canvas.font.measure_at(sizes.title)(page.title) + 5
        if taken + self.canvas.font.measure_at(sizes.body)(page.subtitle) <= frame.width:
            subtitle = stacked(frame.lines(page.subtitle, sizes.body, align=1))
            heading = side_by_side(
                title, stacked([Strip(title.height - subtitle.height), subtitle])
            )
        else:
            heading = stacked([title, subtitle])
        return stacked([heading, Strip(sizes.space / 2), frame.rule(0.5), Strip(2 * sizes.space)])

    def _letterhead(self, head: Letterhead) -> float:
        """Draw the recipient's address, the sender's lines and the marks for folding the sheet.

        Returns where the body can begin, in mm from the top.
        """
        left, top = head.window
        sizes = self.frame.type._replace(leading=window.LEADING)
        frame = Frame(self.canvas.font, left, head.width, sizes)
        lines = window.window_lines(head)
        address = stacked(strip for text, size in lines for strip in frame.lines(text, size))
        address.draw(self.canvas, top)

        frame = Frame(self.canvas.font, *window.sender_span(head), self.frame.type)
        sender = stacked(strip for text in head.sender for strip in frame.text(text))
        sender.draw(self.canvas, MARGIN)
        for fold in (_THIRD, 2 * _THIRD):
            self.canvas.line(5, fold, 4, 0, 0.15, faint=True)
        return max(window.body_top(head), MARGIN + sender.height + 5)

    def _place_thirds(self, strip: Strip, thirds: int) -> None:
        if thirds > self.free_thirds:
            self.canvas.add_sheet()
            self.free_thirds = 3
        strip.draw(self.canvas, (3 - self.free_thirds) * _THIRD + _THIRD_MARGIN)
        self.free_thirds -= thirds
        if self.free_thirds:
            cut = (3 - self.free_thirds) * _THIRD
            self.canvas.stroke(Stroke([(0, cut), (SHEET_WIDTH, cut)], 0.15, (1.5, 1.5), faint=True))

    def _place(self, strips: Sequence[Strip]) -> None:
        for strip in strips:
            is_space = strip.height <= self.frame.type.space
            if self.top + strip.height > SHEET_HEIGHT - MARGIN and not is_space:
                self._continue_overleaf()
                self._place([strip.header] if strip.header else [])
            strip.draw(self.canvas, self.top)
            self.top += strip.height

    def _continue_overleaf(self) -> None:
        self.canvas.add_sheet()
        self.sheet += 1
        head = f"({self.sheet}) {self.running_head}"
        self.frame.lines(head, self.frame.type.small)[0].draw(self.canvas, MARGIN - 7)
        self.top = MARGIN
