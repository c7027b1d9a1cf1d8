"""Exact numbers as decimal text."""

from fractions import Fraction

ZERO = Fraction(0)
TENTH = Fraction(1, 10)

_CUT_PLACES = 10
_LONGEST_ENDING = 10**40  # a decimal that ends later than this is treated as endless


def decimal_text(value: Fraction | int, places: int = 0, *, grouped: bool = False) -> str:
    """The value with at least `places` decimals: exact, or cut at ten where it does not end."""
    if _LONGEST_ENDING % value.denominator:
        places = _CUT_PLACES
    else:
        while 10**places % value.denominator:
            places += 1
    digits = abs(value.numerator) * 10**places // value.denominator
    whole, decimals = divmod(digits, 10**places)
    sign = "-" if value.numerator < 0 and digits else ""
    text = f"{sign}{whole:,}" if grouped else f"{sign}{whole}"
    return f"{text}.{decimals:0{places}}" if places else text


def as_shown(value: Fraction) -> Fraction:
    """The value that `decimal_text` shows."""
    return Fraction(decimal_text(value))
