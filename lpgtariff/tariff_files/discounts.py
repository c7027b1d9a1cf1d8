"""Reading a discount from YAML: a named one in `supplier.yaml`, or the one in a month's file."""

import re
from collections.abc import Collection
from fractions import Fraction
from functools import partial

from lpgtariff.calc.discounts import DiscountInputs
from lpgtariff.calc.faults import UnknownEstateId
from lpgtariff.calc.formula import Formula
from lpgtariff.calc.model import Discount, DiscountKind
from lpgtariff.calc.numbers import ZERO
from lpgtariff.errors import LpgError, listing, quote
from lpgtariff.i18n import _
from lpgtariff.parsing.formula import parse_formula
from lpgtariff.parsing.values import is_amount, narrow, parse_flag, parse_yen
from lpgtariff.tariff_files.fields import Field


def read_discount(field: Field, kind: DiscountKind, estate_ids: Collection[str] = ()) -> Discount:
    of_month = kind is DiscountKind.MONTH
    section = field.section(
        ("label", "amount", "per_m3", *(["carry", "message", "estates"] if of_month else []))
    )
    if ("amount" in section) == ("per_m3" in section):
        field.complain(_("Give either amount or per_m3."))
    if not of_month and (is_amount(field.key) or is_amount(section.text("label"))):
        field.complain(_("A number would be taken for yen. Give the discount a name."))
    estates = section["estates"].one_or_more() if "estates" in section else []
    return Discount(
        kind=kind,
        label=section.text("label") or ("" if of_month else field.key),
        amount=section.get("amount", _parse_amount, ZERO),
        per_m3=section.get("per_m3", parse_yen, ZERO),
        carries=section.get("carry", parse_flag, of_month),
        message=section.text("message"),
        estates=frozenset(each.read(partial(_estate_id, estate_ids), "") for each in estates),
    )


def _estate_id(estate_ids: Collection[str], text: str) -> str:
    if text not in estate_ids:
        raise UnknownEstateId(text, list(estate_ids))
    return text


def _parse_amount(text: str) -> Fraction | Formula:
    try:
        return parse_yen(text)
    except LpgError:
        if not re.search(r"[a-zA-Z]|.[-+*/×÷]", narrow(text)):
            raise
    formula = parse_formula(text, of_yen=True)
    for name in formula.names:
        if name not in DiscountInputs._fields:
            raise LpgError(
                _(
                    "A discount's formula does not know {name}. It may use: {names}.",
                    name=quote(name),
                    names=listing(DiscountInputs._fields),
                )
            )
    return formula
