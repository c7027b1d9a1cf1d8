"""Builds the records (dicts) that results are written from in JSON and CSV.

Other programs rely on the keys, so add new ones, but never change or remove any.
"""

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from typing import Any

from lpgtariff.analysis.figures import (
    Figures,
    adjustment_change,
    bill_figures,
    month_figures,
    tier_figures,
)
from lpgtariff.analysis.household import HOUSEHOLD_USAGE, household_bill
from lpgtariff.billing.request import Statement
from lpgtariff.calc.bill import Bill, price_bill
from lpgtariff.calc.meter import tenths_text
from lpgtariff.calc.numbers import decimal_text
from lpgtariff.calc.prices import Prices
from lpgtariff.calc.rounding import Step
from lpgtariff.i18n import speaking
from lpgtariff.page import ColumnKind, Sheet
from lpgtariff.reports.cell_values import cell_value
from lpgtariff.reports.trial import tried_figures
from lpgtariff.reports.words import discount_label

Record = dict[str, Any]

INTEGER_KEYS = ("net", "tax", "total", "amount_due", "tax_due", "billed", "difference", "line")
IDENTITY_KEYS = ("supplier", "estate", "plan", "month")

_PLACES = {"usage": 1, "up_to": 1, "average": 0, "change": 0}
_TEXT_KEYS = (*IDENTITY_KEYS, "tier", "name", "customer", "causes", "choice")


def json_figures(figures: Figures) -> Record:
    """Convert figures for JSON: those in INTEGER_KEYS to int, and the rest to decimal strings."""
    return {key: _json_figure(key, value) for key, value in figures.items()}


def _json_figure(key: str, value: Fraction | int | None) -> int | str | None:
    if value is None:
        return None
    return int(value) if key in INTEGER_KEYS else decimal_text(value, _PLACES.get(key, 2))


def identity(prices: Prices) -> Record:
    """The ids of the supplier, estate and plan, and the month, as the first keys of a record."""
    names = prices.supplier.id, prices.estate.id, prices.table.plan, str(prices.month)
    return dict(zip(IDENTITY_KEYS, names, strict=True))


def bill_record(statement: Statement) -> Record:
    bill, period, meter = statement.bill, statement.request.dates.period, statement.request.meter
    balance = statement.request.balance
    late = bill.late and bill.late._asdict() | {"amount_due": bill.late_amount_due}
    return {
        **identity(bill.prices),
        **json_figures({"usage": bill.usage}),
        "tier": bill.tier.name,
        **json_figures(bill_figures(bill)),
        **_basis(bill.prices, bill.tax_rate),
        "plan_asked": bill.prices.plan_asked,
        "usage_typed": _plain(meter.cut_from),
        "days": _plain(period.days),
        "prorated": bill.prorated_days is not None,
        "blocks": _blocks(bill),
        "rounding_amount": decimal_text(bill.rounding_as_shown(), 2),
        "extras": [
            {"label": label, "amount": str(amount), "tax_rate": decimal_text(rate or 0, 2)}
            for _kind, label, amount, rate in bill.extras
        ],
        "late": late,
        "steps": _steps(bill.steps),
        "discounts": _discounts(bill),
        "taxes": [
            {"rate": decimal_text(rate, 2), "amount": str(amount), "tax": tax}
            for rate, amount, tax in bill.taxes
        ],
        "brought_forward": str(balance.amount),
        "estimated": meter.estimated,
        "last_usage": None if meter.last_usage is None else tenths_text(meter.last_usage),
        "slip": dict(statement.slip),
        "trial": bool(tried_figures(bill.prices)),
        "no_gas": statement.no_gas,
        "last_billed": _plain(balance.last_billed),
        "paid": None if balance.last_billed is None else _plain(balance.paid.total),
    }


