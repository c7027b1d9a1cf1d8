"""The errors and warnings that `adjust --save` checks for before it writes a month's file."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from lpgtariff import codes
from lpgtariff.analysis.evidence import table_warnings
from lpgtariff.analysis.mistyped import index_jumps, typing_mistakes
from lpgtariff.analysis.warnings import tariff_warnings
from lpgtariff.calc.faults import PricesInMidPeriod
from lpgtariff.calc.model import MonthFile, Supplier
from lpgtariff.calc.names import estate_and_plan
from lpgtariff.calc.prices import Prices, table_prices
from lpgtariff.calc.schedule import has_fixed_prices, moves_in, tables_in_force
from lpgtariff.errors import listing
from lpgtariff.i18n import _
from lpgtariff.warning import LpgWarning


def refuse_unsound_month(supplier: Supplier, prices: Prices) -> None:
    """Raise an error unless the new month's figures can price every table that will use them.

    This is checked first because a saved file is never rewritten. `supplier` is as it is on file,
    and `prices` are as they would be after saving.
    """
    month = prices.month
    if not moves_in(supplier, month):
        raise PricesInMidPeriod(prices.rules, month)
    index_values = None if prices.adjustment.stated else prices.adjustment.index_values
    for estate, table in tables_in_force(supplier, month):
        served = table.in_season(month) if index_values is None else table.rules.adjustment
        if served and table.rules.price_month(month) == month:
            saved = table_prices(prices.supplier, estate, table, month, index_values)
            saved.last_period()  # a broken earlier month must stop the run before it writes


def new_month_warnings(
    supplier: Supplier, prices: Prices, draft: MonthFile
) -> Iterator[LpgWarning]:
    saved = replace(prices, supplier=supplier.with_month(prices.month, draft))
    jumps = index_jumps(saved.supplier, saved.month)
    in_force = tables_in_force(supplier, saved.month)
    of_tables = [each for estate, table in in_force for each in table_warnings(estate, table)]
    for warning in (*jumps, *typing_mistakes(saved), *tariff_warnings(saved), *of_tables):
        if warning is supplier.misnamed_months.get(saved.month):
            advice = _("This file is not read. Copy anything else that it holds into the new file.")
            yield warning._replace(message=advice)
        else:
            yield warning._replace(place=None) if warning.place == draft.place else warning
    if _ends_fixed_prices(supplier, prices, draft):
        message = _(
            "The prices were fixed. From now on, each month that you bill needs its own file."
        )
        yield LpgWarning(codes.FIXED_PRICES_END, message)


def others_priced(supplier: Supplier, chosen: Sequence[Prices]) -> LpgWarning | None:
    """A warning that names the tables, beyond `chosen`, that a saved adjustment will also price.

    A month's file applies to all of a supplier's tables. None if no other table applies that month.
    """
    month = chosen[0].month
    others = [
        estate_and_plan(estate, table.plan)
        for estate, table in tables_in_force(supplier, month)
        if table.in_season(month) and not any(table is prices.table for prices in chosen)
    ]
    if not others:
        return None
    message = _(
        "A month's file prices all of a supplier's tables, so this adjustment is also for: "
        "{names}. If their prices differ, state those in the file, under unit_prices.",
        names=listing(others),
    )
    return LpgWarning(codes.SHARED_ADJUSTMENT, message)


def earlier_months_unpriced(
    supplier: Supplier, prices: Prices, draft: MonthFile
) -> LpgWarning | None:
    """A warning if saving `draft` would leave earlier months with no prices, or else None.

    Once a supplier with fixed prices saves an adjustment, every month needs a file, even past ones.
    """
    if not _ends_fixed_prices(supplier, prices, draft):
        return None
    first = min(table.start for estate in supplier.estates.values() for table in estate.tables)
    if first >= prices.month:
        return None
    message = _(
        "With this file, the months before {month} will have no price. To change fixed prices "
        "once, add a table with from: {month} to the estate's file instead. To bill an earlier "
        "month again, give it a file too:\n{command}",
        month=prices.month,
        command=f"lpg adjust --supplier {supplier.id} --month {prices.month.shift(-1)} "
        "--adjustment 0 --save",
    )
    return LpgWarning(codes.FIXED_PRICES_END, message)


def _ends_fixed_prices(supplier: Supplier, prices: Prices, draft: MonthFile) -> bool:
    return draft.states_adjustment and has_fixed_prices(supplier, prices.rules)
