"""Fitting a bill's period to a move: the day that a customer's gas supply opens or closes."""

from datetime import date, timedelta
from typing import NamedTuple

from lpgtariff.billing import fields
from lpgtariff.billing.field_texts import FieldTexts
from lpgtariff.billing.month import READING_OVERRUN
from lpgtariff.calc.months import Month
from lpgtariff.errors import LpgError
from lpgtariff.i18n import _

_A_DAY = timedelta(1)


class Bounds(NamedTuple):
    """What is known of where a period begins and ends. Any of it may be missing."""

    calendar_month: Month | None  # the stated month, or else the month of `last_day`
    previous: date | None  # the last reading's day; with `opening`, the period's first day
    last_day: date | None
    days: int | None
    opening: bool
    closing: bool

    @property
    def day_before(self) -> date:
        """The day before the period begins, estimated from its length or its month if need be."""
        if self.previous:
            return self.previous
        if self.days and self.last_day:
            return self.last_day - timedelta(self.days)
        return self.calendar_month.first_day - _A_DAY if self.calendar_month else date.min

    @property
    def latest(self) -> date:
        """The period's last day if known, or else the end of its month, or else `date.max`."""
        if self.last_day:
            return self.last_day
        return self.calendar_month.shift(1).first_day - _A_DAY if self.calendar_month else date.max


def closed_before(bounds: Bounds, opened_on: date | None, closed_on: date | None) -> bool:
    """Whether the supply closed before the period, and has not opened again by its end."""
    if closed_on is None or bounds.opening or bounds.closing:
        return False
    has_reopened = opened_on is not None and closed_on <= opened_on <= bounds.latest
    return closed_on <= bounds.day_before and not has_reopened


def with_moves(
    given: FieldTexts, bounds: Bounds, opened_on: date | None, closed_on: date | None
) -> Bounds:
    """The bounds, changed to begin on the opening day and to end on the closing day.

    A day outside the period changes nothing. A supply that both closes and opens on one day between
    the two reading dates raises an error, since that needs a row for each customer.
    """
    opened = _with_opening(given, bounds, opened_on) if opened_on else bounds
    if closed_on is None:
        return opened
    previous, read_on = bounds.previous, bounds.last_day
    # The supply ran after that day, so the closing came first, and was another customer's.
    closed_then_opened = previous and read_on and opened_on == closed_on and closed_on < read_on
    if not closed_then_opened:
        return _with_closing(given, opened, closed_on)
    if previous and previous < closed_on:
        raise LpgError(
            _(
                "The supply both closes and opens on {day}. For a change of name, give the "
                "closing day on this row, and the opening day on a new one. If the same "
                "customer goes on, clear both days. For one day's supply, make that day the "
                "reading date.",
                day=closed_on,
            )
        )
    return opened


def _with_opening(given: FieldTexts, bounds: Bounds, day: date) -> Bounds:
    """The bounds, changed to begin on the opening day if that day is inside the period.

    A period given only as a month and a number of days is just marked as an opening, provided that
    those days, counted from the opening day, end in that month.
    """
    if not _earliest_opening(given, bounds) <= day <= bounds.latest:
        return bounds
    has_only_days = not (bounds.last_day or bounds.previous)
    if bounds.days and bounds.calendar_month and has_only_days:
        ends_in_month = Month.of(day + timedelta(bounds.days - 1)) == bounds.calendar_month
        return bounds._replace(opening=bounds.opening or ends_in_month)
    return bounds._replace(previous=day, opening=True)


def _earliest_opening(given: FieldTexts, bounds: Bounds) -> date:
    """The earliest opening day that counts as inside this period. An earlier one is ignored."""
    # A blank previous date, unlike a missing column, means a new customer, who may have moved in
    # at any time since last month's readings.
    is_new = bounds.previous is None and fields.PREVIOUS_DATE.name in given.texts
    if is_new and bounds.calendar_month and not (bounds.days and bounds.last_day):
        return bounds.calendar_month.shift(-1).first_day
    return bounds.previous or bounds.day_before + _A_DAY


def _with_closing(given: FieldTexts, bounds: Bounds, day: date) -> Bounds:
    """The bounds, changed to end on the closing day if that day is inside the period."""
    on_opening_day = bounds.opening and day == bounds.previous
    may_run_late = bounds.previous and bounds.calendar_month and not bounds.last_day
    latest = bounds.latest + READING_OVERRUN if may_run_late else bounds.latest
    if not (bounds.day_before < day <= latest or on_opening_day):
        return bounds
    if bounds.previous is None and bounds.last_day not in (None, day):
        # A number of days could end on either the reading date or the closing day.
        raise given.needs(fields.PREVIOUS_DATE, fields.CLOSING_DATE)
    month = bounds.calendar_month or Month.of(day)
    return bounds._replace(calendar_month=month, last_day=day, closing=True)
