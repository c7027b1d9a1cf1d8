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
CLOSED_IN_LAST_BILLS_MONTH = {"last_billed_month": "2021-02", "closing_date": "2021-02-10"}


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
        ({"opening_date": "2021-02-05", "days": 28}, 28, None),
        (ROUND | {"date": None, "opening_date": "2021-03-01", "closing_date": "2021-03-01"}, 1, 1),
        ({"date": None, "month": "2021-03", "days": 28, "closing_date": "2021-04-05"}, 28, None),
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
        ({"month": "2021-03", "days": 28, "opening": True, "opening_date": "2021-03-08"}, 28),
        (
            {"month": "2021-03", "previous_date": "2021-02-15", "days": 10}
            | {"opening_date": "2021-03-01", "closing_date": "2021-03-10"},
            10,
        ),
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
        (ROUND | {"closing_date": "2021-01-10", "closing": True}, False),
        (CLOSED_IN_LAST_BILLS_MONTH | {"month": "2021-03"}, True),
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
        ({"date": "2021-03-11", "month": "2021-02"}, "The reading date, 2021-03-11, is more than"),
        ({"date": "2021-02-18", "month": "2021-03"}, "outside the month"),
        ({"previous_date": "2021-03-02", "date": "2021-03-01"}, "not before"),
        ({"previous_date": "2021-03-01", "date": "2021-03-01"}, "not before"),
        ({"previous_date": "2021-03-01", "date": "2021-03-11", "days": 11}, "make 10 days"),
        ({"opening_date": "2021-03-06", "date": "2021-03-15", "days": 28}, "make 10 days"),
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
        ({"closing": True}, "needs --days"),
        (
            {"date": "2021-03-15", "days": 31, "closing_date": "2021-03-01"},
            "--previous-date has no value",
        ),
    ],
)
def test_a_period_whose_days_cannot_be_counted_is_refused(given, cause):
    with refused(cause):
        dates_of(**given)


def test_an_opening_day_with_no_reading_date_is_refused_with_no_advice_to_mark_no_gas():
    with refused("--date has no value, but --opening-date needs it.") as error:
        dates_of(opening_date="2021-03-06", days=10)
    assert "--no-gas" not in str(error.value)


@pytest.mark.parametrize("mark", ["opening", "closing"])
def test_a_mark_for_a_move_needs_its_days_even_in_a_file_with_no_dates(mark):
    with refused("needs --days"):
        read_dates(typed(month="2021-03", **{mark: True}), needs_days=False)


def test_an_undated_row_has_no_gas_if_it_closed_before_the_files_usual_month():
    dates = read_dates(typed(closing_date="2021-01-10"), usual_month=MARCH)
    assert dates.timing == Timing(MARCH, no_gas=True)


def test_a_closing_bill_with_no_month_and_no_dates_is_not_a_months_second_bill():
    assert not dates_of(closing=True, days=10).timing.is_second_bill


def test_a_closing_day_later_in_the_month_than_the_reading_does_not_make_a_final_bill():
    assert not dates_of(**ROUND, closing_date="2021-03-20").closes


@pytest.mark.parametrize(
    ("given", "used_gas", "stays_closed"),
    [
        ({"closing_date": "2021-01-10"}, False, True),
        ({"closing_date": "2021-01-10"}, True, False),
        ({"no_gas": True}, False, False),
    ],
)
def test_a_supply_stays_closed_only_if_it_closed_and_used_no_gas(given, used_gas, stays_closed):
    assert read_dates(typed(**ROUND, **given), used_gas=used_gas).stays_closed is stays_closed


@pytest.mark.parametrize(
    ("given", "is_closing_bill"),
    [
        ({"month": "2021-03", "days": 5}, True),
        ({"month": "2021-03", "last_billed_month": "2021-01"}, False),
        ({"date": "2021-03-15"}, False),
    ],
)
def test_gas_on_an_undated_row_that_closed_in_the_last_bills_month_makes_a_closing_bill(
    given, is_closing_bill
):
    dates = read_dates(typed(**CLOSED_IN_LAST_BILLS_MONTH | given), used_gas=True)
    assert (dates.closes, dates.closed_earlier) == (is_closing_bill, not is_closing_bill)


@pytest.mark.parametrize(
    ("given", "billed", "overridden"),
    [
        (ROUND | {"closing_date": "2021-02-25"}, MARCH, None),
        (ROUND | CLOSED_IN_LAST_BILLS_MONTH, MARCH, None),
        (CLOSED_IN_LAST_BILLS_MONTH | {"month": "2021-03", "days": 5}, Month(2021, 2), MARCH),
        (
            {"last_billed_month": "2021-02", "previous_date": "2021-02-28"}
            | {"closing_date": "2021-04-02"},
            MARCH,
            Month(2021, 4),
        ),
    ],
)
def test_a_rows_own_month_is_recorded_only_if_another_is_billed(given, billed, overridden):
    dates = read_dates(typed(**given), used_gas=True)
    assert (dates.timing.month, dates.overridden_month) == (billed, overridden)


@pytest.mark.parametrize(
    ("given", "earlier"),
    [
        ({"date": "2021-04-05"}, MARCH),
        ({"date": "2021-04-05", "month": "2021-04"}, None),
        ({}, None),
    ],
)
def test_an_early_date_may_be_last_months_reading_if_it_alone_chose_the_month(given, earlier):
    assert dates_of(**given).earlier_possible_month == earlier
