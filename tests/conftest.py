import gc
import io
import json
import os
import sys
from contextlib import redirect_stderr, redirect_stdout
from functools import cache
from pathlib import Path
from typing import NamedTuple

import pytest
from hypothesis import HealthCheck, settings

from lpgtariff.cli import app

# The tests run thousands of commands in one process, and Typer is slow to build each anew.
app.build_command = cache(app.build_command)
gc.set_threshold(100_000)

ROOT = Path(__file__).resolve().parent.parent
DATA = ROOT / "tests" / "data"
EVERY_KEY = DATA / "contract" / "tariffs"
LEDGER = DATA / "contract" / "ledger"
LPG = [sys.executable, "-m", "lpgtariff"]

_COMMON = {"deadline": None, "database": None, "suppress_health_check": list(HealthCheck)}
settings.register_profile("quick", max_examples=100, derandomize=True, **_COMMON)
settings.register_profile("long", max_examples=10_000, **_COMMON)
settings.load_profile(os.environ.get("HYPOTHESIS_PROFILE", "quick"))
SCALE = 1 if settings().max_examples == 100 else 10  # multiplies the runs of seeded random tests

SUPPLIER = "format: 1\nname: Gas\npricing: volume\ntax: excluded\n"
RULE = "adjustment: {base_price: 60000, rate: 0.2 / 100}\n"
ESTATE = """\
name: Home
tables:
  - from: 2010-01
    tiers:
      - {up_to: 8.0, base_fee: 1000, unit_price: 500}
      - {base_fee: 2000, unit_price: 400}
"""
ALLOW_GAP = "--allow tiers-do-not-meet"  # at 8 m3, those tiers charge 5,000 and 5,200
TABLE = ESTATE.partition("tables:\n")[2]  # append to ESTATE as another plan, or a revision


class Result(NamedTuple):
    status: int
    out: str
    err: str


def lpg(command, *more):
    """Run a command line in this process. `more` holds arguments that may contain spaces."""
    out, err = io.StringIO(), io.StringIO()
    with redirect_stdout(out), redirect_stderr(err):
        status = app.run([*command.split(), *map(str, more)])
    return Result(status, out.getvalue(), err.getvalue())


def data(command, *more, status=0):
    result = lpg(command, *more, "--format", "json")
    assert result.status == status, result.err
    return json.loads(result.out)


def refusal(command, *more):
    result = lpg(command, *more)
    assert (result.status, result.out) == (2, ""), result
    return result.err


def write(name, content):
    path = Path(name)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return path


def tariff(supplier=SUPPLIER, estate=ESTATE, months=None):
    """Write ./tariffs, with the supplier `gas` and the estate `home`."""
    write("tariffs/gas/supplier.yaml", supplier)
    write("tariffs/gas/estates/home.yaml", estate)
    for month, text in (months or {}).items():
        write(f"tariffs/gas/months/{month}.yaml", text)


def plain_tariff(more="", months=None):
    """Write ./tariffs with one tier, and a columns.yaml that names some optional columns.

    The price is 1,980 円 + 700 円 a m3 with tax, so 10 m3 is 8,980 円. `more` is added to
    supplier.yaml. Unless `months` is given, November 2025 has a discount of 3,300 円.
    """
    tariff(
        SUPPLIER.replace("excluded", "included") + more,
        "name: Home\ntables: [{from: 2025-01, tiers: [{base_fee: 1980, unit_price: 700}]}]",
        {"2025-11": "discount: {label: 支援, amount: 3300}"} if months is None else months,
    )
    read = "休止: no_gas, 補助対象外: no_month_discount, 前回請求額: last_billed, 入金額: paid"
    write("tariffs/columns.yaml", f"read: {{{read}, 支払方法: payment}}\n")


@pytest.fixture(autouse=True)
def empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("LPG_TARIFFS", "LPG_LANG", "LC_ALL", "LC_MESSAGES", "NO_COLOR"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setenv("LANG", "C.UTF-8")
    monkeypatch.setenv("COLUMNS", "80")
    monkeypatch.setenv("PYTHONIOENCODING", "utf-8")
