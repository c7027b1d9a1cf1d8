"""Benchmarks, as ratios within one run: `python tests/benchmarks/run.py [--small] [PART ...]`.

Peak memory comes from `os.wait4`, so this needs Linux.
"""

import argparse
import compileall
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from itertools import product
from multiprocessing import Process
from pathlib import Path
from typing import NamedTuple

from formulas import require_same_bills, write_formulas
from workloads import (
    CLERKS_COLUMNS,
    HABITS,
    write_clerks_ledger,
    write_issued,
    write_ledger,
    write_readings,
    write_scattered,
    write_tariffs,
    write_with_habit,
)

HERE = Path(__file__).resolve().parent
LPG = Path(sys.executable).with_name("lpg")


class Cost(NamedTuple):
    seconds: float
    mib: float


def in_own_process(function, *arguments):
    """A child's peak memory counts its parent's, so this process stays small."""
    process = Process(target=function, args=arguments)
    process.start()
    process.join()
    if process.exitcode:
        sys.exit(f"failed: {function.__name__}")


def run_once(command, folder):
    for earlier in folder.glob("next.*"):
        earlier.unlink()
    start = time.perf_counter()
    quiet = subprocess.DEVNULL
    process = subprocess.Popen(command, cwd=folder, stdout=quiet, stderr=quiet)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = status
    if os.waitstatus_to_exitcode(status) != ("audit" in command):
        sys.exit(f"failed: {command}")
    return Cost(time.perf_counter() - start, usage.ru_maxrss / 1024)


def measure(commands, folder, rounds):
    """Median time and peak memory. The commands take turns, so that noise hits them alike."""
    costs = [[run_once(command, folder) for command in commands] for _ in range(rounds)]
    return [
        Cost(statistics.median(cost.seconds for cost in runs), max(cost.mib for cost in runs))
        for runs in zip(*costs, strict=True)
    ]


def compared(cost, yardstick):
    return f"{cost.seconds:.2f} s, {cost.seconds / yardstick.seconds:.2f} x, {cost.mib:.0f} MiB"


def write_month(folder, rows):
    """One month's tariffs and ledger: as in.csv, as in.xlsx, and as a clerk keeps it."""
    if not (folder / "tariffs").exists():
        write_tariffs(folder / "tariffs", estates=14, months=2)
        (folder / "tariffs" / "columns.yaml").write_text(CLERKS_COLUMNS, encoding="utf-8")
    for name in ("in.csv", "in.xlsx"):
        in_own_process(write_ledger, folder / name, rows, 14, 1)
    in_own_process(write_clerks_ledger, folder / "clerk.xlsx", rows, 14)


