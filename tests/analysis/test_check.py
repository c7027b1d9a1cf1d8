import pytest
from conftest import ESTATE, RULE, SUPPLIER, TABLE, lpg, tariff


def test_check_warns_without_failing():
    assert "9,384 円 at 10.0 m3, but 9,224 円 at 10.1 m3" in lpg("check").err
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
    assert "larger than the standard unit price" in lpg("check").err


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
