"""Which of a row's cells draw a warning, and which only resemble those that do."""

import pytest
from conftest import plain_tariff, write
from readings import warnings

BATCH = "batch in.csv --month 2026-01"


@pytest.fixture(autouse=True)
def prices(empty_folder):
    plain_tariff(
        "extras: {water: {label: 宅配水12L, amount: 1200}}\n"
        "discounts: {debit: {label: 口座振替値引, amount: 100}}\n"
    )
    read = "休止: no_gas, 宅配水: add, 口座振替: discount"
    leases = "給湯器: own_equipment_fee, 警報器: own_equipment_fee"
    write("tariffs/columns.yaml", f"read: {{{read}, {leases}}}")


@pytest.mark.parametrize(
    ("header", "cells", "warning"),
    [
        ("お客様番号", "〃", "names nobody"),
        ("個別基本料金", "¥0", "0 is billed as 0"),
        ("個別基本料金,給湯器", "0,300", "0 is billed as 0"),
        ("給湯器,警報器", "0,", "0 is billed as 0"),
        ("給湯器,警報器", "0,300", None),
        ("その他料金", "灯油2200、配達料＝330", "an amount of its own"),
        ("宅配水", "2", "2 is billed as 2"),
        ("宅配水", "1200", None),
        ("口座振替", "2", "2 is billed as 2"),
        ("値引", "2", None),
    ],
)
def test_a_cell_is_warned_of_only_if_it_could_mean_two_things(header, cells, warning):
    write("in.csv", f"氏名,使用量,{header}\n見本,10,{cells}\n")
    assert [warning in each for each in warnings(BATCH)] == ([True] if warning else [])


@pytest.mark.parametrize(
    ("other", "count"), [("300", 1), ("0", 0), ("紹介=-300", 0), ("debit;300", 0)]
)
def test_only_a_plain_discount_with_the_other_sign_is_warned_of(other, count):
    write("in.csv", f"お客様番号,使用量,値引,その他料金\n1,10,-500,\n2,10,{other},2200\n")
    assert ["minus sign" in each for each in warnings(BATCH)] == [True] * count


@pytest.mark.parametrize(("cells", "count"), [(",,", 1), ("○,,", 0), (",○,9", 0)])
def test_a_vacant_room_is_not_warned_of_if_it_has_no_gas_or_is_closing(cells, count):
    write("in.csv", f"お客様番号,備考,使用量,その他料金,休止,閉栓,日数\n1,空室,0,2200,{cells}\n")
    assert sum("billed the base fee" in each for each in warnings(BATCH)) == count


@pytest.mark.parametrize(
    "text",
    [
        'お客様番号,住所,使用量\n1,"見本町\n1-2,A棟",10\n',
        'お客様番号,使用量,備考\n1,10,"灯油\n2,200"\n',
    ],
)
def test_a_cell_of_two_lines_with_a_comma_is_not_taken_for_swallowed_rows(text):
    write("in.csv", text)
    assert warnings(BATCH) == []


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("検針月", "12月"),  # the flag gives the year
        ("検針月,前回請求の検針月,前回検針日,閉栓日", "2026-01,2025-12,2025/12/5,2025/12/25"),
    ],
)
def test_the_month_flag_is_not_called_unused_if_the_months_cell_fits_it(header, row):
    write("in.csv", f"お客様番号,使用量,{header}\n1,10,{row}\n")
    assert warnings(BATCH) == []


def test_a_row_with_no_gas_does_not_disagree_with_the_estate_flag():
    write("in.csv", "お客様番号,団地,使用量,休止,その他料金\n1,home,,○,2200\n")
    assert warnings(f"{BATCH} --estate home") == []
