"""Arithmetic over exact numbers and named inputs."""

import re
from collections.abc import Callable, Mapping
from fractions import Fraction
from typing import NamedTuple

from lpgtariff import faults, limits

Inputs = Mapping[str, Fraction]
Expression = Callable[[Inputs], Fraction]

VARIABLE = re.compile(r"\b[^\W\d]\w*\b(?! ?\()")


class Formula(NamedTuple):
    text: str
    expression: Expression

    @property
    def names(self) -> list[str]:
        return list(dict.fromkeys(VARIABLE.findall(self.text)))

    def evaluate(self, inputs: Inputs) -> Fraction:
        try:
            value = self.expression(inputs)
        except ZeroDivisionError:
            raise faults.DivisionByZero(self.text) from None
        if abs(value) >= 10**limits.DIGITS:
            raise faults.ResultTooLarge(self.text)
        return value

    def working(self, inputs: Inputs) -> tuple[str, list[Fraction]]:
        """The formula with `{}` for each input, and the values that go there."""
        template = VARIABLE.sub("{}", self.text).replace(" * ", " x ")
        return template, [inputs[name] for name in VARIABLE.findall(self.text)]
