"""A typical household's bill compared with last month's, and the past year's prices."""

from fractions import Fraction
from typing import NamedTuple

from lpgtariff.calc.bill import price_bill
from lpgtariff.calc.prices import Prices

HOUSEHOLD_USAGE = Fraction(10)


class LastMonth(NamedTuple):
    """Last month's prices, the total that they give for the same usage, and the change since."""

    prices: Prices
    total: int
    difference: int  # this month's total less last month's


def household_bill(prices: Prices, usage: Fraction) -> tuple[int, LastMonth | None]:
    total = price_bill(prices, usage).total
    previous = prices.last_month()
    if previous is None:
        return total, None
    before = price_bill(previous, usage).total
    return total, LastMonth(previous, before, total - before)


def last_twelve_months(prices: Prices) -> list[Prices]:
    """The plan's prices for the twelve months that end with `prices.month`, oldest first.

    A month is left out if it has no prices, or if another plan applies in it.
    """
    earlier = (prices.in_month(prices.month.shift(offset)) for offset in range(-11, 0))
    return [*(past for past in earlier if past and past.table.plan == prices.table.plan), prices]
