"""`check` warns of a tariff's inconsistent figures, and lists tiers that nothing confirms."""

import re
from pathlib import Path

import pytest
from conftest import DATA, ROOT, RULE, SUPPLIER, data, lpg, tariff
from readings import warnings

GRADUATED = SUPPLIER.replace("volume", "graduated")
# 1,000 + 8 x 500 = 1,800 + 8 x 400
MEETING = "[{up_to: 8, base_fee: 1000, unit_price: 500}, {base_fee: 1800, unit_price: 400}]"
UNPRICED = "[{up_to: 8, base_fee: 1000}, {base_fee: 1800}]"
INDEXED = {"2024-01": "index: {cif: 61000}"}


def estate(*tables, tiers=MEETING):
    lines = [f"  - {{{keys}, tiers: {tiers}}}\n" for keys in tables or ["from: 2024-01"]]
    return "name: Home\ntables:\n" + "".join(lines)


def found(code, command="check"):
    """Run the command, and return the file name of each warning that has this code."""
    findings = data(command)["findings"]
    return [Path(each["file"]).name for each in findings if each["code"] == code]


@pytest.mark.parametrize(("fee", "count"), [(1774, 1), (1775, 0), (1825, 0), (1826, 1)])
def test_check_warns_if_two_tiers_differ_by_over_half_a_percent_at_their_boundary(fee, count):
    tariff(estate=estate(tiers=MEETING.replace("1800", str(fee))))
    assert len(found("tiers-do-not-meet")) == count


def test_consistent_tiers_priced_per_tenth_of_a_m3_get_no_warning():
    tiers = MEETING.replace("500", "50").replace("400", "40")
    tariff(SUPPLIER + "price_per: 0.1\n", estate(tiers=tiers))
    assert warnings("check") == []


@pytest.mark.parametrize(
    ("january", "february", "files"),
    [("400", "410", []), ("400", "401", ["2024-02.yaml"]), ("300", "310", ["home.yaml"])],
)
def test_a_gap_between_tiers_is_reported_at_the_month_file_or_at_the_table_if_in_all_months(
    january, february, files
):
    months = {
        "2024-01": f"unit_prices: {{home: {{general: [500, {january}]}}}}",
        "2024-02": f"unit_prices: {{home: {{general: [510, {february}]}}}}",
    }
    tariff(estate=estate(tiers=UNPRICED), months=months)
    assert found("tiers-do-not-meet") == files


@pytest.mark.parametrize(
    ("prices", "count"), [((600, 600, 500), 0), ((0, 600, 500), 0), ((600, 500, 510), 1)]
)
def test_check_warns_if_a_graduated_unit_price_rises_except_after_a_free_first_tier(prices, count):
    tiers = "[{{up_to: 5, unit_price: {}}}, {{up_to: 9, unit_price: {}}}, {{unit_price: {}}}]"
    tariff(GRADUATED, estate("from: 2024-01, base_fee: 1800", tiers=tiers.format(*prices)))
    assert len(warnings("check")) == len(found("rising-prices")) == count


@pytest.mark.parametrize(
    ("keys", "count"),
    [
        ("adjustment: {base_price: 60000, rate: 1 / 482}", 0),
        ("adjustment: {base_price: 60000, rate: 0.081 / 100}", 0),
        ("adjustment: {base_price: 60, rate: 1 / 0.482}", 0),
        ("adjustment: {base_price: 60000, rate: 0.022 / 100}\nprice_per: 0.1", 0),
        ("adjustment: {base_price: 60000, rate: cif / 1000}", 0),
        ("adjustment: {base_price: 60000, rate: 0.022 / 100}", 1),
        ("adjustment: {base_price: 60000, rate: 2.2 / 100}", 1),
        ("adjustment: {base_price: 60000, rate: 0.251 / 100}", 1),
        ("adjustment: {base_price: 60000, rate: 1 / 0.482}", 1),
    ],
)
def test_check_warns_of_an_adjustment_rate_outside_the_usual_range_for_gas(keys, count):
    tariff(SUPPLIER + keys, estate("from: 2024-01", "from: 2024-07"))
    assert found("odd-rate") == ["supplier.yaml"] * count


