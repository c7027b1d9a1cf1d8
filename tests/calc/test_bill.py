"""Pricing one bill. Expected values are worked out in the comments or the tables."""

from fractions import Fraction

import pytest
from conftest import EVERY_KEY
from models import KOYO, bill_for, discount, extra, prices, prices_on_file, rules, two_tiers

from lpgtariff.calc.bill import price_bill

VOLUME = prices()
GRADUATED = prices(rules(graduated=True), two_tiers(base_fees=(1000, 1000)), equipment_fee=100)
THREE_PERCENT = Fraction("0.03")


def test_a_bill_matches_the_example_that_the_kanazawa_supplier_published():
    bill = bill_for(10, KOYO)
    assert (bill.fees.base, bill.fees.usage) == (Fraction("732.80"), Fraction("3810.80"))
    assert bill.rounding == Fraction("-0.60")
    assert (bill.net, bill.tax, bill.total) == (4543, 454, 4997)


def test_each_rounding_step_records_its_value_before_and_after_rounding():
    steps = [step for step in bill_for(10, KOYO).steps if step.rounds]
    assert [(step.name, step.before, str(step.rounding), step.value) for step in steps] == [
        ("average", 44850, "half-up 10", 44850),
        ("change", -41490, "toward-zero 100", -41400),
        ("adjustment", Fraction("-84.456"), "floor 0.01", Fraction("-84.46")),
        ("net", Fraction("4543.6"), "floor 1", 4543),
        ("total", Fraction("4997.3"), "floor 1", 4997),
    ]


def test_a_bill_has_the_same_amounts_when_its_steps_are_not_recorded():
    unexplained = price_bill(KOYO, Fraction(10), explained=False)
    assert unexplained == bill_for(10, KOYO)._replace(steps=())


@pytest.mark.parametrize(
    ("at", "usage", "tier", "net"),
    [
        (VOLUME, "0", "A", 1000),
        (VOLUME, "8.0", "A", 1000 + 4000),
        (VOLUME, "8.1", "B", 2000 + 3240),
        (GRADUATED, "8.0", "A", 1100 + 4000),
        (GRADUATED, "8.1", "B", 1100 + 4000 + 40),
    ],
)
def test_a_usage_equal_to_a_tiers_limit_belongs_to_that_tier(at, usage, tier, net):
    bill = bill_for(usage, at)
    assert (bill.tier.name, bill.net) == (tier, net)


@pytest.mark.parametrize(
    ("days", "base_fee"),
    [(24, "800"), (36, "1200"), (29, "966.66"), (1, "33.33"), (3, "100"), (None, "1000")],
)
def test_a_part_months_base_fee_is_prorated_by_day_and_cut_to_two_decimals(days, base_fee):
    bill = bill_for(0, part_month_days=days)  # 1000 / 30 x 3 is not 99.99
    assert (bill.fees.base, bill.prorated_days) == (Fraction(base_fee), days)


@pytest.mark.parametrize(
    ("usage", "days", "tier"),
    [("4.0", 15, "A"), ("4.1", 15, "B"), ("5.1", 19, "B"), ("9.6", 36, "A")],
)
def test_a_part_months_tier_is_chosen_by_its_usage_scaled_to_30_days(usage, days, tier):
    # 5.1 x 30 / 19 is 8.05, which would pass for 8.0 if it were cut
    assert bill_for(usage, part_month_days=days).tier.name == tier


def test_graduated_tier_limits_are_not_scaled_in_a_part_month():
    bill = bill_for(7, GRADUATED, part_month_days=10)
    assert (bill.fees.usage, bill.fees.equipment, bill.net) == (3500, Fraction("33.33"), 3866)


WHOLE = (None, 1000 + 7 * 500)
PRORATED = (10, 666 + 7 * 400)  # 7 m3 in 10 days is 21 in 30, so a third of tier B's 2,000


@pytest.mark.parametrize(
    ("proration", "moved", "days_and_net"),
    [
        ("standard", False, PRORATED),
        ("standard", True, PRORATED),
        ("moves", False, WHOLE),
        ("moves", True, PRORATED),
        ("none", False, WHOLE),
        ("none", True, WHOLE),
    ],
)
def test_the_proration_rule_decides_if_a_part_month_is_prorated(proration, moved, days_and_net):
    bill = bill_for(7, prices(rules(proration=proration)), part_month_days=10, moved=moved)
    assert (bill.prorated_days, bill.net) == days_and_net


@pytest.mark.parametrize(
    ("own", "days", "total"),
    [
        ({"unit_price": 300}, None, 4105),  # 732.80 + 3,000
        ({"base_fee": 0}, None, 4191),  # 3,810.80
        ({"equipment_fee": 300, "base_fee": 1500}, 20, 5511),  # 1,200 + 3,810.80
    ],
)
def test_a_customers_own_prices_replace_the_tables_prices_before_proration(own, days, total):
    own = {name: Fraction(yen) for name, yen in own.items()}
    assert bill_for(10, KOYO, part_month_days=days, **own).total == total


def test_a_customers_own_unit_price_ignores_graduated_tiers_and_the_adjustment():
    adjusted = prices(rules(graduated=True), two_tiers(base_fees=(1000, 1000)), adjustment=50)
    bill = bill_for(20, adjusted, unit_price=Fraction(300))
    assert [(block.usage, block.unit_price) for block in bill.blocks] == [(20, 300)]
    assert bill.net == 1000 + 6000


@pytest.mark.parametrize(
    ("tax_included", "late"),
    [(False, 5347), (True, 4861)],  # 4,720 x 1.03 = 4,861.6; 4,861 x 1.1 = 5,347.1
)
def test_the_late_surcharge_is_added_before_tax_unless_prices_include_tax(tax_included, late):
    surcharged = rules(tax_included=tax_included, late_surcharge=THREE_PERCENT)
    assert bill_for(7, prices(surcharged, two_tiers(base_fees=(1220, 2000)))).late.total == late


def test_the_late_payment_surcharge_is_worked_out_from_the_rounded_net_charge():
    at = prices(rules(late_surcharge=THREE_PERCENT), two_tiers(base_fees=("1000.99", 2000)))
    assert bill_for(0, at).late.net == 1030  # not 1,031.0197


def test_a_bill_that_combines_many_rules_matches_a_worked_example():
    # January's index holds for the quarter: (80,010 - 70,000 -> 10,000) x 0.002 x 1.08 = 21.60.
    # 10 x 471.60 + 2.5 x 271.60 = 5,395; 2,000 x 20 / 30 = 1,333.33; less 1,500 is 5,228.33.
    # x 1.08 = 5,646.5964, half up 5,647. The lease is 1,234 x 1.08 = 1,332.72, floored.
    winter = prices_on_file("2024-02", estate="丘", plan="winter", folder=EVERY_KEY)
    bill = bill_for(
        "12.5",
        winter,
        part_month_days=20,
        discounts=[discount("typed", 500)],
        extras=[extra(1234, tax_included=False)],
    )
    assert [block.fee for block in bill.blocks] == [4716, 679]
    assert (bill.net, bill.tax, bill.amount_due) == (5229, 418, 5647 + 1332)
