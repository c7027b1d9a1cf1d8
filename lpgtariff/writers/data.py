"""CSV and JSON."""

import csv
import json
import operator
import re
from collections.abc import Iterator, Sequence
from itertools import islice
from types import SimpleNamespace

from lpgtariff.page import Ending, Sheet

_PLAIN_NUMBER = re.compile(r"-?[0-9]+(\.[0-9]+)?")

_ROWS_AT_ONCE = 128
_FORMULA_STARTS = ("=", "+", "-", "@", "＝", "＋", "－", "＠", "\t", "\r", "\n")


def json_text(data: object, *, ascii_only: bool) -> str:
    return json.dumps(data, ensure_ascii=ascii_only, indent=2) + "\n"


def json_chunks(sheet: Sheet, *, ascii_only: bool) -> Iterator[str]:
    """The rows as a list of objects, one on each line."""
    keys: dict[str, None] = {}
    for number, header in enumerate(sheet.header, start=1):
        keys[header if header and header not in keys else f"{header or 'column'}#{number}"] = None
    separator = "\n"
    yield "["
    for row in sheet.whole_rows():
        values = [int(cell) if at in sheet.integers else cell for at, cell in enumerate(row)]
        record = dict(zip(keys, values, strict=True))
        yield f"{separator}  {json.dumps(record, ensure_ascii=ascii_only)}"
        separator = ",\n"
    yield "\n]\n"


def csv_chunks(sheet: Sheet, *, line_end: str) -> Iterator[str]:
    yield _csv_lines([list(sheet.header)])[0] + line_end
    rows = iter(sheet.rows)
    while chunk := list(islice(rows, _ROWS_AT_ONCE)):
        starts, endings = zip(*chunk, strict=True)
        tails = [ending.spelling or _spell(ending) for ending in endings]
        yield line_end.join(map(operator.add, _csv_lines(starts), tails)) + line_end


def _spell(ending: Ending) -> str:
    ending.spelling = f",{_csv_lines([ending.cells])[0]}" if ending.cells else ""
    return ending.spelling


def _csv_lines(rows: Sequence[list[str]]) -> list[str]:
    """The rows as CSV. They are searched all at once, since most need no quotes and no guard."""
    lines = list(map(",".join, rows))
    text = "," + ",".join(lines)
    risky = any(start in text and f",{start}" in text for start in (*_FORMULA_STARTS, " "))
    if risky:
        rows = [[_as_inert_text(cell) for cell in row] for row in rows]
    elif text.count(",") == sum(map(len, rows)) and not any(char in text for char in '"\r\n'):
        return lines
    lines.clear()
    csv.writer(SimpleNamespace(write=lines.append)).writerows(rows)
    return [line.removesuffix("\r\n") for line in lines]


def _as_inert_text(cell: str) -> str:
    """The cell, with a leading `'` where a spreadsheet would run it as a formula."""
    start = cell.lstrip(" ")
    if start.startswith(_FORMULA_STARTS) and not _PLAIN_NUMBER.fullmatch(cell.strip(" ")):
        return "'" + cell
    return cell
