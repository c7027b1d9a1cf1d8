"""Building the `Request` for one bill, from flags, Python keywords or a row of a file."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import TYPE_CHECKING, NamedTuple

from lpgtariff.advice import with_advice
from lpgtariff.billing import fields
from lpgtariff.billing.balance import Balance, read_balance
from lpgtariff.billing.field_texts import FieldTexts
from lpgtariff.billing.fields import FIELDS, Field, Part, names_in
from lpgtariff.billing.meter import (
    MeterDetails,
    measure_usage,
    no_usage,
    read_meter_details,
    shows_use,
)
from lpgtariff.billing.month import late_reading_advice
from lpgtariff.billing.own_prices import (
    OwnPrices,
    as_price_table,
    basis_beside_tariff,
    require_own_prices,
)
from lpgtariff.billing.period import Dates, Timing, read_dates
from lpgtariff.billing.terms import find_payment, read_terms
from lpgtariff.calc.bill import Bill, Terms, price_bill
from lpgtariff.calc.faults import NoPrice
from lpgtariff.calc.meter import cubic_metres
from lpgtariff.calc.model import DiscountKind, Payment
from lpgtariff.calc.months import Month
from lpgtariff.calc.period import Period
from lpgtariff.calc.prices import Prices, Trial, prices_of_nothing, trial_prices
from lpgtariff.calc.schedule import default_month
from lpgtariff.errors import LpgError, Place
from lpgtariff.tariff_files.folder import TariffFolder, find_plan
from lpgtariff.tariff_files.selection import refuse_unused_inputs
from lpgtariff.warning import Customer

if TYPE_CHECKING:  # few runs audit a bill, and the import would slow every start
    from lpgtariff.analysis.audit import Verdict


class MissingPrices(LpgError):
    """The tariff has no prices for the month, so every bill of that month fails in this way."""


PriceSource = TariffFolder | OwnPrices


@dataclass(frozen=True, eq=False, slots=True)
class Contract:
    """The month's prices and the customer's terms: all that `price_bill` needs but the usage."""

    prices: Prices
    terms: Terms
    had_discount: bool = False  # an earlier bill of the month had the month's discount


@dataclass(slots=True)
class Request:
    """The parsed input of one bill. The readings and the usage are in tenths of a m3.

    Treat it as immutable. It is not frozen only because that would slow every row of a large file.
    """

    dates: Dates
    contract: Contract
    balance: Balance
    previous: int | None
    current: int | None
    meter: MeterDetails
    usage: int

    @property
    def old_meter_usage(self) -> int:
        return self.meter.old_meter_usage(self.previous)

    @property
    def end_reading(self) -> int | None:
        """The meter's reading at the end of the period, or None if no reading was given.

        For an estimated bill, it is the previous reading plus the estimated usage of this meter.
        """
        if self.current is not None or self.previous is None:
            return self.current
        return self.previous + self.usage - self.old_meter_usage

    def audit(self, billed: int) -> "Verdict":
        """Compare the amount that was billed with the correct bill, and find likely causes."""
        from lpgtariff.analysis.audit import Case, audit_bill

        usage, old_usage = cubic_metres(self.usage), cubic_metres(self.old_meter_usage)
        prices, terms = self.contract.prices, self.contract.terms
        return audit_bill(Case(prices, usage, terms, self.dates.period.days, old_usage), billed)


class Statement(NamedTuple):
    """A bill's request, with the details printed on its slip, such as the customer's name."""

    request: Request
    slip: Mapping[str, str]  # by field name, the given fields that are only printed
    place: Place | None = None  # its row, if it is from a file

    @property
    def bill(self) -> Bill:
        """The priced bill, with the steps that explain it.

        It is calculated on demand, being too large to keep for each of many slips.
        """
        return _explained_bill(self.request.contract, self.request.usage)

    @property
    def prices(self) -> Prices:
        return self.request.contract.prices

    @property
    def period(self) -> Period:
        return self.request.dates.period

    @property
    def no_gas(self) -> bool:
        return self.request.dates.timing.no_gas

    @property
    def has_no_sale(self) -> bool:
        """Whether the bill has no gas and no extra charges, and so only states a balance."""
        return self.no_gas and not self.request.contract.terms.additions.extras

    @property
    def is_final(self) -> bool:
        return self.request.dates.closes

    @property
    def payment(self) -> Payment | None:
        """The customer's payment method, or None if it is blank or the supplier lacks it."""
        return find_payment(self.text(fields.PAYMENT), self.prices.supplier)

    @property
    def customer(self) -> Customer:
        return Customer(self.text(fields.CUSTOMER), self.text(fields.NAME))

    def text(self, field: Field[str]) -> str:
        return self.slip.get(field.name, "")


