"""Choosing the reading month (検針月) that a bill is for.

The meter round is the monthly trip to read the meters. It may run a few days outside its month.
"""

from datetime import date, timedelta
from enum import Enum, auto
from typing import NamedTuple

from lpgtariff.calc.months import Month
from lpgtariff.calc.names import month_name
from lpgtariff.calc.period import DAYS_IN_MONTH
from lpgtariff.errors import LpgError
from lpgtariff.i18n import _

READING_OVERRUN = timedelta(10)  # how far a meter round may run outside its month
# Makes 56 days count as two months. A shorter period may be one month whose meter round was moved.
_SHORTFALL_DAYS = 4
_LONGEST_MONTH = timedelta(40)  # a longer period may have skipped a meter round


class MonthSource(Enum):
    """Where a bill's month came from: the user, the last bill's month, or the reading date."""

    STATED = auto()
    LAST_BILL = auto()
    DATE = auto()


class LastBill(NamedTuple):
    """The month of a customer's last bill, and the day of its reading if that is known."""

    month: Month
    day: date | None


def possible_months(day: date) -> tuple[Month, Month]:
    """The earliest and the latest month whose meter round could include a reading on this day."""
    return Month.of(day - READING_OVERRUN), Month.of(day + READING_OVERRUN)


def may_be_read_for(day: date, month: Month) -> bool:
    earliest, latest = possible_months(day)
    return earliest <= month <= latest


def last_bill(month: Month | None, day: date | None) -> LastBill | None:
    """Make a `LastBill`, or return None if the month is missing or is far from the reading day.

    The two disagree when someone updates a row's dates by hand, but not its last billed month.
    """
    return LastBill(month, day) if month and (day is None or may_be_read_for(day, month)) else None


def month_of_reading(day: date, last: LastBill | None, *, closing: bool = False) -> Month:
    """The month to bill a reading in: the last bill's month, plus the period's length in months.

    At least one month is added. The day's own calendar month is used instead if:
    - there is no last bill;
    - the day is more than 10 days outside the month so found; or
    - the bill is a closing bill of more than 40 days.
    """
    if last is None:
        return Month.of(day)
    period = day - (last.day or day)
    if closing and period > _LONGEST_MONTH:
        return Month.of(day)
    month = last.month.shift(max((period.days + _SHORTFALL_DAYS) // DAYS_IN_MONTH, 1))
    return month if may_be_read_for(day, month) else Month.of(day)


def month_passed_over(day: date | None, last: LastBill | None) -> Month | None:
    """The month that gets no bill although the readings are at most 40 days apart, or None.

    That happens when a meter round that always runs late is a little later still. If October was
    read on 10 November, a reading on 11 December is billed as December, and November is returned.
    """
    if not (day and last and last.day) or day - last.day > _LONGEST_MONTH:
        return None
    following = last.month.shift(1)
    return following if month_of_reading(day, last) > following else None


def month_source(stated: Month | None, last: LastBill | None) -> MonthSource:
    return MonthSource.STATED if stated else MonthSource.LAST_BILL if last else MonthSource.DATE


def choose_month(
    stated: Month | None, read_on: date | None, closed_on: date | None, last: LastBill | None
) -> Month | None:
    """The reading month of a bill, or None if neither a month nor a date is given.

    `closed_on` is the day of a closing that ends this bill's period. The first that applies wins:
    - the last bill's month, if the supply closed in it;
    - the stated month, which raises an error if the date is more than 10 days outside it;
    - the month that `month_of_reading` gives for the reading date, or else for the closing day.
    """
    if closed_on and last and Month.of(closed_on) == last.month:
        return last.month  # it is that month's second bill
    day = read_on or closed_on
    if day is None:
        return stated
    if stated is None:
        return month_of_reading(day, last, closing=closed_on is not None)
    if may_be_read_for(day, stated):
        return stated
    terms = {"date": day, "days": READING_OVERRUN.days, "month": month_name(stated)}
    if read_on:
        raise LpgError(
            _(
                "The reading date, {date}, is more than {days} days outside the month, {month}. "
                "Correct one.",
                **terms,
            )
        )
    raise LpgError(
        _(
            "The closing day, {date}, is more than {days} days outside the month, {month}. "
            "Correct one. For a closing after the last meter round, give its month as "
            "last_billed_month (前回請求の検針月).",
            **terms,
        )
    )


def late_reading_advice(way_to_state: str) -> str:
    return _(
        "If that is a late reading of last month's meter round, give {month}.", month=way_to_state
    )


def wait_for_next_month() -> str:
    return _(
        "If the customer moved in after this month's meter round, take the row out, and enter it "
        "in next month's file."
    )
