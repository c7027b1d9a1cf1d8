"""`rates` over a range of months."""

import re

import pytest
from conftest import ESTATE, RULE, SUPPLIER, TABLE, data, lpg, refusal, tariff

RATES = "rates --supplier general-lp --month"


@pytest.mark.parametrize("months", ["2021-01..2021-03", "2021-01〜2021-03", "R3.1 ～ 2021年3月"])
def test_each_month_is_a_row(months):
    page = lpg(RATES, months).out
    # As the supplier printed it
    assert re.search(r"^2021-03 +-37.48 +494.31 +487.50 +478.12 .* 6,778$", page, re.M)
    assert re.findall("^2021-0(.) ", page, re.M) == ["1", "2", "3"]


def test_programs_get_each_months_rows_in_the_usual_shape():
    months = ["2021-01", "2021-02", "2021-03"]
    assert data(f"{RATES} 2021-01..2021-03") == [data(RATES, month)[0] for month in months]
    each = [lpg(f"{RATES} {month} --format csv").out.splitlines() for month in months]
    rows = lpg(f"{RATES} 2021-01..2021-03 --format csv").out.splitlines()
    assert rows == each[0] + each[1][1:] + each[2][1:]


def test_a_revision_a_season_and_a_month_with_no_prices_show():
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
def test_a_range_that_cannot_be_shown(flags, cause):
    assert cause in refusal(f"{RATES} {flags}")
