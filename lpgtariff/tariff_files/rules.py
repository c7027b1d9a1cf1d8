"""Reading the pricing rules that `supplier.yaml` sets and that a price table may override."""

from collections.abc import Collection
from fractions import Fraction
from typing import NamedTuple

from lpgtariff.calc.formula import Formula
from lpgtariff.calc.model import (
    MONTHLY,
    QUARTERLY,
    AdjustmentRule,
    Indexing,
    IndexInput,
    Roundings,
    Rules,
)
from lpgtariff.calc.numbers import ZERO
from lpgtariff.calc.rounding import Rounding
from lpgtariff.errors import LpgError, listing
from lpgtariff.i18n import _
from lpgtariff.parsing.formula import parse_formula
from lpgtariff.parsing.values import (
    fold,
    integer_in,
    narrow,
    or_none,
    parse_flag,
    parse_number,
    parse_pricing,
    parse_rounding,
    parse_share,
    parse_yen,
)
from lpgtariff.tariff_files.fields import Field, Section

OVERRIDABLE_KEYS = ("pricing", "tax_rate", "rounding", "adjustment")

_RULE_KEYS = ("base_price", "rate", "cap", "add_tax", "dead_band")
_ADJUSTMENT_KEYS = (*_RULE_KEYS, "schedule", "formula", "inputs")
_CIF = IndexInput("", None)


class Settings(NamedTuple):
    """The pricing rules read so far, and the raw fields of their `adjustment` section.

    The fields are kept because a price table may override some of them and inherit the rest.
    """

    rules: Rules
    adjustment_fields: dict[str, Field]


def override(section: Section, inherited: Settings, *, complete: bool) -> Settings:
    """The `inherited` settings, overridden by the section's keys.

    Those keys are `pricing`, `tax_rate`, `rounding` and `adjustment`. With `complete`, an
    adjustment rule that still lacks `base_price` or `rate` is noted as a problem.
    """
    rules, fields = inherited
    pricing = section.get("pricing", parse_pricing, None)
    rules = rules._replace(
        graduated=rules.graduated if pricing is None else pricing == "graduated",
        tax_rate=section.get("tax_rate", parse_share, rules.tax_rate),
        rounding=_read_roundings(section["rounding"], rules.rounding),
    )
    unfinished = rules.adjustment is None and any(key in fields for key in _RULE_KEYS)
    if "adjustment" in section or (complete and unfinished):
        adjustment = section["adjustment"].section(_ADJUSTMENT_KEYS)
        if "adjustment" in section and not adjustment.field.node.value:
            adjustment.field.complain(_("The value is blank. Fill it in, or remove the key."))
        adjustment.inherit(fields)
        fields = adjustment.fields
        if complete and any(key in fields for key in _RULE_KEYS):
            adjustment.expect("base_price")
            adjustment.expect("rate")
        indexing = _read_indexing(adjustment)
        rules = rules._replace(indexing=indexing, adjustment=_read_rule(adjustment))
        _check_names(adjustment, rules, indexing)
    return Settings(rules, fields)


def _read_roundings(field: Field, inherited: Roundings) -> Roundings:
    section = field.section(Roundings._fields)
    return Roundings._make(
        section.get(step, _parse_total_rounding if step == "total" else parse_rounding, rounding)
        for step, rounding in inherited._asdict().items()
    )


def _parse_total_rounding(text: str) -> Rounding:
    rounding = parse_rounding(text)
    if rounding.step < 1 or rounding.step.denominator != 1:
        raise LpgError(_("The total must round to whole yen, like floor 1."))
    return rounding


def _read_indexing(section: Section) -> Indexing:
    inputs = {"cif": _CIF}
    described = section["inputs"].entries()
    for name, field in described.items():
        inputs[name] = _read_input(field, [*{**inputs, **described}])
    return Indexing(
        formula=section.get("formula", parse_formula, None) or parse_formula("cif"),
        inputs=inputs,
        schedule=_read_schedule(section),
    )


def _read_schedule(section: Section) -> tuple[int, ...]:
    field = section["schedule"]
    if isinstance(field.node.value, list) and field.node.value:
        return tuple(sorted({month.read(integer_in(1, 12, "月"), 1) for month in field.items()}))
    return section.get("schedule", _parse_schedule, MONTHLY)


def _parse_schedule(text: str) -> tuple[int, ...]:
    schedules = {"monthly": MONTHLY, "quarterly": QUARTERLY}
    if fold(text) not in schedules:
        raise LpgError(_("Write monthly, quarterly, or a list of months, like [2, 5, 8, 11]."))
    return schedules[fold(text)]


def _read_input(field: Field, names: Collection[str]) -> IndexInput:
    section = field.section(("label", "months", "carried_from"))
    source = narrow(section.get("carried_from", str, ""))
    if source and source not in names:
        section["carried_from"].complain(_not_an_input(source, names))
        source = ""
    months = None
    if "months" in section:
        offsets = [item.read(integer_in(-36, 12), 0) for item in section["months"].items()]
        if len(offsets) == 2 and offsets[0] <= offsets[1]:
            months = offsets[0], offsets[1]
        else:
            section["months"].complain(_("Give the first and the last month, like [-5, -3]."))
    return IndexInput(section.text("label"), months, source)


def _read_rule(section: Section) -> AdjustmentRule | None:
    base_price = section.get("base_price", parse_yen, None)
    rate = section.get("rate", _parse_rate, None)
    cap, cap_share = section.get("cap", _parse_cap, (None, None))
    add_tax = section.get("add_tax", parse_flag, False)
    dead_band = section.get("dead_band", or_none(parse_yen), None) or ZERO
    if base_price is None or rate is None:
        return None
    if cap_share is not None:
        cap = base_price * cap_share
    if cap is not None and cap < base_price:
        section["cap"].complain(
            _("The cap is below base_price. Give it in yen, or as a share of it, like 160%.")
        )
    return AdjustmentRule(
        base_price, rate, cap, add_tax, dead_band, section["rate"].place, cap_share
    )


def _parse_cap(text: str) -> tuple[Fraction | None, Fraction | None]:
    """Parse the cap on the average price of propane, as (yen, share of the base price).

    `96000` gives (96000, None), `160%` gives (None, 1.6), and `none` gives (None, None).
    """
    if narrow(text).endswith("%"):
        return None, parse_number(text, ("%",)) / 100
    return or_none(parse_yen)(text), None


def _parse_rate(text: str) -> Formula:
    rate = parse_formula(text)
    if not rate.names:
        rate.evaluate({})  # to report a division by zero while its line in the file is known
    return rate


def _check_names(section: Section, rules: Rules, indexing: Indexing) -> None:
    for name in rules.input_names:
        if name not in indexing.inputs:
            key = "formula" if name in indexing.formula.names else "rate"
            section[key].complain(_not_an_input(name, indexing.inputs))


def _not_an_input(name: str, inputs: Collection[str]) -> str:
    return _(
        "{name} is not an input. Correct it, or add it under inputs: {names}.",
        name=name,
        names=listing(inputs),
    )
