"""The reading month and the days billed, from the dates that were given."""

from datetime import date

import pytest
from bill_requests import typed
from models import refused

from lpgtariff.billing.field_texts import FieldTexts
from lpgtariff.billing.period import Timing, read_dates
from lpgtariff.calc.months import Month

MARCH = Month(2021, 3)
ROUND = {"previous_date": "2021-02-15", "date": "2021-03-15"}  # 28 days, and a whole month


def dates_of(**keywords):
    return read_dates(typed(**keywords))


@pytest.mark.parametrize(
    ("given", "days", "part_month_days"),
    [
        (ROUND | {"opening_date": "2021-03-06"}, 10, 10),
        (ROUND | {"opening_date": "2021-02-15"}, 29, 29),
        (ROUND | {"opening_date": "2021-02-14"}, 28, None),
        (ROUND | {"opening_date": "2021-03-16"}, 28, None),
        (ROUND | {"closing_date": "2021-03-03"}, 16, 16),
        (ROUND | {"closing_date": "2021-03-15"}, 28, 28),
        (ROUND | {"closing_date": "2021-03-16"}, 28, None),
        (ROUND | {"closing_date": "2021-02-15"}, 28, None),
        ({"opening_date": "2021-02-25"}, 19, 19),
        ({"opening_date": "2021-03-01", "closing_date": "2021-03-01"}, 1, 1),
        ({"opening_date": "2015-04-01"}, None, None),
    ],
)
def test_an_opening_or_closing_day_counts_only_inside_the_period(given, days, part_month_days):
    dates = read_dates(typed(**{"date": "2021-03-15"} | given), used_gas=True)
    assert (dates.period.days, dates.timing.part_month_days) == (days, part_month_days)
    assert dates.timing.month == MARCH


@pytest.mark.parametrize(
    ("given", "part_month_days"),
    [
        ({"days": 24}, 24),
        ({"days": 29}, None),
        ({"days": 29, "opening": True}, 29),
        ({"days": 29, "closing": True}, 29),
        ({"previous_date": "2023-02-10", "date": "2023-03-06"}, 24),
        ({"previous_date": "2024-02-10", "date": "2024-03-06"}, None),  # the leap day makes 25
        ({"previous_date": "2024-03-06", "date": "2024-03-06", "opening": True}, 1),
    ],
)
def test_a_part_month_is_found_from_the_stated_days_or_from_the_dates(given, part_month_days):
    assert dates_of(**given).timing.part_month_days == part_month_days


@pytest.mark.parametrize(("opened", "part_month_days"), [("2021-02-16", 28), ("2021-02-01", None)])
def test_an_opening_counts_if_the_stated_days_from_it_end_in_the_month(opened, part_month_days):
    dates = dates_of(month="2021-03", days=28, opening_date=opened)
    assert dates.timing.part_month_days == part_month_days


def test_a_period_may_be_as_long_as_a_leap_year_and_no_longer():
    assert dates_of(previous_date="2020-02-15", date="2021-02-15").period.days == 366
    with refused("over the limit of 366 days"):
        dates_of(previous_date="2020-02-15", date="2021-02-16")


def test_an_opening_day_in_last_month_is_ignored_if_there_is_no_previous_date_column():
    cells = {"date": "2021-03-15", "opening_date": "2021-02-25"}
    assert not read_dates(FieldTexts(cells, lambda field: field.name)).timing.opening


@pytest.mark.parametrize(
    ("given", "opened_in_month"),
    [
        ({"opening": True, "previous_date": "2014-04-01", "date": "2014-04-30"}, True),
        ({"opening": True, "previous_date": "2019-10-01", "date": "2019-10-30"}, True),
        ({"opening": True, "previous_date": "2019-09-30", "date": "2019-10-30"}, False),
        ({"opening": True, "days": 30, "month": "2019-10"}, True),
        ({"opening": True, "days": 32, "month": "2019-10"}, False),
        ({"closing": True, "days": 30, "month": "2019-10"}, False),
    ],
)
def test_dates_or_days_tell_whether_the_supply_opened_in_the_month(given, opened_in_month):
    assert dates_of(**given).timing.opened_in_month is opened_in_month


