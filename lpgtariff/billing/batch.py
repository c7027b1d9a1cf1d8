"""A file of bills, and its control totals."""

import sys
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import astuple, dataclass

from lpgtariff.analysis.figures import bill_figures
from lpgtariff.billing.reading_file import Contract, ReadingFile
from lpgtariff.billing.request import Statement
from lpgtariff.calc.bill import Bill, price_bill
from lpgtariff.calc.meter import cubic_metres
from lpgtariff.i18n import _
from lpgtariff.page import Amount, Cell, Ending, Page, Section, Sheet, Table
from lpgtariff.reports.records import INTEGER_KEYS, spell

_RESULT_KEYS = (
    *("tier", "base_fee", "usage_fee", "equipment_fee", "discount_used", "discount_unused"),
    *("net", "tax", "total", "amount_due"),
)
_NUMERIC_FIELDS = ("previous", "current", "old_final", "new_initial", "usage", "discount", "billed")
# A month has a few thousand different (table, usage) pairs, however many rows it has.
_CACHED_BILLS = 50_000


@dataclass(slots=True)
class _Tally:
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
        self._file = file
        lacking = [key for key in ("month", "usage") if key not in file.layout.columns]
        self._keys = [*lacking, *_RESULT_KEYS]
        self._tallies: defaultdict[tuple[str, str, str], _Tally] = defaultdict(_Tally)

    def sheet(self) -> Sheet:
        layout = self._file.layout
        header = [self._input_header(name) for name in layout.header]
        added = dict(enumerate(self._keys, start=len(header)))
        numeric = {layout.columns[field] for field in _NUMERIC_FIELDS if field in layout.columns}
        return Sheet(
            header=header + self._keys,
            rows=self._rows(),
            numeric=numeric | {at for at, key in added.items() if key not in ("month", "tier")},
            integers={at for at, key in added.items() if key in INTEGER_KEYS},
        )

    def statements(self) -> Iterator[Statement]:
        for cells, contract, tenths in self._file:
            statement = self._file.statement(cells, contract)
            tally = self._tally_of(contract)
            tally.add(1, tenths, statement.bill)
            yield statement

    def totals_page(self) -> Page:
        names = Counter(name for _supplier, _estate, name in self._tallies)
        named = [
            (name if names[name] == 1 else f"{supplier}/{estate}", tally)
            for (supplier, estate, name), tally in self._tallies.items()
        ]
        overall = _Tally(*map(sum, zip(*map(astuple, self._tallies.values()), strict=True)))
        header = [_("Estate"), _("Bills"), "m3", _("Net"), _("Tax"), _("Total")]
        if overall.amount_due != overall.net + overall.tax:
            header.append(_("Amount due"))
        rows: list[list[Cell]] = []
        for name, tally in [*named, (_("All"), overall)]:
            sums = map(Amount, (tally.net, tally.tax, tally.net + tally.tax, tally.amount_due))
            usage = Amount(cubic_metres(tally.tenths), 1)
            rows.append([name, Amount(tally.bills), usage, *sums])
        table = Table(header, [row[: len(header)] for row in rows], strong_rows=[len(rows) - 1])
        return Page("", "", [Section("", [table])])

    def _input_header(self, name: str) -> str:
        if name.strip() not in self._keys:
            return name
        name = f"input_{name.strip()}"
        while name in self._file.layout.header:
            name = f"input_{name}"
        return name

    def _rows(self) -> Iterator[tuple[list[str], Ending]]:
        """Each row with its results, from a bounded cache over `price_bill`."""
        cache: _Cache = defaultdict(dict)
        misses = 0
        for cells, contract, tenths in self._file:
            priced = cache[contract].get(tenths)
            if priced is None:
                misses += 1
                if misses % _CACHED_BILLS == 0:
                    self._empty_into_tallies(cache)
                priced = cache[contract][tenths] = self._price(contract, tenths)
            priced.rows += 1
            yield cells, priced
        self._empty_into_tallies(cache)

    def _empty_into_tallies(self, cache: _Cache) -> None:
        for contract, bills in cache.items():
            tally = self._tally_of(contract)
            for tenths, priced in bills.items():
                tally.add(priced.rows, tenths, priced)
        cache.clear()

    def _price(self, contract: Contract, tenths: int) -> _Priced:
        prices = contract.prices
        bill = price_bill(prices, cubic_metres(tenths), contract.terms)
        record = spell(bill_figures(bill) | {"usage": bill.usage})
        record |= {
            "month": prices.month,
            "tier": bill.tier.name,
            "discount_used": record["discount"],
        }
        results = [sys.intern(str(record[key])) for key in self._keys]  # most cells recur
        return _Priced(results, bill)

    def _tally_of(self, contract: Contract) -> _Tally:
        supplier, estate = contract.prices.supplier, contract.prices.estate
        return self._tallies[supplier.id, estate.id, estate.name]
