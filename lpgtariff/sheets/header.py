"""Finding the header among a file's first rows."""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from itertools import chain, islice
from typing import NamedTuple

from lpgtariff.errors import FileError, Place
from lpgtariff.parsing.values import fold
from lpgtariff.sheets.source import Rows

_HEADER_WITHIN_ROWS = 50
_UNIT = re.compile(r"(?:[(\[【〔](?:m3|m\^3|立方メートル|円|yen|jpy|¥|日|days)[)\]】〕]|m3)$")


def header_key(header: str) -> str:
    return _UNIT.sub("", re.sub(r"[-_.\ufeff\u200b]", "", fold(header)))


class Layout(NamedTuple):
    rows: Rows
    rows_above: int
    place: Place
    header: list[str]
    columns: dict[str, int]  # the position of each field that the file has

    def body(self) -> Iterator[list[str]]:
        """The rows under the header, from the first again at each call."""
        rows = islice(self.rows.rows(), self.rows_above + 1, None)
        first = next(rows, [])
        only_units = not any(header_key(cell) not in ("", "円") for cell in first)
        return rows if only_units else chain([first], rows)


def top_rows(rows: Rows, name: str, known: Mapping[str, str]) -> Iterator[Layout]:
    filled = ((above, cells) for above, cells in enumerate(rows.rows(strict=False)) if any(cells))
    with suppress(FileError):  # reported when the rows are read in earnest
        for above, cells in islice(filled, _HEADER_WITHIN_ROWS):
            fields = (known.get(header_key(cell)) if cell else None for cell in cells)
            columns = {field: position for position, field in enumerate(fields) if field}
            yield Layout(rows, above, Place(name, rows.line(cells)), cells, columns)
