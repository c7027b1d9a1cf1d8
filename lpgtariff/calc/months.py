"""Meter-reading months (検針月)."""

from collections.abc import Iterable
from datetime import date
from typing import NamedTuple


class Month(NamedTuple):
    """A month of a year. Months compare in the order of time."""

    year: int
    number: int

    @classmethod
    def of(cls, day: date) -> "Month":
        return cls(day.year, day.month)

    @classmethod
    def today(cls) -> "Month":
        return cls.of(date.today())

    def shift(self, months: int) -> "Month":
        year, offset = divmod(self.year * 12 + self.number - 1 + months, 12)
        return Month(year, offset + 1)

    def since(self, other: "Month") -> int:
        return (self.year - other.year) * 12 + self.number - other.number

    @property
    def first_day(self) -> date:
        return date(self.year, self.number, 1)

    def __str__(self) -> str:
        return f"{self.year:04}-{self.number:02}"


def month_runs(months: Iterable[Month]) -> list[tuple[Month, Month]]:
    """The (first, last) month of each run of consecutive months, in order."""
    runs: list[list[Month]] = []
    for month in sorted(months):
        if runs and runs[-1][-1].shift(1) == month:
            runs[-1].append(month)
        else:
            runs.append([month])
    return [(run[0], run[-1]) for run in runs]
