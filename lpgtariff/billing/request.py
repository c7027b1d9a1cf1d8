"""A request for one bill, from text. Flags, a file's row and Python arguments all come this way."""

import re
from collections.abc import Callable, Mapping
from datetime import date
from fractions import Fraction
from typing import NamedTuple, TypeVar

from lpgtariff import limits
from lpgtariff.billing import fields
from lpgtariff.billing.fields import Field
from lpgtariff.calc.bill import Bill, Terms, price_bill
from lpgtariff.calc.meter import Readings, cubic_metres, tenths_text
from lpgtariff.calc.model import Extra, Supplier
from lpgtariff.calc.months import Month
from lpgtariff.calc.numbers import ZERO, decimal_text
from lpgtariff.calc.period import Period, count_days
from lpgtariff.calc.prices import Prices, month_prices
from lpgtariff.calc.schedule import default_month
from lpgtariff.errors import LpgError, listing, quote
from lpgtariff.i18n import _
from lpgtariff.parsing import values
from lpgtariff.tariff_files.folder import TariffFolder, find_plan

T = TypeVar("T")


def field_texts(arguments: Mapping[str, object]) -> dict[str, str | None]:
    """Those of a function's arguments that are fields."""
    return {name: _as_text(value) for name, value in arguments.items() if name in fields.FIELDS}


def _as_text(argument: object) -> str | None:
    """A flag's or a keyword's value, as it would stand in a cell."""
    if isinstance(argument, list | tuple):
        return ";".join(argument) if argument else None
    return None if argument is None else str(argument)


class Given(NamedTuple):
    """Text by field name, and what the user calls each field."""

    texts: Mapping[str, str | None]
    label: Callable[[str], str]

    def text(self, field: str) -> str | None:
        return (self.texts.get(field) or "").strip() or None

    def read(self, field: Field[T]) -> T | None:
        return self.parse(field.name, field.parse)

    def parse(self, name: str, parse: Callable[[str], T]) -> T | None:
        text = self.text(name)
        try:
            return None if text is None else parse(text)
        except LpgError as error:
            raise LpgError(f"{self.label(name)}: {error}") from None

    def needs(self, missing: str, present: str) -> LpgError:
        return LpgError(
            _(
                "{missing} has no value, but {present} needs it.",
                missing=self.label(missing),
                present=self.label(present),
            )
        )


class Metered(NamedTuple):
    tenths: int
    readings: Readings | None
    cut_from: Fraction | None  # a typed usage that was finer than 0.1 m3

    def cut_notice(self) -> str:
        return _(
            "The usage of {typed} m3 is cut to {usage} m3, as a meter is read.",
            typed=decimal_text(self.cut_from or 0),
            usage=tenths_text(self.tenths),
        )


class Statement(NamedTuple):
    """A bill, with whom and what it is for."""

    bill: Bill
    terms: Terms
    metered: Metered
    period: Period
    customer: str
    name: str


def read_statement(folder: TariffFolder, given: Given) -> Statement:
    metered, period = read_meter(given), read_period(given)
    prices = read_prices(folder, given, read_month(given, period.last_day))
    return price_statement(given, prices, read_terms(given, prices, period), metered, period)


def price_statement(
    given: Given, prices: Prices, terms: Terms, metered: Metered, period: Period
) -> Statement:
    bill = price_bill(prices, cubic_metres(metered.tenths), terms)
    customer, name = given.text("customer") or "", given.text("name") or ""
    return Statement(bill, terms, metered, period, customer, name)


