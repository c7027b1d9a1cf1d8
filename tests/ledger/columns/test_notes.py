import pytest
import xlsxwriter
from conftest import ESTATE, lpg, plain_tariff, refusal, tariff, write
from readings import KOYO, KOYO_BOOK, OWN, warnings, workbook


def test_the_run_lists_the_columns_read_with_the_field_of_any_unusual_header():
    workbook([["使用量", "休止", "当月使用量"], [10, None, 9]])
    said = lpg(f"{KOYO_BOOK} --column no_gas=休止 --column last_usage=当月使用量").err
    columns = "使用量, 休止 -> no_gas, 当月使用量 -> last_usage (前回使用量)"
    assert f'Read from the sheet "Sheet": {columns}\n' in said


def test_a_row_that_names_nobody_is_listed_by_its_line():
    write("in.csv", "使用量,前回使用量\n30,10\n")
    assert "line 2" in lpg(KOYO).err


@pytest.mark.parametrize(
    ("headers", "advised"),
    [
        ("discont", "discount=discont"),
        ("灯油代,灯油値引", "add=灯油代 discount=灯油値引"),
        ("住所,建物名", "address=住所 address=建物名"),
        ("先月検針日", "previous_date=先月検針日"),
        pytest.param("値引,値引金額", "ignore=値引金額", id="a better column is read"),
        pytest.param("入金額", "ignore=入金額", id="a payment with no last bill"),
        pytest.param("入金日", "ignore=入金日", id="no flag can clear a column"),
    ],
)
def test_with_no_tariff_folder_the_advice_for_unread_columns_is_flags(headers, advised):
    write("in.csv", f"使用量,{headers}\n10\n")
    lines = lpg(KOYO).err.splitlines()
    first = next(at for at, line in enumerate(lines) if line.startswith("--column"))
    assert lines[first - 1].endswith("add to the command:")
    assert lines[first].replace("--column ", "") == advised


def test_with_a_tariff_folder_each_unread_column_is_advised_once_for_columns_yaml():
    tariff()
    write("in.csv", "使用量,入金日,担当\n10,,甲\n")
    said = lpg(OWN).err
    assert "columns.yaml:\nclear: [入金日]\n" in said
    assert "columns.yaml:\nignore: [担当]\n" in said
    assert "per_m3" not in said


def test_the_advice_for_a_lease_says_which_tax_basis_the_prices_have():
    write("in.csv", "使用量,個別基本料金,個別単価,給湯器リース料\n10,1000,500,1650\n")
    assert "must be before tax" in lpg(f"{OWN} --tax excluded").err


@pytest.mark.parametrize(
    ("text", "flags", "said"),
    [
        ("今回指針\n10", "--month 2021-03", "recognised as previous (前回指針)"),
        ("甲,灯油代\n10,500", "--month 2021-03", "--column usage=HEADER"),
        ("甲,,乙\n10,,", "--month 2021-03", 'The headers: "甲", "乙"'),
        ("使用量,前回検針日\n10,2021/2/15", "", "recognised as date (検針日)"),
        ("使用量,担当,取得日時\n10,甲,2021/3/15", "", "--column date=取得日時"),
        ("使用量\n10", "--month 2021-03", "Or give --estate for all rows"),
    ],
)
def test_a_missing_column_is_refused_with_the_way_to_give_it(text, flags, said):
    write("in.csv", text + "\n")
    assert said in refusal(f"batch in.csv {flags}")


def test_a_copied_estate_file_is_pointed_out_when_it_makes_the_estate_unclear():
    tariff()
    write("tariffs/gas/estates/home-copy.yaml", ESTATE)
    write("in.csv", "使用量\n10\n")
    assert "home-copy.yaml:1: " in refusal(OWN)


def test_an_error_under_a_usual_header_does_not_advise_ignoring_the_column():
    write("in.csv", "使用量\n十\n")
    assert "ignore" not in refusal(KOYO)


@pytest.mark.parametrize(
    ("headers", "flags", "is_noted"),
    [
        ("No,備考", "", True),
        ("No,備考", "--column ignore=No", False),
        ("No,お客様番号", "", False),
        ("メモ,備考", "", False),
    ],
)
def test_slips_without_customer_numbers_point_out_a_column_of_numbers(headers, flags, is_noted):
    write("in.csv", f"{headers},使用量\n1,7,10\n")
    result = lpg(f"{KOYO} --format html {flags}")
    assert (result.status, "may only count the rows" in result.err) == (0, is_noted)


@pytest.mark.parametrize(
    ("hidden", "is_warned"),
    [("値引", True), ("使用量", False), ("前回使用量", False), ("団地", False), ("備考", False)],
)
def test_a_hidden_column_is_warned_of_only_if_it_is_an_optional_amount(hidden, is_warned):
    row = {"値引": 100, "使用量": 10, "前回使用量": 9, "団地": "湖陽", "備考": "犬"}
    book = workbook([list(row), list(row.values())])
    book.active.column_dimensions["ABCDE"[list(row).index(hidden)]].hidden = True
    book.save("in.xlsx")
    said = warnings("batch in.xlsx --month 2021-03")
    assert any("is hidden" in warning for warning in said) == is_warned


@pytest.mark.parametrize(("mode", "is_warned"), [("manual", True), ("auto", False)])
def test_formulas_are_warned_of_only_if_they_are_calculated_manually(mode, is_warned):
    with xlsxwriter.Workbook("in.xlsx") as book:
        book.set_calc_mode(mode)
        book.calc_on_load = False
        sheet = book.add_worksheet()
        sheet.write("A1", "使用量")
        sheet.write_formula("A2", "=4+6", None, 10)
    assert any("manual calculation" in warning for warning in warnings(KOYO_BOOK)) == is_warned


@pytest.mark.parametrize(("billed", "count"), [("5000", 1), ("0", 0), ("▲500", 0)])
def test_a_lack_of_payments_is_warned_of_only_if_something_was_owed(billed, count):
    plain_tariff()
    write("in.csv", f"使用量,前回請求額,領収\n10,{billed},\n")
    said = warnings("batch in.csv --month 2026-01 --column paid=領収")
    assert ["Enter the payments under 領収." in warning for warning in said] == [True] * count
