"""The reading month and the days billed, from the dates that were given."""

from dataclasses import dataclass
from datetime import date, timedelta
from typing import NamedTuple

from lpgtariff import limits
from lpgtariff.billing import fields
from lpgtariff.billing.field_texts import FieldTexts
from lpgtariff.billing.meter import no_gas_advice
from lpgtariff.billing.month import (
    READING_OVERRUN,
    LastBill,
    MonthSource,
    choose_month,
    last_bill,
    month_passed_over,
    month_source,
    possible_months,
)
from lpgtariff.calc.months import Month
from lpgtariff.calc.period import Period, count_days
from lpgtariff.calc.tax import RATE_CHANGES
from lpgtariff.errors import LpgError
from lpgtariff.i18n import _, sentences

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
    billed_in_month: bool = False  # the last bill is known to have been for this month too

    @property
    def is_second_bill(self) -> bool:
        """Whether the month has had a bill. By dates alone, only a closing can follow one."""
        return self.billed_in_month or (self.closing and self.read_in_month)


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
    month_source: MonthSource
    skipped_tax_change: Month | None = None  # a month of change in which the meter was not read
    moved_without_dates: bool = False  # an opening or a closing, with no dates to count its days by
    overridden_month: Month | None = None  # the month that it would have, but for the last bill's
    passed_over: Month | None = None  # a month that gets no bill, although no round was skipped

    @property
    def opens(self) -> bool:
        """Whether the supply opened in the period, even if its days cannot be counted."""
        return self.timing.opening or self._is_undated_move(self.opening_day)

    @property
    def closes(self) -> bool:
        return self.timing.closing or self._is_undated_move(self.closing_day)

    @property
    def stays_closed(self) -> bool:
        """Whether the supply closed before the period, and had no gas in it."""
        return self.closed_earlier and self.timing.no_gas

    @property
    def earlier_possible_month(self) -> Month | None:
        """The month before, if only the date chose the month, and that is early enough in it."""
        day = self.period.last_day
        if self.month_source is not MonthSource.DATE or day is None:
            return None
        earliest, _latest = possible_months(day)
        return None if earliest == self.timing.month else earliest

    def _is_undated_move(self, day: date | None) -> bool:
        return self.moved_without_dates and day is not None and Month.of(day) == self.timing.month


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
    given: FieldTexts,
    usual_month: Month | None = None,
    *,
    used_gas: bool = False,
    needs_days: bool = True,
) -> Dates:
    """A customer who closed earlier is taken to have no gas, unless they `used_gas`.

    A bill with no gas needs no date, and takes the `usual_month` if it has none. Without
    `needs_days`, a move whose days cannot be counted is billed as a whole month.
    """
    opening, closing = bool(given.read(fields.OPENING)), bool(given.read(fields.CLOSING))
    days, previous = given.read(fields.DAYS), given.read(fields.PREVIOUS_DATE)
    read_on, stated = given.read(fields.DATE), given.read(fields.MONTH)
    opened_on, closed_on = given.read(fields.OPENING_DATE), given.read(fields.CLOSING_DATE)
    as_given = previous, opened_on, closed_on
    last = last_bill(given.read(fields.LAST_BILLED_MONTH), previous)
    month = stated or (Month.of(read_on) if read_on else None)
    known = _Known(month, previous, read_on, days, opening, closing)
    if used_gas:
        known = _with_undated_closing(known, closed_on, last)

    is_marked = bool(given.read(fields.NO_GAS))
    in_some_month = known._replace(month=known.month or usual_month)
    closed_earlier = not is_marked and _closed_earlier(in_some_month, opened_on, closed_on)
    if is_marked or (closed_earlier and not used_gas):
        timing = Timing(choose_month(stated, read_on, None, last) or usual_month, no_gas=True)
        source = month_source(stated, last)
        return Dates(Period(last_day=read_on), timing, *as_given, closed_earlier, source)

    known = _with_moves(given, known, opened_on, closed_on)
    last = None if known.opening else last  # it was another supply's
    month = choose_month(stated, read_on, known.last_day if known.closing else None, last)
    period = _read_period(given, known, needs_days=needs_days or opening or closing)
    plain_month = stated or known.month
    return Dates(
        period,
        _timing(month, period, last.month if last else None),
        *as_given,
        closed_earlier,
        month_source(stated, last),
        _skipped_tax_change(month, period),
        moved_without_dates=period.days is None and (known.opening or known.closing),
        overridden_month=None if plain_month == month else plain_month,
        passed_over=None if stated else month_passed_over(read_on, last),
    )


def _with_undated_closing(known: _Known, closed_on: date | None, last: LastBill | None) -> _Known:
    """With no reading dates, only the last bill's month puts a closing in it inside the period."""
    is_undated = not (known.previous or known.last_day)
    if closed_on and last and is_undated and Month.of(closed_on) == last.month:
        return known._replace(month=last.month)
    return known


def _closed_earlier(known: _Known, opened_on: date | None, closed_on: date | None) -> bool:
    if closed_on is None or known.opening or known.closing:
        return False
    has_reopened = opened_on is not None and closed_on <= opened_on <= known.latest
    return closed_on <= known.day_before and not has_reopened


def _read_period(given: FieldTexts, known: _Known, *, needs_days: bool) -> Period:
    try:
        return Period(_read_days(given, known), known.last_day, known.opening, known.closing)
    except UnknownDays:
        if needs_days:
            raise
        return Period()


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


def _timing(month: Month | None, period: Period, last_billed: Month | None) -> Timing:
    last_reading = period.first_day - _A_DAY if period.first_day and not period.opening else None
    last_month = last_billed or (Month.of(last_reading) if last_reading else None)
    return Timing(
        month,
        period.part_month_days,
        period.opening,
        period.closing,
        period.opened_in(month),
        read_in_month=last_month is not None and last_month == month,
        billed_in_month=last_billed is not None and last_billed == month,
    )


def _skipped_tax_change(month: Month | None, period: Period) -> Month | None:
    if month is None or period.first_day is None:
        return None
    last_reading = period.first_day - timedelta(0 if period.opening else 1)
    return next((each for each in RATE_CHANGES if Month.of(last_reading) < each < month), None)


def _with_moves(
    given: FieldTexts, known: _Known, opened_on: date | None, closed_on: date | None
) -> _Known:
    """The period as an opening day begins it, and a closing day ends it."""
    previous, read_on = known.previous, known.last_day
    if previous and read_on and opened_on and opened_on == closed_on and opened_on < read_on:
        # The supply ran before that day and after it, so the closing came first.
        if previous < opened_on:
            raise LpgError(
                _(
                    "The supply both closes and opens on {day}. For a change of name, give the "
                    "closing day on this row, and the opening day on a new one. If the same "
                    "customer goes on, clear both days. For one day's supply, make that day the "
                    "reading date.",
                    day=opened_on,
                )
            )
        closed_on = None
    if opened_on:
        known = _with_opening(given, known, opened_on)
    return _with_closing(given, known, closed_on) if closed_on else known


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
    ends_late_reading = known.previous and known.month and not known.last_day
    latest = known.latest + READING_OVERRUN if ends_late_reading else known.latest
    if not (known.day_before < day <= latest or on_opening_day):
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
