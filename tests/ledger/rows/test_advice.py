import pytest
from conftest import ESTATE, plain_tariff, refusal, write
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


@pytest.mark.parametrize(("opened_on", "last_usage"), [("", ""), ("2025/4/1", "10")])
def test_an_old_customers_unread_meter_is_not_advised_to_wait_a_month(opened_on, last_usage):
    plain_tariff()
    write(
        "in.csv", f"お客様番号,前回指針,今回指針,開栓日,前回使用量\n1,5,,{opened_on},{last_usage}"
    )
    assert "next month's file" not in refusal(BATCH)


def test_the_estate_flag_is_advised_for_a_file_that_names_only_the_supplier():
    plain_tariff()
    write("tariffs/gas/estates/hill.yaml", ESTATE.replace("Home", "Hill"))
    write("in.csv", "supplier,使用量\ngas,10\n")
    assert "Choose one with --estate" in refusal(BATCH)
