"""Finding the tiers whose prices no published figure confirms.

A published figure is the only thing that can reveal a mistyped base price.
"""

from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction
from typing import NamedTuple

from lpgtariff.calc.bill import Terms, price_bill
from lpgtariff.calc.model import Estate, PriceTable, Published, Supplier
from lpgtariff.calc.months import Month
from lpgtariff.calc.numbers import TENTH, ZERO
from lpgtariff.calc.prices import Prices, month_prices
from lpgtariff.calc.schedule import default_month
from lpgtariff.errors import LpgError

_CHARGES = {"usage_fee", "net", "tax", "total", "amount_due", "tax_due", "difference"}
_UNIT_PRICES = {"unit_price", "unit_price_with_tax"}


class Unconfirmed(NamedTuple):
    """A table's latest prices, and the indexes of the tiers that no published figure confirms."""

    prices: Prices
    positions: list[int]

    def usages_to_publish(self) -> list[Fraction]:
        """The usages at which a published bill would confirm each unconfirmed tier.

        A graduated table needs only the highest, since that bill uses all the lower tiers too.
        """
        limits = [limit for limit in self.prices.table.limits if limit is not None]
        limits.append(max(limits, default=ZERO) + 10)
        wanted = self.positions[-1:] if self.prices.rules.graduated else self.positions
        return [limits[position] // TENTH * TENTH for position in wanted]


def unconfirmed_tables(supplier: Supplier) -> Iterator[Unconfirmed]:
    """Yield each current or future table with a tier that no published figure confirms."""
    for estate in supplier.estates.values():
        for table in estate.tables:
            now = max(default_month(supplier, estate, table.plan), table.start)
            if estate.table_in_force(table.plan, now) is table:
                yield from _unconfirmed(supplier, estate, table, now)


def _unconfirmed(
    supplier: Supplier, estate: Estate, table: PriceTable, now: Month
) -> Iterator[Unconfirmed]:
    # Out of season, the table's latest month is some months back, or else its first is to come.
    months = [*(now.shift(-back) for back in range(12)), table.first_month]
    latest = next(
        filter(None, (_prices_by(supplier, estate, table, each) for each in months)), None
    )
    reached: set[int] = set()
    for month, file in supplier.months.items():
        for entry in file.published:
            is_own = (entry.estate, entry.plan or estate.default_plan) == (estate.id, table.plan)
            if is_own and (prices := _prices_by(supplier, estate, table, month)):
                reached.update(_tiers_reached(prices, entry))
    if latest and (positions := [at for at in range(len(table.tiers)) if at not in reached]):
        yield Unconfirmed(latest, positions)


def _prices_by(
    supplier: Supplier, estate: Estate, table: PriceTable, month: Month
) -> Prices | None:
    """The prices of the table's plan in the month, or None unless this table gives them."""
    with suppress(LpgError):
        prices = month_prices(supplier, estate, table.plan, month)
        return prices if prices.table is table else None
    return None


def _tiers_reached(prices: Prices, entry: Published) -> list[int]:
    """The indexes of the tiers whose unit prices affect a published entry's figures."""
    names = [tier.name for tier in prices.table.tiers]
    reached = [entry.tier or names[0]]
    if entry.usage is not None:
        blocks = price_bill(prices, entry.usage, Terms(month_discount=False)).blocks
        reached = [block.tier for block in blocks if block.usage]
    if _CHARGES.isdisjoint(entry.figures):
        reached = reached[-1:] if _UNIT_PRICES.intersection(entry.figures) else []
    return [at for at, name in enumerate(names) if name in reached]
