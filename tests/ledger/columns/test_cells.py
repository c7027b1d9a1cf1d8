import pytest
from conftest import SUPPLIER, data, lpg, plain_tariff, refusal, tariff, write
from readings import KOYO, OWN, dues, warnings
from text_tables import text_table


@pytest.mark.parametrize("nothing", ["-", " － ", "―", "ー", "0", "0.0", "なし"])
@pytest.mark.parametrize(
    "header",
    ["値引", "その他料金", "プラン", "日数", "取外指針", "一巡桁数", "特別単価", "閉栓日", "推定"],
)
def test_a_dash_or_zero_in_an_optional_column_counts_as_blank(header, nothing):
    write("in.csv", f"使用量,{header}\n10,{nothing}\n")
    assert dues(f"{KOYO} --strict") == [4997]


def test_a_customers_own_base_fee_of_zero_is_applied_with_one_warning():
    write("in.csv", "使用量,個別基本料金\n10,0\n10,0円\n10,-\n")
    assert dues(KOYO) == [4191, 4191, 4997]
    assert len(warnings(KOYO)) == 1


@pytest.mark.parametrize("cell", ["-500", "▲500", "△５００円", "-¥500", "補助=-500"])
def test_a_discount_written_with_a_minus_sign_still_lowers_the_bill(cell):
    write("in.csv", f"使用量,値引\n10,{cell}\n")
    assert dues(KOYO) == [4447]


def test_an_amount_or_mark_without_a_label_takes_its_columns_name_and_tax_rate():
    tariff(SUPPLIER + "discounts: {debit: {label: 口座振替, amount: 100}}")
    write("in.csv", '使用量,水代(8%),口座振替,補助\n0,"1,080",○,50\n')
    flags = "--column add=水代(8%) --column discount=口座振替 --column discount=補助"
    (row,) = data(f"{OWN} {flags}")
    assert (row["amount_due"], row["tax_due"]) == (935 + 1080, 85 + 80)
    assert ["補助", "1", "55", "50"] in map(str.split, lpg(f"{OWN} {flags}").err.splitlines())


@pytest.mark.parametrize(
    ("previous", "date"),
    [("2月28日", "3月15日"), ("2/28", "3/15"), ("28-Feb", "15-Mar"), ("2/28", "5030315")],
)
def test_dates_without_a_year_take_it_from_the_month_flag_or_are_refused(previous, date):
    write("in.csv", f"検針月,前月検針日,検針日,使用量\n3月,{previous},{date},5\n")
    assert dues(f"{KOYO} --strict") == [2498]  # 15 days: 366.40 + 1,905.40
    assert "no year" in refusal("batch in.csv --estate 湖陽")


def test_a_december_date_without_a_year_before_a_january_one_is_in_the_year_before():
    tariff()
    write("in.csv", "前回検針日,検針日,使用量\n12/31,1/15,0\n")
    assert dues(OWN) == [550]


def test_without_a_previous_date_an_opening_date_prorates_only_its_own_months_bill():
    tariff()
    days = ["2024/1/6", "2023/12/31", "S60.4.1", "2015年4月", "不明"]
    write("in.csv", "検針日,使用量,開栓日\n" + "".join(f"2024/1/20,0,{day}\n" for day in days))
    assert dues("batch in.csv") == [550, 1100, 1100, 1100, 1100]
    assert ["不明" in warning for warning in warnings("batch in.csv")] == [True]


def test_a_date_in_the_column_for_the_closing_mark_is_read_as_the_closing_date():
    tariff()
    write("in.csv", "前回検針日,検針日,使用量,退去\n2023/12/31,,0,2024/1/15\n")
    assert dues("batch in.csv --column closing=退去") == [550]


def test_a_bad_value_in_a_field_that_is_only_printed_does_not_refuse_the_row():
    write("in.csv", "使用量,郵便番号,支払期限,前回使用量,住所\n10,?,月末,新規,#N/A\n")
    assert dues(KOYO) == [4997]


def test_a_numeric_name_is_accepted_for_an_extra_but_refused_for_a_discount():
    tariff(SUPPLIER + "extras: {1: {amount: 100}}")
    write("in.csv", "使用量,その他料金\n0,1\n0,2\n")
    assert dues(OWN) == [1210, 1102]
    tariff(SUPPLIER + "discounts: {1: {amount: 100}}")
    assert "taken for yen" in refusal(OWN)


def test_placeholder_closing_dates_like_9999_12_31_count_as_blank():
    write("in.csv", "使用量,閉栓日,推定\n10,9999/12/31,実測\n10,0000/00/00,\n")
    assert dues(f"{KOYO} --strict") == [4997, 4997]


def test_a_column_with_positive_and_negative_discounts_is_warned_of_once():
    write("in.csv", "使用量,値引\n10,500\n10,0\n10,-500\n10,-300\n")
    assert [warning[:9] for warning in warnings(KOYO)] == ["in.csv:4:"]


def test_last_months_opening_is_not_prorated_again():
    write("in.csv", "使用量,日数,開栓日\n10,28,2021-02-10\n")
    assert dues(KOYO) == [4997]


