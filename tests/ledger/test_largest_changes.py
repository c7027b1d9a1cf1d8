"""`batch` ranks the bills that changed most, and warns of none of them."""

import re
from random import Random

import openpyxl
import pytest
from conftest import SUPPLIER, lpg, plain_tariff, tariff, write
from readings import dues, workbook

BATCH = "batch in.csv --month 2026-01"
HEADER = "お客様番号,使用量,前回使用量,その他料金,休止\n"


def on_screen(command=f"{BATCH} -o out.csv"):
    result = lpg(command)
    assert result.status == 0, result.err
    table = result.err.partition("Largest changes")[2].partition("\n\n")[0]
    return [line.split() for line in table.splitlines()[2:]]


def test_a_misread_meter_and_mistyped_litres_lead_the_list_and_pass_strict():
    plain_tariff()
    rows = "1,11,10,,\n2,98.7,28.2,,\n3,10,10,,\n4,,,灯油=214524,○\n5,9,,,\n6,8,10,返品=-300,\n"
    write("in.csv", HEADER + rows)
    assert on_screen(f"{BATCH} -o out.csv --strict") == [
        ["4", "-", "0.0", "214,524", "214,524"],
        ["2", "28.2", "98.7", "0", "71,070"],
        ["6", "10.0", "8.0", "-300", "7,280"],
        ["1", "10.0", "11.0", "0", "9,680"],
    ]


def test_a_price_for_a_tenth_of_a_m3_weighs_ten_times_its_figure():
    flat = "name: Home\ntables: [{from: 2025-01, tiers: [{base_fee: 2000, unit_price: 50.5}]}]"
    tariff(SUPPLIER + "price_per: 0.1\n", flat)
    write("in.csv", "お客様番号,使用量,前回使用量,その他料金\n1,9,9,a=504\n2,9,8,\n3,9,9,a=506")
    assert [row[0] for row in on_screen()] == ["3", "2", "1"]


@pytest.mark.parametrize("language", ["ja", "en"])
def test_the_workbook_has_ten_and_can_be_read_again(language):
    plain_tariff()
    usages = Random(0).sample(range(11, 39), 25)
    write("in.csv", HEADER + "".join(f"{each},{each},10,,\n" for each in usages))
    largest = [str(each) for each in sorted(usages, reverse=True)]
    assert [row[0] for row in on_screen()] == largest[:5]

    assert lpg(f"{BATCH} -o out.xlsx --lang {language}").status == 0
    _bills, totals, short_list = openpyxl.load_workbook("out.xlsx").worksheets
    assert [row[0] for row in totals.values][-10:] == largest[:10]
    assert [row[-1] for row in short_list.values][1:] == [10] * 25 + [250]
    assert dues("batch out.xlsx --strict") == [1980 + 700 * each for each in usages]


def test_a_file_without_last_months_usage_has_no_such_table():
    plain_tariff()
    write("in.csv", "使用量,その他料金\n10,灯油=2200")
    assert on_screen() == []


def test_spare_rows_are_reported_only_if_something_is_typed_in_them():
    plain_tariff()
    header = ["お客様番号", "前回指針", "今回指針", "使用量", "備考"]
    workbook(
        [header, [1, 0.5, 10.5], [None, None, None, "=C3-B3"], [*[None] * 3, "=C4-B4", "メモ"]]
    )
    said = lpg("batch in.xlsx --month 2026-01").err
    assert re.findall("Left out.*", said)[0] == "Left out: 1. Refused: 0."
    assert "no customer and no reading: line 4" in said
