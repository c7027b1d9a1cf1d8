"""Usage from meter readings (指針). Readings and usage are whole tenths of a cubic metre."""

from fractions import Fraction
from typing import NamedTuple

from lpgtariff import faults
from lpgtariff.calc.numbers import decimal_text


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
                reading = cubic_metres(max(start, end))
                raise faults.ReadingPastMeter(reading, self.rollover_digits)
            return (end - start) % full_turn
        if end < start:
            raise faults.FallingReading(cubic_metres(start), cubic_metres(end))
        return end - start


def cubic_metres(tenths: int) -> Fraction:
    return Fraction(tenths, 10)


def tenths_text(tenths: int) -> str:
    return decimal_text(cubic_metres(tenths), 1)
