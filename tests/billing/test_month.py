"""Choosing a bill's month. A bill is 1,980 円 + 700 円 a m3, less 3,300 円 in November 2025."""

import pytest
from bill_requests import statement
from conftest import plain_tariff, write
from models import refused
from readings import dues

from lpgtariff.billing.warnings import statement_warnings

OCTOBER = {"last_billed_month": "2025-10"}


@pytest.fixture(autouse=True)
def prices(empty_folder):
    plain_tariff()


def billed(**keywords):
    bill = statement(**keywords).bill
    return str(bill.prices.month), bill.amount_due


@pytest.mark.parametrize(
    ("previous", "day", "month"),
    [
        ("2025-10-30", "2025-12-01", "2025-11"),
        ("2025-11-08", "2025-12-10", "2025-11"),
        ("2025-11-08", "2025-12-11", "2025-12"),
        ("2025-09-25", "2025-10-22", "2025-11"),
        ("2025-09-25", "2025-10-21", "2025-10"),
        ("2025-11-11", "2025-12-09", "2025-12"),  # October cannot have been read on 11 November
        (None, "2025-12-01", "2025-11"),
    ],
)
def test_a_reading_near_the_month_after_the_last_bill_is_billed_in_it(previous, day, month):
    assert billed(usage=10, previous_date=previous, date=day, **OCTOBER)[0] == month


def test_a_stated_month_overrides_the_month_that_would_follow_the_last_bill():
    dates = {"previous_date": "2025-10-30", "date": "2025-12-01"}
    assert billed(usage=10, month="2025-12", **dates, **OCTOBER) == ("2025-12", 8980)


def test_an_opening_bill_takes_its_month_from_the_reading_date_and_not_the_last_bill():
    dates = {"previous_date": "2025-10-30", "opening_date": "2025-11-22", "date": "2025-12-01"}
    assert billed(usage=1, **dates, **OCTOBER) == ("2025-12", 660 + 700)


@pytest.mark.parametrize("month", [None, "2025-11"])
@pytest.mark.parametrize("reading_date", [None, "2025-10-18"])
def test_a_closing_in_the_last_bills_month_is_billed_in_that_same_month(month, reading_date):
    dates = {"previous_date": "2025-10-15", "closing_date": "2025-10-18", "date": reading_date}
    assert billed(usage=1, month=month, **dates, **OCTOBER) == ("2025-10", 198 + 700)


@pytest.mark.parametrize(("last", "due"), [("2025-10", 1190), ("2025-11", 4490)])
def test_a_closing_bill_gets_the_months_discount_unless_the_last_bill_was_for_that_month(last, due):
    dates = {"previous_date": "2025-11-02", "closing_date": "2025-11-17"}
    assert billed(usage=5, last_billed_month=last, **dates) == ("2025-11", due)


def test_a_second_regular_bill_in_one_month_gets_a_warning_and_no_second_discount():
    one = statement(usage=10, month="2025-11", last_billed_month="2025-11")
    assert one.bill.amount_due == 8980
    assert ["Check the month" in each.message for each in statement_warnings(one)] == [True]


def test_a_closing_day_is_refused_if_it_is_over_ten_days_outside_the_stated_month():
    late = {"previous_date": "2025-11-18", "closing_date": "2025-12-03", "no_month_discount": True}
    assert billed(usage=1, month="2025-11", **late) == ("2025-11", 990 + 700)
    with refused("The closing day, 2025-10-18, is more than 10 days outside"):
        statement(usage=1, month="2025-11", previous_date="2025-10-15", closing_date="2025-10-18")


def test_a_closing_and_an_opening_on_one_day_are_refused_unless_it_is_a_reading_date():
    moves = {"opening_date": "2025-12-20", "closing_date": "2025-12-20", "usage": 10}
    with refused("For a change of name"):
        statement(previous_date="2025-12-15", date="2026-01-15", **moves)
    assert billed(previous_date="2025-12-15", date="2025-12-20", **moves)[1] == 66 + 7000
    # The closing had its own bill, so this one is of the 27 days from the opening.
    assert billed(previous_date="2025-12-20", date="2026-01-15", **moves)[1] == 1782 + 7000


@pytest.mark.parametrize(
    ("previous", "day", "month"),
    [
        ("2025-10-05", "2025-12-05", "2025-12"),
        ("2025-10-05", "2026-01-05", "2026-01"),
        ("2025-10-31", "2026-01-02", "2025-12"),
        ("2025-10-10", "2025-12-05", "2025-12"),  # 56 days
        ("2025-10-11", "2025-12-05", "2025-11"),  # 55 days: the customer was away
        ("2025-10-05", "2025-11-25", "2025-11"),  # the meter round was moved
    ],
)
def test_a_period_of_56_days_or_more_counts_as_two_or_more_months(previous, day, month):
    assert billed(usage=10, previous_date=previous, date=day, **OCTOBER)[0] == month


@pytest.mark.parametrize(
    ("previous", "month"), [("2025-10-29", "2025-11"), ("2025-10-28", "2025-12")]
)
def test_a_closing_bill_of_over_40_days_is_billed_in_the_month_of_its_closing_day(previous, month):
    assert billed(usage=1, previous_date=previous, closing_date="2025-12-08", **OCTOBER)[0] == month


@pytest.mark.parametrize(
    ("day", "stated", "month", "count"),
    [("10", None, "2025-11", 0), ("11", None, "2025-12", 1), ("11", "2025-12", "2025-12", 0)],
)
def test_a_late_reading_that_leaves_a_month_unbilled_is_warned_of(day, stated, month, count):
    dates = {"previous_date": "2025-11-10", "date": f"2025-12-{day}", "month": stated}
    result = statement(usage=10, **OCTOBER, **dates)
    assert str(result.bill.prices.month) == month
    assert ["too late for" in each.message for each in statement_warnings(result)] == [True] * count


@pytest.mark.parametrize(
    ("late", "due"),
    [
        ({"前回検針日": "2025/11/8", "検針日": "2025/12/11", "検針月": "2025-12"}, 8980),
        ({"検針月": "2025-11", "日数": "33"}, 5680),
    ],
)
def test_stating_the_month_of_one_late_row_does_not_change_the_other_rows_bills(late, due):
    header = "使用量,前回請求の検針月,前回検針日,検針日,検針月,日数"
    others = "10,2025-10,2025/11/8,2025/12/8,,\n" * 2
    cells = {"使用量": "10", "前回請求の検針月": "2025-10"} | late
    late_row = ",".join(cells.get(column, "") for column in header.split(","))
    write("in.csv", f"{header}\n{others}{late_row}\n")
    assert dues("batch in.csv --strict") == [5680, 5680, due]


def test_a_new_tenants_undated_bill_is_not_moved_to_the_month_of_the_last_tenants_closing():
    moves = {"closing_date": "2025-10-20", "opening_date": "2025-12-01", "days": 15}
    assert billed(usage=1, month="2025-12", **moves, **OCTOBER) == ("2025-12", 990 + 700)
