"""Past a limit, the refusal is short and names it."""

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
def test_tariff_files(text, limit):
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
def test_flags(command, limit):
    assert_names_limit(refusal(command), limit)


def test_line_length():
    write("in.csv", "usage\n1\n" + "1," * 600_000)
    message = refusal(BATCH)
    assert_names_limit(message, "100,000 bytes")
    assert message.startswith("in.csv:3: ")


def test_slips(monkeypatch):
    monkeypatch.setattr("lpgtariff.limits.SLIPS", 2)
    write("in.csv", "usage\n1\n2\n3\n")
    assert_names_limit(refusal(f"{BATCH} -o out.pdf"), "2 slips")


def test_a_workbooks_unpacked_size():
    with zipfile.ZipFile("in.csv", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/sharedStrings.xml", bytes(129 * 2**20))
    assert_names_limit(refusal(BATCH), "128 MiB")


def test_a_workbooks_far_flung_cell():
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
def test_every_kind_of_workbook_has_the_limit(make):
    make()
    assert_names_limit(refusal(BATCH), "10,000,000 cells")
