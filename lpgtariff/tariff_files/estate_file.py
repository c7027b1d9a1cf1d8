"""`estates/<estate>.yaml`: base fees and standard unit prices."""

from itertools import pairwise

from lpgtariff.calc.model import GENERAL_PLAN, Estate, PriceTable, Tier
from lpgtariff.calc.months import Month
from lpgtariff.calc.names import month_name, tier_name
from lpgtariff.calc.numbers import ZERO
from lpgtariff.errors import quote
from lpgtariff.i18n import _
from lpgtariff.parsing.dates import names_a_day, parse_first_month, parse_last_month
from lpgtariff.parsing.values import integer_in, or_none, parse_flag, parse_usage, parse_yen
from lpgtariff.tariff_files.fields import Field, Section
from lpgtariff.tariff_files.rules import OVERRIDABLE_KEYS, Settings, override

_TABLE_KEYS = (
    *("plan", "label", "from", "until", "season", "base_fee", "equipment_fee", "tiers"),
    *("private", "reason"),
    *OVERRIDABLE_KEYS,
)
_TIER_KEYS = ("name", "up_to", "base_fee", "unit_price")
_UNREAD_MONTH = Month(1, 1)


def read_estate(root: Field, estate_id: str, settings: Settings) -> Estate:
    section = root.section(("name", "aliases", "tables", "allow"))
    fields = _required_items(section, "tables")
    tables = [_read_table(field, settings) for field in fields]
    seen = set()
    for field, table in zip(fields, tables, strict=True):
        if (table.plan, table.start) in seen and table.start != _UNREAD_MONTH:
            field.complain(
                _(
                    "Two {plan} tables start in {month}. Give this one its own plan or month.",
                    plan=_("general") if table.plan == GENERAL_PLAN else table.plan,
                    month=month_name(table.start),
                )
            )
        seen.add((table.plan, table.start))
        if table.season and not any(other.plan == GENERAL_PLAN for other in tables):
            field.complain(_("A plan with a season needs a general plan for the other months."))
    return Estate(
        id=estate_id,
        name=section.require("name", str, ""),
        aliases=tuple(field.read(str, "") for field in section["aliases"].items()),
        tables=tuple(tables),
    )


def _read_table(field: Field, settings: Settings) -> PriceTable:
    section = field.section(_TABLE_KEYS)
    rules = override(section, settings, complete=True).rules
    plan = section.get("plan", str, GENERAL_PLAN)
    start = section.require("from", parse_first_month, _UNREAD_MONTH)
    until = section.get("until", parse_last_month, None)
    if until and until < start:
        section["until"].complain(_("The table ends before it starts. Check from and until."))
    season = None
    if "season" in section:
        months = _required_items(section, "season")
        season = frozenset(month.read(integer_in(1, 12, "月"), 1) for month in months)
        if plan == GENERAL_PLAN:
            section["season"].complain(_("The general plan holds all year. Name another plan."))
    return PriceTable(
        plan=plan,
        label=section.text("label"),
        start=start,
        until=until,
        season=season,
        tiers=_read_tiers(section, graduated=rules.graduated),
        equipment_fee=section.get("equipment_fee", parse_yen, ZERO),
        rules=rules,
        place=field.place,
        private=section.get("private", parse_flag, False),
        reason=section.text("reason"),
        own_keys=_own_keys(section),
        start_is_a_day=section.get("from", names_a_day, False),
    )


def _own_keys(table: Section) -> frozenset[str]:
    """The keys that a table sets itself, including those inside `rounding` and `adjustment`."""
    # These two names are left out, or `adjustment` would be mistaken for `rounding.adjustment`.
    sections = {"rounding", "adjustment"}
    nodes = (table[key].node.value for key in sections)
    inner = (key for node in nodes if isinstance(node, dict) for key in node)
    return frozenset([*inner, *(table.fields.keys() - sections)])


def _read_tiers(table: Section, *, graduated: bool) -> tuple[Tier, ...]:
    sections = [field.section(_TIER_KEYS) for field in _required_items(table, "tiers")]
    if graduated and not all("base_fee" in section for section in sections):
        table.expect("base_fee")
    shared_fee = table.get("base_fee", parse_yen, ZERO)
    priced = any("unit_price" in section for section in sections)
    tiers: list[Tier] = []
    for position, section in enumerate(sections):
        if graduated and "base_fee" in section:
            section["base_fee"].complain(
                _("A graduated table has one base fee. Move it up to the table.")
            )
        elif not graduated and "base_fee" not in table:
            section.expect("base_fee")
        if priced:
            section.expect("unit_price")
        is_last = section is sections[-1]
        if is_last:
            up_to = section.get("up_to", or_none(parse_usage), None)
        else:
            up_to = section.require("up_to", parse_usage, None)
        if is_last and up_to is not None:
            section["up_to"].complain(_("The last tier has no upper limit. Remove it."))
        name = section.get("name", str, tier_name(position))
        if any(name == tier.name for tier in tiers):
            section.field.complain(_("Two tiers are named {name}. Rename one.", name=quote(name)))
        base_fee = section.get("base_fee", parse_yen, shared_fee)
        tiers.append(Tier(name, up_to, base_fee, section.get("unit_price", parse_yen, None)))
    for (lower, upper), section in zip(pairwise(tiers), sections[1:], strict=True):
        if lower.up_to is not None and upper.up_to is not None and upper.up_to <= lower.up_to:
            section["up_to"].complain(_("Each tier's limit must be above the one before."))
    return tuple(tiers)


def _required_items(section: Section, key: str) -> list[Field]:
    section.expect(key)
    if key in section and not section[key].node.value:
        section[key].complain(_("The list is empty. Give at least one entry."))
    return section[key].items()
