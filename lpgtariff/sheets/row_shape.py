"""Telling customers' rows from the others, and giving them the header's width."""

import re
from itertools import pairwise

from lpgtariff.errors import LpgError
from lpgtariff.i18n import _
from lpgtariff.parsing.values import narrow
from lpgtariff.sheets.header import Layout

_TOTAL = re.compile(
    r"[【<(\[]?(総?合 ?計|[小総]? ?計|(sub|grand )?total)[】>)\]]? ?(:|\(.*\))?", re.I
)
_TOTAL_OF_SOMETHING = re.compile(r".+(合計|小計|団地計| 計)")


def odd_first_cells(layout: Layout) -> set[str]:
    """First cells that call for a closer look, as any with 計 in it does."""
    english = {"total", "total:", "subtotal", "grand total"}
    spellings = {case(word) for word in english for case in (str.lower, str.title, str.upper)}
    return spellings | {"", "\x1a", layout.header[0].strip()}


def is_filler(cells: list[str], layout: Layout) -> bool:
    """An empty row, or the header again."""
    return cells == layout.header or not "".join(cells).replace("\x1a", "").strip()


def is_total(cells: list[str], layout: Layout) -> bool:
    position, label = next((at, narrow(cell)) for at, cell in enumerate(cells) if cell.strip())
    if _TOTAL.fullmatch(label):
        return True
    # 計 is also a given name.
    return position != layout.columns.get("name") and bool(_TOTAL_OF_SOMETHING.fullmatch(label))


def fit_to_header(cells: list[str], layout: Layout) -> None:
    """Pad a short row, and drop a long one's empty tail unless a number was split to make it."""
    width = len(layout.header)
    if len(cells) > width:
        split_number = any(
            re.fullmatch(r"\d{1,3},\d{3}(\.\d+)?", f"{left.strip()},{right}")
            for left, right in pairwise(cells)
        )
        if split_number or any(cell.strip() for cell in cells[width:]):
            raise LpgError(
                _(
                    "The row has {count} cells, but the header has {width}. "
                    'Put quotes round a value with a comma, like "1,010.0".',
                    count=len(cells),
                    width=width,
                )
            )
    cells[:] = (cells + [""] * width)[:width]
