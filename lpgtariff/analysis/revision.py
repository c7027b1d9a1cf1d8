"""A revision of a price table: the old prices and the new, range by range."""

from collections.abc import Iterator
from contextlib import suppress
from enum import Enum, auto
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from lpgtariff.calc.bill import Terms, price_bill
from lpgtariff.calc.faults import NoPrice
from lpgtariff.calc.formula import Inputs
from lpgtariff.calc.model import Estate, Rules, Supplier, Table
from lpgtariff.calc.months import Month
from lpgtariff.calc.prices import Prices, standard_prices, table_prices
from lpgtariff.calc.schedule import has_fixed_prices


class Pair(NamedTuple):
    """An amount with tax, before a revision and after it."""

    old: Fraction | int
    new: Fraction | int

    @property
    def change(self) -> Fraction | int:
        return self.new - self.old


class Band(NamedTuple):
    """A range of usage in which neither table changes tier."""

    lower: Fraction | None
    upper: Fraction | None
    base_fee: Pair
    unit_price: Pair


class Basis(Enum):
    """What makes the prices of the two tables comparable."""

    ONE_INDEX = auto()  # both are adjusted from the same index
    AS_BILLED = auto()  # each is as its own month has it, being fixed or announced
    STANDARD = auto()  # both are before an adjustment that cannot be known


class Revision(NamedTuple):
    """The prices of a table in its first month, and those of the table that it replaces."""

    old: Prices
    new: Prices
    basis: Basis
    index_month: Month | None = None  # where the index is an earlier month's

    @property
    def shows_direction(self) -> bool:
        """Whether the difference of the unit prices is that of the prices that will be paid.

        A revision often moves the base price too, and then the standard prices tell nothing.
        """
        return self.basis is not Basis.STANDARD or _adjust_alike(self.old.rules, self.new.rules)

    @property
    def may_rise(self) -> bool:
        pairs = [pair for band in self.bands() for pair in (band.base_fee, band.unit_price)]
        return not self.shows_direction or any(
            pair.change > 0 for pair in (*pairs, self.equipment_fee())
        )

    def since_last_month(self) -> "Revision | None":
        """The same against the prices that were billed, where the month has its own index."""
        is_own_index = self.basis is Basis.ONE_INDEX and self.index_month is None
        billed = self.new.last_month() if is_own_index else None
        return self._replace(old=billed) if billed else None

    def bands(self) -> list[Band]:
        limits = sorted({*filter(None, self.old.table.limits + self.new.table.limits)})
        bands = []
        for lower, upper in pairwise([None, *limits, None]):
            fees, prices = zip(
                *(_tier_at(each, upper) for each in (self.old, self.new)), strict=True
            )
            bands.append(Band(lower, upper, Pair(*fees), Pair(*prices)))
        return bands

    def equipment_fee(self) -> Pair:
        return Pair(*(each.with_tax(each.table.equipment_fee) for each in (self.old, self.new)))

    def bill(self, usage: Fraction) -> Pair:
        """A household's bill without the month's discount, which would hide the revision."""
        terms = Terms(month_discount=False)
        return Pair(*(price_bill(each, usage, terms).total for each in (self.old, self.new)))


def revision_of(prices: Prices) -> Revision | None:
    """The revision that takes effect with these prices, if there is one."""
    supplier, estate, last_month = prices.supplier, prices.estate, prices.month.shift(-1)
    replaced = _replaced(estate, prices.table.plan, prices.month)
    if replaced is None:
        return None
    for index_month, index_values in _indexes_to_compare_at(prices):
        with suppress(NoPrice):  # it lacks an input, or a table has no rule to use it by
            old = _at_index(prices, replaced, last_month, index_values)
            new = _at_index(prices, prices.table, prices.month, index_values)
            if old.are_adjusted or new.are_adjusted:
                return Revision(old, new, Basis.ONE_INDEX, index_month)
    billed = None if awaits_adjustment(prices) else prices.last_month()
    if billed and billed.table is replaced:
        return Revision(billed, prices, Basis.AS_BILLED)
    try:
        old = standard_prices(supplier, estate, replaced, last_month)
        new = standard_prices(supplier, estate, prices.table, prices.month)
    except NoPrice:  # a table whose prices are only ever stated month by month
        return None
    is_fixed = not (awaits_adjustment(old) or awaits_adjustment(new))
    return Revision(old, new, Basis.AS_BILLED if is_fixed else Basis.STANDARD)


def _indexes_to_compare_at(prices: Prices) -> Iterator[tuple[Month | None, Inputs]]:
    """The month's own index, given or on file. Where it has none, the earlier ones on file."""
    if prices.stated or prices.adjustment.stated:
        return  # no index gives these prices
    if prices.are_adjusted:
        yield None, prices.adjustment.index_values
        return
    files = prices.supplier.months
    for month in reversed([*files]):
        if month < prices.month and files[month].index_values:
            yield month, files[month].index_values


def _at_index(prices: Prices, table: Table, month: Month, index_values: Inputs) -> Prices:
    if has_fixed_prices(prices.supplier, table.rules):
        return standard_prices(prices.supplier, prices.estate, table, month)
    return table_prices(prices.supplier, prices.estate, table, month, index_values)


def _adjust_alike(old: Rules, new: Rules) -> bool:
    if old.adjustment is None or new.adjustment is None:
        return False
    same_rate = old.adjustment.rate.text == new.adjustment.rate.text
    return same_rate and old.adjustment._replace(rate=new.adjustment.rate) == new.adjustment


def is_revised(prices: Prices) -> bool:
    """Whether the prices' table replaces another in their month."""
    return _replaced(prices.estate, prices.table.plan, prices.month) is not None


def awaits_adjustment(prices: Prices) -> bool:
    """Whether these are the standard prices of a table whose prices move."""
    return not prices.are_adjusted and not has_fixed_prices(prices.supplier, prices.rules)


def revised_standard_prices(
    supplier: Supplier, estate: Estate, plan: str, month: Month
) -> Prices | None:
    """The standard prices of a table that replaces another in this month."""
    table = estate.table_in_force(plan, month)
    if table is None or _replaced(estate, plan, month) is None:
        return None
    if any(tier.standard_price is None for tier in table.tiers):
        return None
    return standard_prices(supplier, estate, table, month)


def _replaced(estate: Estate, plan: str, month: Month) -> Table | None:
    before = estate.table_in_force(plan, month.shift(-1))
    return None if before is estate.table_in_force(plan, month) else before


def _tier_at(prices: Prices, usage: Fraction | None) -> tuple[Fraction, Fraction]:
    """The base fee and the unit price, with tax, at a usage; for None, above every limit."""
    at = next(
        position
        for position, limit in enumerate(prices.table.limits)
        if limit is None or (usage is not None and usage <= limit)
    )
    return prices.with_tax(prices.table.tiers[at].base_fee), prices.with_tax(prices.unit_prices[at])
