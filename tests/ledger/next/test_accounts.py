"""Which customer owes each balance in the file that `next` writes.

A whole month is 1,980 円 + 700 円 a m3, and the base fee for 15 days is 990.
"""

import re
from typing import NamedTuple

import pytest
from conftest import lpg, plain_tariff, refusal, write
from rolling import next_rows
from text_tables import text_table

HEADER = "お客様番号,氏名,前回検針日,検針日,前回指針,今回指針,開栓日,閉栓日,前回請求額,入金額"


def line(**cells):
    """A line of CSV under HEADER, with the given cells. The default customer is 1, named 一."""
    cells = {"お客様番号": 1, "氏名": "一"} | cells
    assert cells.keys() <= set(HEADER.split(","))
    return ",".join(str(cells.get(name, "")) for name in HEADER.split(","))


def later_line(**cells):
    """A line that continues REGULAR's meter, from 110 on 2026/1/5 to 114, with `cells` changed."""
    return line(**{"前回検針日": "2026/1/5", "前回指針": 110, "今回指針": 114} | cells)


# Its bill is 8,980 円.
REGULAR = line(
    前回検針日="2025/12/5",
    検針日="2026/1/5",
    前回指針=100,
    今回指針=110,
    前回請求額=6000,
    入金額=6000,
)


class Owed(NamedTuple):
    """What a row of next month's file owes, and whether it has a closing date."""

    amount: str
    is_closed: bool = False


@pytest.fixture(autouse=True)
def prices(empty_folder):
    plain_tariff(months={})


def owed(*rows):
    """Run `next` on these lines of CSV, and return what each row of its output owes."""
    return [Owed(row["前回請求額"], bool(row["閉栓日"])) for row in next_rows(HEADER, *rows)]


def said(*rows):
    """Run `next` on these lines of CSV, and return what it prints on standard error."""
    write("in.csv", "\n".join([HEADER, *rows]))
    return lpg("next in.csv").err


@pytest.mark.parametrize(
    ("later", "expected"),
    [
        (
            later_line(閉栓日="2026/1/20", 前回請求額=8980, 入金額="0円"),
            [Owed("12770", is_closed=True)],
        ),
        (later_line(氏名="二", 検針日="2026/2/5", 前回請求額=8980, 入金額="0円"), [Owed("13760")]),
        (later_line(氏名="二", 検針日="2026/2/5"), [Owed("8980", is_closed=True), Owed("4780")]),
        (
            later_line(氏名="", 前回検針日="", 検針日="2026/1/20", 開栓日="2026/1/6"),
            [Owed("8980", is_closed=True), Owed("3790")],
        ),
        (later_line(検針日="2026/2/5", 前回請求額=5000, 入金額="0円"), [Owed("9780")]),
        (later_line(閉栓日="2026/1/20"), [Owed("12770", is_closed=True)]),
        (later_line(検針日="2026/1/31"), [Owed("13760")]),
        (later_line(前回検針日="2026/1/20", 閉栓日="2026/2/4"), [Owed("12770", is_closed=True)]),
    ],
)
def test_a_later_row_takes_over_the_earlier_bill_unless_it_is_a_new_tenants(later, expected):
    assert owed(REGULAR, later) == expected


def test_a_later_row_that_repeats_an_outdated_last_bill_is_refused_with_both_figures():
    later = later_line(閉栓日="2026/1/20", 前回請求額=6000, 入金額=6000)
    write("in.csv", f"{HEADER}\n{REGULAR}\n{later}")
    message = refusal("next in.csv")
    assert message.startswith("in.csv:3:") and "8,980 円" in message and "6,000 円" in message


def test_next_reports_the_debt_that_is_dropped_when_a_later_row_states_a_smaller_one():
    notes = said(REGULAR, later_line(検針日="2026/2/5", 前回請求額=5000, 入金額="0円"))
    assert "3,980 円 of line 2, 1 一" in notes
    assert [each["Amount"] for each in text_table(notes, "Where it goes").values()] == [
        *("9,780", "5,000", "3,980", "18,760")
    ]


@pytest.mark.parametrize("name", ["二", ""])
def test_an_old_tenants_debt_stays_although_the_new_ones_last_bill_equals_it(name):
    rows = (
        line(
            氏名=name and "一",
            前回検針日="2025/11/30",
            前回指針=105,
            閉栓日="2025/11/30",
            前回請求額=990,
            入金額="0円",
        ),
        line(
            氏名=name,
            前回検針日="2025/12/15",
            検針日="2026/1/15",
            前回指針=105,
            今回指針=115,
            開栓日="2025/12/1",
            前回請求額=990,
            入金額="○",
        ),
    )
    assert owed(*rows) == [Owed("990", is_closed=True), Owed("8980")]
    assert "Warning" not in said(*rows)


def test_two_new_meters_of_one_customer_both_get_a_row_next_month():
    rows = (
        line(前回検針日="2025/12/5", 検針日="2026/1/5", 前回指針=0, 今回指針=0),
        line(前回検針日="2025/12/5", 検針日="2026/1/6", 前回指針=0, 今回指針=1),
    )
    assert owed(*rows) == [Owed("1980"), Owed("2680")]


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
def test_next_counts_each_debt_once_in_a_file_that_holds_several_months(old, new):
    rows = next_rows(
        f"検針月,{HEADER}",
        f"2025-11,1,{old},2025/10/20,2025/11/4,100,101,,2025/11/4,,",
        f"2025-11,1,{new},,2025/11/20,101,101,2025/11/6,,,",
        f"2025-12,1,{old},2025/11/4,,101,,,2025/11/4,1690,0円",
        f"2025-12,1,{new},2025/11/20,2025/12/20,101,102,2025/11/6,,990,○",
    )
    assert [row["前回請求額"] for row in rows] == ["1690", "2680"]


def test_a_balance_column_beside_a_payment_column_is_advised_as_the_last_bill():
    write("tariffs/columns.yaml", "")
    write("in.csv", "お客様番号,使用量,前月残,入金額\n1,10,8420,5000\n")
    (advice,) = re.findall("^read: .*", lpg("next in.csv --month 2026-01").err, re.M)
    write("tariffs/columns.yaml", advice)
    assert ",12400," in lpg("next in.csv --month 2026-01 --strict").out  # 8,420 - 5,000 + 8,980


@pytest.mark.parametrize(
    ("balance", "setting", "warns"),
    [("8420", "", True), ("8420", "clear: [前月残]", False), ("", "", False)],
)
def test_next_warns_of_an_uncarried_balance_unless_told_to_clear_it(balance, setting, warns):
    write("tariffs/columns.yaml", f"read: {{前月残: brought_forward}}\n{setting}")
    write("in.csv", f"お客様番号,使用量,前月残\n1,10,{balance}\n")
    assert ("no balance is carried" in lpg("next in.csv --month 2026-01").err) == warns
