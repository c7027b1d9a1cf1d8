"""The totals of a file of bills: by estate, by tax rate, by discount and by extra charge."""

from collections import defaultdict
from dataclasses import dataclass
from fractions import Fraction

from lpgtariff.calc.model import DiscountKind
from lpgtariff.calc.numbers import ZERO
from lpgtariff.ledger.columns.results import Result

MOST_PENDING = 20_000


@dataclass(slots=True)
class Tally:
    """The number of bills in a group, and the sums of their usage, charges, tax and amounts due."""

    bills: int = 0
    usage: int = 0  # in tenths of a m3
    amount: int = 0  # of the gas and the extras, with tax
    tax: int = 0
    amount_due: int = 0


@dataclass(slots=True)
class DiscountTally:
    """How many bills had a given discount, and the yen that it took off, with and before tax."""

    bills: int = 0
    with_tax: Fraction = ZERO
    before_tax: Fraction = ZERO


@dataclass(slots=True)
class ItemTally:
    """How many bills charged for one item (the gas, or an extra), and their sum with tax."""

    bills: int = 0
    amount: int = 0


class Totals:
    """Adds up a file's bills by estate, tax rate, discount and extra charge.

    Many rows share one `Result`, so `add` only counts them. Call `settle` before reading the sums.
    """

    def __init__(self) -> None:
        self.by_estate: defaultdict[tuple[str, str, str], Tally] = defaultdict(Tally)
        self.by_rate: defaultdict[Fraction, Tally] = defaultdict(Tally)
        self.by_discount: defaultdict[tuple[DiscountKind, str], DiscountTally]
        self.by_discount = defaultdict(DiscountTally)
        self.gas = ItemTally()
        self.by_extra: defaultdict[str, ItemTally] = defaultdict(ItemTally)
        self.prorated_regular = 0  # bills prorated by days, with no opening or closing
        self._pending: defaultdict[Result, int] = defaultdict(int)

    @property
    def bills(self) -> int:
        return sum(tally.bills for tally in self.by_estate.values())

    def add(self, result: Result) -> None:
        self._pending[result] += 1
        if len(self._pending) > MOST_PENDING:
            self.settle()

    def settle(self) -> None:
        """Add the results that `add` has counted so far to the sums."""
        for result, bills in self._pending.items():
            self._add_alike(result, bills)
        self._pending.clear()

    def _add_alike(self, result: Result, bills: int) -> None:
        prices, terms = result.contract.prices, result.contract.terms
        if terms.part_month_days and not terms.moved and prices.rules.prorates(moved=False):
            self.prorated_regular += bills
        estate = self.by_estate[prices.supplier.id, prices.estate.id, prices.estate.name]
        estate.bills += bills
        estate.usage += bills * result.usage
        estate.amount_due += bills * result.amount_due
        for rate, amount, tax in result.taxes:
            for tally in (estate, self.by_rate[rate]):
                tally.amount += bills * amount
                tally.tax += bills * tax
        if result.gas or result.discounts:  # a discount may have paid for all of the gas
            self.gas.bills += bills
            self.gas.amount += bills * result.gas
        if result.added:
            self._add_extras(result, bills)
        if result.discounts:
            self._add_discounts(result, bills)

    def _add_extras(self, result: Result, bills: int) -> None:
        counted = []
        for _kind, label, amount, _rate in result.other_charges:
            extra = self.by_extra[label]
            extra.amount += bills * amount
            if label not in counted:  # a bill may have two deliveries
                extra.bills += bills
                counted.append(label)

    def _add_discounts(self, result: Result, bills: int) -> None:
        counted = []
        for kind, label, part in result.discounts:
            discount = self.by_discount[kind, label]
            with_tax, before_tax = result.in_both_bases(bills * part)
            discount.with_tax += with_tax
            discount.before_tax += before_tax
            if (kind, label) not in counted:  # a bill may have two typed discounts with one label
                discount.bills += bills
                counted.append((kind, label))
