"""Benchmarks, as ratios within one run: `python tests/benchmarks/run.py [startup|batch|slips]`.

Peak memory comes from `os.wait4`, so this needs Linux.
"""

import compileall
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

from workloads import write_readings, write_tariffs

HERE = Path(__file__).resolve().parent
LPG = Path(sys.executable).with_name("lpg")


class Cost(NamedTuple):
    seconds: float
    mib: float


def run_once(command, folder):
    start = time.perf_counter()
    quiet = subprocess.DEVNULL
    process = subprocess.Popen(command, cwd=folder, stdout=quiet, stderr=quiet)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = status
    if status:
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
    commands = [
        [sys.executable, HERE / "bare_copy.py", "readings.csv", "copy.csv"],
        [LPG, "batch", "readings.csv", "-o", "bills.csv"],
    ]
    for rows, months in [(100_000, 1), (300_000, 1), (1_000_000, 1), (1_000_000, 12)]:
        write_readings(folder / "readings.csv", rows, estates=14, months=months)
        copy, ours = measure(commands, folder, rounds=5)
        print(
            f"batch, {rows:,} rows, {months} month(s): {ours.seconds:.2f} s, "
            f"copy {copy.seconds:.2f} s, {ours.seconds / copy.seconds:.2f} x, {ours.mib:.0f} MiB"
        )


def slips(folder):
    write_tariffs(folder / "tariffs", estates=14, months=2)
    write_readings(folder / "readings.csv", 1000, estates=14, months=1)
    commands = [[LPG, "batch", "readings.csv", "-o", f"bills.{kind}"] for kind in ("pdf", "html")]
    for command, cost in zip(commands, measure(commands, folder, rounds=3), strict=True):
        print(f"1,000 slips, {command[-1]}: {cost.seconds:.1f} s, {cost.mib:.0f} MiB")


if __name__ == "__main__":
    compileall.compile_dir(HERE.parent.parent / "lpgtariff", quiet=1)  # as an install does
    for benchmark in (startup, batch, slips):
        if benchmark.__name__ in sys.argv or len(sys.argv) == 1:
            with tempfile.TemporaryDirectory() as scratch:
                benchmark(Path(scratch))
