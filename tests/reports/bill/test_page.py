"""The content of one bill, as text and as JSON.

In the sample estate 湖陽, 10 m3 costs 4,997 円, of which 454 円 is tax.
"""

import pytest
from conftest import ESTATE, EVERY_KEY, SUPPLIER, data, lpg, tariff
from text_tables import text_table

KOYO = "bill --estate 湖陽 --usage 10"
GAS = ("0.10", "4997", 454)


def items(command):
    return text_table(lpg(command).out, "Item")


def test_a_bill_shows_its_month_its_three_fees_its_rounding_and_its_total():
    text = lpg(KOYO).out
    parts = "2021-03", "基本料金", "従量料金", "設備料金", "732.80", "-0.60", "4,543", "4,997 円"
    assert [part for part in parts if part not in text] == []


def test_explain_and_json_show_the_value_before_and_after_each_rounding():
    assert [tuple(step.values()) for step in data(KOYO)["steps"] if "rounding" in step] == [
        ("average", "44850", "44850", "half-up 10"),
        ("change", "-41400", "-41490", "toward-zero 100"),
        ("adjustment", "-84.46", "-84.456", "floor 0.01"),
        ("net", "4543", "4543.6", "floor 1"),
        ("total", "4997", "4997.3", "floor 1"),
    ]
    text = lpg(f"{KOYO} --explain").out
    assert all(before in text for before in ("-41,490", "-84.456", "4,543.6", "4,997.3"))


def test_each_discount_is_shown_under_its_label_or_else_its_kind():
    named = """\
discounts:
  debit: {label: 口座振替割引, amount: 110}
  senior: {label: シニア割引, amount: "floor(min(usage_fee * 0.1, 1000))"}
"""
    tariff(SUPPLIER + named, months={"2024-01": "discount: {label: 県支援, amount: '1,650円'}"})
    command = "bill --month 2024-01 --usage 8 --carried-discount 40"
    command += " --discount 300 --discount シニア割引;debit"
    bill = data(command)
    assert [(line["label"], line["amount"]) for line in bill["discounts"]] == [
        ("シニア割引", "400.00"),
        ("口座振替割引", "110.00"),
        ("値引", "300.00"),
        ("繰越値引", "40.00"),
        ("県支援", "1650.00"),
    ]
    assert (bill["discount"], bill["total"]) == ("2500.00", 2750)
    shown = items(f"{command} --explain")
    assert shown["県支援"] == {"Detail": "", "Amount": "-1,650.00 円"}
    assert shown["Discount"] == {"Detail": "", "Amount": "-300.00 円"}


def test_json_gives_fractions_of_a_yen_as_exact_text():
    tariff(estate=ESTATE.replace("1000", "2467.307"))
    bill = data("bill --usage 0 --discount 3300")
    assert (bill["discount"], bill["discount_unused"]) == ("2467.00", "833.00")
    assert bill["rounding_amount"] == "-0.307"


def test_json_gives_the_fee_for_each_tiers_slice_of_the_usage():
    winter = "bill --estate 丘 --plan 冬期 --month 2024-02 --usage 12.5 --add lease --tariffs"
    bill = data(winter, EVERY_KEY)  # 10 x 471.60 and 2.5 x 271.60
    assert [block["fee"] for block in bill["blocks"]] == ["4716.00", "679.00"]
    assert bill["amount_due"] - bill["total"] == 1332  # 1,234 x 1.08


@pytest.mark.parametrize(
    ("flags", "days", "prorated"),
    [("", None, False), ("--opening --days 29", "29", True), ("--opening --days 30", "30", False)],
)
def test_json_gives_the_days_and_whether_they_were_prorated(flags, days, prorated):
    bill = data(f"{KOYO} {flags}")
    assert (bill["usage"], bill["days"], bill["prorated"]) == ("10.0", days, prorated)


@pytest.mark.parametrize(
    ("flags", "due", "taxes"),
    [
        ("", 4997, [GAS]),
        ("--add 水代(8%)=2592", 7589, [GAS, ("0.08", "2592", 192)]),
        ("--add 水代（８％）＝2592", 7589, [GAS, ("0.08", "2592", 192)]),
        ("--add a(8%)=10 --add b(8%)=10", 5017, [GAS, ("0.08", "20", 1)]),
        ("--add a(非課税)=100 --add b(不課税)=3", 5100, [GAS, ("0.00", "103", 0)]),
        ("--add a(10%)=1100", 6097, [("0.10", "6097", 554)]),
        ("--add 返品=-1098", 3899, [("0.10", "3899", 354)]),
        ("--add 返品=-6000", -1003, [("0.10", "-1003", -91)]),
        ("--brought-forward 4930", 9927, [GAS]),
        ("--brought-forward ▲5000", -3, [GAS]),
    ],
)
def test_a_bill_with_extras_or_a_balance_lists_tax_by_rate_and_passes_audit(flags, due, taxes):
    bill = data(f"{KOYO} {flags}")
    assert [tuple(line.values()) for line in bill["taxes"]] == taxes
    assert (bill["amount_due"], bill["tax_due"]) == (due, sum(tax for *_, tax in taxes))
    assert lpg(f"{KOYO} {flags} --billed={due} --explain").status == 0


def test_a_total_rounded_to_ten_yen_shows_the_tax_and_then_a_separate_rounding_line():
    tariff(SUPPLIER + "rounding: {total: floor 10}")  # 1,155 -> 1,150; tax 1,150 / 11 = 104.5
    shown = items("bill --usage 0.1")
    assert shown["Tax"] == {"Detail": "10%", "Amount": "104 円"}
    assert shown["Rounding"] == {"Detail": "", "Amount": "-4 円"}
    *_fees, tax, rounding, total = shown
    assert (tax, rounding, total) == ("Tax", "Rounding", "Total")


@pytest.mark.parametrize(
    ("basis", "late"),
    [("excluded", 5347), ("included", 4861)],  # 4,720 x 1.03 = 4,861.6; 4,861 x 1.1 = 5,347.1
)
def test_a_bill_shows_the_higher_total_for_late_payment(basis, late):
    supplier = SUPPLIER.replace("excluded", basis) + "late_surcharge: 0.03"
    tariff(supplier, ESTATE.replace("1000", "1220"))
    assert data("bill --usage 7")["late"]["total"] == late
    assert f"{late:,}" in lpg("bill --usage 7").out


def test_a_bill_says_that_its_plan_is_out_of_season_and_uses_the_general_plan():
    command = "bill --estate hill --usage 1 --month 2024-04 --plan winter --tariffs"
    assert "out of season" in lpg(command, EVERY_KEY).out
    assert data(command, EVERY_KEY)["plan"] == "general"


def test_an_estimated_bill_says_that_the_meter_was_not_read():
    assert "The meter was not read" in lpg(f"{KOYO} --estimated").out
