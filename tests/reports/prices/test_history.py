"""`lpg rates` over a range of months."""

import re

import pytest
from conftest import ESTATE, RULE, SUPPLIER, TABLE, data, lpg, refusal, tariff

RATES = "rates --supplier general-lp --month"


@pytest.mark.parametrize("months", ["2021-01..2021-03", "2021-01〜2021-03", "R3.1 ～ 2021年3月"])
def test_rates_for_a_range_of_months_has_a_row_for_each_month(months):
    page = lpg(RATES, months).out
    # As the supplier printed it
    assert re.search(r"^2021-03 +-37.48 +494.31 +487.50 +478.12 .* 6,778$", page, re.M)
    assert re.findall("^2021-0(.) ", page, re.M) == ["1", "2", "3"]


def test_json_and_csv_for_a_range_are_the_single_months_results_joined():
    months = ["2021-01", "2021-02", "2021-03"]
    assert data(f"{RATES} 2021-01..2021-03") == [data(RATES, month)[0] for month in months]
    each = [lpg(f"{RATES} {month} --format csv").out.splitlines() for month in months]
    rows = lpg(f"{RATES} 2021-01..2021-03 --format csv").out.splitlines()
    assert rows == each[0] + each[1][1:] + each[2][1:]


def test_a_range_marks_months_that_are_revised_out_of_season_or_without_prices():
    revised = TABLE.replace("2010-01", "2024-04").replace("2000", "2100")
    winter = (
        "  - {plan: winter, from: 2010-01, season: [1, 2], tiers: [{base_fee: 1, unit_price: 9}]}"
    )
    months = {f"2024-0{n}": f"index: {{cif: 6{n}000}}" for n in (1, 3, 4)}
    tariff(SUPPLIER + RULE, ESTATE + revised + winter, months)
    result = lpg("rates --month 2024-01..2024-04")
    general, winter = result.out.split("Home (winter)")
    assert re.search(r"2024-04 +\+8.00 +508.00 +408.00 +6,798 +revised", general)
    assert re.search("2024-02 +no prices", general) and "2,100.00 円" in general
    assert re.search("2024-03 +out of season", winter)
    assert "no prices for 2024-02" in result.err


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ("2021-03..2021-01", "earlier month first"),
        ("1990-01..2021-01", "limit of 240"),
        ("2021-01..", "both ends"),
        ("2021-01..x", "is not a month"),
        ("2022-01..2022-03", "Months on file"),
        ("2021-01..2021-03 --cif 50000", "for one month"),
    ],
)
def test_an_invalid_range_of_months_is_refused_with_the_reason(flags, cause):
    assert cause in refusal(f"{RATES} {flags}")
