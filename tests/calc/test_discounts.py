"""Named, typed, carried and monthly discounts. 8 m3 is 1,000 + 4,000 = 5,000 before tax."""

from fractions import Fraction

import pytest
from models import (
    bill_for,
    discount,
    month_file,
    prices,
    prices_in,
    refused,
    rules,
    supplier,
    tier,
    two_tiers,
)

DEBIT = discount("named", 110, label="口座振替割引")
SENIOR = discount("named", "floor(min(usage_fee * 0.1, 1000))", label="シニア割引")
EVERYTHING = discount("named", 9999)
LAPSING = discount("month", 1200, carries=False)
ODD_FEE = two_tiers(base_fees=("2467.307", 2000))


def by_kind(lines):
    return [(line.kind.name.lower(), line.amount) for line in lines]


@pytest.mark.parametrize(
    ("of_month", "usage", "typed", "total", "unused"),
    [
        (None, 8, 3000, 2200, 0),
        (None, 2, 3000, 0, 1000),
        (discount("month", 1000), 8, 2000, 2200, 0),
        (discount("month", per_m3=15), 8, 0, 5368, 0),  # (5,000 - 120) x 1.1
    ],
)
def test_discounts_come_off_before_tax_and_only_in_their_month(
    of_month, usage, typed, total, unused
):
    gas = supplier(months={"2024-01": month_file(discount=of_month)})
    bill = bill_for(usage, prices_in("2024-01", gas), discounts=[discount("typed", typed)])
    assert (bill.total, bill.discount_unused) == (total, unused)
    assert bill_for(8, prices_in("2024-02", gas)).total == 5500


def test_discounts_get_a_line_each_in_the_order_named_typed_carried_month():
    own = [discount("carried", 40), discount("typed", 300), SENIOR, DEBIT]
    bill = bill_for(8, prices(discount=discount("month", 1650)), discounts=own)
    assert by_kind(bill.discounts) == [
        ("named", 400),
        ("named", 110),
        ("typed", 300),
        ("carried", 40),
        ("month", 1650),
    ]
    assert (bill.discount, bill.total) == (2500, 2750)


def test_a_customer_excluded_from_the_months_discount_still_gets_their_own_discount():
    subsidised = prices(discount=discount("month", 9000))
    bill = bill_for(8, subsidised, discounts=[DEBIT], month_discount=False)
    assert by_kind(bill.discounts) == [("named", 110)]
    assert (bill.net, bill.discount_unused) == (4890, 0)


@pytest.mark.parametrize(
    ("of_month", "own", "rests"),
    [
        (None, [EVERYTHING], []),
        (None, [EVERYTHING, discount("typed", 70)], [("typed", 70)]),
        (None, [DEBIT, discount("carried", 1000)], [("carried", 110)]),
        (discount("month", 1200), [discount("typed", 100)], [("month", 300)]),
        (LAPSING, [discount("typed", 100)], []),
        (LAPSING, [discount("typed", 1100)], [("typed", 100)]),
        (
            discount("month", 1200),
            [discount("carried", 40), discount("typed", 1100)],
            [("typed", 100), ("carried", 40), ("month", 1200)],
        ),
    ],
)
def test_an_unused_amount_is_kept_for_next_month_only_if_its_discount_carries(of_month, own, rests):
    bill = bill_for(0, prices(discount=of_month), discounts=own)  # the charge is 1,000
    assert (bill.total, bill.discount) == (0, 1000)
    assert by_kind(bill.discount_rests) == rests
    assert bill.discount_unused == sum(amount for _kind, amount in rests)


def test_a_leftover_discount_keeps_its_label_and_a_wholly_unused_one_has_no_bill_line():
    own = [discount("typed", 1300, label="お詫び"), discount("typed", 500, label="返金")]
    bill = bill_for(0, discounts=own)
    assert [(line.label, line.amount) for line in bill.discounts] == [("お詫び", 1000)]
    rests = [(rest.label, rest.amount) for rest in bill.discount_rests]
    assert rests == [("お詫び", 300), ("返金", 500)]


