from fractions import Fraction

import pytest

from lpgtariff import LpgError
from lpgtariff.parsing.formula import parse_formula


@pytest.mark.parametrize(
    ("formula", "value"),
    [
        ("1000 / 30 * 3", "100"),
        ("0.1 + 0.2", "0.3"),
        ("half_up(x*70,100)", "200"),
        ("10 - 4 - -x", "8.55"),
        ("（１＋x）×２", "7.1"),
        ("half_up(x, 0.1) + floor(x)", "4.6"),
        ("abs(1 - x)", "1.55"),
        ("if(x < 2.55, 1, 0) + if(x <= 2.55, 2, 0) + if(x = 2.55, 4, 0)", "6"),
        ("IF(x>2.55,100,200) + if(x ≧ 2.55, 1, 1 / 0)", "201"),
        ("min(x, 2) * max(1, 2, 3)", "6"),
    ],
)
def test_arithmetic_functions_and_conditions_are_evaluated_exactly(formula, value):
    assert parse_formula(formula).evaluate({"x": Fraction("2.55")}) == Fraction(value)


@pytest.mark.parametrize(
    "formula",
    [
        *["2 ** 3", "7 // 2", "x.real", "open(x)", "1e3", "0x10", "1_0", "True", "10³", "1 # 2"],
        *["x < 1", "if(x, 1, 2)", "if(1 < x < 3, 1, 2)", "if(x < 1, 2)", "if(x < 5, 1,500)"],
        *["abs(x, 1)", "if(x <> 1, 1, 2)", "min(x=1, 2)"],
        *["min(x)", "min(x, 138,140)", "floor(x, 0)", "1 / (x - x)", "(1", "1 if x else 2"],
    ],
)
def test_a_formula_with_unsupported_syntax_or_invalid_arguments_is_refused(formula):
    with pytest.raises(LpgError):
        parse_formula(formula).evaluate({"x": Fraction(1)})
