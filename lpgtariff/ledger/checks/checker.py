"""Running every check of a file's rows: each row as it is billed, and all of them at the end."""

from collections.abc import Callable
from itertools import chain

from lpgtariff import codes
from lpgtariff.analysis.warnings import tariff_warnings
from lpgtariff.billing.field_texts import FieldTexts
from lpgtariff.billing.request import PriceSource
from lpgtariff.billing.warnings import CHECKS
from lpgtariff.calc.prices import Prices
from lpgtariff.ledger.checks import row_warnings
from lpgtariff.ledger.checks.history import History
from lpgtariff.ledger.checks.split_readings import SplitReadings
from lpgtariff.ledger.columns.layout import Layout
from lpgtariff.ledger.rows.reader import Reread, Row
from lpgtariff.warning import LpgWarning


class Checker:
    """Checks the rows of one file for likely mistakes. It only warns, and changes no bill."""

    def __init__(
        self,
        layout: Layout,
        source: PriceSource,
        flags: FieldTexts,
        warn: Callable[[LpgWarning], None],
    ) -> None:
        self._layout, self._source, self._flags = layout, source, flags
        self._report = warn
        self._history = History(layout)
        self._split_readings = SplitReadings(layout)
        self._request_checks = [(code, find) for code, find, used in CHECKS if layout.has(*used)]
        self._odd_cells = row_warnings.odd_cell_patterns(layout)
        self._item_cells = row_warnings.ItemCells(layout)
        self._hidden_or_struck = row_warnings.hidden_or_struck_lines(layout)
        self._said_once: set[LpgWarning] = set()
        self.prices_used: set[Prices] = set()

    def check_bill(self, row: Row) -> None:
        line, cells, request = row.line, row.cells, row.request
        if request.contract.prices not in self.prices_used:
            self._check_prices(row)
        for at, pattern in self._odd_cells:
            is_odd = pattern.fullmatch(cells[at].strip())
            if is_odd and (warning := row_warnings.odd_cell_warning(self._layout, row, at)):
                self._warn(warning, line, cells)
        if request.contract.terms.discounts or row.result.added:
            for warning in self._item_cells.warnings(row):
                self._warn(warning, line, cells)
        self.check_request(row)
        if not request.usage:
            for warning in row_warnings.no_usage_warnings(row, self._layout):
                self._warn(warning, line, cells)
        if line in self._hidden_or_struck:
            self._warn(LpgWarning(codes.HIDDEN_ROW, self._hidden_or_struck[line]), line, cells)

        if not request.dates.stays_closed:  # a closed account has no meter, so is no duplicate
            self._history.note(row)
        self._split_readings.note(line, request.dates)

    def check_request(self, row: Row) -> None:
        """Run the checks that any single bill gets. They apply even to a row with no charges."""
        for code, find in self._request_checks:
            if message := find(row.request):
                self._warn(LpgWarning(code, message), row.line, row.cells)

    def check_file(self, reread: Reread) -> None:
        """Warn of problems that span rows, such as a repeated customer. Call after the last row."""
        swallowed = list(row_warnings.swallowed_rows(self._layout))
        for warning in chain(
            swallowed, self._history.warnings(reread), self._split_readings.warnings(reread)
        ):
            self._report(warning)

    def _check_prices(self, row: Row) -> None:
        prices = row.request.contract.prices
        self.prices_used.add(prices)
        for warning in tariff_warnings(prices):
            self._report(warning)
        for warning in row_warnings.price_warnings(row, self._layout, self._source, self._flags):
            if warning not in self._said_once:
                self._said_once.add(warning)
                self._warn(warning, row.line, row.cells)

    def _warn(self, warning: LpgWarning, line: int, cells: list[str]) -> None:
        self._report(self._layout.at_row(warning, line, cells))
