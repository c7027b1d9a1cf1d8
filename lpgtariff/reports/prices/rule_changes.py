"""Describes the rules that a revision changes, such as tier limits, adjustment and rounding."""

from collections.abc import Iterator
from fractions import Fraction

from lpgtariff.calc.formula import Formula
from lpgtariff.calc.model import MONTHLY, PriceTable
from lpgtariff.calc.names import season_name
from lpgtariff.errors import listing
from lpgtariff.i18n import _
from lpgtariff.reports import words
from lpgtariff.reports.steps import rounding_name, step_name

_RATE_PER = 100  # price sheets quote the rate per 100 円/t of change in the propane price


def rule_changes(old: PriceTable, new: PriceTable) -> Iterator[str]:
    before, after = _terms(old), _terms(new)
    for name in before | after:
        was, will_be = before.get(name), after.get(name)
        if was and will_be and was != will_be:
            yield _("{term}: changes from {old} to {new}", term=name, old=was, new=will_be)
        elif was and not will_be:
            yield _("{term}: {old} is lifted", term=name, old=was)
        elif will_be and not was:
            yield _("{term}: {new} is introduced", term=name, new=will_be)


def _terms(table: PriceTable) -> dict[str, str]:
    """The price table's rules as {name: description}, both for display.

    A rule that the table does not have is "" or is left out.
    """
    rules, limits = table.rules, [words.volume(limit) for limit in table.limits if limit]
    pricing = _("graduated (段階別)") if rules.graduated else _("by volume (区分別)")
    terms = {
        _("Tiers' upper limits"): " / ".join(limits),
        _("How the tiers apply"): pricing,
        _("Months in which the plan applies"): season_name(table),
        _("Months in which prices move"): _months(rules.schedule),
        _("Fixed tax rate"): "" if rules.tax_rate is None else words.percent(rules.tax_rate),
    }
    if (rule := rules.adjustment) and rules.indexing:
        terms |= {
            _("Base price of propane"): _per_tonne(rule.base_price),
            _("Rate of the adjustment"): _rate(rule.rate, adds_tax=rule.add_tax),
            _("Cap on the average price"): words.cap_text(rule),
            _("Band in which prices do not move"): _per_tonne(rule.dead_band or None),
            _("Average price"): words.index_formula(rules),
        }
    for step, rounding in rules.rounding._asdict().items():
        terms[_("Rounding ({step})", step=step_name(step))] = rounding_name(rounding)
    return terms


def _months(numbers: tuple[int, ...]) -> str:
    return _("every month") if numbers == MONTHLY else _("months {months}", months=listing(numbers))


def _per_tonne(price: Fraction | None) -> str:
    return "" if price is None else f"{words.number(price)} 円/t"


def _rate(rate: Formula, *, adds_tax: bool) -> str:
    if rate.names:
        text = rate.text
    elif ((value := rate.evaluate({})) * 10**8).denominator == 1:
        text = _("{yen} 円 for each {per} 円/t", yen=words.number(value * _RATE_PER), per=_RATE_PER)
    else:
        text = f"{value.numerator} / {value.denominator}"
    return _("{text} ({remark})", text=text, remark=_("plus tax")) if adds_tax else text
