"""The lists that `batch` adds to a workbook. They name customers and usage, but are not read."""

from itertools import islice
from typing import NamedTuple

from lpgtariff.i18n import LANGUAGES, N_, _, speaking
from lpgtariff.sheets.rows import Rows

_HEADER_WITHIN_ROWS = 5  # a clerk may have put a heading above it


class PrintedList(NamedTuple):
    """A list's title, and the headers that follow those which say whose each row is."""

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
    """Whether a sheet has a list's title and all of its headers, in one of the languages."""
    for language in LANGUAGES if rows.sheet else ():
        with speaking(language):
            lists = {_(title): set(map(_, names)) for title, names in (SHORT_LIST, DISCOUNT_LIST)}
        if headers := lists.get(rows.sheet):
            top = islice(rows.read(strict=False), _HEADER_WITHIN_ROWS)
            return any(headers.issubset(cells) for _line, cells in top)
    return False
