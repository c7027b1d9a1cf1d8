"""Warnings and advice for a file whose rows would be billed for different months."""

import pytest
from conftest import lpg, plain_tariff, refusal, write
from readings import warnings

KOYO = "batch in.csv --estate 湖陽"  # this estate has no prices after 2021-03


def read_on(*days):
    """Write in.csv with one customer for each of these reading dates."""
    rows = [f"{number},{day},10" for number, day in enumerate(days, start=1)]
    write("in.csv", "\n".join(["お客様番号,検針日,使用量", *rows]))


@pytest.mark.parametrize("command", ["batch", "next"])
def test_a_meter_round_dated_in_two_months_is_advised_the_month_of_most_rows(command):
    plain_tariff()
    read_on("2025/11/28", "2025/11/28", "2025/12/1")
    said = lpg(f"{command} in.csv").err
    assert "give --month 2025-11" in said and "months billed: 2025-11..2025-12." in said
    assert "months billed: 2025-11." in lpg(f"{command} in.csv --month 2025-11 --strict").err


@pytest.mark.parametrize("days", [("2025/11/5", "2025/12/5"), ("2025/11/18", "2025/12/12")])
def test_two_meter_rounds_weeks_apart_raise_no_warning(days):
    plain_tariff()
    read_on(*days)
    assert warnings("batch in.csv") == []


def test_a_month_with_no_prices_is_reported_once_with_advice_that_works():
    read_on("2021/3/30", "2021/4/1", "2021/4/2", "2021/4/2")
    said = refusal(KOYO)
    assert said.count("no prices for 2021-04") == 1 and "same prices: 4-5." in said
    assert "give --month 2021-03" in said and "Bad rows: 3." in said
    assert lpg(f"{KOYO} --month 2021-03 --strict").status == 0


def test_only_a_date_early_in_a_month_without_prices_is_advised_the_month_before():
    read_on("2021/4/15")
    assert "late reading" not in refusal(KOYO)
    assert "give --month 2021-03" in refusal("bill --estate 湖陽 --usage 1 --date 2021-04-01")


def after_last_bills(*rows):
    """Write in.csv from rows of "previous date,reading date,month of the last bill"."""
    lines = [f"{number},{row},10" for number, row in enumerate(rows, start=1)]
    write("in.csv", "\n".join(["お客様番号,前回検針日,検針日,前回請求の検針月,使用量", *lines]))


def test_a_row_whose_last_bill_is_a_month_behind_the_others_is_warned_of():
    plain_tariff()
    after_last_bills(*["2025/11/5,2025/12/5,2025-11"] * 2, "2025/11/5,2025/12/5,2025-10")
    (warning,) = warnings("batch in.csv")
    assert "Lines to check: 4 (customer 3)." in warning and "give --month 2025-12" in warning
    assert warnings("batch in.csv --month 2025-12") == []


def test_a_row_a_month_behind_is_warned_of_even_if_the_meter_round_takes_all_month():
    plain_tariff()
    rows = "2025/11/1,2025/12/1,2025-11", "2025/11/30,2025/12/30,2025-11"
    after_last_bills(*rows, "2025/11/5,2025/12/5,2025-10")
    assert "give --month 2025-12" in warnings("batch in.csv")[0]


def test_one_stray_date_is_warned_of_by_line_without_advising_the_month_flag():
    plain_tariff()
    read_on(*["2025/11/25"] * 7, "2025/12/12")
    (warning,) = warnings("batch in.csv")
    assert "--month" not in warning and "Lines to check: 9 (customer 8)." in warning


def test_rows_read_on_one_day_may_state_different_months_without_a_warning():
    plain_tariff()
    write(
        "in.csv", "お客様番号,検針月,検針日,使用量\n1,2025-11,2025/12/1,10\n2,2025-12,2025/12/1,10"
    )
    assert warnings("batch in.csv") == []


def test_a_row_with_no_gas_is_no_part_of_the_meter_round():
    plain_tariff()
    rows = "1,2025/11/28,10,,\n2,2025/11/28,10,,\n3,2025/12/1,,○,2200\n"
    write("in.csv", "お客様番号,検針日,使用量,休止,その他料金\n" + rows)
    assert warnings("batch in.csv") == []


def test_a_file_with_a_column_for_the_month_is_advised_to_fill_that_in():
    write("in.csv", "お客様番号,検針月,検針日,使用量\n1,,2021/4/1,10\n")
    assert "give 2021-03 under 検針月" in refusal(KOYO)
