"""The days of a bill. What a part month does to the fees is in test_bill.py."""

from datetime import date

import pytest

from lpgtariff.calc.months import Month
from lpgtariff.calc.period import Period, count_days

OCTOBER = Month(2019, 10)


@pytest.mark.parametrize(
    ("days", "part_month_days"),
    [(3, 3), (24, 24), (25, None), (29, None), (35, None), (36, 36), (None, None)],
)
def test_a_regular_period_of_25_to_35_days_is_a_whole_month(days, part_month_days):
    assert Period(days).part_month_days == part_month_days


@pytest.mark.parametrize("move", ["opening", "closing"])
@pytest.mark.parametrize(
    ("days", "part_month_days"), [(1, 1), (29, 29), (30, None), (35, None), (36, 36)]
)
def test_at_an_opening_or_a_closing_a_whole_month_is_30_to_35_days(move, days, part_month_days):
    assert Period(days, **{move: True}).part_month_days == part_month_days


@pytest.mark.parametrize(("year", "days"), [(2023, 24), (2024, 25)])
def test_a_periods_days_include_a_leap_day_but_not_the_previous_reading_date(year, days):
    assert count_days(date(year, 2, 10), date(year, 3, 6), opening=False) == days


def test_a_periods_days_include_the_day_on_which_the_supply_opened():
    assert count_days(date(2024, 3, 6), date(2024, 3, 6), opening=True) == 1


@pytest.mark.parametrize(("days", "opened"), [(30, True), (31, False)])
def test_a_supply_opened_in_the_month_if_its_first_day_is_in_it(days, opened):
    period = Period(days, last_day=date(2019, 10, 30), opening=True)  # from 1 October, or before
    assert period.opened_in(OCTOBER) is opened


@pytest.mark.parametrize(("days", "opened"), [(30, True), (31, True), (32, False), (None, False)])
def test_an_undated_opening_of_up_to_31_days_counts_as_opened_in_the_month(days, opened):
    assert Period(days, opening=True).opened_in(OCTOBER) is opened


@pytest.mark.parametrize("period", [Period(30, closing=True), Period(5, date(2019, 10, 30))])
def test_a_period_with_no_opening_never_counts_as_opened_in_the_month(period):
    assert not period.opened_in(OCTOBER)
