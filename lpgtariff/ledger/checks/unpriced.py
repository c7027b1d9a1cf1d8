"""The rows of months that have no prices. Each such month is reported once."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import groupby

from lpgtariff.billing.month import late_reading_advice
from lpgtariff.billing.period import Dates
from lpgtariff.calc.months import Month
from lpgtariff.errors import Problem, listing
from lpgtariff.i18n import _
from lpgtariff.ledger.checks.rounds import way_to_state
from lpgtariff.ledger.columns.layout import Layout


class UnpricedRows:
    """Gathers the rows by the message that says which prices they lack."""

    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        self._lines: defaultdict[str, list[int]] = defaultdict(list)
        self._round_before: dict[str, Month] = {}

    def add(self, message: str, line: int, dates: Dates) -> bool:
        """Whether this is the first row that lacks these prices."""
        self._lines[message].append(line)
        if month := dates.round_before:
            self._round_before[message] = month
        return len(self._lines[message]) == 1

    def notes(self) -> Iterator[Problem]:
        """What is left to say after the last row."""
        for message, (first, *others) in self._lines.items():
            place = self._layout.header.at_line(first)
            if others:
                lines = listing(_runs(others), most=len(others))
                yield Problem(place, _("Lines that lack the same prices: {lines}.", lines=lines))
            if month := self._round_before.get(message):
                yield Problem(place, late_reading_advice(way_to_state(self._layout, month)))


def _runs(lines: list[int]) -> Iterator[str]:
    for _offset, pairs in groupby(enumerate(lines), key=lambda pair: pair[1] - pair[0]):
        first, *others = (line for _position, line in pairs)
        yield f"{first}-{others[-1]}" if others else str(first)
