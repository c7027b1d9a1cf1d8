"""Reporting the rows whose month has no prices, with one error for each such month."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import groupby

from lpgtariff.billing.month import late_reading_advice
from lpgtariff.billing.period import Dates
from lpgtariff.calc.months import Month
from lpgtariff.errors import Problem, listing
from lpgtariff.i18n import _
from lpgtariff.ledger.checks.split_readings import way_to_state
from lpgtariff.ledger.columns.layout import Layout


class UnpricedRows:
    """Collects the rows that lack prices, grouped by error message, to report each error once."""

    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        self._lines: defaultdict[str, list[int]] = defaultdict(list)
        self._first_cells: dict[str, list[str]] = {}
        self._earlier_possible_month: dict[str, Month] = {}

    def add(self, message: str, line: int, cells: list[str], dates: Dates) -> None:
        self._lines[message].append(line)
        self._first_cells.setdefault(message, cells)
        if month := dates.earlier_possible_month:
            self._earlier_possible_month[message] = month

    def problems(self, billed: int) -> Iterator[Problem]:
        """Yield an error for each set of missing prices, then any other lines and advice for it.

        `billed` is the number of rows that did have prices.
        """
        for message, lines in self._lines.items():
            first, *others = lines
            # If the date is mistyped, entering the missing prices would hide the mistake.
            is_odd_one_out = len(lines) < billed
            doubt = _("Most rows have prices, so check this row's date first. If it is right:")
            text = f"{doubt}\n{message}" if is_odd_one_out else message
            yield self._layout.row_problem(text, first, self._first_cells[message])
            place = self._layout.header.at_line(first)
            if others:
                runs = listing(_runs(others), most=len(others))
                yield Problem(place, _("Lines that lack the same prices: {lines}.", lines=runs))
            if month := self._earlier_possible_month.get(message):
                yield Problem(place, late_reading_advice(way_to_state(self._layout, month)))


def _runs(lines: list[int]) -> Iterator[str]:
    for _offset, pairs in groupby(enumerate(lines), key=lambda pair: pair[1] - pair[0]):
        first, *others = (line for _position, line in pairs)
        yield f"{first}-{others[-1]}" if others else str(first)
