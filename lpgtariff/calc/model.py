"""A supplier's tariff, as frozen values."""

from collections.abc import Mapping
from enum import IntEnum
from fractions import Fraction
from types import MappingProxyType
from typing import NamedTuple

from lpgtariff.calc.formula import Formula, Inputs
from lpgtariff.calc.months import Month
from lpgtariff.calc.numbers import ZERO
from lpgtariff.calc.rounding import FLOOR_SEN, FLOOR_YEN, NO_ROUNDING, Rounding
from lpgtariff.errors import Place
from lpgtariff.warning import LpgWarning

GENERAL_PLAN = "general"
MONTHLY = tuple(range(1, 13))
QUARTERLY = (1, 4, 7, 10)


class Roundings(NamedTuple):
    """How each step of the calculation is rounded."""

    average: Rounding = Rounding("half-up", Fraction(10))
    change: Rounding = Rounding("toward-zero", Fraction(100))
    adjustment: Rounding = FLOOR_SEN
    unit_price: Rounding = NO_ROUNDING
    block: Rounding = NO_ROUNDING
    net: Rounding = FLOOR_YEN
    total: Rounding = FLOOR_YEN
    price_with_tax: Rounding = NO_ROUNDING  # for the prices that are shown, never for a bill
    prorated_fee: Rounding = FLOOR_SEN


class IndexInput(NamedTuple):
    """One of the figures that a supplier enters each month."""

    label: str
    months: tuple[int, int] | None  # first and last, counted from the month's file
    carried_from: str = ""  # the input whose figure of the last period this one repeats


class Indexing(NamedTuple):
    """What the prices follow, and how often they move."""

    formula: Formula
    inputs: Mapping[str, IndexInput]
    schedule: tuple[int, ...]  # the months of the year in which prices move


class AdjustmentRule(NamedTuple):
    """How the average price of propane moves the unit price."""

    base_price: Fraction
    rate: Formula
    cap: Fraction | None
    add_tax: bool
    dead_band: Fraction
    rate_place: Place | None = None
    cap_share: Fraction | None = None  # of the base price, where the cap is written as one

    def as_written(self) -> dict[str, object]:
        """The value of each key, in a form that can be compared with another rule's."""
        return {
            "base_price": self.base_price,
            "rate": self.rate.text,
            "cap": self.cap_share or self.cap,
            "add_tax": self.add_tax,
            "dead_band": self.dead_band,
        }


class Rules(NamedTuple):
    """A supplier's rules, after any overrides by a table."""

    tax_included: bool
    graduated: bool = False
    tax_rate: Fraction | None = None
    price_per: Fraction = Fraction(1)
    rounding: Roundings = Roundings()
    indexing: Indexing | None = None
    adjustment: AdjustmentRule | None = None
    late_surcharge: Fraction | None = None
    proration: str = "standard"  # or moves, or none
    subsidy_covers_equipment_fee: bool = True

    def without_gas(self) -> "Rules":
        """The rules that a bill with no gas keeps. Any other takes its default."""
        return Rules(
            tax_included=self.tax_included,
            tax_rate=self.tax_rate,
            rounding=self.rounding,  # the tax in the extras is rounded as the total is
            # These change no amount of such a bill, but its JSON states them.
            graduated=self.graduated,
            price_per=self.price_per,
            late_surcharge=self.late_surcharge,
        )

    def prorates(self, *, moved: bool) -> bool:
        """Whether a part month is prorated. `moved` is for an opening or a closing."""
        return self.proration == "standard" or (self.proration == "moves" and moved)

    @property
    def schedule(self) -> tuple[int, ...]:
        return self.indexing.schedule if self.indexing else MONTHLY

    @property
    def input_names(self) -> list[str]:
        """The index values that this tariff needs each month."""
        names = self.indexing.formula.names if self.indexing else []
        if self.adjustment:
            names += self.adjustment.rate.names
        return list(dict.fromkeys(names))

    def price_month(self, month: Month) -> Month:
        """The month whose file holds the prices for `month`."""
        while month.number not in self.schedule:
            month = month.shift(-1)
        return month

    def last_price_month(self, month: Month) -> Month:
        """The month whose file holds the prices of the period before that of `month`."""
        return self.price_month(self.price_month(month).shift(-1))

    def price_period(self, month: Month) -> list[Month]:
        """The months that share their prices with `month`."""
        months = [self.price_month(month)]
        while (following := months[-1].shift(1)).number not in self.schedule:
            months.append(following)
        return months


class Tier(NamedTuple):
    """One row of a price table (料金区分)."""

    name: str
    up_to: Fraction | None
    base_fee: Fraction
    standard_price: Fraction | None


class PriceTable(NamedTuple):
    """The prices of one plan, from one month until they are revised."""

    plan: str
    label: str
    start: Month
    until: Month | None
    season: frozenset[int] | None
    tiers: tuple[Tier, ...]
    equipment_fee: Fraction
    rules: Rules
    place: Place
    private: bool = False
    reason: str = ""  # for the revision that brings it in
    # As it was written
    start_is_a_day: bool = False
    own_keys: frozenset[str] = frozenset()  # with those inside its rounding and adjustment

    @property
    def limits(self) -> list[Fraction | None]:
        return [tier.up_to for tier in self.tiers]

    @property
    def standard_prices(self) -> list[Fraction | None]:
        return [tier.standard_price for tier in self.tiers]

    @property
    def first_month(self) -> Month:
        """The month in which it first applies, which is its start unless that is out of season."""
        return next(filter(self.in_season, map(self.start.shift, range(12))), self.start)

    def in_season(self, month: Month) -> bool:
        return self.season is None or month.number in self.season


