"""Usage from meter readings (指針). Readings and usage are whole tenths of a cubic metre."""

from fractions import Fraction
from typing import NamedTuple

from lpgtariff.calc.numbers import decimal_text
from lpgtariff.errors import LpgError
from lpgtariff.i18n import _


class Readings(NamedTuple):
    previous: int
    current: int
    exchange: tuple[int, int] | None = None  # the old meter's last reading, the new one's first
    rollover_digits: int | None = None

    def usage(self) -> int:
        if self.exchange is None:
            return self._advance(self.previous, self.current)
        old_final, new_initial = self.exchange
        return self._advance(self.previous, old_final) + self._advance(new_initial, self.current)

    def _advance(self, start: int, end: int) -> int:
        if self.rollover_digits is not None:
            full_turn: int = 10 ** (self.rollover_digits + 1)
            if max(start, end) >= full_turn:
                raise LpgError(
                    _(
                        "A meter of {digits} digits cannot read {reading}. "
                        "Count the digits before the decimal point.",
                        digits=self.rollover_digits,
                        reading=tenths_text(max(start, end)),
                    )
                )
            return (end - start) % full_turn
        if end < start:
            raise LpgError(
                _(
                    "The reading falls from {start} to {end}. Correct it, or state a rollover "
                    "(--rollover DIGITS) or an exchange (--old-final, --new-initial). "
                    "In a file, these are columns of the same names.",
                    start=tenths_text(start),
                    end=tenths_text(end),
                )
            )
        return end - start


def cubic_metres(tenths: int) -> Fraction:
    return Fraction(tenths, 10)


def tenths_text(tenths: int) -> str:
    return decimal_text(cubic_metres(tenths), 1)
