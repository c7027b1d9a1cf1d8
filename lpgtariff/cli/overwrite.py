"""Asks before a result overwrites a file of readings, which may be the user's only record."""

from contextlib import suppress
from itertools import islice
from pathlib import Path

from lpgtariff.billing import fields
from lpgtariff.cli.messages import agrees
from lpgtariff.errors import LpgError
from lpgtariff.i18n import _
from lpgtariff.ledger.columns.headers import meaning_of
from lpgtariff.ledger.columns.results import result_key
from lpgtariff.parsing.values import is_amount
from lpgtariff.sheets.header import Header, possible_headers
from lpgtariff.sheets.source import open_source

_OF_A_LEDGER = {
    each.name for each in (fields.CUSTOMER, fields.NAME, fields.PREVIOUS, fields.CURRENT)
}


def confirm_replacing(path: Path) -> None:
    if not holds_only_readings(path):
        return
    if not agrees(_("{file} holds readings, and no results. Replace it? [y/N]", file=path)):
        raise LpgError(_("{file} was left as it is. Give -o another name.", file=path))


def holds_only_readings(path: Path) -> bool:
    with suppress(LpgError, OSError), open_source(str(path)) as source:
        headers = [
            header
            for rows in source.candidates
            for header in possible_headers(rows, source.name, lambda name: bool(meaning_of(name)))
        ]
        return any(map(_lists_readings, headers)) and not any(map(_lists_results, headers))
    return False


def _lists_readings(header: Header) -> bool:
    known = {meaning.field for name in header.names if (meaning := meaning_of(name))}
    is_list = len(header.names) > 1 and not any(map(is_amount, header.names))
    has_usage_on_top = fields.USAGE.name in known and header.place.line == 1
    return has_usage_on_top or (is_list and len(known) > 1 and bool(known & _OF_A_LEDGER))


def _lists_results(header: Header) -> bool:
    """Whether the table under `header` holds bills that one of our commands worked out.

    The first row must have a total, because `lpg next` keeps the result columns but empties them.
    """
    keys = [result_key(name) for name in header.names]
    if "total" not in keys or not ("usage_fee" in keys or "supplier" in header.names):
        return False
    first_rows = (header.fitted(cells) for _line, cells in islice(header.body(), 1))
    return all(cells[keys.index("total")] for cells in first_rows)
