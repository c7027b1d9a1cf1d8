"""A file of bills, and its control totals."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from lpgtariff.billing.reading_file import Contract, ReadingFile
from lpgtariff.billing.request import Statement
from lpgtariff.calc.bill import Bill, price_bill
from lpgtariff.calc.meter import cubic_metres
from lpgtariff.page import Ending

# A month has a few thousand different (table, usage) pairs, however many rows it has.
_CACHED_BILLS = 50_000


@dataclass(slots=True)
class Tally:
    bills: int = 0
    tenths: int = 0
    net: int = 0
    tax: int = 0
    amount_due: int = 0

    def add(self, bills: int, tenths: int, bill: "Bill | _Priced") -> None:
        self.bills += bills
        self.tenths += bills * tenths
        self.net += bills * bill.net
        self.tax += bills * bill.tax
        self.amount_due += bills * bill.amount_due


class _Priced(Ending):
    """One bill's result cells, and how many rows have had them."""

    __slots__ = ("amount_due", "net", "rows", "tax")

    def __init__(self, cells: list[str], bill: Bill) -> None:
        super().__init__(cells)
        self.net = bill.net
        self.tax = bill.tax
        self.amount_due = bill.amount_due
        self.rows = 0


_Cache = defaultdict[Contract, dict[int, _Priced]]  # by usage in tenths


class Batch:
    """Bills the rows as they are asked for, and keeps the control totals."""

    def __init__(self, file: ReadingFile) -> None:
        self.file = file
        self.tallies: defaultdict[tuple[str, str, str], Tally] = defaultdict(Tally)

    def statements(self) -> Iterator[Statement]:
        for cells, contract, tenths in self.file:
            statement = self.file.statement(cells, contract)
            tally = self._tally_of(contract)
            tally.add(1, tenths, statement.bill)
            yield statement

    def rows(self, spell: Callable[[Bill], list[str]]) -> Iterator[tuple[list[str], Ending]]:
        """Each row with its results, from a bounded cache over `price_bill`."""
        cache: _Cache = defaultdict(dict)
        misses = 0
        for cells, contract, tenths in self.file:
            priced = cache[contract].get(tenths)
            if priced is None:
                misses += 1
                if misses % _CACHED_BILLS == 0:
                    self._empty_into_tallies(cache)
                bill = price_bill(contract.prices, cubic_metres(tenths), contract.terms)
                priced = cache[contract][tenths] = _Priced(spell(bill), bill)
            priced.rows += 1
            yield cells, priced
        self._empty_into_tallies(cache)

    def _empty_into_tallies(self, cache: _Cache) -> None:
        for contract, bills in cache.items():
            tally = self._tally_of(contract)
            for tenths, priced in bills.items():
                tally.add(priced.rows, tenths, priced)
        cache.clear()

    def _tally_of(self, contract: Contract) -> Tally:
        supplier, estate = contract.prices.supplier, contract.prices.estate
        return self.tallies[supplier.id, estate.id, estate.name]
