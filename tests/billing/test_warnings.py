"""Warnings about one bill that can be calculated, but whose input looks mistaken."""

import pytest
from bill_requests import koyo, statement
from conftest import tariff

from lpgtariff.billing.warnings import statement_warnings


def warnings(about):
    return "\n".join(map(str, statement_warnings(about)))


def test_an_unusually_high_usage_is_warned_of():
    assert "unusually" in warnings(koyo(previous="409.3", current="4103.9"))


def test_a_usage_far_from_last_months_is_warned_of():
    assert "far from last month's 1.0" in warnings(koyo(usage=10, last_usage=1))
    assert warnings(koyo(usage=25, last_usage=10)) == ""


def test_a_period_that_skips_the_month_of_a_tax_change_is_warned_of():
    tariff()
    november = {"usage": 1, "date": "2019-11-26"}
    assert "transitional rule" in warnings(statement(**november, previous_date="2019-09-26"))
    assert "transitional" not in warnings(statement(**november, previous_date="2019-10-01"))


def test_a_period_of_one_day_is_warned_of_unless_the_supply_closed():
    one_day = {"usage": 1, "previous_date": "2021-02-14", "date": "2021-02-15"}
    assert "Check the dates" in warnings(koyo(**one_day))
    assert warnings(koyo(**one_day, closing=True)) == ""


@pytest.mark.parametrize(
    ("extra", "warning"),
    [("前月繰越=4930", "looks like a balance"), ("水代8%=2592", "taxed as the gas is")],
)
def test_an_extra_whose_label_suggests_another_tax_rate_is_warned_of(extra, warning):
    assert warning in warnings(koyo(usage=10, add=extra))


def test_an_extra_whose_label_ends_in_its_tax_rate_gets_no_warning():
    assert warnings(koyo(usage=10, add=["立替金(不課税)=1", "繰越灯油(10%)=1"])) == ""
