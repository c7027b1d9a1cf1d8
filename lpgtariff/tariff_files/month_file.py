"""`months/<YYYY-MM>.yaml`: index values, stated prices, a discount and published figures."""

from collections.abc import Collection

from lpgtariff.calc.model import DiscountKind, MonthFile, Published, StatedPrices
from lpgtariff.calc.numbers import ZERO
from lpgtariff.errors import listing
from lpgtariff.i18n import N_, _
from lpgtariff.parsing.values import parse_exact_usage, parse_signed_yen, parse_yen
from lpgtariff.tariff_files.discounts import read_discount
from lpgtariff.tariff_files.fields import Field, unknown_key

_KEYS = (
    "index",
    "adjustment",
    "adjustment_change",
    "unit_prices",
    "discount",
    "message",
    "published",
    "allow",
)

# Marked for translation, since `lpg check` names each published figure that differs.
_MONTH_FIGURES = (
    N_("average"),
    N_("change"),
    N_("adjustment"),
    N_("adjustment_change"),
    N_("tax_rate"),
)
_TIER_FIGURES = (
    N_("up_to"),
    N_("base_fee"),
    N_("base_fee_with_tax"),
    N_("unit_price"),
    N_("unit_price_with_tax"),
)
_BILL_FIGURES = (
    *(N_("usage_fee"), N_("equipment_fee"), N_("discount"), N_("discount_unused"), N_("net")),
    *(N_("tax"), N_("total"), N_("amount_due"), N_("tax_due"), N_("difference")),
)
_FIGURES = (*_MONTH_FIGURES, *_TIER_FIGURES, *_BILL_FIGURES)


def read_month(root: Field, estate_ids: Collection[str]) -> MonthFile:
    section = root.section(_KEYS)
    index = section["index"].entries()
    discount = None
    if "discount" in section:
        discount = read_discount(section["discount"], DiscountKind.MONTH, estate_ids)
    return MonthFile(
        place=root.place,
        index_values={name: field.read(parse_signed_yen, ZERO) for name, field in index.items()},
        adjustment=section.get("adjustment", parse_signed_yen, None),
        adjustment_change=section.get("adjustment_change", parse_signed_yen, None),
        stated=_read_stated(section["unit_prices"], estate_ids),
        discount=discount,
        message=section.text("message"),
        published=tuple(_read_published(field) for field in section["published"].items()),
        key_places={key: field.place for key, field in section.fields.items()},
    )


def _read_stated(field: Field, estate_ids: Collection[str]) -> dict[str, dict[str, StatedPrices]]:
    stated = {}
    for estate, plans in field.entries().items():
        if estate not in estate_ids:
            unknown_key(plans, estate_ids)
        stated[estate] = {
            plan: StatedPrices(
                tuple(price.read(parse_yen, ZERO) for price in prices.items()), prices.place
            )
            for plan, prices in plans.entries().items()
        }
    return stated


def _read_published(field: Field) -> Published:
    section = field.section(("estate", "plan", "usage", "tier", *_FIGURES))
    figures = [key for key in _FIGURES if key in section]
    if not figures and not ("usage" in section and "tier" in section):
        field.complain(_("Give a figure to check: {keys}.", keys=listing(_FIGURES)))
    if any(key in _BILL_FIGURES for key in figures):
        section.expect("usage")
    return Published(
        estate=section.require("estate", str, ""),
        plan=section.get("plan", str, None),
        usage=section.get("usage", parse_exact_usage, None),
        tier=section.get("tier", str, None),
        figures={key: section.get(key, parse_signed_yen, ZERO) for key in figures},
        place=field.place,
    )
