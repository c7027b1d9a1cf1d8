"""Index values that repeat a figure of the last period, and so need not be typed again."""

from fractions import Fraction

from lpgtariff.calc.formula import Inputs
from lpgtariff.calc.model import Rules, Supplier
from lpgtariff.calc.months import Month


def carried_inputs(supplier: Supplier, rules: Rules, month: Month) -> Inputs:
    """The month's index values that can be taken from earlier months' files."""
    values = {name: _carried(supplier, rules, month, name) for name in rules.input_names}
    return {name: value for name, value in values.items() if value is not None}


def with_carried_inputs(supplier: Supplier, rules: Rules, month: Month, given: Inputs) -> Inputs:
    """The given index values, with a carried one for each that they leave out.

    A month with no index at all stays so, since last month's prices never stand in.
    """
    if not given or all(name in given for name in rules.input_names):
        return given
    values = {**carried_inputs(supplier, rules, month), **given}
    return {name: values[name] for name in (*rules.input_names, *given) if name in values}


def _carried(supplier: Supplier, rules: Rules, month: Month, name: str) -> Fraction | None:
    """The figure that an input repeats. If the last period's file lacks it, it is carried too."""
    inputs = rules.indexing.inputs if rules.indexing else {}
    while name in inputs and (name := inputs[name].carried_from):
        month = rules.last_price_month(month)
        file = supplier.months.get(month)
        if file is None or not file.index_values:
            return None
        if name in file.index_values:
            return file.index_values[name]
    return None
