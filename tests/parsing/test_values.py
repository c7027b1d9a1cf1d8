"""Numbers as people type them."""

from fractions import Fraction

import pytest

from lpgtariff import LpgError
from lpgtariff.parsing.values import parse_signed_yen, parse_tenths, parse_usage


@pytest.mark.parametrize(
    ("text", "value"),
    [
        *[
            ("1,650円", "1650"),
            ("１，６５０．５", "1650.5"),
            ("¥1,650", "1650"),
            ("\\1650", "1650"),
        ],
        *[("▲84.46", "-84.46"), ("−5", "-5"), ("－５", "-5"), ("010", "10"), (" +.5　", "0.5")],
    ],
)
def test_yen_are_parsed_with_commas_currency_marks_signs_and_full_width_digits(text, value):
    assert parse_signed_yen(text) == Fraction(value)


@pytest.mark.parametrize(
    "text",
    ["", "NaN", "inf", "1e3", "10³", "①", "1,65", "0,100", "1_0", "1/2", "1 0", "-1", "10円"],
)
def test_a_usage_that_is_malformed_negative_or_in_yen_is_refused(text):
    with pytest.raises(LpgError):
        parse_usage(text)


@pytest.mark.parametrize(
    ("text", "tenths"),
    [("4093.9", 40939), ("990", 9900), ("10.19", 101), ("1,010.0", 10100), ("２５.３㎥", 253)],
)
def test_readings_are_cut_to_tenths(text, tenths):
    assert parse_tenths(text) == tenths


@pytest.mark.parametrize("text", ["1.2.3", "1..", ".", "².5", "-1.0"])
def test_a_malformed_or_negative_meter_reading_is_refused(text):
    with pytest.raises(LpgError):
        parse_tenths(text)
