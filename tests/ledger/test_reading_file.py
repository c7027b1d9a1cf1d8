import json
import re
from pathlib import Path

import openpyxl
import pytest
from conftest import lpg, plain_tariff, refusal, tariff, write
from readings import KOYO, totals, warnings

BAD = """\
customer,estate,month,previous,current
1,湖陽,2021-03,10.0,20.0
2,湖陽,2021-03,10.0,
3,湖陽,2021-03,9995.0,3.0
4,南桜井,2020-01,10.0,20.0
5,湖陽,2021-04,10.0,20.0
6,湖陽,2021-03,1,000.0,1,010.0
7,湖陽,,10.0,20.0
8,湖陽,2021.1,10.0,20.0
9,湖陽,44256,10.0,20.0
"""


def test_each_bad_row_is_reported_with_its_cause_and_nothing_is_written():
    write("in.csv", BAD)
    write("out.csv", "earlier")
    *problems, _count_of_bad_rows = refusal("batch in.csv -o out.csv").splitlines()
    causes = [
        "no value",
        "falls",
        "more than one",
        "no prices",
        "7 cells",
        "no month",
        "October",
        "Excel",
    ]
    problems.sort(key=lambda problem: int(problem.split(":")[1]))
    for line, (problem, cause) in enumerate(zip(problems, causes, strict=True), start=3):
        assert problem.startswith(f"in.csv:{line}: ")
        assert cause in problem
    assert sorted(path.name for path in Path().iterdir()) == ["in.csv", "out.csv"]
    assert Path("out.csv").read_text() == "earlier"
    refusal("batch in.csv")


def test_keep_going_bills_the_good_rows_and_lists_every_bad_row_not_just_fifty():
    write("in.csv", "usage\n10\n" + "x\n" * 60)
    stopped = refusal(KOYO)
    assert (stopped.count("in.csv:"), "10 more" in stopped) == (50, True)
    result = lpg(f"{KOYO} --keep-going --format json")
    assert (result.status, result.err.count("in.csv:"), len(json.loads(result.out))) == (1, 60, 1)


def test_month_and_estate_are_never_guessed():
    write("in.csv", "usage\n10\n")
    assert "--month" in refusal("batch in.csv --estate 湖陽")
    assert "--estate" in refusal("batch in.csv --month 2021-03")


def test_each_warning_names_its_line_and_cause():
    rows = "1,2021-03,10.05,\n1,2021-02,1,\n1 ,R3.3,1,\n2,2021-03,900,\n"
    write("in.csv", "customer,month,usage,値引(税込)\n" + rows)
    result = lpg(KOYO)
    assert result.status == 0
    warnings = [line for line in result.err.splitlines() if "Warning" in line]
    expected = [
        (1, "値引"),
        (2, "cut"),
        (3, "--month is not used"),
        (5, "unusually"),
        (4, "twice"),
    ]
    for warning, (line, cause) in zip(warnings, expected, strict=True):
        assert warning.startswith(f"in.csv:{line}: ")
        assert cause in warning


@pytest.mark.parametrize(
    "row", ["合計(2件),,22", "合計：,,22", "湖陽 計,,22", ",小　計,22", "Total,,22"]
)
def test_a_row_of_totals_is_not_billed_but_a_name_that_resembles_one_is(row):
    write("in.csv", f"customer,name,usage\n1,見本 計,10\n,見本 計,10\n{row}\n")
    assert totals(KOYO) == [4997, 4997]
    assert "in.csv:3: Warning: 見本 計: This row has no customer number" in lpg(KOYO).err


def test_keep_going_with_no_good_row_keeps_the_earlier_file():
    write("in.csv", "usage\nx\n")
    write("out.csv", "earlier")
    refusal(f"{KOYO} --keep-going -o out.csv")
    assert Path("out.csv").read_text() == "earlier"


