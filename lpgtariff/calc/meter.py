"""Usage from meter readings (指針). Readings and usage are whole tenths of a cubic metre."""

from fractions import Fraction
from functools import lru_cache

from lpgtariff.calc import faults
from lpgtariff.calc.numbers import decimal_text


def advance(start: int, end: int, digits: int | None = None) -> int:
    """The usage between two meter readings, all in tenths of a m3. A falling reading is refused.

    With `digits`, the number of digits before the decimal point, the dial may roll over to zero:
    on 4 digits, 9995.0 to 5.0 is 10.0.
    """
    if digits is not None:
        full_turn: int = 10 ** (digits + 1)
        if end >= full_turn or start >= full_turn + full_turn // 10:
            raise faults.ReadingPastMeter(cubic_metres(max(start, end)), digits)
        if start < full_turn:
            return (end - start) % full_turn
        start -= full_turn  # an estimated reading went past the dial's highest value
    if end < start:
        raise faults.FallingReading(cubic_metres(start), cubic_metres(end))
    return end - start


@lru_cache(maxsize=4096)
def cubic_metres(tenths: int) -> Fraction:
    return Fraction(tenths, 10)


@lru_cache(maxsize=4096)
def tenths_text(tenths: int) -> str:
    return decimal_text(cubic_metres(tenths), 1)
