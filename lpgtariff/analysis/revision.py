"""Comparing a revised price table with the table that it replaces, for a customer notice."""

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
    """A range of usage that is within one tier of each table, with its old and new prices."""

    lower: Fraction | None
    upper: Fraction | None
    base_fee: Pair
    unit_price: Pair


class ComparedAt(Enum):
    """The basis on which a revision's old and new unit prices are compared."""

    ONE_INDEX = auto()  # both are adjusted from the same index
    ONE_ADJUSTMENT = auto()  # the standard prices are equal, so both take the month's adjustment
    OWN_MONTHS = auto()  # each has the fixed or announced prices of its own month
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
        """The first month in which the revision changes a bill.

        For a seasonal plan, that is the first month from the new table's start that is in either
        table's season, since dropping a month from the season changes its bills too.
        """
        table = self.new.table
        return min(table.first_month, self.old.table._replace(start=table.start).first_month)

    @property
    def reasons(self) -> list[str]:
        """The distinct reasons given for the revision, oldest first.

        They include those of any tables between the old and the new that never came into season.
        """
        old, new = self.old.table, self.new.table
        tables = [each for each in self.new.estate.tables if each.plan == new.plan]
        since = [each for each in tables if old.start < each.start <= new.start]
        reasons = (each.reason for each in sorted(since, key=lambda table: table.start))
        return list(dict.fromkeys(filter(None, reasons)))

    @property
    def shows_direction(self) -> bool:
        """Whether the compared unit prices reliably show if customers will pay more or less.

        They do not if only the fees are known. Nor do unadjusted standard prices, unless both
        tables have the same adjustment rule, since a revision often moves its base price too.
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
        """A copy of the revision whose old prices are those that were actually billed last month.

        The revision is returned unchanged if last month has no prices, or if the new month's index
        or adjustment is not known yet.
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
        """The old and new totals for a usage, without the month's discount.

        That discount is left out because it would hide the effect of the revision.
        """
        terms = Terms(month_discount=False)
        return Pair(*(price_bill(each, usage, terms).total for each in (self.old, self.new)))


def revision_of(prices: Prices) -> Revision | None:
    """Compare the table of `prices` with the table that it replaces in that month.

    None if no table is replaced then. The best available basis in `ComparedAt` is used.
    """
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
    """Yield the revisions that start in the month of `tables`, for plans then out of season.

    With `all_plans`, every public plan of those estates counts; otherwise, only the plan asked for.
    """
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
        with suppress(NoPrice):  # the index lacks an input, or a table has no adjustment rule
            old = _at_index(prices, replaced, prices.month.shift(-1), index_values)
            new = _at_index(prices, prices.table, prices.month, index_values)
            if old.are_adjusted or new.are_adjusted:
                return Revision(old, new, ComparedAt.ONE_INDEX, index_month)
    return None


def _at_one_adjustment(prices: Prices, replaced: PriceTable) -> Revision | None:
    """Compare both tables at this month's adjustment, or return None if it does not fit both.

    Otherwise a move of the adjustment would look like part of the revision. It fits both if it was
    announced and the standard prices stay, or if only the way to the average price has changed.
    """
    prices_stay = replaced.standard_prices == prices.table.standard_prices
    if prices.adjustment.stated:
        fits = prices_stay and _share_adjustment(replaced.rules, prices.rules)
    else:
        fits = prices.are_adjusted and _adjust_alike(replaced.rules, prices.rules)
    if prices.stated or not fits or not _has_standard_prices(replaced):
        return None
    last_month, amount = prices.month.shift(-1), prices.adjustment.amount
    before = table_prices(prices.supplier, prices.estate, replaced, last_month, None, amount)
    return Revision(before, prices, ComparedAt.ONE_ADJUSTMENT)


def _as_billed(prices: Prices, replaced: PriceTable) -> Revision | None:
    """Compare the new prices with the replaced table's latest prices on file, or return None.

    If the new month's adjustment is not known yet, the new table borrows that of the old prices.
    None means that there are no old prices, or that their adjustment cannot be borrowed.
    """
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
    """The table's standard prices in the month, with no adjustment.

    A tier with no standard price gets 0, so that the table's fees can still be shown.
    """
    tiers = tuple(each._replace(standard_price=each.standard_price or ZERO) for each in table.tiers)
    filled = standard_prices(prices.supplier, prices.estate, table._replace(tiers=tiers), month)
    return replace(filled, table=table)


def _has_standard_prices(table: PriceTable) -> bool:
    return None not in table.standard_prices


def _indexes_to_compare_at(prices: Prices) -> Iterator[tuple[Month | None, Inputs]]:
    """Yield each (month, index values) at which the old and new tables could be compared.

    If the prices have their own index, only that is yielded, with None for the month. Otherwise the
    earlier indexes on file are, newest first. Stated prices or a stated adjustment yield nothing.
    """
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
    """Whether one adjustment would suit both sets of rules: they have the same rule, or none."""
    return not (old.adjustment or new.adjustment) or _adjust_alike(old, new)


def _adjust_alike(old: Rules, new: Rules) -> bool:
    if old.adjustment is None or new.adjustment is None:
        return False
    return old.adjustment.as_written() == new.adjustment.as_written()


def awaits_adjustment(prices: Prices) -> bool:
    """Whether these prices still lack the month's adjustment, which their table needs."""
    return not prices.are_adjusted and not has_fixed_prices(prices.supplier, prices.rules)


def revised_standard_prices(
    supplier: Supplier, estate: Estate, plan: str, month: Month
) -> Prices | None:
    """The unadjusted prices of the plan's table, if it replaces another table in this month.

    None if it does not, or if it has no standard prices.
    """
    table = estate.table_in_force(plan, month)
    if not (table and _replaced(estate, table, month) and _has_standard_prices(table)):
        return None
    return standard_prices(supplier, estate, table, month)


def _replaced(estate: Estate, table: PriceTable, month: Month) -> PriceTable | None:
    """The table that `table` replaces, if `month` is when to announce that, or else None.

    A table is announced in the month that it starts. If that is out of season, it is announced
    again in the month that it first applies.
    """
    if month not in (table.start, table.first_month):
        return None
    replaced = estate.table_before(table)
    # Skip tables that never came into season, since they billed nobody. The plan's first table is
    # kept, because it stands for the prices from before the files begin.
    while replaced and replaced.first_month >= table.start:
        if (earlier := estate.table_before(replaced)) is None:
            break
        replaced = earlier
    return replaced


def _tier_at(prices: Prices, usage: Fraction | None) -> tuple[Fraction, Fraction]:
    """The base fee and unit price, with tax, of the tier for `usage`. None means the top tier."""
    at = next(
        position
        for position, limit in enumerate(prices.table.limits)
        if limit is None or (usage is not None and usage <= limit)
    )
    return prices.with_tax(prices.table.tiers[at].base_fee), prices.with_tax(prices.unit_prices[at])
