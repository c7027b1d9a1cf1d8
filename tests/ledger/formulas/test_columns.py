"""Columns of formulas, with the slips that clerks make in them. 10 m3 is 8,980 円."""

import re

import openpyxl
import pytest
import xlsxwriter
from conftest import lpg, plain_tariff, refusal, write
from readings import dues, ods, ods_number, ods_row, warnings

BATCH, NEXT = "batch in.xlsx --month 2026-01", "next in.xlsx --month 2026-01 -o out.xlsx"
READ = "お客様番号 前回指針 今回指針"
KEROSENE = f"{READ} 灯油L 灯油代"


@pytest.fixture(autouse=True)
def prices(empty_folder):
    plain_tariff()
    read = "灯油代: add, 休止: no_gas, 前回請求額: last_billed, 入金額: paid, 残: brought_forward"
    write("tariffs/columns.yaml", f"read: {{{read}}}\nclear: [灯油L, 軽油L]\nignore: [率, 単価]")


def ledger(header, *rows):
    """A tuple is a formula, with # for its row, and its result; or a value and its format."""
    with xlsxwriter.Workbook("in.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, header.split())
        for row, cells in enumerate(rows, start=1):
            for at, cell in enumerate(cells):
                if not isinstance(cell, tuple):
                    sheet.write(row, at, cell)
                elif isinstance(cell[0], str):
                    sheet.write_formula(row, at, cell[0].replace("#", str(row + 1)), value=cell[1])
                else:
                    sheet.write(row, at, cell[0], book.add_format({"num_format": cell[1]}))


def kerosene(*cells):
    ledger(KEROSENE, *([n, 100, 110, 18, cell] for n, cell in enumerate(cells, start=1)))


def column(letter):
    return [cell.value for cell in openpyxl.load_workbook("out.xlsx").active[letter]][1:]


USUAL = ("=D#*118", 2124)


@pytest.mark.parametrize(
    ("odd", "cause"),
    [
        (("=D#*118+1200", 3324), "unlike that of most"),
        (2000, "blank from now on"),
        (("=17*118", 2006), "blank"),
    ],
)
@pytest.mark.parametrize("others", [1, 2])
def test_the_odd_cell_is_pointed_out_and_not_changed(odd, cause, others):
    kerosene(odd, *[USUAL] * others)
    (warning,) = warnings(NEXT)
    assert warning.startswith("in.xlsx:2:") and cause in warning
    assert column("E")[0] == ("=D2*118+1200" if "unlike" in cause else None)


def test_next_names_the_line_of_a_formula_that_it_does_not_copy():
    kerosene(USUAL, ("=17*118", 2006), USUAL)
    assert 'kept: "灯油代".\nFormulas that are not copied: "灯油代" (line 3).' in lpg(NEXT).err


def test_a_customers_own_price_is_alike_and_few_need_buy():
    rows = [[n, 100, 110] for n in range(3, 9)]
    ledger(KEROSENE, [1, 100, 110, 18, USUAL], [2, 100, 110, 18, ("=D#*115.5", 2079)], *rows)
    assert warnings(NEXT) == []
    assert column("E")[:3] == ["=D2*118", "=D3*115.5", None] and not any(column("E")[2:])


def test_one_customers_formula_goes_to_no_other_row():
    ledger(f"{READ} 値引", [1, 100, 110, ("=(C#-B#)*100", 1000)], [2, 100, 110], [3, 100, 110])
    assert "Most rows have no formula" in warnings(NEXT)[0]
    assert column("D") == ["=(C2-B2)*100", *[None] * 5]
    write("tariffs/columns.yaml", "keep: [値引]")
    assert warnings(NEXT.replace("out", "again")) == []


@pytest.mark.parametrize(("cell", "count"), [(None, 1), (0, 1), ("0円", 0)])
def test_litres_that_no_formula_prices(cell, count):
    kerosene(USUAL, cell)
    assert ['"灯油L" is filled in' in each for each in warnings(BATCH)] == [True] * count
    assert lpg(NEXT).status == 0 and not column("E")[1]


def test_a_closed_row_keeps_no_formula_that_charges():
    row = [1, 100, 110, None, ("=D#*118+330", 330), "2026/1/10", "", "2025/12/10"]
    ledger(f"{KEROSENE} 閉栓日 前回請求額 前回検針日", row)
    assert lpg(NEXT).status == 0 and not any(column("E"))


USAGE = f"{READ} 使用量 その他料金 休止 推定 前回使用量 灯油L 旧メーター使用量"  # columns A to J
DIFFERENCE = "=C#-B#"
VACANT = {"前回指針": 100, "使用量": (DIFFERENCE, -100), "休止": "○"}
ESTIMATED = {"前回指針": 100, "使用量": (DIFFERENCE, -100), "推定": "○", "前回使用量": 10}
EXCHANGED = {"前回指針": 0, "今回指針": 8, "使用量": (DIFFERENCE, 8), "旧メーター使用量": 2}
NO_USAGE = {"使用量": None}
SET_ASIDE, BILLED_AS_SAVED = "Type the amount", "billed as it was saved"


@pytest.mark.parametrize(
    ("row", "formula", "result", "due", "said"),
    [
        # These calculate with what the row lacks.
        (VACANT, "=D#*10", -1000, None, None),
        (VACANT | {"灯油L": 18}, "=D#*10+I#*118", 1124, None, SET_ASIDE),
        (VACANT | {"灯油L": 1}, "=D#*10+I#*118", -882, None, SET_ASIDE),
        (VACANT | NO_USAGE | {"灯油L": 18}, "=D#*I#", 0, None, SET_ASIDE),
        (VACANT | NO_USAGE, "=550+D#*10", 550, None, SET_ASIDE),
        (ESTIMATED, "=D#*10", -1000, 8980, SET_ASIDE),
        (ESTIMATED | {"使用量": ('=IF(C#="",0,C#-B#)', 0)}, "=D#*10", 0, 8980, SET_ASIDE),
        (ESTIMATED, "=IF(D#>20,(D#-20)*10,300)", 300, 8980, SET_ASIDE),
        (ESTIMATED, "=IF(1/C#>0,550,0)", "#DIV/0!", 8980, SET_ASIDE),
        (EXCHANGED, "=D#*10", 80, 8980, SET_ASIDE),
        (EXCHANGED | NO_USAGE, "=(C#-B#)*10", 80, 8980, SET_ASIDE),
        # A test for a blank does not notice a usage that is wrong.
        (EXCHANGED, '=IF(D#="",0,D#*10)', 80, 8980, SET_ASIDE),
        (ESTIMATED, '=IF(D#="",0,D#*10)', -1000, 8980, SET_ASIDE),
        # These only test it.
        (VACANT | NO_USAGE, "=IF(D#=0,550,0)", 550, 550, None),
        (VACANT | NO_USAGE, "=(D#=0)*550", 550, 550, None),
        (VACANT | NO_USAGE, "=IF(D#,0,550)", 550, 550, None),
        (VACANT | {"灯油L": 18}, "=IF(AND(C#-B#<=0,I#>0),I#*118,0)", 2124, 2124, None),
        (ESTIMATED, "=IF(D#<5,300,0)", 300, 9280, BILLED_AS_SAVED),
        (ESTIMATED, "=IF(D#>=5,300,0)", 0, 8980, BILLED_AS_SAVED),
        # These provide for the unusual row themselves.
        (ESTIMATED | {"使用量": ('=IF(G#="○",H#,C#-B#)', 10)}, "=D#*10", 100, 9080, None),
        (ESTIMATED | NO_USAGE, '=IF(G#="○",H#,C#-B#)*10', 100, 9080, None),
        (EXCHANGED | {"使用量": ("=C#-B#+J#", 10)}, "=D#*10", 100, 9080, None),
        (VACANT | NO_USAGE | {"灯油L": 18}, '=IF(C#="",0,D#)+I#*118', 2124, 2124, None),
    ],
)
def test_an_extra_whose_formula_uses_what_the_row_lacks(row, formula, result, due, said):
    cells = row | {"お客様番号": 2, "その他料金": (formula, result)}
    ledger(USAGE, [1, 100, 110], [cells.get(header) for header in USAGE.split()])
    assert dues(BATCH)[1:] == ([due] if due else [])
    assert [said in each for each in warnings(BATCH)] == ([True] if said else [])


def test_an_opening_fee_that_compares_a_blank_date_is_billed():
    opening_fee = ("=IF(E#>B#,3300,0)", 3300)
    row = [1, None, "2026/1/30", 10, "2026/1/1", opening_fee]
    ledger("お客様番号 前回検針日 検針日 使用量 開栓日 その他料金", row)
    assert dues(BATCH) == [8980 + 3300]
    assert [BILLED_AS_SAVED in each for each in warnings(BATCH)] == [True]


@pytest.mark.parametrize(("helper", "dues_after"), [("=IF(B#=0,1,0)", [550]), ("=B#+1", [])])
def test_a_blank_is_followed_through_another_columns_formula(helper, dues_after):
    ledger(
        "お客様番号 使用量 休止 率 その他料金",
        [1, 10],
        [2, None, "○", (helper, 1), ("=D#*550", 550)],
    )
    assert dues(BATCH)[1:] == dues_after


@pytest.mark.parametrize(
    ("header", "row"), [("旧メーター使用量", "0,8,8,2"), ("取外指針,取付指針", "100,8,-92,102,0")]
)
def test_the_difference_of_the_readings_does_not_contradict_an_exchange(header, row):
    write("in.csv", f"前回指針,今回指針,使用量,{header}\n{row}\n")
    assert dues("batch in.csv --month 2026-01 --strict") == [8980]
    write("in.csv", "前回指針,今回指針,使用量,旧メーター使用量\n0,8,9,2\n")
    assert "Correct one" in refusal("batch in.csv --month 2026-01")


def test_a_spare_row_is_left_out_unless_something_is_entered():
    spare = [None, None, None, None, ("=D#*118+330", 330)]
    ledger(KEROSENE, [1, 100, 110], spare)
    assert dues(f"{BATCH} --strict") == [8980]
    ledger(KEROSENE, [1, 100, 110], [None, None, None, 18, ("=D#*118+330", 2454)])
    assert "in.xlsx:3" in refusal(BATCH)


def test_a_closing_day_and_an_old_amount_keep_no_formula():
    row = [1, "2025/12/15", "2026/1/8", 5, ("=C#", "2026/1/8"), None, ("=1980+D#*700", 5480)]
    ledger("お客様番号 前回検針日 検針日 使用量 閉栓日 前回請求額 請求額", row)
    assert warnings(NEXT) == []
    assert [str(day)[:10] for day in column("E") if day] == ["2026-01-08"] and not any(column("G"))


@pytest.mark.parametrize(
    "stored", [(0.025, "0%"), (7, "00"), (1 / 3, "General"), (True, "General")]
)
def test_a_cell_that_a_formula_uses_stays_as_it_is_stored(stored):
    ledger(f"{KEROSENE} 率", [1, 100, 110, 18, ("=INT(D#*F#)", 1), stored])
    assert lpg(NEXT).status == 0
    sheet = openpyxl.load_workbook("out.xlsx").active
    assert (sheet["F2"].value, sheet["F2"].number_format) == stored
    assert sheet["F2"].data_type in "nb" and sheet["F3"].number_format != "@"


@pytest.mark.parametrize("header", ["単価", "個別単価"])
def test_a_price_from_another_sheet_is_not_frozen_in_silence(header):
    ledger(
        f"{KEROSENE} {header}",
        [1, 100, 110, 18, ("=D#*F#", 2124), ("=VLOOKUP(A#,表!A:B,2,0)", 118)],
    )
    assert [f'under "{header}" is not copied' in each for each in warnings(NEXT)] == [True]


def test_a_formula_is_not_kept_without_one_that_it_needs():
    ledger(f"{KEROSENE} 軽油L", [1, 100, 110, ("=表!A1", 18), ("=D#*118+F#", 2124)])
    assert 'under "灯油代" is not copied' in warnings(NEXT)[0] and not any(column("E"))


@pytest.mark.parametrize(
    "call", ["IFERROR(COM.MICROSOFT.FLOOR({};10);0)", "FLOOR({})", "IFNA({};0)"]
)
def test_an_opendocument_function_that_excel_spells_otherwise(call):
    text = '<table:table-cell office:value-type="string"><text:p>{}</text:p></table:table-cell>'
    formula = f'table:formula="of:={call.format("[.B2]*118")}"'
    header = ods_row("".join(map(text.format, ["使用量", "灯油L", "灯油代"])))
    ods(header + ods_row(ods_number(10) + ods_number(18) + ods_number(2120, formula)))
    assert "one of its functions" in warnings(NEXT)[0] and not any(column("C"))


@pytest.mark.parametrize(
    "formula",
    ["=VALUE(ASC(D2))*118", '=SUMIF(D2:D2,">0")*118', "=MATCH(D2,D2:D2,0)*2124", "=EVEN(D2)*118"],
)
def test_any_function_of_an_excel_workbook_is_kept(formula):
    kerosene((formula, 2124))
    assert warnings(NEXT) == [] and column("E")[0] == formula


def test_another_tables_row_is_not_this_one():
    with xlsxwriter.Workbook("in.xlsx") as book:
        sheet, other = book.add_worksheet(), book.add_worksheet("別")
        sheet.write_row(0, 0, KEROSENE.split())
        sheet.write_row(1, 0, [1, 100, 110])
        sheet.write_formula("E2", "=配達[[#This Row],[灯油L]]*118", value=2124)
        other.add_table("A1:A2", {"name": "配達", "columns": [{"header": "灯油L"}], "data": [[18]]})
    said = lpg(NEXT).err
    assert 'under "灯油代" is not copied' in said and 'other sheets are not copied: "別"' in said
    assert "their values" not in said and "Colours" in said


@pytest.mark.parametrize(
    ("formula", "is_blank"),
    [
        ("=SUM(D2:E2)*118", False),
        ("=MAX(D2,E2)*118", False),
        ('=IF(E2="",D2*118,D2*E2)', False),
        ('=IF(C2="","",E2*118)', True),
        ("=ROUNDDOWN(D2*E2,0)", True),
        ('=IF(E2="","",E2*118+330)', True),
        ("=IF(E2>0,D2*118,0)", True),
    ],
)
def test_an_uncalculated_formula_with_one_of_two_entries(formula, is_blank):
    book = openpyxl.Workbook()
    book.active.append(f"{READ} 灯油L 軽油L 灯油代".split())
    book.active.append([1, 100, 110, 18, None, formula])
    book.save("in.xlsx")
    if is_blank:
        assert dues(f"{BATCH} --strict") == [8980]
    else:
        assert "never calculated" in refusal(BATCH)


def test_her_own_balance_cannot_subtract_a_mark():
    ledger(f"{READ} 前回請求額 入金額 残", [1, 100, 110, 5000, "○", ("=D#-E#", "#VALUE!")])
    assert dues(f"{BATCH} --strict") == [8980]


def test_a_fraction_of_a_yen_is_told_how_to_round():
    kerosene(("=D#*118", 2159.4))
    assert re.search("2159.4.*ROUNDDOWN", refusal(BATCH))


def test_the_round_prints_the_litres_and_last_months_usage_and_no_zeros():
    header = f"{READ} 使用量 灯油L 灯油代 前回請求額 入金額"
    ledger(header, [1, 100, 110, (DIFFERENCE, 10), 18, ("=E#*118", 2124), 0, "0円"])
    assert lpg(NEXT).status == 0
    sheet = openpyxl.load_workbook("out.xlsx").active
    assert (sheet.print_title_cols, sheet["J1"].value) == ("$A:$E", "前回使用量")
    assert "!$J$1:" in sheet.print_area
    assert sheet["D2"].number_format.endswith(";;") and sheet["F2"].number_format.endswith(";")


@pytest.mark.parametrize(("price", "count"), [(None, 1), (0, 0)])
def test_litres_with_no_price_are_not_given_away_in_silence(price, count):
    rows = [1, 100, 110, 18, ("=D#*F#", 0), price], [2, 100, 110, 18, ("=D#*F#", 2124), 118]
    ledger(f"{KEROSENE} 単価", *rows)
    assert ['"単価" is blank' in each for each in warnings(BATCH)] == [True] * count


def test_an_amount_typed_over_a_formula_in_a_column_that_is_kept():
    write("tariffs/columns.yaml", "read: {大口: discount}\nkeep: [大口]")
    others = [[n, 100, 110] for n in range(3, 9)]
    ledger(f"{READ} 大口", [1, 100, 110, 300], [2, 100, 110, ("=(C#-B#)*30", 300)], *others)
    (warning,) = warnings(NEXT)
    assert warning.startswith("in.xlsx:2:") and "that amount will stay" in warning


@pytest.mark.parametrize(("extra", "count"), [(("=D#*10", 100), 1), (None, 0)])
def test_a_usage_typed_over_its_formula_matters_only_to_a_formula_that_uses_it(extra, count):
    ledger(USAGE, [1, 100, 110, (DIFFERENCE, 10), extra], [2, 100, None, 10, extra, None, "○"])
    assert ['"使用量" has no formula' in each for each in warnings(NEXT)] == [True] * count


def test_a_due_date_that_is_counted_from_no_reading_date():
    header = "お客様番号 検針日 使用量 支払期限 休止 灯油代"
    read = [1, "2026/1/15", 10, ("=B#+20", "2026/2/4")]
    ledger(header, read, [2, None, None, ("=B#+20", "1900/1/20"), "○", 2200])
    slips = lpg(f"{BATCH} --format text --due 2026-02-10 --lang en").out
    assert "2026-02-04" in slips and slips.count("2026-02-10") == 1 and "1900" not in slips
