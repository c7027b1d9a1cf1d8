"""Named, typed, carried and monthly discounts. 8 m3 is 1,000 + 4,000 = 5,000 before tax."""

import pytest
from conftest import ESTATE, SUPPLIER, data, lpg, refusal, tariff

NAMED = """\
discounts:
  debit: {label: 口座振替割引, amount: 110}
  senior: {label: シニア割引, amount: "floor(min(usage_fee * 0.1, 1000))"}
  all: {amount: 9999}
"""
BILL = "bill --month 2024-01"


def lines(bill):
    return [(line["label"], line["amount"]) for line in bill["discounts"]]


def test_each_has_its_own_line_in_order():
    tariff(SUPPLIER + NAMED, months={"2024-01": "discount: {label: 県支援, amount: '1,650円'}"})
    command = f"{BILL} --usage 8 --carried-discount 40 --discount 300 --discount シニア割引;debit"
    bill = data(command)
    assert lines(bill) == [
        *[("シニア割引", "400.00"), ("口座振替割引", "110.00"), ("値引", "300.00")],
        *[("繰越値引", "40.00"), ("県支援", "1650.00")],
    ]
    assert (bill["discount"], bill["total"]) == ("2500.00", 2750)
    rows = [line.split() for line in lpg(f"{command} --explain").out.splitlines()]
    assert ["県支援", "-1,650.00", "円"] in rows
    assert ["Discount", "-300.00", "円"] in rows


@pytest.mark.parametrize(
    ("month", "flags", "unused"),
    [
        ("", "--discount all", "0.00"),
        ("", "--discount all --discount 70", "70.00"),
        ("", "--discount debit --carried-discount 1000", "110.00"),
        ("discount: {amount: 1200}", "--discount 100", "300.00"),
        ("discount: {amount: 1200, carry: false}", "--discount 100", "0.00"),
        ("discount: {amount: 1200, carry: false}", "--discount 1100", "100.00"),
    ],
)
def test_which_rest_carries(month, flags, unused):
    tariff(SUPPLIER + NAMED, months={"2024-01": month})
    bill = data(f"{BILL} --usage 0 {flags}")
    assert (bill["total"], bill["discount"], bill["discount_unused"]) == (0, "1000.00", unused)


@pytest.mark.parametrize("mode", ["floor", "ceiling"])
def test_a_discount_that_outlasts_the_charge_uses_whole_yen(mode):
    supplier = SUPPLIER + f"rounding: {{net: {mode} 1}}"
    tariff(supplier, ESTATE.replace("1000", "2467.307"))
    bill = data("bill --usage 0 --discount 3300")
    assert (bill["discount"], bill["discount_unused"], bill["total"]) == ("2467.00", "833.00", 0)
    assert bill["rounding_amount"] == "-0.307"


@pytest.mark.parametrize(
    ("formula", "usage", "amount"),
    [
        *[("32 * min(usage, 12)", "10", "320.00"), ("32 * min(usage, 12)", "20", "384.00")],
        *[
            ("if(usage < 5, 300, if(usage < 15, 500, 1000))", usage, amount)
            for usage, amount in [("4.9", "300.00"), ("5", "500.00"), ("15", "1000.00")]
        ],
        ("base_fee / 2 + equipment_fee + adjustment", "1", "500.00"),
        ("charge * 0.1", "8", "500.00"),
    ],
)
def test_formulas(formula, usage, amount):
    tariff(months={"2024-01": f"discount: {{amount: '{formula}'}}"})
    assert data(f"{BILL} --usage {usage}")["discount"] == amount


def test_a_share_of_the_charge_before_its_adjustment():
    # The bill that Kansai Electric prints for 31 m3
    formula = "ceiling((charge - adjustment * usage) * 0.03)"
    tariff(
        SUPPLIER.replace("excluded", "included") + f"discounts: {{set: {{amount: '{formula}'}}}}",
        "name: Home\ntables: [{from: 2024-01, tiers: [{base_fee: 1262.33, unit_price: 133.66}]}]",
        {"2024-01": "adjustment: -9.00"},
    )
    bill = data("bill --usage 31 --discount set")
    assert (bill["discount"], bill["total"]) == ("163.00", 4963)


@pytest.mark.parametrize(
    ("month", "cause"),
    [
        ("discount: {amount: usage - 5}", "comes out negative, -4 at 1.0 m3"),
        ("discount: {amount: usge * 5}", 'does not know "usge"'),
        ("discount: {amount: round(usage)}", 'no function "round"'),
        ("discount: {amount: 'floor(usage + 1,500)'}", "without a comma"),
        ("discount: {amount: -5}", "is negative"),
        ("discount: {amount: adjustment}\nunit_prices: {home: {general: [9, 8]}}", "only unit"),
    ],
)
def test_refusals(month, cause):
    tariff(months={"2024-01": month})
    assert cause.split(",")[0] in lpg("check").err
    assert cause in refusal(f"{BILL} --usage 1")


def test_an_unknown_or_doubled_name_is_refused():
    tariff(SUPPLIER + NAMED)
    assert "debit (口座振替割引)" in refusal("bill --usage 1 --discount debt")
    assert "twice" in refusal("bill --usage 1 --discount debit --discount 口座振替割引")


def test_a_share_before_it_leaves_no_fraction_to_carry():
    # 2,467.307 less its 3 % is 2,393.28779
    tariff(SUPPLIER + "discounts: {a: {amount: charge * 0.03}}", ESTATE.replace("1000", "2467.307"))
    assert data("bill --usage 0 --discount a --discount 3300")["discount_unused"] == "907.00"


def test_a_discount_of_just_the_charge_does_not_outlast_it():
    tariff(estate=ESTATE.replace("1000", "1000.5"))
    bill = data("bill --usage 0 --discount 1000.5")
    assert (bill["discount"], bill["discount_unused"]) == ("1000.50", "0.00")
    assert ">" not in lpg("bill --usage 0 --discount 1000.5 --explain").out


def test_an_own_price_has_no_adjustment_to_discount():
    tariff(months={"2024-01": "adjustment: 7\ndiscount: {amount: adjustment}"})
    discounts = [data(f"bill --usage 1 {flags}")["discount"] for flags in ("", "--unit-price 1")]
    assert discounts == ["7.00", "0.00"]
