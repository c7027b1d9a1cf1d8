import zipfile
from decimal import Decimal
from typing import NamedTuple

import openpyxl
import pytest
from conftest import SUPPLIER, lpg, plain_tariff, refusal, tariff, write
from readings import dues, read_rows

# With tax, 10 m3 costs 8,980 円 and 1 m3 costs 2,680 円. November has a discount of 3,300 円.
LEDGER = """\
お客様番号,氏名,検針月,前回指針,今回指針,値引,その他料金,前回請求額,入金額
001,甲,2025-11,0,10,300;200,灯油=2000;リース=1650,5000,4000
002,=1+1,2025-11,0,10,500,,,
003,丙,2025-11,0,1,,,,
"""
DUES = [9830, 5180, 0]


class ShortRow(NamedTuple):
    """A row of the workbook's short list of bills. None is an empty cell."""

    customer: str | None
    name: str
    usage: int
    gas: int
    others: int | None = None
    balance: int | None = None
    due: int | None = None
    last_billed: int | None = None
    paid: int | None = None


def written(ledger=LEDGER, flags=""):
    plain_tariff()
    write("in.csv", ledger)
    result = lpg(f"batch in.csv -o out.xlsx {flags}")
    assert result.status == 0, result.err
    return openpyxl.load_workbook("out.xlsx")


def test_a_workbook_has_a_printable_short_list_with_a_row_for_each_bill_and_a_total():
    book = written()
    assert book.sheetnames == ["請求一覧", "集計", "請求一覧（印刷用）", "値引明細"]
    sheet = book.worksheets[2]
    account = {"last_billed": 5000, "paid": 4000, "balance": 1000}
    assert list(sheet.values)[1:] == [
        ShortRow("001", "甲", usage=10, gas=5180, others=3650, due=9830, **account),
        ShortRow("002", "=1+1", usage=10, gas=5180, due=5180),
        ShortRow("003", "丙", usage=1, gas=0, due=0),
        ShortRow(None, "合計 3件", usage=21, gas=10360, others=3650, due=15010, **account),
    ]
    assert (sheet["B3"].data_type, sheet["G5"].font.b, sheet["G4"].font.b) == ("s", True, False)
    assert sheet.auto_filter.ref == "A1:I4"  # without the total
    assert sheet.page_setup.orientation == "portrait"
    assert sheet.oddHeader.right.text == "Gas / 2025年11月"


def test_each_discounts_rows_add_up_to_its_control_total():
    book = written()
    # 500 / 1.1 is 454.5454..., 1,000 / 1.1 is 909.0909..., and 2,680 / 1.1 is 2,436.3636...
    assert list(book["値引明細"].values)[1:] == [
        # customer, name, usage, discount, amount with tax, amount before tax
        ("001", "甲", 10, "値引", 500, 454.54),
        ("002", "=1+1", 10, "値引", 500, 454.54),
        (None, "切り捨てた端数の計", None, "値引", 0, 0.01),
        (None, "合計 2件", 20, "値引", 1000, 909.09),
        ("001", "甲", 10, "支援", 3300, 3000),
        ("002", "=1+1", 10, "支援", 3300, 3000),
        ("003", "丙", 1, "支援", 2680, 2436.36),
        (None, "合計 3件", 21, "支援", 9280, 8436.36),
    ]
    control = [row[:4] for row in book["集計"].values]
    assert ("値引", 2, 1000, 909.09) in control
    assert ("支援", 3, 9280, 8436.36) in control
    assert ("ガス料金", 3, 10360, None) in control


def test_a_discount_before_tax_is_listed_with_tax_too():
    tariff(SUPPLIER.replace("Gas", "A&B"))
    write("in.csv", "使用量,値引\n10,100.05\n10,100.05\n")
    assert lpg("batch in.csv --month 2025-10 -o out.xlsx --lang en").status == 0
    sheet = openpyxl.load_workbook("out.xlsx")["Discounts by customer"]
    assert [(row[0], *(Decimal(str(n)) for n in row[-2:])) for row in list(sheet.values)[1:]] == [
        ("2", Decimal("110.05"), Decimal("100.05")),
        ("3", Decimal("110.05"), Decimal("100.05")),
        ("Fractions cut off above", Decimal("0.01"), 0),
        ("Total of 2", Decimal("220.11"), Decimal("200.10")),
    ]
    assert sheet.oddHeader.right.text.startswith("A&&B")


