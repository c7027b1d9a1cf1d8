"""Every input ends in a result or in our own error. `HYPOTHESIS_PROFILE=long` runs at length."""

import shutil
import zipfile
from datetime import date
from fractions import Fraction
from pathlib import Path

import pytest
from conftest import DATA, EVERY_KEY, LEDGER, lpg, tariff, write
from hypothesis import given
from hypothesis import strategies as st
from readings import KOYO, ods, ods_number, ods_row, workbook

from lpgtariff import LpgError
from lpgtariff.billing.names import holds_amount
from lpgtariff.billing.own_prices import parse_slices
from lpgtariff.parsing import dates, values
from lpgtariff.parsing.formula import parse_formula
from lpgtariff.sheets.number_format import display_of

PIECES = [
    *"0123456789.,-+*/()[]{}:#&!|>'\"\\%= \t\n\r\0\x1b　，：▲０³円年月日元",
    *["R", "令和", "Feb", "2024", "none", "null", "min(", "half_up(", "cp", "1e3", "<<: ", "*a"],
    *["if(", "abs(", " <= ", "usage", "貸倒=", "$B2", "(8%)=", "(非課税)", ";", "debit"],
    *["allow: ", "high-usage", "160%", "carried_from: ", "estates: ", "newer"],
    *["..", "〜", "~", "、", "返金=", "取消", "号室", "ーー", "2024-01"],
    *["&a ", "- ", "9" * 40, "floor 1", "graduated", "quarterly", "2024-02", "true", "\ufeff"],
]
texts = st.lists(st.sampled_from(PIECES), max_size=12).map("".join) | st.text(max_size=12)
edits = st.lists(
    st.tuples(
        st.integers(0, 2000), st.integers(0, 20), texts.map(str.encode) | st.binary(max_size=3)
    ),
    min_size=1,
    max_size=3,
)
LEDGERS = [
    LEDGER,
    *(DATA / "contract" / name for name in ("months", "books", "revisions", "codes")),
]
TARIFF_FILES = sorted(path.relative_to(EVERY_KEY) for path in EVERY_KEY.rglob("*.yaml"))


def evaluate(text):
    formula = parse_formula(text)
    formula.working(dict.fromkeys(formula.names, Fraction(2)))
    return formula.evaluate(dict.fromkeys(formula.names, Fraction(2)))


def edited(content, changes):
    for position, length, replacement in changes:
        position %= len(content) + 1
        content = content[:position] + replacement + content[position + length :]
    return content


def assert_ends_cleanly(command, *more):
    result = lpg(command, *more)
    assert result.status in (0, 1, 2)
    assert result.err if result.status == 2 else result.out


@pytest.mark.parametrize(
    "parse",
    [
        *[values.parse_signed_yen, values.parse_usage, values.parse_tenths, values.parse_share],
        *[values.parse_rounding, dates.parse_month, dates.parse_date, dates.lacks_year, evaluate],
        *[parse_slices, values.parse_unit_price, dates.parse_month_range, dates.parse_due_date],
        holds_amount,
    ],
)
@given(texts)
def test_any_typed_text_is_parsed_or_refused_with_a_message(parse, text):
    try:
        outcome = parse(text)
    except LpgError as error:
        outcome = str(error) or None
    assert outcome is not None


@given(st.sampled_from(TARIFF_FILES), edits)
def test_a_damaged_tariff_file_causes_no_crash(name, changes):
    shutil.copytree(EVERY_KEY, "tariffs", dirs_exist_ok=True)
    write(Path("tariffs", name), edited((EVERY_KEY / name).read_bytes(), changes))
    for command in ("check", "notice --month 2024-02", "rates"):
        assert_ends_cleanly(command, "--supplier", name.parts[0])


@given(edits)
def test_a_damaged_file_of_readings_causes_no_crash(changes):
    write("in.csv", edited((DATA / "contract/readings.csv").read_bytes(), changes))
    for command in ("batch", "audit"):
        assert_ends_cleanly(f"{command} in.csv --keep-going --tariffs", EVERY_KEY)


formulas = st.recursive(
    st.sampled_from(["0", "1.5", "300", "usage", "charge", "adjustment", "usage_fee", "x"]),
    lambda part: (
        st.builds("({} {} {})".format, part, st.sampled_from("+-*/"), part)
        | st.builds("{}({}, {})".format, st.sampled_from(["min", "max", "half_up"]), part, part)
        | st.builds("abs({})".format, part)
        | st.builds("if({} {} {}, {}, {})".format, part, st.sampled_from("<>="), part, part, part)
    ),
    max_leaves=8,
)


