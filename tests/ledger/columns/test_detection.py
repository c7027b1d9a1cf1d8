import re
import shlex
from pathlib import Path

import pytest
from conftest import SUPPLIER, data, lpg, refusal, tariff, write
from paper import missing, pages
from readings import KOYO, KOYO_BOOK, OWN, dues, read_rows, warnings, workbook

from lpgtariff.ledger.columns.headers import likely_field, meaning_of


def follow(advice):
    """Append to columns.yaml the read, keep and ignore lines that a warning advises."""
    lines = [line for line in advice.splitlines() if line.startswith(("read", "keep", "ignore"))]
    with Path("tariffs/columns.yaml").open("a", encoding="utf-8") as file:
        file.writelines(f"{line}\n" for line in lines)


@pytest.mark.parametrize(
    "header", ["団地コード", "検針月(西暦)", "リース料", "単価", "discont", "base_fee"]
)
def test_a_column_that_is_not_read_is_named_in_a_warning(header):
    write("in.csv", f"usage,{header}\n10,1\n")
    (warning,) = warnings(KOYO)
    assert f'not read: "{header}"' in warning


def test_harmless_and_empty_columns_raise_no_unread_column_warning():
    write("in.csv", "No.,使用量,電話番号,ﾌﾘｶﾞﾅ,備考,,氏名カナ\n1,10,03,ア,x,,ア\n")
    assert lpg(f"{KOYO} --quiet --strict")[::2] == (0, "")
    write("in.csv", "使用量,,備考\n10,1650,x\n")
    assert 'not read: "B"' in warnings(KOYO)[0]


def test_the_column_flags_advised_for_unread_columns_get_them_billed():
    write("in.csv", "使用量,サーバーリース料,水代(8%),前月 未収金,担当\n10,1650,108,1000,甲\n")
    advice = [line for line in lpg(KOYO).err.splitlines() if line.startswith("--column")]
    flags = shlex.split(" ".join(advice))
    assert dues(KOYO, *flags, "--strict") == [4997 + 1650 + 108 + 1000]


