"""Months and dates as people and spreadsheets write them."""

import re
import unicodedata
from contextlib import suppress
from datetime import date, timedelta
from functools import lru_cache

from lpgtariff import limits
from lpgtariff.calc.months import Month
from lpgtariff.errors import LpgError, quote
from lpgtariff.i18n import _
from lpgtariff.parsing.values import narrow

_YEARS = range(1900, 2200)
_LONGEST = 50
_YEAR_BEFORE_ERA = {
    **dict.fromkeys(["令和", "令", "r", "5"], 2018),
    **dict.fromkeys(["平成", "平", "h", "4"], 1988),
    **dict.fromkeys(["昭和", "昭", "s", "3"], 1925),
}
_MONTH_NAMES = (
    *("january", "february", "march", "april", "may", "june", "july"),
    *("august", "september", "october", "november", "december"),
)

_YEAR = r"(?P<year>[0-9]{4})"
_ERA_YEAR = r"(?P<era>令和?|平成?|昭和?|[rhs])\.? ?(?P<year>[0-9]{1,2}|元)"
_MONTH_AND_DAY = r" ?[-/.年] ?(?P<month>[0-9]{1,2})(?: ?[-/.月] ?(?P<day>[0-9]{1,2}) ?日?| ?月)?"
_NAME = r"(?P<month>[a-z]{3,9})\.?"
_SPELLINGS = (
    _YEAR + _MONTH_AND_DAY,
    _ERA_YEAR + _MONTH_AND_DAY,
    _YEAR + r"(?P<month>[0-9]{2})(?P<day>[0-9]{2})?",
    # Ledger programs drop the separators, and may give the era as a digit. Five digits that start
    # with 3 or 4 are more likely Excel's number for a date.
    r"(?P<era>[rhs5]|[34](?=.{6}))(?P<year>[0-9]{2})(?P<month>[0-9]{2})(?P<day>[0-9]{2})?",
    _NAME + r"-(?P<year>[0-9]{2})",  # what Excel makes of 2021-02
    _NAME + r"[ -](?:(?P<day>[0-9]{1,2}),? )?" + _YEAR,
    r"(?P<day>[0-9]{1,2})[ -]" + _NAME + r"[ -]" + _YEAR,
)
_WITHOUT_YEAR = (
    r"(?P<month>[0-9]{1,2})(?: ?[-/月] ?(?P<day>[0-9]{1,2}) ?日?| ?月)",
    r"(?P<day>[0-9]{1,2})-" + _NAME,  # what Excel makes of 3/15
)
# Endings to ignore: 検針分 ("reading of") and the like, a weekday in brackets, or a time of day
_TRAILER = (
    r" ?(?:検針分|分|度)$| ?\([月火水木金土日]\)$|[ t][0-9]{1,2}:[0-9:.]+(?: ?[ap]m|\+09:?00)?$"
)


def parse_month(text: str) -> Month:
    parts = _split(text)
    if parts is None:
        _refuse_serial(text)
        raise LpgError(
            _("{text} is not a month. Write it like 2021-03 or 令和3年3月.", text=quote(text))
        )
    return Month.of(parts[0])


def parse_month_range(text: str) -> list[Month]:
    """Every month of a range such as 2021-01..2021-03, or [] if the text is not a range."""
    ends = re.split(r"\.\.|[〜~]", narrow(text), maxsplit=1)
    if len(ends) == 1:
        return []
    if not all(end.strip() for end in ends):
        raise LpgError(_("Give both ends of the range, like 2021-01..2021-03."))
    first, last = (parse_month(end.strip()) for end in ends)
    if not 0 <= last.since(first) < limits.MONTHS_IN_RANGE:
        raise LpgError(
            _(
                "Give the earlier month first, and no more than the limit of {limit} months.",
                limit=limits.MONTHS_IN_RANGE,
            )
        )
    return [first.shift(offset) for offset in range(last.since(first) + 1)]


def parse_first_month(text: str) -> Month:
    return _month_at_edge(text, days_outward=-1)


def parse_last_month(text: str) -> Month:
    return _month_at_edge(text, days_outward=+1)


