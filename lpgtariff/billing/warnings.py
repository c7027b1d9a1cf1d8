"""What deserves a second look in a bill that can be made."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from lpgtariff.analysis.impossible import impossible_own_fee, impossible_own_price
from lpgtariff.analysis.warnings import season_notice, tariff_warnings
from lpgtariff.billing import fields
from lpgtariff.billing.balance_warnings import (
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
    opening_after_round,
    skipped_tax_change,
    stale_closing,
)
from lpgtariff.billing.fields import Field
from lpgtariff.billing.names import name_warnings
from lpgtariff.billing.request import Request, Statement
from lpgtariff.billing.terms import RATE_AT_END
from lpgtariff.calc.meter import tenths_text
from lpgtariff.calc.model import DiscountKind, Extra, Supplier
from lpgtariff.calc.numbers import decimal_text
from lpgtariff.errors import Problem, listing, quote
from lpgtariff.i18n import _
from lpgtariff.parsing.dates import is_mistyped_date
from lpgtariff.parsing.values import narrow

_PLAUSIBLE_TENTHS = 2000  # twenty times a household's month
# A winter month can be three times the one before it, and small usages swing widely.
_FAR_FACTOR, _FAR_TENTHS = 4, 80

_LOOKS_UNTAXED = re.compile(
    "繰越|繰り越|未収|未払|未納|滞納|立替|立て替|利息|残高|前受|預り|過入金|前月残|未入金|延滞|保証金"
    "|貸倒"
)
_LOOKS_PAID_BACK = re.compile("返金|還付|払い?戻")  # as a negative amount, it is a taxed return
_HINTS_AT_RATE = re.compile(r"(?<![\d.])([8８] ?[%％]|0\.08)|軽減|[非不]課税")
_BEFORE_TAX = re.compile(r"[(（\[【][^)）\]】]*(税抜|税別|外税)")


class Check(NamedTuple):
    """A test of a request. A file with none of its fields has no need to run it."""

    warning: Callable[[Request], str | None]
    fields: Sequence[Field[object]]


def statement_warnings(statement: Statement) -> Iterator[str | Problem]:
    request = statement.request
    prices = request.contract.prices
    yield from tariff_warnings(prices)
    if prices.out_of_season:
        yield season_notice(prices)
    yield from filter(None, (check.warning(request) for check in CHECKS))
    if (way := statement.text(fields.PAYMENT)) and statement.payment is None:
        yield unknown_payments([way])
    terms = request.contract.terms
    if terms.unit_price is not None and prices.trial and prices.trial.adjustment is not None:
        yield _(
            "The adjustment that is given is not added to a customer's own unit price. To add it, "
            "leave the tariff out, and say whether the prices hold tax with --tax."
        )
    typed = [each for each in terms.discounts if each.kind is DiscountKind.TYPED]
    extras = [
        each for each in terms.additions.extras if each not in prices.supplier.extras.values()
    ]
    labels = [each.label for each in typed] + [each.label for each in extras]
    yield from name_warnings(labels, prices.supplier)
    yield from mistyped_due_dates([statement])


def mistyped_due_dates(statements: Iterable[Statement]) -> Iterator[str]:
    """No amount depends on a due date, so a flaw in one refuses no bill."""
    for text in dict.fromkeys(each.text(fields.DUE_DATE) for each in statements):
        if is_mistyped_date(text):
            yield _("The due date {text} is not a date, and is printed as it is.", text=quote(text))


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
        "The usage, {usage} m3, is implausibly high. Check the readings.",
        usage=tenths_text(request.usage),
    )


def _far_from_last_usage(request: Request) -> str | None:
    usage, last = request.usage, request.meter.last_usage
    if (
        not last
        or request.dates.timing.no_gas
        or usage > _PLAUSIBLE_TENTHS
        or request.dates.timing.part_month_days
    ):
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


def unknown_payments(names: Iterable[str]) -> str:
    """One warning for all the ways to pay that the supplier does not describe."""
    return _(
        "These ways to pay are not under issuer.payments in supplier.yaml, so a slip shows "
        "issuer.payment. Correct them, or add them there: {names}",
        names=listing(map(quote, names)),
    )


def _odd_extras(request: Request) -> str | None:
    for extra in request.contract.terms.additions.extras:
        if warning := _odd_extra(extra, request.contract.prices.supplier):
            return warning
    return None


def _odd_extra(extra: Extra, supplier: Supplier) -> str | None:
    label = extra.label
    if extra.tax_rate is None and _LOOKS_UNTAXED.search(label):
        return _(
            "{label} is taxed as the gas is, but looks like a balance or an advance. If it is "
            "one, give it as brought_forward, or end its label in (不課税). "
            "If it is not, end the label in (10%).",
            label=quote(extra.label),
        )
    if extra.tax_rate is None and _LOOKS_PAID_BACK.search(label) and extra.amount > 0:
        return _(
            "{label} is taxed as the gas is, but a credit that is paid back bears no tax. Enter "
            "that under {paid}, as 返金=-{amount}. If it is a sale, end the label in (10%).",
            label=quote(label),
            paid=fields.PAID.title,
            amount=decimal_text(extra.amount),
        )
    if extra.tax_rate is None and _HINTS_AT_RATE.search(label):
        return _(
            "{label} is taxed as the gas is. For another rate, end the label in (8%) or "
            "(非課税). To keep this rate, end it in (10%).",
            label=quote(extra.label),
        )
    is_typed = extra not in supplier.extras.values()
    if is_typed and extra.tax_rate is None and RATE_AT_END.search(narrow(label)):
        return _(
            "{label} is taxed as the gas is, since its percentage is no tax rate that lpg knows. "
            "If that is right, end the label in (10%). If not, add the extra to supplier.yaml, "
            "with its tax_rate.",
            label=quote(label),
        )
    if extra.tax_included and _BEFORE_TAX.search(label):
        return _(
            "{label} sounds like an amount before tax, but no tax is added. Give it with tax.",
            label=quote(extra.label),
        )
    return None


CHECKS = (
    Check(cut_usage, [fields.USAGE]),
    Check(_high_usage, [fields.USAGE, fields.CURRENT]),
    Check(_far_from_last_usage, [fields.LAST_USAGE]),
    Check(_odd_own_price, [fields.OWN_UNIT_PRICE]),
    Check(_odd_own_fee, [fields.OWN_BASE_FEE]),
    Check(odd_period, [fields.DATE]),
    Check(skipped_tax_change, [fields.DATE, fields.CLOSING_DATE, fields.CLOSING]),
    Check(discount_again, [fields.DATE, fields.CLOSING_DATE, fields.CLOSING]),
    Check(month_billed_again, [fields.LAST_BILLED_MONTH]),
    Check(month_passed_over, [fields.LAST_BILLED_MONTH]),
    Check(
        move_far_ahead, [fields.OPENING_DATE, fields.CLOSING_DATE, fields.OPENING, fields.CLOSING]
    ),
    Check(opening_after_round, [fields.OPENING_DATE, fields.OPENING]),
    Check(move_without_dates, [fields.OPENING_DATE, fields.CLOSING_DATE]),
    Check(gas_after_closing, [fields.CLOSING_DATE, fields.CLOSING]),
    Check(stale_closing, [fields.CLOSING_DATE, fields.CLOSING]),
    Check(closed_before_opening, [fields.OPENING_DATE, fields.OPENING]),
    Check(odd_payment, [fields.PAID]),
    Check(odd_named_amount, [fields.PAID]),
    Check(balance_at_opening, [fields.LAST_BILLED, fields.BROUGHT_FORWARD]),
    Check(carried_discount_at_opening, [fields.CARRIED_DISCOUNT]),
    Check(discount_never_used, [fields.DISCOUNT]),
    Check(_odd_extras, [fields.ADD]),
)
