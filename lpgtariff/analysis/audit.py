"""Finding why a billed amount is wrong, by pricing the bill again with each known mistake."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache
from itertools import product
from types import MappingProxyType
from typing import Any, NamedTuple

from lpgtariff.calc.bill import Bill, Terms, price_bill
from lpgtariff.calc.model import GENERAL_PLAN, Extra, Tier
from lpgtariff.calc.numbers import TENTH, ZERO
from lpgtariff.calc.period import Period
from lpgtariff.calc.prices import Prices, month_prices, table_prices
from lpgtariff.calc.rounding import FLOOR_SEN, NO_ROUNDING, Rounding
from lpgtariff.calc.tax import RATE_CHANGES
from lpgtariff.errors import LpgError
from lpgtariff.i18n import N_

_TO_THE_YEN = [Rounding(mode, Fraction(1)) for mode in ("floor", "half-up", "ceiling")]


class Case(NamedTuple):
    """One bill to audit: the arguments of `price_bill`, plus its days and its old meter's usage.

    The `with_` methods return changed copies, with which a mistake is simulated.
    """

    prices: Prices
    usage: Fraction
    terms: Terms
    days: int | None = None
    old_usage: Fraction = ZERO  # the part of the usage that an exchanged meter measured

    def bill(self) -> Bill:
        return price_bill(self.prices, self.usage, self.terms, explained=False)

    def with_terms(self, **changes: Any) -> "Case":
        return self._replace(terms=self.terms._replace(**changes))

    def priced(self, prices: Prices) -> "Case":
        return self._replace(prices=prices)

    def with_table(self, **changes: Any) -> "Case":
        return self.priced(replace(self.prices, table=self.prices.table._replace(**changes)))

    def with_rules(self, **changes: Any) -> "Case":
        return self.with_table(rules=self.prices.rules._replace(**changes))

    def with_rounding(self, **changes: Rounding) -> "Case":
        return self.with_rules(rounding=self.prices.rules.rounding._replace(**changes))

    def with_tax_rate(self, rate: Fraction) -> "Case":
        return self.priced(replace(self.prices, tax_rate=rate)).with_rules(tax_rate=rate)

    def with_unit_prices(self, unit_prices: Iterable[Fraction]) -> "Case":
        step = self.prices.unit_price_steps[0]
        steps = tuple(step._replace(value=price) for price in unit_prices)
        return self.priced(replace(self.prices, unit_price_steps=steps))

    def with_one_tier(self, base_fee: Fraction, unit_price: Fraction) -> "Case":
        tiers = (Tier("", None, base_fee, None),)
        return self.with_table(tiers=tiers).with_unit_prices([unit_price])

    def with_flat_charge(self, amount: int) -> "Case":
        """A copy of the case that charges `amount` in place of all its fees and discounts."""
        flat = self.priced(replace(self.prices, discount=None))
        own_prices = {"base_fee": Fraction(amount), "unit_price": ZERO, "equipment_fee": ZERO}
        return flat.with_terms(part_month_days=None, discounts=(), **own_prices)

    def readjusted(self) -> "Case":
        """A copy of the case whose unit prices are recalculated under its changed rules."""
        old = self.prices
        return self.priced(
            table_prices(old.supplier, old.estate, old.table, old.month, *(old.trial or ()))
        )


class Verdict(NamedTuple):
    """An audit's result: the correct bill, the amount billed, and the mistakes that explain it."""

    bill: Bill
    billed: int
    causes: list[str]
    # For a bill with no tariff, the fewest changes of rounding that would give the billed amount
    roundings: Mapping[str, Rounding] = MappingProxyType({})

    @property
    def difference(self) -> int:
        """The amount billed less the correct amount due. It is positive for an overcharge."""
        return self.billed - self.bill.amount_due


def _neighbours(prices: Prices, direction: int) -> Iterator[Prices]:
    """Yield the prices of the month before (`direction` -1) or after (+1), if they are on file.

    If prices hold for several months, as for a quarter, yield the adjacent period's prices too.
    """
    period = prices.rules.price_period(prices.month)
    for month in dict.fromkeys([prices.month, period[0 if direction < 0 else -1]]):
        if other := prices.in_month(month.shift(direction)):
            yield other


def _other_month(case: Case, direction: int) -> Iterator[Case]:
    for other in _neighbours(case.prices, direction):
        yield case.priced(other)
        own = case.prices
        yield case.priced(replace(other, discount=own.discount, tax_rate=own.tax_rate))


