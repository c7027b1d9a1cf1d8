"""Which prices apply to an estate, a plan and a month."""

from fractions import Fraction

import pytest
from conftest import EVERY_KEY, RULE, SUPPLIER, tariff
from models import (
    bill_for,
    discount,
    indexed_rules,
    month_file,
    prices,
    prices_in,
    prices_on_file,
    refused,
    rules,
    supplier,
    table,
    two_tiers,
)

from lpgtariff.calc.model import QUARTERLY
from lpgtariff.calc.months import Month
from lpgtariff.calc.schedule import default_month

BY_MONTH, BY_QUARTER = indexed_rules(), indexed_rules(schedule=QUARTERLY)


def unit_price(month, gas):
    """The month's unit price of tier A, whose standard price is 500, for the supplier `gas`."""
    return prices_in(month, gas).unit_prices[0]


def month_by_default(gas):
    return default_month(gas, gas.estates["home"], "general")


def test_a_future_month_on_file_does_not_become_the_default_month():
    today = Month.today()
    last, following = today.shift(-1), today.shift(1)
    months = {str(last): month_file(cif=61000), str(following): month_file(cif=70000)}
    gas = supplier(table(BY_MONTH), months=months)
    assert month_by_default(gas) == last
    with refused("no prices"):
        prices_in(str(today), gas)


def test_fixed_prices_default_to_the_current_month_and_ignore_index_values():
    gas = supplier(months={"2020-01": month_file(cif=50000)})
    assert month_by_default(gas) == Month.today()
    adjustment = prices_in("2020-01", gas).adjustment
    assert (adjustment.average, adjustment.amount) == (50000, None)
    assert unit_price("2020-01", gas) == unit_price(str(Month.today()), gas) == 500


@pytest.mark.parametrize(
    ("on_file", "price"),
    [
        ({"cif": 61000}, "502.20"),
        ({"cif": 61000, "adjustment": "3.333"}, "503.333"),
        ({"cif": 61000, "adjustment": "3.333", "unit_prices": [9, 8]}, "9"),
    ],
)
def test_stated_prices_beat_a_stated_adjustment_which_beats_the_index(on_file, price):
    assert prices(indexed_rules(add_tax=True), **on_file).unit_prices[0] == Fraction(price)


def test_a_month_with_no_prices_is_refused_and_does_not_use_last_months():
    only_a_discount = month_file(discount=discount("month", 1))
    gas = supplier(months={"2024-01": month_file(adjustment=5), "2024-02": only_a_discount})
    with refused("no prices for 2024-02"):
        prices_in("2024-02", gas)
    assert month_by_default(gas) == Month(2024, 1)


@pytest.mark.parametrize(
    ("month", "net"), [("2024-01", 1500), ("2024-02", 1502), ("2024-03", 1502)]
)
def test_quarterly_prices_last_three_months_but_a_discount_lasts_only_its_own(month, net):
    january = month_file(cif=61000, discount=discount("month", 2))
    gas = supplier(table(BY_QUARTER), months={"2024-01": january})
    assert bill_for(1, prices_in(month, gas)).net == net


def test_a_price_change_in_mid_quarter_is_refused_with_its_file_and_line():
    months = {"2024-01": "index: {cif: 61000}", "2024-02": "index: {cif: 70000}"}
    tariff(SUPPLIER + RULE.replace("}", ", schedule: quarterly}"), months=months)
    with refused("2024-02.yaml:1: Prices move only in the months 1, 4, 7, 10"):
        prices_on_file("2024-02")


def test_a_price_change_in_mid_quarter_is_refused_even_if_an_older_table_was_monthly():
    months = {"2024-01": month_file(adjustment=1), "2024-02": month_file(adjustment=99)}
    gas = supplier(table(BY_MONTH), table(BY_QUARTER, start="2020-01"), months=months)
    with refused("move only in"):
        prices_in("2024-02", gas)


@pytest.mark.parametrize(("month", "price"), [("2024-01", 502), ("2024-02", 505), ("2024-04", 505)])
def test_prices_change_only_in_the_months_of_the_schedule(month, price):
    months = {"2023-11": month_file(cif=61000), "2024-02": month_file(change=3)}
    gas = supplier(table(indexed_rules(schedule=(2, 5, 8, 11))), months=months)
    assert unit_price(month, gas) == price


@pytest.mark.parametrize(("month", "base_fee"), [("2024-03", 1000), ("2024-04", 1100)])
def test_a_revised_price_table_applies_from_its_first_month(month, base_fee):
    assert bill_for(1, prices_on_file(month, estate="hill", folder=EVERY_KEY)).fees.base == base_fee


@pytest.mark.parametrize(("month", "plan"), [("2024-03", "winter"), ("2024-04", "general")])
def test_a_seasonal_plan_uses_the_general_plans_table_out_of_season(month, plan):
    found = prices_on_file(month, estate="hill", plan="winter", folder=EVERY_KEY)
    assert (found.table.plan, found.out_of_season) == (plan, plan == "general")


def test_a_price_table_applies_in_its_until_month_and_is_refused_after_it():
    gas = supplier(table(until="2020-06"))
    assert unit_price("2020-06", gas) == 500
    with refused("2010-01..2020-06"):
        prices_in("2020-07", gas)


def test_stated_prices_apply_to_a_revised_table_only_if_its_tier_limits_are_unchanged():
    def february_with(tiers):
        tables = table(BY_QUARTER), table(BY_QUARTER, tiers, start="2024-02")
        gas = supplier(*tables, months={"2024-01": month_file(unit_prices=[9, 8])})
        return prices_in("2024-02", gas)

    assert bill_for(1, february_with(two_tiers(base_fees=(1100, 2000)))).net == 1109
    with refused("was replaced"):
        february_with(two_tiers(up_to="9.0"))


@pytest.mark.parametrize(
    ("month", "price"), [("2024-02", "477"), ("2024-03", "477.5"), ("2024-04", "477.5")]
)
def test_adjustment_change_is_added_to_the_previous_months_adjustment(month, price):
    months = {
        "2024-01": month_file(adjustment=24),
        "2024-02": month_file(change=-47),
        "2024-03": month_file(change="0.5"),
        "2024-04": month_file(change=0),
    }
    assert unit_price(month, supplier(months=months)) == Fraction(price)


def test_adjustment_change_after_a_missing_month_is_refused_with_its_file_and_line():
    tariff(months={"2024-04": "adjustment: +24", "2024-06": "adjustment_change: 1"})
    with refused("2024-06.yaml:1: adjustment_change is added to the adjustment of 2024-05"):
        prices_on_file("2024-06")


def test_adjustment_change_is_refused_when_the_base_price_has_changed():
    rebased = table(indexed_rules(base_price=90000), start="2024-02")
    months = {"2024-01": month_file(cif=90000), "2024-02": month_file(change=2)}
    with refused("base price changed"):
        prices_in("2024-02", supplier(table(BY_MONTH), rebased, months=months))


def test_rounding_the_displayed_price_with_tax_does_not_affect_the_bill():
    tiers = two_tiers(unit_prices=(500, "264.08"))
    at = prices(rules(rounding={"price_with_tax": "floor 0.01"}), tiers)
    assert at.with_tax(at.unit_prices[1]) == Fraction("290.48")
    assert bill_for(1000, at).total == 292688  # 266,080 x 1.1


def test_the_displayed_price_with_tax_is_not_rounded_by_default():
    assert prices().with_tax(Fraction("264.08")) == Fraction("290.488")
