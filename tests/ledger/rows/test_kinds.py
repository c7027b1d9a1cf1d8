import pytest
import xlsxwriter
from conftest import lpg, refusal, write
from readings import KOYO, KOYO_BOOK, dues, warnings, workbook

TOP = "No,お客様番号,氏名,使用量,備考\n1,0101,見本 一,10,\n2,0102,見本設計,12.3,前年平均\n"


@pytest.mark.parametrize(
    "row",
    [
        *[
            ",A棟計,,22.3,",
            ",,3月計,22.3,",
            "平均,,,11.15,",
            ",,,22.3,合計",
        ],
        *[",9999,A棟 合計,22.3,", ",2,TOTAL,22.3,", ",2,件数,22.3,", "集計,,,22.3,"],
        *["【合計】,2,,22.3,", ",2件,総 合 計,22.3,", ",,Average,11.2,", "小計,203,,220,"],
        *[",,小　　計,1,", ",,小計 A棟,1,", ",,合計 2世帯,1,"],
        *[",2,,22.3,小計", ",湖陽 集計,,22.3,", "Ｔｏｔａｌ,,,1,", "合計,,,1,022.3,"],
    ],
)
def test_a_row_labelled_as_totals_is_left_out_and_reported_without_a_warning(row):
    write("in.csv", f"{TOP}{row}\n")
    assert dues(f"{KOYO} --strict") == [4997, 5962]
    said = lpg(KOYO).err
    assert "Rows billed: 2. Left out: 1. Refused: 0.\n  Left out, totals: line 4" in said


@pytest.mark.parametrize(
    "row",
    [",,,22.3,", ",2件,,22.3,", ",3月分,,22.3,", ",0,,22.3,", ",,湖陽計,22.3,", ",全体,,22.3,"],
)
def test_a_row_of_nothing_but_sums_is_left_out_with_a_warning(row):
    write("in.csv", f"{TOP}{row}\n")
    assert dues(KOYO) == [4997, 5962]
    (warning,) = warnings(KOYO)
    assert warning.startswith("in.csv:4: Warning: ") and "holds only the sum" in warning


@pytest.mark.parametrize("usage", ["22.3", "223"])
@pytest.mark.parametrize("row", [",小計,2,{}", "3,小計,2,{}", ",A棟 計,,{}"])
def test_a_subtotal_is_left_out_even_if_its_label_is_in_an_ignored_column(row, usage):
    write("in.csv", f"No,棟,部屋番号,使用量\n1,A,101,10\n2,A,102,12.3\n{row.format(usage)}\n")
    assert dues(f"{KOYO} --column ignore=棟 --strict") == [4997, 5962]


@pytest.mark.parametrize(
    ("header", "cell"),
    [
        ("部屋", "103"),
        ("住所", "本町3"),
        ("検針日", "2021/3/15"),
        ("場所", "集会所"),
        ("氏名", "三設計"),
    ],
)
def test_a_row_that_equals_the_sum_but_has_its_own_details_is_billed_with_a_warning(header, cell):
    write("in.csv", f"お客様番号,{header},使用量\n1,,4\n2,,6\n,{cell},10\n4,,0\n")
    assert dues(KOYO)[2] == 4997
    assert any("in.csv:4" in warning and "totals" in warning for warning in warnings(KOYO))


@pytest.mark.parametrize("zero", ["0,0", "0,0.0", ",0", "-,-", "0,#N/A"])
def test_a_row_of_only_zeros_or_dashes_is_left_out_as_having_no_customer(zero):
    write("in.csv", f"氏名,使用量\n見本 一,10\n{zero}\n{zero}\n")
    assert dues(f"{KOYO} --strict") == [4997]
    assert "no customer and no reading: lines 3, 4" in lpg(KOYO).err


@pytest.mark.parametrize(
    "again", ["顧客番号,使用量", "お客様番号,使用量(m3)", " 顧客番号 ,使用量,"]
)
def test_a_repeated_header_is_left_out_even_if_it_is_spelled_differently(again):
    write("in.csv", f"顧客番号,使用量\n1,10\n{again}\n2,12.3\n")
    assert dues(f"{KOYO} --strict") == [4997, 5962]


