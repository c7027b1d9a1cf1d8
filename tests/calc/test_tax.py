"""Which rate of consumption tax applies. Each of these bills is 1,000 円 before tax."""

from fractions import Fraction

import pytest
from models import bill_for, prices, prices_in, refused, rules, supplier, table


@pytest.mark.parametrize(
    ("month", "tax"), [("2014-04", 50), ("2014-05", 80), ("2019-10", 80), ("2019-11", 100)]
)
def test_an_existing_customer_pays_a_new_rate_from_the_month_after_the_change(month, tax):
    assert bill_for(0, prices(month=month)).tax == tax


@pytest.mark.parametrize(("month", "tax"), [("2014-04", 80), ("2019-09", 80), ("2019-10", 100)])
def test_a_supply_that_opened_in_the_month_of_a_change_pays_the_new_rate_at_once(month, tax):
    assert bill_for(0, prices(month=month), opened_in_month=True).tax == tax


def test_a_tax_rate_set_in_the_tariff_applies_to_a_newly_opened_supply_too():
    at = prices(rules(tax_rate=Fraction("0.08")), month="2019-10")
    assert bill_for(0, at, opened_in_month=True).tax == 80


def test_a_month_before_may_1997_is_refused_if_the_tariff_sets_no_tax_rate():
    old = supplier(table(start="1990-01"))
    with refused("tax_rate"):
        prices_in("1997-04", old)
    assert bill_for(0, prices_in("1997-05", old)).tax == 50