def _no_adjustment(case: Case) -> Iterator[Case]:
    standard = case.prices.table.standard_prices
    if None not in standard:
        yield case.with_unit_prices(price or ZERO for price in standard)


def _stacked_adjustment(case: Case) -> Iterator[Case]:
    amount = case.prices.adjustment.amount
    for previous in _neighbours(case.prices, -1):
        if amount is not None and len(previous.unit_prices) == len(case.prices.unit_prices):
            rounding = case.prices.rules.rounding.unit_price
            yield case.with_unit_prices(
                rounding.apply(old + amount) for old in previous.unit_prices
            )


def _adjustment_rounding(case: Case) -> Iterator[Case]:
    rounding = case.prices.rules.rounding.adjustment
    if rounding != NO_ROUNDING and (case.prices.adjustment.amount or 0) < 0:
        yield case.with_rounding(adjustment=rounding._replace(mode="toward-zero")).readjusted()


def _other_tier(case: Case) -> Iterator[Case]:
    for tier, unit_price in zip(case.prices.table.tiers, case.prices.unit_prices, strict=True):
        yield case.with_one_tier(tier.base_fee, unit_price)


def _other_plan(case: Case) -> Iterator[Case]:
    own = case.prices
    for plan in own.estate.plans:
        if table := own.estate.table_in_force(plan, own.month):  # in season or not
            with suppress(LpgError):
                yield case.priced(table_prices(own.supplier, own.estate, table, own.month))


def _other_estate(case: Case) -> Iterator[Case]:
    own = case.prices
    for estate in own.supplier.estates.values():
        plan = own.plan_asked if own.plan_asked in estate.plans else GENERAL_PLAN
        with suppress(LpgError):
            yield case.priced(month_prices(own.supplier, estate, plan, own.month))


def _rounding(case: Case) -> Iterator[Case]:
    rounding = case.prices.rules.rounding
    for net, total in product([NO_ROUNDING, *_TO_THE_YEN], {rounding.total, *_TO_THE_YEN}):
        yield case.with_rounding(net=net, total=total)
    for block in [NO_ROUNDING, *_TO_THE_YEN]:
        yield case.with_rounding(block=block)
    for prorated_fee in (
        [NO_ROUNDING, FLOOR_SEN, *_TO_THE_YEN] if case.terms.part_month_days else ()
    ):
        yield case.with_rounding(prorated_fee=prorated_fee)


def _tax_rate(case: Case) -> Iterator[Case]:
    own = right_bill(case).tax_rate
    for rate in RATE_CHANGES.values():
        yield case.with_tax_rate(rate)
        yield case.with_tax_rate(rate).readjusted()
        if case.prices.rules.tax_included:
            # Taking one rate out of the prices and putting another on
            untaxed = case.with_rules(tax_included=False).with_rounding(net=NO_ROUNDING)
            yield untaxed.with_tax_rate((1 + rate) / (1 + own) - 1)


def _tax_twice(case: Case) -> Iterator[Case]:
    bill, prices = right_bill(case), case.prices
    taxed_again = case.with_rules(tax_included=False)

    # Tax added again to the finished total
    yield taxed_again.with_flat_charge(bill.total)

    # Tax added to prices that already include it
    tiers = tuple(t._replace(base_fee=prices.with_tax(t.base_fee)) for t in prices.table.tiers)
    gross = taxed_again.with_unit_prices(map(prices.with_tax, prices.unit_prices))
    gross = gross.with_table(tiers=tiers, equipment_fee=prices.with_tax(prices.table.equipment_fee))
    own = {name: getattr(case.terms, name) for name in ("unit_price", "base_fee", "equipment_fee")}
    gross = gross.with_terms(**{name: fee and prices.with_tax(fee) for name, fee in own.items()})
    yield gross
    yield gross.with_rounding(net=NO_ROUNDING)


def _no_proration(case: Case) -> Iterator[Case]:
    yield case.with_terms(part_month_days=None)


def _prorated_as_new(case: Case) -> Iterator[Case]:
    if case.days is not None:
        for days in (case.days, case.days + 1):  # an opening counts its first day too
            part_month_days = Period(days, opening=True).part_month_days
            yield case.with_terms(part_month_days=part_month_days, moved=True)


def _old_meter(case: Case) -> Iterator[Case]:
    yield case._replace(usage=case.usage - case.old_usage)


