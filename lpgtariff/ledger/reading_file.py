"""Reading a file of meter readings. Each filled row is billed, left out, or refused."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Sequence
from itertools import takewhile
from typing import NamedTuple, Protocol

from lpgtariff import codes
from lpgtariff.billing import fields
from lpgtariff.billing.field_texts import FieldTexts
from lpgtariff.billing.request import MissingPrices, PriceSource
from lpgtariff.billing.warnings import unknown_payment
from lpgtariff.codes import Code
from lpgtariff.errors import FileError, LpgError, Problem, listing, quote
from lpgtariff.i18n import N_, _, sentences
from lpgtariff.ledger.books import Books, UnknownPaymentMethods
from lpgtariff.ledger.checks import row_warnings
from lpgtariff.ledger.checks.checker import Checker
from lpgtariff.ledger.checks.unpriced import UnpricedRows
from lpgtariff.ledger.columns.layout import Layout
from lpgtariff.ledger.columns.notes import (
    missing_payments,
    require_month_and_estate,
    with_way_to_ignore,
)
from lpgtariff.ledger.formulas.blanks import Doubt
from lpgtariff.ledger.formulas.results import FormulaResults
from lpgtariff.ledger.formulas.unpriced import UnpricedEntries
from lpgtariff.ledger.rows.classifier import RowClassifier
from lpgtariff.ledger.rows.kinds import RowKind
from lpgtariff.ledger.rows.reader import Row, RowReader
from lpgtariff.ledger.rows.where import RowFilter
from lpgtariff.ledger.totals import Totals
from lpgtariff.warning import LpgWarning


class Log(Protocol):
    """Receives the errors and warnings that are found while a file of readings is read."""

    def refuse(self, problem: Problem | None) -> None:
        """Count a bad row, and report its problem. Pass None if that is reported at the end."""

    def add_to_refusals(self, note: Problem) -> None: ...

    def warn(self, warning: LpgWarning) -> None: ...

    def conclude(self, file: str, *, any_rows: bool) -> None: ...


class BadRow(NamedTuple):
    """A row that was refused because of an error, and so has no bill."""

    line: int
    cells: list[str]


class ReadingFile:
    """Prices a file of readings in one pass, and records what became of each row."""

    def __init__(
        self,
        layout: Layout,
        source: PriceSource,
        flags: FieldTexts,
        log: Log,
        only: RowFilter | None = None,
    ) -> None:
        require_month_and_estate(layout, source, flags)
        self.layout = layout
        self.source = source
        self.warn = log.warn
        self.reader = RowReader(layout, source, flags)
        self.totals = Totals()
        self.books = Books(layout)
        self._formulas = FormulaResults(layout)
        self._entries = UnpricedEntries(layout)
        self._checker = Checker(layout, source, flags, log.warn)
        self.prices_used = self._checker.prices_used
        self.left_out: defaultdict[str, list[int]] = defaultdict(list)  # the lines, by reason
        self.refused = 0
        self.settled: list[Row] = []  # left out, since a payment has left nothing to bill
        self.had_discount: list[int] = []  # lines whose month's discount went to an earlier bill
        self.in_other_month: list[int] = []  # lines put in another month by `last_billed_month`

        self._log, self._only = log, only
        self._width = len(layout.header.names)
        self._classifier = RowClassifier(layout)
        self._unpriced = UnpricedRows(layout)
        self._unknown_ways: UnknownPaymentMethods | None = None
        self._unbilled: list[Row | BadRow] | None = None  # kept only for `all_customers`

    def rows(self, accept: Callable[[Row], object] | None = None) -> Iterator[Row]:
        """Yield each row to bill, priced and checked, and then run the checks of the whole file.

        `accept` is called with each priced row, and may refuse the row by raising `LpgError`.
        """
        header, formulas = self.layout.header, self._formulas
        self._refuse_customers_above_header()
        count = with_gas = usage = row_usage = 0  # of the customers' rows so far
        doubts: Sequence[Doubt] = ()
        for line, cells in header.body():
            if len(cells) != self._width:
                cells = header.fitted(cells)
            if formulas.may_change_cells:
                cells, doubts = formulas.usable(line, cells)
            row = None
            try:
                kind = self._classifier.classify(line, cells, count, usage)
                if kind is not RowKind.CUSTOMER and not self._is_to_bill(line, cells, kind):
                    continue
                row = self._read(line, cells, doubts, accept)
            except FileError:
                raise  # a broken tariff file is no row's fault
            except MissingPrices as error:
                self._unpriced.add(str(error), line, cells, self.reader.dates_in(cells))
                self._refuse(line, cells, None)
            except LpgError as error:
                message = with_way_to_ignore(self.layout, error)
                self._refuse(line, cells, sentences(message, self.reader.way_to_wait(cells)))
            row_usage = row.request.usage if row else self._classifier.totals.usage_in(cells)
            count, usage = count + 1, usage + row_usage
            with_gas += row_usage > 0
            last_row = line, cells
            if row is None:
                continue
            if self.books.are_kept:
                self.books.add(row)
            if not row_usage and row.has_nothing_to_bill:
                self._leave_out_empty(row)
                continue
            self._checker.check_bill(row)
            self._count(row)
            yield row
        if with_gas > 2 and usage == 2 * row_usage and not self._only:
            message = _(
                "The last row's usage is the sum of all the others. If it holds totals, delete it."
            )
            self._warn_of_row(codes.TOTAL_ROW, message, *last_row)
        self._conclude()

    def all_customers(self) -> list[Row | BadRow]:
        """Read the file, and return its customers' rows in order, even refused or unbilled ones."""
        self._unbilled = []
        return sorted([*self.rows(), *self._unbilled], key=lambda row: row.line)

    def check_ways_to_pay(self, *, for_slips: bool) -> None:
        """Make `rows` warn of unknown payment methods, even in rows that `--where` leaves out."""
        if self.layout.has(fields.PAYMENT):
            self._unknown_ways = UnknownPaymentMethods(for_slips=for_slips)

    def _warn_of_row(self, code: Code, message: str, line: int, cells: list[str]) -> None:
        self.warn(self.layout.at_row(LpgWarning(code, message), line, cells))

    def _read(
        self,
        line: int,
        cells: list[str],
        doubts: Sequence[Doubt],
        accept: Callable[[Row], object] | None,
    ) -> Row | None:
        """Read and price a customer's row. Return None if `--where` leaves the row out."""
        if self._unknown_ways and (way := self.books.way_in(cells)):
            supplier = self.reader.supplier_in(cells)
            if self._unknown_ways.is_new(way, supplier):
                self._warn_of_row(codes.UNKNOWN_WAY_TO_PAY, unknown_payment(way), line, cells)
        if self._only and not self._only.matches(cells):
            self.left_out[N_("not chosen by --where")].append(line)
            return None
        if len(cells) > self._width:
            raise self.layout.header.too_long(cells)
        row = self.reader.read(line, cells)
        if self._formulas.may_change_cells:
            self._warn_of_formulas(row, doubts)
        if accept:
            accept(row)
        return row

    def _warn_of_formulas(self, row: Row, doubts: Sequence[Doubt]) -> None:
        has_gas = not row.request.dates.timing.no_gas
        warnings = [
            each.warning(self.layout) for each in doubts if has_gas or each.matters_without_gas
        ]
        for warning in (*warnings, *self._entries.warnings(row.line, row.cells)):
            self.warn(self.layout.at_row(warning, row.line, row.cells))

    def _is_to_bill(self, line: int, cells: list[str], kind: RowKind) -> bool:
        """Whether to bill a row that is not plainly a customer's. Warn or record it as needed.

        Only a customer's row that looks like a total is billed. Other kinds are recorded as left
        out, except for empty rows and spare rows that hold only formulas.
        """
        if kind is RowKind.CUSTOMER_LIKE_A_TOTAL:
            self._warn_of_row(codes.TOTAL_ROW, _(row_warnings.LIKE_A_TOTAL), line, cells)
            return True
        if kind is RowKind.UNLABELLED_TOTALS:
            message = _(
                "This row holds only the sum of the rows above, and is left out. "
                "Write 合計 in it, or say whose it is."
            )
            self._warn_of_row(codes.TOTAL_ROW, message, line, cells)
        is_spare = kind is RowKind.TEMPLATE and self._formulas.holds_only_formulas(line, cells)
        if not (kind is RowKind.EMPTY or is_spare):
            self.left_out[kind.value].append(line)
        return False

    def _leave_out_empty(self, row: Row) -> None:
        self._checker.check_request(row)
        self.left_out[N_("no gas, and nothing else to bill")].append(row.line)
        if row.request.balance.last_billed or row.request.balance.paid.received:
            self.settled.append(row)
        if self._unbilled is not None:
            self._unbilled.append(row)

    def _refuse(self, line: int, cells: list[str], message: str | None) -> None:
        self.refused += 1
        if self._unbilled is not None:
            self._unbilled.append(BadRow(line, cells))
        self._log.refuse(self.layout.row_problem(message, line, cells) if message else None)

    def _refuse_customers_above_header(self) -> None:
        header = self.layout.header
        for line, cells in header.above():
            if self._classifier.looks_like_customer(cells := header.fitted(cells)):
                message = _(
                    "This row looks like a customer's, but it is above the header on line {line}. "
                    "Move it under the header, or delete it.",
                    line=header.place.line,
                )
                self._refuse(line, cells, message)

    def _count(self, row: Row) -> None:
        self.totals.add(row.result)
        if row.request.contract.had_discount:
            self.had_discount.append(row.line)
        if row.request.dates.overridden_month:
            self.in_other_month.append(row.line)

    def _conclude(self) -> None:
        self.totals.settle()
        for problem in self._unpriced.problems(self.totals.bills):
            self._log.add_to_refusals(problem)
        self._checker.check_file(self._reread)
        self._check_payments()
        if self._only and (unmet := self._only.unmet()):
            message = _(
                "No row matches --where {conditions}.", conditions=listing(map(quote, unmet))
            )
            if not self.totals.bills and not self.refused:
                raise LpgError(message)
            self.warn(self.layout.file_warning(codes.UNUSED_FLAG, message))
        moves_on = any(isinstance(row, Row) for row in self._unbilled or ())
        self._log.conclude(
            self.layout.header.place.file, any_rows=self.totals.bills > 0 or moves_on
        )

    def _check_payments(self) -> None:
        unpaid = list(self.books.ways_that_nobody_paid())
        if unpaid and not any(missing_payments(self.layout)):  # that warning covers every method
            for message in unpaid:
                self.warn(self.layout.file_warning(codes.NO_PAYMENTS, message))

    def _reread(self, lines: Collection[int]) -> dict[int, Row]:
        header, last = self.layout.header, max(lines, default=0)
        rows = {}
        for line, cells in takewhile(lambda row: row[0] <= last, header.body()):
            if line in lines:
                cells, _doubts = self._formulas.usable(line, header.fitted(cells))
                rows[line] = self.reader.read(line, cells)
        return rows
