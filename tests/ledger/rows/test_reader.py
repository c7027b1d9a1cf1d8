"""Which rows are billed, and for what usage. In 湖陽, 10 m3 is 4,997 円 and 12.3 is 5,962."""

import pytest
import xlsxwriter
from conftest import ESTATE, lpg, plain_tariff, refusal, write
from readings import KOYO, KOYO_BOOK, OWN, dues, read_rows, warnings, workbook


def one_row_workbook(cells):
    """Write in.xlsx with one row, from a dict of cells by header.

    Each formula has 0 as its stored result, as Excel stores for a reference to a blank cell.
    """
    with xlsxwriter.Workbook("in.xlsx") as book:
        book.calc_on_load = False  # so that the stored results are trusted
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, cells.keys())
        sheet.write_row(1, 0, cells.values())
        for column, cell in enumerate(cells.values()):
            if str(cell).startswith("="):
                sheet.write_formula(1, column, cell, value=0.0)


def test_a_reading_of_zero_from_a_formula_is_billed_if_the_meter_rolls_over():
    one_row_workbook({"お客様番号": 1, "前回指針": 9990, "今回指針": "=Z1", "一巡桁数": 4})
    assert dues(KOYO_BOOK) == [4997]


def test_an_estimate_takes_last_months_usage_in_place_of_a_formulas_zero():
    one_row_workbook({"お客様番号": 1, "使用量": "=Z1", "前回使用量": 10, "推定": "○"})
    assert dues(KOYO_BOOK) == [4997]


def test_a_customer_with_no_gas_is_still_billed_for_a_balance():
    write("in.csv", "お客様番号,使用量,休止,brought_forward\n1,10,,\n2,,○,500\n3,,○,\n")
    assert dues(f"{KOYO} --column no_gas=休止") == [4997, 500]


def test_a_customer_cell_merged_down_over_two_usages_gives_two_bills():
    book = workbook([["お客様番号", "使用量"], [1, 10], [None, 12.3]])
    book.active.merge_cells("A2:A3")
    book.save("in.xlsx")
    assert dues(KOYO_BOOK) == [4997, 5962]


def test_a_remark_that_speaks_of_a_sum_does_not_make_a_row_of_totals():
    write("in.csv", "お客様番号,使用量,備考\n1,10,2台合計\n")
    assert dues(f"{KOYO} --strict") == [4997]


def test_a_row_with_a_number_and_a_name_is_billed_even_after_a_totals_label():
    write("in.csv", "No,お客様番号,氏名,使用量\n1,0101,見本 一,10\n小計,0102,見本 二,12.3\n")
    assert dues(KOYO) == [4997, 5962]
    (warning,) = warnings(KOYO)
    assert warning.startswith("in.csv:3:") and "totals" in warning


def test_an_estimate_of_zero_in_a_csv_file_is_billed_with_a_warning():
    header = "お客様番号,前回指針,今回指針,使用量,推定,前回使用量"
    for usage, count in ("0", 1), ("0m3", 0):
        write("in.csv", f"{header}\n1,100,,{usage},○,5.0\n")
        assert dues(KOYO) == [726]  # the base fee of 660 円, with tax
        assert len(warnings(KOYO)) == count


def test_a_spare_row_with_only_an_unticked_box_is_left_out():
    workbook([["お客様番号", "使用量", "推定"], [1, 10, False], [None, None, False]])
    assert dues(f"{KOYO_BOOK} --strict") == [4997]


def test_a_reading_of_zero_from_a_formula_is_refused_as_unread():
    one_row_workbook({"お客様番号": 1, "前回指針": 0, "今回指針": "=Z1"})
    assert "今回指針" in refusal(KOYO_BOOK)


@pytest.mark.parametrize(
    ("cells", "problem"),
    [
        ("100,,10,○", "the meter shows some"),
        ("100,100,-5,○", "negative"),
        ("100,,-100,", "negative"),
    ],
)
def test_a_usage_is_refused_if_it_is_negative_or_is_in_a_vacant_room(cells, problem):
    write("in.csv", f"お客様番号,前回指針,今回指針,使用量,休止\n1,{cells}\n")
    assert problem in refusal(f"{KOYO} --column no_gas=休止")


def test_a_row_with_no_gas_needs_no_prices_of_its_own():
    write("in.csv", "使用量,own_base_fee,own_unit_price,休止,その他料金\n,,,○,灯油=2200\n")
    assert dues(f"{OWN} --tax included --column no_gas=休止") == [2200]


def test_a_row_with_no_gas_needs_no_estate_if_there_is_one_supplier():
    plain_tariff()
    write("tariffs/gas/estates/hill.yaml", ESTATE.replace("Home", "Hill"))
    write("in.csv", "団地,使用量,休止,その他料金\n,,○,灯油=2200\n")
    assert dues("batch in.csv --month 2026-01") == [2200]


def test_a_closing_billed_in_the_last_bills_month_moves_on_with_the_other_rows():
    plain_tariff()
    write(
        "in.csv",
        "お客様番号,検針月,前回請求の検針月,前回指針,今回指針,閉栓日,前回請求額,入金額\n"
        "1,2026-02,2026-01,100,102,2026/1/25,5000,○\n"
        "2,2026-02,2026-01,100,110,,5000,○\n",
    )
    assert lpg("next in.csv -o out.csv").status == 0
    assert [row["検針月"] for row in read_rows("out.csv")] == ["2026-03", "2026-03"]
