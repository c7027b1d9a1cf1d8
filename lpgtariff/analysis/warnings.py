"""Warnings about a tariff that can be used for billing, but may contain a mistake."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress

from lpgtariff import codes
from lpgtariff.analysis.impossible import impossible_figures
from lpgtariff.analysis.published import Difference
from lpgtariff.calc.adjustment import compute_adjustment
from lpgtariff.calc.model import Estate, PriceTable
from lpgtariff.calc.months import Month
from lpgtariff.calc.names import month_name, plan_name
from lpgtariff.calc.numbers import decimal_text
from lpgtariff.calc.prices import Prices, last_adjustment
from lpgtariff.errors import LpgError, Place, listing, quote
from lpgtariff.i18n import _
from lpgtariff.parsing.values import fold
from lpgtariff.warning import LpgWarning


def month_warnings(prices: Prices) -> Iterator[LpgWarning]:
    """Yield the warnings that every command gives about a month's prices.

    They are about conflicting figures, impossible figures, and files that were not read.
    """
    for difference in () if prices.trial else contradictions(prices):
        yield LpgWarning(codes.CONFLICTING_PRICES, difference.message, difference.place)
    yield from impossible_figures(prices)
    supplier = prices.supplier
    yield from supplier.unread_files
    for month in dict.fromkeys([prices.rules.price_month(prices.month), prices.month]):
        if month in supplier.misnamed_months:
            yield supplier.misnamed_months[month]


def tariff_warnings(prices: Prices) -> Iterator[LpgWarning]:
    """Yield `month_warnings`, and in a table's first month, warnings about how it starts."""
    yield from month_warnings(prices)
    if prices.month == prices.table.start:
        yield from day_as_start(prices)
        yield from step_across_revision(prices)


def misnamed_later_months(prices: Prices) -> list[LpgWarning]:
    """Warnings for the misnamed month files that are after `prices.month`, up to today's month.

    They matter when the month defaulted to the latest on file, since those files were not read.
    """
    misnamed = prices.supplier.misnamed_months
    return [misnamed[month] for month in misnamed if prices.month < month <= Month.today()]


def misnamed_missing_months(tables: Sequence[Prices], months: Sequence[Month]) -> list[LpgWarning]:
    """Warnings for the misnamed files of those `months` for which `tables` has no prices."""
    priced = {(prices.supplier.id, prices.month) for prices in tables}
    suppliers = {prices.supplier.id: prices.supplier for prices in tables}.values()
    return [
        warning
        for supplier in suppliers
        for month, warning in supplier.misnamed_months.items()
        if month in months and (supplier.id, month) not in priced
    ]


def season_notice(prices: Prices) -> str:
    return _(
        "{plan} is out of season in {month}, so the general plan applies.",
        plan=plan_name(prices.estate, prices.plan_asked),
        month=month_name(prices.month),
    )


def day_as_start(prices: Prices) -> Iterator[LpgWarning]:
    table = prices.table
    if table.start_is_a_day:
        message = _(
            "The key from holds a day, but this table prices the whole of the {month} reading, "
            "even the gas used before that day. Write the table's first reading month instead.",
            month=month_name(table.start),
        )
        yield LpgWarning(codes.DAY_AS_START, message, table.place)


def step_across_revision(prices: Prices) -> Iterator[LpgWarning]:
    """Warn if a month gives `adjustment_change` just when the standard prices change.

    A revision often folds the adjustment so far into the standard prices, so it would count twice.
    """
    file, table = prices.file, prices.table
    before = prices.estate.table_in_force(table.plan, prices.month.shift(-1))
    if not (file and before) or file.adjustment_step is None:
        return
    if before.tiers[0].standard_price != table.tiers[0].standard_price:
        message = _(
            "The standard prices change this month, and the adjustment so far is added to the new "
            "ones. To confirm or correct that, state the whole amount here, as adjustment. It "
            "prices every table, so if some are not revised, state it as it is, and correct the "
            "new standard prices."
        )
        yield LpgWarning(codes.ODD_ADJUSTMENT, message, file.place_of("adjustment_change"))


