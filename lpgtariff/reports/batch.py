"""A file of bills, and its control totals."""

import sys
from collections import Counter
from dataclasses import astuple

from lpgtariff.analysis.figures import bill_figures
from lpgtariff.billing.batch import Batch, Tally
from lpgtariff.billing.fields import FIELDS
from lpgtariff.calc.bill import Bill
from lpgtariff.calc.meter import cubic_metres
from lpgtariff.i18n import _
from lpgtariff.page import Amount, Cell, Page, Section, Sheet, Table
from lpgtariff.reports.records import INTEGER_KEYS, spell

_RESULT_KEYS = (
    *("tier", "base_fee", "usage_fee", "equipment_fee", "discount_used", "discount_unused"),
    *("net", "tax", "total", "amount_due", "tax_due"),
)


def batch_sheet(batch: Batch) -> Sheet:
    layout = batch.file.layout
    keys = [*(key for key in ("month", "usage") if key not in layout.columns), *_RESULT_KEYS]
    header = [_input_header(name, keys, layout.header) for name in layout.header]
    added = dict(enumerate(keys, start=len(header)))
    numeric = {
        at for name, at in layout.columns.items() if FIELDS[name].is_number or name == "discount"
    }
    return Sheet(
        header=header + keys,
        rows=batch.rows(lambda bill: _result_cells(bill, keys)),
        numeric=numeric | {at for at, key in added.items() if key not in ("month", "tier")},
        integers={at for at, key in added.items() if key in INTEGER_KEYS},
    )


def _input_header(name: str, results: list[str], header: list[str]) -> str:
    if name.strip() not in results:
        return name
    name = f"input_{name.strip()}"
    while name in header:
        name = f"input_{name}"
    return name


def _result_cells(bill: Bill, keys: list[str]) -> list[str]:
    record = spell(bill_figures(bill) | {"usage": bill.usage})
    record |= {
        "month": bill.prices.month,
        "tier": bill.tier.name,
        "discount_used": record["discount"],
    }
    return [sys.intern(str(record[key])) for key in keys]  # most cells recur


def totals_page(batch: Batch) -> Page:
    names = Counter(name for _supplier, _estate, name in batch.tallies)
    named = [
        (name if names[name] == 1 else f"{supplier}/{estate}", tally)
        for (supplier, estate, name), tally in batch.tallies.items()
    ]
    overall = Tally(*map(sum, zip(*map(astuple, batch.tallies.values()), strict=True)))
    header = [_("Estate"), _("Bills"), "m3", _("Net"), _("Tax"), _("Total")]
    if overall.amount_due != overall.net + overall.tax:
        header.append(_("Amount due"))
    rows: list[list[Cell]] = []
    for name, tally in [*named, (_("All"), overall)]:
        sums = map(Amount, (tally.net, tally.tax, tally.net + tally.tax, tally.amount_due))
        usage = Amount(cubic_metres(tally.tenths), 1)
        rows.append([name, Amount(tally.bills), usage, *sums])
    table = Table(header, [row[: len(header)] for row in rows], strong_rows=[len(rows) - 1])
    return Page("", "", [Section("", [table])])