def test_the_lines_advised_for_columns_yaml_work_when_appended_to_it():
    tariff()
    write("tariffs/columns.yaml", "read: {灯油代: add}\nignore: [地区]\n")
    write("in.csv", '使用量,灯油代,サーバーリース料,補助金,"担当: 主",地区\n0,10,1650,100,甲,x\n')
    follow(lpg(OWN).err)
    assert dues(f"{OWN} --strict") == [900 * 11 // 10 + 1660]
    assert ",,1650,," in lpg("next in.csv --month 2024-01").out


def test_the_column_flag_overrides_columns_yaml():
    tariff()
    write("tariffs/columns.yaml", "read: {甲: usage, 乙: add, 前年: add}")
    write("in.csv", "甲,乙,丙\n0,5,8\n")
    assert dues(OWN) == [1105]
    assert dues(f"{OWN} --column usage=丙 --column ignore=乙") == [5500]
    write("tariffs/columns.yaml", "read:\n  甲: usgae")
    assert "columns.yaml:2: 甲: There is no field" in refusal(OWN)
    assert lpg("check").status == 2


def test_a_column_named_as_an_extra_or_discount_is_read_beside_the_standard_column():
    write("in.csv", "使用量,その他料金,リース料,値引,補助\n10,a=1,20,100,500\n")
    assert dues(f"{KOYO} --column add=リース料 --column discount=補助") == [4447 + 21]
    assert dues(f"{KOYO} --column discount=値引 --column discount=補助") == [4337 + 1]


def advised_columns(message):
    """The --column flags that end the lines of a message, split into command-line arguments."""
    return " ".join(re.findall(r"--column \S+$", message, flags=re.M)).split()


def test_two_lists_side_by_side_are_refused_with_flags_that_choose_the_second():
    workbook(
        [[None, "顧客番号", "使用量", None, "顧客番号", "使用量"], [None, 1, 10, None, 2, 12.3]]
    )
    flags = advised_columns(refusal(KOYO_BOOK))
    assert flags == ["--column", "customer=E", "--column", "usage=F"]
    assert dues(KOYO_BOOK, *flags) == [5962]


def test_a_first_row_of_figures_is_not_taken_for_a_header():
    write("in.csv", "1,10\n2,12.3\n")
    assert "no header" in refusal(f"{KOYO} --column usage=B")


def test_a_loosely_matching_header_gives_way_to_the_standard_header_of_its_field():
    write("in.csv", "部屋番号,お客様番号,住所,住所,使用量,今月使用量\n101,7,a,b,10,99\n")
    (slip,) = pages(KOYO, "html")
    assert not missing(slip, "4,997円 お客様番号品目7LP")


@pytest.mark.parametrize(
    ("header", "field"),
    [
        *[
            ("先月検針日", "previous_date"),
            ("当月検針年月日", "date"),
            ("前回の指針値", "previous"),
        ],
        *[
            ("旧メータ使用量", "old_usage"),
            ("交換前使用量", "old_usage"),
            ("取り外し指針", "old_final"),
        ],
        *[("今月値引金額", "discount"), ("前月繰越値引", "carried_discount"), ("号室", "customer")],
        *[("先月ご使用量", "last_usage"), ("ご契約者名", "name"), ("お支払期限", "due_date")],
        *[("前月値引", None), ("今回繰越値引", None), ("単価", None), ("設備料金", None)],
        *[("前月繰越", None), ("基本料金", None), ("前回請求額", None), ("番号", None)],
    ],
)
def test_a_variant_of_a_known_header_is_recognised_unless_its_meaning_differs(header, field):
    meaning = meaning_of(header)
    assert (meaning and meaning.field) == field


@pytest.mark.parametrize("name", ["out.csv", "out.xlsx"])
@pytest.mark.parametrize("headers", ["en", "ja"])
def test_the_output_of_batch_can_be_read_again_as_input(name, headers):
    write("in.csv", "お客様番号,前回指針,今回指針,値引\n01,0,10,-\n")
    assert lpg(f"{KOYO} -o {name} --headers {headers}").status == 0
    assert ("今回ご請求額" in read_rows(name)[0]) == (headers == "ja")
    assert dues(f"batch {name} --estate 湖陽 --strict") == [4997]


def test_a_column_of_meter_digits_does_not_make_a_falling_reading_a_rollover():
    write("in.csv", "previous,current,メーター桁数\n1010.0,1009.0,4\n")
    assert "falls" in refusal(KOYO)


def test_a_letter_in_columns_yaml_applies_only_to_a_column_without_a_unique_header():
    tariff()
    write("in.csv", "使用量,サーバーリース料,サーバーリース料,\n0,1,20,x\n")
    follow(lpg(OWN).err)
    assert dues(f"{OWN} --strict") == [1121]
    write("in.csv", "使用量,備考,値引,その他料金\n0,1,100,5\n")
    assert dues(f"{OWN} --strict") == [995]


@pytest.mark.parametrize(
    "header", ["灯油単価", "今回繰越値引", "商品コード", "灯油(L)", "割引率", "料金"]
)
def test_no_field_is_suggested_for_a_header_that_is_not_an_amount_to_bill(header):
    assert likely_field(header) is None


def test_an_error_in_a_loosely_matched_column_advises_a_flag_that_ignores_it():
    write("in.csv", "前回指針,今回指針,消費量,開栓日,取付時指針\n0,10,10,1-2-3,0.5\n")
    flag = advised_columns(refusal(KOYO))
    assert [(row["usage"], row["total"]) for row in data(KOYO, *flag)] == [("10.0", 4997)]


@pytest.mark.parametrize("header", ["検針日時", "今回検針実施日", "訪問日"])
def test_an_unknown_header_for_the_reading_date_is_advised_a_flag_that_works(header):
    write("in.csv", f"前回検針日,{header},使用量\n2021/2/28,2021/3/15 02:00,5\n")
    assert f"--column date={header}." in refusal("batch in.csv --estate 湖陽")
    assert dues(f"batch in.csv --estate 湖陽 --column date={header} --strict") == [2498]


@pytest.mark.parametrize(
    "quantity", ["灯油L", "灯油(ℓ)", "灯油リットル", "灯油量", "灯油", "灯油リッター"]
)
def test_a_column_of_litres_is_not_advised_as_an_amount_to_bill(quantity):
    write("in.csv", f"使用量,{quantity},灯油代\n10,18,2196\n")
    advice = [line for line in lpg(KOYO).err.splitlines() if line.startswith("--column")]
    assert dues(KOYO, *shlex.split(" ".join(advice)), "--strict") == [4997 + 2196]


@pytest.mark.parametrize(
    ("header", "advice"), [("取得日時", "date=取得日時"), ("入金日", "month=")]
)
def test_a_files_only_date_is_advised_as_the_reading_date_unless_it_dates_a_payment(header, advice):
    write("in.csv", f"お客様番号,{header},使用量\n1,2021/3/15 9:30,10\n")
    assert f"--column {advice}" in refusal("batch in.csv --estate 湖陽")
    assert lpg(f"batch in.csv --estate 湖陽 --column date={header} --strict").status == 0


@pytest.mark.parametrize(
    ("tax", "said", "due"), [("included", "must hold tax", 7980), ("excluded", "before tax", 8778)]
)
def test_appliance_lease_columns_are_advised_as_equipment_fees_and_add_up(tax, said, due):
    tariff(SUPPLIER.replace("excluded", tax))  # 10 m3 is 6,000
    write("tariffs/columns.yaml", "read: {設備料金: own_equipment_fee}\n")
    write("in.csv", "使用量,設備料金,給湯器リース料,警報器リース料\n10,0,1650,330\n")
    advice = lpg(OWN).err
    assert said in advice and "keep:" not in advice
    (line,) = [line for line in advice.splitlines() if line.startswith("read:")]
    write("tariffs/columns.yaml", "read: {設備料金: own_equipment_fee}\n" + line)
    (bill,) = data(f"{OWN} --strict")
    assert (bill["equipment_fee"], bill["total"]) == ("1980.00", due)


def test_one_header_may_not_be_read_as_two_fields():
    tariff()
    write("tariffs/columns.yaml", "read: {住所: address}\nread: {住所: name}\n")
    assert "already given on line 1" in lpg("check").err


@pytest.mark.parametrize(
    ("headers", "stated", "due"),
    [
        pytest.param("値引,社員,備考", "社員", 770, id="beside the usual column"),
        pytest.param("値引,割引,備考", "割引", 880, id="one of two usual columns"),
        pytest.param("値引,割引,社員", "社員", 660, id="in place of two that clash"),
    ],
)
def test_a_discount_column_in_columns_yaml_replaces_only_columns_that_clash(headers, stated, due):
    tariff()  # the base fee is 1,000 円 before tax
    write("tariffs/columns.yaml", f"read: {{{stated}: discount}}")
    write("in.csv", f"使用量,{headers}\n0,100,200,400\n")
    assert dues(OWN) == [due]


@pytest.mark.parametrize(
    ("headers", "flags", "field"),
    [
        ("使用量,値引,割引", "", "discount"),
        ("使用量,氏名,名前", "", "name"),
        ("備考,今月使用量,消費量", "", "usage"),
        ("備考,甲,乙", "--column usage=甲 --column usage=乙", "usage"),
        ("使用量,灯油代,灯油代", "--column add=灯油代", "add"),
    ],
)
def test_two_columns_with_an_equal_claim_to_one_field_are_refused(headers, flags, field):
    write("in.csv", f"{headers}\n10,1,2\n")
    assert f"could each be {field}" in refusal(f"{KOYO} {flags}")


@pytest.mark.parametrize(
    ("text", "flags"),
    [
        pytest.param("検針表\n\n使用量\n10", "", id="a title"),
        pytest.param("使用量,10.0\n\n使用量,値引\n10,", "", id="a total above"),
        pytest.param("使用量,,備考\n10", "", id="a short row"),
        pytest.param("使用量\n10", "--column ignore=担当", id="an absent column to ignore"),
        pytest.param("前回指針,甲\n0,10", "--column 当月指針=甲", id="a field by another header"),
        pytest.param("氏名,当月\n,値\n見本,10", "--column usage=当月値", id="a name in two rows"),
        pytest.param("甲,乙,\n1,10,x", "--column usage=B", id="a row fuller than the header"),
        pytest.param("表,,3月,北\n甲,乙,,\nx,10,,", "--column usage=B", id="a fuller title"),
        pytest.param("3月, 北\n\n甲\t乙\t丙\nx\t10\t", "--column usage=B", id="a comma over tabs"),
    ],
)
def test_the_header_is_found_and_the_row_under_it_is_billed(text, flags):
    write("in.csv", text + "\n")
    assert dues(f"{KOYO} {flags}") == [4997]


def test_of_three_lists_with_different_columns_the_first_gives_the_header():
    write(
        "in.csv", "氏名,使用量\n甲,10\n使用量,氏名,値引\n10,乙,\n値引,日数,氏名,使用量\n,,丙,10\n"
    )
    assert refusal(KOYO).startswith("in.csv:3:")


def test_a_column_flag_without_a_header_is_refused():
    write("in.csv", "使用量\n10\n")
    assert "FIELD=HEADER" in refusal(f"{KOYO} --column usage")


def test_an_unknown_sheet_is_refused_with_the_names_of_any_sheets():
    workbook([["使用量"], [10]])
    assert refusal(f"{KOYO_BOOK} --sheet 4月").endswith('no sheet "4月". The sheets: Sheet\n')
    write("in.csv", "使用量,備考\n10,a;b\n")
    assert refusal(f"{KOYO} --sheet 4月").endswith("The sheets: -\n")


def test_another_sheet_that_lists_customers_only_by_name_is_warned_of():
    book = workbook([["氏名", "使用量"], ["甲", 10]])
    other = book.create_sheet("北")
    other.append(["氏名", "住所"])
    other.append(["乙", "北町"])
    book.save("in.xlsx")
    (warning,) = warnings(KOYO_BOOK)
    assert '"北" lists customers too' in warning


def test_one_reading_without_the_other_is_not_read_beside_a_usage():
    write("in.csv", "今回指針,使用量\n110,10\n")
    (warning,) = warnings(KOYO)
    assert 'not read: "今回指針"' in warning


def test_a_column_with_a_results_header_is_kept_by_next_if_it_is_read():
    write("in.csv", "使用量,基本料金額,従量料金額\n10,1234,3810\n")
    command = "next in.csv --estate 湖陽 --month 2021-03 --column own_base_fee=基本料金額"
    assert lpg(f"{command} -o out.csv").status == 0
    (row,) = read_rows("out.csv")
    assert row["基本料金額"] == "1234"
