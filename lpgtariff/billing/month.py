"""Which reading month (検針月) a bill is for."""

from datetime import date, timedelta

from lpgtariff.calc.months import Month
from lpgtariff.calc.names import month_name
from lpgtariff.errors import LpgError
from lpgtariff.i18n import _

ROUND_OVERRUN = timedelta(10)  # how far a round of readings may run outside its month


def months_of_round(day: date) -> tuple[Month, Month]:
    """The earliest and the latest month whose round a reading on this day may belong to."""
    return Month.of(day - ROUND_OVERRUN), Month.of(day + ROUND_OVERRUN)


def may_be_of_round(day: date, month: Month) -> bool:
    earliest, latest = months_of_round(day)
    return earliest <= month <= latest


def month_of_reading(day: date, last_billed: Month | None) -> Month:
    """The month after the last bill's, if the day allows that, and else the day's own."""
    if last_billed and may_be_of_round(day, last_billed.shift(1)):
        return last_billed.shift(1)
    return Month.of(day)


def choose_month(
    stated: Month | None, read_on: date | None, closed_on: date | None, last_billed: Month | None
) -> Month | None:
    """`closed_on` is the day of a closing that ends this bill's period."""
    if closed_on and Month.of(closed_on) == last_billed:
        return last_billed  # it is that month's second bill
    day = read_on or closed_on
    if day is None:
        return stated
    if stated is None:
        return month_of_reading(day, last_billed)
    if may_be_of_round(day, stated):
        return stated
    terms = {"date": day, "days": ROUND_OVERRUN.days, "month": month_name(stated)}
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