def startup(folder, scale):
    write_tariffs(folder / "large", estates=200, months=120)
    bill = [LPG, "bill", "--usage", "10", "--estate"]
    commands = [
        [sys.executable, HERE / "minimal_cli.py", "--usage", "10"],
        [*bill, "湖陽"],
        [*bill, "第150団地", "--tariffs", "large"],
    ]
    minimal, *ours = measure(commands, folder, rounds=40 // scale + 1)
    print(f"start-up, minimal program: {minimal.seconds * 1000:.0f} ms")
    for name, cost in zip(["bundled tariffs", "200 estates, 120 months"], ours, strict=True):
        ratio = cost.seconds / minimal.seconds
        print(f"start-up, {name}: {cost.seconds * 1000:.0f} ms, {ratio:.2f} x")


def batch(folder, scale):
    write_tariffs(folder / "tariffs", estates=14, months=12)
    files = [
        (write_ledger, "cp932", 12),
        (write_scattered, "cp932", 12),
        (write_readings, "utf-8", 1),
    ]
    for (write, encoding, months), rows in product(files, (100_000 // scale, 1_000_000 // scale)):
        in_own_process(write, folder / "readings.csv", rows, 14, months)
        commands = [
            [sys.executable, HERE / "bare_copy.py", "readings.csv", "copy.csv", encoding],
            [LPG, "batch", "readings.csv", "-o", "bills.csv"],
        ]
        copy, ours = measure(commands, folder, rounds=3)
        print(
            f"batch, {write.__name__}, {rows:,} rows: {ours.seconds:.2f} s, "
            f"copy {copy.seconds:.2f} s, {ours.seconds / copy.seconds:.2f} x, {ours.mib:.0f} MiB"
        )


def month(folder, scale):
    """One month of a ledger, through each command, against `batch` from CSV to CSV."""
    tasks = {
        "batch, CSV to CSV": "batch in.csv -o out.csv",
        "batch, xlsx to CSV": "batch in.xlsx -o out.csv",
        "batch, CSV to xlsx": "batch in.csv -o out.xlsx",
        "next, CSV to CSV": "next in.csv -o next.csv",
        "next, xlsx to xlsx": "next in.xlsx -o next.xlsx",
        "audit, 2 % wrong": "audit issued.csv -o out.csv",
        "batch, a clerk's ledger": "batch clerk.xlsx -o out.xlsx",
        "next, a clerk's ledger": "next clerk.xlsx -o next.xlsx",
    }
    for rows in (2_000 // scale, 20_000 // scale):
        write_month(folder, rows)
        run_once([LPG, "batch", "in.csv", "-o", "bills.csv"], folder)
        in_own_process(write_issued, folder / "bills.csv", folder / "issued.csv")
        costs = measure([[LPG, *task.split()] for task in tasks.values()], folder, rounds=3)
        for name, cost in zip(tasks, costs, strict=True):
            print(f"{rows:,} rows, {name}: {compared(cost, costs[0])}")


def spreadsheet(folder, scale):
    """A month from workbook to workbook, against LibreOffice recalculating and saving it."""
    if not (soffice := shutil.which("soffice")):
        print("spreadsheet: skipped, since LibreOffice's soffice is not on the PATH")
        return
    write_tariffs(folder / "tariffs", estates=14, months=2)
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    convert = [soffice, profile, "--headless", "--convert-to", "xlsx", "--outdir", "saved"]
    commands = {
        "LibreOffice, the bills alone": [*convert, "bills.xlsx"],
        "LibreOffice, all our cells": [*convert, "all.xlsx"],
        "batch, xlsx to xlsx": [LPG, "batch", "in.xlsx", "-o", "out.xlsx"],
    }
    for rows in (2_000 // scale, 20_000 // scale):
        in_own_process(write_ledger, folder / "in.xlsx", rows, 14, 1)
        for output in ("bills.csv", "ours.xlsx"):
            run_once([LPG, "batch", "in.xlsx", "-o", output], folder)
        for name, ours in (("bills.xlsx", None), ("all.xlsx", folder / "ours.xlsx")):
            in_own_process(write_formulas, folder / name, rows, 14, ours)
            run_once([*convert, name], folder)  # the first run also makes the profile
            in_own_process(require_same_bills, folder / "saved" / name, folder / "bills.csv")
        costs = measure(commands.values(), folder, rounds=5)
        for name, cost in zip(commands, costs, strict=True):
            print(f"{rows:,} rows, {name}: {compared(cost, costs[0])}")


def against_release(folder, rows, rounds_by_task):
    """Each task, against the `lpg` of another release, which LPG_RELEASE names."""
    if not (other := os.environ.get("LPG_RELEASE")):
        print("skipped, since LPG_RELEASE names no other lpg")
        return
    write_month(folder, rows)
    for task, rounds in rounds_by_task.items():
        theirs, ours = measure([[other, *task.split()], [LPG, *task.split()]], folder, rounds)
        print(
            f"{rows:,} rows, {task}: {compared(ours, theirs)}, "
            f"against {theirs.seconds:.2f} s, {theirs.mib:.0f} MiB"
        )


def release(folder, scale):
    """A month as CSV and as slips, against another release."""
    tasks = {"batch in.csv -o out.csv": 9, "next in.csv -o next.csv": 9}
    against_release(folder, 20_000 // scale, tasks | {"batch in.csv -o out.pdf": 1})


def workbooks(folder, scale):
    """A month from workbook to workbook, against another release."""
    tasks = [
        "batch in.xlsx -o out.xlsx",
        "next in.xlsx -o next.xlsx",
        "batch clerk.xlsx -o out.xlsx",
        "next clerk.xlsx -o next.xlsx",
    ]
    against_release(folder, 20_000 // scale, dict.fromkeys(tasks, 3))


def habits(folder, scale):
    """A month in which every row is written in one unusual way, against the clean month."""
    rows = 20_000 // scale
    write_tariffs(folder / "tariffs", estates=14, months=2)
    commands = []
    for number, habit in enumerate(HABITS):
        in_own_process(write_with_habit, folder / f"{number}.csv", rows, 14, habit)
        commands.append([LPG, "batch", f"{number}.csv", "-o", "out.csv"])
    costs = measure(commands, folder, rounds=5)
    for habit, cost in zip(HABITS, costs, strict=True):
        print(f"{rows:,} rows, {habit}: {compared(cost, costs[0])}")


def slips(folder, scale):
    """A month's slips, against the same month as CSV."""
    write_tariffs(folder / "tariffs", estates=14, months=2)
    kinds = ("csv", "pdf", "html")
    commands = [[LPG, "batch", "readings.csv", "-o", f"bills.{kind}"] for kind in kinds]
    for rows in (1_000 // scale, 20_000 // scale):
        in_own_process(write_ledger, folder / "readings.csv", rows, 14, 1)
        costs = measure(commands, folder, rounds=3)
        for kind, cost in zip(kinds, costs, strict=True):
            print(f"{rows:,} bills, {kind}: {compared(cost, costs[0])}")


PARTS = {
    part.__name__: part
    for part in (startup, batch, month, spreadsheet, habits, slips, release, workbooks)
}


def main():
    parser = argparse.ArgumentParser(description="Benchmarks, as ratios within one run.")
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"any of: {', '.join(PARTS)}")
    parser.add_argument("--small", action="store_true", help="try them at a fiftieth of the size")
    arguments = parser.parse_args()
    if unknown := set(arguments.parts) - set(PARTS):
        parser.error(f"no such part: {', '.join(sorted(unknown))}")
    compileall.compile_dir(HERE.parent.parent / "lpgtariff", quiet=1)  # as an install does
    for name in arguments.parts or PARTS:
        with tempfile.TemporaryDirectory() as scratch:
            PARTS[name](Path(scratch), 50 if arguments.small else 1)


if __name__ == "__main__":
    main()