@pytest.mark.parametrize(
    ("others", "count"),
    [
        (["plan: heat, from: 2024-01"], 1),
        (["plan: heat, from: 2024-01", "plan: shop, from: 2024-01, private: true"], 2),
        (["plan: heat, from: 2024-01", "plan: heat, from: 2024-07"], 0),
        (["plan: heat, from: 2024-01, season: [12]", "plan: heat, from: 2024-12, season: [12]"], 0),
        (["plan: heat, from: 2024-01, until: 2024-06"], 0),
        (["plan: heat, from: 2024-09"], 0),
    ],
)
def test_revising_the_general_plan_warns_of_each_other_plan_that_is_not_revised(others, count):
    tariff(estate=estate("from: 2024-01", "from: 2024-07", *others))
    assert len(found("plan-left-behind")) == count
    assert len(warnings("notice --month 2024-07 --issued 2024-05-01")) == count


def test_adjust_save_warns_of_a_gap_between_tiers_and_bill_does_not():
    tariff(SUPPLIER + RULE, estate(tiers=MEETING.replace("400", "410")), INDEXED)
    (warning,) = warnings("adjust --month 2024-02 --cif 62000 --save")
    assert "they charge 5,000 円 and 5,080 円" in warning
    assert warnings("bill --usage 10 --month 2024-02") == []


@pytest.mark.parametrize(("value", "count"), [(9_300_000, 0), (6_200_000, 1)])
def test_a_jump_in_an_index_input_is_warned_of_only_if_the_average_price_moves_too(value, count):
    rule = RULE.replace("}", ", formula: yen / tonnes, inputs: {yen: {}, tonnes: {}}}")
    months = {
        "2024-01": "index: {yen: 6100000, tonnes: 100}",
        "2024-02": f"index: {{yen: {value}, tonnes: 150}}",
    }
    tariff(SUPPLIER + rule, estate(), months)
    assert len(found("odd-index")) == count


def test_real_tariffs_draw_a_warning_only_where_their_tiers_do_not_meet():
    assert data("check --tariffs", ROOT / "tariffs")["findings"] == []
    findings = data("check --tariffs", DATA / "retailers" / "tariffs")["findings"]
    assert {each["code"] for each in findings} == {"tiers-do-not-meet"}
    assert len({each["supplier"] for each in findings}) == 1


@pytest.mark.parametrize(
    ("supplier", "tables", "totals"),
    [
        (SUPPLIER, estate(), [5517, 9939]),  # (1,000 + 8 x 502) and (1,800 + 18 x 402), x 1.1
        (
            GRADUATED,  # (1,000 + 8 x 502 + 10 x 402) x 1.1
            estate("from: 2024-01, base_fee: 1000", tiers=re.sub(r"base_fee: \d+, ", "", MEETING)),
            [9939],
        ),
    ],
)
def test_adding_published_totals_ends_the_note_on_unconfirmed_tiers(supplier, tables, totals):
    tariff(supplier + RULE, tables, INDEXED)
    result = lpg("check --strict")
    assert (result.status, result.err) == (0, "")
    assert "these tiers: Home A/B." in result.out
    lines = result.out[result.out.index("published:") : result.out.index("\nSuppliers")]
    for total in totals:
        lines = lines.replace("N", str(total), 1)
    tariff(supplier + RULE, tables, {"2024-01": f"{INDEXED['2024-01']}\n{lines}"})
    result = lpg("check --strict")
    assert result.status == 0 and "Note" not in result.out


def test_a_figure_published_for_a_replaced_table_confirms_no_tier_of_the_new_table():
    published = "published: [{estate: home, tier: A, unit_price: 500}]"
    tariff(estate=estate(), months={"2024-01": published})
    assert "these tiers: Home B." in lpg("check").out
    tariff(estate=estate("from: 2024-01", "from: 2024-07"))
    assert "these tiers: Home A/B." in lpg("check").out