@pytest.mark.parametrize("customers", [1, 40, 60])
@pytest.mark.parametrize(
    "other", ["顧客番号,使用量,値引", "使用量,顧客番号", "顧客番号,氏名,前回指針,今回指針"]
)
def test_a_second_header_with_different_columns_refuses_the_file(customers, other):
    rows = "".join(f"{number + 1},10\n" for number in range(customers))
    write("in.csv", f"顧客番号,使用量\n{rows}{other}\n99,8,1,2\n")
    assert f"in.csv:{customers + 2}: This is another header" in refusal(f"{KOYO} --keep-going")


def test_a_customers_row_above_the_header_is_refused_and_not_skipped_as_a_title():
    write(
        "in.csv", "台帳,,\n基本料金,,1980\n101,見本 一,10\nお客様番号,氏名,使用量\n102,見本 二,10\n"
    )
    assert refusal(KOYO).startswith("in.csv:3: 101 見本 一: This row looks like a customer's")
    assert "Rows billed: 1. Left out: 0. Refused: 1." in lpg(f"{KOYO} --keep-going").err


def test_a_table_of_totals_above_the_header_is_skipped_as_a_title():
    write("in.csv", "件数,使用量\n1,10\n\nお客様番号,氏名,使用量\n102,見本 二,10\n")
    assert dues(f"{KOYO} --strict") == [4997]


def test_subtotals_and_a_total_without_labels_are_left_out():
    write("in.csv", f"{TOP},,,22.3,\n3,0103,見本 三,10,\n,,,10,\n,,,32.3,\n")
    assert dues(KOYO) == [4997, 5962, 4997]


def test_customers_whose_name_or_usage_looks_like_a_total_are_billed():
    write("in.csv", "氏名,使用量\n見本時計,10\n会計事務所,12.3\n見本 三,22.3\n第一設計,10\n")
    assert len(dues(f"{KOYO} --strict")) == 4


def test_a_templates_spare_rows_are_skipped():
    write(
        "in.csv",
        "No,顧客番号,団地,前回指針,今回指針,使用量\n1,7,湖陽,0,10,10\n2,,湖陽,,,0\n3,0,,,,-\n",
    )
    assert dues(f"{KOYO} --strict") == [4997]


def test_an_unread_meter_is_not_a_usage_of_zero():
    write("in.csv", "顧客番号,前回指針,今回指針,使用量\n7,,,0\n8,5,5,0\n9,,,10\n")
    assert refusal(KOYO).startswith("in.csv:2: 7: The readings are blank")
    assert dues(f"{KOYO} --keep-going", status=1) == [726, 4997]


@pytest.mark.parametrize(
    "who", ["〃,a", "1,同上", "#REF!,a", "1,#DIV/0!", "1.23E+11,a", "1月2日,a"]
)
def test_a_ditto_mark_error_or_mangled_value_as_an_id_or_name_is_warned_of(who):
    write("in.csv", f"お客様番号,氏名,使用量\n{who},10\n")
    assert [warning[:9] for warning in warnings(KOYO)] == ["in.csv:2:"]


@pytest.mark.parametrize(
    "row",
    [
        ",,集会所,22.3,",
        ",,,5,集会所 別会計",
        ",山田設計,,5,",
        "平均,0103,見本 三,5,",
        "3,0103,a,22.3,",
    ],
)
def test_a_row_that_might_be_either_a_customer_or_a_total_is_billed(row):
    write("in.csv", f"{TOP}{row}\n")
    assert len(dues(KOYO)) == 3
    assert bool(warnings(KOYO)) != row.startswith("平均")


def test_a_subtotal_named_after_its_building_is_left_out():
    write("in.csv", "氏名,使用量\n一,10\n二,12.3\nコーポ見本計,22.3\n(株)見本集計,10\n")
    assert dues(KOYO) == [4997, 5962, 4997]


