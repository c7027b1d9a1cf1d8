"""How a worksheet of rows is printed: on A4, one page across."""

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import Any

from lpgtariff.page import Sheet
from lpgtariff.writers.excel_cells import A4
from lpgtariff.writers.excel_xml import print_whole_columns
from lpgtariff.writers.layout import for_paper

_LONGEST_CAPTION, _LONGEST_HEADER = 100, 240  # a page's header holds 255 characters, with its codes


def set_up_printing(worksheet: Any, sheet: Sheet) -> None:
    worksheet.set_paper(A4)
    if not sheet.is_list:
        worksheet.set_landscape()
    worksheet.set_margins(left=0.4, right=0.4, top=0.7, bottom=0.6)
    worksheet.fit_to_pages(1, 0)
    worksheet.repeat_rows(0)
    caption = for_paper(sheet.caption)[:_LONGEST_CAPTION].replace("&", "&&")
    # XlsxWriter reads &G or &[ as a code even after an &, so put &B&B (bold on, off) between them.
    caption = re.sub(r"&&(?=[G\[])", "&&&B&B", caption)[:_LONGEST_HEADER]
    worksheet.set_header(f"&L&A&R{caption}" if caption else "&L&A")
    worksheet.set_footer("&L&F&R&P / &N")
    if sheet.printed:
        _print_only(worksheet, sheet.printed)
    if not sheet.is_ruled:
        worksheet.hide_gridlines(0)


def _print_only(worksheet: Any, columns: Sequence[int]) -> None:
    """Set a worksheet to print these columns side by side. They may have one gap among them.

    Each part of a print area would get its own pages. So the columns before the gap are made
    the titles that every page repeats, and only those after it are the print area.
    """
    first, last = 0, columns[-1]
    for left, right in pairwise(columns):
        if right > left + 1:
            worksheet.repeat_columns(0, left)
            # LibreOffice shrinks a page only to avoid a break, and a lone column has none.
            first, last = right, max(last, right + 1)
    print_whole_columns(worksheet, first, last)
