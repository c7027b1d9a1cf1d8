"""Which prices hold: for an estate, a plan and a month."""

import pytest
from conftest import ESTATE, EVERY_KEY, RULE, SUPPLIER, TABLE, data, lpg, refusal, tariff, write

from lpgtariff.calc.months import Month

QUARTERLY = RULE.replace("}", ", schedule: quarterly}")


def unit_price(flags=""):
    return data(f"bill --usage 1 {flags}")["unit_price"]


def test_next_months_index_does_not_become_the_default():
    last, following = Month.today().shift(-1), Month.today().shift(1)
    tariff(SUPPLIER + RULE, months={last: "index: {cif: 61000}", following: "index: {cif: 70000}"})
    assert data("bill --usage 1")["month"] == str(last)
    assert "no prices" in refusal("bill --usage 1 --month", Month.today())


def test_fixed_prices_default_to_today():
    tariff(months={"2020-01": "index: {cif: 50000}"})
    assert data("bill --usage 1")["month"] == str(Month.today())
    (rates,) = data("adjust --month 2020-01")
    assert (rates["average"], rates["adjustment"], unit_price()) == ("50000", None, "500.00")


def test_stated_prices_beat_a_stated_adjustment_which_beats_the_index():
    index = "index: {cif: 61000}\n"
    stated = "adjustment: 3.333\n"
    months = {"2024-01": index, "2024-02": index + stated}
    months["2024-03"] = index + stated + "unit_prices: {home: {general: [9, 8]}}"
    tariff(SUPPLIER + RULE.replace("}", ", add_tax: true}"), months=months)
    assert [unit_price(f"--month {month}") for month in months] == ["502.20", "503.333", "9.00"]
    result = lpg("check")
    assert result.status == 1
    assert "2024-02.yaml:2: adjustment is given as 3.333, but the tariff gives 2.2" in result.out
    assert "2024-03.yaml:3: unit_price is given as 9, but the tariff gives 503.333" in result.out


def test_last_months_prices_never_stand_in():
    tariff(months={"2024-01": "adjustment: 5", "2024-02": "discount: {amount: 1}"})
    assert "no prices for 2024-02" in refusal("bill --usage 1 --month 2024-02")
    assert data("bill --usage 1")["month"] == "2024-01"


def test_only_prices_span_a_quarter():
    tariff(SUPPLIER + QUARTERLY, months={"2024-01": "index: {cif: 61000}\ndiscount: {amount: 2}"})
    assert [data(f"bill --usage 1 --month 2024-0{n}")["net"] for n in (1, 2, 3)] == [
        1500,
        1502,
        1502,
    ]
    assert "--month 2024-04" in refusal("bill --usage 1 --month 2024-05")
    write("tariffs/gas/months/2024-02.yaml", "index: {cif: 70000}")
    assert "2024-02.yaml:1: Prices move only in the months 1, 4, 7, 10" in refusal(
        "bill --usage 1 --month 2024-02"
    )


def test_revisions_seasons_and_endings():
    hill = ["--estate", "hill", "--usage", "1", "--tariffs", EVERY_KEY]
    assert data("bill --month 2024-03", *hill)["base_fee"] == "1000.00"
    assert data("bill --month 2024-04", *hill)["base_fee"] == "1100.00"
    assert data("bill --month 2024-03 --plan winter", *hill)["plan"] == "winter"
    assert data("bill --month 2024-04 --plan winter", *hill)["plan"] == "general"
    assert "out of season" in lpg("bill --month 2024-04 --plan winter", *hill).out
    tariff(estate=ESTATE.replace("    tiers", "    until: 2020-06\n    tiers"))
    assert unit_price("--month 2020-06") == "500.00"
    assert "2010-01..2020-06" in refusal("bill --usage 1 --month 2020-07")


def test_one_adjustment_cannot_serve_two_rules():
    tariff(SUPPLIER + RULE, months={"2024-01": "adjustment: 5"})
    own_rule = ESTATE.replace("    tiers", "    adjustment: {base_price: 70000}\n    tiers")
    write("tariffs/gas/estates/other.yaml", own_rule.replace("Home", "Other"))
    assert "2024-01.yaml:1: One adjustment" in refusal("bill --estate home --usage 1")


def test_an_old_monthly_table_does_not_excuse_prices_in_mid_quarter():
    revision = TABLE.replace("2010-01", "2020-01")
    estate = ESTATE + revision + "    adjustment: {schedule: quarterly}\n"
    tariff(SUPPLIER + RULE, estate, {"2024-01": "adjustment: 1", "2024-02": "adjustment: 99"})
    assert "move only in" in refusal("bill --usage 1 --month 2024-02")


