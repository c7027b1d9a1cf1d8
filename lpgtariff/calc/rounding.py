"""Roundings, and the record of each step that a calculation takes."""

import math
from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Any, Literal, NamedTuple

from lpgtariff.calc.numbers import ZERO, decimal_text, exactly


def _away_from_zero(value: Fraction) -> int:
    return math.ceil(value) if value > 0 else math.floor(value)


def _half_up(value: Fraction) -> int:
    half = Fraction(1, 2)
    return math.trunc(value + half if value > 0 else value - half)


MODES: dict[str, Callable[[Fraction], int]] = {
    "floor": math.floor,
    "ceiling": math.ceil,
    "toward-zero": math.trunc,
    "away-from-zero": _away_from_zero,
    "half-up": _half_up,
}


class Rounding(NamedTuple):
    """A way to round: one of the `MODES` or "none", and the unit to round to, such as 0.01."""

    mode: str
    step: Fraction

    def apply(self, value: Fraction) -> Fraction:
        if self.mode == "none":
            return value
        if self.step == 1:  # most roundings; fractions are slow to divide
            return exactly(MODES[self.mode](value))
        return self.step * MODES[self.mode](value / self.step)

    def __str__(self) -> str:
        return "none" if self.mode == "none" else f"{self.mode} {decimal_text(self.step)}"


NO_ROUNDING = Rounding("none", ZERO)
FLOOR_YEN = Rounding("floor", Fraction(1))
TOWARD_ZERO_YEN = Rounding("toward-zero", Fraction(1))
FLOOR_SEN = Rounding("floor", Fraction(1, 100))


# mypy requires a new step to be listed here. A test then requires a label in reports/steps.py.
# fmt: off
StepName = Literal[
    "average", "cap", "dead_band", "change", "adjustment", "unit_price", "own_unit_price",
    "monthly_usage", "block", "base_fee", "equipment_fee",
    "named_discount", "carried_discount", "month_discount", "subsidy_limit",
    "discount", "discount_unused",
    "net", "total", "tax", "tax_and_rounding", "late_net", "late_total", "late_tax",
    "extra", "amount_due", "tax_at_rate", "tax_due",
]
# fmt: on


class Step(NamedTuple):
    """One step of a calculation, with its value before and after rounding."""

    name: StepName
    value: Fraction
    before: Fraction
    rounding: Rounding
    working: str  # the arithmetic, with `{}` for each operand
    operands: tuple[Fraction | int, ...]
    subject: str  # the tier or the extra that it is about

    @property
    def rounds(self) -> bool:
        return self.rounding.mode != "none"


class Steps(list[Step]):
    """The list of steps that explains a result. The calculation appends to it as it goes."""

    def take(
        self,
        name: StepName,
        exact: Fraction,
        working: str = "",
        *operands: Fraction | int,
        rounding: Rounding = NO_ROUNDING,
        subject: str = "",
    ) -> Fraction:
        """Round `exact`, record how it came about, and return the rounded value."""
        value = exact if rounding is NO_ROUNDING else rounding.apply(exact)
        self.append(Step(name, value, exact, rounding, working, operands, subject))
        return value


class UnrecordedSteps(Steps):
    """A `Steps` whose `take` rounds but records nothing: faster, if no explanation is needed."""

    def take(
        self,
        name: StepName,
        exact: Fraction,
        working: str = "",
        *operands: Fraction | int,
        rounding: Rounding = NO_ROUNDING,
        subject: str = "",
    ) -> Fraction:
        return exact if rounding is NO_ROUNDING else rounding.apply(exact)


def signed_sum(terms: Sequence[Fraction | int]) -> tuple[Any, ...]:
    """A sum as a template and operands for `Steps.take`: [5, -3] gives ("{} - {}", 5, 3)."""
    working, operands = "{}", [terms[0]]
    for term in terms[1:]:
        working += " - {}" if term.numerator < 0 else " + {}"
        operands.append(-term if term.numerator < 0 else term)
    return working, *operands
