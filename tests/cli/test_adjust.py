"""The flags of `lpg adjust`, and what it says."""

import pytest
from conftest import RULE, SUPPLIER, data, lpg, refusal, tariff


def test_adjust_mentions_the_cap_only_when_the_index_is_above_it():
    (rates,) = data("adjust --estate 湖陽 --cif 150000")  # 138,140 - 86,340 = 51,800; x 0.00204
    assert (rates["average"], rates["change"], rates["adjustment"]) == ("150000", "51800", "105.67")
    assert "cap applies" in lpg("adjust --estate 湖陽 --cif 150000").out
    assert "cap applies" not in lpg("adjust --estate 湖陽 --cif 138140").out


def test_a_missing_index_value_is_asked_for_by_its_label_and_flag():
    given = "adjust --index cp1=625 --index cp2=635 --index tts=153.02 --index mb=480"
    assert "サーチャージ. Add: --index surcharge=N" in refusal(given)
    (rates,) = data(f"{given} --index surcharge=4700")
    assert (rates["average"], rates["adjustment"]) == ("98300", "11.52")


def test_adjust_shows_the_index_and_no_adjustment_for_a_tariff_with_fixed_prices():
    tariff(months={"2020-01": "index: {cif: 50000}"})
    (rates,) = data("adjust --month 2020-01")
    assert (rates["average"], rates["adjustment"]) == ("50000", None)


def test_adjust_names_the_range_of_months_that_a_quarterly_adjustment_covers():
    months = {"2023-11": "index: {cif: 61000}", "2024-02": "adjustment_change: 3"}
    tariff(SUPPLIER + RULE.replace("}", ", schedule: [2, 5, 8, 11]}"), months=months)
    assert "2024-02 to 2024-04" in lpg("adjust --month 2024-03").out


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ("--cif -5", "Check the index"),
        ("--cif abc", "not a number"),
        ("--index 44850", "NAME=VALUE"),
        ("--cif 1 --index cif=2", "twice"),
        ("--cif 44850 --index cfi=2", "No formula uses"),
        ("--cif 44850 --estate 三建", "no adjustment formula"),
        ("--plan nothing", "heating"),
    ],
)
def test_adjust_refuses_a_bad_index_or_plan_and_says_why(flags, cause):
    assert cause in refusal(f"adjust {flags}")