@given(formulas)
def test_any_formula_for_a_discount_causes_no_crash(formula):
    tariff(months={"2024-01": f"discount: {{amount: '{formula}'}}"})
    assert_ends_cleanly("bill --month 2024-01 --usage 3 --explain --billed 1")
    assert_ends_cleanly("check")


@pytest.mark.parametrize("ledger", LEDGERS, ids=lambda path: path.name)
@given(changes=edits)
def test_a_damaged_ledger_causes_no_crash(ledger, changes):
    write("in.csv", edited((ledger / "readings.csv").read_bytes(), changes))
    for command in ("batch --format html", "audit", "next"):
        assert_ends_cleanly(f"{command} in.csv --keep-going --tariffs", ledger / "tariffs")


@pytest.mark.parametrize("ledger", LEDGERS, ids=lambda path: path.name)
@given(draws=st.data(), changes=edits)
def test_a_damaged_tariff_file_beside_a_ledger_causes_no_crash(ledger, draws, changes):
    path = draws.draw(st.sampled_from(sorted(ledger.rglob("*.yaml"))))
    shutil.copytree(ledger / "tariffs", "tariffs", dirs_exist_ok=True)
    write(path.relative_to(ledger), edited(path.read_bytes(), changes))
    for command in ("check", "notice", "rates --month 2024-05..2026-07"):
        assert_ends_cleanly(command)
    assert_ends_cleanly("batch --format html", ledger / "readings.csv")


@given(
    st.sampled_from(["worksheets/sheet1.xml", "styles.xml", "workbook.xml", "content.xml"]), edits
)
def test_a_damaged_part_of_a_workbook_causes_no_crash(part, changes):
    if part == "content.xml":
        ods(ods_row(ods_number("01", 'table:number-rows-spanned="2"') + ods_number(10)) * 2)
    else:
        book = workbook([["customer", "usage", "date"], [1, 10, date(2021, 3, 1)], [2, "=1+1"]])
        book.active["A2"].number_format = "000"
        book.active.merge_cells("C2:C3")
        book.save("in.xlsx")
    with zipfile.ZipFile("in.xlsx") as source, zipfile.ZipFile("in.csv", "w") as target:
        for name in source.namelist():
            content = source.read(name)
            target.writestr(name, edited(content, changes) if name.endswith(part) else content)
    assert_ends_cleanly(f"{KOYO} --keep-going")


@given(
    st.lists(st.sampled_from([*'0#?.,%;@-"\\_*[]ymdhE+/ ', "General", "円"]), max_size=10),
    st.floats() | st.integers() | st.dates() | st.times() | st.text(max_size=3),
)
def test_any_number_format_shows_any_value_as_text(pieces, value):
    display = display_of("".join(pieces))
    assert display is None or isinstance(display.show(value), str)


@given(st.sampled_from(["--paid", "--tier", "--unit-price", "--adjustment", ""]), texts)
def test_any_text_in_the_flags_of_a_bill_with_no_tariff_causes_no_crash(flag, text):
    command = "bill --usage 12 --base-fee 1800 --unit-price 600 --tax excluded --last-billed 900"
    assert_ends_cleanly(f"{command} --billed 1", f"{flag}={text}" if flag else text)


FORMULA_PIECES = [
    *'ABCDE23$:!+-*/()",&=<>[]{}% ',
    *["B2", "C2", "D2", "$E$2", "B2:E2", "x!", "#REF!", "118", '=""', "表[[#This Row],[灯油L]]"],
    *["SUM(", "IF(", "ROUNDDOWN(", "_xlfn.SWITCH("],
]


@given(
    formula=st.lists(st.sampled_from(FORMULA_PIECES), max_size=8).map("".join),
    column=st.sampled_from(["使用量", "灯油L", "その他料金"]),
    is_estimated=st.booleans(),
)
def test_next_writes_its_file_or_refuses_whatever_a_formula_holds(formula, column, is_estimated):
    tariff()
    row = {"お客様番号": 1, "前回指針": 100, "今回指針": 110, "使用量": None, "灯油L": 18}
    row |= {"その他料金": None, "前回使用量": 9, "推定": None, column: f"={formula}"}
    if is_estimated:
        row |= {"今回指針": None, "推定": "○"}
    workbook([list(row), list(row.values())]).save("in.xlsx")
    write("tariffs/columns.yaml", "clear: [灯油L]")
    Path("out.xlsx").unlink(missing_ok=True)
    result = lpg("next in.xlsx --month 2024-01 -o out.xlsx")
    assert (result.status, Path("out.xlsx").exists()) in ((0, True), (2, False))