def _month_at_edge(text: str, days_outward: int) -> Month:
    """Parse a month, which may be written as its first day (`days_outward` -1) or last day (+1).

    Any other day is refused, since the day would otherwise be ignored without a word.
    """
    month = parse_month(text)
    day, has_day = _split(text) or (date.min, False)
    if has_day and Month.of(day + timedelta(days_outward)) == month:
        raise LpgError(
            _(
                "{text} is in mid-month, but a table holds for whole reading months. Give a month.",
                text=quote(text),
            )
        )
    return month


def names_a_day(text: str) -> bool:
    return (_split(text) or (date.min, False))[1]


def parse_date(text: str) -> date:
    parts = _split(text)
    if parts is None or not parts[1]:
        _refuse_serial(text)
        raise LpgError(
            _(
                "{text} is not a date. Write the year first, like 2021-03-15 or 令和3年3月15日.",
                text=quote(text),
            )
        )
    return parts[0]


def lacks_year(text: str) -> bool:
    return _without_year(text) is not None


def with_year(text: str, near: Month) -> str:
    """Add to a text such as 3/15 or 3月 the year that puts it nearest to `near`.

    The result is like 2021-03-15 or 2021-03. Any other text is returned unchanged.
    """
    if (parts := _without_year(text)) is None:
        return text
    number, day = parts
    month = near.shift((number - near.number + 6) % 12 - 6)
    return f"{month}-{int(day):02}" if day else str(month)


def _without_year(text: str) -> tuple[int, str | None] | None:
    for spelling in _WITHOUT_YEAR:
        if len(text) <= _LONGEST and (match := re.fullmatch(spelling, _bare(text))):
            with suppress(ValueError):
                if 1 <= (number := _month(match["month"])) <= 12:
                    return number, match["day"]
    return None


def _bare(text: str) -> str:
    text = re.sub("[㋿㍻㍼]", lambda era: unicodedata.normalize("NFKC", era[0]), narrow(text))
    return re.sub(_TRAILER, "", text.lower())


def _refuse_serial(text: str) -> None:
    if re.fullmatch("[3-6][0-9]{4}", text):
        raise LpgError(
            _(
                "{text} looks like Excel's number for a date. Format the cell as a date.",
                text=quote(text),
            )
        )


@lru_cache(maxsize=4096)  # a large file has the same few hundred dates throughout
def _split(text: str) -> tuple[date, bool] | None:
    """Parse a date or a month into (date, whether the text gives a day); None if it is neither.

    A month gives its first day.
    """
    if len(text) > _LONGEST:
        return None
    text = _bare(text)
    for spelling in _SPELLINGS:
        if match := re.fullmatch(spelling, text):
            parts = match.groupdict()
            try:
                day = date(_year(parts), _month(parts["month"]), int(parts.get("day") or 1))
            except ValueError:
                continue
            if day.year in _YEARS:
                return day, bool(parts.get("day"))
    return None


def _year(parts: dict[str, str]) -> int:
    number = 1 if parts["year"] == "元" else int(parts["year"])
    if era := parts.get("era"):
        return _YEAR_BEFORE_ERA[era] + number if number else 0
    return number + 2000 if len(parts["year"]) == 2 else number


def _month(text: str) -> int:
    for number, name in enumerate(_MONTH_NAMES, start=1):
        if name.startswith(text):
            return number
    return int(text)


def is_mistyped_date(text: str) -> bool:
    """Whether the text has only digits and separators, yet is not a valid date, like 2021-02-30.

    The year may be left out. Words, such as 毎月27日 ("the 27th of each month"), give False.
    """
    is_numeric = re.fullmatch("[-0-9/.]+", narrow(text)) is not None
    return is_numeric and not names_a_day(with_year(text, Month(2000, 7)))


def parse_due_date(text: str) -> str:
    """Return the due date's text unchanged. Words are allowed, but a mistyped date is refused."""
    if is_mistyped_date(text):
        parse_date(text)
    return text


def is_month(text: str) -> bool:
    try:
        parse_month(text)
    except LpgError:
        return False
    return True