@pytest.mark.parametrize("mode", ["floor", "ceiling"])
def test_a_discount_larger_than_the_charge_is_used_in_whole_yen(mode):
    at = prices(rules(rounding={"net": f"{mode} 1"}), ODD_FEE)
    bill = bill_for(0, at, discounts=[discount("typed", 3300)])
    assert (bill.discount, bill.discount_unused, bill.total) == (2467, 833, 0)
    assert bill.rounding == Fraction("-0.307")


def test_a_leftover_discount_is_whole_yen_even_after_a_percentage_discount():
    own = [discount("named", "charge * 0.03"), discount("typed", 3300)]
    bill = bill_for(0, prices(tiers=ODD_FEE), discounts=own)
    assert bill.discount_unused == 907  # 2,467.307 less its 3 % is 2,393.28779


def test_a_discount_equal_to_the_charge_is_used_in_full_with_nothing_left_over():
    at = prices(tiers=two_tiers(base_fees=("1000.5", 2000)))
    bill = bill_for(0, at, discounts=[discount("typed", "1000.5")])
    assert (bill.discount, bill.discount_unused) == (Fraction("1000.5"), 0)
    assert not any(">" in step.working for step in bill.steps)


@pytest.mark.parametrize(
    ("formula", "usage", "amount"),
    [
        ("32 * min(usage, 12)", "10", 320),
        ("32 * min(usage, 12)", "20", 384),
        ("if(usage < 5, 300, if(usage < 15, 500, 1000))", "4.9", 300),
        ("if(usage < 5, 300, if(usage < 15, 500, 1000))", "5", 500),
        ("if(usage < 5, 300, if(usage < 15, 500, 1000))", "15", 1000),
        ("base_fee / 2 + equipment_fee + adjustment", "1", 500),
        ("charge * 0.1", "8", 500),
    ],
)
def test_a_discount_formula_can_use_the_bills_usage_and_fees(formula, usage, amount):
    assert bill_for(usage, prices(discount=discount("month", formula))).discount == amount


def test_a_discount_can_be_a_percentage_of_the_charge_without_its_adjustment():
    # The bill that Kansai Electric prints for 31 m3
    tiers = [tier(base_fee="1262.33", unit_price="133.66")]
    at = prices(rules(tax_included=True), tiers, adjustment=-9)
    share = discount("named", "ceiling((charge - adjustment * usage) * 0.03)")
    bill = bill_for(31, at, discounts=[share])
    assert (bill.discount, bill.total) == (163, 4963)


def test_a_discount_formula_sees_an_adjustment_of_zero_if_the_customer_has_an_own_price():
    at = prices(adjustment=7, discount=discount("month", "adjustment"))
    assert bill_for(1, at).discount == 7
    assert bill_for(1, at, unit_price=Fraction(1)).discount == 0


def test_a_formula_that_comes_out_negative_is_refused():
    with refused("comes out negative, -4 at 1.0 m3"):
        bill_for(1, prices(discount=discount("month", "usage - 5")))


def test_a_formula_cannot_use_an_adjustment_that_the_month_does_not_state():
    with refused("states only unit prices"):
        bill_for(1, prices(unit_prices=[9, 8], discount=discount("month", "adjustment")))


@pytest.mark.parametrize(
    ("offer", "is_fixed"),
    [
        (discount("month", 3300), True),
        (discount("month", "3000 * 1.1"), True),
        (discount("month", "floor(3300 / 1.1)"), True),
        (discount("month", per_m3=15), False),
        (discount("month", "32 * min(usage, 12)"), False),
    ],
)
def test_a_discount_is_fixed_if_it_uses_no_figure_of_the_bill(offer, is_fixed):
    assert offer.is_fixed is is_fixed
