"""Warnings about a bill's period, month, opening or closing. Each gives a message or None."""

from datetime import timedelta

from lpgtariff.billing import fields
from lpgtariff.billing.month import wait_for_next_month
from lpgtariff.billing.request import Request
from lpgtariff.calc.months import Month
from lpgtariff.calc.names import month_name
from lpgtariff.i18n import _, sentences

_PLAUSIBLE_DAYS = range(10, 56)
_FAR_MONTHS = 6
_SHORTEST_MONTH = timedelta(25)
_TWO_MONTHS = range(56, 71)


def odd_period(request: Request) -> str | None:
    """A warning message if the period is under 10 or over 55 days, with no opening or closing.

    A date with a mistyped month can make a period of a day or two, at another month's prices.
    """
    period = request.dates.period
    if period.days in _PLAUSIBLE_DAYS or not period.first_day or period.opening or period.closing:
        return None
    warning = _("The period is of {days} days. Check the dates.", days=period.days)
    rules, forgotten, one_fee = request.contract.prices.rules, "", ""
    if period.days in _TWO_MONTHS:
        forgotten = _("If these are new readings in last month's file, lpg next was forgotten.")
    if (period.days or 0) >= _TWO_MONTHS.start and not rules.prorates(moved=False):
        one_fee = _(
            "With proration: {rule}, only one base fee is billed for it. To bill a month that was "
            "skipped, give that month a row of its own, with a date and a reading in between.",
            rule=rules.proration,
        )
    return sentences(warning, forgotten, one_fee)


def skipped_tax_change(request: Request) -> str | None:
    change = request.dates.skipped_tax_change
    if change is None or request.contract.prices.rules.tax_rate is not None:
        return None
    return _(
        "The tax rate changed in {month}, which has no reading in this period. "
        "The new rate is used, but the transitional rule (経過措置) keeps the old one "
        "for part or all of it. Check the tax.",
        month=month_name(change),
    )


def discount_again(request: Request) -> str | None:
    """A warning message if the customer may get the month's discount on two bills of one month."""
    timing, contract = request.dates.timing, request.contract
    if not timing.read_in_month or not contract.terms.month_discount:
        return None
    discount, day = contract.prices.discount, request.dates.period.last_day
    # If a full month is read after the month's end, the previous reading was probably late too, and
    # belonged to last month's meter round.
    is_late_reading = not timing.part_month_days and day and Month.of(day) != timing.month
    if discount is None or discount.per_m3 or is_late_reading:
        return None
    return _(
        "The previous reading was in this month too, and this bill has the month's discount. "
        "If the earlier bill had it, mark {field}.",
        field=fields.NO_MONTH_DISCOUNT.title,
    )


def month_billed_again(request: Request) -> str | None:
    if not request.dates.timing.billed_in_month or request.dates.closes:
        return None
    return _(
        "The last bill was for {month} too. Check the month. If this is a second bill of that "
        "month, clear {field}.",
        month=month_name(request.contract.prices.month),
        field=fields.LAST_BILLED_MONTH.title,
    )


def month_passed_over(request: Request) -> str | None:
    if (passed := request.dates.passed_over) is None:
        return None
    return _(
        "This is billed as {month}, since its date is too late for {passed}, which then has no "
        "bill and no discount. If that is meant, give {stated} as {field}, in this row alone. For "
        "{passed}, give that month there, and {days} in place of the two dates.",
        month=month_name(request.contract.prices.month),
        passed=month_name(passed),
        stated=request.contract.prices.month,
        field=fields.MONTH.title,
        days=fields.DAYS.title,
    )


def move_far_ahead(request: Request) -> str | None:
    """A warning message if the opening or closing day is over six months after the bill's month.

    The year is probably wrong: Excel puts 12/28, typed in January, in the new year.
    """
    dates = request.dates
    for day in (dates.opening_day, dates.closing_day):
        if day and (Month.of(day) > request.contract.prices.month.shift(_FAR_MONTHS)):
            return _(
                "The opening or closing day, {day}, is long after this bill, and changes nothing. "
                "Check its year.",
                day=day,
            )
    return None


def opening_after_reading(request: Request) -> str | None:
    """A warning message if a new customer is billed although their supply opens after the reading.

    They would pay a month's base fee for the days before they moved in.
    """
    dates = request.dates
    read_on, opened_on = dates.period.last_day, dates.opening_day
    is_new = not (dates.previous_day or request.usage or dates.timing.no_gas)
    if not (is_new and read_on and opened_on and opened_on > read_on):
        return None
    problem = _("The supply opens on {day}, after this reading, yet it is billed.", day=opened_on)
    return sentences(problem, wait_for_next_month())


def move_without_dates(request: Request) -> str | None:
    if not request.dates.moved_without_dates:
        return None
    return _(
        "The supply opened or closed in this month, but the file has no reading dates, so a whole "
        "month is billed. To prorate it, add the columns {previous} and {date}.",
        previous=fields.PREVIOUS_DATE.usual_header,
        date=fields.DATE.usual_header,
    )


def gas_after_closing(request: Request) -> str | None:
    if not (request.dates.closed_earlier and request.usage):
        return None
    return _(
        "The supply closed on {day}, but gas was used since, so the whole period is billed. "
        "Check the date. For a new tenant, give the opening day, or clear the closing day.",
        day=request.dates.closing_day,
    )


def stale_closing(request: Request) -> str | None:
    """A warning message if an old closing day stops gas being billed, but last month had usage.

    That gas was used after the closing day, so the customer may still be there, with a meter that
    has not been read yet.
    """
    dates, closed_on = request.dates, request.dates.closing_day
    if not (closed_on and dates.stays_closed and request.meter.last_usage):
        return None
    if dates.previous_day:
        is_stale = dates.previous_day - closed_on >= _SHORTEST_MONTH
    else:
        is_stale = Month.of(closed_on) < request.contract.prices.month.shift(-1)
    if not is_stale:
        return None
    return _(
        "The supply closed on {day}, so no gas is billed, but gas was used after that day. If the "
        "customer is still there, clear the closing day. If they have left, correct it.",
        day=closed_on,
    )


def closed_before_opening(request: Request) -> str | None:
    dates = request.dates
    previous, closed_on, opened_on = dates.previous_day, dates.closing_day, dates.opening_day
    if not (dates.timing.opening and previous and closed_on and opened_on):
        return None
    if not previous < closed_on < opened_on:
        return None
    return _(
        "The supply closed on {closed} and opened on {opened}, and only the days from the opening "
        "are billed. Bill the days before on a row of their own, and clear the closing day here.",
        closed=closed_on,
        opened=opened_on,
    )
