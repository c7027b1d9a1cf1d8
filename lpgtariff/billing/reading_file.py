"""A file of readings, row by row, as what `price_bill` needs."""

from collections.abc import Callable, Iterator, Mapping
from functools import lru_cache
from typing import NoReturn, Protocol

from lpgtariff.billing import fields
from lpgtariff.billing.cells import CellReader
from lpgtariff.billing.column_notes import with_way_to_ignore
from lpgtariff.billing.columns import Layout, missing_column
from lpgtariff.billing.contracts import Contract, Contracts
from lpgtariff.billing.doubts import PLAUSIBLE_TENTHS, doubtful_usage, far_from_last
from lpgtariff.billing.fields import Field, Part, names_in
from lpgtariff.billing.history import BUCKETS, NO_READING, History, pack_row
from lpgtariff.billing.meter import read_meter
from lpgtariff.billing.period import read_period
from lpgtariff.billing.request import Statement
from lpgtariff.billing.row_kinds import RowKinds
from lpgtariff.calc.bill import price_bill
from lpgtariff.calc.meter import Readings, cubic_metres, tenths_text
from lpgtariff.errors import FileError, LpgError, Place, Problem
from lpgtariff.i18n import _
from lpgtariff.parsing.values import parse_exact_usage, parse_tenths
from lpgtariff.tariff_files.folder import TariffFolder

Row = tuple[list[str], Contract, int]  # with its usage in tenths
_Meter = tuple[int, int, int]  # in tenths: the previous reading, the current one, and the usage

_UNUSUAL = (NO_READING, NO_READING, -1)


class Log(Protocol):
    def refuse(self, problem: Problem) -> None: ...

    def warn(self, problem: Problem) -> None: ...

    def conclude(self, file: str, *, any_rows: bool) -> None: ...


