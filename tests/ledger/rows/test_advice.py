import pytest
from conftest import plain_tariff, refusal, write
from readings import dues, warnings

BATCH = "batch in.csv --month 2026-01"


def test_too_high_an_estimate_is_refunded_under_the_column_for_any_extra():
    plain_tariff()
    write("tariffs/columns.yaml", "read: {灯油代: add}")
    write("in.csv", "前回指針,今回指針,灯油代\n110,107,\n")
    assert "negative amount in その他料金." in refusal(BATCH)
    write("in.csv", "前回指針,今回指針,灯油代,その他料金\n107,107,,推定分の精算=-2100\n")
    assert dues(BATCH) == [1980 - 2100]


@pytest.mark.parametrize("row", [",,0,,2026/1/25", ",,0,,2026/2/2", ",2026/1/15,0,,2026/1/25"])
@pytest.mark.parametrize("flags", ["", "--month 2026-01"])
def test_a_customer_who_moves_in_after_the_round_is_to_wait(row, flags):
    plain_tariff()
    write("in.csv", f"お客様番号,前回検針日,検針日,前回指針,今回指針,開栓日\n1,{row}\n")
    assert "next month's file" in refusal(f"batch in.csv {flags}")


def test_such_a_customer_is_not_billed_a_month_in_silence():
    plain_tariff()
    write(
        "in.csv",
        "お客様番号,前回検針日,検針日,前回指針,今回指針,開栓日\n1,,2026/1/15,0,0,2026/1/25",
    )
    assert ["next month's file" in each for each in warnings(BATCH)] == [True]
