"""Checking the figures that a supplier published against those that its tariff gives."""

from collections.abc import Callable
from fractions import Fraction
from typing import NamedTuple

from lpgtariff.analysis.figures import (
    Figures,
    adjustment_change,
    bill_figures,
    month_figures,
    tier_figures,
)
from lpgtariff.calc.bill import price_bill
from lpgtariff.calc.faults import UnknownEstateId, UnknownPlan
from lpgtariff.calc.model import Estate, Published, Supplier
from lpgtariff.calc.months import Month
from lpgtariff.calc.numbers import as_shown, decimal_text
from lpgtariff.calc.prices import Prices, month_prices
from lpgtariff.errors import LpgError, Place, Problem, listing, quote
from lpgtariff.i18n import N_, _


class Difference(NamedTuple):
    """A mismatch between a figure stated in a tariff file and the value calculated for it."""

    place: Place
    figure: str
    stated: Fraction | str
    computed: Fraction | int | str | None

    @property
    def message(self) -> str:
        return _(
            "{figure} is given as {stated}, but the tariff gives {computed}.",
            figure=_(self.figure),
            stated=_figure(self.stated),
            computed=_figure(self.computed),
        )

    def as_problem(self) -> Problem:
        return Problem(self.place, self.message)


def _figure(value: Fraction | int | str | None) -> str:
    if value is None:
        return _("none")
    return value if isinstance(value, str) else decimal_text(value)


class Claim(NamedTuple):
    """Figures that the supplier printed (one `published` entry), and the month they are for."""

    month: Month
    entry: Published

    @property
    def figure_count(self) -> int:
        return len(self.entry.figures)


def verify(
    supplier: Supplier, claim: Claim, revise: Callable[[Estate], Estate] = lambda estate: estate
) -> list[Difference]:
    """Recalculate a claim's published figures, and return those that differ from the tariff's.

    `revise` changes the estate first, so that a caller can try other settings.
    """
    entry = claim.entry
    estate = revise(_estate_of(supplier, entry))
    prices = month_prices(supplier, estate, _plan_of(estate, entry), claim.month)
    computed, tier = _recompute(prices, entry)
    differences = [
        Difference(entry.place, name, stated, computed.get(name))
        for name, stated in entry.figures.items()
        if not _same(stated, computed.get(name))
    ]
    if entry.tier is not None and entry.tier != tier:
        differences.append(Difference(entry.place, N_("tier"), entry.tier, tier))
    return differences


def _recompute(prices: Prices, entry: Published) -> tuple[Figures, str | None]:
    previous = None
    if "difference" in entry.figures or "adjustment_change" in entry.figures:
        previous = prices.last_month()
    figures = month_figures(prices) | {"adjustment_change": adjustment_change(prices, previous)}
    figures["tax_rate"] = prices.tax_rate
    names = [tier.name for tier in prices.table.tiers]
    if entry.tier is not None and entry.tier not in names:
        raise LpgError(
            _(
                "There is no tier {tier}. The tiers: {names}.",
                tier=quote(entry.tier),
                names=listing(names),
            )
        )
    if entry.usage is not None:
        bill = price_bill(prices, entry.usage)
        figures |= tier_figures(prices, names.index(bill.tier.name)) | bill_figures(bill)
        if previous:
            figures["difference"] = bill.total - price_bill(previous, entry.usage).total
        return figures, bill.tier.name
    one_tier = tier_figures(prices, names.index(entry.tier or names[0]))
    if entry.tier is None and len(names) > 1 and one_tier.keys() & entry.figures.keys():
        raise LpgError(_("{key} is missing. Add it here.", key="tier"))
    figures |= one_tier
    return figures, entry.tier


def _same(stated: Fraction, computed: Fraction | int | None) -> bool:
    if computed is None:
        return False
    return stated == computed or stated == as_shown(Fraction(computed))


def _estate_of(supplier: Supplier, entry: Published) -> Estate:
    if entry.estate not in supplier.estates:
        raise UnknownEstateId(entry.estate, list(supplier.estates))
    return supplier.estates[entry.estate]


def _plan_of(estate: Estate, entry: Published) -> str:
    plan = entry.plan or estate.default_plan
    if plan not in estate.plans:
        raise UnknownPlan(estate, plan)
    return plan
