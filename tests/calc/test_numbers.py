from fractions import Fraction

import pytest

from lpgtariff.calc.numbers import decimal_text


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (Fraction(2, 3), "0.6666666666"),
        (Fraction(-1, 3 * 10**11), "0.0000000000"),
        (Fraction(1, 2**12), "0.000244140625"),
        (Fraction("-0.5"), "-0.50"),
        (Fraction(1000, 30) * 3, "100.00"),
    ],
)
def test_decimal_text_is_exact_but_cuts_an_endless_decimal_at_ten_places(value, text):
    assert decimal_text(value, 2) == text
