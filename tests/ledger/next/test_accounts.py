"""Whose money goes on. A month is 1,980 円 + 700 円 a m3, and 15 days' base fee is 990."""

import re

import pytest
from conftest import lpg, plain_tariff, refusal, write
from rolling import next_rows
from text_tables import text_table

HEADER = "お客様番号,氏名,前回検針日,検針日,前回指針,今回指針,開栓日,閉栓日,前回請求額,入金額"
REGULAR = "1,一,2025/12/5,2026/1/5,100,110,,,6000,6000"  # 8,980


@pytest.fixture(autouse=True)
def prices(empty_folder):
    plain_tariff(months={})


def owed(*rows):
    return [(row["前回請求額"], bool(row["閉栓日"])) for row in next_rows(HEADER, *rows)]


def said(*rows):
    write("in.csv", "\n".join([HEADER, *rows]))
    return lpg("next in.csv").err


@pytest.mark.parametrize(
    ("later", "expected"),
    [
        ("1,一,2026/1/5,,110,114,,2026/1/20,8980,0円", [("12770", True)]),
        ("1,二,2026/1/5,2026/2/5,110,114,,,8980,0円", [("13760", False)]),
        ("1,二,2026/1/5,2026/2/5,110,114,,,,", [("8980", True), ("4780", False)]),
        ("1,,,2026/1/20,110,114,2026/1/6,,,", [("8980", True), ("3790", False)]),
        ("1,一,2026/1/5,2026/2/5,110,114,,,5000,0円", [("9780", False)]),
        ("1,一,2026/1/5,,110,114,,2026/1/20,,", [("12770", True)]),
        ("1,一,2026/1/5,2026/1/31,110,114,,,,", [("13760", False)]),
        ("1,一,2026/1/20,,110,114,,2026/2/4,,", [("12770", True)]),
    ],
)
def test_what_the_later_row_says_decides(later, expected):
    assert owed(REGULAR, later) == expected


def test_any_other_last_bill_is_refused_with_both_figures():
    write("in.csv", f"{HEADER}\n{REGULAR}\n1,一,2026/1/5,,110,114,,2026/1/20,6000,6000")
    message = refusal("next in.csv")
    assert message.startswith("in.csv:3:") and "8,980 円" in message and "6,000 円" in message


def test_what_a_later_bills_own_figure_leaves_is_named_and_adds_up():
    notes = said(REGULAR, "1,一,2026/1/5,2026/2/5,110,114,,,5000,0円")
    assert "3,980 円 of line 2, 1 一" in notes
    assert [each["Amount"] for each in text_table(notes, "Where it goes").values()] == [
        *("9,780", "5,000", "3,980", "18,760")
    ]


@pytest.mark.parametrize("name", ["二", ""])
def test_an_old_tenants_debt_stays_although_the_new_ones_last_bill_equals_it(name):
    rows = (
        f"1,{name and '一'},2025/11/30,,105,,,2025/11/30,990,0円",
        (f"1,{name},2025/12/15,2026/1/15,105,115,2025/12/1,,990,○"),
    )
    assert owed(*rows) == [("990", True), ("8980", False)]
    assert "Warning" not in said(*rows)


def test_two_new_meters_of_one_customer_both_go_on():
    rows = "1,一,2025/12/5,2026/1/5,0,0,,,,", "1,一,2025/12/5,2026/1/6,0,1,,,,"
    assert owed(*rows) == [("1980", False), ("2680", False)]


def test_a_closing_in_a_file_with_no_dates_keeps_the_debt_and_ends_the_lease():
    plain_tariff("extras: {alarm: {amount: 330}}", months={})
    header = "お客様番号,検針月,使用量,閉栓日,その他料金,前回請求額,入金額"
    (row,) = next_rows(header, "1,2026-01,5,2026/1/20,alarm,5000,○")
    assert (row["前回請求額"], row["その他料金"]) == ("5810", "")


def test_a_dropped_row_is_named_with_its_reading_and_its_unused_discount():
    write("in.csv", f"{HEADER},繰越値引\n1,一,2026/1/5,,110,110,,2026/1/20,,,1000")
    notes = lpg("next in.csv").err
    assert "1 一, last read at 110.0, with 10 円 of discount unused" in notes


@pytest.mark.parametrize(("old", "new"), [("一", "二"), ("", "")])
def test_a_ledger_that_keeps_its_past_months_owes_each_debt_once(old, new):
    rows = next_rows(
        f"検針月,{HEADER}",
        f"2025-11,1,{old},2025/10/20,2025/11/4,100,101,,2025/11/4,,",
        f"2025-11,1,{new},,2025/11/20,101,101,2025/11/6,,,",
        f"2025-12,1,{old},2025/11/4,,101,,,2025/11/4,1690,0円",
        f"2025-12,1,{new},2025/11/20,2025/12/20,101,102,2025/11/6,,990,○",
    )
    assert [row["前回請求額"] for row in rows] == ["1690", "2680"]


def test_an_opening_balance_beside_payments_is_advised_as_the_last_bill():
    write("tariffs/columns.yaml", "")
    write("in.csv", "お客様番号,使用量,前月残,入金額\n1,10,8420,5000\n")
    (advice,) = re.findall("^read: .*", lpg("next in.csv --month 2026-01").err, re.M)
    write("tariffs/columns.yaml", advice)
    assert ",12400," in lpg("next in.csv --month 2026-01 --strict").out  # 8,420 - 5,000 + 8,980


@pytest.mark.parametrize(
    ("balance", "setting", "warns"),
    [("8420", "", True), ("8420", "clear: [前月残]", False), ("", "", False)],
)
def test_balances_that_are_stated_and_not_carried(balance, setting, warns):
    write("tariffs/columns.yaml", f"read: {{前月残: brought_forward}}\n{setting}")
    write("in.csv", f"お客様番号,使用量,前月残\n1,10,{balance}\n")
    assert ("no balance is carried" in lpg("next in.csv --month 2026-01").err) == warns
