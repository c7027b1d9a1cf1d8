"""Subsidies that do not cover the equipment fee, or that only some estates get. Tax is included."""

import pytest
from conftest import SUPPLIER, data, lpg, refusal, tariff, write

WITH_TAX = SUPPLIER.replace("excluded", "included")
FLAT = "name: Home\ntables: [{from: 2026-01, tiers: [{base_fee: 2000, unit_price: 400.5}]}]"
SPARING = WITH_TAX + "subsidy_covers_equipment_fee: false\nrounding: {total: ceiling 1}\n"
BILL = "bill --month 2026-01 --equipment-fee 330"


@pytest.mark.parametrize(
    ("flags", "more", "total", "unused"),
    [
        ("--usage 2", "", 330, "499.00"),  # the base and usage fees are 2,801
        ("--usage 1", "", 330, "900.00"),  # 2,400.5, whose half yen is waived
        ("--usage 2", ", carry: false", 330, "0.00"),
        ("--usage 2 --discount 100", "", 330, "599.00"),
        ("--usage 2 --discount 3000", "", 131, "3300.00"),
        ("--usage 2 --discount 4000", "", 0, "4169.00"),
        ("--usage 2 --no-month-discount --carried-discount 3000", "", 330, "199.00"),
        ("--usage 10", "", 3035, "0.00"),
    ],
)
def test_a_subsidy_can_be_limited_to_the_base_and_usage_fees(flags, more, total, unused):
    tariff(SPARING, FLAT, {"2026-01": f"discount: {{amount: 3300{more}}}"})
    bill = data(f"{BILL} {flags}")
    assert (bill["total"], bill["discount_unused"]) == (total, unused)


def test_explain_shows_a_subsidys_limit_only_if_the_tariff_limits_subsidies():
    months = {"2026-01": "discount: {amount: 3300}"}
    tariff(SPARING, FLAT, months)
    assert "Fees that a subsidy covers  2,000 + 801" in lpg(f"{BILL} --usage 2 --explain").out
    tariff(WITH_TAX, FLAT, months)
    assert "subsidy" not in lpg(f"{BILL} --usage 2 --explain").out
    assert data(f"{BILL} --usage 2")["total"] == 0


@pytest.fixture
def two_estates(empty_folder):
    tariff(
        WITH_TAX, FLAT, {"2026-01": "discount: {label: 市の支援, amount: 1100, estates: [home]}"}
    )
    write("tariffs/gas/estates/other.yaml", FLAT.replace("Home", "Other"))


def test_a_subsidy_for_one_estate_is_not_taken_off_another_estates_bill(two_estates):
    totals = [
        data(f"bill --usage 10 --month 2026-01 --estate {each}") for each in ("home", "other")
    ]
    assert [each["total"] for each in totals] == [4905, 6005]


@pytest.mark.parametrize(
    "command",
    [
        *("notice --month 2026-01", "notice --month 2026-02", "chart --month 2026-01"),
        *("rates --month 2026-02", "rates --month 2026-01..2026-02"),
        "bill --month 2026-02 --usage 10 --carried-discount 100",
    ],
)
def test_a_subsidy_for_one_estate_is_named_only_on_that_estates_pages(two_estates, command):
    assert "市の支援" in lpg(f"{command} --estate home").out
    assert "市の支援" not in lpg(f"{command} --estate other").out


@pytest.mark.parametrize("command", ["notice", "rates", "compare"])
def test_a_page_about_two_estates_says_which_one_gets_the_subsidy(two_estates, command):
    assert (
        "Home: Bills for 2026-01 are after 市の支援"
        in lpg(f"{command} --lang en --month 2026-01").out
    )


@pytest.mark.parametrize(("ids", "cause"), [("[Home]", "The ids: home."), ("[]", "is empty")])
def test_a_subsidy_with_an_unknown_estate_or_an_empty_list_is_refused(ids, cause):
    tariff(WITH_TAX, FLAT, {"2026-01": f"discount: {{amount: 1, estates: {ids}}}"})
    said = refusal("bill --usage 1 --month 2026-01")
    assert "2026-01.yaml:1: estates: " in said and cause in said
