"""Numbers, roundings, formulas, months and dates."""

from datetime import date
from fractions import Fraction

import pytest

from lpgtariff import LpgError
from lpgtariff.calc.numbers import decimal_text
from lpgtariff.parsing.dates import parse_date, parse_month
from lpgtariff.parsing.formula import parse_formula
from lpgtariff.parsing.values import parse_rounding, parse_signed_yen, parse_tenths, parse_usage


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
def test_rounding(mode, expected, step):
    values = ["-2.6", "-2.5", "-2.49", "-2", "0", "2", "2.49", "2.5", "2.6"]
    rounding, size = parse_rounding(f"{mode} {step}"), Fraction(step)
    assert [rounding.apply(Fraction(value) * size) / size for value in values] == expected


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
def test_decimal_text(value, text):
    assert decimal_text(value, 2) == text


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
def test_amounts_as_typed(text, value):
    assert parse_signed_yen(text) == Fraction(value)


@pytest.mark.parametrize(
    "text",
    ["", "NaN", "inf", "1e3", "10³", "①", "1,65", "0,100", "1_0", "1/2", "1 0", "-1", "10円"],
)
def test_not_a_usage(text):
    with pytest.raises(LpgError):
        parse_usage(text)


@pytest.mark.parametrize(
    ("text", "tenths"),
    [("4093.9", 40939), ("990", 9900), ("10.19", 101), ("1,010.0", 10100), ("２５.３㎥", 253)],
)
def test_readings_are_cut_to_tenths(text, tenths):
    assert parse_tenths(text) == tenths


@pytest.mark.parametrize("text", ["1.2.3", "1..", ".", "².5", "-1.0"])
def test_not_a_reading(text):
    with pytest.raises(LpgError):
        parse_tenths(text)


@pytest.mark.parametrize(
    "text",
    [
        *["2021-03", "2021/3", "202103", "2021年3月", "令和3年3月", "R3.3", "Ｒ０３．０３"],
        *["Mar-21", "March 2021", "2021/3/1", "2021年3月検針分", "㋿3年3月", "2021-03-01 00:00:00"],
    ],
)
def test_months(text):
    assert str(parse_month(text)) == "2021-03"


@pytest.mark.parametrize("text", ["2021-13", "2021", "21-03", "3/2021", "21-Feb", "R0.1", "44256"])
def test_not_a_month(text):
    with pytest.raises(LpgError):
        parse_month(text)


@pytest.mark.parametrize(
    "text",
    ["2019-05-07", "2019/5/7 0:00", "20190507", "令和元年5月7日（火）", "H31.5.7", "7 May 2019"],
)
def test_dates(text):
    assert parse_date(text) == date(2019, 5, 7)


@pytest.mark.parametrize("text", ["2021-02-29", "2021-03", "01/02/2021", "3/15", "2021-03-00"])
def test_not_a_date(text):
    with pytest.raises(LpgError):
        parse_date(text)


@pytest.mark.parametrize(
    ("formula", "value"),
    [
        ("1000 / 30 * 3", "100"),
        ("0.1 + 0.2", "0.3"),
        ("half_up(x*70,100)", "200"),
        ("10 - 4 - -x", "8.55"),
        ("（１＋x）×２", "7.1"),
        ("half_up(x, 0.1) + floor(x)", "4.6"),
        ("min(x, 2) * max(1, 2, 3)", "6"),
    ],
)
def test_formulas(formula, value):
    assert parse_formula(formula).evaluate({"x": Fraction("2.55")}) == Fraction(value)


@pytest.mark.parametrize(
    "formula",
    [
        *["2 ** 3", "7 // 2", "x.real", "open(x)", "1e3", "0x10", "1_0", "True", "10³", "1 # 2"],
        *["min(x)", "min(x, 138,140)", "floor(x, 0)", "1 / (x - x)", "(1", "1 if x else 2"],
    ],
)
def test_not_a_formula(formula):
    with pytest.raises(LpgError):
        parse_formula(formula).evaluate({"x": Fraction(1)})
