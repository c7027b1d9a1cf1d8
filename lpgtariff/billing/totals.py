"""The control totals of a file of bills."""

from collections import defaultdict
from dataclasses import dataclass
from fractions import Fraction

from lpgtariff.calc.discounts import DiscountLine
from lpgtariff.calc.model import DiscountKind
from lpgtariff.calc.numbers import ZERO
from lpgtariff.calc.prices import Prices
from lpgtariff.calc.settlement import TaxLine


@dataclass(slots=True)
class Tally:
    bills: int = 0
    tenths: int = 0
    amount: int = 0  # of the gas and the extras, with tax
    tax: int = 0
    amount_due: int = 0


@dataclass(slots=True)
class DiscountTally:
    bills: int = 0
    amount: Fraction = ZERO


class Totals:
    def __init__(self) -> None:
        self.by_estate: defaultdict[tuple[str, str, str], Tally] = defaultdict(Tally)
        self.by_rate: defaultdict[Fraction, Tally] = defaultdict(Tally)
        self.by_discount: defaultdict[tuple[DiscountKind, str], DiscountTally]
        self.by_discount = defaultdict(DiscountTally)

    def add(
        self,
        bills: int,
        prices: Prices,
        tenths: int,
        amount_due: int,
        taxes: tuple[TaxLine, ...],
        discounts: tuple[DiscountLine, ...],
    ) -> None:
        """So many bills, all alike."""
        estate = self.by_estate[prices.supplier.id, prices.estate.id, prices.estate.name]
        estate.bills += bills
        estate.tenths += bills * tenths
        estate.amount_due += bills * amount_due
        for rate, amount, tax in taxes:
            for tally in (estate, self.by_rate[rate]):
                tally.amount += bills * amount
                tally.tax += bills * tax
        for kind, label in {line[:2] for line in discounts}:
            self.by_discount[kind, label].bills += bills
        for kind, label, part in discounts:
            self.by_discount[kind, label].amount += bills * part
