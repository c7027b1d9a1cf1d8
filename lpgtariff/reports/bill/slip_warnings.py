"""What should be put right before slips are posted."""

import re
from collections.abc import Iterator, Sequence
from datetime import date

from lpgtariff.analysis.warnings import month_warnings
from lpgtariff.billing import fields
from lpgtariff.billing.request import Statement
from lpgtariff.billing.warnings import mistyped_due_dates
from lpgtariff.errors import Problem, listing, quote
from lpgtariff.i18n import _
from lpgtariff.ledger.columns.cells import DITTO_MARKS, ERROR_VALUE
from lpgtariff.parsing.values import narrow
from lpgtariff.reports.bill.slip import SlipStyle, due_date, following_prices

_SHORT_POSTCODE = re.compile(r"〒? ?\d{5,6}")
_DATE_IN_LABEL = re.compile(r"\d ?月|\d[-/]\d|\d\.\d+\.\d|\d{8}")
_SMALL_RETURN = 10_000  # a return of less than this needs no invoice of its own (適格返還請求書)


def slip_warnings(statements: Sequence[Statement], style: SlipStyle) -> Iterator[str | Problem]:
    yield from _of_next_months_prices(statements)
    yield from _missing_names(statements)
    yield from _odd_due_dates(statements, style)
    yield from _odd_texts(statements)
    if undated := dict.fromkeys(label for each in statements for label in _undated_returns(each)):
        yield _(
            "A return of 10,000 円 or more needs the date of the sale on a qualified invoice. "
            "Write it in the label, like 返品(11/20販売分)=-12000. It is lacking in: {labels}",
            labels=listing(map(quote, undated)),
        )


def _of_next_months_prices(statements: Sequence[Statement]) -> Iterator[Problem]:
    """A slip prints them. What this month's share with them has been said."""
    used = dict.fromkeys(each.prices for each in statements)
    said = {warning for prices in used for warning in month_warnings(prices)}
    following = filter(None, map(following_prices, used))
    warnings = dict.fromkeys(each for prices in following for each in month_warnings(prices))
    return (warning for warning in warnings if warning not in said)


def _missing_names(statements: Sequence[Statement]) -> Iterator[str]:
    nameless = [each for each in statements if not each.text(fields.NAME)]
    invoices = [each for each in nameless if not each.has_no_sale]
    if count := sum(bool(each.prices.supplier.issuer.registration_number) for each in invoices):
        yield _(
            "A qualified invoice needs the customer's name. Slips without one: {count}.",
            count=count,
        )
    elif count := sum(not each.text(fields.CUSTOMER) for each in nameless):
        yield _("Slips with no customer number and no name: {count}.", count=count)


def _odd_due_dates(statements: Sequence[Statement], style: SlipStyle) -> Iterator[str]:
    if count := sum(_is_due_too_soon(each, style) for each in statements):
        yield _("Slips that are due before their reading: {count}. Check the year.", count=count)
    yield from mistyped_due_dates(statements)


def _odd_texts(statements: Sequence[Statement]) -> Iterator[str]:
    postcodes = (each.text(fields.POSTCODE) for each in statements)
    if count := sum(bool(_SHORT_POSTCODE.fullmatch(text)) for text in postcodes):
        yield _("Postcodes of under 7 digits, printed with 0 in front: {count}.", count=count)
    for field in (fields.POSTCODE, fields.ADDRESS, fields.DUE_DATE, fields.MESSAGE):
        texts = (each.text(field) for each in statements)
        if count := sum(text in DITTO_MARKS or bool(ERROR_VALUE.fullmatch(text)) for text in texts):
            yield _(
                "Slips whose {column} is a ditto mark or an error: {count}. Write it out.",
                column=field.usual_header,
                count=count,
            )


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
