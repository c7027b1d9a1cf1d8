"""Noticing that the reading dates split one round of readings between two months."""

from collections import Counter
from datetime import date, timedelta

from lpgtariff.billing import fields
from lpgtariff.billing.month import may_be_of_round
from lpgtariff.billing.period import Dates
from lpgtariff.calc.months import Month
from lpgtariff.calc.names import month_name
from lpgtariff.errors import listing
from lpgtariff.i18n import _
from lpgtariff.ledger.columns.layout import Layout

_SHORTEST_INTERVAL = timedelta(28)  # no customer is read twice in less


class Rounds:
    """Counts the regular readings by their day and month."""

    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        self._readings: Counter[tuple[date | None, Month | None, bool]] = Counter()

    def note(self, dates: Dates) -> None:
        timing = dates.timing
        if not (timing.closing or timing.no_gas):
            self._readings[dates.period.last_day, timing.month, dates.by_date_alone] += 1

    def warning(self) -> str | None:
        rows: Counter[Month] = Counter()
        days, by_date_alone = set(), set()
        for (day, month, is_alone), count in self._readings.items():
            if day and month:
                rows[month] += count
                days.add(day)
                by_date_alone |= {month} if is_alone else set()
        if len(rows) != 2 or max(days) - min(days) >= _SHORTEST_INTERVAL:
            return None
        for month, _count in rows.most_common():
            if by_date_alone - {month} and all(may_be_of_round(day, month) for day in days):
                return self._message(rows, month)
        return None

    def _message(self, rows: Counter[Month], likely: Month) -> str:
        counts = [
            _("{column} (rows: {count:,})", column=month_name(month), count=rows[month])
            for month in sorted(rows)
        ]
        return _(
            "The reading dates split one round between two months: {months}. For one month, give "
            "{month}. If both are meant, state each row's month under {column}.",
            months=listing(counts),
            month=way_to_state(self._layout, likely),
            column=self._layout.title(fields.MONTH),
        )


def way_to_state(layout: Layout, month: Month) -> str:
    """What states the month of a file's rows. The flag fills no blank cell."""
    if layout.has(fields.MONTH):
        return _("{month} under {column}", month=month, column=layout.title(fields.MONTH))
    return f"{fields.MONTH.flag} {month}"
