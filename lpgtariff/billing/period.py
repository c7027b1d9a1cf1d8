"""The reading month and the days billed, from the dates that were given."""

from dataclasses import dataclass
from datetime import date, timedelta
from typing import NamedTuple

from lpgtariff import limits
from lpgtariff.billing import fields
from lpgtariff.billing.field_texts import FieldTexts
from lpgtariff.billing.meter import no_gas_advice
from lpgtariff.calc.months import Month
from lpgtariff.calc.names import month_name
from lpgtariff.calc.period import Period, count_days
from lpgtariff.calc.tax import RATE_CHANGES
from lpgtariff.errors import LpgError
from lpgtariff.i18n import _, sentences

_ROUND_OVERRUN = timedelta(10)  # how far a round of readings may run outside its month
_A_DAY = timedelta(1)


class UnknownDays(LpgError):
    """The supply opened or closed, and nothing tells how many days that leaves."""


class Timing(NamedTuple):
    """All that the dates do to a bill's amount. Many different dates come to the same."""

    month: Month | None
    part_month_days: int | None = None
    opening: bool = False
    closing: bool = False
    opened_in_month: bool = False
    read_in_month: bool = False  # the previous reading was in this reading month too
    no_gas: bool = False

    @property
    def is_second_bill(self) -> bool:
        """Whether this is a closing bill that follows the month's regular one."""
        return self.closing and self.read_in_month


@dataclass(frozen=True, slots=True)
class Dates:
    """When a bill is for."""

    period: Period
    timing: Timing
    # As they were given, even where they are outside the period
    previous_day: date | None
    opening_day: date | None
    closing_day: date | None
    closed_earlier: bool  # the supply closed before the period, and has not opened again
    skipped_tax_change: Month | None = None  # a month of change in which the meter was not read
    has_unused_event: bool = False  # an opening or a closing, with no dates to count its days by


class _Known(NamedTuple):
    """What is known of the period. Any of it may be missing."""

    month: Month | None
    previous: date | None  # with `opening`, the first day
    last_day: date | None
    days: int | None
    opening: bool
    closing: bool

    @property
    def day_before(self) -> date:
        if self.previous:
            return self.previous
        if self.days and self.last_day:
            return self.last_day - timedelta(self.days)
        return self.month.first_day - _A_DAY if self.month else date.min

    @property
    def latest(self) -> date:
        return self.last_day or (self.month.shift(1).first_day - _A_DAY if self.month else date.max)


def read_dates(
    given: FieldTexts, usual_month: Month | None = None, *, used_gas: bool = False
) -> Dates:
    """A customer who closed earlier is taken to have no gas, unless they `used_gas`.

    A bill with no gas needs no date, and takes the `usual_month` if it has none.
    """
    opening, closing = bool(given.read(fields.OPENING)), bool(given.read(fields.CLOSING))
    days, previous = given.read(fields.DAYS), given.read(fields.PREVIOUS_DATE)
    reading_date = given.read(fields.DATE)
    known = _Known(_read_month(given, reading_date), previous, reading_date, days, opening, closing)
    opened_on, closed_on = given.read(fields.OPENING_DATE), given.read(fields.CLOSING_DATE)
    as_given = previous, opened_on, closed_on

    is_marked = bool(given.read(fields.NO_GAS))
    in_some_month = known._replace(month=known.month or usual_month)
    closed_earlier = not is_marked and _closed_earlier(in_some_month, opened_on, closed_on)
    if is_marked or (closed_earlier and not used_gas):
        timing = Timing(in_some_month.month, no_gas=True)
        return Dates(Period(last_day=reading_date), timing, *as_given, closed_earlier)

    if opened_on:
        known = _with_opening(given, known, opened_on)
    if closed_on:
        known = _with_closing(given, known, closed_on)
    period = Period(_read_days(given, known), known.last_day, known.opening, known.closing)
    timing = _timing(known.month, period)
    return Dates(
        period, timing, *as_given, closed_earlier, _skipped_tax_change(known.month, period)
    )


