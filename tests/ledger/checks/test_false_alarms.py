"""Ordinary files that resemble a mistake, and warnings that must not be repeated."""

from conftest import EVERY_KEY, write
from readings import KOYO, warnings

BY_MONTH = "batch in.csv --estate 湖陽"


def test_readings_after_a_month_that_had_only_a_usage_raise_no_warning():
    rows = "1,2021-02,,,10\n1,2021-03,990.5,1000.5,\n"
    write("in.csv", f"顧客番号,検針月,前回指針,今回指針,使用量\n{rows}")
    assert warnings(BY_MONTH) == []


def test_a_supply_that_opens_again_may_start_from_another_reading():
    rows = "1,2021-02,990.5,1000.5,,\n1,2021-03,0.5,4.5,○,12\n"
    write("in.csv", f"顧客番号,検針月,前回指針,今回指針,開栓,日数\n{rows}")
    assert warnings(BY_MONTH) == []


def test_the_next_tenant_may_have_the_same_number_in_the_same_month():
    write("in.csv", "顧客番号,氏名,使用量,日数,閉栓,開栓\n1,一,3,10,○,\n1,二,4,12,,○\n")
    assert warnings(KOYO) == []


def test_a_plan_out_of_season_is_warned_of_once_although_it_is_spelled_two_ways():
    write("in.csv", "plan,usage\nwinter,1\n冬期,2\n")
    (warning,) = warnings("batch in.csv --estate hill --month 2024-04 --tariffs", EVERY_KEY)
    assert "out of season" in warning
