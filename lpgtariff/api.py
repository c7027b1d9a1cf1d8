"""The public Python API. Its results are built from the JSON records, to hide internal types."""

import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, fields
from datetime import date as Date
from decimal import Decimal
from typing import Any, NamedTuple, TypeVar

from lpgtariff.analysis.warnings import misnamed_later_months
from lpgtariff.billing.field_texts import FieldTexts, argument_texts
from lpgtariff.billing.own_prices import (
    OwnPrices,
    basis_beside_tariff,
    parse_slices,
    tiers_need_basis,
)
from lpgtariff.billing.request import (
    PriceSource,
    Statement,
    make_statement,
    read_request,
)
from lpgtariff.billing.warnings import statement_warnings
from lpgtariff.calc.formula import Inputs
from lpgtariff.calc.prices import Trial
from lpgtariff.errors import LpgError
from lpgtariff.i18n import _
from lpgtariff.parsing.values import parse_signed_yen, parse_tax_basis
from lpgtariff.reports import records
from lpgtariff.reports.bill.page import basis_warnings
from lpgtariff.reports.folder.inventory import list_records
from lpgtariff.tariff_files.folder import TariffFolder, unused_tariffs_warning
from lpgtariff.tariff_files.selection import parse_index, select
from lpgtariff.warning import LpgWarning

T = TypeVar("T", "Bill", "Tier", "Rates", "Step")
Value = TypeVar("Value")
Number = int | str | Decimal


class Line(NamedTuple):
    """A labelled amount on a bill: a discount, or a non-gas charge including its tax."""

    label: str
    amount: Decimal


class TaxLine(NamedTuple):
    """The sum that a bill charges at one tax rate, including tax, and the tax in that sum."""

    rate: Decimal
    amount: int
    tax: int


@dataclass(frozen=True, kw_only=True)
class Step:
    """One step of a calculation. `before` and `rounding` are None unless it rounds."""

    name: str
    value: Decimal
    before: Decimal | None
    rounding: str | None
    subject: str | None


@dataclass(frozen=True, kw_only=True)
class Estate:
    """A housing estate or a retailer's price list, with its plans and its priced months."""

    supplier: str
    id: str
    name: str
    plans: tuple[str, ...]
    months: tuple[str, ...]  # empty where the prices are fixed


