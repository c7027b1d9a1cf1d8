"""`lpg check` finds the faults of a month's file before any bill does."""

import pytest
from conftest import ALLOW_GAP, ESTATE, RULE, SUPPLIER, data, lpg, refusal, tariff


def test_check_names_the_line_of_a_stated_figure_that_differs_from_the_computed_one():
    february = "index: {cif: 61000}\nadjustment: 3.333\n"
    months = {"2024-02": february, "2024-03": february + "unit_prices: {home: {general: [9, 8]}}"}
    tariff(SUPPLIER + RULE.replace("}", ", add_tax: true}"), months=months)
    result = lpg("check")
    assert result.status == 1
    assert "2024-02.yaml:2: adjustment is given as 3.333, but the tariff gives 2.2" in result.out
    assert "2024-03.yaml:3: unit_price is given as 9, but the tariff gives 503.333" in result.out


@pytest.mark.parametrize(
    ("month", "cause"),
    [
        ("discount: {amount: usage - 5}", "comes out negative"),
        ("discount: {amount: usge * 5}", 'does not know "usge"'),
        ("discount: {amount: round(usage)}", 'no function "round"'),
        ("discount: {amount: 'floor(usage + 1,500)'}", "without a comma"),
        ("discount: {amount: -5}", "is negative"),
        ("discount: {amount: adjustment}\nunit_prices: {home: {general: [9, 8]}}", "only unit"),
    ],
)
def test_check_reports_a_bad_discount_that_bill_would_refuse(month, cause):
    tariff(months={"2024-01": month})
    assert cause in lpg("check").err
    assert cause in refusal("bill --month 2024-01 --usage 1")


@pytest.mark.parametrize(
    ("totals", "is_advised"),
    [({"0.1": 1156, "0.3": 1267}, True), ({"0.1": 1156, "0.3": 1266, "0.5": 1377}, False)],
)
def test_check_suggests_a_rounding_only_if_it_fits_every_published_figure(totals, is_advised):
    # With tax, 0.1 m3 is 1,155.55 and 0.3 m3 is 1,266.65. If the amount before tax is first
    # rounded down to whole yen, they are 1,155 and 1,266.1.
    estate = ESTATE.replace("unit_price: 500", "unit_price: 505")
    entries = [f"{{estate: home, usage: {usage}, total: {yen}}}" for usage, yen in totals.items()]
    tariff(estate=estate, months={"2024-01": f"published: [{', '.join(entries)}]"})
    page = lpg("check").out
    assert page.partition("\nThe published figure itself may be wrong")[2]
    assert ("rounding:" in page) == is_advised


def test_strict_check_exits_with_1_on_a_warning_and_still_prints_its_findings():
    tariff(SUPPLIER + RULE, months={"2024-01": "index: {cif: 70000}"})
    assert lpg(f"check --strict {ALLOW_GAP}").status == 0
    tariff(SUPPLIER + RULE, months={"2024-03": "index: {cif: 71000}"})
    assert lpg("check").status == 0
    findings = data(f"check --strict {ALLOW_GAP}", status=1)["findings"]
    assert [each["kind"] for each in findings] == ["warning"]