@pytest.mark.parametrize(
    ("given", "read_in_month"),
    [
        ({"previous_date": "2021-03-01"}, True),
        ({"previous_date": "2021-02-28"}, False),
        ({"days": 24}, True),
        ({"days": 25}, False),
        ({"previous_date": "2021-03-05", "opening": True}, False),  # the date is an opening day
        ({}, False),
    ],
)
def test_dates_or_days_tell_whether_the_last_reading_was_in_this_month(given, read_in_month):
    assert dates_of(date="2021-03-25", **given).timing.read_in_month is read_in_month


def test_a_bill_with_no_gas_and_no_reading_date_takes_the_files_usual_month():
    dates = read_dates(typed(no_gas=True, previous_date="2021-01-15"), usual_month=MARCH)
    assert dates.timing == Timing(MARCH, no_gas=True)
    assert (dates.previous_day, dates.closed_earlier) == (date(2021, 1, 15), False)


def test_a_dated_bill_with_no_gas_keeps_its_own_month_and_is_not_prorated():
    given = typed(no_gas=True, date="2021-04-15", days=3, closing=True)
    assert read_dates(given, usual_month=MARCH).timing == Timing(Month(2021, 4), no_gas=True)


@pytest.mark.parametrize(
    ("given", "closed_earlier"),
    [
        (ROUND | {"closing_date": "2021-02-15"}, True),
        (ROUND | {"closing_date": "2021-02-16"}, False),
        ({"month": "2021-03", "closing_date": "2021-02-28"}, True),
        ({"month": "2021-03", "closing_date": "2021-03-01", "days": 14}, False),
        (ROUND | {"closing_date": "2021-01-10", "opening_date": "2020-04-01"}, True),
        (ROUND | {"closing_date": "2021-01-10", "opening_date": "2021-01-10"}, False),
        (ROUND | {"closing_date": "2021-01-10", "opening_date": "2021-03-15"}, False),
        (ROUND | {"closing_date": "2021-01-10", "opening_date": "2021-03-16"}, True),
        (ROUND | {"closing_date": "2021-01-10", "opening": True}, False),
    ],
)
def test_a_supply_that_closed_before_the_period_has_no_gas_until_it_opens(given, closed_earlier):
    dates = dates_of(**given)
    assert (dates.closed_earlier, dates.timing.no_gas) == (closed_earlier, closed_earlier)


def test_gas_that_was_used_after_the_closing_is_billed_for_the_whole_period():
    dates = read_dates(typed(**ROUND, closing_date="2021-01-10"), used_gas=True)
    assert (dates.closed_earlier, dates.period.days, dates.timing) == (True, 28, Timing(MARCH))


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        ({"date": "2021-03-11", "month": "2021-02"}, "outside the month"),
        ({"date": "2021-02-18", "month": "2021-03"}, "outside the month"),
        ({"previous_date": "2021-03-02", "date": "2021-03-01"}, "not before"),
        ({"previous_date": "2021-03-01", "date": "2021-03-01"}, "not before"),
        ({"previous_date": "2021-03-01", "date": "2021-03-11", "days": 11}, "make 10 days"),
        ({"previous_date": "2020-02-15", "date": "2021-03-15"}, "Check the years"),
        ({"days": 0}, "1 to 366"),
    ],
)
def test_conflicting_dates_and_periods_of_impossible_length_are_refused(given, cause):
    with refused(cause):
        dates_of(**given)


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        ({"previous_date": "2021-03-01"}, "--date has no value"),
        ({"opening": True}, "needs --days"),
        (
            {"date": "2021-03-15", "days": 31, "closing_date": "2021-03-01"},
            "--previous-date has no value",
        ),
    ],
)
def test_a_period_whose_days_cannot_be_counted_is_refused(given, cause):
    with refused(cause):
        dates_of(**given)