@dataclass(frozen=True, kw_only=True)
class Bill:
    """A priced bill. Its fields are named as the keys of the JSON output are."""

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
    discounts: tuple[Line, ...] = ()
    extras: tuple[Line, ...] = ()
    taxes: tuple[TaxLine, ...] = ()
    brought_forward: Decimal = Decimal(0)
    last_billed: Decimal | None = None
    paid: Decimal | None = None
    no_gas: bool = False
    estimated: bool = False
    slip: tuple[tuple[str, str], ...] = ()  # the slip's own fields, as given
    warnings: tuple[str, ...] = ()
    steps: tuple[Step, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Tier:
    """One row of a price table: the base fee and unit price for a usage of up to `up_to` m3."""

    name: str
    up_to: Decimal | None
    base_fee: Decimal
    unit_price: Decimal
    unit_price_with_tax: Decimal


@dataclass(frozen=True, kw_only=True)
class Rates:
    """The prices of one estate and plan in one month."""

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
        discount: Number | Sequence[Number] | None = None,
        add: Sequence[str] = (),
        old_usage: Number | None = None,
        last_usage: Number | None = None,
        estimated: bool = False,
        opening_date: Date | str | None = None,
        closing_date: Date | str | None = None,
        unit_price: Number | None = None,
        base_fee: Number | None = None,
        equipment_fee: Number | None = None,
        tax: str | None = None,
        carried_discount: Number | None = None,
        brought_forward: Number | None = None,
        customer: str | None = None,
        name: str | None = None,
        postcode: str | None = None,
        address: str | None = None,
        due_date: Date | str | None = None,
        message: str | None = None,
        no_gas: bool = False,
        no_month_discount: bool = False,
        last_billed: Number | None = None,
        paid: Number | bool | None = None,
        payment: str | None = None,
        last_billed_month: str | None = None,
        tier: Sequence[str] = (),
        index: Mapping[str, Number] | None = None,
        adjustment: Number | None = None,
    ) -> Bill:
        """Price one bill. The arguments are the flags of `lpg bill`."""
        texts = {name: _text(name, value) for name, value in locals().items()}
        given = FieldTexts(argument_texts(texts), lambda field: field.keyword)
        trial = Trial(_index_values(index), _read("adjustment", adjustment, parse_signed_yen))
        slices = _read("tier", tier, parse_slices) or ()
        source: PriceSource = self._folder
        if tax is not None:
            source = OwnPrices(parse_tax_basis(tax) == "included", "tax", slices)
            if index:
                raise basis_beside_tariff("tax", "index")
        elif slices:
            raise tiers_need_basis("tier", "tax")
        request = read_request(source, given, None if trial.is_empty else trial)
        statement = make_statement(request, given)
        if tax is not None:
            return self._bill(statement, [])
        later = [] if request.dates.timing.month else misnamed_later_months(statement.prices)
        misnamed = self._folder.misnamed_estates(supplier, estate)
        return self._bill(statement, [unused_tariffs_warning(self._folder), *misnamed, *later])

    def _bill(self, statement: Statement, of_the_folder: list[LpgWarning | None]) -> Bill:
        warnings = [*of_the_folder, *statement_warnings(statement), *basis_warnings(statement)]
        texts = [str(each) for each in warnings if each and not self._folder.allows(each)]
        return _as_bill(statement, tuple(dict.fromkeys(texts)))

    def estates(self, supplier: str | None = None) -> list[Estate]:
        """All the estates in the folder, or one supplier's."""
        return [
            Estate(
                supplier=each["supplier"],
                id=each["estate"],
                name=each["name"],
                plans=tuple(each["plans"]),
                months=tuple(each["months"]),
            )
            for each in list_records(self._folder, self._folder.sites(supplier, None))
        ]

    def adjust(
        self,
        estate: str | None = None,
        *,
        supplier: str | None = None,
        plan: str | None = None,
        month: str | None = None,
        index: Mapping[str, Number] | None = None,
    ) -> list[Rates]:
        """The month's unit prices for each estate and plan that the arguments select.

        They come from the tariff files, or are worked out from the `index` values if given.
        """
        values = _index_values(index)
        results = []
        for prices in select(
            self._folder, supplier, estate, plan, month, Trial(values) if values else None
        ).prices:
            record = records.prices_record(prices)
            tiers = tuple(_build(Tier, tier) for tier in record["tiers"])
            results.append(_build(Rates, record | {"tiers": tiers}))
        return results


def _as_bill(statement: Statement, warnings: tuple[str, ...]) -> Bill:
    record = records.bill_record(statement)
    for key in ("discounts", "extras"):
        record[key] = tuple(Line(line["label"], Decimal(line["amount"])) for line in record[key])
    record["taxes"] = tuple(
        TaxLine(Decimal(line["rate"]), int(line["amount"]), line["tax"]) for line in record["taxes"]
    )
    record["slip"] = tuple(record["slip"].items())
    record["warnings"] = warnings
    record["steps"] = tuple(_build(Step, step) for step in record["steps"])
    return _build(Bill, record | {"late_amount_due": statement.bill.late_amount_due})


def _index_values(index: Mapping[str, Number] | None) -> Inputs | None:
    pairs = (f"{name}={_text(name, value)}" for name, value in (index or {}).items())
    return parse_index(pairs) or None


def _read(name: str, value: object, parse: Callable[[str], Value]) -> Value | None:
    text = _text(name, value)
    try:
        return parse(text) if text else None
    except LpgError as error:
        raise LpgError(f"{name}: {error}") from None


def _text(name: str, value: object) -> str | None:
    if isinstance(value, float):
        raise LpgError(
            _("{name}: a float is not exact. Give a str, an int or a Decimal.", name=name)
        )
    if isinstance(value, Iterable) and not isinstance(value, str):
        return ";".join(_text(name, item) or "" for item in value)
    if isinstance(value, Decimal):
        return f"{value:f}"
    return None if value is None else str(value)


def _build(result: type[T], record: records.Record) -> T:
    values: dict[str, Any] = {}
    for field in fields(result):
        value = record.get(field.name)
        is_decimal = field.type in (Decimal, Decimal | None)
        values[field.name] = Decimal(value) if is_decimal and value is not None else value
    return result(**values)
