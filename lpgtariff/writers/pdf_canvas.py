"""Marks on a PDF's sheets, in millimetres, with its Japanese font embedded."""

import re
import unicodedata
from functools import lru_cache, partial

from lpgtariff.optional import needing_extra
from lpgtariff.writers.layout import Measure, for_paper
from lpgtariff.writers.plot import Stroke

with needing_extra("pdf"):
    import pylopdf_fonts_jp
    from fpdf import FPDF

_STAND_IN = "〓"  # the printer's mark for a missing character
# The font has one form of each character, which stands for all of its variants.
_VARIATION_SELECTORS = re.compile("[\ufe00-\ufe0f\U000e0100-\U000e01ef]")
_SPLIT_KANA = re.compile(".[\u3099\u309a]")


class Canvas:
    def __init__(self, language: str) -> None:
        self.pdf = FPDF(format="A4")
        self.pdf.set_auto_page_break(False)
        self.pdf.set_lang(language)
        self.pdf.add_font("sans", fname=pylopdf_fonts_jp.sans_path())
        self.pdf.set_font("sans")
        self.pdf.alias_nb_pages(None)  # type: ignore[arg-type,unused-ignore]
        self.lacking: dict[str, str] = {}  # each character that the font lacks, and a text with it
        self._characters = self.pdf.current_font.cmap  # type: ignore[union-attr]
        self._width = lru_cache(maxsize=4096)(self._measure)
        self._drawable = lru_cache(maxsize=4096)(self._replace_lacking)

    def measure_at(self, size: float) -> Measure:
        return partial(self._width, size)

    def write(self, x: float, y: float, text: str, size: float, *, bold: bool = False) -> None:
        if not text:
            return
        shown = self._drawable(text)
        if _STAND_IN in shown:
            lacking = [char for char in text if ord(char) not in self._characters]
            self.lacking |= dict.fromkeys(lacking, text)
        self.pdf.set_font_size(size)
        if not bold:
            self.pdf.text(x, y, shown)
            return
        # The font has a single weight, so bold is an outline drawn round each character.
        with self.pdf.local_context(text_mode="FILL_STROKE", draw_color=0, line_width=size / 90):
            self.pdf.text(x, y, shown)

    def stroke(self, stroke: Stroke) -> None:
        self._pen(stroke.weight, faint=stroke.faint)
        self.pdf.set_dash_pattern(*stroke.dash)
        self.pdf.polyline(stroke.points)
        self.pdf.set_dash_pattern()

    def line(
        self, x: float, y: float, width: float, height: float, weight: float, *, faint: bool = False
    ) -> None:
        self._pen(weight, faint=faint)
        self.pdf.line(x, y, x + width, y + height)

    def box(self, x: float, y: float, width: float, height: float, weight: float) -> None:
        self._pen(weight, faint=False)
        self.pdf.rect(x, y, width, height)

    def shade(self, x: float, y: float, width: float, height: float, grey: int) -> None:
        self.pdf.set_fill_color(grey)
        self.pdf.rect(x, y, width, height, style="F")
        self.pdf.set_fill_color(0)

    def _pen(self, weight: float, *, faint: bool) -> None:
        self.pdf.set_draw_color(170 if faint else 0)
        self.pdf.set_line_width(weight)

    def _measure(self, size: float, text: str) -> float:
        self.pdf.set_font_size(size)
        return self.pdf.get_string_width(self._drawable(text))

    def _replace_lacking(self, text: str) -> str:
        return "".join(char if ord(char) in self._characters else _STAND_IN for char in text)


def plain_forms(text: str) -> str:
    """The text in the characters that the font has for it."""
    text = _VARIATION_SELECTORS.sub("", for_paper(text))
    return _SPLIT_KANA.sub(lambda kana: unicodedata.normalize("NFC", kana[0]), text)
