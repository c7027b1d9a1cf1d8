"""A revision of a price table: the old prices and the new, range by range."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from enum import Enum, auto
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from lpgtariff.calc.bill import Terms, price_bill
from lpgtariff.calc.carried import with_carried_inputs
from lpgtariff.calc.faults import NoPrice
from lpgtariff.calc.formula import Inputs
from lpgtariff.calc.model import Estate, PriceTable, Rules, Supplier
from lpgtariff.calc.months import Month
from lpgtariff.calc.numbers import ZERO
from lpgtariff.calc.prices import Prices, standard_prices, table_prices
from lpgtariff.calc.schedule import has_fixed_prices, priced_months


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


class ComparedAt(Enum):
    """What makes the prices of the two tables comparable."""

    ONE_INDEX = auto()  # both are adjusted from the same index
    ONE_ADJUSTMENT = auto()  # the standard prices stay, so both take the month's adjustment
    OWN_MONTHS = auto()  # each is as its own month has it, being fixed or announced
    STANDARD_PRICES = auto()  # both are before an adjustment that cannot be known
    FEES_ONLY = auto()  # the unit prices are stated month by month, and are not on file


class Revision(NamedTuple):
    """The prices of a table in its first month, and those of the table that it replaces."""

    old: Prices
    new: Prices
    compared_at: ComparedAt
    borrowed_from: Month | None = None  # the earlier month whose index or adjustment `new` has

    @property
    def first_month(self) -> Month:
        """The first in which it changes a bill. That may be by taking it out of the season."""
        table = self.new.table
        return min(table.first_month, self.old.table._replace(start=table.start).first_month)

    @property
    def reasons(self) -> list[str]:
        """The new table's reason, after those of any revisions that never came into season."""
        old, new = self.old.table, self.new.table
        tables = [each for each in self.new.estate.tables if each.plan == new.plan]
        since = [each for each in tables if old.start < each.start <= new.start]
        reasons = (each.reason for each in sorted(since, key=lambda table: table.start))
        return list(dict.fromkeys(filter(None, reasons)))

    @property
    def shows_direction(self) -> bool:
        """Whether the difference of the unit prices is that of the prices that will be paid.

        A revision often moves the base price too, and then the standard prices tell nothing.
        """
        if self.compared_at is ComparedAt.STANDARD_PRICES:
            return _adjust_alike(self.old.rules, self.new.rules)
        return self.compared_at is not ComparedAt.FEES_ONLY

    @property
    def may_rise(self) -> bool:
        pairs = [pair for band in self.bands() for pair in (band.base_fee, band.unit_price)]
        rises = any(pair.change > 0 for pair in (*pairs, self.equipment_fee()))
        return rises or self._eases_cap or not self.shows_direction

    @property
    def _eases_cap(self) -> bool:
        old, new = self.old.rules.adjustment, self.new.rules.adjustment
        if not (old and new and old.cap) or old.base_price != new.base_price:
            return False
        return new.cap is None or new.cap > old.cap

    def against_last_month(self) -> "Revision":
        """The same comparison, with the prices that were billed last month as the old ones.

        It is this comparison itself if the notice is made ahead of the month's figures.
        """
        is_ahead = self.borrowed_from or awaits_adjustment(self.new)
        billed = None if is_ahead else self.new.last_month()
        return self._replace(old=billed) if billed else self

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
    """The revision that the notice of these prices announces, if there is one."""
    replaced = _replaced(prices.estate, prices.table, prices.month)
    if replaced is None:
        return None
    return (
        _at_one_index(prices, replaced)
        or _at_one_adjustment(prices, replaced)
        or _as_billed(prices, replaced)
        or _before_adjustment(prices, replaced)
    )


def revisions_out_of_season(tables: Sequence[Prices], *, all_plans: bool) -> Iterator[Revision]:
    """Those that are made in the tables' month, to plans that do not apply in it."""
    for prices in {each.estate.id: each for each in tables}.values():
        supplier, estate, month = prices.supplier, prices.estate, prices.month
        for table in estate.tables:
            is_wanted = not table.private if all_plans else table.plan == prices.plan_asked
            is_coming = table.start == month and not table.in_season(month)
            if not (is_wanted and is_coming) or any(table is each.table for each in tables):
                continue
            try:
                coming = table_prices(supplier, estate, table, month, *(prices.trial or ()))
            except NoPrice:
                coming = _unadjusted(prices, table, month)
            yield from filter(None, [revision_of(coming)])


def _at_one_index(prices: Prices, replaced: PriceTable) -> Revision | None:
    for index_month, index_values in _indexes_to_compare_at(prices):
        with suppress(NoPrice):  # it lacks an input, or a table has no rule to use it by
            old = _at_index(prices, replaced, prices.month.shift(-1), index_values)
            new = _at_index(prices, prices.table, prices.month, index_values)
            if old.are_adjusted or new.are_adjusted:
                return Revision(old, new, ComparedAt.ONE_INDEX, index_month)
    return None


