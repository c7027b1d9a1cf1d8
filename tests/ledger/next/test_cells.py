"""What `next` writes in individual cells of next month's file. The base fee is 1,980 円."""

import pytest
from conftest import plain_tariff
from rolling import next_rows


@pytest.fixture(autouse=True)
def prices(empty_folder):
    plain_tariff(months={})


def test_closing_a_supply_drops_its_unused_discount_but_keeps_its_debt():
    (row,) = next_rows(
        "お客様番号,検針月,使用量,日数,閉栓,繰越値引,前回請求額,入金額",
        "1,2025-12,0,30,○,3000,500,",
    )
    assert (row["繰越値引"], row["前回請求額"]) == ("", "500")


def test_next_clears_an_opening_date_that_equals_the_reading_date():
    (row,) = next_rows("お客様番号,前回検針日,検針日,開栓日,使用量", "1,,2025/12/5,2025/12/5,0")
    assert (row["前回検針日"], row["開栓日"]) == ("2025-12-05", "")


def test_a_leftover_discount_of_1_is_written_with_yen_so_that_it_is_not_read_as_a_tick():
    (row,) = next_rows("お客様番号,検針月,使用量,値引", "1,2025-12,0,1981")
    assert row["値引"] == "1円"
