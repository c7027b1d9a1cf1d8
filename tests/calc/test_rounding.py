from fractions import Fraction

import pytest

from lpgtariff.parsing.values import parse_rounding


@pytest.mark.parametrize(
    ("mode", "expected"),
    [
        ("floor", [-3, -3, -3, -2, 0, 2, 2, 2, 2]),
        ("ceiling", [-2, -2, -2, -2, 0, 2, 3, 3, 3]),
        ("toward-zero", [-2, -2, -2, -2, 0, 2, 2, 2, 2]),
        ("away-from-zero", [-3, -3, -3, -2, 0, 2, 3, 3, 3]),
        ("half-up", [-3, -3, -2, -2, 0, 2, 2, 3, 3]),
    ],
)
@pytest.mark.parametrize("step", ["1", "0.01", "100"])
def test_each_rounding_mode_rounds_both_signs_correctly_at_any_step(mode, expected, step):
    values = ["-2.6", "-2.5", "-2.49", "-2", "0", "2", "2.49", "2.5", "2.6"]
    rounding, size = parse_rounding(f"{mode} {step}"), Fraction(step)
    assert [rounding.apply(Fraction(value) * size) / size for value in values] == expected
