"""Completing a row's dates, which may lack a year, or stand in a column meant for a mark."""

import re
from collections import Counter
from contextlib import suppress

from lpgtariff.billing import fields
from lpgtariff.billing.field_texts import FieldTexts
from lpgtariff.billing.fields import Field
from lpgtariff.billing.month import last_bill, month_of_reading
from lpgtariff.calc.months import Month
from lpgtariff.errors import LpgError, quote
from lpgtariff.i18n import _
from lpgtariff.ledger.columns.layout import Layout
from lpgtariff.parsing import dates, values

MOVE_DATES = {fields.OPENING: fields.OPENING_DATE, fields.CLOSING: fields.CLOSING_DATE}

_DATED = (fields.MONTH, fields.DATE, fields.PREVIOUS_DATE, fields.LAST_BILLED_MONTH)
_ONLY_A_YEAR = re.compile("(19[0-9]{2}|20[0-9]{2}|([HS]|平成|昭和)[0-9]{1,2})年?頃?")


def complete_dates(given: FieldTexts, near: Month | None, usual: Month | None) -> FieldTexts:
    """Return a row's texts with its dates completed, so that they can be read like flags.

    - A date in the column for an opening or closing mark becomes the opening or closing date.
    - A missing year comes from the row's own month or reading date, or else from `near`. A row with
      neither of those takes it from `usual`, the month of the file as a whole.
    - An opening or closing date that is a word, or only a year or a long-past month, is blanked.
    """
    texts = dict(given.texts)
    completed = given._replace(texts=texts)
    for mark, event in MOVE_DATES.items():
        cell = given.text(mark) or ""
        if (dates.names_a_day(cell) or dates.lacks_year(cell)) and not given.text(event):
            texts[mark.name], texts[event.name] = "", cell
    if not (given.text(fields.MONTH) or given.text(fields.DATE)):
        near = usual
    _refuse_number_as_month(given.text(fields.MONTH) or "")

    for field in (*_DATED, *MOVE_DATES.values()):
        if text := completed.text(field):
            texts[field.name] = _with_year(text, near, given, field)
            if field is fields.MONTH:
                near = completed.read(fields.MONTH)
            elif field is fields.DATE and (day := completed.read(fields.DATE)):
                near = Month.of(day)
    for event in MOVE_DATES.values():
        if _changes_nothing(completed.text(event) or "", near):
            texts[event.name] = ""
    return completed


def usual_month(layout: Layout) -> Month | None:
    """The month that most of a file's rows are for. It is used for undated rows with no gas.

    Return None if the file has no column that could mark such a row, or no row gives a month.
    """
    if not layout.has(fields.NO_GAS, fields.CLOSING_DATE, fields.CLOSING):
        return None
    deciding = fields.MONTH, fields.DATE, fields.LAST_BILLED_MONTH, fields.PREVIOUS_DATE
    texts = Counter(
        tuple(layout.cell(cells, field) for field in deciding)
        for _line, cells in layout.header.body()
    )
    months: Counter[Month] = Counter()
    for (month, day, last_billed, previous), count in texts.items():
        with suppress(LpgError):
            if last_billed and not month:
                since = dates.parse_date(previous) if dates.names_a_day(previous) else None
                last = last_bill(dates.parse_month(last_billed), since)
                found = month_of_reading(dates.parse_date(day), last)
            else:
                found = dates.parse_month(month or day)
            months[found] += count
    return max(months, key=lambda month: (months[month], month), default=None)


def _refuse_number_as_month(text: str) -> None:
    if re.fullmatch(r"\d{4}\.1", values.narrow(text)):
        raise LpgError(
            _(
                "{text} could be January, or October without its 0. Write it like 2021-10.",
                text=quote(text),
            )
        )


def _with_year(text: str, near: Month | None, given: FieldTexts, field: Field[object]) -> str:
    if not dates.lacks_year(text):
        return text
    if near is None:
        raise given.error(
            field, _("{text} has no year. Add it, or give --month.", text=quote(text))
        )
    return dates.with_year(text, near)


def _changes_nothing(event: str, month: Month | None) -> bool:
    """Whether the text of an opening or closing date can be ignored in a bill for `month`.

    It can if it has no digits, is only a year, or is only a month, at least two before `month`.
    """
    if not re.search(r"\d", event) or _ONLY_A_YEAR.fullmatch(values.narrow(event)):
        return True
    if month is None or dates.names_a_day(event):
        return False
    try:
        return dates.parse_month(event).shift(1) < month
    except LpgError:
        return False
