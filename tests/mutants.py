"""Shows that the suite bites: `python tests/mutants.py` breaks one rule at a time, in a copy.

Each break must fail one of the examples among its own package's tests. Name packages or files,
as in `python tests/mutants.py billing ledger/rows/reader.py`, to break only those. All of it takes
several minutes, so CI does not run it.
"""

import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent.parent

# By file: a text that it holds exactly once, and what to put in its place.
CALC = {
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
        ('"moves" and moved', '"moves"'),
        ("self.per_m3 or ", ""),
        (" and self.amount.names", ""),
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
        ("DAYS_IN_MONTH, rounding=rounding", "DAYS_IN_MONTH + 1, rounding=rounding"),
        ("DAYS_IN_MONTH, rounding=rounding", "DAYS_IN_MONTH"),
        ("rules.graduated and own_price is None", "rules.graduated"),
        ("usual if own is None else own", "own or usual"),
        ("discounted.used, discounted.waived", "discounted.used"),
        ("ZERO if own_price or not prices.are_adjusted", "ZERO if not prices.are_adjusted"),
        (" and terms.month_discount", ""),
        ("moved=terms.moved", "moved=False"),
        ("rounded * factor", "subtotal * factor"),
    ],
    "discounts.py": [
        ("offered > subsidy_limit", "offered >= subsidy_limit"),
        ("math.floor(room)", "room"),
        ("math.floor(room)", "math.ceil(room)"),
        ("discount.carries and ", ""),
        ("and part < amount", ""),
        ("if amount < 0:", "if False:"),
    ],
    "additions.py": [
        ("else FLOOR_YEN\n", 'else FLOOR_YEN._replace(mode="half-up")\n'),
        ("TOWARD_ZERO_YEN if extra", "FLOOR_YEN if extra"),
        ("gas_rate if extra.tax_rate is None else extra.tax_rate", "extra.tax_rate or gas_rate"),
        ("brought_forward, None)", "brought_forward, gas_rate)"),
    ],
    "settlement.py": [
        ("not added and ", ""),
        ("at_other_rates.get(rate, 0) + amount", "amount"),
        ("mode = rules.rounding.total.mode", 'mode = "floor"'),
        ("if amount < 0 else mode", "if False else mode"),
        ("rounding=to_yen", "rounding=rules.rounding.total"),
    ],
    "prices.py": [
        ("moved += file.adjustment_step", "moved = file.adjustment_step"),
        ("return amount + moved", "return amount"),
    ],
    "meter.py": [
        ("end >= full_turn", "end > full_turn"),
        ("start >= full_turn +", "start > full_turn +"),
        ("start -= full_turn", "pass"),
        ("end < start", "end <= start"),
    ],
    "period.py": [
        *[("range(25, 36)", f"range{span}") for span in [(24, 36), (26, 36), (25, 35), (25, 37)]],
        *[("range(30, 36)", f"range{span}") for span in [(29, 36), (31, 36), (30, 35), (30, 37)]],
        ("self.opening or self.closing", "self.opening"),
        ("1 if opening else 0", "0"),
        ("self.days <= 31", "self.days < 31"),
        (">= month.first_day", "> month.first_day"),
    ],
    "adjustment.py": [
        ("average > rule.cap", "average >= rule.cap"),
        ("< rule.dead_band", "<= rule.dead_band"),
        ("abs(average - rule.base_price)", "average - rule.base_price"),
    ],
    "tax.py": [("month > change or", "month >= change or")],
}

BILLING = {
    "balance.py": [
        ("max(last_billed, 0)", "last_billed"),
        ("Balance(stated or 0)", "Balance()"),
        ("self.received + sum(", "self.received - sum("),
        (" or text in _UNPAID", ""),
    ],
    "meter.py": [
        ("return self.old_usage", "return 0"),
        ("advance(exchange[1], ", "advance(0, "),
        ("usage < details.old_usage", "usage <= details.old_usage"),
    ],
    "month.py": [
        ("timedelta(10)", "timedelta(9)"),
        ("timedelta(10)", "timedelta(11)"),
        ("Month.of(closed_on) == last.month", "False"),
        ("month if may_be_read_for(day, month) else Month.of(day)", "Month.of(day)"),
        ("_SHORTFALL_DAYS = 4", "_SHORTFALL_DAYS = 3"),
        ("_SHORTFALL_DAYS = 4", "_SHORTFALL_DAYS = 5"),
        ("period > _LONGEST_MONTH", "period >= _LONGEST_MONTH"),
        ("day is None or may_be_read_for(day, month)", "True"),
        ("read_on or closed_on", "read_on"),
    ],
    "period.py": [
        ("None if bounds.opening else typed.last_bill", "typed.last_bill"),
        ("last_billed or (Month.of(last_reading)", "(Month.of(last_reading)"),
        (" and not used_gas", ""),
        (" and not period.opening", ""),
        ("days > limits.PERIOD_DAYS", "days >= limits.PERIOD_DAYS"),
    ],
    "moves.py": [
        ("if previous and previous < closed_on", "if False"),
        (" and not has_reopened", ""),
        ("closed_on <= bounds.day_before", "closed_on < bounds.day_before"),
        ("bounds.day_before < day", "bounds.day_before <= day"),
        (" or on_opening_day", ""),
        ("if is_new and ", "if "),
    ],
    "request.py": [
        ("used_gas=True", "used_gas=False"),
        (" - self.old_meter_usage", ""),
        ("discounts=in_yen", "discounts=terms.discounts"),
        ("timing.is_second_bill", "timing.read_in_month"),
        (" and offered.is_fixed", ""),
        ("timing.opening or timing.closing", "timing.opening"),
    ],
}

