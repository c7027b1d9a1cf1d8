"""Index values that repeat a figure of the last period, and so need not be typed again."""

from fractions import Fraction

from lpgtariff.calc.formula import Inputs
from lpgtariff.calc.model import Rules, Supplier
from lpgtariff.calc.months import Month


def carried_inputs(supplier: Supplier, rules: Rules, month: Month) -> Inputs:
    """The month's index values that `carried_from` lets it copy from earlier months' files."""
    values = {name: _carried(supplier, rules, month, name) for name in rules.input_names}
    return {name: value for name, value in values.items() if value is not None}


def with_carried_inputs(supplier: Supplier, rules: Rules, month: Month, given: Inputs) -> Inputs:
    """The given index values, with missing ones copied from earlier months where the rules allow.

    If none are given, none are added: last month's prices must never stand in for a missing month.
    """
    if not given or all(name in given for name in rules.input_names):
        return given
    values = {**carried_inputs(supplier, rules, month), **given}
    return {name: values[name] for name in (*rules.input_names, *given) if name in values}


def _carried(supplier: Supplier, rules: Rules, month: Month, name: str) -> Fraction | None:
    """The earlier period's value that the index input `name` repeats, or None if there is none.

    Follows `carried_from` back, one period at a time, until a month's file has the value.
    """
    inputs = rules.indexing.inputs if rules.indexing else {}
    while name in inputs and (name := inputs[name].carried_from):
        month = rules.last_price_month(month)
        file = supplier.months.get(month)
        if file is None or not file.index_values:
            return None
        if name in file.index_values:
            return file.index_values[name]
    return None
