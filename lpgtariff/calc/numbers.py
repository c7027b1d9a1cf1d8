"""Helpers for exact fractions: writing them as decimal text, and adding them up."""

from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache

from lpgtariff.errors import LpgError
from lpgtariff.i18n import _

ZERO = Fraction(0)
TENTH = Fraction(1, 10)

_CUT_PLACES = 10
_LONGEST_ENDING = 10**40  # a decimal that ends later than this is treated as endless


def decimal_text(value: Fraction | int, places: int = 0, *, grouped: bool = False) -> str:
    """The value as exact decimal text with at least `places` decimals; `grouped` adds commas.

    A decimal that never ends, such as 2/3, is cut at ten places.
    """
    return _ratio_text(*value.as_integer_ratio(), places, grouped)


@lru_cache(maxsize=4096)  # fees repeat from bill to bill
def _ratio_text(numerator: int, denominator: int, places: int, grouped: bool) -> str:
    places = _places_needed(denominator, places)
    digits = abs(numerator) * 10**places // denominator
    text = str(digits).zfill(places + 1)
    whole = text[: len(text) - places]
    sign = "-" if numerator < 0 and digits else ""
    if grouped:
        whole = f"{int(whole):,}"
    return f"{sign}{whole}.{text[-places:]}" if places else sign + whole


def _places_needed(denominator: int, places: int) -> int:
    if _LONGEST_ENDING % denominator:
        return _CUT_PLACES
    while 10**places % denominator:
        places += 1
    return places


@lru_cache(maxsize=4096)
def exactly(whole: int) -> Fraction:
    """The integer as a `Fraction`. It is cached, because making a `Fraction` is slow."""
    return Fraction(whole)


def as_shown(value: Fraction) -> Fraction:
    """The value as `decimal_text` shows it: cut at ten places if its decimal never ends."""
    return Fraction(decimal_text(value))


def add_up(parts: Iterable[Fraction]) -> Fraction:
    """The sum of the fractions. It skips zeros, since adding fractions is slow."""
    total = ZERO
    for part in parts:
        if part is not ZERO and part:
            total = part if total is ZERO else total + part
    return total


def require_sum(lines: Iterable[Fraction | int], total: int) -> None:
    """Raise LpgError unless the lines add up to `total`, so that a wrong page is never shown."""
    if (found := sum(lines)) != total:
        raise LpgError(
            _(
                "The lines add up to {found}, and not to {total}. This is a fault in the program. "
                "Please report it.",
                found=decimal_text(found),
                total=total,
            )
        )
