"""Writes slips (customers' printed bills) for `bill` and `batch`, and checks their flags."""

from collections.abc import Callable, Sequence

from lpgtariff import codes
from lpgtariff.billing.fields import DUE_DATE
from lpgtariff.billing.request import Statement
from lpgtariff.cli import options
from lpgtariff.cli.output import Output
from lpgtariff.cli.warnings import warn
from lpgtariff.i18n import _
from lpgtariff.page import Section
from lpgtariff.warning import LpgWarning


def send_slips(
    output: Output,
    statements: Sequence[Statement],
    paper: options.Paper,
    due: str | None,
    more: Callable[[Statement], Sequence[Section]] | None,
) -> None:
    from lpgtariff.reports.bill.slip import SlipStyle, slip_page
    from lpgtariff.reports.bill.slip_warnings import slip_warnings

    issued = options.issue_date(paper.issued)
    style = SlipStyle(issued, options.read_flag("--due", due, DUE_DATE.parse) or "", paper.compact)
    warn(*slip_warnings(statements, style))
    output.send_pages(
        lambda: (slip_page(each, style, *(more(each) if more else ())) for each in statements),
        count=len(statements),
    )


def warn_of_unused_flags(paper: options.Paper, **others: object) -> None:
    for name, value in (vars(paper) | others).items():
        if value:
            message = _("{flag} is for slips. Add -o FILE.pdf to make them.", flag=f"--{name}")
            warn(LpgWarning(codes.UNUSED_FLAG, message))
