from pathlib import Path

import pytest
from conftest import ESTATE, RULE, SUPPLIER, TABLE, data, lpg, tariff, write

from lpgtariff.analysis import suggest
from lpgtariff.i18n import speaking
from lpgtariff.reports.folder.check import _in_words


def test_check_warns_of_missing_months_but_still_succeeds():
    tariff(SUPPLIER + RULE, months=dict.fromkeys(["2024-01", "2024-04"], "index: {cif: 61000}"))
    result = lpg("check")
    assert result.status == 0
    assert "2024-02..2024-03" in result.err


@pytest.mark.parametrize(
    ("number", "status"), [("T7123456789012", 0), ("T8123456789012", 2), ("T712345678901", 2)]
)
def test_check_and_a_printed_bill_refuse_an_invalid_registration_number(number, status):
    tariff(SUPPLIER + f"issuer: {{registration_number: {number}}}")
    assert lpg("check").status == status
    assert lpg("bill --usage 1 -o bill.html").status == status


def test_check_warns_of_an_adjustment_rate_that_is_not_divided_by_100():
    tariff(SUPPLIER + RULE.replace(" / 100", ""), months={"2024-01": "index: {cif: 70000}"})
    assert "Check the rate" in lpg("check").err


def test_check_warns_of_a_revised_table_that_drops_the_adjustment_rule():
    revision = TABLE.replace("2010-01", "2024-02")
    tariff(estate=ESTATE + f"    {RULE}" + revision)
    assert "had an adjustment rule" in lpg("check").err


def test_a_published_unit_price_must_name_its_tier_only_if_the_table_has_several():
    months = {"2024-01": "published: [{estate: home, unit_price: 400, tax_rate: 0.1}]"}
    tariff(months=months)
    assert "2024-01.yaml:1: tier is missing" in lpg("check").err
    tariff(estate=ESTATE.replace("      - {up_to", "#"), months=months)
    assert lpg("check").status == 0


def test_check_warns_of_a_dropped_equipment_fee_and_of_an_index_that_changes_no_price():
    revision = TABLE.replace("2010-01", "2024-02")
    tariff(
        estate=f"{ESTATE}    equipment_fee: 330\n{revision}", months={"2024-02": "index: {cif: 1}"}
    )
    assert all(part in lpg("check").err for part in ("had an equipment_fee", "changes no price"))


def test_check_suggests_rounding_the_unit_price_when_the_month_states_its_adjustment():
    lpg("init tariffs --month 2026-04")
    write("tariffs/my-gas/supplier.yaml", "format: 1\nname: x\npricing: volume\ntax: included\n")
    table = "{from: 2026-04, tiers: [{base_fee: 1000, unit_price: 540.57}]}"
    write("tariffs/my-gas/estates/main.yaml", f"name: x\ntables: [{table}]\n")
    month = "adjustment: -15.912\npublished: [{estate: main, unit_price: 524.65}]\n"
    write("tariffs/my-gas/months/2026-04.yaml", month)
    suggestions = data("check", status=1)["suggestions"]
    assert [each["settings"] for each in suggestions] == [{"unit_price": "floor 0.01"}]


@pytest.mark.parametrize("language", ["ja", "en"])
def test_no_two_settings_that_check_can_suggest_have_the_same_description(language):
    options = suggest._BILL_OPTIONS | suggest._ADJUSTMENT_OPTIONS
    options |= dict.fromkeys(["unit_price", "price_with_tax"], suggest._PRICE_OPTIONS)
    with speaking(language):
        labels = [_in_words(suggest.Setting(key, each)) for key in options for each in options[key]]
    assert len(set(labels)) == len(labels)


@pytest.mark.parametrize(
    ("tier", "warning"),
    [
        ("base_fee: 2.200, unit_price: 730", "base_fee is 2.2, but was 1,500"),
        ("base_fee: 2200, unit_price: 7300", "unit_price is 7,300, but was 600"),
        ("base_fee: 3300, unit_price: 730", ""),
    ],
)
def test_check_warns_of_a_misplaced_point_or_extra_digit_in_a_future_table(tier, warning):
    lpg("init tariffs --month 2026-04")
    path = Path("tariffs/my-gas/estates/main.yaml")
    revision = f"  - {{from: 2026-07, equipment_fee: 0, tiers: [{{{tier}}}]}}\n"
    write(path, path.read_text(encoding="utf-8") + revision)
    result = lpg("check")
    assert (result.status, bool(result.err)) == (0, bool(warning))
    assert warning in result.err


@pytest.mark.parametrize("folder", [".", "tariffs", "tariffs/my-gas", "tariffs/my-gas/month"])
@pytest.mark.parametrize("name", ["2026-05.yaml", "2026-05.yaml.txt"])
def test_check_warns_that_a_month_file_outside_the_months_folder_is_not_read(folder, name):
    lpg("init tariffs --month 2026-04")
    write(f"{folder}/{name}", "index: {cif: 91000}\n")
    assert f"{Path(folder, name)}:1: Warning: This month's file is not read" in lpg("check").err
