from datetime import datetime

import openpyxl
import pytest
from conftest import EVERY_KEY, lpg, write
from readings import KOYO, KOYO_BOOK, totals


def test_a_chart_in_a_workbook_holds_numbers():
    assert lpg("chart --supplier bibai -o out.xlsx").status == 0
    (sheet,) = openpyxl.load_workbook("out.xlsx")
    assert (7, 9103, 9193, 9285) in [row[:4] for row in sheet.values]
    assert sheet.print_title_rows


def test_a_header_that_looks_like_xml_stays_text_in_a_workbook():
    write("in.csv", "<r><t>x</t></r>,usage\na,10\n")
    assert lpg(f"{KOYO} -o out.xlsx").status == 0
    assert openpyxl.load_workbook("out.xlsx").active["A1"].value == "<r><t>x</t></r>"


def test_batch_writes_a_workbook_with_typed_cells_a_filter_a_frozen_header_and_totals():
    header = "お客様番号,検針日,使用量,前月額,電話番号,入金日,備考"
    write("in.csv", f'{header}\n101,R3.3.15,１０,"4,997",090123,2021/3/1,{"長い備考" * 3}\n')
    assert lpg("batch in.csv --estate 湖陽 -o out.xlsx").status == 0
    bills, control, _short_list = openpyxl.load_workbook("out.xlsx")
    values = [cell.value for cell in bills[2]][:6]
    assert values == ["101", datetime(2021, 3, 15), 10, 4997, "090123", datetime(2021, 3, 1)]
    assert (bills["D2"].number_format, bills.freeze_panes) == ("#,##0", "A2")
    assert bills.column_dimensions["G"].width > 24
    assert bills.auto_filter.ref.startswith("A1:")
    assert (bills.sheet_properties.pageSetUpPr.fitToPage, bills.page_setup.fitToHeight) == (True, 0)
    assert ("総計", 1, 10, 4543, 454, 4997) in list(control.values)


def test_next_sets_up_its_worksheet_to_print_as_a_ruled_form_for_the_meter_round():
    write("in.csv", "顧客番号,前回指針,今回指針,値引\n01,0,10,\n")
    assert lpg("next in.csv --estate 湖陽 --month 2021-03 -o out.xlsx").status == 0
    sheet = openpyxl.load_workbook("out.xlsx").active
    assert sheet.print_title_cols == "$A:$C" and "$F$1:" in sheet.print_area  # 前回使用量
    assert (sheet["C2"].border.bottom.style, sheet["A3"].number_format) == ("thin", "@")


def test_a_graduated_bills_usage_fee_row_is_tall_enough_to_show_each_tier():
    command = "bill --estate 丘 --plan 冬期 --month 2024-02 --usage 12 -o out.xlsx --tariffs"
    assert lpg(command, EVERY_KEY, "--name", "a\udcff").status == 0
    sheet = openpyxl.load_workbook("out.xlsx").active
    (row,) = [cell.row for cell in sheet["A"] if cell.value == "従量料金"]
    assert sheet.row_dimensions[row].height >= 30


def round_sheet(header, *rows):
    write("in.csv", "\n".join([header, *rows]))
    result = lpg("next in.csv --estate 湖陽 --month 2021-02 -o out.xlsx")
    assert result.status == 0, result.err
    return openpyxl.load_workbook("out.xlsx").active


@pytest.mark.parametrize(
    ("after_reading", "titles", "area"),
    [
        ("備考,値引", "$A:$D", "$G$1:$H$"),
        ("値引,推定,備考", "$A:$C", "$F$1:$H$"),
        ("Notes,値引,推定,検針メモ,備考２,開栓", "$A:$D", "$G$1:$K$"),
        ("値引,氏名,推定,開栓,備考", "$A:$E", "$H$1:$J$"),
    ],
)
def test_next_prints_remarks_columns_beside_the_readings(after_reading, titles, area):
    header = f"顧客番号,前回指針,今回指針,{after_reading}"
    sheet = round_sheet(header, "01,0,10")
    assert sheet.print_title_cols == titles
    assert area in sheet.print_area
    assert ",".join(cell.value for cell in sheet[1]).startswith(header)
    assert not any(column.hidden for column in sheet.column_dimensions.values())


def test_a_long_address_wraps_in_a_taller_row():
    short = [f"{number},本町1,0,10," for number in range(1, 1001)]
    long = "0,見本市東町1丁目2-3 コーポ見本ハイツ 102号室,0,10,犬に注意"
    sheet = round_sheet("顧客番号,住所,前回指針,今回指針,備考", *short, long)
    assert sheet["B1002"].alignment.wrap_text
    lines = sheet.row_dimensions[1002].height // 15
    assert lines * sheet.column_dimensions["B"].width > 43
    assert sheet.row_dimensions[2].height == 24
    assert sheet.column_dimensions["E"].width >= 18


def test_a_filled_in_meter_round_workbook_with_remarks_is_billed_without_a_warning():
    sheet = round_sheet("顧客番号,前回指針,今回指針,値引,推定,備考", "01,0,10,,,=犬に注意")
    assert (sheet["F2"].value, sheet["F2"].data_type) == ("=犬に注意", "s")
    sheet["C2"] = 20
    sheet["F2"] = "不在"
    sheet.parent.save("in.xlsx")
    assert totals(f"{KOYO_BOOK} --strict") == [4997]
