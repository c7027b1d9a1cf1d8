"""The reading month and the days billed, from the dates that were given."""

from datetime import date, timedelta

from lpgtariff import limits
from lpgtariff.billing import fields
from lpgtariff.billing.given import Given
from lpgtariff.calc.months import Month
from lpgtariff.calc.period import Period, count_days
from lpgtariff.errors import LpgError
from lpgtariff.i18n import _
from lpgtariff.phrases import (
    month_name,
)

_A_DAY = timedelta(1)


def read_period(given: Given) -> tuple[Month | None, Period]:
    opening, closing = bool(given.read(fields.OPENING)), bool(given.read(fields.CLOSING))
    days, previous = given.read(fields.DAYS), given.read(fields.PREVIOUS_DATE)
    last_day = given.read(fields.DATE)
    month = _read_month(given, last_day)

    opened_on, closed_on = given.read(fields.OPENING_DATE), given.read(fields.CLOSING_DATE)
    first, last = _bounds(previous, last_day, days, month)
    start = fields.PREVIOUS_DATE
    if opened_on and days and month and not last_day and not previous:
        opening |= Month.of(opened_on + timedelta(days - 1)) == month
    elif opened_on:
        # A new customer has no previous date, and may have come since last month's round.
        is_new = previous is None and days is None and fields.PREVIOUS_DATE.name in given.texts
        earliest = month.shift(-1).first_day if is_new and month else previous or first + _A_DAY
        if earliest <= opened_on <= last:
            opening, previous, start = True, opened_on, fields.OPENING_DATE
    if closed_on and (first < closed_on <= last or (opening and closed_on == previous)):
        if previous is None and last_day not in (None, closed_on):
            # Stated days could run to either date.
            raise given.needs(fields.PREVIOUS_DATE, fields.CLOSING_DATE)
        closing, last_day, month = True, closed_on, month or Month.of(closed_on)

    if previous is not None:
        if last_day is None:
            raise given.needs(fields.DATE, start)
        days = _days_between(previous, last_day, days, opening=opening)
    if days is None and (opening or closing):
        raise LpgError(
            _(
                "An opening or closing bill needs {days}, or {previous} and {date}.",
                days=given.label(fields.DAYS),
                previous=given.label(fields.PREVIOUS_DATE),
                date=given.label(fields.DATE),
            )
        )
    return month, Period(days, last_day, opening, closing)


def _bounds(
    previous: date | None, reading_date: date | None, days: int | None, month: Month | None
) -> tuple[date, date]:
    """The day before the period and its last day, as far as they are known."""
    last = reading_date or (month.shift(1).first_day - _A_DAY if month else date.max)
    if previous is None and days and reading_date:
        previous = reading_date - timedelta(days)
    return previous or (month.first_day - _A_DAY if month else date.min), last


def _days_between(previous: date, current: date, stated: int | None, *, opening: bool) -> int:
    days = count_days(previous, current, opening=opening)
    if days < 1:
        raise LpgError(
            _(
                "The previous date, {previous}, is not before the reading date, {date}.",
                previous=previous,
                date=current,
            )
        )
    if days > limits.PERIOD_DAYS:
        raise LpgError(
            _(
                "The period is over the limit of {limit} days. Check the years.",
                limit=limits.PERIOD_DAYS,
            )
        )
    if stated not in (None, days):
        raise LpgError(
            _("The dates make {days} days, not {stated}. Correct one.", days=days, stated=stated)
        )
    return days


def _read_month(given: Given, reading_date: date | None) -> Month | None:
    month = given.read(fields.MONTH)
    if reading_date is None:
        return month
    if month not in (None, Month.of(reading_date)):
        raise LpgError(
            _(
                "The reading date, {date}, is outside the month, {month}. Correct one.",
                date=reading_date,
                month=month_name(month),
            )
        )
    return Month.of(reading_date)
