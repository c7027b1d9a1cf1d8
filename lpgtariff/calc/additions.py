"""What a bill adds to its gas charge: charges for other things, and the balance brought forward."""

from enum import Enum, auto
from fractions import Fraction
from typing import NamedTuple

from lpgtariff.calc.model import Extra
from lpgtariff.calc.rounding import FLOOR_YEN, TOWARD_ZERO_YEN, Steps
from lpgtariff.calc.tax import tax_factor


class Additions(NamedTuple):
    """The non-gas charges and the earlier balance to add to a bill, even to a bill with no gas."""

    extras: tuple[Extra, ...] = ()
    brought_forward: int = 0


class Added(Enum):
    """The kind of an added line: a non-gas charge of this month, or the balance brought forward."""

    EXTRA = auto()
    BALANCE = auto()


class AddedLine(NamedTuple):
    """One amount that a bill adds to its gas charge, in whole yen and including tax."""

    kind: Added
    label: str  # its name in a file's totals; blank only for the balance
    amount: int  # with tax
    tax_rate: Fraction | None  # None if it is not a sale, so the invoice's taxes leave it out


def list_additions(steps: Steps, additions: Additions, gas_rate: Fraction) -> tuple[AddedLine, ...]:
    extras, brought_forward = additions
    lines = [_price_extra(steps, extra, gas_rate) for extra in extras]
    if brought_forward:
        lines.append(AddedLine(Added.BALANCE, "", brought_forward, None))
    return tuple(lines)


def _price_extra(steps: Steps, extra: Extra, gas_rate: Fraction) -> AddedLine:
    rate = gas_rate if extra.tax_rate is None else extra.tax_rate
    rounding = TOWARD_ZERO_YEN if extra.amount.numerator < 0 else FLOOR_YEN
    if extra.tax_included:
        amount = steps.take("extra", extra.amount, rounding=rounding, subject=extra.label)
    else:
        factor = tax_factor(rate)
        exact = extra.amount * factor
        amount = steps.take(
            "extra", exact, "{} x {}", extra.amount, factor, rounding=rounding, subject=extra.label
        )
    return AddedLine(Added.EXTRA, extra.label, amount.numerator, rate)
