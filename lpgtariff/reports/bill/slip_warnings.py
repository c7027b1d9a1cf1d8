"""Warnings about mistakes on slips (printed bills), to be corrected before they are posted."""

import re
from collections.abc import Iterator, Sequence
from datetime import date

from lpgtariff import codes
from lpgtariff.analysis.warnings import month_warnings
from lpgtariff.billing import fields
from lpgtariff.billing.request import Statement
from lpgtariff.billing.warnings import mistyped_due_date
from lpgtariff.codes import Code
from lpgtariff.errors import quote
from lpgtariff.i18n import _
from lpgtariff.ledger.columns.cells import DITTO_MARKS, ERROR_VALUE
from lpgtariff.parsing.values import narrow
from lpgtariff.reports.bill.slip import SlipStyle, due_date, following_prices
from lpgtariff.warning import LpgWarning

_SHORT_POSTCODE = re.compile(r"〒? ?\d{5,6}")
_DATE_IN_LABEL = re.compile(r"\d ?月|\d[-/]\d|\d\.\d+\.\d|\d{8}")
# A refund for returned goods of less than this many yen needs no return invoice (適格返還請求書).
_SMALL_RETURN = 10_000


def slip_warnings(statements: Sequence[Statement], style: SlipStyle) -> Iterator[LpgWarning]:
    for prices in dict.fromkeys(each.prices for each in statements):
        if following := following_prices(prices):  # a slip prints next month's prices too
            yield from month_warnings(following)
    if count := sum(not str(each.customer) and not _needs_name(each) for each in statements):
        message = _("Slips with no customer number and no name: {count}.", count=count)
        yield LpgWarning(codes.UNNAMED_CUSTOMER, message)
    for statement in statements:
        for code, message in _flaws(statement, style):
            yield LpgWarning(code, message, statement.place, statement.customer)


def _flaws(statement: Statement, style: SlipStyle) -> Iterator[tuple[Code, str]]:
    if _needs_name(statement) and not statement.text(fields.NAME):
        yield codes.UNNAMED_CUSTOMER, _("A qualified invoice needs the customer's name.")
    if _is_due_too_soon(statement, style):
        yield codes.ODD_DUE_DATE, _("The slip is due before its reading. Check the year.")
    if message := mistyped_due_date(statement):
        yield codes.ODD_DUE_DATE, message
    if _SHORT_POSTCODE.fullmatch(statement.text(fields.POSTCODE)):
        yield codes.ODD_SLIP_TEXT, _("The postcode has under 7 digits, and gets 0 in front.")
    for field in (fields.POSTCODE, fields.ADDRESS, fields.DUE_DATE, fields.MESSAGE):
        if (text := statement.text(field)) in DITTO_MARKS or ERROR_VALUE.fullmatch(text):
            message = _(
                "{column} is a ditto mark or an error. Write it out.", column=field.usual_header
            )
            yield codes.ODD_SLIP_TEXT, message
    for label in _undated_returns(statement):
        message = _(
            "A return of 10,000 円 or more needs the date of the sale on a qualified invoice. "
            "Write it in the label {label}, like 返品(11/20販売分)=-12000.",
            label=quote(label),
        )
        yield codes.UNDATED_RETURN, message


def _needs_name(statement: Statement) -> bool:
    """Whether the slip must name its customer, because it is a qualified (tax) invoice.

    It is one if the supplier has a registration number and the slip bills gas or another item.
    """
    return bool(statement.prices.supplier.issuer.registration_number) and not statement.has_no_sale


def _undated_returns(statement: Statement) -> Iterator[str]:
    if not statement.prices.supplier.issuer.registration_number:
        return
    if any(extra.amount < 0 for extra in statement.request.contract.terms.additions.extras):
        for _kind, label, amount, rate in statement.bill.extras:
            if rate and amount <= -_SMALL_RETURN and not _DATE_IN_LABEL.search(narrow(label)):
                yield label


def _is_due_too_soon(statement: Statement, style: SlipStyle) -> bool:
    due, read_on = due_date(statement, style), statement.period.last_day
    return isinstance(due, date) and due < (read_on or statement.prices.month.first_day)
