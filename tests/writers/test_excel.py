import openpyxl
from conftest import lpg, write
from readings import KOYO


def test_a_chart_in_a_workbook_holds_numbers():
    assert lpg("chart --supplier bibai -o out.xlsx").status == 0
    (sheet,) = openpyxl.load_workbook("out.xlsx")
    assert (7, 9103, 9193, 9285) in [row[:4] for row in sheet.values]
    assert sheet.print_title_rows


def test_a_header_stays_text_in_a_workbook():
    write("in.csv", "<r><t>x</t></r>,usage\na,10\n")
    assert lpg(f"{KOYO} -o out.xlsx").status == 0
    assert openpyxl.load_workbook("out.xlsx").active["A1"].value == "<r><t>x</t></r>"