def _at_one_adjustment(prices: Prices, replaced: PriceTable) -> Revision | None:
    """Where only the fees are revised, a move of the adjustment must not pass for part of that."""
    prices_stay = replaced.standard_prices == prices.table.standard_prices
    is_announced = prices.adjustment.stated and not prices.stated
    if not (prices_stay and is_announced and _share_adjustment(replaced.rules, prices.rules)):
        return None
    last_month, amount = prices.month.shift(-1), prices.adjustment.amount
    before = table_prices(prices.supplier, prices.estate, replaced, last_month, None, amount)
    return Revision(before, prices, ComparedAt.ONE_ADJUSTMENT)


def _as_billed(prices: Prices, replaced: PriceTable) -> Revision | None:
    """Against the latest prices on file. New ones that await an adjustment take the latest."""
    old = _latest_prices(prices, replaced)
    if old is None:
        return None
    if not awaits_adjustment(prices):
        return Revision(old, prices, ComparedAt.OWN_MONTHS)
    if old.adjustment_in_prices is None or not _share_adjustment(old.rules, prices.rules):
        return None
    with suppress(NoPrice):  # the new table has no standard prices
        new = table_prices(
            prices.supplier, prices.estate, prices.table, prices.month, None, old.adjustment.amount
        )
        return Revision(old, new, ComparedAt.OWN_MONTHS, old.month)
    return None


def _latest_prices(prices: Prices, table: PriceTable) -> Prices | None:
    start = prices.table.start
    months = {start.shift(-1), *priced_months(prices.supplier, table.rules)}
    for month in sorted(months, reverse=True):
        if table.start <= month < start:
            billed = prices.in_month(month, NoPrice)
            if billed and billed.table is table:
                return billed
    return None


def _before_adjustment(prices: Prices, replaced: PriceTable) -> Revision:
    old = _unadjusted(prices, replaced, prices.month.shift(-1))
    new = _unadjusted(prices, prices.table, prices.month)
    if not (_has_standard_prices(replaced) and _has_standard_prices(prices.table)):
        return Revision(old, new, ComparedAt.FEES_ONLY)
    is_fixed = not (awaits_adjustment(old) or awaits_adjustment(new))
    return Revision(old, new, ComparedAt.OWN_MONTHS if is_fixed else ComparedAt.STANDARD_PRICES)


def _unadjusted(prices: Prices, table: PriceTable, month: Month) -> Prices:
    """A table with no standard prices gets 0 for them, and only its fees are then shown."""
    tiers = tuple(each._replace(standard_price=each.standard_price or ZERO) for each in table.tiers)
    filled = standard_prices(prices.supplier, prices.estate, table._replace(tiers=tiers), month)
    return replace(filled, table=table)


def _has_standard_prices(table: PriceTable) -> bool:
    return None not in table.standard_prices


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
            given = files[month].index_values
            yield month, with_carried_inputs(prices.supplier, prices.rules, month, given)


def _at_index(prices: Prices, table: PriceTable, month: Month, index_values: Inputs) -> Prices:
    if has_fixed_prices(prices.supplier, table.rules):
        return standard_prices(prices.supplier, prices.estate, table, month)
    return table_prices(prices.supplier, prices.estate, table, month, index_values)


def _share_adjustment(old: Rules, new: Rules) -> bool:
    """Whether an amount that is announced for one table would hold for the other."""
    return not (old.adjustment or new.adjustment) or _adjust_alike(old, new)


def _adjust_alike(old: Rules, new: Rules) -> bool:
    if old.adjustment is None or new.adjustment is None:
        return False
    return old.adjustment.as_written() == new.adjustment.as_written()


def awaits_adjustment(prices: Prices) -> bool:
    """Whether these are the standard prices of a table whose prices move."""
    return not prices.are_adjusted and not has_fixed_prices(prices.supplier, prices.rules)


def revised_standard_prices(
    supplier: Supplier, estate: Estate, plan: str, month: Month
) -> Prices | None:
    """The standard prices of a table that replaces another in this month."""
    table = estate.table_in_force(plan, month)
    if not (table and _replaced(estate, table, month) and _has_standard_prices(table)):
        return None
    return standard_prices(supplier, estate, table, month)


def _replaced(estate: Estate, table: PriceTable, month: Month) -> PriceTable | None:
    """A table that starts out of season is announced then, and again when it first applies."""
    if month not in (table.start, table.first_month):
        return None
    replaced = estate.table_before(table)
    # Nobody was billed by a table that never came into season, unless it is the plan's first:
    # that one stands for the prices from before the files begin.
    while replaced and replaced.first_month >= table.start:
        if (earlier := estate.table_before(replaced)) is None:
            break
        replaced = earlier
    return replaced


def _tier_at(prices: Prices, usage: Fraction | None) -> tuple[Fraction, Fraction]:
    """The base fee and the unit price, with tax, at a usage; for None, above every limit."""
    at = next(
        position
        for position, limit in enumerate(prices.table.limits)
        if limit is None or (usage is not None and usage <= limit)
    )
    return prices.with_tax(prices.table.tiers[at].base_fee), prices.with_tax(prices.unit_prices[at])
