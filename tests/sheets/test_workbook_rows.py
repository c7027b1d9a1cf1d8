from datetime import date

import pytest
from conftest import refusal
from readings import KOYO, totals, workbook


def test_a_workbook_with_dates_and_a_formulas_dust():
    workbook(
        [
            ["title"],
            [None, "団地", "前回検針日", "検針日", "使用量"],
            [None, "湖陽", date(2021, 2, 15), date(2021, 3, 15), 4103.9 - 4093.9],
        ]
    )
    assert totals("batch in.xlsx") == [4997]


@pytest.mark.parametrize("cell", ["#N/A", "=1+1"])
def test_a_workbooks_error_is_not_a_blank(cell):
    workbook([[], [None, "usage", "discount"], [None, 10, cell]])
    assert 'in.xlsx:3: discount: "#N/A"' in refusal(KOYO.replace("csv", "xlsx"))


def test_sheets():
    book = workbook([["usage"], [10]])
    for row in (["usage"], [0]):
        (book["two"] if "two" in book else book.create_sheet("two")).append(row)
    book.save("in.xlsx")
    command = KOYO.replace("csv", "xlsx")
    assert "--sheet" in refusal(command)
    assert totals(f"{command} --sheet two") == [726]
