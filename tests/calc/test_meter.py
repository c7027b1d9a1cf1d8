"""How far a meter moved. Readings are in tenths of a m3, so 9995_0 is 9,995.0."""

import pytest
from models import refused

from lpgtariff.calc.meter import advance


@pytest.mark.parametrize(("start", "end", "moved"), [(4093_9, 4103_9, 10_0), (5_0, 5_0, 0)])
def test_the_usage_is_the_difference_between_the_two_readings(start, end, moved):
    assert advance(start, end) == moved


def test_a_reading_lower_than_the_previous_one_is_refused():
    with refused("falls from 10.0 to 9.9"):
        advance(10_0, 9_9)


@pytest.mark.parametrize(
    ("start", "end", "digits", "moved"),
    [(9995_0, 5_0, 4, 10_0), (9999_9, 0, 4, 1), (999_0, 1_5, 3, 2_5), (5_0, 9999_9, 4, 9994_9)],
)
def test_a_meter_may_roll_over_to_zero_if_its_digits_are_given(start, end, digits, moved):
    assert advance(start, end, digits) == moved


@pytest.mark.parametrize(
    ("start", "end", "moved"), [(10000_0, 0, 0), (10005_0, 15_0, 10_0), (10999_9, 1000_0, 1)]
)
def test_a_previous_estimate_above_the_dials_maximum_is_taken_as_rolled_over(start, end, moved):
    assert advance(start, end, digits=4) == moved


def test_a_reading_below_a_rolled_over_estimate_is_refused_as_falling():
    with refused("falls from 5.0 to 4.0"):
        advance(10005_0, 4_0, digits=4)


def test_a_previous_estimate_ten_percent_above_the_dials_range_is_refused():
    with refused("4 digits cannot read 11000.0"):
        advance(11000_0, 9_0, digits=4)


def test_a_current_reading_with_more_digits_than_the_dial_is_refused():
    with refused("4 digits cannot read 10000.0"):
        advance(9995_0, 10000_0, digits=4)
