"""CSV and JSON."""

import csv
import io
import json
import re
from collections.abc import Iterator
from itertools import islice

from lpgtariff.writers.page import Sheet

PLAIN_NUMBER = re.compile(r"-?[0-9]+(\.[0-9]+)?")

_ROWS_AT_ONCE = 500
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")
_CELL_BREAK = "\0"
_RISKY_CELL = re.compile(_CELL_BREAK + r"[-=+@\t\r ]")


def json_text(data: object, *, ascii_only: bool) -> str:
    return json.dumps(data, ensure_ascii=ascii_only, indent=2) + "\n"


def json_chunks(sheet: Sheet, *, ascii_only: bool) -> Iterator[str]:
    """The rows as a list of objects, one on each line."""
    keys: dict[str, None] = {}
    for number, header in enumerate(sheet.header, start=1):
        keys[header if header and header not in keys else f"{header or 'column'}#{number}"] = None
    separator = "\n"
    yield "["
    for row in sheet.rows:
        values = [int(cell) if at in sheet.integers else cell for at, cell in enumerate(row)]
        record = dict(zip(keys, values, strict=True))
        yield f"{separator}  {json.dumps(record, ensure_ascii=ascii_only)}"
        separator = ",\n"
    yield "\n]\n"


def csv_chunks(sheet: Sheet, *, line_end: str) -> Iterator[str]:
    rows = iter(sheet.rows)
    chunk = [list(sheet.header)]
    while chunk:
        # One search clears a whole chunk, which is much quicker than a look at each cell.
        if _RISKY_CELL.search(_CELL_BREAK + _CELL_BREAK.join(map(_CELL_BREAK.join, chunk))):
            chunk = [[_as_inert_text(cell) for cell in row] for row in chunk]
        buffer = io.StringIO()
        csv.writer(buffer, lineterminator=line_end).writerows(chunk)
        yield buffer.getvalue()
        chunk = list(islice(rows, _ROWS_AT_ONCE))


def _as_inert_text(cell: str) -> str:
    """The cell, with a leading `'` where a spreadsheet would run it as a formula."""
    start = cell.lstrip(" ")
    if start.startswith(_FORMULA_STARTS) and not PLAIN_NUMBER.fullmatch(cell.strip(" ")):
        return "'" + cell
    return cell
