"""Strict about meaning, kind about typing."""

import shutil

import pytest
from conftest import DATA, ESTATE, RULE, SUPPLIER, data, lpg, refusal, tariff, write

NAMED = ESTATE.replace("Home", "髙﨑団地")


@pytest.mark.parametrize(
    "estate",
    [
        NAMED.encode("utf-8-sig"),
        NAMED.encode("cp932"),
        NAMED.encode("utf-16"),
        NAMED.replace("\n", "\r\n"),
        NAMED.replace("1000", "１０００"),
        NAMED.replace("1000", '"1,000円"'),
        NAMED.replace("1000", "01000"),
        NAMED.replace("2010-01", "2010.10"),
        NAMED.replace("団地\n", "団地　# comment\n　\n"),
        NAMED.replace("name: ", "name:\xa0"),
        NAMED.replace("- {up_to", "- &a {up_to").replace(
            "{base_fee", "{<<: *a, up_to: null, base_fee"
        ),
    ],
)
def test_ordinary_files_give_the_clean_result(estate):
    tariff(estate=estate)
    assert data("bill --estate 髙﨑団地 --usage 1")["net"] == 1500


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ("base_fee: 1000", "base_fee: 1,000", 5, "the comma splits"),
        ("base_fee: 1000", "base_fe: 1000", 5, "Did you mean base_fee?"),
        ("base_fee: 1000", "base_fee: 1, base_fee: 2", 5, "already given on line 5"),
        ("base_fee: 1000", "base_fee: ", 5, "blank"),
        ("base_fee: 1000", "base_fee: -1", 5, "negative"),
        ("base_fee: 1000", "base_fee: [1]", 5, "single value"),
        ("base_fee: 1000, ", "", 5, "base_fee is missing"),
        ("up_to: 8.0, ", "", 5, "up_to is missing"),
        (", unit_price: 400", "", 6, "unit_price is missing"),
        ("{base_fee: 2000", "{up_to: 9, base_fee: 2000", 6, "no upper limit"),
        ("{base_fee: 2000", "{name: A, base_fee: 2000", 6, "Two tiers"),
        ("- {base", "- {up_to: 8, base_fee: 1, unit_price: 1}\n      - {base", 6, "above the one"),
        ("500}", "500", 5, "not valid YAML"),
        ("2010-01", "2010-01-20", 3, "mid-month"),
        ("2010-01", "2010-13", 3, "not a month"),
        ("2010-01", "2010-01\n    until: 2009-01", 4, "ends before"),
        ("2010-01", "2010-01\n    season: [1]", 4, "all year"),
        ("2010-01", "2010-01\n    plan: x\n    season: [1]", 3, "needs a general plan"),
        ("2010-01", "2010-01\n    pricing: graduated", 6, "one base fee"),
        ("2010-01", "2010-01\n    adjustment: {rate: 1}", 4, "base_price is missing"),
        ("    tiers:", "　　tiers:", 4, "full-width space"),
        ("    tiers:", "\ttiers:", 4, "tab"),
        ("name: Home", "name：Home", 1, "full-width colon"),
        ("name: Home", "name:　Home", 1, "full-width space"),
        ("8.0, base", "8.0、base", 5, "full-width comma"),
        ("name: Home", "name:Home", 1, "space after the colon"),
        ("Home", "!!python/object:os.system x", 1, "needs quotes"),
        ("Home", "*Home", 1, "needs quotes"),
        ("Home", "Ho\x07me", 1, "control character"),
        ("400}\n", "400}\n---\nname: Again\n", 8, "second document"),
    ],
)
def test_estate_problems(old, new, line, cause):
    tariff(estate=ESTATE.replace(old, new, 1))
    problems = refusal("bill --usage 1").splitlines()
    assert any(f"home.yaml:{line}: " in each and cause in each for each in problems), problems


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("tax_rate: 10", "Write 10 % as 0.10"),
        ("late_surcharge: 1.03", "not a rate"),
        ("price_per: 0", "1 or 0.1"),
        ("proration: maybe", "standard, none"),
        ("rounding: {total: none}", "whole yen"),
        ("rounding: {total: floor 0.5}", "whole yen"),
        ("rounding: {net: round 1}", "not a rounding"),
        ("rounding: {net: floor 0}", "more than 0"),
        ("adjustment:", "blank"),
        ("adjustment: {base_price: 9, rate: 1 / 0}", "divides by zero"),
        ("adjustment: {base_price: 9, rate: 1, cap: 1.6}", "below base_price"),
        ("adjustment: {base_price: 9, rate: 1, formula: cp}", "not an input"),
        ("adjustment: {base_price: 9, rate: 1, add_tax: maybe}", "neither true nor false"),
        ("adjustment: {inputs: {cif: {months: [-3, -5]}}}", "first and the last"),
        ("extras: [lease]", "keys and values"),
    ],
)
def test_supplier_problems(line, cause):
    tariff(SUPPLIER + line)
    problem = refusal("bill --usage 1")
    assert "supplier.yaml:5: " in problem
    assert cause in problem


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
def test_month_problems(text, cause):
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
def test_a_misnamed_month_is_not_passed_over(name, cause):
    tariff(months={"2024-01": ""})
    write(f"tariffs/gas/months/{name}", "discount: {amount: 1}")
    assert cause in refusal("bill --usage 1")


