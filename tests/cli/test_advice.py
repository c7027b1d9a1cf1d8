"""Each test follows the advice in a message, and checks that it solves the problem."""

import re
from pathlib import Path

import pytest
from conftest import ALLOW_GAP, ESTATE, SUPPLIER, lpg, refusal, tariff, write

FILE = Path("tariffs/gas/supplier.yaml")
# 0.1 m3 at 504.90 is 1,050.49, or 1,155.539 with tax. If the net is rounded down first, 1,155.
PUBLISHED = (
    "published: [{estate: home, usage: 0.1, total: 1156}, {estate: home, usage: 0, total: 1100}]"
)
STEP = r"   (?:Replace lines? (\d+)(?: to (\d+))? with|Add after line (\d+)|Add at the end):\n(.*)"


def follow(advice):
    lines = FILE.read_text(encoding="utf-8").splitlines()
    for first, last, after, text in re.findall(STEP, advice):
        start = int(first) - 1 if first else int(after or len(lines))
        lines[start : int(last or first or start)] = [text]
    write(FILE, "\n".join(lines))


def suggestions():
    return re.split(r"^\d\. ", lpg("check").out, flags=re.M)[1:]


@pytest.mark.parametrize(
    "rounding",
    [
        "",
        "rounding: {total: half-up 1}  # from the sheet",
        "rounding: {source: 'a, b',\n  total: half-up 1}",
        "rounding:\n    total: half-up 1\n\n# more",
        "rounding:\n  net: floor 1\n  total: floor 1",
    ],
)
def test_each_edit_that_check_suggests_makes_the_published_figures_match(rounding):
    supplier = f"{SUPPLIER}{rounding}\nproration: none\n"
    tariff(supplier, ESTATE.replace("500", "504.9"), {"2024-01": PUBLISHED})
    found = suggestions()
    assert found
    for advice in found:
        write(FILE, supplier)
        follow(advice)
        assert lpg("check").status == 0, FILE.read_text(encoding="utf-8")


@pytest.mark.parametrize(
    "rule",
    [
        "adjustment: {base_price: 60000, rate: 0.2 / 100, inputs: {cif: {months: [-5, -3]}}}",
        "adjustment:\n  base_price: 60000\n  rate: 0.2 / 100",
        "adjustment:\n  base_price: 60000\n  add_tax: false\n  rate: 0.2 / 100",
    ],
)
def test_an_edit_that_check_suggests_to_the_adjustment_rule_makes_check_pass(rule):
    month = "index: {cif: 70000}\npublished: [{estate: home, adjustment: 22}]"
    tariff(SUPPLIER + rule, months={"2024-01": month})
    follow(suggestions()[0])
    assert lpg("check").status == 0


def test_check_names_a_table_whose_own_rounding_would_override_the_suggested_edit():
    estate = ESTATE.replace("500", "504.9") + "    rounding: {net: floor 1, total: floor 1}"
    tariff(estate=estate, months={"2024-01": PUBLISHED})
    assert "home.yaml:3 has its own setting" in suggestions()[0]


@pytest.mark.parametrize(
    "line", ["address: 見本ビル #201", "payment: 普通 # 1234567", "address: 見本　#B2"]
)
def test_check_warns_of_text_cut_short_by_a_yaml_comment_and_its_fix_works(line):
    tariff(f"{SUPPLIER}issuer:\n  {line}\n  phone: 000 # 代表")
    warning, line_to_write, _allowed = lpg(f"check {ALLOW_GAP}").err.splitlines()[:3]
    assert "supplier.yaml:6: Warning" in warning
    tariff(f"{SUPPLIER}issuer:\n  {line_to_write}")
    assert "Warning" not in lpg(f"check {ALLOW_GAP}").err
    assert line.split()[-1] in lpg("bill --usage 1 --format html").out


def test_a_single_value_flag_given_twice_warns_and_uses_the_last_value():
    result = lpg("chart --estate 湖陽 --estate=瑞樹 --to 0")
    assert result.err.startswith(
        'Warning: --estate is given more than once. Only the last, "瑞樹",'
    )
    assert "瑞樹" in result.out
    assert lpg("bill --estate 湖陽 --usage 1 --add a=1 --add b=2").err == ""


@pytest.mark.parametrize(
    ("typed", "meant"),
    [("--estate koyou", "koyo"), ("--json", "--format json"), ("--csv", "--format csv")],
)
def test_a_mistyped_estate_or_format_flag_gets_a_suggestion_that_works(typed, meant):
    assert f"Did you mean {meant}?" in refusal(f"rates {typed}")
    assert lpg("rates", *(meant if "--" in meant else f"--estate {meant}").split()).status == 0
