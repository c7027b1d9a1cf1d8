"""Warnings about one bill that can be calculated, but whose input looks mistaken."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from lpgtariff import codes
from lpgtariff.analysis.impossible import impossible_own_fee, impossible_own_price
from lpgtariff.analysis.warnings import season_notice, tariff_warnings
from lpgtariff.billing import fields
from lpgtariff.billing.balance_warnings import (
    amount_in_payment_name,
    balance_at_opening,
    carried_discount_at_opening,
    discount_never_used,
    odd_named_amount,
    odd_payment,
)
from lpgtariff.billing.date_warnings import (
    closed_before_opening,
    discount_again,
    gas_after_closing,
    month_billed_again,
    month_passed_over,
    move_far_ahead,
    move_without_dates,
    odd_period,
    opening_after_reading,
    skipped_tax_change,
    stale_closing,
)
from lpgtariff.billing.extra_warnings import other_tax_rate, taxed_balance
from lpgtariff.billing.fields import Field
from lpgtariff.billing.names import name_warnings
from lpgtariff.billing.request import Request, Statement
from lpgtariff.calc.meter import tenths_text
from lpgtariff.calc.model import DiscountKind
from lpgtariff.calc.numbers import decimal_text
from lpgtariff.codes import Code
from lpgtariff.errors import quote
from lpgtariff.i18n import _
from lpgtariff.parsing.dates import is_mistyped_date
from lpgtariff.warning import LpgWarning

_PLAUSIBLE_TENTHS = 2000  # twenty times a household's month
# A winter month can be three times the one before it, and small usages swing widely.
_FAR_FACTOR, _FAR_TENTHS = 4, 80

_OPENING = (fields.OPENING_DATE, fields.OPENING)
_CLOSING = (fields.CLOSING_DATE, fields.CLOSING)


class Check(NamedTuple):
    """One check of a bill's request: its warning code, its function, and the fields it is about.

    A file that has none of those fields need not run the check.
    """

    code: Code
    find: Callable[[Request], str | None]  # the warning's message, if there is anything to say
    fields: Sequence[Field[object]]


def statement_warnings(statement: Statement) -> Iterator[LpgWarning]:
    request = statement.request
    prices = request.contract.prices
    yield from tariff_warnings(prices)
    if prices.out_of_season:
        yield LpgWarning(codes.OUT_OF_SEASON, season_notice(prices))
    for code, find, _fields in CHECKS:
        if message := find(request):
            yield LpgWarning(code, message)
    if (way := statement.text(fields.PAYMENT)) and statement.payment is None:
        yield LpgWarning(codes.UNKNOWN_WAY_TO_PAY, unknown_payment(way))
    terms = request.contract.terms
    if terms.unit_price is not None and prices.trial and prices.trial.adjustment is not None:
        message = _(
            "The adjustment that is given is not added to a customer's own unit price. To add it, "
            "leave the tariff out, and say whether the prices hold tax with --tax."
        )
        yield LpgWarning(codes.UNUSED_FLAG, message)
    typed = [each for each in terms.discounts if each.kind is DiscountKind.TYPED]
    extras = [
        each for each in terms.additions.extras if each not in prices.supplier.extras.values()
    ]
    labels = [each.label for each in typed] + [each.label for each in extras]
    for message in name_warnings(labels, prices.supplier):
        yield LpgWarning(codes.AMOUNT_IN_NAME, message)
    if message := mistyped_due_date(statement):
        yield LpgWarning(codes.ODD_DUE_DATE, message)


def mistyped_due_date(statement: Statement) -> str | None:
    """A warning message if the due date looks like a date but is not a valid one, or else None.

    It is not an error, because no amount depends on the due date.
    """
    if not is_mistyped_date(text := statement.text(fields.DUE_DATE)):
        return None
    return _("The due date {text} is not a date, and is printed as it is.", text=quote(text))


def cut_usage(request: Request) -> str | None:
    if request.meter.cut_from is None:
        return None
    return _(
        "The usage of {typed} m3 is cut to {usage} m3, as a meter is read.",
        typed=decimal_text(request.meter.cut_from),
        usage=tenths_text(request.usage),
    )


def _high_usage(request: Request) -> str | None:
    if request.usage <= _PLAUSIBLE_TENTHS:
        return None
    return _(
        "The usage, {usage} m3, is unusually high. Check the readings.",
        usage=tenths_text(request.usage),
    )


def _far_from_last_usage(request: Request) -> str | None:
    usage, last = request.usage, request.meter.last_usage
    if not last or request.dates.timing.no_gas or request.dates.timing.part_month_days:
        return None
    low, high = sorted([usage, last])
    if high < low * _FAR_FACTOR or high - low < _FAR_TENTHS:
        return None
    return _(
        "The usage, {usage} m3, is far from last month's {last} m3. Check the readings.",
        usage=tenths_text(usage),
        last=tenths_text(last),
    )


def _odd_own_price(request: Request) -> str | None:
    price = request.contract.terms.unit_price
    return None if price is None else impossible_own_price(price, request.contract.prices)


def _odd_own_fee(request: Request) -> str | None:
    fee = request.contract.terms.base_fee
    return None if fee is None else impossible_own_fee(fee, request.contract.prices)


def unknown_payment(way: str) -> str:
    return _(
        "The way to pay {way} is not under issuer.payments in supplier.yaml, so a slip shows "
        "issuer.payment. Correct it, or add it there.",
        way=quote(way),
    )


CHECKS = (
    Check(codes.CUT_USAGE, cut_usage, [fields.USAGE]),
    Check(codes.HIGH_USAGE, _high_usage, [fields.USAGE, fields.CURRENT]),
    Check(codes.USAGE_JUMP, _far_from_last_usage, [fields.LAST_USAGE]),
    Check(codes.ODD_OWN_PRICE, _odd_own_price, [fields.OWN_UNIT_PRICE]),
    Check(codes.ODD_OWN_PRICE, _odd_own_fee, [fields.OWN_BASE_FEE]),
    Check(codes.ODD_PERIOD, odd_period, [fields.DATE]),
    Check(codes.TAX_CHANGE, skipped_tax_change, [fields.DATE, *_CLOSING]),
    Check(codes.DISCOUNT_TWICE, discount_again, [fields.DATE, *_CLOSING]),
    Check(codes.ODD_MONTH, month_billed_again, [fields.LAST_BILLED_MONTH]),
    Check(codes.ODD_MONTH, month_passed_over, [fields.LAST_BILLED_MONTH]),
    Check(codes.ODD_MOVE_DATE, move_far_ahead, [*_OPENING, *_CLOSING]),
    Check(codes.ODD_MOVE_DATE, opening_after_reading, _OPENING),
    Check(codes.MOVE_NOT_PRORATED, move_without_dates, [fields.OPENING_DATE, fields.CLOSING_DATE]),
    Check(codes.GAS_AFTER_CLOSING, gas_after_closing, _CLOSING),
    Check(codes.GAS_AFTER_CLOSING, stale_closing, _CLOSING),
    Check(codes.ODD_MOVE_DATE, closed_before_opening, _OPENING),
    Check(codes.ODD_PAYMENT, odd_payment, [fields.PAID]),
    Check(codes.AMOUNT_IN_NAME, amount_in_payment_name, [fields.PAID]),
    Check(codes.ODD_PAYMENT, odd_named_amount, [fields.PAID]),
    Check(
        codes.BALANCE_AT_OPENING, balance_at_opening, [fields.LAST_BILLED, fields.BROUGHT_FORWARD]
    ),
    Check(codes.BALANCE_AT_OPENING, carried_discount_at_opening, [fields.CARRIED_DISCOUNT]),
    Check(codes.UNUSED_DISCOUNT, discount_never_used, [fields.DISCOUNT]),
    Check(codes.TAXED_BALANCE, taxed_balance, [fields.ADD]),
    Check(codes.EXTRA_TAX_RATE, other_tax_rate, [fields.ADD]),
)
