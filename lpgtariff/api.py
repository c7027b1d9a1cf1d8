"""The Python API. Its results are copies of the JSON output, so the inside is free to change."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields
from datetime import date as Date
from decimal import Decimal
from typing import Any, TypeVar

from lpgtariff.billing import request
from lpgtariff.billing.fields import FIELDS
from lpgtariff.errors import LpgError
from lpgtariff.i18n import _
from lpgtariff.reports import records
from lpgtariff.tariff_files.folder import TariffFolder
from lpgtariff.tariff_files.selection import parse_index, select

T = TypeVar("T", "Bill", "Tier", "Rates")
Number = int | str | Decimal


@dataclass(frozen=True, kw_only=True)
class Bill:
    supplier: str
    estate: str
    plan: str
    month: str
    usage: Decimal
    tier: str
    unit_price: Decimal
    base_fee: Decimal
    usage_fee: Decimal
    equipment_fee: Decimal
    discount: Decimal
    discount_unused: Decimal
    tax_rate: Decimal
    net: int
    tax: int
    total: int
    amount_due: int
    tax_due: int
    late_amount_due: int | None


@dataclass(frozen=True, kw_only=True)
class Tier:
    name: str
    up_to: Decimal | None
    base_fee: Decimal
    unit_price: Decimal
    unit_price_with_tax: Decimal


@dataclass(frozen=True, kw_only=True)
class Rates:
    supplier: str
    estate: str
    plan: str
    month: str
    average: Decimal | None
    change: Decimal | None
    adjustment: Decimal | None
    tiers: tuple[Tier, ...]


class Tariffs:
    """A tariff folder. Each file is read when first needed; bad input raises `LpgError`."""

    def __init__(self, folder: str | os.PathLike[str] | None = None) -> None:
        self._folder = TariffFolder(folder)

    def bill(
        self,
        estate: str | None = None,
        usage: Number | None = None,
        *,
        supplier: str | None = None,
        plan: str | None = None,
        month: str | None = None,
        previous: Number | None = None,
        current: Number | None = None,
        old_final: Number | None = None,
        new_initial: Number | None = None,
        rollover: int | None = None,
        days: int | None = None,
        previous_date: Date | str | None = None,
        date: Date | str | None = None,
        opening: bool = False,
        closing: bool = False,
        discount: Number | None = None,
        add: Sequence[str] = (),
    ) -> Bill:
        """Price one bill. The arguments are the flags of `lpg bill`."""
        arguments = locals() | {"add": add if isinstance(add, str) else ";".join(add)}
        names = [name for name in FIELDS if name in arguments]
        given = request.Given({name: _text(name, arguments[name]) for name in names}, str)
        statement = request.read_statement(self._folder, given)
        record = records.bill_record(statement)
        return _build(Bill, record | {"late_amount_due": statement.bill.late_amount_due})

    def adjust(
        self,
        estate: str | None = None,
        *,
        supplier: str | None = None,
        plan: str | None = None,
        month: str | None = None,
        index: Mapping[str, Number] | None = None,
    ) -> list[Rates]:
        """The prices of each estate and plan that applies: on file, or from `index`."""
        values = parse_index(
            f"{name}={_text(name, value)}" for name, value in (index or {}).items()
        )
        results = []
        for prices in select(self._folder, supplier, estate, plan, month, values or None).prices:
            record = records.prices_record(prices)
            tiers = tuple(_build(Tier, tier) for tier in record["tiers"])
            results.append(_build(Rates, record | {"tiers": tiers}))
        return results


def _text(name: str, value: object) -> str | None:
    if isinstance(value, float):
        raise LpgError(
            _("{name}: a float is not exact. Give a str, an int or a Decimal.", name=name)
        )
    if isinstance(value, Decimal):
        return f"{value:f}"
    return None if value is None else str(value)


def _build(result: type[T], record: records.Record) -> T:
    values: dict[str, Any] = {}
    for field in fields(result):
        value = record[field.name]
        is_decimal = field.type in (Decimal, Decimal | None) and value is not None
        values[field.name] = Decimal(value) if is_decimal else value
    return result(**values)
