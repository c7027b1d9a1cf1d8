"""Warnings about one bill that can be calculated, but whose input looks mistaken."""

import pytest
from bill_requests import koyo, statement
from conftest import SUPPLIER, plain_tariff, tariff

from lpgtariff.billing.warnings import statement_warnings


def warnings(about):
    return "\n".join(map(str, statement_warnings(about)))


def test_an_unusually_high_usage_is_warned_of():
    assert "unusually" in warnings(koyo(previous="409.3", current="4103.9"))


def test_a_usage_far_from_last_months_is_warned_of():
    assert "far from last month's 1.0" in warnings(koyo(usage=10, last_usage=1))
    assert warnings(koyo(usage=25, last_usage=10)) == ""
    assert warnings(koyo(usage=1, last_usage=10, closing=True, days=3)) == ""


def test_a_period_that_skips_the_month_of_a_tax_change_is_warned_of():
    tariff()
    november = {"usage": 1, "date": "2019-11-26"}
    assert "transitional rule" in warnings(statement(**november, previous_date="2019-09-26"))
    assert "transitional" not in warnings(statement(**november, previous_date="2019-10-01"))
    assert "transitional" not in warnings(statement(**november, opening_date="2019-10-01"))
    tariff(SUPPLIER + "tax_rate: 10%")
    assert "transitional" not in warnings(statement(**november, previous_date="2019-09-26"))


def test_a_period_of_one_day_is_warned_of_unless_the_supply_opened_or_closed():
    one_day = {"usage": 1, "previous_date": "2021-02-14", "date": "2021-02-15"}
    assert "Check the dates" in warnings(koyo(**one_day))
    assert warnings(koyo(**one_day, closing=True)) == ""
    assert warnings(koyo(**one_day, opening=True)) == ""


@pytest.mark.parametrize(
    ("extra", "warning"),
    [
        ("前月繰越=4930", "looks like a balance"),
        ("水代8%=2592", "taxed as the gas is"),
        ("水代(80%)=2592", "taxed as the gas is"),
        ("水代 軽減税率=2592", "taxed as the gas is"),
    ],
)
def test_an_extra_whose_label_suggests_another_tax_rate_is_warned_of(extra, warning):
    assert warning in warnings(koyo(usage=10, add=extra))


def test_an_extra_whose_label_ends_in_its_tax_rate_gets_no_warning():
    assert warnings(koyo(usage=10, add=["立替金(不課税)=1", "繰越灯油(10%)=1"])) == ""


@pytest.mark.parametrize("label", ["リース(税抜)", "手数料5%"])
def test_a_suppliers_extra_may_have_a_percentage_or_say_that_it_is_before_tax(label):
    tariff(SUPPLIER + f"extras: {{fee: {{label: {label}, amount: 1000}}}}")
    assert warnings(statement(usage=10, month="2026-01", add="fee")) == ""


def test_a_way_to_pay_is_warned_of_only_if_the_supplier_does_not_list_it():
    plain_tariff("issuer: {payments: {口座振替: 27日に振り替えます}}")
    assert warnings(statement(usage=10, month="2026-01", payment="口座振替")) == ""
    assert "not under issuer" in warnings(statement(usage=10, month="2026-01", payment="現金"))


@pytest.mark.parametrize(("previous", "is_long"), [("2025-11-15", True), ("2026-01-10", False)])
def test_only_a_long_unprorated_period_is_said_to_have_one_base_fee(previous, is_long):
    plain_tariff("proration: none")
    said = warnings(statement(usage=10, previous_date=previous, date="2026-01-15"))
    assert "Check the dates" in said
    assert ("only one base fee" in said) is is_long


@pytest.mark.parametrize(("previous", "is_warned"), [("2025-11-20", True), ("2025-11-02", False)])
def test_a_late_reading_may_repeat_the_discount_only_if_it_is_of_a_part_month(previous, is_warned):
    plain_tariff()
    late = statement(usage=10, month="2025-11", previous_date=previous, date="2025-12-02")
    assert ("in this month too" in warnings(late)) is is_warned


def test_a_period_of_two_months_is_not_said_to_be_a_late_reading():
    plain_tariff()
    dates = {"last_billed_month": "2025-10", "previous_date": "2025-10-15", "date": "2025-12-15"}
    assert "too late for" not in warnings(statement(usage=10, **dates))


@pytest.mark.parametrize(
    "given",
    [
        pytest.param({"opening_date": "2026-01-25"}, id="the next tenant comes after the reading"),
        pytest.param(
            {"opening_date": "2026-01-25", "previous_date": None, "usage": 3},
            id="gas was used before the next tenant comes",
        ),
        pytest.param(
            {"opening_date": "2026-01-25", "previous_date": None, "no_gas": True},
            id="a room is vacant until after the reading",
        ),
        pytest.param(
            {"closing_date": "2026-01-05", "opening_date": "2026-01-25"},
            id="a closing bill has the next tenant's day",
        ),
        pytest.param(
            {"closing_date": "2025-10-05", "opening_date": "2026-01-05"},
            id="an opening bill has the last tenant's day",
        ),
        pytest.param(
            {"opening": True, "closing_date": "2026-01-05"}, id="a short stay has an opening mark"
        ),
        pytest.param(
            {"closing_date": "2025-12-25", "last_billed_month": "2025-12"},
            id="a closing is the month's second bill",
        ),
    ],
)
def test_an_ordinary_move_gets_no_warning(given):
    plain_tariff()
    unused = {"previous_date": "2025-12-15", "date": "2026-01-15", "usage": 0}
    assert warnings(statement(**unused | given)) == ""
