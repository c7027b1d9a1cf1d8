"""A bill with no tariff, whose prices the user gives."""

from typing import NamedTuple

from lpgtariff.billing import fields
from lpgtariff.billing.field_texts import Label, value_needed
from lpgtariff.calc.bill import Terms
from lpgtariff.calc.model import Supplier
from lpgtariff.calc.prices import nameless_supplier
from lpgtariff.errors import LpgError
from lpgtariff.i18n import _


class OwnPrices(NamedTuple):
    """Stands in for a tariff folder where each bill brings its own base fee and unit price."""

    tax_included: bool
    label: str  # what the user calls the tax basis

    def supplier(self, _id: str = "") -> Supplier:
        """The only supplier, which has no name and the default rules."""
        return nameless_supplier(tax_included=self.tax_included)


def require_own_prices(source: OwnPrices, terms: Terms, label: Label) -> None:
    if terms.base_fee is None:
        raise value_needed(label(fields.OWN_BASE_FEE), source.label)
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
