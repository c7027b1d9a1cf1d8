"""Runs `lpg next` on a small file of readings, to get next month's rows."""

import csv
import io

from conftest import lpg, write


def next_rows(header, *rows):
    """Run `lpg next` on these lines of CSV, and return its rows as dicts keyed by header."""
    write("in.csv", "\n".join([header, *rows]))
    result = lpg("next in.csv")
    assert result.status == 0, result.err
    return list(csv.DictReader(io.StringIO(result.out)))
