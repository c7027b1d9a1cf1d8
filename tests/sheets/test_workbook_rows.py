import re
import zipfile
from datetime import date

import openpyxl
import pytest
import xlsxwriter
import xlwt
from conftest import data, lpg, refusal
from readings import KOYO_BOOK, ods, ods_number, ods_row, totals, warnings, workbook


def test_date_cells_are_read_and_floating_point_error_is_rounded_away():
    workbook(
        [
            ["title"],
            [None, "団地", "前回検針日", "検針日", "使用量"],
            [None, "湖陽", date(2021, 2, 15), date(2021, 3, 15), 4103.9 - 4093.9],
        ]
    )
    assert totals("batch in.xlsx") == [4997]


@pytest.mark.parametrize("cell", ["#N/A", "=1+1"])
def test_an_error_or_uncalculated_formula_is_refused_and_not_read_as_blank(cell):
    workbook([[], [None, "usage", "discount"], [None, 10, cell]])
    assert 'in.xlsx:3: discount: "#N/A"' in refusal(KOYO_BOOK)


def test_a_workbook_with_two_sheets_of_readings_needs_the_sheet_flag():
    book = workbook([["usage"], [10]])
    for row in (["usage"], [0]):
        (book["two"] if "two" in book else book.create_sheet("two")).append(row)
    book.save("in.xlsx")
    assert "--sheet" in refusal(KOYO_BOOK)
    assert totals(f"{KOYO_BOOK} --sheet two") == [726]


def formatted(rows, cell, code):
    book = workbook(rows)
    book.active[cell].number_format = code
    book.save("in.xlsx")


def respell(change, part="xl/worksheets/sheet1.xml", rename=str):
    """Rewrite in.xlsx, passing one part's XML through `change` and each path through `rename`."""
    with zipfile.ZipFile("in.xlsx") as archive:
        parts = {name: archive.read(name).decode() for name in archive.namelist()}
    parts[part] = change(parts[part])
    with zipfile.ZipFile("in.xlsx", "w") as archive:
        for name, content in parts.items():
            entry = zipfile.ZipInfo()
            entry.filename = rename(name)
            archive.writestr(entry, content)


@pytest.mark.parametrize(
    ("value", "code", "shown"),
    [
        *[(101, "0000", "0101"), (1001, r"00\-000", "01-001"), (7, '"A"000', "A007")],
        *[(101, '0"号"', "101号"), (1.1, "0.00_ ", "1.1"), ("7", '"B-"@', "B-7")],
        *[(date(2021, 1, 2), "m-d", "1-2"), (123456789012, "General", "123456789012")],
    ],
)
def test_a_customer_id_is_read_as_its_number_format_displays_it(value, code, shown):
    formatted([["customer", "usage"], [value, 10]], "A2", code)
    assert data(KOYO_BOOK)[0]["customer"] == shown


@pytest.mark.parametrize(
    ("value", "code"),
    [(10, '0.0"m3"'), (10.04, "0.0"), (100, '0"."0'), (10000, "#,##0,"), (10, "0000"), (10, ";;;")],
)
def test_a_number_is_read_as_stored_unless_its_format_displays_a_different_number(value, code):
    formatted([["usage"], [value]], "A2", code)
    assert totals(KOYO_BOOK) == [4997]


@pytest.mark.parametrize(
    ("value", "code", "cause"), [(0.1, "0%", '"10%"'), (9012345678, "[h]:mm:ss", "too large")]
)
def test_a_discount_formatted_as_a_percentage_or_as_a_huge_time_is_refused(value, code, cause):
    formatted([["usage", "discount"], [10, value]], "B2", code)
    assert re.match(f"in.xlsx:2: .*{cause}", refusal(KOYO_BOOK))