def months_of_round(day: date) -> tuple[Month, Month]:
    """The earliest and the latest month whose round a reading on this day may belong to."""
    return Month.of(day - _ROUND_OVERRUN), Month.of(day + _ROUND_OVERRUN)


def _closed_earlier(known: _Known, opened_on: date | None, closed_on: date | None) -> bool:
    if closed_on is None or known.opening or known.closing:
        return False
    has_reopened = opened_on is not None and closed_on <= opened_on <= known.latest
    return closed_on <= known.day_before and not has_reopened


def _read_days(given: FieldTexts, known: _Known) -> int | None:
    if known.previous and known.last_day:
        return _days_between(known.previous, known.last_day, known.days, opening=known.opening)
    if known.previous:
        is_opening_day = known.previous != given.read(fields.PREVIOUS_DATE)
        start = fields.OPENING_DATE if is_opening_day else fields.PREVIOUS_DATE
        way_out = "" if is_opening_day else no_gas_advice(given.label)
        raise UnknownDays(sentences(str(given.needs(fields.DATE, start)), way_out))
    if known.days is None and (known.opening or known.closing):
        raise UnknownDays(
            _(
                "An opening or closing bill needs {days}, or {previous} and {date}.",
                days=given.label(fields.DAYS),
                previous=given.label(fields.PREVIOUS_DATE),
                date=given.label(fields.DATE),
            )
        )
    return known.days


def _timing(month: Month | None, period: Period) -> Timing:
    last_reading = period.first_day - _A_DAY if period.first_day and not period.opening else None
    return Timing(
        month,
        period.part_month_days,
        period.opening,
        period.closing,
        period.opened_in(month),
        read_in_month=last_reading is not None and Month.of(last_reading) == month,
    )


def _skipped_tax_change(month: Month | None, period: Period) -> Month | None:
    if month is None or period.first_day is None:
        return None
    last_reading = period.first_day - timedelta(0 if period.opening else 1)
    return next((each for each in RATE_CHANGES if Month.of(last_reading) < each < month), None)


def _with_opening(given: FieldTexts, known: _Known, day: date) -> _Known:
    """The period as it begins on the opening day, if that is inside it."""
    earliest = known.previous or known.day_before + _A_DAY
    # Where there could be a previous date and is none, the customer is new, and may have come
    # at any time since last month's round.
    is_new = known.previous is None and fields.PREVIOUS_DATE.name in given.texts
    if is_new and known.month and not (known.days and known.last_day):
        earliest = known.month.shift(-1).first_day
    if not earliest <= day <= known.latest:
        return known
    if known.days and known.month and not (known.last_day or known.previous):
        ends_in_month = Month.of(day + timedelta(known.days - 1)) == known.month
        return known._replace(opening=known.opening or ends_in_month)
    return known._replace(previous=day, opening=True)


def _with_closing(given: FieldTexts, known: _Known, day: date) -> _Known:
    """The period as it ends on the closing day, if that is inside it."""
    on_opening_day = known.opening and day == known.previous
    if not (known.day_before < day <= known.latest or on_opening_day):
        return known
    if known.previous is None and known.last_day not in (None, day):
        raise given.needs(fields.PREVIOUS_DATE, fields.CLOSING_DATE)  # days could run to either
    return known._replace(month=known.month or Month.of(day), last_day=day, closing=True)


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


def _read_month(given: FieldTexts, reading_date: date | None) -> Month | None:
    month = given.read(fields.MONTH)
    if reading_date is None:
        return month
    if month is None:
        return Month.of(reading_date)
    earliest, latest = months_of_round(reading_date)
    if not earliest <= month <= latest:
        raise LpgError(
            _(
                "The reading date, {date}, is more than {days} days outside the month, {month}. "
                "Correct one.",
                date=reading_date,
                days=_ROUND_OVERRUN.days,
                month=month_name(month),
            )
        )
    return month