class ReadingFile:
    """Yields each good row, and logs the others."""

    def __init__(
        self, layout: Layout, folder: TariffFolder, flags: Mapping[str, str | None], log: Log
    ) -> None:
        self.layout = layout
        self.log = log
        self.reader = CellReader(layout, flags)
        self.contracts = Contracts(layout, self.reader, folder, flags, log.warn)
        self._kinds = RowKinds(layout)
        self._rejected = 0
        self._check_header(folder, flags)

    def __iter__(self) -> Iterator[Row]:
        """Ordinary rows take short cuts. Any other is read in full, as `lpg bill` would read it."""
        layout, rows = self.layout, self.layout.header.rows
        is_ordinary, plain_meter = self._kinds.ordinary_row_test(), self._plain_meter_reader()
        contract_of = self.contracts.finder()
        history = History(layout, self.reader)
        notes = [bucket.extend for bucket in history.buckets]
        customer_at = layout.at(fields.CUSTOMER)
        has_marked_rows = bool(rows.hidden_lines or rows.struck_lines)
        count = usage_so_far = tenths = 0

        for number, cells in enumerate(layout.header.body()):
            try:
                if not is_ordinary(cells) and not self._is_customers(cells, count, usage_so_far):
                    continue
                contract = contract_of(cells)
                previous, current, tenths = plain_meter(cells)
                if not 0 <= tenths <= PLAUSIBLE_TENTHS:
                    previous, current, tenths = self._unusual_meter(cells)
            except FileError:
                raise  # a broken tariff file is not this row's fault
            except LpgError as error:
                self.log.refuse(Problem(self.place(cells), with_way_to_ignore(layout, str(error))))
                continue
            if contract.doubts or has_marked_rows:
                self._warn(cells, *contract.doubts, *self._marks(cells))
            customer = number if customer_at is None else hash(cells[customer_at].strip()) >> 1
            notes[customer % BUCKETS](pack_row(customer + contract.key, number, previous, current))
            count += 1
            usage_so_far += tenths
            yield cells, contract, tenths

        if count > 2 and usage_so_far == 2 * tenths > 0:
            message = _(
                "The last row's usage is the sum of all the others. If it holds totals, delete it."
            )
            self.log.warn(Problem(layout.header.place, message))
        history.months = {prices.month for prices in self.contracts.prices_used}
        history.discounted_months = {p.month for p in self.contracts.prices_used if p.discount}
        for doubt in history.doubts():
            self.log.warn(doubt)
        self.log.conclude(layout.header.place.file, any_rows=count > self._rejected)

    def statement(self, cells: list[str], contract: Contract) -> Statement:
        given = self.reader.given(cells)
        metered, (_month, period) = read_meter(given), read_period(given)
        bill = price_bill(contract.prices, cubic_metres(metered.tenths), contract.terms)
        return Statement(bill, contract.terms, metered, period, given)

    def reject(self, cells: list[str], error: LpgError) -> None:
        """Refuse the row just yielded, after all."""
        self._rejected += 1
        self.log.refuse(Problem(self.place(cells), str(error)))

    def place(self, cells: list[str]) -> Place:
        """The place of the row just read."""
        header = self.layout.header
        return Place(header.place.file, header.rows.line(cells))

    def _warn(self, cells: list[str], *messages: str) -> None:
        for message in messages:
            self.log.warn(Problem(self.place(cells), message))

    def _check_header(self, folder: TariffFolder, flags: Mapping[str, str | None]) -> None:
        """Refuse once what would otherwise be refused in every row."""
        if not (self.layout.has(fields.MONTH, fields.DATE) or flags.get("month")):
            self._lacks(fields.MONTH)
        named_in_rows = self.layout.has(fields.ESTATE, fields.SUPPLIER)
        if not named_in_rows and len(folder.sites(flags.get("supplier"), flags.get("estate"))) > 1:
            self._lacks(fields.ESTATE)

    def _lacks(self, field: Field[object]) -> NoReturn:
        way_out = _("Or give {flag} for all rows.", flag=field.flag)
        message = missing_column(self.layout, field, way_out)
        raise FileError(Problem(self.layout.header.place, message))

    def _is_customers(self, cells: list[str], rows_above: int, tenths_above: int) -> bool:
        header = self.layout.header
        if header.is_filler(cells) or self._kinds.continues_last_row(cells):
            return False
        if self._kinds.is_total(cells, rows_above, tenths_above):
            self._warn(cells, _("This row of totals is left out."))
            return False
        header.fit(cells)
        if self._kinds.is_spare(cells):
            return False
        self._warn(cells, *self._kinds.doubts(cells))
        return True

    def _marks(self, cells: list[str]) -> Iterator[str]:
        rows = self.layout.header.rows
        if rows.line(cells) in rows.hidden_lines:
            yield _(
                "This row is hidden or filtered out, and is billed. If it should not be, delete it."
            )
        elif rows.line(cells) in rows.struck_lines:
            yield _("This row has a cell that is struck through, and is billed as it stands.")

    def _plain_meter_reader(self) -> Callable[[list[str]], _Meter]:
        """A short cut for two readings or a usage. All else comes out as a negative usage."""
        layout = self.layout
        plain = fields.USAGE, fields.PREVIOUS, fields.CURRENT, fields.LAST_USAGE
        usage_at, previous_at, current_at, last_at = map(layout.at, plain)
        special = {at for name in names_in(Part.METER) for at in layout.columns.get(name, ())}
        special -= {usage_at, previous_at, current_at, last_at}

        @lru_cache(maxsize=16384)
        def typed(text: str) -> int:
            return int(parse_exact_usage(text) * 10)

        def plain_meter(cells: list[str]) -> _Meter:
            for at in special:
                if cells[at]:
                    return _UNUSUAL
            try:
                if previous_at is not None and current_at is not None:
                    previous, current = (
                        parse_tenths(cells[previous_at]),
                        parse_tenths(cells[current_at]),
                    )
                    tenths = current - previous if current else -1
                    if (
                        usage_at is not None
                        and cells[usage_at]
                        and typed(cells[usage_at]) != tenths
                    ):
                        return _UNUSUAL
                else:
                    previous = current = NO_READING
                    tenths = typed(cells[usage_at or 0])
                if (
                    last_at is not None
                    and cells[last_at]
                    and far_from_last(tenths, typed(cells[last_at]))
                ):
                    return _UNUSUAL
            except LpgError:
                return _UNUSUAL
            return previous, current, tenths

        return plain_meter

    def _unusual_meter(self, cells: list[str]) -> _Meter:
        given = self.reader.given(cells, Part.METER, Part.PERIOD)
        metered = read_meter(given)
        if not (metered.tenths or metered.estimated):
            self._refuse_unread_meter(metered.readings)
        if metered.cut_from is not None:
            self._warn(cells, metered.cut_notice())
        if metered.tenths > PLAUSIBLE_TENTHS:
            message = _(
                "The usage, {usage} m3, is implausibly high. Check the readings.",
                usage=tenths_text(metered.tenths),
            )
            self._warn(cells, message)
        else:
            self._warn(cells, *doubtful_usage(metered, read_period(given)[1]))
        previous, current = metered.readings[:2] if metered.readings else (NO_READING, NO_READING)
        return previous, current, metered.tenths

    def _refuse_unread_meter(self, readings: Readings | None) -> None:
        """A formula makes 0 of blank cells. Only a workbook can show that a 0 was typed."""
        layout, formulas = self.layout, self.layout.header.rows.formula_columns
        if readings is None:
            is_unread = formulas is None or layout.at(fields.USAGE) in formulas
        else:
            is_unread = not readings.current and layout.at(fields.CURRENT) in (formulas or ())
        if is_unread and layout.has(fields.CURRENT):
            raise LpgError(
                _(
                    "The readings are blank, so the usage of 0 may only be a formula's. "
                    "Enter both readings, even if they are the same."
                )
            )
