"""The yardstick for `lpg batch`: read the rows, and write them at the output's width."""

import csv
import sys
from pathlib import Path

RESULTS = "10.0,B,940.00,4400.25,0.00,0.00,0.00,5340,534,5874,5874,534"


def copy(source, target, encoding):
    results = RESULTS.split(",")
    with (
        Path(source).open(encoding=encoding, newline="") as readings,
        Path(target).open("w", encoding="utf-8", newline="") as bills,
    ):
        writer = csv.writer(bills)
        for row in csv.reader(readings):
            writer.writerow(row + results)


copy(*sys.argv[1:])
