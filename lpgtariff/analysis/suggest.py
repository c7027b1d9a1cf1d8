"""Searching for the settings under which a supplier's published figures come out right."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import combinations, islice, product
from typing import NamedTuple

from lpgtariff.analysis.published import Claim, verify
from lpgtariff.calc.model import Estate, PriceTable, Rules, Supplier
from lpgtariff.calc.rounding import NO_ROUNDING, Rounding
from lpgtariff.calc.schedule import has_fixed_prices
from lpgtariff.errors import LpgError, Place

_MOST_CHANGES = 4
_MOST_TRIALS = 20_000
_MOST_SUGGESTIONS = 6


class Setting(NamedTuple):
    """One change of a supplier's rules to try: a key, such as `tax` or `net`, and its value."""

    key: str
    value: str | Rounding


Suggestion = tuple[Setting, ...]


def _roundings(modes: str, steps: str) -> list[Rounding]:
    return [Rounding(mode, Fraction(step)) for step in steps.split() for mode in modes.split()]


_USUAL_MODES = "floor half-up ceiling"
_SIGNED_MODES = "floor toward-zero half-up ceiling away-from-zero"
_BILL_OPTIONS: dict[str, Sequence[str | Rounding]] = {
    "tax": ["excluded", "included"],
    "pricing": ["volume", "graduated"],
    "net": [NO_ROUNDING, *_roundings(_USUAL_MODES, "1")],
    "total": _roundings(_USUAL_MODES, "1 10"),
    "block": [NO_ROUNDING, *_roundings(_USUAL_MODES, "1")],
}
_ADJUSTMENT_OPTIONS: dict[str, Sequence[str | Rounding]] = {
    "add_tax": ["true", "false"],
    "adjustment": [NO_ROUNDING, *_roundings(_SIGNED_MODES, "0.01 0.1 1")],
    "change": [NO_ROUNDING, *_roundings("toward-zero floor half-up", "100 10")],
    "average": [NO_ROUNDING, *_roundings("half-up floor", "10 1 100")],
}
_PRICE_OPTIONS = [NO_ROUNDING, *_roundings(_USUAL_MODES, "0.01 0.1 1")]
_MOVING_PRICE_OPTIONS = {"unit_price": _PRICE_OPTIONS}
_SHOWN_PRICE_OPTIONS = {"price_with_tax": _PRICE_OPTIONS}
KEYS_TRIED = {*_BILL_OPTIONS, *_ADJUSTMENT_OPTIONS, *_MOVING_PRICE_OPTIONS, *_SHOWN_PRICE_OPTIONS}


def suggest_settings(supplier: Supplier, claims: Sequence[Claim]) -> list[Suggestion]:
    """Search for the fewest changes of settings that make all the published figures match.

    The result is up to six alternatives of equal size, and is empty if none is found.
    """
    pending = list(claims)
    found: list[Suggestion] = []
    for trial in islice(_trials(supplier, claims), _MOST_TRIALS):
        if found and (len(trial) > len(found[0]) or len(found) == _MOST_SUGGESTIONS):
            break
        failing = next((claim for claim in pending if not _holds(supplier, claim, trial)), None)
        if failing is None:
            found.append(trial)
        else:
            # Test this claim first from here on, since it is the likeliest to fail the next trial.
            pending.insert(0, pending.pop(pending.index(failing)))
    return found


def overriding_tables(supplier: Supplier, suggestion: Suggestion) -> Iterator[Place]:
    """Yield the place of each table that sets a suggested key itself, overriding the supplier."""
    for estate in supplier.estates.values():
        for table in estate.tables:
            if any(key in table.own_keys for key, _value in suggestion):
                yield table.place


def _trials(supplier: Supplier, claims: Sequence[Claim]) -> Iterator[Suggestion]:
    tables = [table for estate in supplier.estates.values() for table in estate.tables]
    options = dict(_BILL_OPTIONS)
    if any(table.rules.indexing for table in tables):
        options |= _ADJUSTMENT_OPTIONS
    if not all(has_fixed_prices(supplier, table.rules) for table in tables):
        options |= _MOVING_PRICE_OPTIONS
    if any(name.endswith("_with_tax") for claim in claims for name in claim.entry.figures):
        options |= _SHOWN_PRICE_OPTIONS
    if any(tier.base_fee != table.tiers[0].base_fee for table in tables for tier in table.tiers):
        del options["pricing"]  # a graduated table has a single base fee
    changes = []
    for key, values in options.items():
        settings = [Setting(key, value) for value in values]
        changes.append(
            [each for each in settings if any(_apply(t.rules, each) != t.rules for t in tables)]
        )
    for count in range(1, _MOST_CHANGES + 1):
        for chosen in combinations(changes, count):
            yield from product(*chosen)


def _holds(supplier: Supplier, claim: Claim, trial: Suggestion) -> bool:
    def revise_table(table: PriceTable) -> PriceTable:
        rules = table.rules
        for setting in trial:
            rules = _apply(rules, setting)
        return table._replace(rules=rules)

    def revise(estate: Estate) -> Estate:
        return estate._replace(tables=tuple(map(revise_table, estate.tables)))

    try:
        return not verify(supplier, claim, revise)
    except LpgError:
        return False


def _apply(rules: Rules, setting: Setting) -> Rules:
    key, value = setting
    if isinstance(value, Rounding):
        return rules._replace(rounding=rules.rounding._replace(**{key: value}))
    if key == "tax":
        return rules._replace(tax_included=value == "included")
    if key == "pricing":
        return rules._replace(graduated=value == "graduated")
    rule = rules.adjustment
    return rules._replace(adjustment=rule and rule._replace(add_tax=value == "true"))
