"""A file of readings, row by row, as what `price_bill` needs."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from itertools import islice
from operator import itemgetter
from typing import Protocol

from lpgtariff.analysis.doubts import billing_doubts
from lpgtariff.billing import fields as F
from lpgtariff.billing import request
from lpgtariff.billing.columns import doubtful_headers, missing_column
from lpgtariff.billing.fields import FIELDS, Part, names_in
from lpgtariff.billing.given import Given
from lpgtariff.billing.meter import read_meter
from lpgtariff.billing.period import read_period
from lpgtariff.billing.repeats import Repeats
from lpgtariff.billing.request import Statement
from lpgtariff.billing.terms import read_terms
from lpgtariff.calc.bill import Terms, price_bill
from lpgtariff.calc.meter import cubic_metres, tenths_text
from lpgtariff.calc.months import Month
from lpgtariff.calc.prices import Prices
from lpgtariff.errors import FileError, LpgError, Place, Problem, quote
from lpgtariff.i18n import _
from lpgtariff.parsing.values import narrow, parse_exact_usage, parse_tenths
from lpgtariff.sheets import row_shape
from lpgtariff.sheets.header import Layout
from lpgtariff.tariff_files.folder import TariffFolder, season_notice

_PLAUSIBLE_TENTHS = 2000  # twenty times a household's month
_UNUSUAL = -1
_CACHED_CONTRACTS = 16_384


class Log(Protocol):
    def refuse(self, problem: Problem) -> None: ...

    def warn(self, problem: Problem) -> None: ...

    def conclude(self, file: str, *, any_rows: bool) -> None: ...


@dataclass(frozen=True, eq=False)
class Contract:
    """Shared by all rows that differ only in usage, so that it is a cheap cache key."""

    prices: Prices
    terms: Terms


class ReadingFile:
    """Yields each good row as (cells, contract, usage in tenths), and logs the others."""

    def __init__(
        self, layout: Layout, folder: TariffFolder, flags: Mapping[str, str | None], log: Log
    ) -> None:
        self.layout = layout
        self._folder = folder
        self._log = log
        self._flags = {key: text for key, text in flags.items() if key not in layout.columns}
        self._prices = lru_cache(maxsize=4096)(self._find_prices)
        self._shared_contract = lru_cache(maxsize=_CACHED_CONTRACTS)(Contract)
        self.prices_used: set[Prices] = set()
        self._check_header(flags)

    def __iter__(self) -> Iterator[tuple[list[str], Contract, int]]:
        columns, width = self.layout.columns, len(self.layout.header)
        fields = [f for f in names_in(Part.TARIFF, Part.PERIOD, Part.TERMS) if f in columns]
        contract_cells = itemgetter(*map(columns.get, fields)) if fields else lambda cells: ()
        contracts: dict[object, Contract] = {}
        plain_usage = self._plain_usage_reader()
        customer_at = columns.get("customer")
        repeats = Repeats()
        odd_starts = row_shape.odd_first_cells(self.layout)

        for number, cells in enumerate(self.layout.body()):
            try:
                odd = len(cells) != width or "計" in cells[0] or cells[0].strip() in odd_starts
                if odd and not self._is_customers(cells):
                    continue
                tenths = plain_usage(cells)
                if not 0 <= tenths <= _PLAUSIBLE_TENTHS:
                    tenths = self._unusual_usage(cells)
                contract = contracts.get(key := contract_cells(cells))
                if contract is None:
                    if len(contracts) >= _CACHED_CONTRACTS:
                        contracts.clear()
                    contract = contracts[key] = self._read_contract(cells)
            except FileError:
                raise  # a broken tariff file is not this row's fault
            except LpgError as error:
                self._log.refuse(Problem(self.place(cells), str(error)))
                continue
            if customer_at is not None:
                if customer := cells[customer_at].strip():
                    repeats.note(number, (contract.prices.month, customer))
                else:
                    message = _("This row has no customer number. If it holds totals, delete it.")
                    self._log.warn(Problem(self.place(cells), message))
            yield cells, contract, tenths
        self._warn_of_repeats(repeats.rows())
        self._log.conclude(self.layout.place.file, any_rows=bool(contracts))

    def with_billed(self) -> Iterator[tuple[list[str], Contract, int, int]]:
        """The rows of a file of issued bills, each with the amount that was billed."""
        if "billed" not in self.layout.columns:
            raise FileError(Problem(self.layout.place, missing_column(self.layout, "billed")))
        for cells, contract, tenths in self:
            try:
                billed = FIELDS["billed"].parse(cells[self.layout.columns["billed"]])
            except LpgError as error:
                self._log.refuse(Problem(self.place(cells), f"{self._label('billed')}: {error}"))
            else:
                yield cells, contract, tenths, billed

    def place(self, cells: list[str]) -> Place:
        """The place of the row just read."""
        return Place(self.layout.place.file, self.layout.rows.line(cells))

    def given(self, cells: list[str]) -> Given:
        texts = {field: cells[position] for field, position in self.layout.columns.items()}
        return Given(self._flags | texts, lambda field: self._label(field.name))

    def statement(self, cells: list[str], contract: Contract) -> Statement:
        given = self.given(cells)
        metered, (_month, period) = read_meter(given), read_period(given)
        bill = price_bill(contract.prices, cubic_metres(metered.tenths), contract.terms)
        return Statement(bill, contract.terms, metered, period, given)

    def _label(self, field: str) -> str:
        if field in self.layout.columns:
            return " ".join(self.layout.header[self.layout.columns[field]].split())
        return f"--{field}" if self._flags.get(field) else field

    def _check_header(self, flags: Mapping[str, str | None]) -> None:
        """Refuse once what would otherwise be refused in every row."""
        layout, given = self.layout, Given(self._flags, lambda field: field.flag)
        if not {"month", "date"} & layout.columns.keys() and given.read(F.MONTH) is None:
            raise self._lacks("month")
        if not {"estate", "supplier"} & layout.columns.keys():
            sites = self._folder.sites(given.text(F.SUPPLIER), given.text(F.ESTATE))
            if len(sites) > 1:
                raise self._lacks("estate")
        for field, text in flags.items():
            if text and field in layout.columns:
                message = _(
                    "The file has its own {field} column, so --{field} is not used.", field=field
                )
                self._log.warn(Problem(layout.place, message))
        for header, field in doubtful_headers(layout):
            message = _(
                "The column {header} is only passed through. If it is {title}, "
                "say so with --column {field}=HEADER.",
                header=quote(header),
                title=f"{field} ({FIELDS[field].usual_header})",
                field=field,
            )
            if field == "opening":
                message += " " + _("That column holds a mark; the opening day is previous_date.")
            self._log.warn(Problem(layout.place, message))

    def _lacks(self, field: str) -> FileError:
        way_out = _("Or give --{field} for all rows.", field=field)
        return FileError(
            Problem(self.layout.place, f"{missing_column(self.layout, field)} {way_out}")
        )

    def _is_customers(self, cells: list[str]) -> bool:
        """The closer look at a row that is odd in its width or its first cell."""
        if row_shape.is_filler(cells, self.layout):
            return False
        if row_shape.is_total(cells, self.layout):
            self._log.warn(Problem(self.place(cells), _("This row of totals is left out.")))
            return False
        row_shape.fit_to_header(cells, self.layout)
        return True

    def _plain_usage_reader(self) -> Callable[[list[str]], int]:
        """A short cut for ordinary rows. All others come out negative, and are read in full."""
        columns = self.layout.columns
        usage, previous, current = map(columns.get, ("usage", "previous", "current"))
        meter = {columns[name] for name in names_in(Part.METER) if name in columns}
        special = meter - {usage, previous, current}

        @lru_cache(maxsize=16384)
        def typed_tenths(text: str) -> int:
            return int(parse_exact_usage(text) * 10)

        def plain_usage(cells: list[str]) -> int:
            if special and any(cells[position] for position in special):
                return _UNUSUAL
            try:
                if previous is None or current is None:
                    return _UNUSUAL if usage is None else typed_tenths(cells[usage])
                tenths = parse_tenths(cells[current]) - parse_tenths(cells[previous])
                if usage is None or not cells[usage] or typed_tenths(cells[usage]) == tenths:
                    return tenths
            except LpgError:
                pass
            return _UNUSUAL

        return plain_usage

    def _unusual_usage(self, cells: list[str]) -> int:
        metered = read_meter(self.given(cells))
        if metered.cut_from is not None:
            self._log.warn(Problem(self.place(cells), metered.cut_notice()))
        if metered.tenths > _PLAUSIBLE_TENTHS:
            message = _(
                "The usage, {usage} m3, is implausibly high. Check the readings.",
                usage=tenths_text(metered.tenths),
            )
            self._log.warn(Problem(self.place(cells), message))
        return metered.tenths

    def _read_contract(self, cells: list[str]) -> Contract:
        given = self.given(cells)
        month, period = read_period(given)
        if re.fullmatch(r"\d{4}\.1", narrow(given.text(F.MONTH) or "")):
            raise LpgError(
                _(
                    "{text} could be January, or October without its 0. Write it like 2021-10.",
                    text=quote(given.text(F.MONTH) or ""),
                )
            )
        if month is None:
            raise LpgError(_("The row has no month and no reading date. Give one of them."))
        prices = self._prices(tuple(given.text(FIELDS[n]) for n in names_in(Part.TARIFF)), month)
        if isinstance(prices, str):
            raise LpgError(prices)
        if prices not in self.prices_used:
            self.prices_used.add(prices)
            for doubt in billing_doubts(prices):
                self._log.warn(doubt)
            if prices.out_of_season:
                self._log.warn(Problem(self.place(cells), season_notice(prices)))
        return self._shared_contract(prices, read_terms(given, prices.supplier, period))

    def _find_prices(self, texts: tuple[str | None, ...], month: Month) -> Prices | str:
        """The prices, or why there are none: a cache remembers results, but not errors."""
        given = Given(
            dict(zip(names_in(Part.TARIFF), texts, strict=True)), lambda field: field.name
        )
        try:
            return request.read_prices(self._folder, given, month)
        except FileError:
            raise
        except LpgError as error:
            return str(error)

    def _warn_of_repeats(self, numbers: set[int]) -> None:
        for number, cells in enumerate(islice(self.layout.body(), max(numbers, default=-1) + 1)):
            if number in numbers:
                message = _(
                    "Customer {customer} appears twice in one month. "
                    "Meters on one contract should be added up and billed once.",
                    customer=quote(cells[self.layout.columns["customer"]].strip()),
                )
                self._log.warn(Problem(self.place(cells), message))
