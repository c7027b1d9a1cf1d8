"""Drawing text, lines and boxes on a PDF, in millimetres, with a Japanese font embedded."""

from contextlib import ExitStack
from typing import IO

from lpgtariff.optional import needing_extra
from lpgtariff.writers.layout import for_paper
from lpgtariff.writers.pdf_font import STAND_IN, Font, plain_forms
from lpgtariff.writers.plot import Stroke

with needing_extra("pdf"):
    import pylopdf_fonts_jp
    from fpdf import FPDF
    from fpdf.fonts import TTFFont
    from fpdf.prefs import ViewerPreferences

_BLACK, _FAINT = 0, 170


class Canvas:
    """A canvas draws on the last sheet of a PDF, and notes the characters that it cannot show."""

    def __init__(self, language: str) -> None:
        self._pdf = FPDF(format="A4")
        self._pdf.set_auto_page_break(False)
        self._pdf.set_lang(language)
        # A page that is shrunk to the printer's margins would miss the envelope's window.
        self._pdf.viewer_preferences = ViewerPreferences(print_scaling="None")
        self._has_title = False
        self._pdf.add_font("sans", fname=pylopdf_fonts_jp.sans_path())
        self._pdf.set_font("sans")
        self._pdf.alias_nb_pages(None)  # type: ignore[arg-type,unused-ignore]
        embedded = self._pdf.current_font
        assert isinstance(embedded, TTFFont)
        self.font = Font({code: embedded.cw[code] for code in embedded.cmap})
        self.lacking: dict[str, str] = {}  # each character that the font lacks, and a text with it
        self._bold_run: ExitStack | None = None
        self._pen_grey: int | None = None  # the current line colour; None if it is unknown

    def set_title(self, title: str) -> None:
        """Set the PDF's title, unless it already has one."""
        if title and not self._has_title:
            self._pdf.set_title(for_paper(title).encode(errors="replace").decode())
            self._has_title = True

    def add_sheet(self) -> None:
        self._end_bold()
        self._pdf.add_page()

    def save(self, stream: IO[bytes]) -> None:
        self._end_bold()
        stream.write(self._pdf.output())

    def write(self, x: float, y: float, text: str, size: float, *, bold: bool = False) -> None:
        if not text:
            return
        shown = self.font.drawable(text)
        if STAND_IN in shown:
            lacking = [char for char in plain_forms(text) if not self.font.has(char)]
            self.lacking |= dict.fromkeys(lacking, text)
        if bold:
            self._begin_bold(size)
        else:
            self._end_bold()
        self._pdf.set_font_size(size)
        self._pdf.text(x, y, shown)

    def stroke(self, stroke: Stroke) -> None:
        self._take_pen(stroke.weight, _FAINT if stroke.faint else _BLACK)
        self._pdf.set_dash_pattern(*stroke.dash)
        self._pdf.polyline(stroke.points)
        self._pdf.set_dash_pattern()

    def line(
        self, x: float, y: float, width: float, height: float, weight: float, *, faint: bool = False
    ) -> None:
        self._take_pen(weight, _FAINT if faint else _BLACK)
        self._pdf.line(x, y, x + width, y + height)

    def box(self, x: float, y: float, width: float, height: float, weight: float) -> None:
        self._take_pen(weight, _BLACK)
        self._pdf.rect(x, y, width, height)

    def shade(self, x: float, y: float, width: float, height: float, grey: int) -> None:
        self._pdf.set_fill_color(grey)
        self._pdf.rect(x, y, width, height, style="F")
        self._pdf.set_fill_color(_BLACK)

    def _begin_bold(self, size: float) -> None:
        """Make the text that follows bold, by outlining each character. The font has no bold face.

        Outlining ends only when a saved graphics state is restored. Saving one is slow, so bold
        stays on until the next plain text.
        """
        if not self._bold_run:
            self._bold_run = ExitStack()
            self._bold_run.enter_context(self._pdf.local_context(text_mode="FILL_STROKE"))
        self._take_pen(size / 90, _BLACK)

    def _end_bold(self) -> None:
        if self._bold_run:
            self._bold_run.close()
            self._bold_run = self._pen_grey = None

    def _take_pen(self, weight: float, grey: int) -> None:
        self._pdf.set_line_width(weight)
        if grey != self._pen_grey:  # fpdf2 is slow to find that a colour has not changed
            self._pdf.set_draw_color(grey)
            self._pen_grey = grey