@pytest.mark.parametrize(
    ("content", "warned"),
    [
        ("お客様番号,氏名,使用量,区分\n2,見本商店 2台合計,10,", True),
        ("区分,お客様番号,使用量\n2台合計,2,10", True),
        ("区分,お客様番号,使用量\n全体,2,10", False),
        ("氏名,使用量,区分\n見本,10,2台合計", False),
        ("No,使用量,区分\n2,10,前3か月平均", False),
        ("区分,前回指針,今回指針,備考\n,0,10,平均", False),
    ],
)
def test_a_customers_row_that_contains_a_word_like_total_is_still_billed(content, warned):
    write("in.csv", content)
    assert dues(f"{KOYO} --column ignore=区分") == [4997]
    assert bool(warnings(f"{KOYO} --column ignore=区分")) == warned


def test_a_subtotal_is_left_out_even_if_the_address_is_filled_down_into_it():
    write("in.csv", "住所,部屋番号,使用量\n東町1,101,10\n東町1,102,12.3\n東町1,A棟計,22.3\n")
    assert dues(f"{KOYO} --strict") == [4997, 5962]


def test_a_row_with_a_place_and_two_readings_of_zero_is_billed():
    write("in.csv", "場所,氏名,前回指針,今回指針\n集会所,,0,0\n予備,,0,\n")
    assert dues(f"{KOYO} --column ignore=場所") == [726]


@pytest.mark.parametrize("title", ["2025,年,12,月分", "令和7年,見本ガス,12,"])
def test_a_title_with_figures_is_not_taken_for_a_customer(title):
    write("in.csv", f"{title}\nお客様番号,氏名,使用量,備考\n201,見本,10,\n")
    assert dues(f"{KOYO} --strict") == [4997]


def test_a_row_whose_remark_ends_like_a_total_is_billed_in_a_file_without_names():
    write("in.csv", "使用量,備考\n12.3,\n10,2台合計\n")
    assert dues(KOYO) == [5962, 4997]


def test_a_customer_with_a_number_and_a_name_is_billed_though_the_row_adds_up():
    write("in.csv", "備考,顧客番号,氏名,使用量\n,101,一,10\n,102,二,0\n2台合計,103,三,10\n")
    assert dues(KOYO) == [4997, 726, 4997]


@pytest.mark.parametrize(
    ("above", "header", "row", "is_refused"),
    [
        ("101,,10", "お客様番号,氏名,使用量", "102,見本 二,10", True),
        (",見本 一,10", "お客様番号,氏名,使用量", "102,見本 二,10", True),
        ("2件,合計,10", "お客様番号,氏名,使用量", "102,見本 二,10", False),
        (",検針月,3", "お客様番号,氏名,使用量", "102,見本 二,10", False),
        (",原料費,500", "お客様番号,氏名,使用量", "102,見本 二,10", False),
        ("2021年3月15日,10", "検針日,使用量", "2021年3月15日,10", True),
        (",10", "検針日,使用量", "2021年3月15日,10", False),
        ("原料費,500", "備考,使用量", ",10", False),
    ],
)
def test_a_figure_above_the_header_is_refused_only_in_a_customers_row(
    above, header, row, is_refused
):
    write("in.csv", f"{above}\n{header}\n{row}\n")
    said = lpg(f"{KOYO} --keep-going").err
    assert f"Rows billed: 1. Left out: 0. Refused: {int(is_refused)}." in said


@pytest.mark.parametrize(
    ("header", "again", "flags"),
    [
        ("顧客番号,使用量,備考", "顧客番号,ご使用量,備考", ""),
        ("顧客番号,使用量,備考", "顧客番号,使用量,", ""),
        ("顧客番号,販売数,備考", "お客様番号,販売数,備考", "--column usage=販売数"),
        ("顧客番号,3月分,備考", "顧客番号,3月分,備考", "--column usage=3月分"),
    ],
)
def test_the_header_of_a_second_page_is_left_out(header, again, flags):
    write("in.csv", f"{header}\n1,10,\n{again}\n2,12.3,\n")
    assert dues(f"{KOYO} {flags}") == [4997, 5962]


def test_a_repeated_header_of_two_rows_is_left_out():
    header = "顧客番号,前回,今回\n,指針,指針\n"
    write("in.csv", f"{header}1,0,10\n{header}2,0,12.3\n")
    assert dues(KOYO) == [4997, 5962]


