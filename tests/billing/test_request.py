import pytest
from conftest import data, lpg, refusal

KOYO = "bill --estate 湖陽"


@pytest.mark.parametrize(
    "flags",
    [
        "--previous 4093.9 --current 4103.9",
        "--previous 4093.99 --current 4103.90 --usage 10",
        "--previous 9995 --current 5 --rollover 4",
        "--previous 100 --old-final 106.5 --new-initial 0.5 --current 4",
        "--previous 9998 --old-final 2 --new-initial 0 --current 6 --rollover 4",
        "--usage 10.09",
    ],
)
def test_ways_to_use_ten_cubic_metres(flags):
    bill = data(f"{KOYO} {flags}")
    assert (bill["usage"], bill["total"]) == ("10.0", 4997)


def test_a_cut_usage_is_mentioned():
    assert "10.09 m3 is cut to 10.0" in lpg(f"{KOYO} --usage 10.09").out
    assert "is cut" in lpg(f"{KOYO} --usage 10.09 --total").err


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ("", "no usage"),
        ("--usage -1", "negative"),
        ("--usage ten", "not a number"),
        ("--usage 10 --month 2021-04", "2021-02..2021-03"),
        ("--usage 10 --month 2020-04", "2021-02..2021-03"),
        ("--usage 10 --month=", "--month is blank"),
        ("--usage 10 --plan heating", "Its plans: general"),
        ("--usage 9 --previous 0 --current 10", "readings make 10.0"),
        ("--previous 10", "--current has no value"),
        ("--previous 10 --current 9", "falls from 10.0 to 9.0"),
        ("--previous 10000 --current 9 --rollover 4", "4 digits cannot read"),
        ("--previous 1 --current 9 --old-final 3", "--new-initial has no value"),
        ("--usage 1 --rollover 4", "--rollover needs it"),
        ("--usage 1 --date 2021-03-01 --month 2021-02", "outside the month"),
        ("--usage 1 --previous-date 2021-03-02 --date 2021-03-01", "not before"),
        ("--usage 1 --previous-date 2021-03-01 --date 2021-03-01", "not before"),
        ("--usage 1 --previous-date 2021-03-01 --date 2021-03-11 --days 11", "make 10 days"),
        ("--usage 1 --previous-date 2020-02-15 --date 2021-03-15", "Check the years"),
        ("--usage 1 --previous-date 2021-03-01", "--date has no value"),
        ("--usage 1 --days 0", "1 to 366"),
        ("--usage 1 --opening", "needs --days"),
        ("--usage 1 --add lease", "no extra"),
        ("--usage 1 --add x=1.5", "whole number"),
        ("--usage 1 --discount -5", "negative"),
        ("--usage 1 --total --format json", "bare number"),
    ],
)
def test_refusals(flags, cause):
    assert cause in refusal(f"{KOYO} {flags}")
