import pytest
from conftest import write
from readings import KOYO, KOYO_BOOK, dues, workbook

ROW = "0101,1000,1010,500\n"


@pytest.mark.parametrize(
    "header",
    [
        "お客様番号,メーター,,値引\n,前回指針,今回指針,\n",
        "お客様,前回,今回,値引\n番号,指針,指針,(円)\n",
        "台帳,,,\nお客様番号,指針,,値引\n,前回,今回,\n",
        "団地,湖陽,検針月,3月\nお客様番号,前回指針,今回指針,値引\n",
    ],
)
def test_a_header_is_found_when_it_spans_two_rows_or_is_under_a_title(header):
    write("in.csv", header + ROW)
    assert dues(f"{KOYO} --strict") == [4447]


def test_a_two_row_header_with_merged_cells_is_read():
    book = workbook([["顧客番号", "前月", None, "当月", None], [None, *["指針", "使用量"] * 2]])
    book.active.append(["1", 1000, 9, 1010, 10])
    for cells in ("A1:A2", "B1:C1", "D1:E1"):
        book.active.merge_cells(cells)
    book.save("in.xlsx")
    assert dues(f"{KOYO_BOOK} --strict") == [4997]


@pytest.mark.parametrize(
    ("content", "due"),
    [
        ("お客様番号,前月,,当月\n,使用量,値引,使用量\n0101,8,550,10\n", 4997),
        ("お客様番号,指針,,値引,\n,前回,今回,種類,金額\n0101,100,110,口振,500\n", 4447),
        (",,検針月,3月\nお客様番号,使用量,,\n0101,10,,\n", 4997),
    ],
)
def test_a_label_in_the_upper_header_row_qualifies_the_names_under_it(content, due):
    write("in.csv", content)
    assert dues(KOYO) == [due]
