"""Consumption tax (消費税) by reading month."""

from fractions import Fraction
from functools import lru_cache

from lpgtariff.calc import faults
from lpgtariff.calc.months import Month

# The month in which each rate became law. Existing customers pay it from the month after.
RATE_CHANGES = {
    Month(1997, 4): Fraction(5, 100),
    Month(2014, 4): Fraction(8, 100),
    Month(2019, 10): Fraction(10, 100),
}


def statutory_rate(month: Month, *, opened_in_month: bool = False) -> Fraction:
    for change in reversed(RATE_CHANGES):
        if month > change or (month == change and opened_in_month):
            return RATE_CHANGES[change]
    raise faults.NoTaxRate(month)


def tax_factor(rate: Fraction) -> Fraction:
    """1 + `rate`. It is cached, because every bill needs it and adding fractions is slow."""
    return _factor(*rate.as_integer_ratio())


@lru_cache(maxsize=64)
def _factor(numerator: int, denominator: int) -> Fraction:
    return 1 + Fraction(numerator, denominator)
