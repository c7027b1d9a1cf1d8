"""Finding the bills that changed most since last month.

They are ranked, because any fixed threshold would also catch the normal rise in winter.
"""

import heapq
from collections.abc import Iterable, Iterator

from lpgtariff.ledger.rows.reader import Row

_MOST_KEPT = 10


class LargestChanges:
    """Keeps the ten rows whose bills changed most since last month, as a file is read."""

    def __init__(self) -> None:
        self._heap: list[tuple[int, int, Row]] = []  # the smallest change first

    def noting(self, rows: Iterable[Row]) -> Iterator[Row]:
        """Yield the rows unchanged, and remember those whose bills changed most."""
        smallest_kept = 0
        for row in rows:
            if (change := _change(row)) > smallest_kept:
                heapq.heappush(self._heap, (change, -row.line, row))
                if len(self._heap) > _MOST_KEPT:
                    heapq.heappop(self._heap)
                    smallest_kept = self._heap[0][0]
            yield row

    def ranked(self) -> list[Row]:
        """The rows that were kept, largest change first. Ties are in the file's order."""
        return [row for _change, _order, row in sorted(self._heap, reverse=True)]


def _change(row: Row) -> int:
    """Estimate how many yen a row's bill changed by since last month, ignoring direction.

    That is the change in usage at the bill's unit price, plus the size of each extra charge.
    """
    result, last_usage = row.result, row.request.meter.last_usage
    change = sum(abs(line.amount) for line in result.other_charges) if result.added else 0
    if last_usage is None:
        return change
    # In integers, since fractions are slow to multiply for every row
    yen, divisor = result.unit_price.as_integer_ratio()
    volume, parts = result.contract.prices.rules.price_per.as_integer_ratio()
    return change + abs(result.usage - last_usage) * yen * parts // (10 * divisor * volume)