def contradictions(prices: Prices) -> Iterator[Difference]:
    """Yield each figure in the month's file that conflicts with the file's other figures.

    The adjustment is checked against the index, its stated change against the last adjustment, and
    the stated unit prices against the adjustment.
    """
    file, amount = prices.file, prices.adjustment.amount
    if file is None or amount is None or not file.states_prices:
        return
    index_values = prices.adjustment.index_values
    computed = compute_adjustment(prices.rules, index_values, prices.tax_rate).amount
    if computed not in (None, amount):
        yield Difference(file.place_of(file.adjustment_key), "adjustment", amount, computed)
    if file.adjustment is not None and file.adjustment_change is not None:
        with suppress(LpgError):  # with no earlier month, the change cannot be checked
            moved = amount - last_adjustment(
                prices.supplier, prices.estate, prices.table, prices.month
            )
            if moved != file.adjustment_change:
                key = "adjustment_change"
                yield Difference(file.place_of(key), key, file.adjustment_change, moved)
    if stated := file.stated_for(prices.estate.id, prices.table.plan):
        for price, adjusted in prices.contradicted_prices():
            yield Difference(stated.place, "unit_price", price, adjusted)


def inherited_by_oversight(estate: Estate, table: PriceTable) -> Iterator[LpgWarning]:
    """Warn if a revised table omits a setting, and so probably gets a value that was not meant.

    A table inherits from the supplier, not from the table before it. This checks `private`, the
    keys of the adjustment rule, and a cap in yen that is inherited beside a new base price.
    """
    replaced, new = estate.table_before(table), table.rules.adjustment
    if replaced and replaced.private and "private" not in table.own_keys:
        message = _(
            "The table before this one was private, and this one is shown to all customers. "
            "State private here, as true or false."
        )
        yield LpgWarning(codes.DROPPED_SETTING, message, table.place)
    if not (replaced and new and (old := replaced.rules.adjustment)):
        return
    before, after = old.as_written(), new.as_written()
    left_out = replaced.own_keys - table.own_keys
    dropped = [key for key in after if key in left_out and before[key] != after[key]]
    inherits_cap_in_yen = new.cap_share is None and "cap" not in table.own_keys
    if dropped:
        message = _(
            "The table before this one had its own {keys}, and this one goes back to that of "
            "supplier.yaml. State the right value under this table's adjustment.",
            keys=listing(dropped),
        )
        yield LpgWarning(codes.DROPPED_SETTING, message, table.place)
    elif new.cap and inherits_cap_in_yen and new.base_price != old.base_price:
        message = _(
            "This table has a new base price, {base}, but keeps the supplier's cap of {cap}. State "
            "its cap beside base_price: the new one, cap: none, or the same if that is meant.",
            base=decimal_text(new.base_price, grouped=True),
            cap=decimal_text(new.cap, grouped=True),
        )
        yield LpgWarning(codes.DROPPED_SETTING, message, table.place)


def shared_names(estates: Iterable[Estate]) -> Iterator[LpgWarning]:
    """Warn of each estate whose name, alias or id is also another estate's.

    That happens when a new estate's file is made by copying another.
    """
    owners: dict[str, Estate] = {}
    # A copy usually has the longer id, so this order puts the warning on the copy.
    for estate in sorted(estates, key=lambda each: len(each.id)):
        for name in (estate.name, *estate.aliases, estate.id):
            if (owner := owners.setdefault(fold(name), estate)) is not estate:
                message = _(
                    "The name or alias {name} is also that of the estate {other}. Change one. If "
                    "this file is only a copy, move it out of the tariff folder.",
                    name=quote(name),
                    other=owner.id,
                )
                yield LpgWarning(codes.SHARED_NAME, message, Place(estate.tables[0].place.file))
                break
