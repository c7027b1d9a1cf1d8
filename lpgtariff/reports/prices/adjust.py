"""The pages of `lpg adjust`: how the propane index gives a month's adjustment and unit prices."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import groupby
from typing import Any

from lpgtariff.analysis.figures import adjustment_change
from lpgtariff.calc.names import input_label, month_name
from lpgtariff.calc.prices import Prices
from lpgtariff.calc.schedule import tables_in_force
from lpgtariff.i18n import _, sentences
from lpgtariff.page import Amount, Block, Cell, Page, Section, Single, Table, Text
from lpgtariff.reports import words
from lpgtariff.reports.steps import step_table
from lpgtariff.reports.trial import trial_notes, tried_figures
from lpgtariff.reports.words import number, yen


def adjust_pages(tables: Sequence[Prices], skipped: Sequence[tuple[str, str]]) -> Iterator[Page]:
    """Yield a page for each supplier and month that shows how its adjustment is worked out.

    Where `has_summary` is true, a summary page comes last, so that it stays on the screen.
    `skipped` holds a (name, reason) pair for each thing that could not be priced.
    """
    firsts = []
    for _supplier, members in groupby(tables, key=lambda each: (each.supplier.id, each.month)):
        groups = by_adjustment(list(members))
        firsts += [group[0] for group in groups]
        first = groups[0][0]
        yield Page(first.supplier.name, price_period(first), list(map(_section, groups)))
    if has_summary(tables, skipped):
        yield _summary_page(firsts, skipped)


def has_summary(tables: Sequence[Prices], skipped: Sequence[tuple[str, str]]) -> bool:
    return len({prices.supplier.id for prices in tables}) > 1 or (bool(skipped) and len(tables) > 1)


def _section(group: Sequence[Prices]) -> Section:
    first = group[0]
    blocks = [*trial_notes(first), *adjustment_blocks(first), *_sources(first)]
    return Section("", [*blocks, *_unit_prices(group)])


def _summary_page(tables: Sequence[Prices], skipped: Sequence[tuple[str, str]]) -> Page:
    header = [_("Supplier"), _("Month"), _("Index"), _("On file"), _("Change"), _("Adjustment")]
    rows: list[list[Cell]] = []
    for prices in tables:
        adjustment, is_tried = prices.adjustment, bool(tried_figures(prices))
        filed = prices.on_file.average if prices.on_file else None
        rows.append(
            [
                prices.supplier.name,
                month_name(prices.month),
                _amount(adjustment.average, mark="*" if is_tried else ""),
                _amount(filed) if is_tried else "",
                _amount(adjustment.change, signed=True),
                _amount(prices.adjustment_in_prices, places=2, signed=True),
            ]
        )
    notes = [_("The index and its change are in 円/t, and the adjustment in 円 per m3.")]
    notes += [
        _("{supplier}: per {volume}.", supplier=each.supplier.name, volume=words.per_volume(each))
        for each in tables
        if each.rules.price_per != 1
    ]
    if any(map(tried_figures, tables)):
        notes.append(_("* As given, and not the figure on file."))
    notes += [_("Skipped: {what}", what=f"{who} ({why})") for who, why in skipped]
    blocks: list[Block] = [Table(header, rows).without_empty_columns(), *map(Text, notes)]
    return Page(_("Summary"), "", [Section("", blocks)])


def _amount(value: Fraction | None, **style: Any) -> Cell:
    return "-" if value is None else Amount(value, **style)


def by_adjustment(tables: Sequence[Prices]) -> list[list[Prices]]:
    """Group the price tables whose adjustment has the same amount, working and starting month."""
    groups: dict[object, list[Prices]] = {}
    for prices in tables:
        start = prices.rules.price_month(prices.month)
        key = prices.adjustment.steps, prices.adjustment_in_prices, prices.stated, start
        groups.setdefault(key, []).append(prices)
    return list(groups.values())


def price_period(prices: Prices) -> str:
    readings = words.readings_of(prices.month)
    in_force = [table for _estate, table in tables_in_force(prices.supplier, prices.month)]
    period = [
        month
        for month in prices.rules.price_period(prices.month)
        # Leave out months with other tables in force: a revision changes the prices too.
        if [table for _estate, table in tables_in_force(prices.supplier, month)] == in_force
    ]
    if len(period) == 1:
        return readings
    months = words.month_span(period[0], period[-1])
    return _("{readings} (prices hold for {months})", readings=readings, months=months)


def adjustment_blocks(prices: Prices) -> Iterator[Single]:
    adjustment, rule, indexing = prices.adjustment, prices.rules.adjustment, prices.rules.indexing
    previous = prices.last_period()
    if adjustment.index_values:
        yield _index_table(prices, previous)
    if rule and indexing and indexing.formula.text not in indexing.inputs:
        yield Text(f"{_('Average price')} = {words.index_formula(prices.rules)}")
    if rule:
        terms = _("Base price: {price} 円/t.", price=number(rule.base_price))
        if rule.cap is not None:
            terms = sentences(terms, _("Cap: {cap}.", cap=words.cap_text(rule)))
        if rule.dead_band:
            band = _("Within {band} 円/t of it, prices do not move.", band=number(rule.dead_band))
            terms = sentences(terms, band)
        yield Text(terms)
    if prices.adjustment_in_prices is None:
        return  # the stated prices contradict the calculation, so showing it would mislead
    if adjustment.steps and not adjustment.stated:
        yield step_table(adjustment.steps)
        if adjustment.capped:
            yield Text(_("The cap applies: the average counts as no more than the cap."))
    yield Text(_outcome(prices, previous))


def _sources(prices: Prices) -> Iterator[Text]:
    if prices.stated:
        yield Text(_("The unit prices are as announced for the month."))
    elif prices.adjustment.stated and not tried_figures(prices):
        yield Text(_("The adjustment is as announced for the month."))
    elif prices.adjustment.amount is None:
        yield Text(_("The prices are fixed, and have no adjustment."))


def _outcome(prices: Prices, previous: Prices | None) -> str:
    adjustment = prices.adjustment
    parts = [
        _(
            "The adjustment is {amount} per {volume}, {basis}.",
            amount=yen(adjustment.amount or 0, 2, signed=True),
            volume=words.per_volume(prices),
            basis=words.basis(prices),
        )
    ]
    change = adjustment_change(prices, previous)
    if previous and change is not None and _have_one_origin(prices, previous):
        parts.append(
            _(
                "In {month} it was {amount} (difference: {change}).",
                month=month_name(previous.month),
                amount=yen(previous.adjustment.amount or 0, 2, signed=True),
                change=yen(change, 2, signed=True),
            )
        )
    return sentences(*parts)


def _have_one_origin(prices: Prices, previous: Prices) -> bool:
    """Whether two months' adjustments start from the same prices, and so can be compared.

    If both months have an adjustment rule, their base prices of propane must be equal. Otherwise,
    their standard unit prices must be, unless the plans differ. It is False if the previous
    month's prices have no adjustment in them.
    """
    if previous.adjustment_in_prices is None:
        return False
    now, before = prices.rules.adjustment, previous.rules.adjustment
    if now and before:
        return now.base_price == before.base_price
    old, new = previous.table, prices.table
    return old.standard_prices == new.standard_prices or old.plan != new.plan


def _index_table(prices: Prices, previous: Prices | None) -> Table:
    rules, adjustment = prices.rules, prices.adjustment
    names = [name for name in rules.input_names if name in adjustment.index_values]
    before = previous.adjustment if previous and previous.adjustment.index_values else None
    filed = prices.on_file.index_values if prices.on_file else {}
    given = (prices.trial and prices.trial.index_values) or {}
    rows: list[list[Cell]] = []
    for name in names or adjustment.index_values:
        value = adjustment.index_values[name]
        is_tried = name in given and value != filed.get(name)
        rows.append(
            [
                input_label(rules, name),
                _months_covered(prices, name),
                Amount(value, mark="*" if is_tried else ""),
                _amount(filed.get(name)) if is_tried and filed else "",
                _amount(before.index_values.get(name)) if before else "",
            ]
        )
    if len(rows) > 1 and adjustment.average is not None:
        last_average = _amount(before.average) if before else ""
        rows.append([_("Average price"), "", Amount(adjustment.average), "", last_average])
    header = [_("Index"), _("Months covered"), month_name(prices.month), _("On file")]
    header.append(month_name(previous.month) if previous else "")
    return Table(header, rows).without_empty_columns()


def _months_covered(prices: Prices, name: str) -> str:
    described = prices.rules.indexing and prices.rules.indexing.inputs.get(name)
    if not described or described.months is None:
        return ""
    start = prices.rules.price_month(prices.month)
    first, last = described.months
    return words.month_span(start.shift(first), start.shift(last))


def _unit_prices(tables: Sequence[Prices]) -> Iterator[Block]:
    columns = [
        _("Estate"),
        _("Tier"),
        _("Standard"),
        words.unit_price_name(tables[0]),
        _("With tax"),
        _("Previous"),
        _("Difference"),
    ]
    rows: list[list[Cell]] = []
    for prices in tables:
        previous = prices.last_period()
        names = [tier.name for tier in previous.table.tiers] if previous else []
        last_prices = dict(zip(names, previous.unit_prices if previous else [], strict=True))
        for tier, price in zip(prices.table.tiers, prices.unit_prices, strict=True):
            last = last_prices.get(tier.name)
            rows.append(
                [
                    words.site_name(prices) if tier is prices.table.tiers[0] else "",
                    tier.name,
                    "" if tier.standard_price is None else Amount(tier.standard_price, 2),
                    Amount(price, 2),
                    "" if prices.rules.tax_included else words.with_tax(prices, price),
                    "" if last is None else Amount(last, 2),
                    "" if last is None else Amount(price - last, 2, signed=True),
                ]
            )
    yield Table(columns, rows).without_empty_columns()
    for prices in tables:
        yield from words.season_note(prices)
