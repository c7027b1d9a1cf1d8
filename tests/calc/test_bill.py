"""One bill. Expected values are worked out in the comments or the tables."""

import pytest
from conftest import ESTATE, EVERY_KEY, SUPPLIER, data, lpg, tariff

KOYO = "bill --estate 湖陽"
GRADUATED = """\
name: Home
tables:
  - from: 2010-01
    pricing: graduated
    base_fee: 1000
    equipment_fee: 100
    tiers: [{up_to: 8.0, unit_price: 500}, {unit_price: 400}]
"""


def test_the_first_example():
    text = lpg(f"{KOYO} --usage 10").out
    for part in (
        "2021-03",
        "基本料金",
        "従量料金",
        "設備料金",
        "732.80",
        "-0.60",
        "4,543",
        "4,997 円",
    ):
        assert part in text
    assert lpg(f"{KOYO} --usage 10 --total") == (0, "4997\n", "")


def test_explain_shows_each_rounding_before_and_after():
    steps = data(f"{KOYO} --usage 10")["steps"]
    assert [tuple(step.values()) for step in steps if "rounding" in step] == [
        ("average", "44850", "44850", "half-up 10"),
        ("change", "-41400", "-41490", "toward-zero 100"),
        ("adjustment", "-84.46", "-84.456", "floor 0.01"),
        ("net", "4543", "4543.6", "floor 1"),
        ("total", "4997", "4997.3", "floor 1"),
    ]
    text = lpg(f"{KOYO} --usage 10 --explain").out
    assert all(before in text for before in ("-41,490", "-84.456", "4,543.6", "4,997.3"))


@pytest.mark.parametrize(
    ("estate", "usage", "tier", "net"),
    [
        (ESTATE, "0", "A", 1000),
        (ESTATE, "8.0", "A", 1000 + 4000),
        (ESTATE, "8.1", "B", 2000 + 3240),
        (GRADUATED, "8.0", "A", 1100 + 4000),
        (GRADUATED, "8.1", "B", 1100 + 4000 + 40),
    ],
)
def test_tier_limits_are_inclusive(estate, usage, tier, net):
    tariff(estate=estate)
    bill = data("bill --usage", usage)
    assert (bill["tier"], bill["net"]) == (tier, net)


@pytest.mark.parametrize(
    ("usage", "days", "tier"),
    [("4.0", 15, "A"), ("4.1", 15, "B"), ("5.1", 19, "B"), ("9.6", 36, "A")],
)
def test_a_part_month_takes_the_tier_of_thirty_days(usage, days, tier):
    tariff()  # 5.1 x 30 / 19 is 8.05, which would pass for 8.0 if it were cut
    assert data("bill --usage", usage, "--days", days)["tier"] == tier


def test_graduated_limits_stay_in_a_part_month():
    tariff(estate=GRADUATED)
    bill = data("bill --usage 7 --days 10")
    assert (bill["usage_fee"], bill["equipment_fee"], bill["net"]) == ("3500.00", "33.33", 3866)


def test_a_supplier_may_not_prorate():
    tariff(SUPPLIER + "proration: none")
    assert data("bill --usage 7 --days 10")["net"] == 4500


@pytest.mark.parametrize(
    ("month_file", "flags", "total", "unused"),
    [
        ("", "--usage 8 --discount 3000", 2200, "0.00"),
        ("", "--usage 2 --discount 3000", 0, "1000.00"),
        ("discount: {amount: 1000}", "--usage 8 --discount 2000", 2200, "0.00"),
        ("discount: {per_m3: 15}", "--usage 8", 5368, "0.00"),  # (5,000 - 120) x 1.1
    ],
)
def test_discounts(month_file, flags, total, unused):
    tariff(months={"2024-01": month_file})
    bill = data(f"bill --month 2024-01 {flags}")
    assert (bill["total"], bill["discount_unused"]) == (total, unused)
    assert data("bill --month 2024-02 --usage 8")["total"] == 5500


def test_extras_stand_outside_the_gas_charge():
    bill = data("bill --estate 植苗 --usage 20 --add lease")
    assert (bill["total"], bill["amount_due"], bill["tax_due"]) == (15248, 17228, 1566)
    assert lpg("bill --estate 植苗 --usage 20 --add 給湯器リース料金 --total").out == "17228\n"


def test_an_invoice_rounds_tax_once():
    bill = data(f"{KOYO} --usage 10 --add a=10 --add b=10")  # 5,017 / 11 = 456.09; not 454 + 0 + 0
    assert (bill["tax"], bill["tax_due"]) == (454, 456)


@pytest.mark.parametrize(
    ("basis", "late"),
    [("excluded", 5347), ("included", 4861)],  # 4,720 x 1.03 = 4,861.6; 4,861 x 1.1 = 5,347.1
)
def test_late_price(basis, late):
    tariff(
        SUPPLIER.replace("excluded", basis) + "late_surcharge: 0.03", ESTATE.replace("1000", "1220")
    )
    assert data("bill --usage 7")["late"]["total"] == late
    assert f"{late:,}" in lpg("bill --usage 7").out


def test_the_late_price_starts_from_the_rounded_net():
    tariff(SUPPLIER + "late_surcharge: 0.03", ESTATE.replace("1000", "1000.99"))
    assert data("bill --usage 0")["late"]["net"] == 1030  # not 1,031.0197


def test_tax_within_a_total_is_rounded_as_the_total_is():
    tariff(SUPPLIER.replace("excluded", "included") + "rounding: {total: half-up 1}")
    bill = data("bill --usage 0 --add x=10")  # 1,000 / 11 = 90.9; 1,010 / 11 = 91.8
    assert (bill["tax"], bill["tax_due"]) == (91, 92)


def test_everything_at_once():
    # January's index holds for the quarter: (80,010 - 70,000 -> 10,000) x 0.002 x 1.08 = 21.60.
    # 10 x 471.60 + 2.5 x 271.60 = 5,395; 2,000 x 20 / 30 = 1,333.33; less 1,500 is 5,228.33.
    # x 1.08 = 5,646.5964, half up 5,647. The lease is 1,234 x 1.08 = 1,332.72, floored.
    bill = data(
        "bill --estate 丘 --plan 冬期 --usage 12.5 --month 2024-02 --days 20 --discount 500",
        *("--add", "lease", "--tariffs", EVERY_KEY),
    )
    assert [block["fee"] for block in bill["blocks"]] == ["4716.00", "679.00"]
    assert (bill["net"], bill["tax"], bill["amount_due"]) == (5229, 418, 5647 + 1332)


@pytest.mark.parametrize("basis", ["included", "excluded"])
def test_a_total_in_tens_still_has_its_tax_to_the_yen(basis):
    tariff(SUPPLIER.replace("excluded", basis) + "rounding: {net: none, total: floor 10}")
    bill = data("bill --usage 0.1 --discount 0.5")  # 1,049.5 is 1,040; with tax added, 1,150
    assert bill["tax"] == bill["tax_due"] == {"included": 94, "excluded": 104}[basis]
