"""How `next` copies a workbook's formulas into next month's file. 10 m3 is 8,980 円."""

import zipfile
from datetime import date

import openpyxl
import pytest
import xlsxwriter
from conftest import lpg, plain_tariff, refusal, write
from readings import dues, ods, ods_number, ods_row, warnings

HEADER = ["お客様番号", "前回指針", "今回指針", "使用量", "灯油L", "灯油代", "推定", "入金日"]
NEXT = "next in.xlsx --month 2026-01 -o out.xlsx"


@pytest.fixture(autouse=True)
def prices(empty_folder):
    plain_tariff()
    write("tariffs/columns.yaml", "read: {灯油代: add}\nclear: [灯油L, 入金日]")


def ledger(kerosene="=F3*118", name="in.xlsx", usage=("=D3-C3", 10), **cells):
    """Write a workbook with a title and one customer, starting in column B.

    `kerosene` is the formula of the kerosene charge, whose stored result is 2124. `usage` is the
    formula of the usage and its stored result. `cells` sets other cells by address, like `D3=None`.
    """
    with xlsxwriter.Workbook(name) as book:
        sheet = book.add_worksheet()
        sheet.write("B1", "検針台帳")
        sheet.write_row("B2", HEADER)
        sheet.write_row("B3", ["1", 100, 110, None, 18])
        sheet.write_formula("E3", usage[0], value=usage[1])
        sheet.write_formula("G3", kerosene, value=2124)
        sheet.write("I3", date(2026, 1, 9), book.add_format({"num_format": "yyyy/m/d"}))
        for place, value in cells.items():
            sheet.write(place, value, book.add_format())


def written():
    return openpyxl.load_workbook("out.xlsx").active


def fill_in(**cells):
    """Set cells of out.xlsx by address, as a script would, leaving its formulas uncalculated."""
    book = openpyxl.load_workbook("out.xlsx")
    for place, value in cells.items():
        book.active[place] = value
    book.save("out.xlsx")


@pytest.mark.parametrize(
    ("formula", "kept"),
    [
        ("=F3*118", "=E2*118"),
        ('=IF($F3="","F3",ROUND(SUM(F3:F3)*1.1,0))', '=IF(E2="","F3",ROUND(SUM(E2:E2)*1.1,0))'),
        ("=台帳[[#This Row],[灯油L]]*118", "=E2*118"),
        ("=E3*2", "=D2*2"),
    ],
)
def test_next_keeps_a_formula_that_refers_to_its_own_row(formula, kept):
    ledger(formula)
    assert warnings(NEXT) == []
    assert [cell.value for cell in written()[2]][1:6] == [110, None, "=C2-B2", None, kept]
    assert written()["F3"].value == kept.replace("E2", "E3").replace("D2", "D3")  # a spare row


@pytest.mark.parametrize(
    "formula", ["=F3*$B$1", "=F3*F2", "=F3*単価", "=F3*単価!A3", "=C3*2", '=F3*INDIRECT("A1")']
)
def test_next_warns_when_it_cannot_copy_the_formula_of_an_extra_charge(formula):
    ledger(formula)
    assert ['under "灯油代" is not copied' in each for each in warnings(NEXT)] == [True]
    assert written()["F2"].value is None


def test_next_clears_a_formula_of_only_numbers_without_a_warning():
    ledger("=18*118")
    assert warnings(NEXT) == [] and written()["F2"].value is None


def test_next_writes_no_formula_to_csv_and_advises_xlsx():
    ledger()
    result = lpg("next in.xlsx --month 2026-01")
    assert "=" not in result.out and "-o FILE.xlsx" in result.err


def test_next_does_not_turn_csv_text_that_starts_with_an_equals_sign_into_a_formula():
    write("in.csv", "お客様番号,使用量,灯油L,備考\n1,10,18,=C2*118\n")
    assert lpg(NEXT.replace("in.xlsx", "in.csv")).status == 0
    assert (written()["D2"].value, written()["D2"].data_type) == ("=C2*118", "s")


def test_a_formula_that_was_filled_down_is_kept_in_each_row():
    ledger(name="plain.xlsx", B4="2", C4=0, D4=1, F4=2, G4="=F4*118")
    with zipfile.ZipFile("plain.xlsx") as plain, zipfile.ZipFile("in.xlsx", "w") as filled:
        for name in plain.namelist():
            content = plain.read(name).replace(b"<f>F4*118</f>", b'<f t="shared" si="0"/>')
            filled.writestr(name, content.replace(b"<f>F3", b'<f t="shared" ref="G3:G4" si="0">F3'))
    assert lpg(NEXT).status == 0
    assert [written()[place].value for place in ("F2", "F3")] == ["=E2*118", "=E3*118"]


def test_an_opendocument_formula_is_kept():
    text = '<table:table-cell office:value-type="string"><text:p>{}</text:p></table:table-cell>'
    formula = 'table:formula="of:=ROUND([.B2]*118;0)"'
    header = ods_row("".join(map(text.format, ["使用量", "灯油L", "灯油代"])))
    ods(header + ods_row(ods_number(10) + ods_number(18) + ods_number(2124, formula)))
    assert lpg(NEXT).status == 0
    assert written()["C2"].value == "=ROUND(B2*118,0)"


@pytest.mark.parametrize(("cells", "due"), [({"C2": 119}, 8280), ({"G2": "○"}, 8980)])
def test_uncalculated_formulas_are_accepted_if_the_bill_does_not_need_their_results(cells, due):
    ledger()
    lpg(NEXT)
    fill_in(**cells)
    assert dues("batch out.xlsx --strict") == [due]
    assert lpg("next out.xlsx --strict -o again.xlsx").status == 0
    assert openpyxl.load_workbook("again.xlsx").active["F2"].value == "=E2*118"


@pytest.mark.parametrize(("formula", "litres"), [("=F3*118", 18), ("=330+F3*118", None)])
def test_an_amount_that_was_not_calculated_is_refused(formula, litres):
    ledger(formula)
    lpg(NEXT)
    fill_in(C2=111, E2=litres)
    assert "never calculated" in refusal("batch out.xlsx")


def test_an_estimate_ignores_the_negative_result_of_a_usage_formula_with_no_reading():
    ledger("=18*118", usage=("=D3-C3", -100), D3=None, H3="○", J2="前回使用量", J3=10)
    assert dues("batch in.xlsx --month 2026-01 --strict") == [8980 + 2124]


def test_next_formats_a_cleared_column_as_a_date_if_it_held_dates_and_else_as_general():
    ledger("=18*118")
    lpg(NEXT)
    formats = [written()[place].number_format for place in ("E2", "F2", "H2")]
    assert formats == ["General", "General", "yyyy/m/d"]


def test_the_meter_round_sheet_crosses_out_the_reading_of_a_closed_or_vacant_row():
    plain_tariff()
    rows = "1,100,110,,,\n2,50,,○,,\n3,70,,,2025/11/3,500"
    write("in.csv", f"お客様番号,前回指針,今回指針,休止,閉栓日,前回請求額\n{rows}")
    assert lpg(NEXT.replace("in.xlsx", "in.csv")).status == 0
    assert [written()[f"C{row}"].border.diagonalUp for row in (2, 3, 4)] == [False, True, True]
