"""Writing results as CSV and JSON text."""

import csv
import io
import json
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice

from lpgtariff.page import Sheet

_ROWS_AT_ONCE = 256
_PLAIN_NUMBER = re.compile(r"-?[0-9]+(\.[0-9]+)?")
_FORMULA_STARTS = ("=", "+", "-", "@", "＝", "＋", "－", "＠", "\t", "\r", "\n")


def json_text(data: object, *, ascii_only: bool) -> str:
    return json.dumps(data, ensure_ascii=ascii_only, indent=2) + "\n"


def json_chunks(sheet: Sheet, *, ascii_only: bool) -> Iterator[str]:
    """Yield, in pieces, the JSON text of a sheet: a list with one object a line for each row."""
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
    rows = chain([sheet.header], sheet.rows)
    while some_rows := list(islice(rows, _ROWS_AT_ONCE)):
        buffer = io.StringIO()
        csv.writer(buffer, lineterminator=line_end).writerows(_inert(some_rows))
        yield buffer.getvalue()


def _inert(rows: Sequence[Sequence[str]]) -> Iterable[Iterable[str]]:
    """The rows, with a `'` before each cell that a spreadsheet would run as a formula.

    Few rows have such a cell, so they are all searched at once before any cell is looked at.
    """
    text = "\0" + "\0".join(map("\0".join, rows))
    if any(start in text and f"\0{start}" in text for start in (" ", *_FORMULA_STARTS)):
        return (map(_as_inert_text, cells) for cells in rows)
    return rows


def _as_inert_text(cell: str) -> str:
    """The cell, with a leading `'` where a spreadsheet would run it as a formula."""
    start = cell.lstrip(" ")
    if start.startswith(_FORMULA_STARTS) and not _PLAIN_NUMBER.fullmatch(cell.strip(" ")):
        return "'" + cell
    return cell
