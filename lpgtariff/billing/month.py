"""Which reading month (検針月) a bill is for."""

from datetime import date, timedelta
from enum import Enum, auto
from typing import NamedTuple

from lpgtariff.calc.months import Month
from lpgtariff.calc.names import month_name
from lpgtariff.calc.period import DAYS_IN_MONTH
from lpgtariff.errors import LpgError
from lpgtariff.i18n import _

READING_OVERRUN = timedelta(10)  # how far a round of readings may run outside its month
_SHORTFALL_DAYS = 4  # two months are 56 days or more. Fewer may be one round that was moved.
_LONGEST_MONTH = timedelta(40)  # a longer period may have passed a round by


class MonthSource(Enum):
    """What says which month a bill is for."""

    STATED = auto()
    LAST_BILL = auto()
    DATE = auto()


class LastBill(NamedTuple):
    """The month of a customer's last bill, and the day of its reading if that is known."""

    month: Month
    day: date | None


def possible_months(day: date) -> tuple[Month, Month]:
    """The earliest and the latest month whose round a reading on this day may belong to."""
    return Month.of(day - READING_OVERRUN), Month.of(day + READING_OVERRUN)


def may_be_read_for(day: date, month: Month) -> bool:
    earliest, latest = possible_months(day)
    return earliest <= month <= latest


def last_bill(month: Month | None, day: date | None) -> LastBill | None:
    """None if the month is far from the day, as in a row that was moved on by hand."""
    return LastBill(month, day) if month and (day is None or may_be_read_for(day, month)) else None


def month_of_reading(day: date, last: LastBill | None, *, closing: bool = False) -> Month:
    """As many months after the last bill's as the period has, if the day allows that.

    Any other reading is of the day's own month.
    """
    if last is None:
        return Month.of(day)
    period = day - (last.day or day)
    if closing and period > _LONGEST_MONTH:
        return Month.of(day)
    month = last.month.shift(max((period.days + _SHORTFALL_DAYS) // DAYS_IN_MONTH, 1))
    return month if may_be_read_for(day, month) else Month.of(day)


def month_passed_over(day: date | None, last: LastBill | None) -> Month | None:
    """The month that gets no bill, since a round that always runs late has run a little later."""
    if not (day and last and last.day) or day - last.day > _LONGEST_MONTH:
        return None
    following = last.month.shift(1)
    return following if month_of_reading(day, last) > following else None


def month_source(stated: Month | None, last: LastBill | None) -> MonthSource:
    return MonthSource.STATED if stated else MonthSource.LAST_BILL if last else MonthSource.DATE


def choose_month(
    stated: Month | None, read_on: date | None, closed_on: date | None, last: LastBill | None
) -> Month | None:
    """`closed_on` is the day of a closing that ends this bill's period."""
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
            "Correct one. For a closing after the last round, give that round's month as "
            "last_billed_month (前回請求の検針月).",
            **terms,
        )
    )


def late_reading_advice(way_to_state: str) -> str:
    return _("If that is a late reading of the round before, give {month}.", month=way_to_state)


def wait_for_next_month() -> str:
    return _(
        "If the customer moved in after this month's round, take the row out, and enter it in "
        "next month's file."
    )
