"""One table's unit prices in one month (調整単位料金)."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import NamedTuple

from lpgtariff.calc import faults
from lpgtariff.calc.adjustment import Adjustment, compute_adjustment, missing_inputs
from lpgtariff.calc.carried import with_carried_inputs
from lpgtariff.calc.formula import Inputs
from lpgtariff.calc.model import (
    GENERAL_PLAN,
    Discount,
    Estate,
    Issuer,
    MonthFile,
    PriceTable,
    Rules,
    Supplier,
    Tier,
)
from lpgtariff.calc.months import Month
from lpgtariff.calc.numbers import ZERO
from lpgtariff.calc.rounding import Step, Steps, signed_sum
from lpgtariff.calc.schedule import (
    find_table,
    has_fixed_prices,
    month_not_on_file,
    moves_in,
)
from lpgtariff.calc.tax import statutory_rate
from lpgtariff.errors import FileError, LpgError, Place, Problem

_NO_FILE = MonthFile(Place(""))


class Trial(NamedTuple):
    """Figures that the user tries in place of those in a month's file.

    If both are given, `adjustment` is used and not the one that `index_values` give.
    """

    index_values: Inputs | None = None
    adjustment: Fraction | None = None

    @property
    def is_empty(self) -> bool:
        return self.index_values is None and self.adjustment is None


@dataclass(frozen=True, eq=False)
class Prices:
    """All that a bill needs from the tariff: the prices of one estate and plan in one month."""

    supplier: Supplier
    estate: Estate
    table: PriceTable
    plan_asked: str  # differs from the table's plan out of season
    month: Month
    tax_rate: Fraction
    adjustment: Adjustment
    unit_price_steps: tuple[Step, ...]  # one for each tier
    stated: bool  # the month's file gives the unit prices themselves
    discount: Discount | None
    trial: Trial | None = None
    on_file: Adjustment | None = None  # in a trial, the adjustment that the files give, if any

    @property
    def rules(self) -> Rules:
        return self.table.rules

    @property
    def unit_prices(self) -> list[Fraction]:
        return [step.value for step in self.unit_price_steps]

    def with_tax(self, amount: Fraction) -> Fraction:
        """The price including tax, for display only. Bills are not worked out from it."""
        if self.rules.tax_included:
            return amount
        return self.rules.rounding.price_with_tax.apply(amount * (1 + self.tax_rate))

    @property
    def are_adjusted(self) -> bool:
        """Whether the prices follow the market, and are not fixed."""
        return self.stated or self.adjustment.amount is not None

    @property
    def adjustment_in_prices(self) -> Fraction | None:
        """The adjustment's amount, or None if it is unknown or stated unit prices contradict it."""
        return None if any(self.contradicted_prices()) else self.adjustment.amount

    def contradicted_prices(self) -> Iterator[tuple[Fraction, Fraction]]:
        """Yield (stated, computed) for each unit price that is not its standard plus adjustment."""
        if not self.stated or self.adjustment.amount is None:
            return
        for tier, price in zip(self.table.tiers, self.unit_prices, strict=True):
            if tier.standard_price is not None:
                exact = tier.standard_price + self.adjustment.amount
                if (adjusted := self.rules.rounding.unit_price.apply(exact)) != price:
                    yield price, adjusted

    @property
    def has_no_tariff(self) -> bool:
        """Whether the prices were typed by the user, and so come from no tariff file."""
        return not self.supplier.id

    @property
    def message(self) -> str:
        return self.supplier.months.get(self.month, _NO_FILE).message

    @property
    def file(self) -> MonthFile | None:
        """The month file that these prices belong to (the first of their period), or None."""
        return self.supplier.months.get(self.rules.price_month(self.month))

    @property
    def out_of_season(self) -> bool:
        return self.plan_asked != self.table.plan

    def in_month(self, month: Month, excused: type[LpgError] = LpgError) -> "Prices | None":
        """The prices of the same estate and plan in another month.

        None if finding them raises `excused`, or if that month's table is private and this is not.
        """
        try:
            other = month_prices(self.supplier, self.estate, self.plan_asked, month)
        except excused:
            return None
        return None if other.table.private and not self.table.private else other

    def last_month(self) -> "Prices | None":
        """The previous month's prices, or None if it has none. A broken file still raises."""
        return self.in_month(self.month.shift(-1), faults.NoPrice)

    def last_period(self, excused: type[LpgError] = faults.NoPrice) -> "Prices | None":
        """The prices of the month before this price period began, or None if it has none."""
        return self.in_month(self.rules.price_month(self.month).shift(-1), excused)


def month_prices(
    supplier: Supplier, estate: Estate, plan: str, month: Month, index_values: Inputs | None = None
) -> Prices:
    """The plan's prices in the month: from the files, or from `index_values` if given."""
    # A missing month is the likelier mistake, so it is reported before a missing table.
    if index_values is None and estate.table_in_force(plan, month) is None:
        rules = supplier.rules
        if rules.price_month(month) not in supplier.months and not has_fixed_prices(
            supplier, rules
        ):
            raise month_not_on_file(supplier, rules, month)
    table = find_table(estate, plan, month)
    return replace(table_prices(supplier, estate, table, month, index_values), plan_asked=plan)


