"""Reading a customer's row into a request, and pricing it.

The steps are those of `billing.request.read_request`. Each depends only on a few cells, which
repeat from row to row, so its result is cached.
"""

from collections.abc import Callable, Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from operator import itemgetter
from typing import TypeVar

from lpgtariff.billing import fields
from lpgtariff.billing.balance import Balance, read_balance
from lpgtariff.billing.field_texts import FieldTexts, blank_cell
from lpgtariff.billing.fields import Field, Part
from lpgtariff.billing.meter import (
    MeterDetails,
    measure_usage,
    no_gas_advice,
    no_usage,
    read_meter_details,
    shows_use,
)
from lpgtariff.billing.month import wait_for_next_month
from lpgtariff.billing.own_prices import OwnPrices, require_own_prices
from lpgtariff.billing.period import Dates, Timing, read_dates
from lpgtariff.billing.request import (
    Contract,
    PriceSource,
    Request,
    Statement,
    make_contract,
    make_statement,
    read_prices,
)
from lpgtariff.billing.terms import read_terms
from lpgtariff.calc.bill import Terms
from lpgtariff.calc.model import Supplier
from lpgtariff.calc.months import Month
from lpgtariff.calc.prices import Prices
from lpgtariff.errors import FileError, LpgError
from lpgtariff.i18n import _, sentences
from lpgtariff.ledger.cache import Cache
from lpgtariff.ledger.columns.cells import CellReader, is_none_or_zero
from lpgtariff.ledger.columns.layout import Layout
from lpgtariff.ledger.columns.results import Result, work_out
from lpgtariff.ledger.formulas.values import has_unread_meters_usage, without_empty_zeros
from lpgtariff.ledger.rows.dates import complete_dates, usual_month
from lpgtariff.parsing.values import parse_tenths

# Room for the different bills of a large supplier's year, and for its dates and terms
CACHED_RESULTS, CACHED_CELLS = 100_000, 20_000

T = TypeVar("T")
Cells = tuple[str, ...]


@dataclass(slots=True)
class Row:
    """A customer's row, with its request and its priced result. Treat it as immutable."""

    line: int
    cells: list[str]
    request: Request
    result: Result

    @property
    def month(self) -> Month:
        return self.request.contract.prices.month

    @property
    def next_month(self) -> Month:
        """The month that this row gets in next month's file: normally the month after its own.

        A closing that was billed in the last bill's month counts from the later month that the file
        gave it, so that it keeps in step with the other rows.
        """
        dates = self.request.dates
        of_the_file = dates.overridden_month if dates.timing.billed_in_month else None
        return max(self.month, of_the_file or self.month).shift(1)

    @property
    def has_nothing_to_bill(self) -> bool:
        return self.request.dates.timing.no_gas and not self.result.added


Reread = Callable[[Collection[int]], Mapping[int, Row]]  # gives the rows at some lines again


class _Columns:
    """The columns whose fields belong to one `Part` of a bill, and a way to pick their cells."""

    def __init__(self, layout: Layout, part: Part, but: Sequence[Field[object]] = ()) -> None:
        by_position = layout.fields_by_position().items()
        self.positions = [
            at for at, field in by_position if field.part is part and field not in but
        ]
        self.pick = _picker(self.positions)

    def by_position(self, picked: Cells) -> dict[int, str]:
        return dict(zip(self.positions, picked, strict=True))


