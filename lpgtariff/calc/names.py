"""What months, plans and index inputs are called, in the user's language."""

from collections.abc import Iterable
from string import ascii_uppercase

from lpgtariff.calc.model import Estate, PriceTable, Rules
from lpgtariff.calc.months import Month, month_runs
from lpgtariff.errors import listing
from lpgtariff.i18n import _


def month_name(month: Month) -> str:
    return _("{year}-{month:02}", year=month.year, month=month.number)


def month_range(first: Month, last: Month | None) -> str:
    if first == last:
        return month_name(first)
    return _("{first}..{last}", first=month_name(first), last=month_name(last) if last else "")


def month_ranges(months: Iterable[Month]) -> list[str]:
    return [month_range(first, last) for first, last in month_runs(months)]


def plan_name(estate: Estate, plan: str) -> str:
    return estate.plan_label(plan) or (_("general") if plan == "general" else plan)


def estate_and_plan(estate: Estate, plan: str) -> str:
    """The estate's name, with the plan's name in brackets if that is needed to tell plans apart."""
    public = {table.plan for table in estate.tables if not table.private}
    is_the_only_one = public == {plan} or len(estate.plans) == 1
    if is_the_only_one or plan_name(estate, plan) == estate.name:
        return estate.name
    return _("{estate} ({plan})", estate=estate.name, plan=plan_name(estate, plan))


def season_name(table: PriceTable) -> str:
    """The months in which a table applies, as text: "every month", or like "months 12, 1, 2"."""
    if table.season is None or len(table.season) == 12:
        return _("every month")
    first = max(number for number in table.season if (number - 2) % 12 + 1 not in table.season)
    months = sorted(table.season, key=lambda number: (number - first) % 12)
    return _("months {months}", months=listing(months))


def plan_title(estate: Estate, plan: str) -> str:
    """A plan as "id (label)", since a user may type either; just its name if it has no label."""
    label = estate.plan_label(plan)
    return _("{id} ({name})", id=plan, name=label) if label else plan_name(estate, plan)


def input_label(rules: Rules, name: str) -> str:
    described = rules.indexing.inputs.get(name) if rules.indexing else None
    if described and described.label:
        return described.label
    return _("Average import price of propane") if name == "cif" else name


def tier_name(position: int) -> str:
    return ascii_uppercase[position] if position < len(ascii_uppercase) else str(position + 1)