def trial_prices(
    supplier: Supplier, estate: Estate, plan: str, month: Month, trial: Trial
) -> Prices:
    """The plan's prices worked out from the trial's figures, or from the files if it is empty."""
    if trial.is_empty:
        return month_prices(supplier, estate, plan, month)
    prices = table_prices(supplier, estate, find_table(estate, plan, month), month, *trial)
    return as_trial(replace(prices, plan_asked=plan), trial, supplier)


def as_trial(prices: Prices, trial: Trial, on_file: Supplier) -> Prices:
    """A copy of `prices` marked as a trial, with `on_file`'s adjustment kept for comparison."""
    filed = replace(prices, supplier=on_file).in_month(prices.month)
    return replace(prices, trial=trial, on_file=filed.adjustment if filed else None)


def standard_prices(supplier: Supplier, estate: Estate, table: PriceTable, month: Month) -> Prices:
    """The table's prices before any adjustment."""
    unadjusted = table._replace(rules=table.rules._replace(indexing=None, adjustment=None))
    prices = table_prices(supplier._replace(months={}), estate, unadjusted, month)
    return replace(prices, supplier=supplier, table=table)


def table_prices(
    supplier: Supplier,
    estate: Estate,
    table: PriceTable,
    month: Month,
    index_values: Inputs | None = None,
    amount: Fraction | None = None,
) -> Prices:
    """One table's prices in the month.

    They come from the adjustment `amount` if it is given, or else from `index_values` if they are
    given, or else from the supplier's files.
    """
    rules = table.rules
    tax_rate = _tax_rate(rules, month)
    stated = None
    if index_values:
        index_values = with_carried_inputs(supplier, rules, month, index_values)
    if amount is not None:
        adjustment = compute_adjustment(rules, index_values or {}, tax_rate).as_stated(amount)
    elif index_values is not None:
        _require_inputs(supplier, rules, index_values)
        adjustment = compute_adjustment(rules, index_values, tax_rate)
    else:
        file = _with_whole_index(
            supplier, rules, month, _price_file(supplier, estate, table, month)
        )
        stated = _stated_prices(file, estate, table, month)
        adjustment = _adjustment_on_file(file, rules, tax_rate)
        if file.adjustment_step is not None:
            last = last_adjustment(supplier, estate, table, month)
            adjustment = adjustment.as_moved(last, file.adjustment_step)
        if stated is None and adjustment.amount is None and not has_fixed_prices(supplier, rules):
            raise _unpriced(supplier, estate, table, month, file)

    steps = Steps()
    if stated is None:
        _adjust_tiers(steps, estate, table, month, adjustment.amount)
    else:
        for tier, price in zip(table.tiers, stated, strict=True):
            steps.take("unit_price", price, subject=tier.name)
    return Prices(
        supplier=supplier,
        estate=estate,
        table=table,
        plan_asked=table.plan,
        month=month,
        tax_rate=tax_rate,
        adjustment=adjustment,
        unit_price_steps=tuple(steps),
        stated=stated is not None,
        discount=supplier.months.get(month, _NO_FILE).discount_for(estate.id),
    )


def nameless_supplier(*, tax_included: bool) -> Supplier:
    """A supplier with the default rules, for bills that have no tariff."""
    return Supplier("", "", Rules(tax_included), {}, {}, Issuer("", "", "", _NO_FILE.place), {}, {})


def prices_of_nothing(
    supplier: Supplier, estate: Estate | None, month: Month, tier: str = ""
) -> Prices:
    """Prices whose fees are all 0, for a bill that has no gas or uses only prices typed for it."""
    rules = supplier.rules.without_gas()
    tiers = (Tier(tier, None, ZERO, ZERO),)
    table = PriceTable(GENERAL_PLAN, "", month, None, None, tiers, ZERO, rules, _NO_FILE.place)
    estate = (estate or Estate("", "", (), ()))._replace(tables=(table,))
    return table_prices(supplier._replace(estates={}, months={}), estate, table, month)


def _tax_rate(rules: Rules, month: Month) -> Fraction:
    return statutory_rate(month) if rules.tax_rate is None else rules.tax_rate


def _adjust_tiers(
    steps: Steps, estate: Estate, table: PriceTable, month: Month, amount: Fraction | None
) -> None:
    for tier in table.tiers:
        standard = tier.standard_price
        if standard is None:
            raise _no_stated_prices(estate, table, month)
        if amount is None:
            steps.take("unit_price", standard, subject=tier.name)
            continue
        price = steps.take(
            "unit_price",
            standard + amount,
            *signed_sum([standard, amount]),
            rounding=table.rules.rounding.unit_price,
            subject=tier.name,
        )
        if price < 0:
            raise faults.NegativeUnitPrice(estate, month)


