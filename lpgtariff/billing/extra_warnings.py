"""Warnings about extra charges whose labels suggest that they are being taxed wrongly."""

import re
from fractions import Fraction

from lpgtariff.billing import fields
from lpgtariff.billing.request import Request
from lpgtariff.billing.terms import RATE_AT_END
from lpgtariff.calc.numbers import decimal_text
from lpgtariff.errors import quote
from lpgtariff.i18n import _
from lpgtariff.parsing.values import HIGHEST_TAX_RATE, narrow

_LOOKS_UNTAXED = re.compile(
    "繰越|繰り越|未収|未払|未納|滞納|立替|立て替|利息|残高|前受|預り|過入金|前月残|未入金|延滞|保証金"
    "|貸倒"
)
_LOOKS_PAID_BACK = re.compile("返金|還付|払い?戻")  # if negative, it is a return, which is taxed
_HINTS_AT_RATE = re.compile(r"(?<![\d.])([8８] ?[%％]|0\.08)|軽減|[非不]課税")
_PERCENT = re.compile(r"(?<![0-9.])([0-9]{1,3}(?:\.[0-9]{1,3})?) ?%")
_BEFORE_TAX = re.compile(r"[(（\[【][^)）\]】]*(税抜|税別|外税)")


def taxed_balance(request: Request) -> str | None:
    """A warning message if an extra charge is taxed, but its label suggests a balance or a refund.

    Those bear no tax. An extra that states its own tax rate is not questioned.
    """
    for label, amount, _tax_included, rate in request.contract.terms.additions.extras:
        if rate is None and _LOOKS_UNTAXED.search(label):
            return _(
                "{label} is taxed as the gas is, but looks like a balance or an advance. If it is "
                "one, give it as brought_forward, or end its label in (不課税). "
                "If it is not, end the label in (10%).",
                label=quote(label),
            )
        if rate is None and _LOOKS_PAID_BACK.search(label) and amount > 0:
            return _(
                "{label} is taxed as the gas is, but a credit that is paid back bears no tax. "
                "Enter that under {paid}, as 返金=-{amount}. If it is a sale, end the label in "
                "(10%).",
                label=quote(label),
                paid=fields.PAID.title,
                amount=decimal_text(amount),
            )
    return None


def other_tax_rate(request: Request) -> str | None:
    """A warning message if an extra charge's label hints at another tax rate, or a pre-tax sum."""
    prices = request.contract.prices
    for extra in request.contract.terms.additions.extras:
        label = extra.label
        is_typed = extra not in prices.supplier.extras.values()
        hints_at_rate = _HINTS_AT_RATE.search(label) or (
            is_typed and _names_rate(label, prices.tax_rate)
        )
        if extra.tax_rate is None and hints_at_rate:
            return _(
                "{label} is taxed as the gas is. To keep that, end the label in (10%). For another "
                "rate, end it in that, like (8%) or (非課税). Any other rate must first be the "
                "tax_rate of an extra in supplier.yaml.",
                label=quote(label),
            )
        if extra.tax_included and _BEFORE_TAX.search(label):
            return _(
                "{label} sounds like an amount before tax, but no tax is added. Give it with tax.",
                label=quote(label),
            )
    return None


def _names_rate(label: str, gas_rate: Fraction) -> bool:
    """Whether a label ends in a bracketed rate, or has a possible tax rate other than the gas's."""
    rates = (Fraction(percent) / 100 for percent in _PERCENT.findall(narrow(label)))
    could_be_tax = any(rate != gas_rate and rate <= HIGHEST_TAX_RATE for rate in rates)
    return could_be_tax or RATE_AT_END.search(narrow(label)) is not None
