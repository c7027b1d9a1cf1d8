"""A household's bill, beside last month's."""

from fractions import Fraction
from typing import NamedTuple

from lpgtariff.calc.bill import price_bill
from lpgtariff.calc.prices import Prices

HOUSEHOLD_USAGE = Fraction(10)


class LastMonth(NamedTuple):
    """The same usage, billed at last month's prices."""

    prices: Prices
    total: int
    difference: int  # from it to this month


def household_bill(prices: Prices, usage: Fraction) -> tuple[int, LastMonth | None]:
    total = price_bill(prices, usage).total
    previous = prices.last_month()
    if previous is None:
        return total, None
    before = price_bill(previous, usage).total
    return total, LastMonth(previous, before, total - before)


def last_twelve_months(prices: Prices) -> list[Prices]:
    """The same plan's prices as far as they are on file, in order, up to these."""
    earlier = (prices.in_month(prices.month.shift(offset)) for offset in range(-11, 0))
    return [*(past for past in earlier if past and past.table.plan == prices.table.plan), prices]
