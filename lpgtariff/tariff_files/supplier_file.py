"""`supplier.yaml`: the supplier's rules."""

import re
from fractions import Fraction
from typing import NamedTuple

from lpgtariff.calc.model import Discount, DiscountKind, Extra, Issuer, Payment, Rules
from lpgtariff.calc.numbers import ZERO
from lpgtariff.errors import LpgError, quote
from lpgtariff.i18n import _
from lpgtariff.parsing.values import (
    integer_in,
    narrow,
    one_of,
    or_none,
    parse_flag,
    parse_share,
    parse_signed_yen,
    parse_tax_basis,
    parse_tax_rate,
    parse_volume,
)
from lpgtariff.tariff_files.discounts import read_discount
from lpgtariff.tariff_files.fields import Field
from lpgtariff.tariff_files.rules import OVERRIDABLE_KEYS, Settings, override

_KEYS = (
    *("format", "name", "tax", "price_per", "extras", "late_surcharge", "proration", "issuer"),
    *("discounts", "subsidy_covers_equipment_fee", "allow"),
    *OVERRIDABLE_KEYS,
)
# The least and most mm for the left, top and width of the envelope's window. They keep the
# address in the top third of an A4 sheet.
_WINDOW_LIMITS = ((0, 125), (0, 60), (40, 100))
_RIGHTMOST = 205


class SupplierFile(NamedTuple):
    """What `supplier.yaml` holds."""

    name: str
    settings: Settings
    extras: dict[str, Extra]
    discounts: dict[str, Discount]
    issuer: Issuer


def read_supplier(root: Field) -> SupplierFile:
    section = root.section(_KEYS)
    section.require("format", _parse_format, None)
    section.expect("pricing")
    tax_included = section.require("tax", parse_tax_basis, "") == "included"
    rules = Rules(
        tax_included=tax_included,
        price_per=section.get("price_per", _parse_price_per, Fraction(1)),
        late_surcharge=section.get("late_surcharge", or_none(parse_share), None) or None,
        proration=section.get("proration", one_of("standard", "moves", "none"), "standard"),
        subsidy_covers_equipment_fee=section.get("subsidy_covers_equipment_fee", parse_flag, True),
    )
    extras, discounts = section["extras"].entries(), section["discounts"].entries()
    return SupplierFile(
        name=section.require("name", str, ""),
        settings=override(section, Settings(rules, {}), complete=False),
        extras={key: _read_extra(field, tax_included) for key, field in extras.items()},
        discounts={
            key: read_discount(field, DiscountKind.NAMED) for key, field in discounts.items()
        },
        issuer=_read_issuer(section["issuer"]),
    )


def _parse_format(text: str) -> None:
    if narrow(text) != "1":
        raise LpgError(
            _("This lpg reads format 1, not {text}. Correct it, or update lpg.", text=quote(text))
        )


def _parse_price_per(text: str) -> Fraction:
    if not (volume := parse_volume(text)):
        raise LpgError(_("Give the m3 that a unit price is for: 1 or 0.1."))
    return volume


def _read_extra(field: Field, tax_included: bool) -> Extra:
    section = field.section(("label", "amount", "tax_rate"))
    amount = section.require("amount", parse_signed_yen, ZERO)
    tax_rate = section.get("tax_rate", parse_tax_rate, None)
    return Extra(section.text("label") or field.key, amount, tax_included, tax_rate)


def _read_payment(field: Field) -> Payment:
    if isinstance(field.node.value, str):
        return Payment(field.read(str, ""))
    section = field.section(("text", "due_label"))
    return Payment(section.require("text", str, ""), section.text("due_label"))


def _read_issuer(field: Field) -> Issuer:
    section = field.section(
        ("address", "phone", "registration_number", "payment", "payments", "window")
    )
    issuer = Issuer(
        address=section.text("address"),
        phone=section.text("phone"),
        registration_number=re.sub("[ -]", "", narrow(section.text("registration_number"))).upper(),
        place=section["registration_number"].place,
        payment=section.text("payment"),
        payments={key: _read_payment(each) for key, each in section["payments"].entries().items()},
    )
    if "window" not in section:
        return issuer
    given = section["window"].items()
    if len(given) not in (2, 3):
        section["window"].complain(
            _("Give the mm from the left and from the top, and a width if you wish: [20, 15, 60].")
        )
        return issuer
    left, top, *width = (
        field.read(integer_in(least, most, "mm"), least)
        for field, (least, most) in zip(given, _WINDOW_LIMITS, strict=False)
    )
    issuer = issuer._replace(
        window=(left, top), window_width=width[0] if width else issuer.window_width
    )
    if left + issuer.window_width > _RIGHTMOST:
        section["window"].complain(_("The address would run off the sheet. Make it narrower."))
    return issuer
