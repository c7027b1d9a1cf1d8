import pytest
from conftest import ESTATE, RULE, SUPPLIER, refusal, tariff


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("tax_rate: 10", "Write 10 % as 0.10"),
        ("late_surcharge: 1.03", "not a rate"),
        ("price_per: 0", "1 or 0.1"),
        ("proration: maybe", "standard, moves, none"),
        ("rounding: {total: none}", "whole yen"),
        ("rounding: {total: floor 0.5}", "whole yen"),
        ("rounding: {net: round 1}", "not a rounding"),
        ("rounding: {net: floor 0}", "more than 0"),
        ("adjustment:", "blank"),
        ("adjustment: {base_price: 9, rate: 1 / 0}", "divides by zero"),
        ("adjustment: {base_price: 9, rate: 1, cap: 1.6}", "below base_price"),
        ("adjustment: {base_price: 9, rate: 1, formula: cp}", "not an input"),
        ("adjustment: {base_price: 9, rate: 1, add_tax: maybe}", "neither true nor false"),
        ("adjustment: {inputs: {cif: {months: [-3, -5]}}}", "first and the last"),
        ("extras: [lease]", "keys and values"),
    ],
)
def test_a_mistake_in_supplier_yaml_is_reported_with_its_line_and_cause(line, cause):
    tariff(SUPPLIER + line)
    problem = refusal("bill --usage 1")
    assert "supplier.yaml:5: " in problem
    assert cause in problem


def test_a_tables_base_price_above_the_cap_inherited_from_the_supplier_is_refused():
    tariff(
        SUPPLIER + RULE.replace("}", ", cap: 80000}"),
        ESTATE + "    adjustment: {base_price: 95000}",
    )
    assert "below base_price" in refusal("adjust --cif 100000")
