import openpyxl
from conftest import lpg, plain_tariff, write

# 10 m3 is 8,980 円, and 1 m3 is 2,680.
EXTRAS = """\
氏名,使用量,その他料金,休止
甲,10,灯油=2000;灯油=1000;リース=1650,
乙,10,灯油=2000;灯油=1000;リース=1650,
丙,1,灯油=-500,
丁,,灯油=700,○
"""
BATCH = "batch in.csv --month 2025-10"


def test_the_gas_charge_and_each_other_charge_get_separate_totals():
    plain_tariff()
    write("in.csv", EXTRAS)
    lines = [line.split() for line in lpg(BATCH).err.splitlines()]
    assert ["Gas", "charge", "3", "20,640"] in lines
    assert ["灯油", "4", "6,200"] in lines
    assert ["リース", "2", "3,300"] in lines
    assert (lines[-1][0], lines[-1][-1]) == ("All", "30,140")


def test_a_workbook_puts_the_totals_by_item_below_those_by_tax_rate_and_estate():
    plain_tariff()
    write("in.csv", EXTRAS)
    assert lpg(f"{BATCH} -o out.xlsx").status == 0
    sheet = openpyxl.load_workbook("out.xlsx").worksheets[1]
    assert [sheet[cell].value for cell in ("A4", "A7", "A9", "F9")] == [
        *("税率", "料金表", "総計", 30140)
    ]
    items = [row[:3] for row in sheet.values][-3:]
    assert items == [("ガス料金", 3, 20640), ("灯油", 4, 6200), ("リース", 2, 3300)]


def test_the_totals_by_item_are_left_out_if_only_gas_is_billed():
    plain_tariff()
    write("in.csv", "氏名,使用量\n甲,10\n")
    assert "Item" not in lpg(BATCH).err