def _late_price(case: Case) -> Iterator[Case]:
    if late := right_bill(case).late:
        yield case.with_flat_charge(late.total).with_rules(tax_included=True)


def _usage(case: Case) -> Iterator[Case]:
    yield case._replace(usage=case.usage + TENTH)
    yield case._replace(usage=max(case.usage - TENTH, ZERO))


def _price_per_tenth(case: Case) -> Iterator[Case]:
    if case.prices.has_no_tariff:
        yield case.with_rules(price_per=TENTH)


def _discount_after_tax(case: Case) -> Iterator[Case]:
    if case.prices.has_no_tariff:
        taken = Extra("", -right_bill(case).discount, tax_included=True)
        additions = case.terms.additions
        extras = (*additions.extras, taken)
        yield case.with_terms(discounts=(), additions=additions._replace(extras=extras))


class Mistake(NamedTuple):
    """A known way to get a bill wrong, with a function that applies it to a correct case."""

    description: str
    variations: Callable[[Case], Iterable[Case]]


MISTAKES = {
    "previous-month": Mistake(N_("last month's prices"), lambda case: _other_month(case, -1)),
    "next-month": Mistake(N_("next month's prices"), lambda case: _other_month(case, +1)),
    "no-adjustment": Mistake(N_("standard prices, without the adjustment"), _no_adjustment),
    "stacked-adjustment": Mistake(
        N_("the adjustment added to last month's adjusted price"), _stacked_adjustment
    ),
    "adjustment-rounding": Mistake(
        N_("a negative adjustment cut toward zero"), _adjustment_rounding
    ),
    "other-tier": Mistake(N_("another tier's prices"), _other_tier),
    "other-plan": Mistake(N_("another plan's prices"), _other_plan),
    "other-estate": Mistake(N_("another estate's prices"), _other_estate),
    "rounding": Mistake(N_("rounded in another way"), _rounding),
    "tax-rate": Mistake(N_("another tax rate"), _tax_rate),
    "tax-twice": Mistake(N_("tax added twice"), _tax_twice),
    "no-proration": Mistake(N_("a part month billed as a whole one"), _no_proration),
    "usage": Mistake(N_("usage off by 0.1 m3"), _usage),
    "prorated-as-new": Mistake(N_("a regular period prorated as an opening"), _prorated_as_new),
    "old-meter": Mistake(N_("the old meter's usage left out"), _old_meter),
    "late-price": Mistake(N_("the late price (遅収料金)"), _late_price),
    "price-per-tenth": Mistake(N_("the unit price is for 0.1 m3"), _price_per_tenth),
    "discount-after-tax": Mistake(N_("the discount comes off after tax"), _discount_after_tax),
}


def audit_bill(case: Case, billed: int) -> Verdict:
    bill = right_bill(case)
    if billed == bill.amount_due:
        return Verdict(bill, billed, [])
    causes = [code for code, dues in _replay(case).items() if billed in dues]
    if "rounding" in causes and case.prices.has_no_tariff:
        return Verdict(bill, billed, causes, _roundings_that_give(case, billed))
    return Verdict(bill, billed, causes)


def _roundings_that_give(case: Case, billed: int) -> dict[str, Rounding]:
    own = case.prices.rules.rounding._asdict().items()
    fitting = (each for each in _rounding(case) if each.bill().amount_due == billed)
    changes = (dict(each.prices.rules.rounding._asdict().items() - own) for each in fitting)
    # Prefer the fewest changes, and then the commonest modes of rounding.
    return min(changes, key=lambda each: (len(each), sorted(map(_oddness, each.values()))))


def _oddness(rounding: Rounding) -> int:
    """A rank for how unusual a rounding's mode is, from 0 for none to 3 for rounding up."""
    return ["none", "floor", "half-up", "ceiling"].index(rounding.mode)


@lru_cache(maxsize=8192)
def right_bill(case: Case) -> Bill:
    return case.bill()


@lru_cache(maxsize=4096)
def _replay(case: Case) -> dict[str, set[int]]:
    """For each code in `MISTAKES`, the amounts due that the mistake could give for this case."""
    dues: dict[str, set[int]] = {code: set() for code in MISTAKES}
    for code, mistake in MISTAKES.items():
        for variation in mistake.variations(case):
            with suppress(LpgError):  # a discount's formula may fail under a mistake
                dues[code].add(variation.bill().amount_due)
    return dues
