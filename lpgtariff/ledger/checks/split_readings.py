"""Warning when the readings of one meter round are billed for different months."""

from array import array
from collections import Counter, defaultdict
from collections.abc import Iterator
from datetime import date, timedelta
from typing import NamedTuple

from lpgtariff import codes
from lpgtariff.billing import fields
from lpgtariff.billing.month import MonthSource, may_be_read_for
from lpgtariff.billing.period import Dates
from lpgtariff.calc.months import Month
from lpgtariff.calc.names import month_name
from lpgtariff.errors import listing
from lpgtariff.i18n import _, sentences
from lpgtariff.ledger.columns.layout import Layout
from lpgtariff.ledger.rows.reader import Reread
from lpgtariff.warning import LpgWarning

_SHORTEST_INTERVAL = timedelta(28)  # between two regular readings of one meter
_MOST_LINES = 5
_Key = tuple[date | None, Month | None, bool]  # a `_Reading` as a plain tuple, for speed


class _Reading(NamedTuple):
    """When a regular reading was taken, and the month that it is billed for."""

    day: date
    month: Month
    is_stated: bool


class SplitReadings:
    """Records each regular reading's day and month, to warn if a meter round spans two months."""

    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        self._lines: defaultdict[_Key, array[int]] = defaultdict(lambda: array("i"))

    def note(self, line: int, dates: Dates) -> None:
        timing = dates.timing
        if not (timing.closing or timing.no_gas):
            is_stated = dates.month_source is MonthSource.STATED
            self._lines[dates.period.last_day, timing.month, is_stated].append(line)

    def warnings(self, reread: Reread) -> Iterator[LpgWarning]:
        readings = {
            _Reading(day, month, is_stated): lines
            for (day, month, is_stated), lines in self._lines.items()
            if day and month
        }
        rows: Counter[Month] = Counter()
        for reading, lines in readings.items():
            rows[reading.month] += len(lines)
        if len(rows) < 2:
            return
        days = {reading.day for reading in readings}
        fitting = [month for month in rows if all(may_be_read_for(day, month) for day in days)]
        usual = max(rows, key=lambda month: (rows[month], month in fitting))
        odd = [each for each in readings if each.month != usual and not each.is_stated]
        if not fitting or max(days) - min(days) >= _SHORTEST_INTERVAL:
            # With several meter rounds, or a long one, doubt only rows read amid the usual days.
            usual_days = [each.day for each in readings if each.month == usual]
            odd = [each for each in odd if min(usual_days) <= each.day <= max(usual_days)]
        if not odd:
            return
        odd_lines = sorted(line for each in odd for line in readings[each])
        first_rows = reread(odd_lines[:_MOST_LINES]).values()
        named = {
            row.line: self._layout.line_and_customer(row.line, row.cells) for row in first_rows
        }
        to_check = listing((named.get(line, line) for line in odd_lines), most=_MOST_LINES)
        message = self._message(rows, to_check, usual if usual in fitting else None)
        yield self._layout.file_warning(codes.SPLIT_READINGS, message)

    def _message(self, rows: Counter[Month], to_check: str, advised: Month | None) -> str:
        counts = [
            _("{column} (rows: {count:,})", column=month_name(month), count=rows[month])
            for month in sorted(rows)
        ]
        split = _(
            "One meter round is split between two months: {months}. Lines to check: {lines}.",
            months=listing(counts),
            lines=to_check,
        )
        for_one = advised and _(
            "For one month, give {month}.", month=way_to_state(self._layout, advised)
        )
        for_both = _(
            "If both are meant, state each row's month under {column}.",
            column=self._layout.title(fields.MONTH),
        )
        return sentences(split, for_one or "", for_both)


def way_to_state(layout: Layout, month: Month) -> str:
    """The words that tell the user how to state a month: in the month column, or with `--month`.

    The column is advised if the file has one, since the flag does not fill blank cells.
    """
    if layout.has(fields.MONTH):
        return _("{month} under {column}", month=month, column=layout.title(fields.MONTH))
    return f"{fields.MONTH.flag} {month}"