@pytest.mark.parametrize("number", [14, 31, 55, 57, 58])
def test_the_built_in_date_formats_of_japanese_excel_are_read_as_dates(number):
    with xlsxwriter.Workbook("in.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["usage", "検針日"])
        sheet.write_row(1, 0, [10])
        sheet.write_number(1, 1, 44270, book.add_format({"num_format": number}))
    assert totals("batch in.xlsx --estate 湖陽") == [4997]


@pytest.mark.parametrize(
    "cell",
    [
        "<c r='B2'><f>1+1</f></c>",
        '<c t="n" r="B2">\n<f t="shared" si="0"/>\n<v/></c>',
        '<c><f ca="1">1+1</f><v>0</v></c>',
        '<c r="B2" t="str"><f>1+1</f></c>',
    ],
)
def test_an_uncalculated_formula_is_refused_however_its_xml_is_written(cell):
    workbook([["usage", "discount"], [10, 77]])
    respell(lambda xml: re.sub('<c r="B2".*?</c>', cell, xml))
    assert "in.xlsx:2: discount" in refusal(KOYO_BOOK)


def test_a_formulas_stored_zero_is_trusted_if_another_formula_has_a_result():
    with xlsxwriter.Workbook("in.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write(0, 0, "usage")
        sheet.write_formula(1, 0, "=5+5", None, 10)
        sheet.write_formula(2, 0, "=5-5")
    assert totals(KOYO_BOOK) == [4997, 726]


def test_a_workbook_with_prefixed_xml_tags_and_backslashes_in_its_paths_is_read():
    def prefixed(xml):
        return re.sub(r"<(/?)(?=\w)", r"<\1x:", xml).replace("xmlns=", "xmlns:x=")

    formatted([["customer", "usage"], [101, 10]], "A2", "0000")
    respell(prefixed, rename=lambda name: name.replace("/", "\\"))
    assert data(KOYO_BOOK)[0]["customer"] == "0101"


def marked_xlsx():
    book = workbook([["顧客番号", "使用量", "値引"], [101, 10, 500], [102, 12.3], [103, 0]])
    sheet = book.active
    sheet["A2"].number_format = "0000"
    sheet.merge_cells("C2:C3")
    sheet.row_dimensions[3].hidden = True
    sheet["A4"].font = openpyxl.styles.Font(strike=True)
    book.save("in.xlsx")


def marked_xls():
    book = xlwt.Workbook()
    sheet = book.add_sheet("検針")
    for column, header in enumerate(["顧客番号", "使用量", "値引"]):
        sheet.write(0, column, header)
    styles = [xlwt.easyxf(num_format_str="0000"), xlwt.easyxf(), xlwt.easyxf("font: struck_out 1")]
    for row, (usage, style) in enumerate(zip([10, 12.3, 0], styles, strict=True), start=1):
        sheet.write(row, 0, 100 + row, style)
        sheet.write(row, 1, usage)
    sheet.write_merge(1, 2, 2, 2, 500)
    sheet.row(2).hidden = True
    book.save("in.xlsx")


def marked_ods():
    ods(
        ods_row(ods_text("顧客番号") + ods_text("使用量") + ods_text("値引"))
        + ods_row(
            ods_number("0101") + ods_number(10) + ods_number(500, 'table:number-rows-spanned="2"')
        )
        + ods_row(ods_number(102) + ods_number(12.3), 'table:visibility="collapse"')
        + ods_row(ods_number(103, 'table:style-name="s"') + ods_number(0))
        + ods_row("<table:table-cell/>", 'table:number-rows-repeated="1048000"')
    )


@pytest.mark.parametrize("make", [marked_xlsx, marked_xls, marked_ods])
def test_formats_merges_and_hidden_or_struck_rows_are_read_from_xlsx_xls_and_ods(make):
    make()
    bills = [(row["顧客番号"], row["total"]) for row in data(KOYO_BOOK)]
    assert bills == [("0101", 4447), ("102", 5412), ("103", 726)]
    hidden, struck = warnings(KOYO_BOOK)
    assert re.match("in.xlsx:3: .*hidden", hidden) and re.match("in.xlsx:4: .*struck", struck)


def test_a_customer_merged_over_two_rows_is_billed_once():
    book = workbook([["customer", "usage", "備考"], ["1", 10], [None, None, "x"], ["2", 12.3]])
    book.active.merge_cells("A2:A3")
    book.active.merge_cells("B2:B3")
    book.save("in.xlsx")
    assert totals(KOYO_BOOK) == [4997, 5962]


def test_an_unread_sheet_that_lists_customers_is_warned_of():
    book = workbook([["使用量"], [0]])
    other = book.create_sheet("検針")
    other.append(["お客様番号", "前月", "当月"])
    other.append(["0101", 1000, 1010])
    book.save("in.xlsx")
    assert '"検針" lists customers' in warnings(KOYO_BOOK)[0]
    flags = "--sheet 検針 --column previous=前月 --column current=当月 --strict"
    assert totals(f"{KOYO_BOOK} {flags}") == [4997]


def with_formulas(rows, formulas, settings='calcId="1"'):
    """Write in.xlsx from `rows`, and turn the cells at the addresses in `formulas` into formulas.

    Their values become the stored results. `settings` is the attributes of the <calcPr> element.
    """
    workbook(rows)
    for cell in formulas:
        respell(lambda xml, cell=cell: re.sub(f'(<c r="{cell}"[^>]*>)', r"\1<f>1</f>", xml))
    respell(lambda xml: re.sub("<calcPr[^>]*>", f"<calcPr {settings}/>", xml), "xl/workbook.xml")


def test_an_estimated_usage_of_zero_is_used_if_typed_but_not_if_a_formula_gave_it():
    header = ["前回指針", "今回指針", "使用量", "推定", "前回使用量"]
    with_formulas([header, [5, None, 0, "○", 10], [5, None, 0, "○", 10]], ["C2"])
    assert totals(KOYO_BOOK) == [4997, 726]


def test_a_typed_usage_of_zero_is_billed_in_a_column_that_has_formulas():
    with_formulas(
        [["氏名", "前回指針", "今回指針", "使用量"], ["一", 0, 10, 10], ["二", None, None, 0]],
        ["D2"],
    )
    assert totals(KOYO_BOOK) == [4997, 726]


@pytest.mark.parametrize(
    ("settings", "count"),
    [('calcMode="manual"', 1), ('calcCompleted="0"', 1), ('calcOnSave="0"', 0)],
)
def test_manual_calculation_is_warned_of_only_if_a_billed_column_has_formulas(settings, count):
    with_formulas([["使用量", "値引"], [10, 0]], ["B2"], settings)
    assert ["manual" in warning for warning in warnings(KOYO_BOOK)] == [True] * count
    with_formulas([["使用量", "備考"], [10, 1]], ["B2"], settings)
    assert warnings(KOYO_BOOK) == []


def ods_text(content, before=""):
    cell = '<table:table-cell office:value-type="string">'
    return f"{cell}{before}<text:p>{content}</text:p></table:table-cell>"


def hidden_in_xlsx():
    book = workbook([["使用量", "値引", "その他料金"], [10, 500]])
    book.active.column_dimensions.group("B", "C", hidden=True)
    book.save("in.xlsx")


def hidden_in_xls():
    book = xlwt.Workbook()
    sheet = book.add_sheet("検針")
    for column, (header, value) in enumerate([("使用量", 10), ("値引", 500)]):
        sheet.write(0, column, header)
        sheet.write(1, column, value)
    sheet.col(1).hidden = True
    book.save("in.xlsx")


def hidden_in_ods():
    columns = '<table:table-column/><table:table-column table:visibility="collapse"/>'
    header = ods_row(ods_text("使用量") + ods_text("値引"))
    ods(columns + header + ods_row(ods_number(10) + ods_number(500)))


@pytest.mark.parametrize("make", [hidden_in_xlsx, hidden_in_xls, hidden_in_ods])
def test_a_hidden_column_is_billed_with_a_warning(make):
    make()
    assert totals(KOYO_BOOK) == [4447]
    assert ['"値引" is hidden' in warning for warning in warnings(KOYO_BOOK)] == [True]


def partly_struck_in_xlsx(**options):
    with xlsxwriter.Workbook("in.xlsx", options) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["氏名", "使用量"])
        sheet.write_rich_string(1, 0, book.add_format({"font_strikeout": True}), "旧", "新")
        sheet.write(1, 1, 10)


def partly_struck_inline():
    partly_struck_in_xlsx(constant_memory=True)


def partly_struck_in_xls():
    book = xlwt.Workbook()
    sheet = book.add_sheet("検針")
    sheet.write(0, 0, "氏名")
    sheet.write(0, 1, "使用量")
    sheet.write_rich_text(1, 0, [("旧", xlwt.easyfont("struck_out 1")), "新"])
    sheet.write(1, 1, 10)
    book.save("in.xlsx")


def partly_struck_in_ods():
    name = ods_text('<text:span text:style-name="s">旧</text:span>新')
    ods(ods_row(ods_text("氏名") + ods_text("使用量")) + ods_row(name + ods_number(10)))


@pytest.mark.parametrize(
    "make",
    [partly_struck_in_xlsx, partly_struck_inline, partly_struck_in_xls, partly_struck_in_ods],
)
def test_a_name_that_is_partly_struck_through_is_warned_of(make):
    make()
    (warning,) = warnings(KOYO_BOOK)
    assert re.match("in.xlsx:2: .*struck", warning)


def test_a_text_box_is_not_part_of_the_cell_under_it():
    box = "<draw:frame><draw:text-box><text:p>要確認</text:p></draw:text-box></draw:frame>"
    header = ods_row(ods_text("氏名") + ods_text("使用量", box))
    ods(header + ods_row(ods_text("見本", box) + ods_number(10)))
    assert [(row["氏名"], row["total"]) for row in data(KOYO_BOOK)] == [("見本", 4997)]


@pytest.mark.parametrize(
    ("value", "shown"), [(312345678, "(03) 1234-5678"), (12345678, "1234-5678")]
)
def test_a_number_format_with_conditions_uses_the_section_that_matches(value, shown):
    formatted(
        [["電話番号", "usage"], [value, 10]], "A2", r"[<=99999999]####\-####;\(00\)\ ####\-####"
    )
    assert data(KOYO_BOOK)[0]["電話番号"] == shown


def test_next_writes_an_infinite_number_that_a_formula_uses_as_text():
    book = workbook([["usage", "rate", "charge"], [10, "1e999", "=A2*B2"]])
    book.active["B2"].data_type = "n"
    book.save("in.xlsx")
    assert lpg("next in.xlsx --estate 湖陽 --month 2021-02 -o out.xlsx").status == 0
    sheet = openpyxl.load_workbook("out.xlsx").active
    assert (sheet["B2"].value, sheet["C2"].value) == ("inf", "=A2*B2")