class Estate(NamedTuple):
    """A housing estate, or a retailer's price list, with all of its tables."""

    id: str
    name: str
    aliases: tuple[str, ...]
    tables: tuple[PriceTable, ...]

    @property
    def plans(self) -> list[str]:
        """Plan ids, the general plan first."""
        plans = dict.fromkeys(table.plan for table in self.tables)
        return sorted(plans, key=lambda plan: plan != GENERAL_PLAN)

    @property
    def default_plan(self) -> str:
        return self.plans[0] if len(self.plans) == 1 else GENERAL_PLAN

    def plan_label(self, plan: str) -> str:
        labels = [table.label for table in self.tables if table.plan == plan and table.label]
        return labels[-1] if labels else ""

    def table_before(self, table: PriceTable) -> PriceTable | None:
        """The table that this one replaces."""
        return self.table_in_force(table.plan, table.start.shift(-1))

    def table_in_force(self, plan: str, month: Month) -> PriceTable | None:
        started = [table for table in self.tables if table.plan == plan and table.start <= month]
        latest = max(started, key=lambda table: table.start, default=None)
        if latest and latest.until and latest.until < month:
            return None
        return latest


class DiscountKind(IntEnum):
    """In the order in which they come off."""

    NAMED = 1
    TYPED = 2
    CARRIED = 3
    MONTH = 4


class Discount(NamedTuple):
    """An amount to take off a bill: so many yen, so much for each m3, or a formula."""

    kind: DiscountKind
    label: str
    amount: Fraction | Formula
    per_m3: Fraction = ZERO
    carries: bool = True  # whether an unused rest is kept for next month
    message: str = ""  # for the slips that get it
    estates: frozenset[str] = frozenset()  # the ids of those that get it, if not all do

    @property
    def is_fixed(self) -> bool:
        """Whether every bill is offered the same amount."""
        return not (self.per_m3 or (isinstance(self.amount, Formula) and self.amount.names))


class StatedPrices(NamedTuple):
    """The unit prices that a month's file gives for one table."""

    unit_prices: tuple[Fraction, ...]
    place: Place


class Published(NamedTuple):
    """Figures that the supplier printed, by their JSON keys."""

    estate: str
    plan: str | None
    usage: Fraction | None
    tier: str | None
    figures: Mapping[str, Fraction]
    place: Place


class MonthFile(NamedTuple):
    """What a supplier has on file for one reading month."""

    place: Place
    index_values: Inputs = MappingProxyType({})
    adjustment: Fraction | None = None
    adjustment_change: Fraction | None = None
    stated: Mapping[str, Mapping[str, StatedPrices]] = MappingProxyType({})  # by estate, plan
    discount: Discount | None = None
    message: str = ""
    published: tuple[Published, ...] = ()
    key_places: Mapping[str, Place] = MappingProxyType({})

    @property
    def states_adjustment(self) -> bool:
        return self.adjustment is not None or self.adjustment_change is not None

    @property
    def adjustment_step(self) -> Fraction | None:
        """The announced change, unless the whole amount is stated too."""
        return self.adjustment_change if self.adjustment is None else None

    @property
    def adjustment_key(self) -> str:
        """The key that states the adjustment."""
        return "adjustment_change" if self.adjustment is None else "adjustment"

    @property
    def states_prices(self) -> bool:
        return self.states_adjustment or bool(self.stated)

    def stated_for(self, estate: str, plan: str) -> StatedPrices | None:
        return self.stated.get(estate, {}).get(plan)

    def discount_for(self, estate: str) -> Discount | None:
        """The month's discount, unless it is only for other estates."""
        only_for = self.discount.estates if self.discount else ()
        return None if only_for and estate not in only_for else self.discount

    def place_of(self, key: str) -> Place:
        return self.key_places.get(key, self.place)


class Extra(NamedTuple):
    """A charge for something other than gas."""

    label: str
    amount: Fraction
    tax_included: bool
    tax_rate: Fraction | None = None  # None for the gas's


class Payment(NamedTuple):
    """One way to pay, as a slip describes it."""

    text: str
    due_label: str = ""  # in place of "Due date"


class Issuer(NamedTuple):
    """What a supplier's slips and notices say of it."""

    address: str
    phone: str
    registration_number: str
    place: Place
    payment: str = ""
    window: tuple[int, int] = (20, 15)  # the address's corner, in mm from the left and the top
    window_width: int = 60
    payments: Mapping[str, Payment] = MappingProxyType({})


class Supplier(NamedTuple):
    """A supplier's whole tariff."""

    id: str
    name: str
    rules: Rules
    extras: Mapping[str, Extra]
    discounts: Mapping[str, Discount]
    issuer: Issuer
    estates: Mapping[str, Estate]
    months: Mapping[Month, MonthFile]
    # Files that are passed over: those meant for a month, and those meant for all months
    misnamed_months: Mapping[Month, LpgWarning] = MappingProxyType({})
    unread_files: tuple[LpgWarning, ...] = ()

    def with_month(self, month: Month, file: MonthFile) -> "Supplier":
        months = {**self.months, month: file}
        return self._replace(months={key: months[key] for key in sorted(months)})