def read_request(source: PriceSource, given: FieldTexts, trial: Trial | None = None) -> Request:
    dates = read_dates(given)
    previous, current = given.read(fields.PREVIOUS), given.read(fields.CURRENT)
    meter = read_meter_details(given)
    if dates.closed_earlier and shows_use(previous, current, meter):
        dates = read_dates(given, used_gas=True)
    timing = dates.timing
    usage = (no_usage if timing.no_gas else measure_usage)(previous, current, meter, given.label)
    balance = read_balance(given)
    try:
        prices = read_prices(source, given, timing.month, no_gas=timing.no_gas, trial=trial)
    except MissingPrices as error:
        if month := dates.earlier_possible_month:
            advice = late_reading_advice(f"{given.label(fields.MONTH)} {month}")
            raise MissingPrices(f"{error}\n{advice}") from None
        raise
    terms = read_terms(given, prices.supplier)
    if isinstance(source, OwnPrices) and not timing.no_gas:
        require_own_prices(source, terms, given.label)
        prices, terms = as_price_table(source, prices, terms, trial.adjustment if trial else None)
    contract = make_contract(prices, terms, timing, balance.amount)
    return Request(dates, contract, balance, previous, current, meter, usage)


def read_prices(
    source: PriceSource,
    given: FieldTexts,
    month: Month | None,
    *,
    no_gas: bool = False,
    trial: Trial | None = None,
) -> Prices:
    """Look up the month's prices for the supplier, estate and plan that the fields name.

    A bill with no tariff, or with no gas and a known supplier, gets prices that are all 0. `trial`
    holds an index or an adjustment to use instead of the month's file. It is None if the command
    accepts neither, so that an error does not suggest them.
    """
    if isinstance(source, OwnPrices):
        for field in map(FIELDS.__getitem__, names_in(Part.TARIFF)):
            if given.text(field):
                raise basis_beside_tariff(source.label, given.label(field))
        return prices_of_nothing(source.supplier(), None, month or Month.today(), tier="A")

    typed = given.text(fields.SUPPLIER), given.text(fields.ESTATE)
    if no_gas:  # a buyer of kerosene is in no estate, and needs no month's prices
        sites = source.sites(*typed)
        if len({supplier.id for supplier, _estate in sites}) == 1:
            own_estate = sites[0][1] if len(sites) == 1 else None
            return prices_of_nothing(sites[0][0], own_estate, month or Month.today())
    supplier, estate = source.site(*typed)
    plan = find_plan(estate, given.text(fields.PLAN))
    month = month or default_month(supplier, estate, plan)
    refuse_unused_inputs([(supplier, estate)], trial)
    try:
        return trial_prices(supplier, estate, plan, month, trial or Trial())
    except NoPrice as fault:
        raise MissingPrices(with_advice(fault, can_try=trial is not None)) from None


def make_contract(prices: Prices, terms: Terms, timing: Timing, balance: int) -> Contract:
    """Combine the prices and the customer's terms with the bill's timing and its balance.

    A bill with no gas keeps only its extras, its balance, and its typed or carried discounts. A
    second bill in one month does not get the month's discount again, if that is a fixed amount.
    """
    additions = terms.additions._replace(brought_forward=balance) if balance else terms.additions
    if timing.no_gas:
        in_yen = tuple(each for each in terms.discounts if each.kind is not DiscountKind.NAMED)
        return Contract(prices, Terms(discounts=in_yen, additions=additions))
    offered = prices.discount if terms.month_discount else None
    had_discount = timing.is_second_bill and bool(offered and offered.is_fixed)
    terms = terms._replace(
        part_month_days=timing.part_month_days,
        opened_in_month=timing.opened_in_month,
        moved=timing.opening or timing.closing,
        month_discount=terms.month_discount and not had_discount,
        additions=additions,
    )
    return Contract(prices, terms, had_discount)


def make_statement(request: Request, given: FieldTexts, place: Place | None = None) -> Statement:
    slip = {name: text for name in names_in(Part.SLIP) if (text := given.text(FIELDS[name]))}
    return Statement(request, slip, place)


@lru_cache(maxsize=16)
def _explained_bill(contract: Contract, usage: int) -> Bill:
    return price_bill(contract.prices, cubic_metres(usage), contract.terms)