def prices_record(prices: Prices) -> Record:
    tiers = enumerate(prices.table.tiers)
    return {
        **identity(prices),
        "index": {name: _plain(value) for name, value in prices.adjustment.index_values.items()},
        **json_figures(month_figures(prices)),
        "capped": prices.adjustment.capped,
        "trial": bool(tried_figures(prices)),
        **_basis(prices, prices.tax_rate),
        **json_figures({"equipment_fee": prices.table.equipment_fee}),
        "tiers": [
            {"name": tier.name, **json_figures(tier_figures(prices, at))} for at, tier in tiers
        ],
    }


def adjust_record(prices: Prices) -> Record:
    steps = [*prices.adjustment.steps, *prices.unit_price_steps]
    return prices_record(prices) | {"steps": _steps(steps)}


def rates_record(prices: Prices, usage: Fraction) -> Record:
    total, last = household_bill(prices, usage)
    record = prices_record(prices) | json_figures({"usage": usage, "total": total})
    if last:
        change = adjustment_change(prices, last.prices)
        record |= json_figures({"difference": last.difference, "adjustment_change": change})
        record["previous"] = prices_record(last.prices) | {"total": last.total}
    return record


def notice_record(prices: Prices, usages: Iterable[Fraction]) -> Record:
    examples = []
    for bill in (price_bill(prices, usage) for usage in usages):
        base_fee, usage_fee, _equipment_fee = bill.fees  # the record has one equipment_fee for all
        figures = {"usage": bill.usage, "base_fee": base_fee, "usage_fee": usage_fee}
        examples.append(json_figures({**figures, "total": bill.total}))
    return rates_record(prices, HOUSEHOLD_USAGE) | {"examples": examples}


def tier_sheet(records: Iterable[Record], *more: str) -> Sheet:
    """A sheet of price records, with a row for each tier. `more` names further columns."""
    rows = [
        record | tier | {"tier": tier["name"]} for record in records for tier in record["tiers"]
    ]
    month_keys = ("average", "change", "adjustment")
    tier_keys = ("tier", "up_to", "base_fee", "unit_price", "unit_price_with_tax")
    return sheet(rows, [*IDENTITY_KEYS, *month_keys, *tier_keys, *more])


def sheet(records: Iterable[Mapping[str, Any]], keys: Sequence[str]) -> Sheet:
    rows = [[_cell(record.get(key)) for key in keys] for record in records]
    return Sheet(keys, rows, dict(enumerate(map(result_kind, keys))), cell_value)


def result_kind(key: str) -> ColumnKind:
    return (
        ColumnKind.TEXT
        if key in _TEXT_KEYS
        else ColumnKind.TENTHS
        if key == "usage"
        else ColumnKind.NUMBER
    )


def _cell(value: object) -> str:
    if isinstance(value, list):
        return " ".join(value)
    return "" if value is None else str(value)


def _plain(value: Fraction | int | None) -> str | None:
    return None if value is None else decimal_text(value)


def _basis(prices: Prices, tax_rate: Fraction) -> Record:
    """The keys of a record that say how prices apply: pricing method, unit of volume and tax."""
    rules = prices.rules
    return {
        "pricing": "graduated" if rules.graduated else "volume",
        "price_per": _plain(rules.price_per),
        "tax_basis": "included" if rules.tax_included else "excluded",
        "tax_rate": decimal_text(tax_rate, 2),
    }


def _discounts(bill: Bill) -> list[Record]:
    with speaking("ja"):  # as on the slip, whatever the language of the run
        return [
            {
                "label": discount_label(line),
                "amount": decimal_text(line.amount, 2),
                "kind": line.kind.name.lower(),
            }
            for line in bill.discounts
        ]


def _blocks(bill: Bill) -> list[Record]:
    return [
        {"tier": tier, **json_figures({"usage": usage, "unit_price": unit_price, "fee": fee})}
        for tier, usage, unit_price, fee in bill.blocks
    ]


def _steps(steps: Iterable[Step]) -> list[Record]:
    records = []
    for step in steps:
        record = {"name": step.name, "value": decimal_text(step.value)}
        if step.rounds:
            record |= {"before": decimal_text(step.before), "rounding": str(step.rounding)}
        if step.subject:
            record["subject"] = step.subject
        records.append(record)
    return records
