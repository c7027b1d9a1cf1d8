"""`batch` ranks the bills that changed most, and warns of none of them."""

import re
from random import Random
from typing import NamedTuple

import openpyxl
import pytest
from conftest import SUPPLIER, lpg, plain_tariff, tariff, write
from readings import dues, workbook

BATCH = "batch in.csv --month 2026-01"
HEADER = "お客様番号,使用量,前回使用量,その他料金,休止\n"


class Change(NamedTuple):
    """A line of the table of largest changes, as it is printed."""

    customer: str
    last_usage: str
    usage: str
    extras: str
    due: str


def on_screen(command=f"{BATCH} -o out.csv"):
    """Run the command, and return the lines of the "Largest changes" table that it prints."""
    result = lpg(command)
    assert result.status == 0, result.err
    table = result.err.partition("Largest changes")[2].partition("\n\n")[0]
    return [Change(*line.split()) for line in table.splitlines()[2:]]


def test_a_misread_meter_and_mistyped_litres_lead_the_list_and_pass_strict():
    plain_tariff()
    rows = "1,11,10,,\n2,98.7,28.2,,\n3,10,10,,\n4,,,灯油=214524,○\n5,9,,,\n6,8,10,返品=-300,\n"
    write("in.csv", HEADER + rows)
    assert on_screen(f"{BATCH} -o out.csv --strict") == [
        Change("4", last_usage="-", usage="0.0", extras="214,524", due="214,524"),
        Change("2", last_usage="28.2", usage="98.7", extras="0", due="71,070"),
        Change("6", last_usage="10.0", usage="8.0", extras="-300", due="7,280"),
        Change("1", last_usage="10.0", usage="11.0", extras="0", due="9,680"),
    ]


def test_changes_are_ranked_by_the_price_of_a_whole_m3_when_prices_are_per_tenth():
    flat = "name: Home\ntables: [{from: 2025-01, tiers: [{base_fee: 2000, unit_price: 50.5}]}]"
    tariff(SUPPLIER + "price_per: 0.1\n", flat)
    write("in.csv", "お客様番号,使用量,前回使用量,その他料金\n1,9,9,a=504\n2,9,8,\n3,9,9,a=506")
    assert [row.customer for row in on_screen()] == ["3", "2", "1"]


@pytest.mark.parametrize("language", ["ja", "en"])
def test_the_screen_lists_five_changes_and_the_workbook_ten_and_still_reads_back(language):
    plain_tariff()
    usages = Random(0).sample(range(11, 39), 25)
    write("in.csv", HEADER + "".join(f"{each},{each},10,,\n" for each in usages))
    largest = [str(each) for each in sorted(usages, reverse=True)]
    assert [row.customer for row in on_screen()] == largest[:5]

    assert lpg(f"{BATCH} -o out.xlsx --lang {language}").status == 0
    _bills, totals, short_list = openpyxl.load_workbook("out.xlsx").worksheets
    assert [row[0] for row in totals.values][-10:] == largest[:10]
    assert [row[-1] for row in short_list.values][1:] == [10] * 25 + [250]
    assert dues("batch out.xlsx --strict") == [1980 + 700 * each for each in usages]


def test_a_file_without_last_months_usage_gets_no_table_of_largest_changes():
    plain_tariff()
    write("in.csv", "使用量,その他料金\n10,灯油=2200")
    assert on_screen() == []


def test_spare_rows_are_reported_only_if_something_is_typed_in_them():
    plain_tariff()
    header = ["お客様番号", "前回指針", "今回指針", "使用量", "備考"]
    billed = {"お客様番号": 1, "前回指針": 0.5, "今回指針": 10.5}
    rows = billed, {"使用量": "=C3-B3"}, {"使用量": "=C4-B4", "備考": "メモ"}
    workbook([header, *([row.get(name) for name in header] for row in rows)])
    said = lpg("batch in.xlsx --month 2026-01").err
    assert re.findall("Left out.*", said)[0] == "Left out: 1. Refused: 0."
    assert "no customer and no reading: line 4" in said