@pytest.mark.parametrize(("yes", "no"), [("1", "0"), ("TRUE", "FALSE"), ("☑", "☐"), ("○", "×")])
def test_a_mark_under_the_name_of_a_discount_or_extra_applies_it_and_is_kept_by_next(yes, no):
    named = (
        "discounts: {a: {label: 口座振替, amount: 100}}\nextras: {b: {label: 警報器, amount: 300}}"
    )
    tariff(SUPPLIER + named)
    write("in.csv", f"使用量,口座振替,警報器\n0,{yes},{no}\n0,{no},{yes}\n")
    flags = "--column discount=口座振替 --column add=警報器"
    assert dues(f"{OWN} {flags} --strict") == [990, 1430]
    rolled = lpg(f"next in.csv --month 2024-01 {flags}").out
    assert f",{yes},{no}," in rolled and f",{no},{yes}," in rolled


@pytest.mark.parametrize("command", ["batch", "batch --format html", "next"])
def test_a_spreadsheet_error_in_a_cell_that_no_bill_uses_is_ignored(command):
    write("in.csv", "氏名,使用量,請求額\n見本,10,#N/A\n")
    assert lpg(f"{command} in.csv --estate 湖陽 --month 2021-03 --strict").status == 0


@pytest.mark.parametrize(
    ("header", "cell", "label", "tax_due"),
    [
        ("水代(8%)", "12L x2=2592", "水代 12L x2(8%)", 816 + 192),
        ("水代（8％）", "返品(9/20販売分)=-12960", "水代 返品(9/20販売分)(8%)", 816 - 960),
        ("水代(8%)", "水代 追加=1080", "水代 追加(8%)", 816 + 80),
        ("水代(8%)", "容器(10%)=1100", "容器(10%)", 916),
        ("灯油代", "18L=1100", "灯油代 18L", 916),
        ("その他料金", "点検=1100", "点検", 916),
    ],
)
def test_a_labelled_item_inherits_its_columns_name_and_tax_rate(header, cell, label, tax_due):
    plain_tariff()
    write("in.csv", f"使用量,{header}\n10,{cell}\n")
    result = lpg(f"batch in.csv --month 2026-01 --strict --column add={header}")
    assert result.out.endswith(f",{tax_due}\n")
    assert label in text_table(result.err, "Item")


@pytest.mark.parametrize(
    ("header", "cell", "due"),
    [
        pytest.param("その他料金", "-500", 4997 - 500, id="a refund keeps its sign"),
        pytest.param("値引", "'-500", 4997 - 550, id="Excel's mark of text is dropped"),
        pytest.param("繰越値引", "▲500", 4997 - 550, id="a carried discount loses its sign"),
    ],
)
def test_a_minus_sign_lowers_the_bill_in_any_column_of_extras_or_discounts(header, cell, due):
    write("in.csv", f"使用量,{header}\n10,{cell}\n")
    assert dues(KOYO) == [due]


@pytest.mark.parametrize("mark", ["1", "推定"])
def test_a_one_or_the_header_itself_marks_an_estimate(mark):
    write("in.csv", f"使用量,前回使用量,推定\n,10,{mark}\n")
    assert dues(KOYO) == [4997]


def test_a_one_under_a_discounts_name_is_a_mark_even_if_an_extra_has_that_id():
    named = "discounts: {a: {label: 口座振替, amount: 100}}\nextras: {1: {amount: 300}}"
    tariff(SUPPLIER + named)
    write("in.csv", "使用量,口座振替\n0,1\n")
    assert dues(f"{OWN} --column discount=口座振替") == [990]


def test_a_cell_that_repeats_its_header_is_a_mark_only_for_a_switch():
    write("in.csv", "使用量,heating\n40,heating\n")
    assert dues("batch in.csv --estate 殖産 --month 2020-01 --column plan=heating") == [13231]


def test_a_spreadsheet_error_in_an_address_does_not_stop_the_slip():
    write("in.csv", "使用量,住所\n10,#N/A\n")
    assert "4,997" in lpg(f"{KOYO} --format html").out


@pytest.mark.parametrize(
    ("headers", "cells", "flags", "said"),
    [
        ("プラン", "通常", "", '"通常"'),
        ("日数", "×", "", '日数: "×" is not a number'),
        ("灯油代", "=2200", "--column add=灯油代", 'no extra "=2200"'),
        ("社員", "○", "--column discount=社員", '"社員" is not an amount, and no discount has'),
        ("値引,社員", ",半額", "--column discount=値引 --column discount=社員", "in.csv:2: 社員: "),
        ("取外指針", "5", "", " 取付指針 has no value"),
        ("入金", "500", "--column paid=入金", "last_billed (前回請求額) has no value"),
        ("前月分", "未定", "--column last_billed=前月分", '前月分: "未定"'),
        ("個別単価", "500", "--tax included", "--estate"),
    ],
)
def test_a_refusal_names_the_cell_column_or_flag_to_correct(headers, cells, flags, said):
    write("in.csv", f"使用量,{headers}\n10,{cells}\n")
    assert said in refusal(f"{KOYO} {flags}")


def test_a_refusal_names_a_blank_cell_by_the_files_own_header():
    write("in.csv", "使用量,前月分,入金,繰越\n10,,500,400\n")
    flags = "--column last_billed=前月分 --column paid=入金 --column brought_forward=繰越"
    assert "but 前月分 less 入金 is -500" in refusal(f"{KOYO} {flags}")