LEDGER = {
    "rows/totals.py": [
        ("1 if self._subtotals else 2", "1"),
        ("1 if self._subtotals else 2", "2"),
        ("self._subtotals.append(above)", "pass"),
        ("is_long and not is_remark", "is_long"),
        (" and not is_given_name", ""),
        ("label_leads and len(identity) == 1", "label_leads"),
    ],
    "rows/classifier.py": [(" or self._meter_at not in merged", "")],
    "reading_file.py": [
        (" and row.has_nothing_to_bill", ""),
        ("self.refused += 1", "pass"),
        ("with_gas > 2", "with_gas > 1"),
        ("row_usage and not self._only", "row_usage"),
        (" or moves_on", ""),
    ],
    "checks/checker.py": [("self._said_once.add(warning)", "pass")],
    "rows/reader.py": [
        (" and not self.result.added", ""),
        ("used_gas=True", "used_gas=False"),
        ("dates.timing, balance.amount]", "dates.timing, 0]"),
    ],
    "formulas/values.py": [
        (" and not meter.rollover", ""),
        ("replace(meter, usage=None)", "meter"),
    ],
    "cache.py": [("self.clear()", "pass"), ("value = self[key] =", "value =")],
    "checks/history.py": [
        ("month.shift(-1)", "month.shift(1)"),
        (" and _NO_READING not in (start, end)", ""),
        ("request.dates.period.opening or ", ""),
        ("renamed and (moved or ", "renamed and ("),
    ],
    "next/succession.py": [
        ("(_continues_account, _continues, _comes_later)", "(_comes_later, _continues)"),
        ("(_continues_account, _continues,", "(_continues,"),
        (" or predecessor in taken", ""),
        ("later.request.dates.opens or _is_same", "True or _is_same"),
        ("row.request.usage > 0 or ", "True or "),
        ("if all(names) else _moved_between(row, later)", ""),
        ("< _SHORTEST_INTERVAL", "< timedelta(0)"),
        ("number, layout.id_scope(prices)", "number, prices.supplier.id"),
    ],
    "next/cells.py": [
        ('{fields.CARRIED_DISCOUNT: ""}', '{fields.CARRIED_DISCOUNT: "1"}'),
        ("when.period.days == 1", "False"),
        ("own or self._for_rests", "self._for_rests"),
        ("rest.amount < 10", "False"),
    ],
    "next/accounts.py": [
        ("self.owed[later.line] += ", "self.owed[later.line] = "),
        ("owed and last_bill == owed", "False"),
        ("_is_regular(later) and ", ""),
        (" and later.month > row.month", ""),
        ("elif not last_bill:", "elif True:"),
    ],
    "next/month.py": [
        ("row.line in lost_meter or ", ""),
        ("row.result.amount_due < 0", "row.result.amount_due <= 0"),
    ],
    "rows/where.py": [
        ("if any(value not in", "if all(value not in"),
        ("return fold(text)", "return text"),
        ("self._unmet.pop(condition, None)", "pass"),
    ],
}


class Break(NamedTuple):
    package: str
    file: str
    old: str
    new: str

    def __str__(self):
        return f"{self.package}/{self.file}: {self.old!r} -> {self.new!r}"

    def path_in(self, root):
        return root / "lpgtariff" / self.package / self.file


def chosen_breaks(names):
    return [
        Break(package, file, old, new)
        for package, files in {"calc": CALC, "billing": BILLING, "ledger": LEDGER}.items()
        for file, changes in files.items()
        if not names or package in names or f"{package}/{file}" in names
        for old, new in changes
    ]


def run_tests(copy, package, likeliest="", python_flags=()):
    """pytest's status. Generated cases are left out, being slow to run and slower to shrink."""
    files = sorted((copy / "tests" / package).rglob("test_*.py"))
    files.sort(key=lambda path: path.name != likeliest)
    command = [sys.executable, *python_flags, "-m", "pytest", "-x", "-m", "not hypothesis", *files]
    return subprocess.run(command, cwd=copy, capture_output=True).returncode


def outcome(copy, each):
    path = each.path_in(copy)
    source = path.read_text(encoding="utf-8")
    if source.count(each.old) != 1:
        return "no longer matches once"
    path.write_text(source.replace(each.old, each.new), encoding="utf-8")
    # With -B, no broken bytecode is left for the next run to find.
    status = run_tests(copy, each.package, f"test_{path.name}", python_flags=["-B"])
    path.write_text(source, encoding="utf-8")
    return {0: "survived", 1: "caught"}.get(status, "stopped the tests from running")


def main(names):
    breaks, missed = chosen_breaks(names), 0
    if not breaks:
        return f"There are no breaks for {' '.join(names)}."
    with tempfile.TemporaryDirectory() as scratch:
        copy = Path(scratch, "copy")
        shutil.copytree(ROOT, copy, ignore=shutil.ignore_patterns(".*", "__pycache__"))
        for package in dict.fromkeys(each.package for each in breaks):
            if run_tests(copy, package) != 0:
                return f"tests/{package} fails with nothing broken."
        for each in breaks:
            if (result := outcome(copy, each)) != "caught":
                missed += 1
                print(f"{each} {result}", flush=True)
    print(f"{len(breaks)} breaks, {missed} not caught")
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