class RowReader:
    """Turns the cells of a file's customer rows into priced `Row`s, caching each step."""

    def __init__(self, layout: Layout, source: PriceSource, flags: FieldTexts) -> None:
        self.cell_reader = CellReader(layout, flags.texts)
        self._layout = layout
        self._source = source
        self._flag_month = flags.read(fields.MONTH)
        self._usual_month = self._flag_month or usual_month(layout)
        self._label = self.cell_reader.label
        self._previous_at, self._current_at = layout.at(fields.PREVIOUS), layout.at(fields.CURRENT)

        self._period_columns = _Columns(layout, Part.PERIOD)
        self._meter_columns = _Columns(layout, Part.METER, but=[fields.PREVIOUS, fields.CURRENT])
        self._tariff_columns = _Columns(layout, Part.TARIFF)
        self._terms_columns = _Columns(layout, Part.TERMS)
        self._pick_contract = _picker(
            self._tariff_columns.positions + self._terms_columns.positions
        )
        self._balance_columns = _Columns(layout, Part.BALANCE)
        self._slip_columns = _Columns(layout, Part.SLIP)

        self._dates = Cache(self._read_dates, CACHED_CELLS)
        self._meters = Cache(self._read_meter, CACHED_CELLS)
        self._balances = Cache(self._read_balance, CACHED_CELLS)
        self._prices = Cache(self._read_prices, CACHED_CELLS)
        self._terms = Cache(self._read_terms, CACHED_CELLS)
        self._contracts = Cache(self._read_contract, CACHED_CELLS)
        self._results = Cache(work_out, CACHED_RESULTS)

    def read(self, line: int, cells: list[str]) -> Row:
        dates = self._dates[self._period_columns.pick(cells)]
        previous = current = None
        if self._previous_at is not None and self._current_at is not None:
            try:
                previous = parse_tenths(cells[self._previous_at])
                current = parse_tenths(cells[self._current_at])
            except LpgError:  # a cell says that it has no reading, or its error needs a label
                previous = self.value(cells, fields.PREVIOUS)
                current = self.value(cells, fields.CURRENT)

        if dates.timing.no_gas and current is None and has_unread_meters_usage(self._layout, cells):
            meter = MeterDetails()
        else:
            meter = self._meters[self._meter_columns.pick(cells)]
        if dates.closed_earlier and shows_use(previous, current, meter):
            dates = self._read_dates(self._period_columns.pick(cells), used_gas=True)
        if dates.timing.no_gas:
            usage = no_usage(previous, current, meter, self._label)
        else:
            if current == 0 or meter.usage == 0:
                current, meter = without_empty_zeros(self._layout, line, cells, current, meter)
            usage = measure_usage(previous, current, meter, self._label)

        balance = self._balances[self._balance_columns.pick(cells)]
        contract = self._contracts[self._pick_contract(cells), dates.timing, balance.amount]
        request = Request(dates, contract, balance, previous, current, meter, usage)
        return Row(line, cells, request, self._results[contract, usage])

    def way_to_wait(self, cells: list[str]) -> str:
        """Advice to put a refused row in next month's file, if it is a new customer not yet read.

        Return an empty string for any other row.
        """
        cell = self._layout.cell
        opens = not all(
            is_none_or_zero(cell(cells, each)) for each in (fields.OPENING, fields.OPENING_DATE)
        )
        if not opens or cell(cells, self._layout.measured_field) or cell(cells, fields.LAST_USAGE):
            return ""
        return wait_for_next_month()

    def statement(self, row: Row) -> Statement:
        """The row's full bill, with the customer's details, as a printed slip needs it."""
        slip = self._slip_columns.by_position(self._slip_columns.pick(row.cells))
        place = self._layout.header.at_line(row.line)
        return make_statement(row.request, self.cell_reader.texts(slip), place)

    def value(self, cells: list[str], field: Field[T]) -> T | None:
        """The parsed value of one field in a row, or None if it is not given."""
        own = {at: cells[at] for at in self._layout.positions(field)}
        return self.cell_reader.texts(own).read(field)

    def dates_in(self, cells: list[str]) -> Dates:
        return self._dates[self._period_columns.pick(cells)]

    def supplier_in(self, cells: list[str]) -> Supplier | None:
        """The supplier of a row, found without pricing the row. None if it cannot be found."""
        with suppress(LpgError):
            prices = self._prices[self._tariff_columns.pick(cells), None, True]
            return prices.supplier if isinstance(prices, Prices) else None
        return None

    def _read_dates(self, cells: Cells, *, used_gas: bool = False) -> Dates:
        given = self.cell_reader.texts(self._period_columns.by_position(cells))
        given = complete_dates(given, self._flag_month, self._usual_month)
        needs_days = self._layout.has(fields.DATE, fields.PREVIOUS_DATE, fields.DAYS)
        dates = read_dates(given, self._usual_month, used_gas=used_gas, needs_days=needs_days)
        if dates.timing.month is None:
            problem = _("The row has no month and no reading date. Give one of them.")
            is_marked = dates.timing.no_gas
            raise LpgError(problem if is_marked else sentences(problem, no_gas_advice(self._label)))
        return dates

    def _read_balance(self, cells: Cells) -> Balance:
        return read_balance(self.cell_reader.texts(self._balance_columns.by_position(cells)))

    def _read_meter(self, cells: Cells) -> MeterDetails:
        return read_meter_details(self.cell_reader.texts(self._meter_columns.by_position(cells)))

    def _read_contract(self, key: tuple[Cells, Timing, int]) -> Contract:
        cells, timing, balance = key
        split = len(self._tariff_columns.positions)
        tariff_cells, terms_cells = cells[:split], cells[split:]
        prices = self._prices[tariff_cells, timing.month, timing.no_gas]
        if isinstance(prices, LpgError):
            raise prices.with_traceback(None)
        terms = self._terms[terms_cells, prices.supplier.id]
        if isinstance(self._source, OwnPrices) and not timing.no_gas:
            require_own_prices(self._source, terms, self._label)
        return make_contract(prices, terms, timing, balance)

    def _read_prices(self, key: tuple[Cells, Month | None, bool]) -> Prices | LpgError:
        """The prices for a row's tariff cells and month, or the error if there are none.

        The error is returned, not raised, so that it is cached too.
        """
        cells, month, no_gas = key
        given = self.cell_reader.texts(self._tariff_columns.by_position(cells))
        try:
            self._require_estate(given, no_gas=no_gas)
            return read_prices(self._source, given, month, no_gas=no_gas)
        except FileError:
            raise
        except LpgError as error:
            return error

    def _read_terms(self, key: tuple[Cells, str]) -> Terms:
        cells, supplier = key[0], self._source.supplier(key[1])
        given = self.cell_reader.texts(self._terms_columns.by_position(cells), supplier)
        return read_terms(given, supplier)

    def _require_estate(self, given: FieldTexts, *, no_gas: bool) -> None:
        """Raise a blank-cell error if the file has an estate column, but several estates fit.

        The usual error advises `--estate`, which does not fill blank cells. A row with no gas needs
        only its supplier to be clear.
        """
        if isinstance(self._source, OwnPrices) or not self._layout.has(fields.ESTATE):
            return
        sites = self._source.sites(given.text(fields.SUPPLIER), given.text(fields.ESTATE))
        if len({supplier.id for supplier, _estate in sites} if no_gas else sites) > 1:
            raise blank_cell(given.label(fields.ESTATE))


def _picker(positions: Sequence[int]) -> Callable[[list[str]], Cells]:
    """A function that gives a row's cells at these positions, always as a tuple."""
    match positions:
        case []:
            return lambda cells: ()
        case [at]:
            return lambda cells: (cells[at],)
    return itemgetter(*positions)
