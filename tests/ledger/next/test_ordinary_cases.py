"""Small files that each need one rule of `next`. A whole month is 1,980 円 + 700 円 a m3.

A case is a few lines of CSV under their header, and what one column must hold next month.
"""

from pathlib import Path

import pytest
from conftest import lpg, plain_tariff, write
from readings import read_rows, warnings, workbook
from rolling import next_rows

DISCOUNTS = "discounts: {口座: {amount: 110}, 長期: {amount: 55}}"


@pytest.fixture(autouse=True)
def prices(empty_folder):
    plain_tariff(DISCOUNTS, months={})


def column_next_month(lines, column):
    return [row[column] for row in next_rows(*lines.split())]


def add_to_columns_yaml(line):
    with Path("tariffs/columns.yaml").open("a", encoding="utf-8") as file:
        file.write(f"{line}\n")


ONE_METER = {
    "a supply that resumes, known by name": """
        氏名,検針月,前回指針,今回指針,休止
        一,2025-11,100,,○
        一,2025-12,100,110,""",
    "a supply that pauses, known by name": """
        氏名,検針月,前回指針,今回指針,休止
        一,2025-11,90,100,
        一,2025-12,100,,○""",
    "two months, known by address": """
        住所,検針月,前回指針,今回指針
        東町1-1,2025-11,90,100
        東町1-1,2025-12,100,110""",
    "a second reading in one month": """
        お客様番号,検針日,前回指針,今回指針
        1,2025/12/5,100,110
        1,2025/12/15,110,112""",
    "a new tenant on the day of a reading with no usage": """
        お客様番号,前回検針日,検針日,開栓日,前回指針,今回指針
        1,2025/11/5,2025/12/5,,100,100
        1,,2025/12/20,2025/12/5,100,102""",
    "usages a month apart": """
        お客様番号,検針日,使用量
        1,2025/11/5,1
        1,2025/12/5,2""",
    "months of which only some have dates": """
        お客様番号,検針月,前回検針日,検針日,使用量
        1,2025-09,,,1
        1,2025-10,2025/9/5,2025/10/5,1
        1,2025-11,,,1
        1,2025-12,,2025/12/5,1""",
    "a dated month with no gas, and then one with gas": """
        お客様番号,検針日,使用量,休止
        1,2025/11/5,,○
        1,2025/12/5,1,""",
    "a tenant, a vacancy and a new tenant": """
        お客様番号,氏名,検針月,前回検針日,検針日,開栓日,前回指針,今回指針,休止
        1,一,2025-10,2025/9/5,2025/10/5,,90,100,
        1,空室,2025-11,,,,100,,○
        1,二,2025-12,,2025/12/5,2025/11/20,100,102,""",
}


@pytest.mark.parametrize("lines", ONE_METER.values(), ids=ONE_METER)
def test_the_rows_of_one_meter_become_one_row(lines):
    assert len(next_rows(*lines.split())) == 1


TWO_METERS = {
    "usages that were read a day apart": """
        お客様番号,検針日,使用量
        1,2025/11/30,1
        1,2025/12/1,2""",
    "readings of one day that happen to join": """
        お客様番号,検針日,前回指針,今回指針
        1,2025/12/5,100,110
        1,2025/12/5,110,120""",
    "one number with two names": """
        お客様番号,氏名,検針月,使用量
        1,一,2025-11,1
        1,二,2025-12,1""",
    "namesakes with no number": """
        氏名,検針月,前回指針,今回指針
        一,2025-11,100,110
        一,2025-12,500,510""",
    "a vacant room at the reading of a tenant who has not closed": """
        お客様番号,氏名,検針月,前回指針,今回指針,休止
        1,一,2025-11,90,100,
        1,空室,2025-12,100,,○""",
    "one room number in two buildings, with no names": """
        部屋番号,住所,検針月,使用量
        101,東棟,2025-11,1
        101,西棟,2025-12,1""",
    "one room number in two buildings, whose readings happen to join": """
        部屋番号,氏名,住所,検針月,前回指針,今回指針
        101,一,東棟,2025-11,100,110
        101,二,西棟,2025-12,110,120""",
}


@pytest.mark.parametrize("lines", TWO_METERS.values(), ids=TWO_METERS)
def test_two_rows_that_may_be_two_meters_both_go_on(lines):
    assert len(next_rows(*lines.split())) == 2


@pytest.mark.parametrize(("own", "others"), [("11/5", "12/5"), ("12/5", "11/5")])
def test_an_undated_row_with_no_gas_is_not_taken_for_another_month_of_a_dated_one(own, others):
    lines = f"""
        お客様番号,検針日,使用量,休止
        1,2025/{own},1,
        1,,,○
        2,2025/{others},1,
        3,2025/{others},1,"""
    assert column_next_month(lines, "お客様番号") == ["1", "1", "2", "3"]


