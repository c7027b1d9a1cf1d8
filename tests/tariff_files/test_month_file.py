import pytest
from conftest import RULE, SUPPLIER, lpg, refusal, tariff, write


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("index: {cfi: 61000}", "lacks cif"),
        ("index: {cif: 61,000}", "the comma splits"),
        ("unit_prices: {home: {general: [1,650]}}", "the comma splits"),
        ("unit_prices: {home: {general: [1]}}", "list 2 unit prices"),
        ("unit_prices: {home: {genral: [1, 2]}}\nindex: {cif: 61000}", "no plan"),
        ("unit_prices: {hom: {general: [1, 2]}}", "Did you mean home?"),
        ("discount: {label: x}", "either amount or per_m3"),
        ("published: [{estate: home, total: 5}]", "usage is missing"),
    ],
)
def test_bill_and_check_report_a_mistake_in_a_month_file_with_its_line_and_cause(text, cause):
    tariff(SUPPLIER + RULE, months={"2024-01": text})
    for problem in (refusal("bill --usage 1"), lpg("check").err):
        assert "2024-01.yaml:1: " in problem
        assert cause in problem


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("2024-01 - コピー.yaml", "not a month"),
        ("2024-02.yaml.txt", ".txt"),
        ("202401.yml", "same id"),
    ],
)
def test_a_badly_named_yaml_file_in_the_months_folder_stops_the_bill(name, cause):
    tariff(months={"2024-01": ""})
    write(f"tariffs/gas/months/{name}", "discount: {amount: 1}")
    assert cause in refusal("bill --usage 1")
