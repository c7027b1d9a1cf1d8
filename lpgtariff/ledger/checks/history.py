"""Checks across a file's rows: repeated customers, gaps in readings, and missing decimal points."""

from array import array
from collections import defaultdict
from collections.abc import Collection, Iterator
from functools import cache
from itertools import count

from lpgtariff import codes
from lpgtariff.billing import fields
from lpgtariff.calc.months import Month
from lpgtariff.calc.period import Period
from lpgtariff.i18n import _, sentences
from lpgtariff.ledger.columns.layout import Layout
from lpgtariff.ledger.rows.reader import Reread, Row
from lpgtariff.parsing.values import narrow
from lpgtariff.warning import LpgWarning

_HOUSEHOLD_TENTHS = 400  # an average usage above 40 m3 is too high for homes
_NO_READING = -1


class _Entries:
    """The customer, line, previous reading and current reading of each row in one month's group.

    They are stored as integers, with the customer as a hash, so that a million rows stay small.
    """

    def __init__(self, numbers: "array[int]") -> None:
        self.customers, self.lines, self.previous, self.current = (
            memoryview(numbers)[start::4] for start in range(4)
        )

    def repeated(self) -> dict[int, int]:
        """Map each line that repeats a customer to the first line with that customer."""
        if len(set(self.customers)) == len(self.customers):
            return {}
        first: dict[int, int] = {}
        rows = sorted(zip(self.lines, self.customers, strict=True))
        return {line: first[who] for line, who in rows if first.setdefault(who, line) != line}

    def not_following(self, last_month: "_Entries") -> dict[int, int]:
        """Find the rows whose previous reading is not the customer's final reading of last month.

        Return a map from each such row's line to the line of last month's row.
        """
        position_of = dict(zip(last_month.customers, count()))
        found = {}
        for who, line, start in zip(self.customers, self.lines, self.previous, strict=True):
            if (at := position_of.get(who)) is not None:
                end = last_month.current[at]
                if end != start and _NO_READING not in (start, end):
                    found[line] = last_month.lines[at]
        return found


class History:
    """Records each row's customer and readings, to warn of duplicates and gaps at the end."""

    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        self._customer_at = layout.at(fields.CUSTOMER)
        # By month, and by the supplier or estate within which an id is one customer
        self._groups: defaultdict[tuple[str, Month], array[int]] = defaultdict(lambda: array("q"))
        # Rows go straight into their group, since merging at the end would double the memory.
        self._group_of = cache(lambda prices: self._groups[layout.id_scope(prices), prices.month])

    def note(self, row: Row) -> None:
        request, at = row.request, self._customer_at
        previous, current = request.previous, request.current
        if previous is None or current is None:
            previous = current = _NO_READING
        customer = 0 if at is None else hash(row.cells[at].strip())
        self._group_of(request.contract.prices).fromlist([customer, row.line, previous, current])

    def warnings(self, reread: Reread) -> Iterator[LpgWarning]:
        layout = self._layout
        groups = {key: _Entries(numbers) for key, numbers in self._groups.items()}
        twice: dict[int, int] = {}
        unchained: dict[int, int] = {}
        if self._customer_at is not None:
            for (scope, month), entries in groups.items():
                twice |= entries.repeated()
                if last_month := groups.get((scope, month.shift(-1))):
                    unchained |= entries.not_following(last_month)
        rows = reread({*twice, *twice.values(), *unchained, *unchained.values()})
        for pairs, describe in (twice, self._twice), (unchained, self._unchained):
            for line, other in sorted(pairs.items()):
                if warning := describe(rows[line], rows[other]):
                    yield layout.at_row(warning, line, rows[line].cells)
        if self._lacks_decimal_points(groups.values()):
            message = _(
                "No reading has a decimal, and the usages are high. "
                "If the last digit is tenths of a m3, put the decimal point in."
            )
            yield layout.file_warning(codes.NO_DECIMAL_POINT, message)

    def _twice(self, row: Row, other: Row) -> LpgWarning | None:
        """The warning for two rows with one customer number in a month, or None if that is fine."""
        layout = self._layout
        if not layout.cell(row.cells, fields.CUSTOMER):
            return None
        periods = row.request.dates.period, other.request.dates.period
        moved = any(period.opening or period.closing for period in periods)
        renamed = layout.cell(row.cells, fields.NAME) != layout.cell(other.cells, fields.NAME)
        if renamed and (moved or layout.ids_are_local):
            return None  # the room's next tenant, or the same number in another building
        if not layout.has(fields.NAME) and _is_closing_and_opening(*periods):
            return None
        if _is_bill_and_its_closing(row, other) and not self._discounted(row, other):
            return None
        parts = [
            _("This customer appears twice in one month, here and on line {line}.", line=other.line)
        ]
        if self._discounted(row, other):
            parts.append(_("The month's discount was given twice."))
        if not moved:
            parts.append(_("Meters on one contract should be added up and billed once."))
        return LpgWarning(codes.CUSTOMER_TWICE, sentences(*parts))

    @staticmethod
    def _discounted(*rows: Row) -> bool:
        """Whether each of the rows was given the month's discount."""
        contracts = [row.request.contract for row in rows]
        return all(each.prices.discount and each.terms.month_discount for each in contracts)

    def _unchained(self, row: Row, other: Row) -> LpgWarning | None:
        """The warning that `row` does not start at the reading where `other` ended last month.

        Return None if an opening, a closing or a new meter explains it, or the row has no number.
        """
        layout, request = self._layout, row.request
        is_another_meter = other.request.dates.closes
        starts_anew = request.dates.period.opening or request.meter.old_usage or is_another_meter
        if starts_anew or not layout.cell(row.cells, fields.CUSTOMER):
            return None
        message = _(
            "The previous reading is {previous}, but last month's on line {line} ended at {end}.",
            previous=layout.cell(row.cells, fields.PREVIOUS),
            line=other.line,
            end=layout.cell(other.cells, fields.CURRENT),
        )
        return LpgWarning(codes.READING_GAP, message)

    def _lacks_decimal_points(self, groups: Collection[_Entries]) -> bool:
        read = usage = 0
        for entries in groups:
            for previous, current in zip(entries.previous, entries.current, strict=True):
                if current != _NO_READING:
                    if current % 10:  # saves reading the cells again
                        return False
                    read, usage = read + 1, usage + max(current - previous, 0)
        if usage <= read * _HOUSEHOLD_TENTHS:
            return False
        texts = (
            self._layout.cell(cells, field)
            for _line, cells in self._layout.header.body()
            for field in (fields.PREVIOUS, fields.CURRENT)
        )
        return not any("." in narrow(text) for text in texts)


def _is_bill_and_its_closing(row: Row, other: Row) -> bool:
    """Whether just one of two rows is a month's second bill, as a closing after a reading is."""
    return row.request.dates.timing.is_second_bill != other.request.dates.timing.is_second_bill


def _is_closing_and_opening(one: Period, other: Period) -> bool:
    return (one.closing and other.opening) or (other.closing and one.opening)
