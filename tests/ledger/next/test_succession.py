"""Which of a customer's rows `next` carries into next month's file, and what they owe there.

A whole month is 1,980 円 + 700 円 a m3, so 1 m3 is 2,680.
"""

import pytest
from conftest import ESTATE, plain_tariff, write
from rolling import next_rows

DATED = "お客様番号,氏名,前回検針日,検針日,前回指針,今回指針"


@pytest.fixture(autouse=True)
def prices(empty_folder):
    plain_tariff(months={})


def test_a_later_row_replaces_only_the_row_of_the_meter_whose_reading_it_continues():
    rows = next_rows(
        "お客様番号,検針月,前回指針,今回指針",
        "1,2025-11,100,110",
        "1,2025-11,500,510",
        "1,2025-12,510,520",
    )
    assert [row["前回指針"] for row in rows] == ["110.0", "520.0"]


def test_the_next_tenant_does_not_take_over_the_last_ones_debt():
    rows = next_rows(
        f"{DATED},閉栓,開栓,前回請求額,入金額",
        "1,一,2025/11/5,2025/11/20,0,1,○,,,",
        "1,二,2025/11/21,2025/12/5,1,3,,○,,",
    )
    owed = {row["氏名"]: int(row["前回請求額"]) for row in rows}
    assert owed == {"一": 990 + 700, "二": 990 + 1400}  # 15 days each


def test_one_room_number_in_two_estates_is_two_customers():
    write("tariffs/gas/estates/other.yaml", ESTATE.replace("Home", "Other"))
    rows = next_rows("部屋番号,団地,検針月,使用量", "101,Home,2025-11,1", "101,Other,2025-12,1")
    assert [row["団地"] for row in rows] == ["Home", "Other"]


def test_an_earlier_months_bill_is_not_added_to_what_is_owed():
    (row,) = next_rows(
        f"{DATED},前回請求額,入金額",
        "1,一,2025/10/5,2025/11/5,0,2,,",
        "1,一,2025/11/5,2025/12/5,2,3,,",
    )
    assert row["前回請求額"] == "2680"


def test_a_bill_that_the_closing_bill_shows_as_paid_is_not_owed_again():
    (row,) = next_rows(
        f"{DATED},閉栓,前回請求額,入金額",
        "1,一,2025/11/5,2025/12/5,0,1,,,",
        "1,一,2025/12/5,2025/12/20,1,2,○,2680,○",
    )
    assert int(row["前回請求額"]) == 990 + 700  # 15 days


@pytest.mark.parametrize("month_column", [False, True])
def test_a_closed_meter_keeps_its_debt_beside_the_customers_other_meter(month_column):
    plain_tariff()
    header = "お客様番号,氏名,前回検針日,検針日,前回指針,今回指針,閉栓日,前回請求額,入金額"
    rows = next_rows(
        header + ",検針月" * month_column,
        "1,甲,2025/12/5,2025/12/12,100,102,2025/12/12,9000,0円",
        "1,甲,2025/12/15,2026/1/15,500,510,,8000,○",
    )
    closed = str(9000 + 7 * 66 + 2 * 700)
    assert [row["前回請求額"] for row in rows] == [closed, "8980"]
    rows[1] |= {"検針日": "2026/2/15", "今回指針": "520", "入金額": "○"}
    rows = next_rows(",".join(rows[0]), *(",".join(row.values()) for row in rows))
    assert [row["前回請求額"] for row in rows] == [closed, "8980"]
