"""The usage, from what was given about the meter. It is in tenths of a m3, so 10_0 is 10.0."""

from fractions import Fraction

import pytest
from bill_requests import typed
from models import refused

from lpgtariff.billing import fields
from lpgtariff.billing.meter import measure_usage, read_meter_details

EXCHANGED = {"previous": 100, "old_final": 106, "new_initial": 0, "current": 4}


def usage_from(**keywords):
    given = typed(**keywords)
    previous, current = given.read(fields.PREVIOUS), given.read(fields.CURRENT)
    return measure_usage(previous, current, read_meter_details(given), given.label)


@pytest.mark.parametrize(
    "given",
    [
        {"previous": "4093.9", "current": "4103.9"},
        {"previous": "4093.99", "current": "4103.90", "usage": 10},
    ],
)
def test_each_reading_is_cut_to_a_tenth_before_they_are_subtracted(given):
    assert usage_from(**given) == 10_0


def test_a_typed_usage_is_cut_to_a_tenth_and_the_original_value_is_kept():
    assert usage_from(usage="10.09") == 10_0
    assert read_meter_details(typed(usage="10.09")).cut_from == Fraction("10.09")
    assert read_meter_details(typed(usage="10.00")).cut_from is None


@pytest.mark.parametrize(
    "given",
    [
        {"previous": 9995, "current": 5},
        {"previous": 10005, "current": 15},  # after an estimate
        {"previous": 9998, "old_final": 2, "new_initial": 0, "current": 6},
    ],
)
def test_usage_is_measured_across_a_meter_rollover_if_the_number_of_digits_is_given(given):
    assert usage_from(**given, rollover=4) == 10_0


@pytest.mark.parametrize(
    "given",
    [
        {"previous": 100, "old_final": "106.5", "new_initial": "0.5", "current": 4},
        {"previous": 0, "current": 4, "old_usage": 6},
        {"usage": 10, "old_usage": 6},
        EXCHANGED | {"old_usage": 6},
    ],
)
def test_usage_after_a_meter_exchange_counts_the_old_and_the_new_meter_once_each(given):
    assert usage_from(**given) == 10_0


@pytest.mark.parametrize(
    "given", [{"last_usage": 10}, {"previous": 50, "usage": 10, "last_usage": 7}]
)
def test_an_estimated_bill_uses_the_given_usage_or_else_last_months(given):
    assert usage_from(**given, estimated=True) == 10_0


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        ({}, "no usage"),
        ({"estimated": True}, "no usage to go on"),
        ({"previous": 10}, "--current has no value"),
        ({"previous": 1, "current": 9, "old_final": 3}, "--new-initial has no value"),
        ({"usage": 1, "rollover": 4}, "--rollover needs it"),
        ({"last_usage": 10}, "There is no usage"),
        ({"current": 9, "usage": 8}, "--previous has no value, but --current needs it"),
        ({"previous": 1, "current": 9, "new_initial": 0}, "--old-final has no value"),
        (
            EXCHANGED | {"current": None, "estimated": True, "usage": 10},
            "--current has no value, but --old-final needs it",
        ),
    ],
)
def test_meter_fields_too_incomplete_to_give_a_usage_are_refused(given, cause):
    with refused(cause):
        usage_from(**given)


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        ({"usage": -1}, "negative"),
        ({"usage": "ten"}, "not a number"),
        ({"usage": 9, "previous": 0, "current": 10}, "as 9.0, but the readings make 10.0"),
        ({"usage": "9.99", "previous": 0, "current": 10}, "given as 9.99,"),
        ({"estimated": True, "last_usage": 100_001}, "over the limit of 100,000 m3"),
        ({"previous": 10, "current": 9}, "falls from 10.0 to 9.0"),
        ({"previous": 11000, "current": 9, "rollover": 4}, "4 digits cannot read"),
        ({"previous": 10005, "current": 4, "rollover": 4}, "falls from 5.0 to 4.0"),
        ({"usage": 1, "old_usage": 2}, "both meters"),
        (EXCHANGED | {"old_usage": 5}, "the old meter's readings make 6.0"),
    ],
)
def test_invalid_or_conflicting_readings_and_usages_are_refused(given, cause):
    with refused(cause):
        usage_from(**given)
