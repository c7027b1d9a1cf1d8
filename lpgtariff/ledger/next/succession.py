"""Matching the rows of one meter, so that only its latest reading goes on to next month.

When in doubt, two rows are taken for two meters, and both go on.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from datetime import date, timedelta
from enum import Enum, auto
from itertools import product
from typing import NamedTuple

from lpgtariff.billing import fields
from lpgtariff.billing.month import possible_months
from lpgtariff.calc.months import Month
from lpgtariff.ledger.columns.layout import Layout
from lpgtariff.ledger.rows.reader import Row
from lpgtariff.parsing.values import fold

_SHORTEST_INTERVAL = timedelta(20)  # readings closer than this belong to one meter round
_MOST_COMPARED = 50  # limits how many later rows of the same customer a row is compared with


class Succession(NamedTuple):
    """A row, and the later row for the same meter that replaces it."""

    row: Row
    later: Row


class _Supply(Enum):
    """Whether a row has gas, and if not, why not."""

    LIVE = auto()
    VACANT = auto()
    CLOSED = auto()


class _Predecessor(NamedTuple):
    """A slot for a row that the row at `later_line` replaces: one for each state of supply.

    So a new tenant's row may replace one live row, one vacant row and one closed row.
    """

    later_line: int
    supply: _Supply


class _Moment(NamedTuple):
    """A key that sorts rows by time. Within a day, no gas comes first, and a closing last."""

    month: Month
    day: date
    has_gas: bool
    closes: bool


def successions(layout: Layout, rows: Sequence[Row]) -> list[Succession]:
    """The pairs of a row and the later row that continues its meter, in order of time."""
    by_number: defaultdict[Hashable, list[Row]] = defaultdict(list)
    for row in rows:
        if key := _number_key(layout, row):
            by_number[key].append(row)
    found = [each for own in by_number.values() if len(own) > 1 for each in _pairs(layout, own)]
    return sorted(found, key=lambda each: _moment(each.row))


def is_another_person(layout: Layout, row: Row, later: Row) -> bool:
    names = _text(layout, row, fields.NAME), _text(layout, later, fields.NAME)
    return names[0] != names[1] if all(names) else _moved_between(row, later)


def left_behind(rows: Sequence[Row], successors: Sequence[Row]) -> Iterator[Row]:
    """Yield the open rows with gas that were last read before the file's latest meter round."""
    regular = [row for row in rows if not row.request.dates.timing.closing]
    months = [_possible_months_of(row)[0] for row in regular]
    months += [row.month for row in successors if not row.request.dates.timing.closing]
    latest = max(months, default=None)
    for row in regular:
        if latest and _possible_months_of(row)[1] < latest and not row.request.dates.timing.no_gas:
            yield row


def _number_key(layout: Layout, row: Row) -> Hashable:
    """A key that groups one customer's rows: their number, or else name, or else address.

    It includes the supplier, and the estate where needed. It is None if the row has none of them.
    """
    prices = row.request.contract.prices
    if number := layout.cell(row.cells, fields.CUSTOMER):
        return number, layout.id_scope(prices)
    who = _text(layout, row, fields.NAME) or _text(layout, row, fields.ADDRESS)
    return (who, prices.supplier.id, prices.estate.id) if who else None


def _pairs(layout: Layout, rows: list[Row]) -> Iterator[Succession]:
    """Pair one customer's rows with the later rows that replace them, surest matches first."""
    candidates = _candidates(sorted(rows, key=_moment))
    replaced: set[int] = set()
    taken: set[_Predecessor] = set()
    for follows, (row, later) in product(
        (_continues_account, _continues, _comes_later), candidates
    ):
        predecessor = _Predecessor(later.line, _supply(row))
        if row.line in replaced or predecessor in taken:
            continue
        if _is_one_place(layout, row, later) and follows(layout, row, later):
            replaced.add(row.line)
            taken.add(predecessor)
            yield Succession(row, later)


def _candidates(in_order: list[Row]) -> Iterator[Succession]:
    """Yield each row paired with each of the rows soon after it, as possible successions."""
    for position, row in enumerate(in_order):
        for later in in_order[position + 1 : position + _MOST_COMPARED]:
            yield Succession(row, later)


