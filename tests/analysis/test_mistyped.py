"""A mistyped figure is questioned wherever it is typed, and wherever it is used."""

import pytest
from conftest import ALLOW_GAP, ESTATE, RULE, SUPPLIER, lpg, tariff, write
from readings import warnings

from lpgtariff import Tariffs

COMMANDS = [
    *("bill --usage 10", "adjust", "rates", "chart", "notice", "compare --month 2024-01"),
    *("batch in.csv", "audit in.csv", "next in.csv"),
]
SOUND = {"2024-01": "index: {cif: 61000}", "2024-02": "index: {cif: 62000}"}
REVISED = "  - {from: 2024-02, tiers: [{base_fee: 2000, unit_price: 42}]}\n"
SLIPS = {
    "index": (ESTATE, {"2024-02": "index: {cif: 6200}"}),
    "standard price": (ESTATE.replace("400", "40000"), {}),
    "stated prices": (ESTATE, {"2024-02": "unit_prices: {home: {general: [50.4, 40.4]}}"}),
    "adjustment": (ESTATE, {"2024-02": "adjustment: 62000"}),
    "revised price": (ESTATE + REVISED, {}),
    "stated price": (ESTATE, {"2024-02": "unit_prices: {home: {general: [504, 40.4]}}"}),
}


@pytest.mark.parametrize("command", [*COMMANDS, "check"])
@pytest.mark.parametrize("slip", [None, *SLIPS])
def test_every_command_warns_of_a_tariff_figure_that_is_off_by_a_digit_or_more(command, slip):
    estate, months = SLIPS.get(slip, (ESTATE, {}))
    tariff(SUPPLIER + RULE, estate, SOUND | months)
    write("in.csv", "お客様番号,使用量,請求額\n1,10,6644\n")
    said = lpg(command, *([] if command == "check" else ["--month", "2024-02"])).err
    assert ("Is a digit mistyped?" in said) == bool(slip)


@pytest.mark.parametrize(("cif", "count"), [(14990, 1), (15000, 0), (240000, 0), (240010, 1)])
def test_an_index_flag_or_keyword_over_fourfold_from_the_base_price_gets_a_warning(cif, count):
    tariff(SUPPLIER + RULE.replace("}", ", cap: 90000}"), months=SOUND)
    assert len(warnings(f"chart --cif {cif}")) == count
    bill = Tariffs().bill(usage=1, index={"cif": cif})
    assert sum(each.startswith("The average price") for each in bill.warnings) == count


def test_a_printed_bill_warns_of_a_mistyped_index_in_next_month_whose_price_it_shows():
    tariff(SUPPLIER + RULE, months=SOUND | SLIPS["index"][1])
    assert warnings("bill --usage 1 --month 2024-01 --name 甲") == []
    assert len(warnings("bill --usage 1 --month 2024-01 --name 甲 --format html")) == 1


@pytest.mark.parametrize(
    ("price", "count"), [("0円", 0), ("62", 1), ("62.5", 0), ("2000", 0), ("2001", 1)]
)
def test_a_customers_own_unit_price_far_from_the_tables_gets_a_warning(price, count):
    tariff()
    write("in.csv", f"使用量,個別単価\n1,{price}\n")
    assert len(warnings("batch in.csv --month 2024-01")) == count
    assert len(Tariffs().bill(usage=1, unit_price=price).warnings) == count


def test_check_warns_of_a_jump_in_the_index_only_in_the_newest_month():
    tariff(
        SUPPLIER + RULE, months={"2024-01": "index: {cif: 61000}", "2024-02": "index: {cif: 26000}"}
    )
    assert ["cif is 26,000, but was 61,000" in each for each in warnings(f"check {ALLOW_GAP}")] == [
        True
    ]
    tariff(SUPPLIER + RULE, months={"2024-03": "index: {cif: 27000}"})
    assert warnings(f"check {ALLOW_GAP}") == []


@pytest.mark.parametrize("command", ["notice", "bill --usage 1 --cif 70000"])
def test_a_revised_adjustment_rate_that_is_not_divided_by_100_gets_one_warning(command):
    revised = REVISED.replace("42}]", "420}], adjustment: {rate: 0.22}")
    tariff(SUPPLIER + RULE, ESTATE + revised, {"2024-01": "index: {cif: 70000}"})
    assert sum("Check the rate" in each for each in warnings(f"{command} --month 2024-02")) == 1


@pytest.mark.parametrize(("per_m3", "count"), [(1000, 1), (100, 0)])
def test_a_discount_per_m3_that_exceeds_the_unit_price_gets_a_warning(per_m3, count):
    tariff(months={"2024-01": f"discount: {{per_m3: {per_m3}}}"})
    assert len(warnings("bill --usage 10 --month 2024-01")) == count


@pytest.mark.parametrize(("fee", "count"), [(18000, 1), (9000, 0), (100, 0)])
def test_a_customers_own_base_fee_far_above_the_tables_gets_a_warning(fee, count):
    tariff()
    assert len(Tariffs().bill(usage=1, base_fee=fee).warnings) == count


@pytest.mark.parametrize("command", ["notice", "rates", "chart"])
def test_a_command_that_shows_two_estates_with_the_same_name_warns_of_it(command):
    tariff()
    write("tariffs/gas/estates/copy.yaml", ESTATE)
    assert any('"Home" is also that of' in each for each in warnings(command))


def test_adjust_save_reports_mistyped_or_conflicting_figures_for_a_month_already_on_file():
    tariff(SUPPLIER + RULE, months=SOUND)
    assert "Is a digit mistyped?" in lpg("adjust --month 2024-02 --cif 6200 --save").err
    assert "sets prices with index" in lpg("adjust --month 2024-02 --adjustment 3 --save").err
