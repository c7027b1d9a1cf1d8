"""What `check` is worth: the share of one-keystroke slips in a tariff's figures that it questions.

    python tests/benchmarks/slips.py [TARIFF_FOLDER]

The published figures are taken out first, so that only the tariff's own evidence counts.
"""

import io
import json
import re
import shutil
import sys
import tempfile
from collections import Counter
from contextlib import redirect_stderr, redirect_stdout
from fractions import Fraction
from pathlib import Path

from lpgtariff import LpgError
from lpgtariff.calc.bill import price_bill
from lpgtariff.cli import app
from lpgtariff.tariff_files.folder import TariffFolder
from lpgtariff.tariff_files.selection import select

USAGES = ("0", "3", "7.5", "10", "15", "20", "25", "30", "40", "60", "100")
# A number, unless it is part of a name, a date or a list of months
FIGURE = re.compile(r"(?<![\w.-])\d+(?:\.\d+)?(?![\w.-])")
NOT_FIGURES = re.compile(r"#.*|\b(format|from|until|name|source|phone): [^,}\n]*|months: \[.*?\]")


def slips_in(figure):
    """A digit or the point dropped, a digit doubled or one too high, or two digits swapped."""
    for at, key in enumerate(figure):
        before, after = figure[:at], figure[at + 1 :]
        yield before + after
        if key.isdigit():
            yield before + key * 2 + after
            yield before + str((int(key) + 1) % 10) + after
            if after[:1].isdigit():
                yield before + after[0] + key + after[1:]


def figures_in(text):
    masked = NOT_FIGURES.sub(lambda found: " " * len(found[0]), text)
    return FIGURE.finditer(masked)


def bills(folder):
    """Those of every plan of the folder's one supplier, in each month that has a file."""
    tariffs = TariffFolder(folder)
    months = [str(month) for month in tariffs.folders[0].supplier.months] or [None]
    return [
        price_bill(prices, Fraction(usage), explained=False).total
        for month in months
        for prices in select(tariffs, month=month).prices
        for usage in USAGES
    ]


def moves_a_bill(folder, right):
    """Whether a bill is over 1 % out. A slip that is refused moves none."""
    try:
        return any(
            abs(new - old) * 100 > old for new, old in zip(bills(folder), right, strict=True)
        )
    except (LpgError, ValueError):
        return False


def findings(folder):
    out = io.StringIO()
    with redirect_stdout(out), redirect_stderr(io.StringIO()):
        app.run(["check", "--tariffs", str(folder), "--format", "json"])
    return {(each["line"], each["message"]) for each in json.loads(out.getvalue())["findings"]}


def measure(supplier):
    """How many slips move a bill, and how many of those draw a finding that was not there."""
    counts = Counter()
    with tempfile.TemporaryDirectory() as folder:
        shutil.copytree(supplier, Path(folder, supplier.name))
        texts = {}
        for path in sorted(Path(folder).rglob("*.yaml")):
            text = path.read_text(encoding="utf-8").partition("published:")[0]
            texts[path] = re.sub("(?m)^allow:.*", "", text)
            path.write_text(texts[path], encoding="utf-8")
        right, usual = bills(folder), findings(folder)
        for path, text in texts.items():
            for figure in figures_in(text):
                for slip in set(slips_in(figure[0])) - {figure[0], ""}:
                    mistyped = text[: figure.start()] + slip + text[figure.end() :]
                    path.write_text(mistyped, encoding="utf-8")
                    if moves_a_bill(folder, right):
                        counts["slips"] += 1
                        counts["questioned"] += bool(findings(folder) - usual)
            path.write_text(text, encoding="utf-8")
    return counts


def report(name, counts):
    share = 100 * counts["questioned"] / max(counts["slips"], 1)
    print(f"{name:16} {counts['questioned']:5} of {counts['slips']:5}  {share:5.1f} %", flush=True)


if __name__ == "__main__":
    tariffs = Path(sys.argv[1]) if sys.argv[1:] else Path(__file__).parents[2] / "tariffs"
    total = Counter()
    for supplier in sorted(path.parent for path in tariffs.glob("*/supplier.yaml")):
        report(supplier.name, counts := measure(supplier))
        total += counts
    report("all", total)