def read_meter(given: Given) -> Metered:
    typed = given.read(fields.USAGE)
    readings = _read_readings(given)
    if readings is not None:
        tenths = readings.usage()
    elif typed is not None:
        tenths = int(typed * 10)
    else:
        raise LpgError(
            _(
                "There is no usage. Give {usage}, or {previous} and {current}.",
                usage=given.label("usage"),
                previous=given.label("previous"),
                current=given.label("current"),
            )
        )
    if typed is not None and int(typed * 10) != tenths:
        raise LpgError(
            _(
                "The usage is given as {typed}, but the readings make {metered} m3. Correct one.",
                typed=quote(given.text("usage") or ""),
                metered=tenths_text(tenths),
            )
        )
    if tenths > limits.USAGE_M3 * 10:
        raise values.usage_over_limit()
    return Metered(tenths, readings, None if typed == cubic_metres(tenths) else typed)


def _read_readings(given: Given) -> Readings | None:
    meter = _read_pair(given, fields.PREVIOUS, fields.CURRENT)
    exchange = _read_pair(given, fields.OLD_FINAL, fields.NEW_INITIAL)
    digits = given.read(fields.ROLLOVER)
    if meter is None and (exchange or digits):
        raise given.needs("previous", "old_final" if exchange else "rollover")
    return None if meter is None else Readings(*meter, exchange, digits)


def _read_pair(given: Given, first: Field[int], second: Field[int]) -> tuple[int, int] | None:
    start, end = given.read(first), given.read(second)
    if start is None and end is None:
        return None
    if start is None:
        raise given.needs(first.name, second.name)
    if end is None:
        raise given.needs(second.name, first.name)
    return start, end


def read_period(given: Given) -> Period:
    opening = bool(given.read(fields.OPENING))
    closing = bool(given.read(fields.CLOSING))
    days = given.read(fields.DAYS)
    last_day = given.read(fields.DATE)
    previous = given.read(fields.PREVIOUS_DATE)
    if previous is not None:
        if last_day is None:
            raise given.needs("date", "previous_date")
        days = _days_between(previous, last_day, days, opening=opening)
    if days is None and (opening or closing):
        raise LpgError(
            _(
                "An opening or closing bill needs {days}, or {previous} and {date}.",
                days=given.label("days"),
                previous=given.label("previous_date"),
                date=given.label("date"),
            )
        )
    return Period(days, last_day, opening, closing)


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


def read_month(given: Given, reading_date: date | None = None) -> Month | None:
    month = given.read(fields.MONTH)
    if reading_date is None:
        return month
    if month not in (None, Month.of(reading_date)):
        raise LpgError(
            _(
                "The reading date, {date}, is outside the month, {month}. Correct one.",
                date=reading_date,
                month=month,
            )
        )
    return Month.of(reading_date)


def read_prices(folder: TariffFolder, given: Given, month: Month | None) -> Prices:
    supplier, estate = folder.site(given.text("supplier"), given.text("estate"))
    plan = find_plan(estate, given.text("plan"))
    return month_prices(supplier, estate, plan, month or default_month(supplier, estate, plan))


def read_terms(given: Given, prices: Prices, period: Period) -> Terms:
    extras = given.parse("add", lambda text: _parse_extras(text, prices.supplier))
    return Terms(
        part_month_days=period.part_month_days,
        opened_in_month=period.opened_in_month,
        discount=given.read(fields.DISCOUNT) or ZERO,
        extras=extras or (),
    )


def _parse_extras(text: str, supplier: Supplier) -> tuple[Extra, ...]:
    return tuple(_parse_extra(item, supplier) for item in fields.ADD.parse(text))


def _parse_extra(text: str, supplier: Supplier) -> Extra:
    if priced := re.fullmatch("(.+)[=＝](.*)", text):
        amount = Fraction(values.parse_whole_yen(priced[2]))
        return Extra(priced[1].strip(), amount, tax_included=True)
    for key, extra in supplier.extras.items():
        if values.fold(text) in (values.fold(key), values.fold(extra.label)):
            return extra
    raise LpgError(
        _(
            "{supplier} has no extra {text}. Write LABEL=YEN, or choose from: {extras}.",
            supplier=supplier.name,
            text=quote(text),
            extras=listing(supplier.extras),
        )
    )
