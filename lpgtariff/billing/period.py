"""Working out a bill's reading month and its number of days, from the dates that were given."""

from dataclasses import dataclass
from datetime import date, timedelta
from typing import NamedTuple

from lpgtariff import limits
from lpgtariff.billing import fields
from lpgtariff.billing.field_texts import FieldTexts
from lpgtariff.billing.meter import no_gas_advice
from lpgtariff.billing.month import (
    LastBill,
    MonthSource,
    choose_month,
    last_bill,
    month_passed_over,
    month_source,
    possible_months,
)
from lpgtariff.billing.moves import Bounds, closed_before, with_moves
from lpgtariff.calc.months import Month
from lpgtariff.calc.period import Period, count_days
from lpgtariff.calc.tax import RATE_CHANGES
from lpgtariff.errors import LpgError
from lpgtariff.i18n import _, sentences

_A_DAY = timedelta(1)


class UnknownDays(LpgError):
    """The period's days cannot be counted, because a date or the number of days is missing."""


class Timing(NamedTuple):
    """The facts about a bill's dates that affect its amount, such as its month and prorated days.

    It holds no actual date, so bills with different dates often have an equal `Timing`.
    """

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
        """Whether the customer has already had a bill for this reading month.

        They have if the last bill was for it, or if the supply closes after a reading in it.
        """
        return self.billed_in_month or (self.closing and self.read_in_month)


@dataclass(frozen=True, slots=True)
class Dates:
    """All that was worked out from a bill's dates: its period, month, opening and closing."""

    period: Period
    timing: Timing
    # These three days are as the user gave them, even if they are outside the period.
    previous_day: date | None
    opening_day: date | None
    closing_day: date | None
    closed_earlier: bool  # the supply closed before the period, and has not opened again
    month_source: MonthSource
    skipped_tax_change: Month | None = None  # a month with a new tax rate, but no reading
    moved_without_dates: bool = False  # an opening or a closing, with no dates to count its days by
    overridden_month: Month | None = None  # the stated or calendar month, if another is billed
    passed_over: Month | None = None  # a month with no bill, though no meter round was skipped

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
        """The previous month, if this could be a late reading of its meter round, or else None.

        It could be if the date alone chose the bill's month, and is in that month's first 10 days.
        """
        day = self.period.last_day
        if self.month_source is not MonthSource.DATE or day is None:
            return None
        earliest, _latest = possible_months(day)
        return None if earliest == self.timing.month else earliest

    def _is_undated_move(self, day: date | None) -> bool:
        return self.moved_without_dates and day is not None and Month.of(day) == self.timing.month


class _Typed(NamedTuple):
    """The parsed values of the fields about a bill's period, before anything is inferred."""

    opening: bool
    closing: bool
    days: int | None
    previous_day: date | None
    read_on: date | None
    stated_month: Month | None
    opened_on: date | None
    closed_on: date | None
    last_bill: LastBill | None
    no_gas: bool


def read_dates(
    given: FieldTexts,
    usual_month: Month | None = None,
    *,
    used_gas: bool = False,
    needs_days: bool = True,
) -> Dates:
    """Work out a bill's period and its reading month from the dates, days and marks given.

    A customer whose supply closed before the period is billed no gas, unless `used_gas` is true. A
    bill with no gas needs no date: without one it takes `usual_month`, the month of most of the
    file's rows. If `needs_days` is false, an opening or closing day whose period cannot be counted
    is billed as a whole month instead of raising `UnknownDays`.
    """
    typed = _read_typed(given)
    if typed.no_gas:
        return _without_gas(typed, usual_month, closed_earlier=False)

    bounds = _bounds_before_moves(typed, used_gas=used_gas)
    in_some_month = bounds._replace(calendar_month=bounds.calendar_month or usual_month)
    closed_earlier = closed_before(in_some_month, typed.opened_on, typed.closed_on)
    if closed_earlier and not used_gas:
        return _without_gas(typed, usual_month, closed_earlier=True)

    moved = with_moves(given, bounds, typed.opened_on, typed.closed_on)
    return _with_gas(given, typed, moved, closed_earlier=closed_earlier, needs_days=needs_days)


