"""How `batch` and `next` treat columns of formulas, and mistakes in them. 10 m3 is 8,980 円."""

import re
from typing import NamedTuple

import openpyxl
import pytest
import xlsxwriter
from conftest import lpg, plain_tariff, refusal, write
from readings import dues, ods, ods_number, ods_row, warnings, workbook

BATCH, NEXT = "batch in.xlsx --month 2026-01", "next in.xlsx --month 2026-01 -o out.xlsx"
READ = "お客様番号 前回指針 今回指針"
KEROSENE = f"{READ} 灯油L 灯油代"


@pytest.fixture(autouse=True)
def prices(empty_folder):
    plain_tariff()
    read = "灯油代: add, 休止: no_gas, 前回請求額: last_billed, 入金額: paid, 残: brought_forward"
    write("tariffs/columns.yaml", f"read: {{{read}}}\nclear: [灯油L, 軽油L]\nignore: [率, 単価]")


class Formula(NamedTuple):
    """A formula cell, and the result that the workbook stores for it."""

    text: str  # with # in place of the number of its own row
    result: float | str


class Formatted(NamedTuple):
    """A cell's value, with the number format that displays it."""

    value: float | bool
    number_format: str


def ledger(header, *rows):
    """Write in.xlsx from space-separated column names, and rows that are dicts by those names."""
    names = header.split()
    with xlsxwriter.Workbook("in.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, names)
        for row, cells in enumerate(rows, start=1):
            for name, cell in cells.items():
                at = names.index(name)
                if isinstance(cell, Formula):
                    text = cell.text.replace("#", str(row + 1))
                    sheet.write_formula(row, at, text, value=cell.result)
                elif isinstance(cell, Formatted):
                    style = book.add_format({"num_format": cell.number_format})
                    sheet.write(row, at, cell.value, style)
                else:
                    sheet.write(row, at, cell)


def customer(number, **cells):
    """The row of a customer whose meter went from 100 to 110, with `cells` added or replaced."""
    return {"お客様番号": number, "前回指針": 100, "今回指針": 110} | cells


def kerosene(*charges):
    """Write in.xlsx with a customer for each of the charges, who bought 18 litres of kerosene."""
    rows = [customer(n, 灯油L=18, 灯油代=charge) for n, charge in enumerate(charges, start=1)]
    ledger(KEROSENE, *rows)


def column(letter):
    """The cells under the header in one column of out.xlsx."""
    return [cell.value for cell in openpyxl.load_workbook("out.xlsx").active[letter]][1:]


USUAL = Formula("=D#*118", 2124)


@pytest.mark.parametrize(
    ("odd", "cause"),
    [
        (Formula("=D#*118+1200", 3324), "unlike that of most"),
        (2000, "blank from now on"),
        (Formula("=17*118", 2006), "blank"),
    ],
)
@pytest.mark.parametrize("others", [1, 2])
def test_next_warns_of_a_cell_that_is_unlike_its_columns_formula(odd, cause, others):
    kerosene(odd, *[USUAL] * others)
    (warning,) = warnings(NEXT)
    assert warning.startswith("in.xlsx:2:") and cause in warning
    assert column("E")[0] == ("=D2*118+1200" if "unlike" in cause else None)


def test_next_names_the_line_of_a_formula_that_it_does_not_copy():
    kerosene(USUAL, Formula("=17*118", 2006), USUAL)
    assert 'kept: "灯油代".\nFormulas that are not copied: "灯油代" (line 3).' in lpg(NEXT).err


def test_next_keeps_formulas_that_differ_only_in_price_without_warning_of_blank_rows():
    ledger(
        KEROSENE,
        customer(1, 灯油L=18, 灯油代=USUAL),
        customer(2, 灯油L=18, 灯油代=Formula("=D#*115.5", 2079)),
        *map(customer, range(3, 9)),
    )
    assert warnings(NEXT) == []
    assert column("E")[:3] == ["=D2*118", "=D3*115.5", None] and not any(column("E")[2:])


def test_next_does_not_copy_one_customers_formula_to_other_rows():
    discounted = customer(1, 値引=Formula("=(C#-B#)*100", 1000))
    ledger(f"{READ} 値引", discounted, customer(2), customer(3))
    assert "Most rows have no formula" in warnings(NEXT)[0]
    assert column("D") == ["=(C2-B2)*100", *[None] * 5]
    write("tariffs/columns.yaml", "keep: [値引]")
    assert warnings(NEXT.replace("out", "again")) == []


@pytest.mark.parametrize(("cell", "count"), [(None, 1), (0, 1), ("0円", 0)])
def test_litres_with_a_blank_or_zero_charge_are_warned_of_unless_it_says_0_yen(cell, count):
    kerosene(USUAL, cell)
    assert ['"灯油L" is filled in' in each for each in warnings(BATCH)] == [True] * count
    assert lpg(NEXT).status == 0 and not column("E")[1]


def test_next_drops_the_charge_formula_of_a_customer_who_has_closed():
    row = customer(
        1, 灯油代=Formula("=D#*118+330", 330), 閉栓日="2026/1/10", 前回検針日="2025/12/10"
    )
    ledger(f"{KEROSENE} 閉栓日 前回請求額 前回検針日", row)
    assert lpg(NEXT).status == 0 and not any(column("E"))


USAGE = f"{READ} 使用量 その他料金 休止 推定 前回使用量 灯油L 旧メーター使用量"  # columns A to J
DIFFERENCE = "=C#-B#"
VACANT = {"前回指針": 100, "使用量": Formula(DIFFERENCE, -100), "休止": "○"}
ESTIMATED = {"前回指針": 100, "使用量": Formula(DIFFERENCE, -100), "推定": "○", "前回使用量": 10}
EXCHANGED = {"前回指針": 0, "今回指針": 8, "使用量": Formula(DIFFERENCE, 8), "旧メーター使用量": 2}
UNUSED = {"前回指針": 100, "今回指針": 100}
NO_USAGE = {"使用量": None}
SET_ASIDE, BILLED_AS_SAVED = "Type the amount", "billed as it was saved"


class Case(NamedTuple):
    """A row with an unusual reading, the formula of its extra charge, and what `batch` does."""

    row: dict
    extra: Formula  # under その他料金
    due: int | None  # None if the row gets no bill
    warning: str | None = None  # a part of the only warning, if there is one


@pytest.mark.parametrize(
    Case._fields,
    [
        # These formulas calculate with a reading or a usage that is missing or wrong.
        Case(VACANT, Formula("=D#*10", -1000), due=None),
        Case(VACANT | {"灯油L": 18}, Formula("=D#*10+I#*118", 1124), due=None, warning=SET_ASIDE),
        Case(VACANT | {"灯油L": 1}, Formula("=D#*10+I#*118", -882), due=None, warning=SET_ASIDE),
        Case(VACANT | NO_USAGE | {"灯油L": 18}, Formula("=D#*I#", 0), due=None, warning=SET_ASIDE),
        Case(VACANT | NO_USAGE, Formula("=550+D#*10", 550), due=None, warning=SET_ASIDE),
        Case(ESTIMATED, Formula("=D#*10", -1000), due=8980, warning=SET_ASIDE),
        Case(
            ESTIMATED | {"使用量": Formula('=IF(C#="",0,C#-B#)', 0)},
            Formula("=D#*10", 0),
            due=8980,
            warning=SET_ASIDE,
        ),
        Case(ESTIMATED, Formula("=IF(D#>20,(D#-20)*10,300)", 300), due=8980, warning=SET_ASIDE),
        Case(ESTIMATED, Formula("=IF(1/C#>0,550,0)", "#DIV/0!"), due=8980, warning=SET_ASIDE),
        Case(EXCHANGED, Formula("=D#*10", 80), due=8980, warning=SET_ASIDE),
        Case(EXCHANGED | NO_USAGE, Formula("=(C#-B#)*10", 80), due=8980, warning=SET_ASIDE),
        Case(ESTIMATED, Formula('=IF(C#="",0,D#*10)', 0), due=8980, warning=SET_ASIDE),
        Case(VACANT, Formula('=IF(G#="○",H#,C#-B#)*10', -1000), due=None),
        Case(VACANT | NO_USAGE, Formula("=D#*10", 0), due=None),
        Case(VACANT | NO_USAGE, Formula("=1000/D#", "#DIV/0!"), due=None),
        # A usage of 0 between two readings is not missing, and a dash is no meter exchange.
        Case(UNUSED | {"使用量": Formula(DIFFERENCE, 0)}, Formula("=550+D#*10", 550), due=2530),
        Case(customer(2, 旧メーター使用量="-"), Formula("=(C#-B#)*10", 100), due=9080),
        # A test for a blank does not notice a usage that is wrong.
        Case(EXCHANGED, Formula('=IF(D#="",0,D#*10)', 80), due=8980, warning=SET_ASIDE),
        Case(ESTIMATED, Formula('=IF(D#="",0,D#*10)', -1000), due=8980, warning=SET_ASIDE),
        # These formulas use the missing value only in a condition.
        Case(VACANT | NO_USAGE, Formula("=IF(D#=0,550,0)", 550), due=550),
        Case(VACANT | NO_USAGE, Formula("=(D#=0)*550", 550), due=550),
        Case(VACANT | NO_USAGE, Formula("=IF(D#,0,550)", 550), due=550),
        Case(VACANT | {"灯油L": 18}, Formula("=IF(AND(C#-B#<=0,I#>0),I#*118,0)", 2124), due=2124),
        Case(ESTIMATED, Formula("=IF(D#<5,300,0)", 300), due=9280, warning=BILLED_AS_SAVED),
        Case(ESTIMATED, Formula("=IF(D#>=5,300,0)", 0), due=8980, warning=BILLED_AS_SAVED),
        # These formulas handle the estimate, the meter exchange or the blank themselves.
        Case(
            ESTIMATED | {"使用量": Formula('=IF(G#="○",H#,C#-B#)', 10)},
            Formula("=D#*10", 100),
            due=9080,
        ),
        Case(
            ESTIMATED | {"使用量": Formula('=IF(C#="",12,C#-B#)', 12)},
            Formula("=D#*10", 120),
            due=1980 + 12 * 700 + 120,
        ),
        Case(ESTIMATED | NO_USAGE, Formula('=IF(G#="○",H#,C#-B#)*10', 100), due=9080),
        Case(EXCHANGED | {"使用量": Formula("=C#-B#+J#", 10)}, Formula("=D#*10", 100), due=9080),
        Case(VACANT | NO_USAGE | {"灯油L": 18}, Formula('=IF(C#="",0,D#)+I#*118', 2124), due=2124),
    ],
)
def test_an_extra_calculated_from_a_missing_reading_is_not_billed(row, extra, due, warning):
    # If every result were 0, the workbook would count as never calculated.
    first = customer(1, 使用量=Formula(DIFFERENCE, 10))
    ledger(USAGE, first, row | {"お客様番号": 2, "その他料金": extra})
    assert dues(BATCH)[1:] == ([due] if due else [])
    assert [warning in each for each in warnings(BATCH)] == ([True] if warning else [])


def test_an_opening_fee_that_compares_a_blank_date_is_billed():
    row = {"お客様番号": 1, "検針日": "2026/1/30", "使用量": 10, "開栓日": "2026/1/1"}
    row["その他料金"] = Formula("=IF(E#>B#,3300,0)", 3300)  # B, the previous date, is blank
    ledger("お客様番号 前回検針日 検針日 使用量 開栓日 その他料金", row)
    assert dues(BATCH) == [8980 + 3300]
    assert [BILLED_AS_SAVED in each for each in warnings(BATCH)] == [True]


@pytest.mark.parametrize(("helper", "dues_after"), [("=IF(B#=0,1,0)", [550]), ("=B#+1", [])])
def test_a_formulas_use_of_a_blank_usage_is_traced_through_a_helper_column(helper, dues_after):
    ledger(
        "お客様番号 使用量 休止 率 その他料金",
        {"お客様番号": 1, "使用量": 10},
        {
            "お客様番号": 2,
            "休止": "○",
            "率": Formula(helper, 1),
            "その他料金": Formula("=D#*550", 550),
        },
    )
    assert dues(BATCH)[1:] == dues_after


@pytest.mark.parametrize(
    ("header", "row"), [("旧メーター使用量", "0,8,8,2"), ("取外指針,取付指針", "100,8,-92,102,0")]
)
def test_after_a_meter_exchange_the_usage_may_be_current_minus_previous(header, row):
    write("in.csv", f"前回指針,今回指針,使用量,{header}\n{row}\n")
    assert dues("batch in.csv --month 2026-01 --strict") == [8980]
    write("in.csv", "前回指針,今回指針,使用量,旧メーター使用量\n0,8,9,2\n")
    assert "Correct one" in refusal("batch in.csv --month 2026-01")


def test_a_row_with_only_a_formula_is_left_out_but_refused_once_litres_are_entered():
    ledger(KEROSENE, customer(1), {"灯油代": Formula("=D#*118+330", 330)})
    assert dues(f"{BATCH} --strict") == [8980]
    ledger(KEROSENE, customer(1), {"灯油L": 18, "灯油代": Formula("=D#*118+330", 2454)})
    assert "in.xlsx:3" in refusal(BATCH)


def test_next_drops_the_formulas_of_the_closing_date_and_the_amount_billed():
    row = {
        "お客様番号": 1,
        "前回検針日": "2025/12/15",
        "検針日": "2026/1/8",
        "使用量": 5,
        "閉栓日": Formula("=C#", "2026/1/8"),
        "請求額": Formula("=1980+D#*700", 5480),
    }
    ledger("お客様番号 前回検針日 検針日 使用量 閉栓日 前回請求額 請求額", row)
    assert warnings(NEXT) == []
    assert [str(day)[:10] for day in column("E") if day] == ["2026-01-08"] and not any(column("G"))


@pytest.mark.parametrize(
    "stored",
    [
        Formatted(0.025, "0%"),
        Formatted(7, "00"),
        Formatted(1 / 3, "General"),
        Formatted(True, "General"),
    ],
)
def test_next_keeps_the_value_and_format_of_a_cell_that_a_formula_uses(stored):
    ledger(f"{KEROSENE} 率", customer(1, 灯油L=18, 灯油代=Formula("=INT(D#*F#)", 1), 率=stored))
    assert lpg(NEXT).status == 0
    sheet = openpyxl.load_workbook("out.xlsx").active
    assert (sheet["F2"].value, sheet["F2"].number_format) == stored
    assert sheet["F2"].data_type in "nb" and sheet["F3"].number_format != "@"


@pytest.mark.parametrize("header", ["単価", "個別単価"])
def test_next_warns_that_a_price_lookup_in_another_sheet_is_not_copied(header):
    price = {header: Formula("=VLOOKUP(A#,表!A:B,2,0)", 118)}
    ledger(f"{KEROSENE} {header}", customer(1, 灯油L=18, 灯油代=Formula("=D#*F#", 2124)) | price)
    assert [f'under "{header}" is not copied' in each for each in warnings(NEXT)] == [True]


def test_next_drops_a_formula_that_depends_on_a_formula_that_it_cannot_copy():
    row = customer(1, 灯油L=Formula("=表!A1", 18), 灯油代=Formula("=D#*118+F#", 2124))
    ledger(f"{KEROSENE} 軽油L", row)
    assert 'under "灯油代" is not copied' in warnings(NEXT)[0] and not any(column("E"))


@pytest.mark.parametrize(
    "call", ["IFERROR(COM.MICROSOFT.FLOOR({};10);0)", "FLOOR({})", "IFNA({};0)"]
)
def test_next_drops_an_opendocument_formula_whose_function_differs_in_excel(call):
    text = '<table:table-cell office:value-type="string"><text:p>{}</text:p></table:table-cell>'
    formula = f'table:formula="of:={call.format("[.B2]*118")}"'
    header = ods_row("".join(map(text.format, ["使用量", "灯油L", "灯油代"])))
    ods(header + ods_row(ods_number(10) + ods_number(18) + ods_number(2120, formula)))
    assert "one of its functions" in warnings(NEXT)[0] and not any(column("C"))


@pytest.mark.parametrize(
    "formula",
    ["=VALUE(ASC(D2))*118", '=SUMIF(D2:D2,">0")*118', "=MATCH(D2,D2:D2,0)*2124", "=EVEN(D2)*118"],
)
def test_next_keeps_an_excel_formula_that_calls_an_uncommon_function(formula):
    kerosene(Formula(formula, 2124))
    assert warnings(NEXT) == [] and column("E")[0] == formula


def test_next_drops_a_formula_that_refers_to_a_table_on_another_sheet():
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
def test_an_uncalculated_formula_is_refused_unless_a_blank_input_makes_it_zero(formula, is_blank):
    book = openpyxl.Workbook()
    book.active.append(f"{READ} 灯油L 軽油L 灯油代".split())
    book.active.append([1, 100, 110, 18, None, formula])
    book.save("in.xlsx")
    if is_blank:
        assert dues(f"{BATCH} --strict") == [8980]
    else:
        assert "never calculated" in refusal(BATCH)


def test_a_balance_formula_that_fails_on_a_paid_mark_does_not_stop_the_bill():
    row = customer(1, 前回請求額=5000, 入金額="○", 残=Formula("=D#-E#", "#VALUE!"))
    ledger(f"{READ} 前回請求額 入金額 残", row)
    assert dues(f"{BATCH} --strict") == [8980]


def test_a_formula_that_gives_a_fraction_of_a_yen_is_refused_with_advice_to_round_it():
    kerosene(Formula("=D#*118", 2159.4))
    assert re.search("2159.4.*ROUNDDOWN", refusal(BATCH))


def test_the_meter_round_sheet_prints_kerosene_litres_and_last_usage_and_hides_zeros():
    header = f"{READ} 使用量 灯油L 灯油代 前回請求額 入金額"
    formulas = {"使用量": Formula(DIFFERENCE, 10), "灯油代": Formula("=E#*118", 2124)}
    ledger(header, customer(1, 灯油L=18, 前回請求額=0, 入金額="0円") | formulas)
    assert lpg(NEXT).status == 0
    sheet = openpyxl.load_workbook("out.xlsx").active
    assert (sheet.print_title_cols, sheet["J1"].value) == ("$A:$E", "前回使用量")
    assert "!$J$1:" in sheet.print_area
    assert sheet["D2"].number_format.endswith(";;") and sheet["F2"].number_format.endswith(";")


@pytest.mark.parametrize(("price", "count"), [(None, 1), (0, 0)])
def test_litres_whose_unit_price_is_blank_are_warned_of(price, count):
    ledger(
        f"{KEROSENE} 単価",
        customer(1, 灯油L=18, 灯油代=Formula("=D#*F#", 0), 単価=price),
        customer(2, 灯油L=18, 灯油代=Formula("=D#*F#", 2124), 単価=118),
    )
    assert ['"単価" is blank' in each for each in warnings(BATCH)] == [True] * count


def test_a_formula_that_prints_the_litres_and_the_price_is_warned_of_if_the_price_is_blank():
    labelled = '=IF(D#="","",D#&"L×"&F#&"円="&ROUNDDOWN(D#*F#,0))'
    ledger(
        f"{KEROSENE} 単価",
        customer(1, 灯油L=18, 灯油代=Formula(labelled, "18L×円=0")),
        customer(2, 灯油L=18, 灯油代=Formula(labelled, "18L×118円=2124"), 単価=118),
        customer(3, 灯油L=18, 灯油代="サービス=0"),
    )
    assert dues(BATCH) == [8980, 8980 + 2124, 8980]
    (warning,) = warnings(BATCH)
    assert warning.startswith("in.xlsx:2:") and '"単価" is blank' in warning


def test_next_warns_that_an_amount_typed_over_a_formula_stays_in_a_kept_column():
    write("tariffs/columns.yaml", "read: {大口: discount}\nkeep: [大口]")
    typed, calculated = customer(1, 大口=300), customer(2, 大口=Formula("=(C#-B#)*30", 300))
    ledger(f"{READ} 大口", typed, calculated, *map(customer, range(3, 9)))
    (warning,) = warnings(NEXT)
    assert warning.startswith("in.xlsx:2:") and "that amount will stay" in warning


@pytest.mark.parametrize(("extra", "count"), [(Formula("=D#*10", 100), 1), (None, 0)])
def test_next_warns_of_a_usage_typed_over_its_formula_only_if_a_formula_uses_it(extra, count):
    ledger(
        USAGE,
        customer(1, 使用量=Formula(DIFFERENCE, 10), その他料金=extra),
        customer(2, 今回指針=None, 使用量=10, その他料金=extra, 推定="○"),
    )
    assert ['"使用量" has no formula' in each for each in warnings(NEXT)] == [True] * count


def test_a_due_date_calculated_from_a_blank_reading_date_gives_way_to_the_due_flag():
    header = "お客様番号 検針日 使用量 支払期限 休止 灯油代"
    read = {"お客様番号": 1, "検針日": "2026/1/15", "使用量": 10}
    no_gas = {"お客様番号": 2, "休止": "○", "灯油代": 2200}
    ledger(
        header,
        read | {"支払期限": Formula("=B#+20", "2026/2/4")},
        no_gas | {"支払期限": Formula("=B#+20", "1900/1/20")},
    )
    slips = lpg(f"{BATCH} --format text --due 2026-02-10 --lang en").out
    assert "2026-02-04" in slips and slips.count("2026-02-10") == 1 and "1900" not in slips


@pytest.mark.parametrize(("header", "amount"), [("単価", 300), ("灯油代", 2200)])
def test_a_vacant_rooms_negative_result_is_warned_of_if_it_hides_another_amount(header, amount):
    extra = Formula("=(C#-B#)*100+E#", amount - 10000)
    vacant = {"お客様番号": 2, "前回指針": 100, "休止": "○", header: amount, "その他料金": extra}
    ledger(f"{READ} 休止 {header} その他料金", customer(1), vacant)
    assert [SET_ASIDE in each for each in warnings(BATCH)] == [True]


@pytest.mark.parametrize(
    ("row", "formula"),
    [
        ({"検針日": "2026/1/15", "推定": "○", "前回使用量": 10}, "=B#+20"),
        ({"休止": "○", "灯油代": 2200}, '=IF(B#="",DATE(2026,2,4),B#+20)'),
    ],
)
def test_a_calculated_due_date_is_used_unless_it_counts_from_the_blank(row, formula):
    due = {"お客様番号": 1, "支払期限": Formula(formula, "2026/2/4")}
    ledger("お客様番号 検針日 使用量 支払期限 休止 灯油代 推定 前回使用量", row | due)
    assert "2026-02-04" in lpg(f"{BATCH} --format text --due 2026-02-10 --lang en").out


def test_a_credit_that_a_formula_gives_is_brought_forward():
    ledger(f"{READ} 前回請求額 入金額 残", customer(1, 残=Formula("=8980-9480", -500)))
    assert dues(BATCH) == [8980 - 500]


def test_a_balance_that_failed_on_a_paid_mark_is_passed_over_in_a_csv_file_too():
    write("in.csv", "使用量,前回請求額,入金額,残\n10,5000,○,#VALUE!\n")
    assert dues("batch in.csv --month 2026-01 --strict") == [8980]


@pytest.mark.parametrize(
    ("header", "row"), [("前回請求額,入金額", "5000,3000"), ("前回請求額", "5000"), ("入金額", "")]
)
def test_an_error_in_a_balance_is_refused_unless_a_paid_mark_explains_it(header, row):
    write("in.csv", f"使用量,残,{header}\n10,#VALUE!,{row}\n")
    assert '"#VALUE!" is an error' in refusal("batch in.csv --month 2026-01")


@pytest.mark.parametrize("usage", ["=C2-B2+別!A1", "=E2*2"])
def test_an_uncalculated_usage_is_refused_unless_it_only_repeats_the_readings(usage):
    workbook([f"{READ} 使用量 率".split(), [1, 100, 110, usage, 6]])
    assert "never calculated" in refusal(BATCH)


@pytest.mark.parametrize(
    "spare",
    [
        {"率": Formula("=D#/100", 0)},
        {"使用量": Formula("=VALUE(C#)-B#", "#VALUE!"), "灯油代": Formula("=D#*118+330", 330)},
    ],
)
def test_a_spare_row_is_not_reported_whatever_its_formulas_show(spare):
    ledger(f"{KEROSENE} 使用量 率", customer(1, 灯油L=18, 灯油代=USUAL), spare)
    assert "Left out: 0. Refused: 0." in lpg(BATCH).err


def test_a_row_with_a_usage_of_0_and_no_customer_is_billed_its_formula():
    ledger("使用量 灯油L 灯油代", {"使用量": 0, "灯油代": Formula("=B#*118+330", 330)})
    assert dues(BATCH) == [1980 + 330]


def test_a_reading_that_a_formula_makes_from_a_usage_of_0_is_billed():
    ledger(f"{READ} 使用量", customer(1, 今回指針=Formula("=B#+D#", 100), 使用量=0))
    assert dues(f"{BATCH} --strict") == [1980]


def test_a_reading_that_is_looked_up_as_0_is_refused_as_unread():
    row = customer(1, 今回指針=Formula("=別!A1", 0), 使用量=Formula(DIFFERENCE, -100))
    ledger(f"{READ} 使用量", row)
    assert "If the meter was not read" in refusal(BATCH)


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("使用量", "0"),
        ("前回指針,今回指針,使用量", "100,100,0"),
        ("前回指針,今回指針,使用量,前回使用量", "100,,0,0"),
    ],
)
def test_an_estimate_of_0_raises_no_warning_if_no_reading_is_blank_or_last_usage_was_0(header, row):
    write("in.csv", f"お客様番号,推定,{header}\n1,○,{row}\n")
    assert dues("batch in.csv --month 2026-01 --strict") == [1980]


