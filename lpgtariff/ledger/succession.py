"""Which rows of a file go on to next month, where a customer may have several.

In doubt, two rows are two customers, and both go on.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from datetime import date, timedelta

from lpgtariff.billing import fields
from lpgtariff.billing.month import months_of_round
from lpgtariff.calc.months import Month
from lpgtariff.ledger.layout import Layout
from lpgtariff.ledger.rows import Row
from lpgtariff.parsing.values import fold

_ONE_ROUND = timedelta(20)  # two readings that are closer than this are of one month's round
_MOST_COMPARED = 50  # of one customer's later rows


def successors(layout: Layout, rows: Sequence[Row]) -> dict[int, Row]:
    """By line, the later row of the same customer that takes the place of a row."""
    by_customer: defaultdict[Hashable, list[Row]] = defaultdict(list)
    for row in rows:
        if key := _customer_key(layout, row):
            by_customer[key].append(row)
    found = {}
    for own in by_customer.values():
        own.sort(key=_when)
        taken: set[int] = set()
        # A row that continues the readings is the surest successor, so those are paired first.
        for follows in (_continues, _comes_later):
            for position, row in enumerate(own):
                for later in own[position + 1 : position + _MOST_COMPARED]:
                    is_free = row.line not in found and later.line not in taken
                    if is_free and follows(layout, row, later):
                        found[row.line] = later
                        taken.add(later.line)
    return found


def left_behind(rows: Sequence[Row], successors: Sequence[Row]) -> Iterator[Row]:
    """The rows that were last read before the file's latest round."""
    regular = [row for row in rows if not row.request.dates.timing.closing]
    months = [_possible_months(row)[0] for row in regular]
    months += [_month(row) for row in successors if not row.request.dates.timing.closing]
    latest = max(months, default=None)
    for row in regular:
        if latest and _possible_months(row)[1] < latest and not row.request.dates.timing.no_gas:
            yield row


def name_in(layout: Layout, row: Row) -> str:
    return fold(layout.cell(row.cells, fields.NAME))


def _address_in(layout: Layout, row: Row) -> str:
    return fold(layout.cell(row.cells, fields.ADDRESS))


def _customer_key(layout: Layout, row: Row) -> Hashable:
    customer, prices = layout.cell(row.cells, fields.CUSTOMER), row.request.contract.prices
    if customer and not layout.ids_are_local:
        return customer, prices.supplier.id
    who = customer, name_in(layout, row), _address_in(layout, row)
    return (*who, prices.supplier.id, prices.estate.id) if any(who) else None


def _continues(layout: Layout, row: Row, later: Row) -> bool:
    """Whether the later row begins at the reading at which this one ended."""
    end = row.request.end_reading
    if end is None or end != later.request.previous or _when(row) == _when(later):
        return False
    is_next_tenant = row.request.dates.timing.closing or later.request.dates.timing.opening
    return name_in(layout, row) == name_in(layout, later) or not is_next_tenant


def _comes_later(layout: Layout, row: Row, later: Row) -> bool:
    """Whether the later row is the same numbered customer's, in a period after this one."""
    if not layout.cell(row.cells, fields.CUSTOMER) or name_in(layout, row) != name_in(
        layout, later
    ):
        return False
    if _address_in(layout, row) != _address_in(layout, later):
        return False
    first, second = row.request.dates.period, later.request.dates.period
    if first.last_day and second.first_day:
        return first.last_day < second.first_day
    if first.last_day and second.last_day and second.last_day - first.last_day < _ONE_ROUND:
        return False
    return _month(row) < _month(later)


def _when(row: Row) -> tuple[Month, date, bool]:
    period = row.request.dates.period
    return _month(row), period.last_day or date.min, period.closing


def _month(row: Row) -> Month:
    return row.request.contract.prices.month


def _possible_months(row: Row) -> tuple[Month, Month]:
    """The earliest and the latest month whose round the row may have been read in."""
    day = row.request.dates.period.last_day
    return months_of_round(day) if day else (_month(row), _month(row))
