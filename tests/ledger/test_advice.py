"""The warnings and advice for common mistakes in a file of readings. 10 m3 is 8,980 円."""

import re

import pytest
from conftest import RULE, lpg, plain_tariff, refusal, write
from readings import dues, warnings

from lpgtariff import Tariffs

BATCH = "batch in.csv --month 2026-01"


@pytest.fixture(autouse=True)
def prices(empty_folder):
    plain_tariff()


@pytest.mark.parametrize(
    ("text", "named"),
    [
        (
            'お客様番号,使用量,備考\n1,10,"犬\n2,5,\n3,20,1/2"\n4,1,',
            "3 (customer 2), 4 (customer 3)",
        ),
        ('氏名\t使用量\t備考\n"甲\t10\t\n乙"\t5\t\n丙\t1\t', "3 (customer 乙)"),
        ('お客様番号,使用量,備考,メモ\n1,10,"犬\n2,5,鍵"', "3 (customer 2)"),
    ],
)
def test_rows_swallowed_between_two_stray_quotes_are_named_in_a_warning(text, named):
    write("in.csv", text)
    (warning,) = warnings(BATCH)
    assert warning.startswith("in.csv:2: ") and f"not billed: {named}." in warning


@pytest.mark.parametrize(
    "text",
    [
        '氏名,使用量,備考\n甲,10,"犬に注意\n1,000円を集金"',
        '氏名,使用量,備考\n甲,10,"犬, 猫\n鍵, 門, 裏口"',
        '住所,使用量,備考\n"本町1-1, 2F\nコーポ101",10,',
        '"氏名,\nカナ",使用量\n甲,10',
    ],
)
def test_a_cell_on_two_lines_is_not_taken_for_rows(text):
    write("in.csv", text)
    assert "swallowed-rows" not in lpg(BATCH).err and dues(BATCH) == [8980]


@pytest.mark.parametrize(("header", "status"), [("?????,???", 2), ("??,usage", 0)])
def test_headers_turned_into_question_marks_are_reported_as_lost_characters(header, status):
    write("in.csv", f"{header}\n1,10")
    result = lpg(BATCH)
    assert result.status == status
    assert "characters were lost" in result.err and not re.search("--column|ignore", result.err)


@pytest.mark.parametrize(
    ("rule", "is_said"), [("moves", True), ("none", True), ("standard", False)]
)
def test_a_two_month_period_that_is_not_prorated_warns_of_its_single_base_fee(rule, is_said):
    plain_tariff(f"proration: {rule}")
    header = "お客様番号,前回検針日,検針日,前回指針,今回指針\n"
    write("in.csv", f"{header}1,2026/1/15,2026/3/17,100.0,120.0")
    (warning,) = warnings("batch in.csv")
    assert ("only one base fee" in warning) == is_said
    write("in.csv", f"{header}1,2026/1/15,2026/2/15,100.0,110.0\n1,2026/2/15,2026/3/17,110.0,120.0")
    assert dues("batch in.csv --strict") == [8980, 8980]


def test_slips_omit_a_column_headed_no_and_advise_how_to_read_it_as_the_customer():
    write("in.csv", "No.,氏名,使用量\n4711,見本,10")
    slips = f"{BATCH} --format text --strict"
    result = lpg(slips)
    assert "4711" not in result.out and "Note" not in lpg(BATCH).err
    write("tariffs/columns.yaml", re.search("^read: .*", result.err, re.M)[0])
    result = lpg(slips)
    assert "4711" in result.out and "Note" not in result.err


@pytest.mark.parametrize("header", ["単価引", "単価値引き", "値引単価(円)"])
def test_a_column_of_yen_off_the_unit_price_is_advised_as_a_per_m3_discount(header):
    write("in.csv", f"使用量,{header}\n10,30")
    said = lpg(BATCH).err
    assert "per_m3" in said and "read: {" not in said


@pytest.mark.parametrize(("odd_rows", "is_doubted"), [(1, True), (3, False)])
def test_missing_prices_are_blamed_on_the_date_if_few_rows_have_that_month(odd_rows, is_doubted):
    plain_tariff(RULE, {"2026-01": "index: {cif: 60000}"})
    write("in.csv", "検針日,使用量\n" + "2026/2/15,10\n" * odd_rows + "2026/1/15,11\n" * 2)
    first_line = refusal("batch in.csv").splitlines()[0]
    assert first_line.startswith("in.csv:2: ")
    assert ("check this row's date" in first_line, "--save" in first_line) == (
        is_doubted,
        not is_doubted,
    )


@pytest.mark.parametrize(
    ("label", "count"),
    [("水代1%", 1), ("水代 ５％", 1), ("水代(1%)", 1), ("器具10%", 0), ("果汁100%", 0)],
)
def test_a_label_whose_percentage_looks_like_an_unknown_tax_rate_is_warned_of(label, count):
    bill = Tariffs().bill(usage=10, month="2026-01", add=[f"{label}=2020"])
    assert [line.tax for line in bill.taxes] == [1000]
    assert ["tax_rate of an extra" in each for each in bill.warnings] == [True] * count


def test_a_label_may_state_an_unusual_tax_rate_if_an_extra_in_the_tariff_has_it():
    plain_tariff("extras: {water: {amount: 1010, tax_rate: 0.01}}")
    bill = Tariffs().bill(usage=10, month="2026-01", add=["水代(1%)=2020"])
    assert (bill.taxes[1].tax, bill.warnings) == (20, ())