def test_every_problem_is_reported_at_once():
    tariff(SUPPLIER.replace("1", "2"), ESTATE.replace("00}", "x}"), {"2024-01": "indx: 1"})
    for errors in (refusal("bill --usage 1"), lpg("check").err):
        places = [
            line.split(": ")[0].replace("\\", "/").split("/")[-1] for line in errors.splitlines()
        ]
        assert places == ["supplier.yaml:1", "home.yaml:5", "home.yaml:6", "2024-01.yaml:1"]
    assert lpg("check").status == 2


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


def test_check_finds_a_retailers_rounding():
    shutil.copytree(DATA / "retailers/tariffs/uozumi", "tariffs/uozumi")
    rows = [line.split(",") for line in (DATA / "retailers/expected.csv").read_text().splitlines()]
    entries = [
        f"- {{estate: uozumi, usage: {r[2]}, total: {r[4]}}}\n" for r in rows if r[0] == "uozumi"
    ]
    write("tariffs/uozumi/months/2025-06.yaml", "published:\n" + "".join(entries))
    assert lpg("check").status == 0

    write("tariffs/uozumi/supplier.yaml", SUPPLIER.replace("volume", "graduated"))
    assert "  rounding: {net: none}\n" in lpg("check").out
    write("tariffs/uozumi/supplier.yaml", SUPPLIER.replace("excluded", "included"))
    assert [each["settings"] for each in data("check", status=1)["suggestions"]] == [
        {"tax": "excluded", "pricing": "graduated", "net": "none"}
    ]


def test_check_finds_an_adjustments_rounding():
    month = "index: {cif: 50000}\npublished: [{estate: home, adjustment: -20.74}]"
    tariff(SUPPLIER + RULE.replace("0.2 / 100", "1 / 482"), months={"2024-01": month})
    assert "rounding: {adjustment: toward-zero 0.01}" in lpg("check").out  # -20.7468...


def test_check_admits_when_no_setting_helps():
    tariff(months={"2024-01": "published: [{estate: home, usage: 1, total: 9999}]"})
    result = lpg("check")
    assert result.status == 1
    assert "2024-01.yaml:1: total is given as 9999, but the tariff gives 1650." in result.out
    assert "No other tax basis" in result.out


def test_an_override_is_checked_against_the_keys_it_inherits():
    tariff(
        SUPPLIER + RULE.replace("}", ", cap: 80000}"),
        ESTATE + "    adjustment: {base_price: 95000}",
    )
    assert "below base_price" in refusal("adjust --cif 100000")


def test_check_doubts_a_rate_without_its_hundred():
    tariff(SUPPLIER + RULE.replace(" / 100", ""), months={"2024-01": "index: {cif: 70000}"})
    assert "larger than the standard unit price" in lpg("check").err


def test_check_doubts_a_revision_that_drops_its_rule():
    revision = ESTATE.partition("tables:\n")[2].replace("2010-01", "2024-02")
    tariff(estate=ESTATE + f"    {RULE}" + revision)
    assert "had an adjustment rule" in lpg("check").err


def test_a_published_price_needs_a_tier_only_where_there_are_several():
    months = {"2024-01": "published: [{estate: home, unit_price: 400, tax_rate: 0.1}]"}
    tariff(months=months)
    assert "2024-01.yaml:1: tier is missing" in lpg("check").err
    tariff(estate=ESTATE.replace("      - {up_to", "#"), months=months)
    assert lpg("check").status == 0
