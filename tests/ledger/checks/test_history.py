import pytest
from conftest import plain_tariff, tariff, write
from readings import KOYO, OWN, warnings


def test_a_customer_on_two_rows_is_warned_of_as_two_meters_or_a_doubled_discount():
    tariff(months={"2024-01": "discount: {amount: 1}"})
    write("in.csv", "顧客番号,使用量,日数,閉栓\n1,1,,\n1,2,,\n2,1,,\n2,1,9,○\n")
    meters, closing = warnings(OWN)
    assert "in.csv:3" in meters and "line 2" in meters and "added up" in meters
    assert "given twice" in closing and "added up" not in closing


def test_the_same_room_number_in_two_estates_raises_no_warning():
    write("in.csv", "部屋番号,団地,使用量\n101,湖陽,1\n101,瑞樹,1\n")
    assert warnings("batch in.csv --month 2021-03") == []


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize(("march", "count"), [("990,1010,", 1), ("1000,1010,", 0), ("0,4,6", 0)])
def test_a_previous_reading_that_differs_from_last_months_reading_is_warned_of(order, march, count):
    rows = ["1,2021-02,990,1000,\n", f"1,2021-03,{march}\n"][::order]
    write("in.csv", "顧客番号,検針月,前回指針,今回指針,旧メーター使用量\n" + "".join(rows))
    assert len(warnings("batch in.csv --estate 湖陽")) == count


@pytest.mark.parametrize(
    ("rows", "cause"),
    [("10000,10100,\n23456,23579,\n", "decimal point"), ("100.5,150.5,5\n", "far from last")],
)
def test_a_usage_that_looks_ten_times_too_large_is_warned_of(rows, cause):
    write("in.csv", "前回指針,今回指針,前回使用量\n" + rows)
    assert [cause in warning for warning in warnings(KOYO)] == [True]


def test_one_number_at_two_suppliers_is_two_customers():
    write("in.csv", "お客様番号,団地,使用量\n1,湖陽,1\n1,一般LPガス,1\n")
    assert warnings("batch in.csv --month 2021-03") == []


@pytest.mark.parametrize("order", [1, -1])
def test_one_reading_with_a_decimal_point_prevents_the_missing_point_warning(order):
    write("in.csv", "前回指針,今回指針\n" + "".join(["100,150\n", "200.0,260.0\n"][::order]))
    assert warnings(KOYO) == []


def test_a_reading_is_not_compared_with_that_of_a_meter_that_closed_last_month():
    rows = "1,2021/2/15,2021/2/25,110,112,2021/2/25\n1,2021/2/15,2021/3/15,300,310,\n"
    write("in.csv", "顧客番号,前回検針日,検針日,前回指針,今回指針,閉栓日\n" + rows)
    assert warnings("batch in.csv --estate 湖陽") == []


REGULAR, OPENS, CLOSES = ",,", "9,○,", "9,,○"  # the cells under 日数, 開栓 and 閉栓


@pytest.mark.parametrize(
    ("who", "first", "second", "count"),
    [
        ("顧客番号", f"1,{CLOSES}", f"1,{OPENS}", 0),
        ("顧客番号", f"1,{OPENS}", f"1,{CLOSES}", 0),
        ("顧客番号", f"1,{OPENS}", f"1,{REGULAR}", 1),
        ("顧客番号", f"1,{REGULAR}", f"1,{OPENS}", 1),
        ("顧客番号", f"1,{CLOSES}", f"1,{CLOSES}", 1),
        ("顧客番号,氏名", f"1,一,{CLOSES}", f"1,一,{OPENS}", 1),
        ("顧客番号,氏名", f"1,一,{REGULAR}", f"1,二,{OPENS}", 0),
        ("顧客番号,氏名", f"1,一,{REGULAR}", f"1,二,{REGULAR}", 1),
        ("部屋番号,氏名", f"1,一,{REGULAR}", f"1,二,{REGULAR}", 0),
        ("顧客番号,氏名", f",一,{REGULAR}", f",二,{REGULAR}", 0),
    ],
)
def test_two_rows_with_one_number_are_warned_of_unless_they_are_two_people(
    who, first, second, count
):
    write("in.csv", f"{who},日数,開栓,閉栓,使用量\n{first},3\n{second},4\n")
    assert sum("appears twice" in each for each in warnings(KOYO)) == count


def test_a_discount_that_only_one_of_two_rows_gets_is_not_said_to_be_given_twice():
    plain_tariff()
    write("in.csv", "顧客番号,使用量,補助対象外\n1,10,\n1,5,○\n")
    (warning,) = warnings("batch in.csv --month 2025-11")
    assert "appears twice" in warning and "given twice" not in warning


@pytest.mark.parametrize(("amount", "count"), [("3300", 0), ("'min(usage * 100, 500)'", 1)])
def test_a_closing_after_the_months_bill_is_warned_of_only_if_both_get_the_discount(amount, count):
    plain_tariff(months={"2025-11": f"discount: {{amount: {amount}}}"})
    rows = "1,2025/10/5,2025/11/5,10,\n1,2025/11/5,2025/11/25,6,2025/11/25\n"
    write("in.csv", "顧客番号,前回検針日,検針日,使用量,閉栓日\n" + rows)
    assert sum("given twice" in each for each in warnings("batch in.csv")) == count


def test_the_readings_of_rows_with_no_number_are_not_compared():
    rows = ",一,2021-02,990,1000\n,二,2021-03,20,30\n"
    write("in.csv", "顧客番号,氏名,検針月,前回指針,今回指針\n" + rows)
    assert not any("ended at" in each for each in warnings("batch in.csv --estate 湖陽"))


def test_a_row_with_no_gas_may_have_a_current_reading_and_no_previous_one():
    plain_tariff()
    write("in.csv", "顧客番号,前回指針,今回指針,休止,その他料金\n1,,100,○,2200\n")
    assert warnings("batch in.csv --month 2026-01") == []
