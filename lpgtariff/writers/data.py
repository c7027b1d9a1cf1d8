"""CSV and JSON."""

import csv
import json
import operator
import re
from collections.abc import Iterator, Sequence
from types import SimpleNamespace

from lpgtariff.page import Ending, Sheet

_PLAIN_NUMBER = re.compile(r"-?[0-9]+(\.[0-9]+)?")

_FORMULA_STARTS = ("=", "+", "-", "@", "＝", "＋", "－", "＠", "\t", "\r", "\n")
_RISKY_START = re.compile(f",[ {re.escape(''.join(_FORMULA_STARTS))}]")
_WRITER = csv.writer(SimpleNamespace(write=str))  # `writerow` returns what `write` does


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
    yield _csv_line(list(sheet.header)) + line_end
    for rows, endings in sheet.runs:
        tails = [ending.spelling or _spell(ending) for ending in endings]
        if rows:
            yield line_end.join(map(operator.add, _csv_lines(rows), tails)) + line_end


def _spell(ending: Ending) -> str:
    ending.spelling = f",{_csv_line(ending.cells)}" if ending.cells else ""
    ending.cells = []  # many endings are held at once, and only the spelling is needed again
    return ending.spelling


def _csv_lines(rows: Sequence[list[str]]) -> list[str]:
    """The rows as CSV. They are searched all at once, since most need no quotes and no guard."""
    lines = list(map(",".join, rows))
    text = "," + ",".join(lines)
    if '"' in text or "\n" in text or "\r" in text or _RISKY_START.search(text):
        return list(map(_csv_line, rows))
    if text.count(",") != sum(map(len, rows)):
        for at, row in enumerate(rows):
            if lines[at].count(",") >= len(row):
                lines[at] = _quoted(row)
    return lines


def _csv_line(cells: list[str]) -> str:
    line = ",".join(cells)
    if _RISKY_START.search(f",{line}"):
        return _quoted(list(map(_as_inert_text, cells)))
    is_plain = line.count(",") < len(cells) and not ('"' in line or "\n" in line or "\r" in line)
    return line if is_plain else _quoted(cells)


def _quoted(cells: list[str]) -> str:
    return str(_WRITER.writerow(cells)).removesuffix("\r\n")


def _as_inert_text(cell: str) -> str:
    """The cell, with a leading `'` where a spreadsheet would run it as a formula."""
    start = cell.lstrip(" ")
    if start.startswith(_FORMULA_STARTS) and not _PLAIN_NUMBER.fullmatch(cell.strip(" ")):
        return "'" + cell
    return cell