def test_a_customer_with_no_usage_is_billed_though_a_cell_reads_like_a_header():
    write("in.csv", "顧客番号,使用量,備考\n1,10,\n2,0,使用量\n")
    assert dues(KOYO) == [4997, 726]


def test_an_empty_row_is_not_counted_as_left_out():
    write("in.csv", "使用量,備考\n10,\n,\n10,\n")
    assert "Rows billed: 2. Left out: 0." in lpg(KOYO).err


def test_two_readings_of_zero_with_no_customer_and_no_place_are_left_out():
    write("in.csv", "氏名,前回指針,今回指針\n見本,0,10\n,0,0\n")
    assert dues(KOYO) == [4997]


def test_a_dated_row_with_a_blank_usage_is_refused_in_a_file_without_names():
    write("in.csv", "検針日,使用量\n2021/3/15,10\n2021/3/16,\n")
    assert refusal(KOYO).startswith("in.csv:3:")


def test_of_rows_with_only_formulas_a_total_is_reported_and_a_spare_row_is_not():
    with xlsxwriter.Workbook("in.xlsx") as book:
        book.calc_on_load = False  # so that the stored results are trusted
        sheet = book.add_worksheet()
        for at, row in enumerate([["氏名", "使用量"], ["一", 10], ["二", 12.3]]):
            sheet.write_row(at, 0, row)
        sheet.write_formula("B4", "=D4-C4", value=0.0)
        sheet.write_formula("B5", "=SUM(B2:B4)", value=22.3)
    assert "Left out: 1. Refused: 0.\n  Left out, totals with no label: line 5" in (
        lpg(KOYO_BOOK).err
    )


@pytest.mark.parametrize(
    ("rows", "merged", "expected"),
    [
        (
            [["お客様番号", "使用量", "住所", "値引"], [1, 10, "本町3"], [None, None, "見本荘"]],
            ["A2:A3", "B2:B3"],
            [4997],
        ),
        ([["お客様番号", "使用量"], [1, 10], [2]], ["B2:B3"], [4997, 4997]),
        ([["団地", "使用量"], ["湖陽", 10], [None, 12.3]], ["A2:A3"], [4997, 5962]),
    ],
    ids=["an address on two lines", "one usage for two customers", "no customer column"],
)
def test_a_merged_row_is_left_out_only_if_it_shares_customer_and_meter(rows, merged, expected):
    book = workbook(rows)
    for cells in merged:
        book.active.merge_cells(cells)
    book.save("in.xlsx")
    assert dues(KOYO_BOOK) == expected


@pytest.mark.parametrize(
    "content",
    [
        "備考,使用量\n,10\n,12.3\n平均,11.2",
        "氏名,使用量,備考\n一,10,\n二,12.3,\n,11.2,平均",
        "備考,氏名,使用量\n,一,10\n,二,12.3\n,A棟平均,11.2",
        "使用量,氏名\n10,一\n12.3,二\n11.2,A棟平均",
        "氏名,使用量,売上金額\n一,10,4997\n二,12.3,5962\n,22.3,10959",
        "氏名,使用量,推定,前回使用量\n一,,○,10\n二,12.3,,\n,22.3,,",
    ],
)
def test_an_average_or_a_sum_is_left_out_whatever_the_files_columns(content):
    write("in.csv", content)
    assert dues(KOYO) == [4997, 5962]


@pytest.mark.parametrize(
    ("content", "is_doubted"),
    [
        ("お客様番号,使用量,備考\n101,4,\n102,6,\n103,10,合計\n104,1,", True),
        ("住所,備考,使用量\n本町1,,4\n本町2,,5\n本町3,2台合計,10\n本町4,,1", False),
        ("氏名,住所,使用量\n一,本町1,0\n二,本町2,0\n,本町3,0\n四,本町4,1", False),
    ],
)
def test_a_row_with_its_own_number_or_address_is_doubted_only_if_it_adds_up(content, is_doubted):
    write("in.csv", content)
    assert len(dues(KOYO)) == 4
    assert any("totals" in warning for warning in warnings(KOYO)) == is_doubted