def test_the_error_for_a_blank_estate_cell_does_not_advise_the_estate_flag():
    write("in.csv", "団地,使用量\n湖陽,10\n,10\n")
    message = refusal(KOYO)
    assert ("団地 is blank" in message, "--estate" in message) == (True, False)


@pytest.mark.parametrize("name", ["out.csv", "out.xlsx", "out.pdf"])
def test_strict_writes_nothing_after_a_warning(name):
    write("in.csv", "氏名,使用量\n見本,900\n")
    assert "--strict" in refusal(f"{KOYO} --strict -o {name}")
    assert not Path(name).exists()


def test_batch_lists_the_columns_that_it_read_unless_quiet():
    write("in.csv", "使用量,x\n10,1\n")
    assert "Columns read: 使用量, x -> add" in lpg(f"{KOYO} --column add=x").err
    assert lpg(f"{KOYO} --column add=x --quiet").err == ""


def test_a_discount_formula_that_fails_is_reported_at_the_row_that_it_fails_on():
    tariff(months={"2024-01": "discount: {amount: usage - 5}"})
    write("in.csv", "usage\n8\n1\n")
    for kind in ("csv", "html"):
        assert "in.csv:3: The discount" in refusal(f"batch in.csv --month 2024-01 --format {kind}")


def test_line_numbers_stay_right_in_a_long_file_whose_cells_have_line_breaks():
    rows = [f'{number},"a\nb",0.0,10.0\n' for number in range(1, 400)]
    rows[300] = "1,a,0.0,10.0\n"
    write("in.csv", "customer,name,previous,current\n" + "".join(rows))
    (warning,) = warnings(KOYO)
    assert warning.startswith("in.csv:602: ") and "on line 2." in warning
    assert totals(KOYO) == [4997] * 399


@pytest.mark.parametrize(("usages", "is_doubted"), [((3, 5, 8), True), ((0, 8, 8), False)])
def test_a_last_row_that_equals_the_sum_of_two_or_more_others_is_warned_of(usages, is_doubted):
    rows = [f"{number},{usage}" for number, usage in enumerate(usages, start=101)]
    write("in.csv", "\n".join(["customer,usage", *rows]))
    said = lpg("batch in.csv --estate 湖陽 --month 2021-03").err
    assert ("the sum of all the others" in said) == is_doubted


def test_a_last_row_that_where_chooses_is_not_warned_of_as_a_total():
    write("in.csv", "customer,usage\n101,3\n102,5\n103,8\n")
    assert not warnings(KOYO, "--where", "customer=103")


@pytest.mark.parametrize(("last_billed", "paid"), [("500", "貸倒=500"), ("", "500;返金=-500")])
def test_a_customer_who_has_settled_and_gets_no_bill_is_still_listed(last_billed, paid):
    plain_tariff()
    write("in.csv", f"氏名,使用量,休止,前回請求額,入金額\n一,10,,,\n二,,○,{last_billed},{paid}\n")
    assert lpg("batch in.csv --month 2026-01 -o out.xlsx").status == 0
    cells = [cell for sheet in openpyxl.load_workbook("out.xlsx") for cell in sheet.values]
    assert "ほかに精算済み 1 件" in str(cells)


def test_audit_reads_a_file_that_gives_ways_to_pay():
    plain_tariff()
    write("in.csv", "使用量,支払方法,請求額\n10,集金,8980\n")
    assert lpg("audit in.csv --month 2026-01").status == 0


def test_the_totals_count_a_gas_charge_even_if_a_discount_pays_for_all_of_it():
    plain_tariff()
    write("in.csv", "使用量,休止,値引,その他料金\n10,,,\n0,,1980,\n,○,,灯油=2200\n")
    assert re.search(r"Gas charge +2 +8,980", lpg("batch in.csv --month 2026-01").err)


def test_only_periods_of_an_unusual_length_are_counted_as_prorated():
    plain_tariff("proration: standard\n")
    write("in.csv", "使用量,days\n10,30\n10,20\n")
    assert "prorated for their length: 1." in lpg("batch in.csv --month 2026-01").err
