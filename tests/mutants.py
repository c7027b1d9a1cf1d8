"""Shows that the suite bites: `python tests/mutants.py` breaks one rule at a time, in a copy.

Each break must fail a test. It takes a few minutes, so CI does not run it.
"""

import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
SUITE = ["tests/calc", "tests/billing/test_request.py", "tests/test_printed_figures.py"]

BREAKS = {
    "rounding.py": [
        ('"floor": math.floor', '"floor": math.trunc'),
        ('"ceiling": math.ceil', '"ceiling": _away_from_zero'),
        ('"toward-zero": math.trunc', '"toward-zero": math.floor'),
        ('"away-from-zero": _away_from_zero', '"away-from-zero": math.ceil'),
        ('"half-up": _half_up', '"half-up": round'),
        ("math.trunc(value + half if value > 0 else value - half)", "math.floor(value + half)"),
    ],
    "model.py": [
        ('Rounding("half-up", Fraction(10))', 'Rounding("floor", Fraction(10))'),
        ('Rounding("toward-zero", Fraction(100))', 'Rounding("floor", Fraction(100))'),
        ("adjustment: Rounding = FLOOR_SEN", "adjustment: Rounding = NO_ROUNDING"),
        ("unit_price: Rounding = NO_ROUNDING", "unit_price: Rounding = FLOOR_SEN"),
        ("block: Rounding = NO_ROUNDING", "block: Rounding = FLOOR_SEN"),
        ("net: Rounding = FLOOR_YEN", "net: Rounding = NO_ROUNDING"),
        ("total: Rounding = FLOOR_YEN", 'total: Rounding = Rounding("half-up", Fraction(1))'),
        ("table.start <= month", "table.start < month"),
        ("latest.until < month", "latest.until <= month"),
        ("price_with_tax: Rounding = NO_ROUNDING", "price_with_tax: Rounding = FLOOR_YEN"),
        ("NAMED = 1", "NAMED = 5"),
        ("CARRIED = 3", "CARRIED = 5"),
        ("month = month.shift(-1)", "month = month.shift(1)"),
    ],
    "bill.py": [
        ("usage <= tier.up_to", "usage < tier.up_to"),
        ("usage <= tier.up_to", "usage <= tier.up_to + Fraction(1, 10)"),
        ("usage <= tier.up_to", "usage * 10 // 1 <= tier.up_to * 10"),
        ("start = end", "start = end + Fraction(1, 10)"),
        ("days is not None and not prices.rules.graduated", "days is not None"),
        ("DAYS_IN_MONTH, rounding=FLOOR_SEN", "DAYS_IN_MONTH, rounding=FLOOR_YEN"),
        ("DAYS_IN_MONTH, rounding=FLOOR_SEN", "DAYS_IN_MONTH"),
        ("rules.graduated and own_price is None", "rules.graduated"),
        ("usual if own is None else own", "own or usual"),
        ("subtotal if discounted.outlasts_charge else discounted.used", "discounted.used"),
        ("ZERO if own_price or not prices.move", "ZERO if not prices.move"),
        ("rounded * factor", "subtotal * factor"),
    ],
    "discounts.py": [
        ("offered > basis.charge", "offered >= basis.charge"),
        ("math.floor(charge - used)", "charge - used"),
        ("math.floor(charge - used)", "math.ceil(charge - used)"),
        ("if discount.carries:", "if True:"),
        ("if amount < 0:", "if False:"),
    ],
    "settlement.py": [
        ("else FLOOR_YEN\n", 'else Rounding("half-up", Fraction(1))\n'),
        ("TOWARD_ZERO_YEN if extra", "FLOOR_YEN if extra"),
        ("gas_rate if extra.tax_rate is None else extra.tax_rate", "extra.tax_rate or gas_rate"),
        ("at_gas_rate = gas.amount", "at_gas_rate = gas.amount + brought_forward"),
        ("at_other_rates.get(rate, 0) + amount", "amount"),
        ("mode = rules.rounding.total.mode", 'mode = "floor"'),
        ("if amount < 0 else mode", "if False else mode"),
        ("rounding=to_yen", "rounding=rules.rounding.total"),
    ],
    "prices.py": [
        ("moved += file.adjustment_step", "moved = file.adjustment_step"),
        ("return amount + moved", "return amount"),
    ],
    "meter.py": [("return self.old_usage", "return 0")],
    "period.py": [
        *[("range(25, 36)", f"range{span}") for span in [(24, 36), (26, 36), (25, 35), (25, 37)]],
        *[("range(30, 36)", f"range{span}") for span in [(29, 36), (31, 36), (30, 35), (30, 37)]],
        ("self.opening or self.closing", "self.opening"),
        ("1 if opening else 0", "0"),
        ("self.days <= days_so_far", "self.days < days_so_far"),
    ],
    "adjustment.py": [
        ("average > rule.cap", "average >= rule.cap"),
        ("< rule.dead_band", "<= rule.dead_band"),
        ("abs(average - rule.base_price)", "average - rule.base_price"),
    ],
    "tax.py": [("month > change or", "month >= change or")],
}


def survives(copy, file, old, new):
    path = copy / "lpgtariff" / "calc" / file
    source = path.read_text(encoding="utf-8")
    assert source.count(old) == 1, f"{file} no longer has exactly one {old}"
    path.write_text(source.replace(old, new), encoding="utf-8")
    command = [sys.executable, "-B", "-m", "pytest", "-x", *SUITE]
    status = subprocess.run(command, cwd=copy, capture_output=True).returncode
    path.write_text(source, encoding="utf-8")
    return status != 1


with tempfile.TemporaryDirectory() as scratch:
    copy = Path(scratch, "copy")
    shutil.copytree(ROOT, copy, ignore=shutil.ignore_patterns(".*", "__pycache__"))
    mutants = [(file, *change) for file, changes in BREAKS.items() for change in changes]
    survivors = [mutant for mutant in mutants if survives(copy, *mutant)]
print(f"{len(mutants)} breaks, {len(survivors)} survived", *survivors, sep="\n")
sys.exit(bool(survivors))
