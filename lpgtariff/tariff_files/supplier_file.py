"""`supplier.yaml`: the supplier's rules."""

import re
from fractions import Fraction
from typing import NamedTuple

from lpgtariff.calc.model import Extra, Issuer, Roundings, Rules
from lpgtariff.calc.numbers import ZERO
from lpgtariff.errors import LpgError, quote
from lpgtariff.i18n import _
from lpgtariff.parsing.values import narrow, one_of, or_none, parse_share, parse_volume, parse_yen
from lpgtariff.tariff_files.fields import Field
from lpgtariff.tariff_files.rules import OVERRIDABLE_KEYS, Settings, override

_KEYS = (
    *("format", "name", "tax", "price_per", "extras", "late_surcharge", "proration", "issuer"),
    *OVERRIDABLE_KEYS,
)


class SupplierFile(NamedTuple):
    name: str
    settings: Settings
    extras: dict[str, Extra]
    issuer: Issuer


def read_supplier(root: Field) -> SupplierFile:
    section = root.section(_KEYS)
    section.require("format", _parse_format, None)
    section.expect("pricing")
    tax_included = section.require("tax", one_of("excluded", "included"), "") == "included"
    rules = Rules(
        graduated=False,
        tax_included=tax_included,
        tax_rate=None,
        price_per=section.get("price_per", _parse_price_per, Fraction(1)),
        rounding=Roundings(),
        indexing=None,
        adjustment=None,
        late_surcharge=section.get("late_surcharge", or_none(parse_share), None) or None,
        prorates=section.get("proration", one_of("standard", "none"), "") != "none",
    )
    extras = section["extras"].entries()
    return SupplierFile(
        name=section.require("name", str, ""),
        settings=override(section, Settings(rules, {}), complete=False),
        extras={key: _read_extra(field, tax_included) for key, field in extras.items()},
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
    section = field.section(("label", "amount"))
    amount = section.require("amount", parse_yen, ZERO)
    return Extra(section.text("label") or field.key, amount, tax_included)


def _read_issuer(field: Field) -> Issuer:
    section = field.section(("address", "phone", "registration_number"))
    return Issuer(
        address=section.text("address"),
        phone=section.text("phone"),
        registration_number=re.sub("[ -]", "", narrow(section.text("registration_number"))).upper(),
        place=section["registration_number"].place,
    )
