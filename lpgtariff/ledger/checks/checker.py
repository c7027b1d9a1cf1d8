"""Running every check of a file's rows: each row as it is billed, and all of them at the end."""

from collections.abc import Callable, Collection, Iterator, Mapping

from lpgtariff.analysis.warnings import tariff_warnings
from lpgtariff.billing.field_texts import FieldTexts
from lpgtariff.billing.request import PriceSource
from lpgtariff.billing.warnings import CHECKS
from lpgtariff.calc.prices import Prices
from lpgtariff.errors import Problem
from lpgtariff.ledger.checks import row_warnings
from lpgtariff.ledger.checks.history import History
from lpgtariff.ledger.checks.rounds import Rounds
from lpgtariff.ledger.columns.layout import Layout
from lpgtariff.ledger.rows.reader import Row


class Checker:
    """Questions the rows of one file. It only warns, and changes no bill."""

    def __init__(
        self,
        layout: Layout,
        source: PriceSource,
        flags: FieldTexts,
        warn: Callable[[Problem], None],
    ) -> None:
        self._layout, self._source, self._flags = layout, source, flags
        self._report = warn
        self._history = History(layout)
        self._rounds = Rounds(layout)
        self._request_checks = [check.warning for check in CHECKS if layout.has(*check.fields)]
        self._odd_cells = row_warnings.odd_cell_patterns(layout)
        self._item_cells = row_warnings.ItemCells(layout)
        self._hidden_or_struck = row_warnings.hidden_or_struck_lines(layout)
        self._said_once: set[str | Problem] = set()
        self.prices_used: set[Prices] = set()

    def check_bill(self, row: Row) -> None:
        line, cells, request = row.line, row.cells, row.request
        if request.contract.prices not in self.prices_used:
            self._check_prices(row)
        for at, pattern in self._odd_cells:
            is_odd = pattern.fullmatch(cells[at].strip())
            if is_odd and (message := row_warnings.odd_cell_warning(self._layout, row, at)):
                self._warn(line, message)
        if request.contract.terms.discounts or row.result.added:
            for warning in self._item_cells.warnings(row):
                self._warn(line, warning)
        self.check_request(row)
        if not request.usage:
            for message in row_warnings.no_usage_warnings(row, self._layout):
                self._warn(line, message)
        if line in self._hidden_or_struck:
            self._warn(line, self._hidden_or_struck[line])

        if not request.dates.stays_closed:  # it has no meter, so it repeats nobody
            self._history.note(row)
        self._rounds.note(line, request.dates)

    def check_request(self, row: Row) -> None:
        """The checks that a row gets even if it has nothing to bill."""
        for check in self._request_checks:
            if message := check(row.request):
                self._warn(row.line, message)

    def file_warnings(
        self, reread: Callable[[Collection[int]], Mapping[int, Row]]
    ) -> Iterator[Problem]:
        """What only all the rows together show. `reread` gives the rows at some lines again."""
        yield from self._history.warnings(reread)
        if message := self._rounds.warning():
            yield Problem(self._layout.header.place, message)

    def _check_prices(self, row: Row) -> None:
        prices = row.request.contract.prices
        self.prices_used.add(prices)
        about_row = row_warnings.price_warnings(row, self._layout, self._source, self._flags)
        warnings: list[str | Problem] = [*tariff_warnings(prices), *about_row]
        for warning in warnings:
            if warning in self._said_once:
                continue
            self._said_once.add(warning)
            if isinstance(warning, Problem):
                self._report(warning)
            else:
                self._warn(row.line, warning)

    def _warn(self, line: int, message: str) -> None:
        self._report(Problem(self._layout.header.at_line(line), message))