# Each part month is of 15 days, and so has a base fee of 990 円.
DEBTS = {
    "a customer who closes, and opens again on a new meter": (
        """お客様番号,氏名,前回検針日,検針日,開栓日,閉栓日,前回指針,今回指針,前回請求額
        1,一,2025/10/5,2025/10/20,,2025/10/20,100,101,
        1,一,,2025/12/5,2025/11/21,,0,2,""",
        [990 + 700 + 990 + 1400],
    ),
    "a month with gas, and then one without": (
        """お客様番号,氏名,検針月,使用量,休止,前回請求額
        1,一,2025-11,1,,
        1,一,2025-12,,○,""",
        [2680],
    ),
    "a closing, and the same customer's idle meter later in that month": (
        """お客様番号,氏名,前回検針日,検針日,閉栓日,前回指針,今回指針,休止,前回請求額
        1,一,2025/11/5,2025/11/20,2025/11/20,100,101,,
        1,一,,2025/11/25,,101,,○,""",
        [990 + 700],
    ),
    "a closed meter beside the customer's other one, with usages only": (
        """お客様番号,氏名,検針月,使用量,日数,閉栓,前回請求額
        1,一,2025-11,1,15,○,
        1,一,2025-12,1,,,""",
        [990 + 700, 2680],
    ),
    "two closed meters of one customer": (
        """お客様番号,氏名,検針月,閉栓日,前回指針,今回指針,前回請求額
        1,一,2025-11,2025/9/1,100,,500
        1,一,2025-12,2025/9/1,700,,300""",
        [500, 300],
    ),
    "a tenant who left long ago, and an unnamed one at that reading": (
        """お客様番号,検針月,閉栓日,前回指針,今回指針,前回請求額
        1,2025-11,2025/9/1,100,,500
        1,2025-12,,100,101,""",
        [500, 2680],
    ),
}


@pytest.mark.parametrize(("lines", "owed"), DEBTS.values(), ids=DEBTS)
def test_a_debt_joins_a_later_row_only_if_that_is_the_same_account(lines, owed):
    assert column_next_month(lines, "前回請求額") == [str(each) for each in owed]


CELLS = {
    "named discounts stay as they were typed": (
        "検針月,使用量,値引 2025-12,1,口座；長期",
        {"値引": "口座；長期"},
    ),
    "an old opening day stays as it was typed": (
        "検針月,使用量,開栓日 2025-12,1,2020/4/1",
        {"開栓日": "2020/4/1"},
    ),
    "a bill of nothing is written as 0": (
        "検針月,使用量,値引,前回請求額 2025-12,0,1980,",
        {"前回請求額": "0"},
    ),
    "a vacant room has no last usage, and its last billed month stays": (
        "検針月,使用量,休止,前回請求の検針月 2025-12,,○,2025-08",
        {"前回使用量": "", "前回請求の検針月": "2025-08"},
    ),
    "a vacant room that was read moves its last billed month on": (
        "前回検針日,検針日,使用量,休止,前回請求の検針月 2025/11/5,2025/12/5,,○,2025-11",
        {"前回請求の検針月": "2025-12"},
    ),
    "a vacant room that was never billed gets no last billed month": (
        "検針日,使用量,休止 2025/12/5,,○",
        {"前回請求の検針月": ""},
    ),
    "a closed row keeps its closing day, and its old opening day": (
        "検針日,使用量,開栓日,閉栓日,前回請求額 2025/12/5,,2020/4/1,2025/9/1,500",
        {"開栓日": "2020/4/1", "閉栓日": "2025/9/1"},
    ),
    "a closing in a file with no dates keeps its day": (
        "検針月,使用量,閉栓日,前回請求額 2025-12,1,2025/12/10,",
        {"閉栓日": "2025/12/10"},
    ),
    "a closing on the day after a reading keeps the old opening day": (
        "前回検針日,検針日,使用量,開栓日,閉栓,前回請求額 2025/12/5,2025/12/6,0,2020/4/1,○,",
        {"開栓日": "2020/4/1"},
    ),
    "a closed row does not get the rest of its typed discount back": (
        "検針月,使用量,日数,閉栓,値引,前回請求額 2025-12,0,30,○,3000,500",
        {"値引": ""},
    ),
}


@pytest.mark.parametrize(("lines", "expected"), CELLS.values(), ids=CELLS)
def test_next_writes_the_cells_of_an_ordinary_row(lines, expected):
    (row,) = next_rows(*lines.split())
    assert {column: row[column] for column in expected} == expected