def test_a_closed_row_keeps_its_balance_formula_and_has_no_say_in_the_spare_rows():
    balance = {"前回請求額": 0, "残": Formula("=F#-G#", 0)}
    ledger(
        f"{KEROSENE} 前回請求額 入金額 残 閉栓日 前回検針日",
        customer(1, 灯油L=18, 灯油代=USUAL) | balance,
        customer(2, 閉栓日="2026/1/10", 前回検針日="2025/12/10") | balance,
    )
    assert lpg(NEXT).status == 0
    assert column("H")[1] == "=F3-G3"
    assert column("E")[:3] == ["=D2*118", None, "=D4*118"]


def test_next_gives_the_spare_rows_no_formula_in_a_file_that_names_nobody():
    ledger("使用量 灯油L 灯油代", {"使用量": 10, "灯油代": Formula("=B#*118+330", 330)})
    assert lpg(NEXT).status == 0
    assert list(filter(None, column("C"))) == ["=B2*118+330"]


def test_next_does_not_copy_a_formula_that_uses_the_month():
    seasonal = Formula("=D#*IF(MONTH(F#)<4,118,110)", 2124)
    ledger(f"{KEROSENE} 検針月", customer(1, 灯油L=18, 灯油代=seasonal, 検針月="2026-01"))
    assert 'under "灯油代" is not copied' in warnings(NEXT)[0] and not any(column("E"))


