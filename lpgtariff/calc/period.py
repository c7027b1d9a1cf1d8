"""The days that a bill covers, and whether they make a part month (日割)."""

from datetime import date, timedelta
from typing import NamedTuple

from lpgtariff.calc.months import Month

DAYS_IN_MONTH = 30
_WHOLE_MONTH = range(25, 36)
_WHOLE_MONTH_AT_OPENING_OR_CLOSING = range(30, 36)


class Period(NamedTuple):
    """The days that a bill covers, as far as they are known."""

    days: int | None = None
    last_day: date | None = None  # the reading date, or the closing day
    opening: bool = False
    closing: bool = False

    @property
    def first_day(self) -> date | None:
        if self.days is None or self.last_day is None:
            return None
        return self.last_day - timedelta(self.days - 1)

    @property
    def part_month_days(self) -> int | None:
        """The days if the period is a part month; None if it is whole or of unknown length.

        A whole month is 25 to 35 days, or 30 to 35 if the supply opened or closed in the period.
        """
        at_either_end = self.opening or self.closing
        whole = _WHOLE_MONTH_AT_OPENING_OR_CLOSING if at_either_end else _WHOLE_MONTH
        return None if self.days in whole else self.days

    def opened_in(self, month: Month | None) -> bool:
        """Whether the gas supply began during `month`, the month of the reading.

        If the date or the month is unknown, an opening period of up to 31 days counts as True.
        """
        if not self.opening or self.days is None:
            return False
        return self.first_day >= month.first_day if self.first_day and month else self.days <= 31


def count_days(previous: date, current: date, *, opening: bool) -> int:
    """The days from `previous` to `current`, counting `previous` only if supply opened then."""
    return (current - previous).days + (1 if opening else 0)
