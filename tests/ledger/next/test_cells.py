"""What single cells become next month. The base fee is 1,980 円."""

import pytest
from conftest import plain_tariff
from rolling import next_rows


@pytest.fixture(autouse=True)
def prices(empty_folder):
    plain_tariff(months={})


def test_an_unused_discount_ends_with_the_supply_although_a_debt_stays():
    (row,) = next_rows(
        "お客様番号,検針月,使用量,日数,閉栓,繰越値引,前回請求額,入金額",
        "1,2025-12,0,30,○,3000,500,",
    )
    assert (row["繰越値引"], row["前回請求額"]) == ("", "500")


def test_an_opening_on_the_reading_day_does_not_open_next_month_too():
    (row,) = next_rows("お客様番号,前回検針日,検針日,開栓日,使用量", "1,,2025/12/5,2025/12/5,0")
    assert (row["前回検針日"], row["開栓日"]) == ("2025-12-05", "")


def test_a_rest_of_one_yen_is_not_written_as_a_mark():
    (row,) = next_rows("お客様番号,検針月,使用量,値引", "1,2025-12,0,1981")
    assert row["値引"] == "1円"
