"""The pages of `lpg rates` for a range of months, with a row of prices for each month."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction

from lpgtariff.calc.bill import price_bill
from lpgtariff.calc.months import Month
from lpgtariff.calc.names import estate_and_plan, month_name, season_name
from lpgtariff.calc.prices import Prices
from lpgtariff.i18n import _, sentences
from lpgtariff.page import Amount, Block, Cell, Page, Section, Table, Text, size_for
from lpgtariff.reports import words
from lpgtariff.reports.prices.rates import by_supplier
from lpgtariff.reports.prices.rule_changes import rule_changes
from lpgtariff.reports.prices.shared_texts import with_shared_texts_once
from lpgtariff.reports.prices.short_decimals import with_short_decimals
from lpgtariff.reports.words import yen


def history_pages(
    tables: Sequence[Prices], months: Sequence[Month], usage: Fraction
) -> Iterator[Page]:
    """Yield a page of month-by-month prices for each supplier, with a table per estate and plan."""
    for own in by_supplier(tables):
        supplier = own[0].supplier
        series: dict[tuple[str, str], dict[Month, Prices]] = {}
        for prices in sorted(own, key=lambda prices: prices.estate.id):
            series.setdefault((prices.estate.id, prices.plan_asked), {})[prices.month] = prices
        sections = [with_short_decimals(_section(each, months, usage)) for each in series.values()]
        sections = with_shared_texts_once("", sections)
        subtitle = f"{supplier.name} / {words.month_span(months[0], months[-1])}"
        yield Page(_("LP gas prices, month by month"), subtitle, sections, size=size_for(sections))


def _section(priced: Mapping[Month, Prices], months: Sequence[Month], usage: Fraction) -> Section:
    first = next(iter(priced.values()))
    tiers = list(dict.fromkeys(tier.name for each in priced.values() for tier in each.table.tiers))
    header = [_("Month"), _("Adjustment"), *(f"{_('Tier')} {name}" for name in tiers)]
    header += [f"{_('Total')}\n{words.volume(usage)}", _("Remark")]
    rows: list[list[Cell]] = []
    for month in months:
        if prices := priced.get(month):
            rows.append([month_name(month), *_figures(prices, tiers, usage), _remark(prices)])
        else:
            rows.append([month_name(month), *[""] * (len(header) - 2), _why_none(first, month)])
    note = _(
        "In 円. Under each tier is its unit price. That and the adjustment are per {volume}, "
        "{basis}. The total is with tax.",
        volume=words.per_volume(first),
        basis=words.basis(first),
    )
    name = estate_and_plan(first.estate, first.plan_asked)
    used = list(_tables_used(priced))
    if len(used) > 1:  # name the estate, so that no note is merged with another estate's
        used = [each._replace(text=f"{name} / {each.text}") for each in used]
    blocks: list[Block] = [Table(header, rows).without_empty_columns(), *used]
    blocks += [Text(note, small=True)]
    blocks += [text for prices in priced.values() for text in words.discount_note(prices)]
    return Section(name, blocks)


def _figures(prices: Prices, tiers: Sequence[str], usage: Fraction) -> list[Cell]:
    own = {step.subject: Amount(step.value, 2) for step in prices.unit_price_steps}
    adjustment = prices.adjustment_in_prices
    return [
        "" if adjustment is None else Amount(adjustment, 2, signed=True),
        *(own.get(name, "") for name in tiers),
        Amount(price_bill(prices, usage).total),
    ]


def _remark(prices: Prices) -> str:
    if prices.out_of_season:
        return _("general plan")
    is_revised = prices.month == prices.table.first_month and prices.estate.table_before(
        prices.table
    )
    return _("revised") if is_revised else ""


def _why_none(prices: Prices, month: Month) -> str:
    table = prices.estate.table_in_force(prices.plan_asked, month)
    return _("out of season") if table and not table.in_season(month) else _("no prices")


def _tables_used(priced: Mapping[Month, Prices]) -> Iterator[Text]:
    """Yield a note on each different price table that was in force in these months.

    It gives the table's first month, tiers and fees, and the rules that differ from those of the
    plan's previous table.
    """
    shown: list[Prices] = []
    for prices in priced.values():
        table = prices.table
        if any(table is each.table for each in shown):
            continue
        tiers = [
            f"{tier.name} ({words.tier_range(table, at)}) {yen(tier.base_fee, 2)}"
            for at, tier in enumerate(table.tiers)
        ]
        parts = [
            _("Base fees, {basis}: {fees}.", basis=words.basis(prices), fees=" / ".join(tiers))
        ]
        if table.rules.graduated:
            parts.append(_("Each slice of the usage has its own price."))
        if table.season:
            parts.append(_("It applies to the readings of {months}.", months=season_name(table)))
        if fee := table.equipment_fee:
            parts.append(
                _("Equipment fee: {fee}, {basis}.", fee=yen(fee), basis=words.basis(prices))
            )
        if same_plan := [each.table for each in shown if each.table.plan == table.plan]:
            parts.append(" / ".join(rule_changes(same_plan[-1], table)))
        start = _("Table from {month}", month=month_name(table.first_month))
        yield Text(f"{start}: {sentences(*parts)}", small=True)
        shown.append(prices)