def test_next_keeps_the_formula_of_a_balance_whose_payment_was_typed_as_a_sum():
    paid, rest = Formula("=3000+1000", 4000), Formula("=D#-E#", 1000)
    ledger(f"{READ} 前回請求額 入金額 残", customer(1, 前回請求額=5000, 入金額=paid, 残=rest))
    assert warnings(NEXT) == []
    assert (column("E")[0], column("F")[0]) == (None, "=D2-E2")


def test_next_keeps_a_customer_number_that_a_formula_compares_as_a_number():
    charge = Formula("=D#*IF(A#<200,118,120)", 2124)
    ledger(KEROSENE, customer(Formatted(101, "0000"), 灯油L=18, 灯油代=charge))
    assert lpg(NEXT).status == 0 and column("A")[0] == 101


def test_an_opendocument_lookup_in_another_sheet_is_not_blamed_on_its_function():
    text = '<table:table-cell office:value-type="string"><text:p>{}</text:p></table:table-cell>'
    formula = 'table:formula="of:=VLOOKUP([.B2];[$表.A1:.B9];2;0)"'
    header = ods_row("".join(map(text.format, ["使用量", "灯油L", "灯油代"])))
    ods(header + ods_row(ods_number(10) + ods_number(18) + ods_number(2124, formula)))
    assert "only its own row" in warnings(NEXT)[0]