def _with_whole_index(supplier: Supplier, rules: Rules, month: Month, file: MonthFile) -> MonthFile:
    return file._replace(
        index_values=with_carried_inputs(supplier, rules, month, file.index_values)
    )


def _adjustment_on_file(file: MonthFile, rules: Rules, tax_rate: Fraction) -> Adjustment:
    try:
        adjustment = compute_adjustment(rules, file.index_values, tax_rate)
    except LpgError as error:
        raise FileError(Problem(file.place_of("index"), str(error))) from None
    return adjustment if file.adjustment is None else adjustment.as_stated(file.adjustment)


def last_adjustment(
    supplier: Supplier, estate: Estate, table: PriceTable, month: Month
) -> Fraction:
    """The adjustment of the price period before that of `month`.

    If that period gives only an `adjustment_change`, this goes back to the latest period whose
    whole adjustment is known, and adds each change since.
    """
    moved = ZERO
    while True:
        start = table.rules.price_month(month)
        month = start.shift(-1)
        later, table = table, estate.table_in_force(table.plan, month) or table
        last_start = table.rules.price_month(month)
        file = supplier.months.get(last_start, _NO_FILE)
        place = supplier.months[start].place_of("adjustment_change")
        rules = later.rules.adjustment, table.rules.adjustment
        if len({rule.base_price for rule in rules if rule}) > 1:
            raise faults.ChangeAcrossRebasing(later.start).at(place)
        if file.adjustment_step is not None:
            moved += file.adjustment_step
            continue
        file = _with_whole_index(supplier, table.rules, month, file)
        amount = _adjustment_on_file(file, table.rules, _tax_rate(table.rules, month)).amount
        if amount is None:
            raise faults.NoAdjustmentToChange(last_start).at(place)
        return amount + moved


def _price_file(supplier: Supplier, estate: Estate, table: PriceTable, month: Month) -> MonthFile:
    """The file that holds the month's prices: that of the first month of its price period.

    Raises if `month` is later in the period and its own file gives different prices.
    """
    start = table.rules.price_month(month)
    file = supplier.months.get(start, _NO_FILE)
    if start == month:
        return file
    own = supplier.months.get(month, _NO_FILE)
    stated, held = (each.stated_for(estate.id, table.plan) for each in (own, file))
    differing = {
        "unit_prices": stated and (not held or stated.unit_prices != held.unit_prices),
        "adjustment": own.adjustment not in (None, file.adjustment),
        "adjustment_change": own.adjustment_change not in (None, 0, file.adjustment_change),
        "index": own.index_values and own.index_values != file.index_values,
    }
    for key, differs in differing.items():
        if differs and (key == "unit_prices" or not moves_in(supplier, month)):
            raise faults.PricesInMidPeriod(table.rules, month).at(own.place_of(key))
    return file


def _stated_prices(
    file: MonthFile, estate: Estate, table: PriceTable, month: Month
) -> tuple[Fraction, ...] | None:
    if error := next(unknown_stated_plans(file, estate), None):
        raise error
    stated = file.stated_for(estate.id, table.plan)
    if stated is None:
        return None
    priced_table = estate.table_in_force(table.plan, table.rules.price_month(month))
    if priced_table and priced_table.start != table.start and priced_table.limits != table.limits:
        raise faults.PricesOfReplacedTable(table.start).at(stated.place)
    if len(stated.unit_prices) != len(table.tiers):
        raise faults.WrongPriceCount(len(table.tiers), len(stated.unit_prices)).at(stated.place)
    return stated.unit_prices


def _require_inputs(supplier: Supplier, rules: Rules, index_values: Inputs) -> None:
    if rules.adjustment is None:
        raise faults.NoFormula(supplier)
    if missing := missing_inputs(rules, index_values):
        raise faults.InputsNotGiven(supplier, rules, missing)


def _unpriced(
    supplier: Supplier, estate: Estate, table: PriceTable, month: Month, file: MonthFile
) -> LpgError:
    rules = table.rules
    if rules.adjustment and file.index_values:
        missing = missing_inputs(rules, file.index_values)
        return faults.InputsNotOnFile(rules, missing).at(file.place_of("index"))
    if file.stated:
        return _no_stated_prices(estate, table, month)
    return month_not_on_file(supplier, rules, month)


def _no_stated_prices(estate: Estate, table: PriceTable, month: Month) -> faults.NoPrice:
    start = table.rules.price_month(month)
    return faults.NoStatedPrices(estate, table.plan, month, start, len(table.tiers))


def unknown_stated_plans(file: MonthFile, estate: Estate) -> Iterator[FileError]:
    for plan, stated in file.stated.get(estate.id, {}).items():
        if plan not in estate.plans:
            yield faults.UnknownPlan(estate, plan).at(stated.place)