def _supply(row: Row) -> _Supply:
    dates = row.request.dates
    if dates.stays_closed:
        return _Supply.CLOSED
    return _Supply.VACANT if dates.timing.no_gas else _Supply.LIVE


def _is_one_place(layout: Layout, row: Row, later: Row) -> bool:
    """Whether two rows with the same customer number are for the same premises.

    Room numbers repeat between buildings, so with those the name or the address must match too.
    """
    name = _text(layout, row, fields.NAME)
    if not layout.ids_are_local or (name and name == _text(layout, later, fields.NAME)):
        return True
    return _text(layout, row, fields.ADDRESS) == _text(layout, later, fields.ADDRESS)


def _continues_account(layout: Layout, row: Row, later: Row) -> bool:
    return _continues(layout, row, later) and not is_another_person(layout, row, later)


def _continues(layout: Layout, row: Row, later: Row) -> bool:
    """Whether `later` continues `row`'s meter, by starting at the reading where `row` ended.

    If either has no gas, or `row` used none, the dates or a move must bear that out.
    """
    end = row.request.end_reading
    if end is None or end != later.request.previous or _moment(row) == _moment(later):
        return False
    if row.request.dates.timing.no_gas:
        # Any other row at its reading took over the meter long ago, or is the room's last tenant.
        return later.request.dates.opens or _is_same_in_later_month(layout, row, later)
    if later.request.dates.timing.no_gas:
        return row.request.dates.closes or _is_same_in_later_month(layout, row, later)
    # Two new meters both start at 0, so with no usage, equal readings prove nothing.
    return row.request.usage > 0 or _moved_between(row, later) or _is_later_period(row, later)


def _comes_later(layout: Layout, row: Row, later: Row) -> bool:
    """Whether `later` has the same customer number and name as `row`, and is for a later period."""
    is_named_alike = _text(layout, row, fields.NAME) == _text(layout, later, fields.NAME)
    is_one_customer = is_named_alike and layout.cell(row.cells, fields.CUSTOMER)
    if not is_one_customer or _is_another_closed_meter(row, later):
        return False
    if row.request.dates.timing.no_gas or later.request.dates.timing.no_gas:
        return _is_same_in_later_month(layout, row, later)
    return _is_later_period(row, later)


def _is_another_closed_meter(row: Row, later: Row) -> bool:
    """Whether `row` is for a closed meter, and `later` for another meter of the same customer.

    It assumes that `later` does not start at the reading where `row` ended.
    """
    first, second = row.request, later.request
    if not (first.dates.closes or first.dates.stays_closed) or second.dates.opens:
        return False
    # A closed row comes again each month until it is settled, in a file with no readings too.
    return not second.dates.stays_closed or None not in (first.end_reading, second.previous)


def _is_same_in_later_month(layout: Layout, row: Row, later: Row) -> bool:
    """Whether `later` is the same person's row for a later month, where one of them has no gas.

    Both must give a month or a date, since an undated row only borrows the month of most rows.
    """
    state_months = all(
        each.request.dates.period.last_day or layout.has(fields.MONTH) for each in (row, later)
    )
    return state_months and row.month < later.month and not is_another_person(layout, row, later)


def _is_later_period(row: Row, later: Row) -> bool:
    first, second = row.request.dates.period, later.request.dates.period
    if first.last_day and second.first_day:
        return first.last_day < second.first_day
    if first.last_day and second.last_day and second.last_day - first.last_day < _SHORTEST_INTERVAL:
        return False
    return row.month < later.month


def _moved_between(row: Row, later: Row) -> bool:
    """Whether the supply closed or opened between the two rows, as when the tenant changes."""
    first, second = row.request.dates, later.request.dates
    return second.opens or ((first.closes or first.stays_closed) and not second.stays_closed)


def _text(layout: Layout, row: Row, field: fields.Field[object]) -> str:
    return fold(layout.cell(row.cells, field))


def _moment(row: Row) -> _Moment:
    dates = row.request.dates
    day = dates.period.last_day or date.min
    return _Moment(row.month, day, has_gas=not dates.timing.no_gas, closes=dates.closes)


def _possible_months_of(row: Row) -> tuple[Month, Month]:
    """The earliest and the latest month whose meter round the row's reading may belong to."""
    day = row.request.dates.period.last_day
    return possible_months(day) if day else (row.month, row.month)
