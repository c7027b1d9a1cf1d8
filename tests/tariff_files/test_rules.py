"""Each key of a file reaches the model. What it then does is tested under tests/calc."""

from fractions import Fraction

import pytest
from conftest import ESTATE, RULE, SUPPLIER, data, lpg, refusal, tariff, write
from models import discount, prices_on_file, refused, rules

from lpgtariff.calc.months import Month
from lpgtariff.tariff_files.folder import TariffFolder


def loaded(keys="", estate=ESTATE, months=None):
    tariff(SUPPLIER + keys, estate, months)
    return TariffFolder().supplier("gas")


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        ("", {}),
        ("proration: moves", {"proration": "moves"}),
        ("proration: none", {"proration": "none"}),
        ("late_surcharge: 0.03", {"late_surcharge": Fraction("0.03")}),
        ("rounding: {total: half-up 1}", {"rounding": {"total": "half-up 1"}}),
        ("rounding: {net: none}", {"rounding": {"net": "none"}}),
    ],
)
def test_a_key_changes_its_own_rule_and_no_other(keys, expected):
    assert loaded(keys).rules == rules(**expected)


def test_an_adjustment_may_have_a_dead_band():
    assert loaded(RULE.replace("}", ", dead_band: 2410}")).rules.adjustment.dead_band == 2410


def test_a_quarterly_schedule_without_a_formula_keeps_stated_prices_for_the_next_month():
    tariff(
        SUPPLIER + "adjustment: {schedule: quarterly}",
        months={"2024-01": "unit_prices: {home: {general: [9, 8]}}"},
    )
    assert prices_on_file("2024-02").unit_prices == [9, 8]


def test_until_sets_the_last_month_of_a_price_table():
    estate = ESTATE.replace("    tiers", "    until: 2020-06\n    tiers")
    (table,) = loaded(estate=estate).estates["home"].tables
    assert table.until == Month(2020, 6)


@pytest.mark.parametrize("step", ["-47", "+0.5", "0"])
def test_adjustment_change_may_be_negative_positive_or_zero(step):
    gas = loaded(months={"2024-02": f"adjustment_change: {step}"})
    assert gas.months[Month(2024, 2)].adjustment_change == Fraction(step)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("{amount: 1200}", discount("month", 1200, carries=True)),
        ("{amount: 1200, carry: false}", discount("month", 1200, carries=False)),
        ("{per_m3: 15}", discount("month", per_m3=15, carries=True)),
    ],
)
def test_a_months_discount_carries_over_unless_carry_is_false(text, expected):
    assert (
        loaded(months={"2024-01": f"discount: {text}"}).months[Month(2024, 1)].discount == expected
    )


def test_a_named_discount_does_not_carry_over_and_its_label_defaults_to_its_id():
    named = loaded("discounts: {all: {amount: 9999}}").discounts
    assert named == {"all": discount("named", 9999, label="all", carries=False)}


@pytest.mark.parametrize(
    "formula",
    [
        "if(usage < 5, 300, if(usage < 15, 500, 1000))",
        "base_fee / 2 + equipment_fee + adjustment",
        "ceiling((charge - adjustment * usage) * 0.03)",
    ],
)
def test_a_discount_may_be_a_formula_of_the_bills_figures(formula):
    named = loaded(f"discounts: {{set: {{amount: '{formula}'}}}}").discounts
    assert named["set"].amount.text == formula


def test_an_extra_charge_has_its_own_tax_rate_and_excludes_tax_if_the_tariff_does():
    extras = "extras: {water: {amount: 999, tax_rate: 0.08}, back: {amount: -999, tax_rate: 8%}}"
    water, back = loaded(extras).extras.values()
    assert (water.amount, water.tax_rate, water.tax_included) == (999, Fraction("0.08"), False)
    assert (back.amount, back.tax_rate, back.tax_included) == (-999, Fraction("0.08"), False)


def test_a_stated_adjustment_is_refused_if_estates_have_different_adjustment_rules():
    tariff(SUPPLIER + RULE, months={"2024-01": "adjustment: 5"})
    own_rule = ESTATE.replace("    tiers", "    adjustment: {base_price: 70000}\n    tiers")
    write("tariffs/gas/estates/other.yaml", own_rule.replace("Home", "Other"))
    with refused("2024-01.yaml:1: One adjustment"):
        prices_on_file("2024-01", estate="home")


def test_a_cap_given_as_a_percentage_is_calculated_from_each_tables_own_base_price():
    revised = "  - {from: 2024-07, adjustment: {base_price: 80000}, tiers: TIERS}\n"
    estate = "name: Home\ntables:\n  - {from: 2024-01, tiers: TIERS}\n" + revised
    tariff(
        SUPPLIER.replace("excluded", "included") + RULE.replace("}", ", cap: １６０％}"),
        estate.replace("TIERS", "[{base_fee: 2000, unit_price: 400}]"),
        {"2024-06": "index: {cif: 125000}", "2024-07": "index: {cif: 130000}"},
    )
    # The caps are 96,000 and 128,000, so the adjustments are 72 and 96.
    totals = [data(f"bill --usage 10 --month 2024-{month}")["total"] for month in (6, 7)]
    assert totals == [6720, 6960]
    assert lpg("check --strict").status == 0
    assert "Cap: 128,000 円/t (160% of the base price)." in lpg("adjust --month 2024-07").out


@pytest.mark.parametrize("cap", ["1.6", "60%", "0%"])
def test_a_cap_below_the_base_price_is_refused(cap):
    tariff(SUPPLIER + RULE.replace("}", f", cap: {cap}}}"))
    assert "like 160%" in refusal("bill --usage 1")
