"""Formats and helpers for all worksheets. Text is stored as text, so it never runs as a formula."""

import re

from lpgtariff.errors import LpgError
from lpgtariff.i18n import _

A4 = 9
LINE_POINTS = 16
HEADER = {"bold": True, "bg_color": "#E8E8E8", "bottom": 1}
CELL = {"border": 1, "border_color": "#AAAAAA", "valign": "top"}

_UNDECODABLE = re.compile("[\ud800-\udfff]")


def storable(text: str) -> str:
    """The text with U+FFFD for each surrogate (an undecodable byte), which XML cannot hold."""
    return _UNDECODABLE.sub("\ufffd", text)


def too_large() -> LpgError:
    return LpgError(_("There are more rows, or longer text, than Excel can hold. Write CSV."))
