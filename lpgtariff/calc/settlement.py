"""Adds up a bill's amount due, and works out the tax at each rate."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from lpgtariff.calc.additions import AddedLine
from lpgtariff.calc.model import Rules
from lpgtariff.calc.rounding import FLOOR_YEN, Rounding, StepName, Steps, signed_sum
from lpgtariff.calc.tax import tax_factor

# A refund's tax is rounded in the opposite direction, so that it cancels the sale's exactly.
_MIRRORED_MODES = {"floor": "ceiling", "ceiling": "floor"}


class TaxLine(NamedTuple):
    """All that a bill charges at one tax rate, and the tax in it."""

    rate: Fraction
    amount: int  # with tax
    tax: int


def settle(
    steps: Steps, rules: Rules, gas: TaxLine, added: Sequence[AddedLine]
) -> tuple[int, tuple[TaxLine, ...]]:
    """Add the other lines to the gas charge. Return the amount due, and a line for each tax rate.

    Tax is worked out from the sum at each rate, since an invoice may round it only once per rate.
    """
    if not added and rules.rounding.total.step == 1:
        # The gas charge is the whole bill. Its tax stands, and its JSON has no further steps.
        return gas.amount, (gas,)
    amounts = [gas.amount, *(line.amount for line in added)]
    steps.take("amount_due", Fraction(sum(amounts)), *signed_sum(amounts))

    at_gas_rate = gas.amount
    at_other_rates: dict[Fraction, int] = {}
    for _kind, _label, amount, rate in added:
        if rate is None:
            continue
        if rate == gas.rate:
            at_gas_rate += amount
        else:
            at_other_rates[rate] = at_other_rates.get(rate, 0) + amount
    name: StepName = "tax_at_rate" if at_other_rates else "tax_due"
    taxes = [
        TaxLine(rate, amount, tax_within(steps, name, amount, rate, rules))
        for rate, amount in [(gas.rate, at_gas_rate), *sorted(at_other_rates.items(), reverse=True)]
    ]
    if len(taxes) > 1:
        parts = [line.tax for line in taxes]
        steps.take("tax_due", Fraction(sum(parts)), *signed_sum(parts))
    return sum(amounts), tuple(taxes)


def tax_within(steps: Steps, name: StepName, amount: int, rate: Fraction, rules: Rules) -> int:
    """The tax contained in `amount`, which includes tax at `rate`.

    It is rounded in the same direction as the total, but always to the yen, as an invoice requires.
    """
    mode = rules.rounding.total.mode
    to_yen = Rounding(_MIRRORED_MODES.get(mode, mode) if amount < 0 else mode, FLOOR_YEN.step)
    parts, whole = rate.as_integer_ratio()
    exact = Fraction(amount * parts, whole + parts)
    operands = amount, rate, tax_factor(rate)
    return steps.take(name, exact, "{} x {} / {}", *operands, rounding=to_yen).numerator
