"""Reading a customer's own terms from text: their prices, discounts and extra charges."""

import re
from collections.abc import Mapping
from contextlib import suppress
from fractions import Fraction
from typing import TypeVar

from lpgtariff.billing import fields
from lpgtariff.billing.field_texts import FieldTexts
from lpgtariff.calc.additions import Additions
from lpgtariff.calc.bill import Terms
from lpgtariff.calc.model import Discount, DiscountKind, Extra, Payment, Supplier
from lpgtariff.errors import LpgError, choices, quote
from lpgtariff.i18n import _
from lpgtariff.parsing import values

Named = TypeVar("Named", bound=Discount | Extra)

_RATE = r"([0-9.]+ ?%|" + "|".join(values.UNTAXED) + ")"
RATE_AT_END = re.compile(
    rf"[(\[【](?:軽減税率|軽減|消費税|税込|税率|税)? ?{_RATE}(?:対象)?[)\]】]$"
)
_USUAL_RATES = (Fraction(10, 100), Fraction(8, 100), Fraction(0))


def read_terms(given: FieldTexts, supplier: Supplier) -> Terms:
    discounts = given.parse(fields.DISCOUNT, lambda text: _parse_discounts(text, supplier)) or ()
    if carried := given.read(fields.CARRIED_DISCOUNT):
        discounts += (Discount(DiscountKind.CARRIED, "", carried),)
    extras = given.parse(fields.ADD, lambda text: _parse_extras(text, supplier)) or ()
    return Terms(
        discounts=discounts,
        additions=Additions(extras),
        month_discount=not given.read(fields.NO_MONTH_DISCOUNT),
        unit_price=given.read(fields.OWN_UNIT_PRICE),
        base_fee=given.read(fields.OWN_BASE_FEE),
        equipment_fee=given.read(fields.OWN_EQUIPMENT_FEE),
    )


def find_named(text: str, named: Mapping[str, Named]) -> Named | None:
    """The discount or extra in `named` whose id or label matches the text, or None."""
    wanted = values.fold(text)
    for key, item in named.items():
        if wanted in (values.fold(key), values.fold(item.label)):
            return item
    return None


def find_payment(text: str, supplier: Supplier) -> Payment | None:
    """The supplier's payment method whose name matches the text, or None."""
    wanted, payments = values.fold(text), supplier.issuer.payments
    return next((each for name, each in payments.items() if values.fold(name) == wanted), None)


def _parse_discounts(text: str, supplier: Supplier) -> tuple[Discount, ...]:
    discounts = [_parse_discount(item, supplier) for item in fields.DISCOUNT.parse(text)]
    named = [each.label for each in discounts if each.kind is DiscountKind.NAMED]
    for label in named:
        if named.count(label) > 1:
            raise LpgError(_("{name} is given twice. Keep one of them.", name=quote(label)))
    return tuple(discounts)


def _parse_discount(text: str, supplier: Supplier) -> Discount:
    if priced := values.split_label(text):
        return Discount(DiscountKind.TYPED, priced[0], values.parse_yen(priced[1]))
    if values.is_amount(text):
        return Discount(DiscountKind.TYPED, "", values.parse_yen(text))
    if named := find_named(text, supplier.discounts):
        return named
    if not supplier.discounts:
        raise LpgError(
            _(
                "{text} is not an amount, and no discount has that name. "
                "Write yen, or name it under discounts in supplier.yaml.",
                text=quote(text),
            )
        )
    raise LpgError(
        _(
            "{text} is not an amount, and no discount has that name. "
            "Write yen or a name, with ; between several. The names: {names}",
            text=quote(text),
            names=_titles(supplier.discounts),
        )
    )


def _parse_extras(text: str, supplier: Supplier) -> tuple[Extra, ...]:
    return tuple(_parse_extra(item, supplier) for item in fields.ADD.parse(text))


def _parse_extra(text: str, supplier: Supplier) -> Extra:
    if priced := values.split_label(text):
        label, amount = priced[0], values.parse_signed_yen(priced[1])
        if amount.denominator != 1:
            raise LpgError(
                _(
                    "{text} is not a whole number of yen. Round it. In a spreadsheet, put its "
                    "formula inside ROUNDDOWN, like =ROUNDDOWN(E2*118,0).",
                    text=quote(priced[1]),
                )
            )
        return Extra(label, amount, tax_included=True, tax_rate=_rate_in(label, supplier))
    if named := find_named(text, supplier.extras):
        return named
    if not supplier.extras:
        raise LpgError(_("There is no extra {text}. Write LABEL=YEN.", text=quote(text)))
    raise LpgError(
        _(
            "There is no extra {text}. Write LABEL=YEN, or choose from: {names}",
            text=quote(text),
            names=_titles(supplier.extras),
        )
    )


def _rate_in(label: str, supplier: Supplier) -> Fraction | None:
    """The tax rate in brackets at the end of a label, as in 水代(8%), or None if there is none.

    Only 10%, 8%, untaxed and the rates of the supplier's extras count. Any other percentage is
    taken as part of the label.
    """
    known = {*_USUAL_RATES, *(extra.tax_rate for extra in supplier.extras.values())}
    with suppress(LpgError):
        stated = RATE_AT_END.search(values.narrow(label))
        if stated and (rate := values.parse_tax_rate(stated[1])) in known:
            return rate
    return None


def _titles(named: Mapping[str, Named]) -> str:
    return choices(f"{key} ({item.label})" for key, item in named.items())
