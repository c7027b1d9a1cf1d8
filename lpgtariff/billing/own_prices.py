"""Bills with no tariff file, for which the user gives the base fee and the unit prices."""

import re
from fractions import Fraction
from typing import NamedTuple

from lpgtariff.billing import fields
from lpgtariff.billing.field_texts import Label, value_needed
from lpgtariff.calc.bill import Terms
from lpgtariff.calc.model import MonthFile, Supplier, Tier
from lpgtariff.calc.names import tier_name
from lpgtariff.calc.numbers import decimal_text
from lpgtariff.calc.prices import Prices, nameless_supplier, table_prices
from lpgtariff.errors import LpgError, quote
from lpgtariff.i18n import _
from lpgtariff.parsing import values

_RANGE = re.compile(r"([0-9.]+ ?(m3|m³|㎥)? ?[-~〜]|[~〜]) ?(?P<end>.*)")


class Slice(NamedTuple):
    """One tier of graduated prices: the usage in m3 at which it ends, and its unit price."""

    up_to: Fraction
    price: Fraction


class OwnPrices(NamedTuple):
    """A source of prices used in place of a tariff folder, when each bill gives its own."""

    tax_included: bool
    label: str  # the flag or keyword that set `tax_included`, for messages
    slices: tuple[Slice, ...] = ()  # the bill's own unit price is for the usage above them

    def supplier(self, _id: str = "") -> Supplier:
        """A placeholder supplier with no name and the default rules, whatever id is asked for."""
        return nameless_supplier(tax_included=self.tax_included)


def parse_slices(text: str) -> tuple[Slice, ...]:
    """Parse graduated tiers written as UP_TO=PRICE, like `10=650;5=700`, and sort them by usage."""
    slices: dict[Fraction, Slice] = {}
    for item in values.split_items(text) or [text]:
        sides = values.split_label(item)
        if sides is None:
            raise LpgError(_("Write {text} as UP_TO=PRICE, like 5=700.", text=quote(item)))
        _refuse_range(item, *sides)
        up_to, price = values.parse_usage(sides[0]), values.parse_unit_price(sides[1])
        if not up_to:
            raise LpgError(_("In {text}, give the usage at which the tier ends.", text=quote(item)))
        if up_to in slices:
            raise LpgError(_("{name} is given twice. Keep one of them.", name=quote(sides[0])))
        slices[up_to] = Slice(up_to, price)
    return tuple(sorted(slices.values()))


def _refuse_range(item: str, usage: str, price: str) -> None:
    """Raise an error, showing the flag to write instead, if a tier's usage is a range.

    Printed price lists give both ends of a tier, as in 0.0～5.0, but only the upper end is wanted.
    """
    if not (found := _RANGE.fullmatch(values.narrow(usage))):
        return
    flag = f"--unit-price {price}"
    if found["end"]:
        flag = f"--tier {decimal_text(values.parse_usage(found['end']))}={price}"
    raise LpgError(
        _(
            "Give only the usage at which a slice ends. Write {text} as: {flag}",
            text=quote(item),
            flag=flag,
        )
    )


def as_price_table(
    source: OwnPrices, nothing: Prices, terms: Terms, adjustment: Fraction | None
) -> tuple[Prices, Terms]:
    """Turn the user's own prices into a price table, if they have tiers or an adjustment.

    `nothing` is the placeholder whose fees are all 0. The result is the new prices, and the terms
    without their unit price, since a unit price in the terms is never tiered or adjusted. With no
    tiers and no adjustment, `nothing` and `terms` are returned unchanged.
    """
    if not source.slices and adjustment is None:
        return nothing, terms
    assert terms.base_fee is not None and terms.unit_price is not None  # already checked
    rows = [*source.slices, (None, terms.unit_price)]
    if min(price for _up_to, price in rows) + (adjustment or 0) < 0:
        raise LpgError(_("The adjustment takes a unit price below 0. Check its digits."))
    tiers = tuple(
        Tier(tier_name(position), up_to, terms.base_fee, price)
        for position, (up_to, price) in enumerate(rows)
    )
    rules = nothing.rules._replace(graduated=bool(source.slices))
    table = nothing.table._replace(tiers=tiers, rules=rules)
    estate = nothing.estate._replace(tables=(table,))
    supplier = nothing.supplier.with_month(nothing.month, MonthFile(table.place, {}, adjustment))
    return table_prices(supplier, estate, table, nothing.month), terms._replace(unit_price=None)


def require_own_prices(source: OwnPrices, terms: Terms, label: Label) -> None:
    if terms.base_fee is None:
        raise value_needed(label(fields.OWN_BASE_FEE), source.label)
    if terms.unit_price is None and source.slices:
        raise LpgError(
            _(
                "Give the last of the prices as {unit_price}. It is for the usage above the tiers.",
                unit_price=label(fields.OWN_UNIT_PRICE),
            )
        )
    if terms.unit_price is None:
        raise value_needed(label(fields.OWN_UNIT_PRICE), source.label)


def basis_beside_tariff(basis_label: str, tariff_label: str) -> LpgError:
    return LpgError(
        _(
            "{tax} is for a bill with no tariff, so it cannot go with {other}. "
            "Leave one out: a tariff has its own tax basis.",
            tax=basis_label,
            other=tariff_label,
        )
    )


def tiers_need_basis(tier_label: str, basis_label: str) -> LpgError:
    return LpgError(
        _(
            "{tier} is for a bill with no tariff. Say whether its prices hold tax, "
            "with {tax} excluded or included.",
            tier=tier_label,
            tax=basis_label,
        )
    )
