"""Taking the discounts off a charge, one after another."""

import math
from collections.abc import Iterable
from fractions import Fraction
from operator import attrgetter
from typing import NamedTuple

from lpgtariff.calc import faults
from lpgtariff.calc.formula import Formula
from lpgtariff.calc.model import Discount, DiscountKind, Rules
from lpgtariff.calc.numbers import ZERO, add_up
from lpgtariff.calc.rounding import StepName, Steps, signed_sum

_STEP_NAMES: dict[DiscountKind, StepName] = {
    DiscountKind.NAMED: "named_discount",
    DiscountKind.CARRIED: "carried_discount",
    DiscountKind.MONTH: "month_discount",
}
_SUBSIDIES = (DiscountKind.CARRIED, DiscountKind.MONTH)  # they come off last


class DiscountInputs(NamedTuple):
    """The figures of a bill that a discount's formula may refer to by name."""

    usage: Fraction
    base_fee: Fraction
    usage_fee: Fraction
    equipment_fee: Fraction
    charge: Fraction  # the sum of the fees, before any discount
    adjustment: Fraction | None  # None where the month states only its unit prices


class DiscountLine(NamedTuple):
    """A part of one discount: either the amount that a bill used, or the amount left unused."""

    kind: DiscountKind
    label: str
    amount: Fraction


class Discounted(NamedTuple):
    """What a bill used of its discounts, and what it leaves for next month."""

    lines: tuple[DiscountLine, ...] = ()
    used: Fraction = ZERO
    rests: tuple[DiscountLine, ...] = ()
    unused: Fraction = ZERO
    waived: Fraction = ZERO  # the fraction of a yen dropped when discounts exceed the charge


NO_DISCOUNT = Discounted()


def use_discounts(
    steps: Steps, discounts: Iterable[Discount], inputs: DiscountInputs, rules: Rules
) -> Discounted:
    """Take the discounts off the charge, in `DiscountKind` order, until the charge is used up."""
    ordered = sorted(discounts, key=attrgetter("kind"))
    offers = [(each, amount) for each in ordered if (amount := _offer(steps, each, inputs))]
    if not offers:
        return NO_DISCOUNT
    amounts = [amount for _discount, amount in offers]
    offered = add_up(amounts)
    subsidy_limit = inputs.charge
    has_subsidy = offers[-1][0].kind in _SUBSIDIES
    if has_subsidy and not rules.subsidy_covers_equipment_fee:
        fees = inputs.base_fee, inputs.usage_fee
        subsidy_limit = steps.take("subsidy_limit", add_up(fees), "{} + {}", *fees)
    if offered > subsidy_limit:
        return _use_up_charge(steps, offers, inputs.charge, subsidy_limit)
    steps.take("discount", offered, *(signed_sum(amounts) if len(amounts) > 1 else ("",)))
    lines = tuple(DiscountLine(each.kind, each.label, amount) for each, amount in offers)
    return Discounted(lines, offered)


def _use_up_charge(
    steps: Steps, offers: list[tuple[Discount, Fraction]], charge: Fraction, subsidy_limit: Fraction
) -> Discounted:
    """Apply discounts that may exceed the charge, and return what is used and what is left.

    A subsidy (a carried or a month's discount) stops when all the discounts so far reach
    `subsidy_limit`, and any other at `charge`. A discount that does not fit is used in whole yen,
    so that no fraction of a yen is carried to next month.
    """
    lines, rests = [], []
    offered = used = unused = reached = ZERO
    for discount, amount in offers:
        limit = subsidy_limit if discount.kind in _SUBSIDIES else charge
        room = max(limit - used, ZERO)
        part = amount if amount <= room else Fraction(math.floor(room))
        offered, used = offered + amount, used + part
        if part < amount:
            reached = max(reached, limit)
        if discount.carries and part < amount:
            rests.append(DiscountLine(discount.kind, discount.label, amount - part))
            unused += amount - part
        if part:
            lines.append(DiscountLine(discount.kind, discount.label, part))
    steps.take("discount", used, "{} > {}", offered, reached)
    if unused:
        lapsed = offered - used - unused
        terms = [offered, -used, -lapsed] if lapsed else [offered, -used]
        steps.take("discount_unused", unused, *signed_sum(terms))
    return Discounted(tuple(lines), used, tuple(rests), unused, waived=max(reached - used, ZERO))


def _offer(steps: Steps, discount: Discount, inputs: DiscountInputs) -> Fraction:
    if isinstance(discount.amount, Formula):
        amount, working, operands = _work_out(discount.amount, discount.label, inputs)
    elif discount.per_m3:
        operands = [discount.per_m3, inputs.usage]
        amount, working = discount.per_m3 * inputs.usage, "{} x {}"
    else:
        amount, working, operands = discount.amount, "", []
    if name := _STEP_NAMES.get(discount.kind):
        subject = discount.label if discount.kind is DiscountKind.NAMED else ""
        steps.take(name, amount, working, *operands, subject=subject)
    return amount


def _work_out(
    formula: Formula, label: str, inputs: DiscountInputs
) -> tuple[Fraction, str, list[Fraction]]:
    if inputs.adjustment is None and "adjustment" in formula.names:
        raise faults.DiscountNeedsAdjustment(label or formula.text)
    by_name = inputs._asdict()
    amount = formula.evaluate(by_name)
    if amount < 0:
        raise faults.NegativeDiscount(label or formula.text, inputs.usage, amount)
    return amount, *formula.working(by_name)
