"""Benchmarks, as ratios within one run: `python tests/benchmarks/run.py [PART]`.

Peak memory comes from `os.wait4`, so this needs Linux.
"""

import compileall
import os
import statistics
import subprocess
import sys
import tempfile
import time
from itertools import product
from multiprocessing import Process
from pathlib import Path
from typing import NamedTuple

from workloads import write_issued, write_ledger, write_readings, write_tariffs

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


def startup(folder):
    write_tariffs(folder / "large", estates=200, months=120)
    bill = [LPG, "bill", "--usage", "10", "--estate"]
    commands = [
        [sys.executable, HERE / "minimal_cli.py", "--usage", "10"],
        [*bill, "湖陽"],
        [*bill, "第150団地", "--tariffs", "large"],
    ]
    minimal, *ours = measure(commands, folder, rounds=41)
    print(f"start-up, minimal program: {minimal.seconds * 1000:.0f} ms")
    for name, cost in zip(["bundled tariffs", "200 estates, 120 months"], ours, strict=True):
        ratio = cost.seconds / minimal.seconds
        print(f"start-up, {name}: {cost.seconds * 1000:.0f} ms, {ratio:.2f} x")


def batch(folder):
    write_tariffs(folder / "tariffs", estates=14, months=12)
    files = [(write_ledger, "cp932", 12), (write_readings, "utf-8", 1)]
    for (write, encoding, months), rows in product(files, (100_000, 1_000_000)):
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


def month(folder):
    """One month of a ledger, through each command, against `batch` from CSV to CSV."""
    write_tariffs(folder / "tariffs", estates=14, months=2)
    tasks = {
        "batch, CSV to CSV": "batch in.csv -o out.csv",
        "batch, xlsx to CSV": "batch in.xlsx -o out.csv",
        "batch, CSV to xlsx": "batch in.csv -o out.xlsx",
        "next, CSV to CSV": "next in.csv -o next.csv",
        "next, xlsx to xlsx": "next in.xlsx -o next.xlsx",
        "audit, 2 % wrong": "audit issued.csv -o out.csv",
    }
    for rows in (2_000, 20_000):
        for name in ("in.csv", "in.xlsx"):
            in_own_process(write_ledger, folder / name, rows, 14, 1)
        run_once([LPG, "batch", "in.csv", "-o", "bills.csv"], folder)
        in_own_process(write_issued, folder / "bills.csv", folder / "issued.csv")
        costs = measure([[LPG, *task.split()] for task in tasks.values()], folder, rounds=3)
        for name, cost in zip(tasks, costs, strict=True):
            ratio = cost.seconds / costs[0].seconds
            print(f"{rows:,} rows, {name}: {cost.seconds:.1f} s, {ratio:.1f} x, {cost.mib:.0f} MiB")


def slips(folder):
    write_tariffs(folder / "tariffs", estates=14, months=2)
    write_ledger(folder / "readings.csv", 1000, estates=14, months=1)
    commands = [[LPG, "batch", "readings.csv", "-o", f"bills.{kind}"] for kind in ("pdf", "html")]
    for command, cost in zip(commands, measure(commands, folder, rounds=3), strict=True):
        print(f"1,000 slips, {command[-1]}: {cost.seconds:.1f} s, {cost.mib:.0f} MiB")


if __name__ == "__main__":
    compileall.compile_dir(HERE.parent.parent / "lpgtariff", quiet=1)  # as an install does
    for benchmark in (startup, batch, month, slips):
        if benchmark.__name__ in sys.argv or len(sys.argv) == 1:
            with tempfile.TemporaryDirectory() as scratch:
                benchmark(Path(scratch))