def _read_typed(given: FieldTexts) -> _Typed:
    return _Typed(
        opening=bool(given.read(fields.OPENING)),
        closing=bool(given.read(fields.CLOSING)),
        days=given.read(fields.DAYS),
        previous_day=(previous_day := given.read(fields.PREVIOUS_DATE)),
        read_on=given.read(fields.DATE),
        stated_month=given.read(fields.MONTH),
        opened_on=given.read(fields.OPENING_DATE),
        closed_on=given.read(fields.CLOSING_DATE),
        last_bill=last_bill(given.read(fields.LAST_BILLED_MONTH), previous_day),
        no_gas=bool(given.read(fields.NO_GAS)),
    )


def _bounds_before_moves(typed: _Typed, *, used_gas: bool) -> Bounds:
    """The period's bounds from its reading dates, days and month, not yet cut to a move's day."""
    month = typed.stated_month or (Month.of(typed.read_on) if typed.read_on else None)
    last, is_undated = typed.last_bill, not (typed.previous_day or typed.read_on)
    # With no reading dates, a closing in the last bill's month would fall before the period, so
    # the period is taken to be in that month.
    if (
        used_gas
        and is_undated
        and last
        and typed.closed_on
        and Month.of(typed.closed_on) == last.month
    ):
        month = last.month
    return Bounds(
        month, typed.previous_day, typed.read_on, typed.days, typed.opening, typed.closing
    )


def _without_gas(typed: _Typed, usual_month: Month | None, *, closed_earlier: bool) -> Dates:
    billed_month = choose_month(typed.stated_month, typed.read_on, None, typed.last_bill)
    return Dates(
        Period(last_day=typed.read_on),
        Timing(billed_month or usual_month, no_gas=True),
        typed.previous_day,
        typed.opened_on,
        typed.closed_on,
        closed_earlier,
        month_source(typed.stated_month, typed.last_bill),
    )


def _with_gas(
    given: FieldTexts, typed: _Typed, bounds: Bounds, *, closed_earlier: bool, needs_days: bool
) -> Dates:
    # A bill from before an opening was for an earlier supply, so it does not choose the month.
    last = None if bounds.opening else typed.last_bill
    closing_day = bounds.last_day if bounds.closing else None
    billed_month = choose_month(typed.stated_month, typed.read_on, closing_day, last)
    period = _read_period(given, bounds, needs_days=needs_days or typed.opening or typed.closing)
    expected_month = typed.stated_month or bounds.calendar_month
    return Dates(
        period,
        _timing(billed_month, period, last.month if last else None),
        typed.previous_day,
        typed.opened_on,
        typed.closed_on,
        closed_earlier,
        month_source(typed.stated_month, last),
        _skipped_tax_change(billed_month, period),
        moved_without_dates=period.days is None and (bounds.opening or bounds.closing),
        overridden_month=None if expected_month == billed_month else expected_month,
        passed_over=None if typed.stated_month else month_passed_over(typed.read_on, last),
    )


def _read_period(given: FieldTexts, bounds: Bounds, *, needs_days: bool) -> Period:
    try:
        return Period(_read_days(given, bounds), bounds.last_day, bounds.opening, bounds.closing)
    except UnknownDays:
        if needs_days:
            raise
        return Period()


def _read_days(given: FieldTexts, bounds: Bounds) -> int | None:
    if bounds.previous and bounds.last_day:
        return _days_between(bounds.previous, bounds.last_day, bounds.days, opening=bounds.opening)
    if bounds.previous:
        is_opening_day = bounds.previous != given.read(fields.PREVIOUS_DATE)
        start = fields.OPENING_DATE if is_opening_day else fields.PREVIOUS_DATE
        way_out = "" if is_opening_day else no_gas_advice(given.label)
        raise UnknownDays(sentences(str(given.needs(fields.DATE, start)), way_out))
    if bounds.days is None and (bounds.opening or bounds.closing):
        raise UnknownDays(
            _(
                "An opening or closing bill needs {days}, or {previous} and {date}.",
                days=given.label(fields.DAYS),
                previous=given.label(fields.PREVIOUS_DATE),
                date=given.label(fields.DATE),
            )
        )
    return bounds.days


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
