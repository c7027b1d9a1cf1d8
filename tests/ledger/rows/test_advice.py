import pytest
from conftest import plain_tariff, refusal, write
from readings import dues, warnings

BATCH = "batch in.csv --month 2026-01"


def test_an_overestimate_is_advised_to_be_refunded_in_the_other_charges_column():
    plain_tariff()
    write("tariffs/columns.yaml", "read: {灯油代: add}")
    write("in.csv", "前回指針,今回指針,灯油代\n110,107,\n")
    assert "negative amount in その他料金." in refusal(BATCH)
    write("in.csv", "前回指針,今回指針,灯油代,その他料金\n107,107,,推定分の精算=-2100\n")
    assert dues(BATCH) == [1980 - 2100]


@pytest.mark.parametrize(
    ("read_on", "opened_on"), [("", "2026/1/25"), ("", "2026/2/2"), ("2026/1/15", "2026/1/25")]
)
@pytest.mark.parametrize("flags", ["", "--month 2026-01"])
def test_a_move_in_after_the_meter_round_is_refused_until_next_month(read_on, opened_on, flags):
    plain_tariff()
    row = f"1,,{read_on},0,,{opened_on}"
    write("in.csv", f"お客様番号,前回検針日,検針日,前回指針,今回指針,開栓日\n{row}\n")
    assert "next month's file" in refusal(f"batch in.csv {flags}")


def test_a_row_with_readings_dated_before_its_opening_date_is_warned_of():
    plain_tariff()
    write(
        "in.csv",
        "お客様番号,前回検針日,検針日,前回指針,今回指針,開栓日\n1,,2026/1/15,0,0,2026/1/25",
    )
    assert ["next month's file" in each for each in warnings(BATCH)] == [True]
