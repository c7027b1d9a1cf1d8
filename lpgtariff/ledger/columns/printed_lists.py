"""Recognising the summary sheets that `batch` adds to a workbook, so as not to bill from them."""

from itertools import islice
from typing import NamedTuple

from lpgtariff.i18n import LANGUAGES, N_, _, speaking
from lpgtariff.sheets.rows import Rows

_HEADER_WITHIN_ROWS = 5  # a clerk may have put a heading above it


class PrintedList(NamedTuple):
    """The title of a summary sheet that `batch` writes, and its headers after the customer's."""

    title: str
    headers: tuple[str, ...]


_USAGE = N_("Usage (m3)")
SHORT_LIST = PrintedList(
    N_("Short list"),
    (_USAGE, N_("Gas charge"), N_("Other charges"), N_("Brought forward"), N_("Amount due")),
)
DISCOUNT_LIST = PrintedList(
    N_("Discounts by customer"),
    (_USAGE, N_("Discount"), N_("Used, with tax"), N_("Used, before tax")),
)


def is_printed_list(rows: Rows) -> bool:
    """Whether a sheet is a summary that `batch` wrote, by its name and headers in any language."""
    for language in LANGUAGES if rows.sheet else ():
        with speaking(language):
            lists = {_(title): set(map(_, names)) for title, names in (SHORT_LIST, DISCOUNT_LIST)}
        if headers := lists.get(rows.sheet):
            top = islice(rows.read(strict=False), _HEADER_WITHIN_ROWS)
            return any(headers.issubset(cells) for _line, cells in top)
    return False
