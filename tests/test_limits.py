"""Input that is over a limit is refused with a short message that names the limit."""

import zipfile

import openpyxl
import pytest
import xlwt
from conftest import RULE, SUPPLIER, refusal, tariff, write
from readings import ods, ods_number, ods_row

BATCH = "batch in.csv --estate 湖陽 --month 2021-03"
ALIAS_BOMB = "a0: &a0 [x, x]\n" + "".join(
    f"a{n + 1}: &a{n + 1} [*a{n}, *a{n}]\n" for n in range(40)
)


def assert_names_limit(message, limit):
    assert f"limit of {limit}" in message
    assert len(message) < 300


@pytest.mark.parametrize(
    ("text", "limit"),
    [
        ("#" * 3_000_000, "2 MiB"),
        ("source: " + "[" * 100_000, "20 levels"),
        ("source:\n" + "- " * 100_000, "20 levels"),
        (ALIAS_BOMB, "100,000 values"),
        ("source: [" + "1, " * 200_000 + "]", "100,000 values"),
        ("source: [&a x" + ", *a" * 2000 + "]", "1,000 aliases"),
        (RULE.replace("0.2", "1 + " * 200 + "1"), "500 characters"),
        (RULE.replace("0.2", "-" * 100 + "1"), "50 levels"),
        (RULE.replace("0.2", "(" * 220 + "1" + ")" * 220), "50 levels"),
        (RULE.replace("0.2", "9" * 400), "30 digits"),
        (RULE.replace("60000", "9" * 100_000), "30 digits"),
    ],
    ids=range(11),
)
def test_a_tariff_file_over_a_size_or_nesting_limit_is_refused(text, limit):
    tariff(SUPPLIER + text)
    assert_names_limit(refusal("bill --usage 1"), limit)


@pytest.mark.parametrize(
    ("command", "limit"),
    [
        ("bill --estate 湖陽 --usage 100000.1", "100,000 m3"),
        ("bill --estate 湖陽 --previous 0 --current 100000.1", "100,000 m3"),
        ("chart --to 99999", "20,000 cells"),
        ("compare --estate 三建 --to 99999 --step 1000", "20,000 cells"),
        ("compare", "8"),
    ],
)
def test_flags_that_ask_for_too_much_usage_or_output_are_refused(command, limit):
    assert_names_limit(refusal(command), limit)


def test_a_csv_line_over_the_length_limit_is_refused_with_its_line_number():
    write("in.csv", "usage\n1\n" + "1," * 600_000)
    message = refusal(BATCH)
    assert_names_limit(message, "100,000 bytes")
    assert message.startswith("in.csv:3: ")


def test_batch_refuses_to_make_more_slips_than_the_limit(monkeypatch):
    monkeypatch.setattr("lpgtariff.limits.SLIPS", 2)
    write("in.csv", "usage\n1\n2\n3\n")
    assert_names_limit(refusal(f"{BATCH} -o out.pdf"), "2 slips")


def test_a_workbook_that_unpacks_to_more_than_the_size_limit_is_refused():
    with zipfile.ZipFile("in.csv", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/sharedStrings.xml", bytes(129 * 2**20))
    assert_names_limit(refusal(BATCH), "128 MiB")


def test_an_xlsx_sheet_with_one_very_distant_cell_is_refused_as_too_many_cells():
    book = openpyxl.Workbook()
    book.active["A1"] = book.active["XFD1048576"] = "usage"
    book.save("in.csv")
    assert_names_limit(refusal(BATCH), "10,000,000 cells")


def far_flung_ods():
    cells = ods_number(1, 'table:number-columns-repeated="9999"')
    ods(ods_row(cells, 'table:number-rows-repeated="999999"'), "in.csv")


def far_flung_xls():
    book = xlwt.Workbook()
    book.add_sheet("a").write(65535, 255, 1)
    book.save("in.csv")


def far_flung_xlsb():
    row, cell = b"\x00\x04" + (999_999).to_bytes(4, "little"), b"\x02\x04" + bytes([0, 9, 0, 0])
    with zipfile.ZipFile("in.csv", "w") as archive:
        archive.writestr("xl/workbook.bin", b"")
        archive.writestr("xl/worksheets/sheet1.bin", row + cell)


@pytest.mark.parametrize("make", [far_flung_ods, far_flung_xls, far_flung_xlsb])
def test_ods_xls_and_xlsb_sheets_over_the_cell_limit_are_refused(make):
    make()
    assert_names_limit(refusal(BATCH), "10,000,000 cells")
