"""Which months have prices, and which table holds in each."""

from collections.abc import Iterator

from lpgtariff.calc.model import GENERAL_PLAN, Estate, MonthFile, Rules, Supplier, Table
from lpgtariff.calc.months import Month, month_runs
from lpgtariff.errors import NoPrice, listing
from lpgtariff.i18n import _


def find_table(estate: Estate, plan: str, month: Month) -> Table:
    """The plan's table for the month; out of its season, the general plan's."""
    table = estate.table_in_force(plan, month)
    if table is None:
        spans = [f"{each.start}..{each.until or ''}" for each in estate.tables if each.plan == plan]
        raise NoPrice(
            _(
                "{estate} has no {plan} table for {month}. Its tables cover: {spans}.",
                estate=estate.name,
                plan=plan,
                month=month,
                spans=listing(spans),
            ),
            _("no table for {month}", month=month),
        )
    return table if table.in_season(month) else find_table(estate, GENERAL_PLAN, month)


def tables_in_force(supplier: Supplier, month: Month) -> Iterator[tuple[Estate, Table]]:
    for estate in supplier.estates.values():
        for plan in estate.plans:
            if table := estate.table_in_force(plan, month):
                yield estate, table


def moves_in(supplier: Supplier, month: Month) -> bool:
    """Whether any table takes its prices from this month's own file."""
    tables = tables_in_force(supplier, month)
    return any(table.rules.price_month(month) == month for _estate, table in tables)


def mid_quarter(month: Month) -> str:
    return _(
        "Prices move quarterly, so those of {month} belong in {start}.yaml.",
        month=month,
        start=month.quarter_start,
    )


def has_fixed_prices(supplier: Supplier, rules: Rules) -> bool:
    if rules.indexing is not None:
        return False
    return not any(supplier.months[month].states_prices for month in reversed([*supplier.months]))


def priced_months(supplier: Supplier, rules: Rules) -> list[Month]:
    """Every month that the files give prices for, with quarters spelled out."""
    return [
        month for start in supplier.months for month in _months_priced_by(supplier, rules, start)
    ]


def default_month(supplier: Supplier, estate: Estate, plan: str) -> Month:
    """The latest priced month up to today's, or today's where there is none."""
    today = Month.today()
    tables = sorted((t for t in estate.tables if t.plan == plan), key=lambda table: table.start)
    for start in reversed([*supplier.months]):
        if start <= today:
            rules = (estate.table_in_force(plan, start) or tables[-1]).rules
            if months := _months_priced_by(supplier, rules, start):
                return min(months[-1], today)
    return today


def month_not_on_file(supplier: Supplier, rules: Rules, month: Month) -> NoPrice:
    message = _(
        "{supplier} has no prices for {month}. Months on file: {months}.",
        supplier=supplier.name,
        month=month,
        months=listing(month_runs(priced_months(supplier, rules))),
    )
    start = rules.price_month(month)
    if rules.adjustment and start not in supplier.months:
        inputs = " ".join(index_flag(name) for name in rules.input_names)
        command = f"lpg adjust --supplier {supplier.id} --month {start} {inputs} --save"
        way_out = _("To add it: {command}", command=command)
    else:
        way_out = _("State them in {file}.", file=f"{supplier.id}/months/{start}.yaml")
    return NoPrice(f"{message} {way_out}", _("no prices for {month}", month=month))


def index_flag(name: str) -> str:
    return "--cif N" if name == "cif" else f"--index {name}=N"


def _months_priced_by(supplier: Supplier, rules: Rules, start: Month) -> list[Month]:
    if rules.price_month(start) != start or not _gives_prices(supplier.months[start], rules):
        return []
    return [start.shift(offset) for offset in range(3 if rules.quarterly else 1)]


def _gives_prices(file: MonthFile, rules: Rules) -> bool:
    return file.states_prices or bool(rules.adjustment and file.index_values)
