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
    """A market figure that the supplier enters each month, such as propane's import price."""

    label: str
    months: tuple[int, int] | None  # the first and last that it covers, as offsets like (-5, -3)
    carried_from: str = ""  # the input whose value in the last period this input repeats


class Indexing(NamedTuple):
    """The formula and inputs for the average price of propane, and the months of price changes."""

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
    cap_share: Fraction | None = None  # the cap as a share of the base price, if written so

    def as_written(self) -> dict[str, object]:
        """The rule's settings by their keys in the tariff file, for comparing two rules."""
        return {
            "base_price": self.base_price,
            "rate": self.rate.text,
            "cap": self.cap_share or self.cap,
            "add_tax": self.add_tax,
            "dead_band": self.dead_band,
        }


class Rules(NamedTuple):
    """A supplier's rules for tax, rounding, adjustment and proration, after a table's overrides."""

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
        """A copy with only the rules that a bill with no gas needs, and defaults for the rest."""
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
        """Whether a part month is billed by the day. `moved` means the supply opened or closed."""
        return self.proration == "standard" or (self.proration == "moves" and moved)

    @property
    def schedule(self) -> tuple[int, ...]:
        return self.indexing.schedule if self.indexing else MONTHLY

    @property
    def input_names(self) -> list[str]:
        """The names of the index values that this tariff needs each month."""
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
        """The first month of the previous price period: with quarterly prices, January for May."""
        return self.price_month(self.price_month(month).shift(-1))

    def price_period(self, month: Month) -> list[Month]:
        """The months that share their prices with `month`, itself included, in order."""
        months = [self.price_month(month)]
        while (following := months[-1].shift(1)).number not in self.schedule:
            months.append(following)
        return months


class Tier(NamedTuple):
    """One row of a price table (料金区分): the prices for a usage of up to `up_to` m3."""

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
    reason: str = ""  # why the prices were revised to this table
    # How the table was written in its file, for warnings
    start_is_a_day: bool = False
    own_keys: frozenset[str] = frozenset()  # includes keys under rounding and adjustment

    @property
    def limits(self) -> list[Fraction | None]:
        return [tier.up_to for tier in self.tiers]

    @property
    def standard_prices(self) -> list[Fraction | None]:
        return [tier.standard_price for tier in self.tiers]

    @property
    def first_month(self) -> Month:
        """The first month in which the table applies: `start`, or the next month in its season."""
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
        """The same plan's table that `table` replaces, or None if it replaces none."""
        return self.table_in_force(table.plan, table.start.shift(-1))

    def table_in_force(self, plan: str, month: Month) -> PriceTable | None:
        started = [table for table in self.tables if table.plan == plan and table.start <= month]
        latest = max(started, key=lambda table: table.start, default=None)
        if latest and latest.until and latest.until < month:
            return None
        return latest


class DiscountKind(IntEnum):
    """Where a discount comes from. Discounts come off a bill in this order.

    NAMED is defined in the tariff, and TYPED is an amount entered for one bill. CARRIED is left
    over from last month, and MONTH is in the month's file, as a government subsidy is.
    """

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
    carries: bool = True  # whether an unused part is kept for next month
    message: str = ""  # printed on the slips that get the discount
    estates: frozenset[str] = frozenset()  # the ids of the estates that get it; empty for all

    @property
    def is_fixed(self) -> bool:
        """Whether the amount is the same for every bill, whatever its usage and fees."""
        return not (self.per_m3 or (isinstance(self.amount, Formula) and self.amount.names))


class StatedPrices(NamedTuple):
    """The unit prices that a month's file gives for one table."""

    unit_prices: tuple[Fraction, ...]
    place: Place


class Published(NamedTuple):
    """Figures that the supplier published, by their JSON keys, to check the calculation against."""

    estate: str
    plan: str | None
    usage: Fraction | None
    tier: str | None
    figures: Mapping[str, Fraction]
    place: Place


class MonthFile(NamedTuple):
    """The contents of a supplier's file for one month: index values, prices, discount, etc."""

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
        """The file's `adjustment_change`, or None if it has none or states `adjustment` too."""
        return self.adjustment_change if self.adjustment is None else None

    @property
    def adjustment_key(self) -> str:
        """The key in use: "adjustment" if the file has it, and otherwise "adjustment_change"."""
        return "adjustment_change" if self.adjustment is None else "adjustment"

    @property
    def states_prices(self) -> bool:
        return self.states_adjustment or bool(self.stated)

    def stated_for(self, estate: str, plan: str) -> StatedPrices | None:
        return self.stated.get(estate, {}).get(plan)

    def discount_for(self, estate: str) -> Discount | None:
        """The month's discount, or None if there is none or it is only for other estates."""
        only_for = self.discount.estates if self.discount else ()
        return None if only_for and estate not in only_for else self.discount

    def place_of(self, key: str) -> Place:
        return self.key_places.get(key, self.place)


class Extra(NamedTuple):
    """A charge for something other than gas."""

    label: str
    amount: Fraction
    tax_included: bool
    tax_rate: Fraction | None = None  # None means the same rate as the gas


class Payment(NamedTuple):
    """One way to pay, as a slip describes it."""

    text: str
    due_label: str = ""  # in place of "Due date"


class Issuer(NamedTuple):
    """The supplier's details for slips and notices: address, phone, ways to pay, and so on."""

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
    # Warnings about files that were not read: those for one month, and those for all months
    misnamed_months: Mapping[Month, LpgWarning] = MappingProxyType({})
    unread_files: tuple[LpgWarning, ...] = ()

    def with_month(self, month: Month, file: MonthFile) -> "Supplier":
        months = {**self.months, month: file}
        return self._replace(months={key: months[key] for key in sorted(months)})