def test_a_workbook_has_no_discount_list_if_no_bill_has_a_discount():
    book = written("氏名,検針月,使用量\n甲,2025-09,10\n甲,2025-10,1\n")
    assert len(book.sheetnames) == 3
    assert [row[:2] for row in book.worksheets[2].values][:3] == [
        *(("お名前", "検針月"), ("甲", "2025年9月"), ("甲", "2025年10月"))
    ]


def test_a_column_is_wide_enough_for_its_total():
    rows = "".join(f"{number},1,器具=9000000\n" for number in range(1200))
    sheet = written(f"お客様番号,使用量,その他料金\n{rows}", "--month 2025-10").worksheets[2]
    assert sheet["D1202"].value == 10_800_000_000
    assert sheet.column_dimensions["D"].width >= len("10,800,000,000") + 2


@pytest.mark.parametrize("written_in", ["ja", "en"])
@pytest.mark.parametrize("read_in", ["ja", "en"])
def test_batch_and_next_can_read_a_workbook_that_batch_wrote(written_in, read_in):
    written(flags=f"--lang {written_in} --headers {written_in}")
    assert dues(f"batch out.xlsx --strict --lang {read_in}") == DUES
    assert lpg(f"next out.xlsx --strict -o next.xlsx --lang {read_in}").status == 0
    assert [row["前回指針"] for row in read_rows("next.xlsx")] == [10, 10, 1]


def test_a_printed_list_is_not_read_as_input_even_after_the_user_edits_it():
    book = written()
    book.worksheets[2]["H1"] = "確認"
    book.worksheets[2].insert_rows(1)
    book.save("out.xlsx")
    assert dues("batch out.xlsx --strict") == DUES


@pytest.mark.parametrize("title", ["請求一覧（印刷用）", "値引明細", "Short list"])
def test_a_users_own_sheet_is_read_even_if_it_has_the_title_of_a_printed_list(title):
    plain_tariff()
    book = openpyxl.Workbook()
    book.active.title = title
    book.active.append(["お客様番号", "お名前", "使用量（m3）", "値引"])
    book.active.append(["001", "甲", 10, 80])
    book.save("in.xlsx")
    assert dues("batch in.xlsx --month 2025-10") == [8900]
    book.copy_worksheet(book.active)
    book.save("in.xlsx")
    assert "Several sheets" in refusal("batch in.xlsx --month 2025-10")


def test_a_long_name_gets_a_taller_row_and_ids_get_no_number_stored_as_text_warning():
    book = written(f"お客様番号,氏名,使用量\n1,甲,1\n2,{'長' * 30},1\n", "--month 2025-10")
    heights = [book.worksheets[2].row_dimensions[row].height for row in (2, 3)]
    assert heights[0] is None and heights[1] >= 3 * 15
    with zipfile.ZipFile("out.xlsx") as archive:
        assert b'numberStoredAsText="1"' in archive.read("xl/worksheets/sheet3.xml")


def test_an_ampersand_and_g_in_a_suppliers_name_is_escaped_in_excels_page_header():
    tariff(SUPPLIER.replace("Gas", "Life&Gas"))
    write("in.csv", "使用量\n10\n")
    assert lpg("batch in.csv --month 2025-10 -o out.xlsx").status == 0
    with zipfile.ZipFile("out.xlsx") as archive:
        sheet = archive.read("xl/worksheets/sheet3.xml").decode().replace("&amp;", "&")
    assert "&RLife&&&B&BGas / " in sheet


def test_the_short_list_agrees_with_the_control_totals():
    plain_tariff()
    rows = "1,10,,9000,9000\n2,,2025/11/3,3429,○\n"
    rows += "3,10,,4400,3960;振込手数料=440\n4,,2025/11/3,70,貸倒=70"
    write("in.csv", f"お客様番号,使用量,閉栓日,前回請求額,入金額\n{rows}")
    assert lpg("batch in.csv --month 2026-01 -o out.xlsx --lang en").status == 0
    book = openpyxl.load_workbook("out.xlsx")
    header, *listed, totals = book["Short list"].values
    control = {row[0]: row[1] for row in book["Control totals"].values}
    sums = dict(zip(header, totals, strict=True))
    assert [row[0] for row in listed] == ["1", "2", "3", "4"]
    assert sums["Last billed"] == control["Last billed"] == 16899
    assert sums["Paid"] - sums["Of which named"] == -control["Received"] == 16389
    assert sums["Of which named"] == -control["振込手数料"] - control["貸倒"] == 510
    assert sums["Amount due"] == control["Amount due"] == 2 * 8980
    with zipfile.ZipFile("out.xlsx") as archive:
        note = archive.read("xl/drawings/drawing1.xml").decode()
    assert '16,899 円, less these 510 円, is "Received" in the totals: 16,389 円' in note
