"""A file of bills, and its control totals."""

import sys
from collections.abc import Iterator
from dataclasses import astuple, dataclass
from functools import lru_cache

from lpgtariff.analysis.figures import bill_figures
from lpgtariff.calc.bill import price_bill
from lpgtariff.calc.meter import cubic_metres
from lpgtariff.i18n import _
from lpgtariff.reading.reading_file import Contract, ReadingFile
from lpgtariff.reading.request import Statement
from lpgtariff.reports.records import INTEGER_KEYS, spell
from lpgtariff.writers.page import Amount, Cell, Page, Section, Sheet, Table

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


class Batch:
    """Bills the rows as they are asked for, and keeps the control totals."""

    def __init__(self, file: ReadingFile) -> None:
        self._file = file
        lacking = [key for key in ("month", "usage") if key not in file.layout.columns]
        self._keys = [*lacking, *_RESULT_KEYS]
        self._tallies: dict[tuple[str, str, str], _Tally] = {}

    def sheet(self) -> Sheet:
        layout = self._file.layout
        header = [self._input_header(name) for name in layout.header]
        added = dict(enumerate(self._keys, start=len(header)))
        numeric = {layout.columns[field] for field in _NUMERIC_FIELDS if field in layout.columns}
        return Sheet(
            header=header + self._keys,
            rows=(cells + results for cells, _contract, _tenths, results in self._billed()),
            numeric=numeric | {at for at, key in added.items() if key not in ("month", "tier")},
            integers={at for at, key in added.items() if key in INTEGER_KEYS},
        )

    def statements(self) -> Iterator[Statement]:
        for cells, contract, tenths, _results in self._billed():
            yield self._file.statement(cells, contract, tenths)

    def totals_page(self) -> Page:
        named = [(name, tally) for (_supplier, _estate, name), tally in self._tallies.items()]
        sums = map(sum, zip(*(astuple(tally) for _name, tally in named), strict=True))
        rows: list[list[Cell]] = [
            [
                name,
                Amount(tally.bills),
                Amount(cubic_metres(tally.tenths), 1),
                *map(Amount, (tally.net, tally.tax, tally.net + tally.tax)),
            ]
            for name, tally in [*named, (_("All"), _Tally(*sums))]
        ]
        header = [_("Estate"), _("Bills"), "m3", _("Net"), _("Tax"), _("Total")]
        return Page("", "", [Section("", [Table(header, rows, strong_rows=[len(rows) - 1])])])

    def _input_header(self, name: str) -> str:
        if name.strip() not in self._keys:
            return name
        name = f"input_{name.strip()}"
        while name in self._file.layout.header:
            name = f"input_{name}"
        return name

    def _billed(self) -> Iterator[tuple[list[str], Contract, int, list[str]]]:
        price = lru_cache(maxsize=_CACHED_BILLS)(self._price)
        for cells, contract, tenths in self._file:
            results, tally, net, tax = price(contract, tenths)
            tally.bills += 1
            tally.tenths += tenths
            tally.net += net
            tally.tax += tax
            yield cells, contract, tenths, results

    def _price(self, contract: Contract, tenths: int) -> tuple[list[str], _Tally, int, int]:
        prices = contract.prices
        bill = price_bill(prices, cubic_metres(tenths), contract.terms)
        record = spell(bill_figures(bill) | {"usage": bill.usage})
        record |= {
            "month": prices.month,
            "tier": bill.tier.name,
            "discount_used": record["discount"],
        }
        estate = prices.supplier.id, prices.estate.id, prices.estate.name
        tally = self._tallies.setdefault(estate, _Tally())
        return [sys.intern(str(record[key])) for key in self._keys], tally, bill.net, bill.tax
