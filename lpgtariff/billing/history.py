"""What only the whole file shows: a customer twice in a month, and readings that do not follow."""

import struct
from array import array
from collections.abc import Iterator
from itertools import islice

from lpgtariff.billing import fields
from lpgtariff.billing.cells import CellReader, is_none_or_zero
from lpgtariff.billing.columns import Layout
from lpgtariff.billing.fields import Part
from lpgtariff.billing.period import read_period
from lpgtariff.calc.months import Month
from lpgtariff.errors import Place, Problem, quote
from lpgtariff.i18n import _
from lpgtariff.phrases import sentences

NO_READING = -1
BUCKETS = 16
pack_row = struct.Struct("4q").pack
_HOUSEHOLD_TENTHS = 400  # an average above this is no housing estate's


class History:
    """Four integers for each row, looked at only at the end, so that a million rows stay small.

    They are a key (the customer's hash plus the month's ordinal), the row's number, and its two
    readings. Rows go into `buckets` by the customer's hash, and are compared one bucket at a time.
    """

    def __init__(self, layout: Layout, reader: CellReader) -> None:
        self.buckets = [bytearray() for _bucket in range(BUCKETS)]
        self.months: set[Month] = set()
        self.discounted_months: set[Month] = set()
        self._layout = layout
        self._reader = reader

    def doubts(self) -> Iterator[Problem]:
        twice, unchained = self._pairs()
        rows = self._rows({*twice, *twice.values(), *unchained, *unchained.values()})
        for pairs, word in (twice, self._twice), (unchained, self._unchained):
            for number, other in sorted(pairs.items()):
                (place, cells), (other_place, other_cells) = rows[number], rows[other]
                if message := word(cells, other_cells, other_place.line):
                    yield Problem(place, message)
        if self._lacks_decimal_points():
            message = _(
                "No reading has a decimal, and the usages are high. "
                "If the last digit is tenths of a m3, put the decimal point in."
            )
            yield Problem(self._layout.header.place, message)

    def _integers(self) -> Iterator["array[int]"]:
        return (array("q", bucket) for bucket in self.buckets)

    def _pairs(self) -> tuple[dict[int, int], dict[int, int]]:
        """Rows by number: with an earlier one of their month, and with last month's."""
        twice, unchained = {}, {}
        for bucket in self._integers() if self._layout.has(fields.CUSTOMER) else ():
            keys, numbers = bucket[0::4], bucket[1::4]
            if len(set(keys)) < len(keys):
                first: dict[int, int] = {}
                for key, number in zip(keys, numbers, strict=True):
                    if first.setdefault(key, number) != number:
                        twice[number] = first[key]
            if len(self.months) > 1:
                ends = dict(zip(keys, bucket[3::4], strict=True))
                number_of: dict[int, int] = {}
                starts = zip(keys, numbers, bucket[2::4], strict=True)
                for key, number, start in starts:
                    end = ends.get(key - 1, start)
                    if end != start and NO_READING not in (start, end):
                        number_of = number_of or dict(zip(keys, numbers, strict=True))
                        unchained[number] = number_of[key - 1]
        return twice, unchained

    def _rows(self, numbers: set[int]) -> dict[int, tuple[Place, list[str]]]:
        header, found = self._layout.header, {}
        for number, cells in enumerate(islice(header.body(), max(numbers, default=-1) + 1)):
            if number in numbers:
                place = Place(header.place.file, header.rows.line(cells))
                header.fit(cells)
                found[number] = place, cells
        return found

    def _twice(self, cells: list[str], other: list[str], line: int) -> str | None:
        layout = self._layout
        if not (customer := layout.cell(cells, fields.CUSTOMER)):
            return None
        (month, period), (_month, other_period) = (
            read_period(self._reader.given(each, Part.PERIOD)) for each in (cells, other)
        )
        moved = any(each.opening or each.closing for each in (period, other_period))
        renamed = layout.cell(cells, fields.NAME) != layout.cell(other, fields.NAME)
        if renamed and (moved or layout.ids_are_local):
            return None  # the room's next tenant, or the same number in another building
        parts = [
            _(
                "Customer {customer} appears twice in one month, here and on line {line}.",
                customer=quote(customer),
                line=line,
            )
        ]
        if month in self.discounted_months:
            parts.append(_("The month's discount was given twice."))
        if not moved:
            parts.append(_("Meters on one contract should be added up and billed once."))
        return sentences(*parts)

    def _unchained(self, cells: list[str], other: list[str], line: int) -> str | None:
        layout = self._layout
        period = read_period(self._reader.given(cells, Part.PERIOD))[1]
        exchanged = not is_none_or_zero(layout.cell(cells, fields.OLD_USAGE))
        if period.opening or exchanged or not layout.cell(cells, fields.CUSTOMER):
            return None
        return _(
            "The previous reading is {previous}, but last month's on line {line} ended at {end}.",
            previous=layout.cell(cells, fields.PREVIOUS),
            line=line,
            end=layout.cell(other, fields.CURRENT),
        )

    def _lacks_decimal_points(self) -> bool:
        count = tenths = 0
        for bucket in self._integers():
            for previous, current in zip(bucket[2::4], bucket[3::4], strict=True):
                if current != NO_READING:
                    if previous % 10 or current % 10:
                        return False
                    count, tenths = count + 1, tenths + max(current - previous, 0)
        if tenths <= count * _HOUSEHOLD_TENTHS:
            return False
        rows = self._layout.header.body()
        return not all("." in self._layout.cell(cells, fields.CURRENT) for cells in islice(rows, 1))
