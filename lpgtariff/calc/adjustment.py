"""Works out the adjustment (原料費調整): how far the market price of propane moves unit prices."""

from fractions import Fraction
from typing import NamedTuple

from lpgtariff.calc import faults
from lpgtariff.calc.formula import Inputs
from lpgtariff.calc.model import Rules
from lpgtariff.calc.rounding import Step, Steps, signed_sum


class Adjustment(NamedTuple):
    """The amount added to a month's unit prices, and the figures behind it (None if unknown)."""

    index_values: Inputs
    average: Fraction | None = None  # before the cap
    change: Fraction | None = None
    amount: Fraction | None = None
    steps: tuple[Step, ...] = ()
    stated: bool = False

    @property
    def capped(self) -> bool:
        return any(step.name == "cap" for step in self.steps)

    def as_stated(self, amount: Fraction) -> "Adjustment":
        """A copy whose amount is the one that the supplier announced, with no cap or rounding."""
        steps = Steps()
        steps.take("adjustment", amount)
        return self._replace(amount=amount, steps=tuple(steps), stated=True)

    def as_moved(self, last: Fraction, change: Fraction) -> "Adjustment":
        """A copy whose amount is the last period's amount, `last`, plus an announced `change`."""
        steps = Steps()
        amount = steps.take("adjustment", last + change, *signed_sum([last, change]))
        return self._replace(amount=amount, steps=tuple(steps), stated=True)


def missing_inputs(rules: Rules, index_values: Inputs) -> list[str]:
    return [name for name in rules.input_names if name not in index_values]


def compute_adjustment(rules: Rules, index_values: Inputs, tax_rate: Fraction) -> Adjustment:
    """Work out the unit price adjustment from the index values, such as propane's import price.

    The result's `amount` is None if the rules have no adjustment, or an index value is missing.
    """
    if rules.indexing is None:
        values = list(index_values.values())
        return Adjustment(index_values, average=values[0] if len(values) == 1 else None)
    if missing_inputs(rules, index_values):
        return Adjustment(index_values)

    formula, rule, rounding = rules.indexing.formula, rules.adjustment, rules.rounding
    exact = formula.evaluate(index_values)
    if rule is None:
        return Adjustment(index_values, average=exact)
    if exact <= 0 < rule.base_price:
        raise faults.AverageNotPositive(exact)

    steps = Steps()
    working, operands = formula.working(index_values)
    average = counted = steps.take("average", exact, working, *operands, rounding=rounding.average)
    if rule.cap is not None and average > rule.cap:
        counted = steps.take("cap", rule.cap, "{} > {}", average, rule.cap)
    if (distance := abs(average - rule.base_price)) < rule.dead_band:
        counted = steps.take("dead_band", rule.base_price, "{} < {}", distance, rule.dead_band)
    change = counted - rule.base_price
    change = steps.take(
        "change", change, "{} - {}", counted, rule.base_price, rounding=rounding.change
    )

    exact = change * rule.rate.evaluate(index_values)
    working, operands = rule.rate.working(index_values)
    working = "{} x " + (f"({working})" if "+" in working or "-" in working else working)
    if rule.add_tax:
        exact *= 1 + tax_rate
        working += " x {}"
        operands.append(1 + tax_rate)
    amount = steps.take(
        "adjustment", exact, working, change, *operands, rounding=rounding.adjustment
    )
    return Adjustment(index_values, average, change, amount, tuple(steps))