@pytest.mark.parametrize(
    ("kept", "cells", "expected"),
    [
        ("値引", {"値引": "3000"}, {"値引": "3000", "繰越値引": "320"}),
        ("社員", {"社員": "3000", "値引": ""}, {"社員": "3000", "値引": "社員=320"}),
        ("社員", {"社員": "3000", "値引": "□"}, {"社員": "3000", "値引": "社員=320"}),
        ("", {"社員": "口座", "値引": "2890"}, {"社員": "口座", "値引": "320"}),
    ],
)
def test_the_rest_of_a_typed_discount_goes_to_a_column_that_is_not_kept(kept, cells, expected):
    add_to_columns_yaml(f"read: {{社員: discount}}\nkeep: [{kept}]")
    (row,) = next_rows(f"検針月,使用量,{','.join(cells)}", f"2025-12,1,{','.join(cells.values())}")
    assert {column: row[column] for column in expected} == expected


def test_a_vacant_row_that_a_new_tenant_takes_over_is_closed_on_its_last_reading_day():
    lines = """
        お客様番号,氏名,検針月,前回検針日,検針日,開栓日,前回指針,今回指針,休止,前回請求額
        1,一,2025-12,2025/9/5,,,100,,○,500
        1,二,2025-12,,2025/12/20,2025/12/6,100,101,,"""
    assert column_next_month(lines, "閉栓日") == ["2025-09-05", ""]


@pytest.mark.parametrize(
    ("lines", "stays"),
    [
        ("お客様番号,検針日,使用量,開栓日,閉栓日 1,2025/12/5,1,2025/12/5,2025/12/5", False),
        (
            "お客様番号,前回検針日,検針日,使用量,閉栓,開栓日 1,2025/11/5,2025/12/5,1,○,2026/1/10",
            True,
        ),
    ],
    ids=["one day's supply", "a closing with an opening booked"],
)
def test_a_row_that_closes_is_dropped_unless_it_is_to_open_again(lines, stays):
    assert bool(next_rows(*lines.split())) == stays


SOUND = {
    "a balance and a credit that are carried": """
        お客様番号,検針月,使用量,前回請求額,入金額
        1,2025-12,1,1000,500
        2,2025-12,1,-9000,0円""",
    "a vacant room that was last read long ago": """
        お客様番号,検針日,使用量,休止
        1,2025/12/15,1,
        2,2025/8/15,,○""",
    "a closing after the meter round, with a second row": """
        お客様番号,前回検針日,検針日,閉栓日,前回指針,今回指針
        1,2025/10/15,2025/11/15,,0,1
        2,2025/10/15,2025/11/15,,0,1
        2,2025/11/15,2025/12/14,2025/12/14,1,2""",
    "a closing after the meter round, with an opening booked": """
        お客様番号,前回検針日,検針日,閉栓,開栓日,使用量
        1,2025/10/15,2025/11/15,,,1
        2,2025/11/15,2025/12/14,○,2026/2/1,1""",
}


@pytest.mark.parametrize("lines", SOUND.values(), ids=SOUND)
def test_next_gives_no_warning_of_a_sound_file(lines):
    write("in.csv", "\n".join(lines.split()))
    assert warnings("next in.csv") == []


def test_a_settled_tenant_whose_meter_goes_on_is_reported_as_dropped_and_not_as_replaced():
    lines = """
        お客様番号,氏名,検針月,検針日,開栓日,閉栓日,前回指針,今回指針,前回請求額,入金額
        1,一,2025-12,,,2025/10/1,100,,500,○
        1,二,2025-12,2025/12/20,2025/12/6,,100,101,,"""
    write("in.csv", "\n".join(lines.split()))
    said = lpg("next in.csv").err
    assert "Dropped, as closed: 1 一" in said and "left behind" not in said


def test_a_zero_that_next_removes_is_not_reported_as_cleared():
    write("in.csv", "検針月,使用量,推定\n2025-12,1,0\n")
    assert "Cleared" not in lpg("next in.csv").err


def test_a_named_discount_stays_among_formulas_and_a_kept_formula_is_not_reported_as_cleared():
    add_to_columns_yaml("clear: [紹介, 控]")
    header = ["お客様番号", "検針月", "使用量", "紹介", "値引", "控"]
    rows = [[1, "2025-12", 1, None, "=D2*500", "=C2*2"], [2, "2025-12", 1, None, "口座", None]]
    workbook([header, *rows])
    result = lpg("next in.xlsx -o out.xlsx")
    assert [row["値引"] for row in read_rows("out.xlsx")] == ["=D2*500", "口座"]
    assert "Cleared" not in result.err


def test_the_formula_of_a_row_that_is_dropped_is_not_reported_as_kept():
    header = ["お客様番号", "検針月", "使用量", "閉栓日", "控"]
    workbook([header, [1, "2025-12", 1], [2, "2025-12", 1, "2025/12/10", "=C3*2"]])
    result = lpg("next in.xlsx -o out.xlsx --column ignore=控")
    assert result.status == 0 and "Formulas" not in result.err


def test_a_month_in_a_title_does_not_make_a_column_that_of_one_month():
    write("in.csv", ",12月分 検針台帳,\n,,\nお客様番号,指針,指針\n1,100,110\n")
    command = "next in.csv --month 2025-12 --column previous=B --column current=C"
    assert lpg(command).status == 0