@pytest.mark.parametrize(("formulas", "blanks", "is_warned_of"), [(2, 0, True), (1, 2, False)])
def test_a_typed_discount_is_warned_of_only_if_most_rows_calculate_theirs(
    formulas, blanks, is_warned_of
):
    cells = [300, *[Formula("=(C#-B#)*30", 300)] * formulas, *[None] * blanks]
    ledger(f"{READ} 値引", *(customer(n, 値引=cell) for n, cell in enumerate(cells, start=1)))
    assert any("blank from now on" in each for each in warnings(NEXT)) == is_warned_of


def test_keep_going_carries_over_a_formula_that_only_a_bad_row_has():
    ledger(KEROSENE, customer(1), customer(2, 今回指針=90, 灯油L=18, 灯油代=USUAL))
    assert lpg(f"{NEXT} --keep-going").status == 1
    assert column("E")[:2] == [None, "=D3*118"]


UNREAD = {"今回指針": Formula("=検針!B#", 0), "使用量": Formula("=MAX(C#-B#,0)", 0)}


@pytest.mark.parametrize(
    ("cells", "cause"),
    [
        (UNREAD | {"前回使用量": 9}, "may only be a formula's"),
        (UNREAD | {"推定": "○"}, "may only be a formula's"),
        (UNREAD | {"使用量": 5}, "falls"),
    ],
)
def test_a_reading_that_a_formula_took_from_a_blank_cell_is_refused(cells, cause):
    read = customer(1, 使用量=Formula("=MAX(C#-B#,0)", 10))
    ledger(f"{READ} 使用量 前回使用量 推定", read, customer(2) | cells)
    assert cause in refusal(BATCH)


def test_a_vacant_rooms_usage_of_0_is_not_questioned_as_an_estimate():
    write("in.csv", "お客様番号,前回指針,今回指針,使用量,休止,灯油代\n1,100,,0,○,2124\n")
    assert warnings(BATCH.replace("xlsx", "csv")) == []


@pytest.mark.parametrize(
    ("charges", "count"), [((USUAL, USUAL, "配達込=2300"), 1), ((USUAL, 2124, 2124), 0)]
)
def test_next_warns_of_a_typed_amount_only_where_formulas_are_the_rule(charges, count):
    kerosene(*charges)
    assert ["[missing-formula]" in each for each in warnings(NEXT)] == [True] * count