def test_stated_prices_outlast_a_revision_only_if_the_tiers_do():
    revision = TABLE.replace("2010-01", "2024-02")
    supplier = SUPPLIER + "adjustment: {schedule: quarterly}"
    months = {"2024-01": "unit_prices: {home: {general: [9, 8]}}"}
    tariff(supplier, ESTATE + revision.replace("1000", "1100"), months)
    assert data("bill --usage 1 --month 2024-02")["net"] == 1109
    tariff(supplier, ESTATE + revision.replace("8.0", "9.0"), months)
    assert "was replaced" in refusal("bill --usage 1 --month 2024-02")


def test_a_half_entered_next_month_does_not_stop_this_one():
    tariff(SUPPLIER + RULE, months={"2024-01": "index: {cif: 60000}", "2024-02": "index: {x: 1}"})
    assert lpg("bill --usage 1 --month 2024-01 --billed 1 -o bill.html").status == 1


def test_a_step_is_added_to_the_last_adjustment():
    steps = {"2024-02": "adjustment_change: -47", "2024-03": "adjustment_change: +0.5"}
    steps["2024-04"] = "adjustment_change: 0"
    tariff(months={"2024-01": "adjustment: +24", **steps, "2024-06": "adjustment_change: 1"})
    assert [unit_price(f"--month {month}") for month in steps] == ["477.00", "477.50", "477.50"]
    assert "2024-06.yaml:1: adjustment_change is added to the adjustment of 2024-05" in refusal(
        "bill --usage 1 --month 2024-06"
    )


def test_prices_move_in_the_scheduled_months():
    months = {"2023-11": "index: {cif: 61000}", "2024-02": "adjustment_change: 3"}
    tariff(SUPPLIER + RULE.replace("}", ", schedule: [2, 5, 8, 11]}"), months=months)
    prices = [unit_price(f"--month 2024-0{number}") for number in (1, 2, 4)]
    assert prices == ["502.00", "505.00", "505.00"]
    assert "--month 2024-05 --cif N" in refusal("bill --usage 1 --month 2024-06")
    assert "2024-02 to 2024-04" in lpg("adjust --month 2024-03").out


@pytest.mark.parametrize(
    ("cif", "adjustment"), [(62400, "0.00"), (57600, "0.00"), (62410, "4.80"), (57590, "-4.80")]
)
def test_the_dead_band(cif, adjustment):
    tariff(SUPPLIER + RULE.replace("}", ", dead_band: 2410}"))
    assert data(f"adjust --cif {cif}")[0]["adjustment"] == adjustment


def test_a_shown_price_is_rounded_and_a_bill_is_not():
    rounding = "rounding: {price_with_tax: floor 0.01}"
    tariff(SUPPLIER + rounding, ESTATE.replace("400", "264.08"))
    assert data("rates")[0]["tiers"][1]["unit_price_with_tax"] == "290.48"
    assert "290.48" in lpg("rates").out.split()
    assert data("bill --usage 1000")["total"] == 292688  # 266,080 x 1.1


@pytest.mark.parametrize(
    ("supplier", "months", "advice"),
    [
        (RULE, {"2024-02": "message: x"}, "2024-02.yaml: index: {cif: N}"),
        ("", {"2024-01": "adjustment: 1"}, "--month 2024-02 --adjustment N --save"),
        ("", {"2024-01": "unit_prices: {home: {general: [9, 8]}}"}, "{home: {general: [N, N]}}"),
    ],
)
def test_a_missing_month_says_what_to_write(supplier, months, advice):
    tariff(SUPPLIER + supplier, months=months)
    message = refusal("bill --usage 1 --month 2024-02").strip()
    assert advice in message
    if "lpg " in message:
        assert lpg(message.partition("lpg ")[2].replace("N", "61000")).status == 0
    else:
        write("tariffs/gas/months/2024-02.yaml", message.partition("yaml: ")[2].replace("N", "9"))
    assert lpg("bill --usage 1 --month 2024-02").status == 0


def test_a_step_across_a_revision():
    revision = TABLE.replace("2010-01", "2024-02").replace("500", "560")
    months = {"2024-01": "index: {cif: 90000}", "2024-02": "adjustment_change: 2"}
    tariff(SUPPLIER + RULE, ESTATE + revision, months)
    assert "added to the new ones" in lpg("bill --usage 1").err
    tariff(SUPPLIER + RULE, f"{ESTATE}{revision}    adjustment: {{base_price: 90000}}", months)
    assert "base price changed" in refusal("bill --usage 1")


def test_the_command_that_adds_a_month_names_the_folder():
    lpg("init mine --month 2024-01")
    advice = refusal("bill --usage 1 --month 2024-02 --tariffs mine").partition(": lpg ")[2]
    assert lpg(advice.replace(" N ", " 90100 ")).status == 0
