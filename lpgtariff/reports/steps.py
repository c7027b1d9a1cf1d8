"""Shows the recorded steps of a calculation as a table of names, arithmetic and results."""

from collections.abc import Iterable
from fractions import Fraction

from lpgtariff.calc.rounding import Rounding, Step
from lpgtariff.i18n import N_, _
from lpgtariff.page import Amount, Cell, Table
from lpgtariff.reports.words import TIMES, number

_NAMES = {
    "average": N_("Average price"),
    "cap": N_("Cap"),
    "dead_band": N_("Within the dead band"),
    "change": N_("Price change"),
    "adjustment": N_("Adjustment"),
    "monthly_usage": N_("Usage in 30 days"),
    "unit_price": N_("Unit price"),
    "own_unit_price": N_("Own unit price"),
    "block": N_("Usage fee"),
    "base_fee": N_("Base fee"),
    "equipment_fee": N_("Equipment fee"),
    "named_discount": N_("Discount"),
    "carried_discount": N_("Carried discount"),
    "month_discount": N_("Month's discount"),
    "subsidy_limit": N_("Fees that a subsidy covers"),
    "discount": N_("Discounts used"),
    "discount_unused": N_("Discount left"),
    "net": N_("Net"),
    "total": N_("Total"),
    "tax": N_("Tax"),
    "extra": N_("Extra"),
    "amount_due": N_("Amount due"),
    "tax_and_rounding": N_("Tax and rounding"),
    "tax_at_rate": N_("Tax at one rate"),
    "tax_due": N_("Tax in the amount due"),
    "price_with_tax": N_("Price shown with tax"),
    "prorated_fee": N_("Prorated fee"),
    "late_net": N_("Late net"),
    "late_total": N_("Late total"),
    "late_tax": N_("Late tax"),
}
_ROUNDINGS = {
    "none": N_("not rounded"),
    "floor": N_("rounded down to {step}"),
    "ceiling": N_("rounded up to {step}"),
    "toward-zero": N_("cut toward zero to {step}"),
    "away-from-zero": N_("rounded away from zero to {step}"),
    "half-up": N_("rounded half up to {step}"),
}
# Japanese names a rounding by its effect on the digits, whatever the sign, so negative numbers
# need other words: flooring -84.456 to -84.46 is 切り上げ (rounding up).
_ROUNDINGS_OF_NEGATIVES = _ROUNDINGS | {
    "floor": N_("rounded down to {step}, away from zero"),
    "ceiling": N_("rounded up to {step}, toward zero"),
}
_IN_SEN = ("adjustment", "unit_price", "own_unit_price", "block", "base_fee", "equipment_fee")


def step_table(steps: Iterable[Step]) -> Table:
    rows: list[list[Cell]] = [
        [
            _name(step),
            working(step),
            Amount(step.value, 2 if step.name in _IN_SEN else 0),
        ]
        for step in steps
    ]
    return Table([_("Step"), _("Working"), _("Result")], rows)


def step_name(name: str) -> str:
    return _(_NAMES[name])


def rounding_name(rounding: Rounding, *, of_negative: bool = False) -> str:
    names = _ROUNDINGS_OF_NEGATIVES if of_negative else _ROUNDINGS
    return _(names[rounding.mode], step=number(rounding.step))


def _name(step: Step) -> str:
    adjusted = step.name == "unit_price" and step.working
    return f"{_('Adjusted price') if adjusted else step_name(step.name)} {step.subject}".strip()


def working(step: Step) -> str:
    """A step's arithmetic as text, with its rounding on a second line if that changed the value."""
    arithmetic = step.working.format(*map(_operand, step.operands)).replace(" x ", TIMES)
    if not step.rounds or step.before == step.value:
        return arithmetic
    before = _operand(step.before)
    rounding = rounding_name(step.rounding, of_negative=step.before < 0)
    exact = before if arithmetic in ("", before) else f"{arithmetic} = {before}"
    return f"{exact}\n{rounding}"


def _operand(value: Fraction | int) -> str:
    text = number(value)
    return text if Fraction(text.replace(",", "")) == value else f"{text}..."
