from pathlib import Path

import pytest
from conftest import ESTATE, RULE, SUPPLIER, TABLE, data, lpg, tariff, write

from lpgtariff.analysis import suggest
from lpgtariff.i18n import speaking
from lpgtariff.reports.folder.check import _in_words


def test_check_warns_without_failing():
    tariff(SUPPLIER + RULE, months=dict.fromkeys(["2024-01", "2024-04"], "index: {cif: 61000}"))
    result = lpg("check")
    assert result.status == 0
    assert "2024-02..2024-03" in result.err


@pytest.mark.parametrize(
    ("number", "status"), [("T7123456789012", 0), ("T8123456789012", 2), ("T712345678901", 2)]
)
def test_registration_number(number, status):
    tariff(SUPPLIER + f"issuer: {{registration_number: {number}}}")
    assert lpg("check").status == status
    assert lpg("bill --usage 1 -o bill.html").status == status


def test_check_doubts_a_rate_without_its_hundred():
    tariff(SUPPLIER + RULE.replace(" / 100", ""), months={"2024-01": "index: {cif: 70000}"})
    assert "Check the rate" in lpg("check").err


def test_check_doubts_a_revision_that_drops_its_rule():
    revision = TABLE.replace("2010-01", "2024-02")
    tariff(estate=ESTATE + f"    {RULE}" + revision)
    assert "had an adjustment rule" in lpg("check").err


def test_a_published_price_needs_a_tier_only_where_there_are_several():
    months = {"2024-01": "published: [{estate: home, unit_price: 400, tax_rate: 0.1}]"}
    tariff(months=months)
    assert "2024-01.yaml:1: tier is missing" in lpg("check").err
    tariff(estate=ESTATE.replace("      - {up_to", "#"), months=months)
    assert lpg("check").status == 0


def test_check_doubts_a_lost_equipment_fee_and_an_idle_index():
    revision = TABLE.replace("2010-01", "2024-02")
    tariff(
        estate=f"{ESTATE}    equipment_fee: 330\n{revision}", months={"2024-02": "index: {cif: 1}"}
    )
    assert all(part in lpg("check").err for part in ("had an equipment_fee", "changes no price"))


def test_a_unit_price_is_tried_rounded_where_the_adjustment_is_announced():
    lpg("init tariffs --month 2026-04")
    write("tariffs/my-gas/supplier.yaml", "format: 1\nname: x\npricing: volume\ntax: included\n")
    table = "{from: 2026-04, tiers: [{base_fee: 1000, unit_price: 540.57}]}"
    write("tariffs/my-gas/estates/main.yaml", f"name: x\ntables: [{table}]\n")
    month = "adjustment: -15.912\npublished: [{estate: main, unit_price: 524.65}]\n"
    write("tariffs/my-gas/months/2026-04.yaml", month)
    suggestions = data("check", status=1)["suggestions"]
    assert [each["settings"] for each in suggestions] == [{"unit_price": "floor 0.01"}]


@pytest.mark.parametrize("language", ["ja", "en"])
def test_no_two_suggestions_have_the_same_label(language):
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
def test_a_revision_with_a_slipped_point_or_digit_is_noticed_before_its_month(tier, warning):
    lpg("init tariffs --month 2026-04")
    path = Path("tariffs/my-gas/estates/main.yaml")
    revision = f"  - {{from: 2026-07, equipment_fee: 0, tiers: [{{{tier}}}]}}\n"
    write(path, path.read_text(encoding="utf-8") + revision)
    result = lpg("check")
    assert (result.status, bool(result.err)) == (0, bool(warning))
    assert warning in result.err


@pytest.mark.parametrize("folder", [".", "tariffs", "tariffs/my-gas", "tariffs/my-gas/month"])
@pytest.mark.parametrize("name", ["2026-05.yaml", "2026-05.yaml.txt"])
def test_a_months_file_outside_months_is_named(folder, name):
    lpg("init tariffs --month 2026-04")
    write(f"{folder}/{name}", "index: {cif: 91000}\n")
    assert f"{Path(folder, name)}:1: Warning: This month's file is not read" in lpg("check").err
