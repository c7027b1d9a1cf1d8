"""Which months have prices, and which price table applies in each."""

from collections.abc import Iterator

from lpgtariff.calc import faults
from lpgtariff.calc.model import GENERAL_PLAN, Estate, MonthFile, PriceTable, Rules, Supplier
from lpgtariff.calc.months import Month


def find_table(estate: Estate, plan: str, month: Month) -> PriceTable:
    """The plan's price table for the month, or the general plan's if the plan is out of season."""
    table = estate.table_in_force(plan, month)
    if table is None:
        raise faults.NoTable(estate, plan, month)
    return table if table.in_season(month) else find_table(estate, GENERAL_PLAN, month)


def tables_in_force(supplier: Supplier, month: Month) -> Iterator[tuple[Estate, PriceTable]]:
    for estate in supplier.estates.values():
        for plan in estate.plans:
            if table := estate.table_in_force(plan, month):
                yield estate, table


def moves_in(supplier: Supplier, month: Month) -> bool:
    """Whether the schedule of any of the supplier's tables lets prices change in the month."""
    tables = tables_in_force(supplier, month)
    return any(table.rules.price_month(month) == month for _estate, table in tables)


def has_fixed_prices(supplier: Supplier, rules: Rules) -> bool:
    if rules.indexing is not None:
        return False
    return not any(supplier.months[month].states_prices for month in reversed([*supplier.months]))


def priced_months(supplier: Supplier, rules: Rules) -> list[Month]:
    """Every month that the files give prices for. A quarter's file counts for all three months."""
    return [
        month for start in supplier.months for month in _months_priced_by(supplier, rules, start)
    ]


def default_month(supplier: Supplier, estate: Estate, plan: str) -> Month:
    """The latest month with prices on file that is not in the future, or else the current month."""
    today = Month.today()
    tables = sorted((t for t in estate.tables if t.plan == plan), key=lambda table: table.start)
    for start in reversed([*supplier.months]):
        if start <= today:
            rules = (estate.table_in_force(plan, start) or tables[-1]).rules
            if months := _months_priced_by(supplier, rules, start):
                return min(months[-1], today)
    return today


def month_not_on_file(supplier: Supplier, rules: Rules, month: Month) -> faults.NoPrice:
    return faults.MonthNotOnFile(supplier, rules, month, priced_months(supplier, rules))


def _months_priced_by(supplier: Supplier, rules: Rules, start: Month) -> list[Month]:
    if rules.price_month(start) != start or not _gives_prices(supplier.months[start], rules):
        return []
    return rules.price_period(start)


def _gives_prices(file: MonthFile, rules: Rules) -> bool:
    return file.states_prices or bool(rules.adjustment and file.index_values)
