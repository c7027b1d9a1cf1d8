"""Which characters the PDF's font has, and how wide they are."""

import re
from collections.abc import Mapping
from functools import lru_cache, partial

from lpgtariff.writers.layout import MM_PER_POINT, VARIATION_SELECTORS, Measure, for_paper

STAND_IN = "〓"  # the printer's mark for a missing character
# The font has one form of each character, which stands for all of its variants.
_VARIANT_MARKS = re.compile(f"[{VARIATION_SELECTORS}]")
# A combining accent that is left after composing would print on the next letter, so it counts as
# missing from the font.
_LOOSE_ACCENTS = range(0x300, 0x370)


class Font:
    """Measures text in the PDF's font without needing a PDF, so that layouts can be cached."""

    def __init__(self, widths: Mapping[int, float]) -> None:
        """`widths` maps each code point to its width, in thousandths of the font size."""
        self._widths = {code: widths[code] for code in widths if code not in _LOOSE_ACCENTS}
        self.drawable = lru_cache(maxsize=4096)(self._replace_lacking)
        self._width = lru_cache(maxsize=4096)(self._measure)

    def has(self, character: str) -> bool:
        return ord(character) in self._widths

    def measure_at(self, size: float) -> Measure:
        return partial(self._width, size)

    def _measure(self, size: float, text: str) -> float:
        thousandths = sum(self._widths[ord(char)] for char in self.drawable(text))
        return thousandths / 1000 * size * MM_PER_POINT

    def _replace_lacking(self, text: str) -> str:
        return "".join(char if self.has(char) else STAND_IN for char in plain_forms(text))


def plain_forms(text: str) -> str:
    """The text without variation selectors or invisible characters, and with accents composed."""
    return for_paper(_VARIANT_MARKS.sub("", text))
