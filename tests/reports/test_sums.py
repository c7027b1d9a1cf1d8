"""A page whose lines do not add up is refused."""

from conftest import refusal
from models import refused

from lpgtariff.calc import bill
from lpgtariff.reports.readings.books import sum_table


def test_a_bill_is_refused_if_its_lines_do_not_add_up_to_its_charge(monkeypatch):
    add_up = bill.add_up
    monkeypatch.setattr(
        bill, "add_up", lambda parts: add_up(parts) + 100 * (type(parts) is bill.Fees)
    )
    assert "add up to 4543, and not to 4643" in refusal("bill --estate 湖陽 --usage 10")


def test_a_table_of_balances_is_refused_if_its_lines_do_not_add_up_to_the_amount_due():
    with refused("add up to 300, and not to 301"):
        sum_table("", [("a", 100), ("b", 200)], 301)
