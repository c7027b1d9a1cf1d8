"""The monthly price notice for customers."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from fractions import Fraction
from itertools import groupby

from lpgtariff.analysis.household import HOUSEHOLD_USAGE
from lpgtariff.analysis.revision import Revision, awaits_adjustment, is_revised
from lpgtariff.calc.additions import Additions
from lpgtariff.calc.bill import Terms, price_bill
from lpgtariff.calc.model import MONTHLY
from lpgtariff.calc.prices import Prices
from lpgtariff.errors import listing
from lpgtariff.i18n import _
from lpgtariff.page import (
    Amount,
    Beside,
    Block,
    Cell,
    Page,
    Plot,
    Section,
    Series,
    Single,
    Size,
    Table,
    Text,
)
from lpgtariff.reports import words
from lpgtariff.reports.issuer import issuer_lines
from lpgtariff.reports.prices.adjust import adjustment_blocks, by_adjustment, price_period
from lpgtariff.reports.prices.rates import household_table, is_same_table, price_tables
from lpgtariff.reports.prices.revision import revision_section
from lpgtariff.reports.prices.short_decimals import with_short_decimals
from lpgtariff.reports.steps import working
from lpgtariff.reports.trial import trial_notes
from lpgtariff.reports.words import yen

_TREND_MONTHS = 12
_FEWEST_FOR_TREND = 3
_LONG_INDEX = 3


def notice_page(
    revisions: Mapping[Prices, Revision | None], issued: date, usages: Sequence[Fraction]
) -> Page:
    """One supplier's tables, all of one month. What a customer looks for comes first."""
    tables = list(revisions)
    first, supplier = tables[0], tables[0].supplier
    unrevised = [prices for prices in tables if revisions[prices] is None]
    revised = any(map(is_revised, tables))
    trials = dict.fromkeys(note for prices in tables for note in trial_notes(prices))
    contact = " / ".join([supplier.name, *issuer_lines(supplier)])
    sections = [
        Section("", [*_opening(first, issued, revised=revised), *trials]),
        *(revision_section(each, HOUSEHOLD_USAGE) for each in revisions.values() if each),
        *map(_price_section, unrevised),
        *_household_section(unrevised),
        *_adjustment_sections(tables),
        *_working_sections(revisions, usages),
        *_extras_section(first),
        Section(_("Contact"), [Text(contact)]),
    ]
    title = _("Notice of a revision of LP gas prices") if revised else _("Notice of LP gas prices")
    return Page(
        title, price_period(first), list(map(with_short_decimals, sections)), size=Size.DENSE
    )


def _household_section(tables: Sequence[Prices]) -> Iterator[Section]:
    if tables:
        heading = _(
            "Bill for a household that uses {usage}, with tax", usage=words.volume(HOUSEHOLD_USAGE)
        )
        discounts = [*words.discount_note(tables[0]), *words.discount_note(tables[0].last_month())]
        yield Section(heading, [household_table(tables, HOUSEHOLD_USAGE), *discounts])


def _opening(prices: Prices, issued: date, *, revised: bool) -> Iterator[Block]:
    sender = Text(f"{words.day_name(issued)} / {prices.supplier.name}", right=True)
    yield Beside([Text(_("To our customers"))], [sender], left_percent=30)
    readings = words.readings_of(prices.month)
    if revised:
        greeting = _(
            "Thank you for using our LP gas. Our price table is revised from {readings}.",
            readings=readings,
        )
    else:
        greeting = _(
            "Thank you for using our LP gas. These are the prices for {readings}.",
            readings=readings,
        )
    yield Text(greeting)
    if prices.message:
        yield Text(prices.message)


def _price_section(prices: Prices) -> Section:
    previous = prices.last_month()
    has_moved = previous and not is_same_table(prices, previous)
    blocks = price_tables(prices, previous if has_moved else None, three_parts=True)
    if previous and previous.table.limits == prices.table.limits:
        blocks[:0] = _change(prices, previous)
    return Section(_("Price table: {estate}", estate=words.site_name(prices)), blocks)


def _change(prices: Prices, previous: Prices) -> Iterator[Text]:
    changes = [
        now - then for now, then in zip(prices.unit_prices, previous.unit_prices, strict=True)
    ]
    change = changes[0]
    terms = {
        "amount": yen(abs(change), 2),
        "volume": words.per_volume(prices),
        "basis": words.basis(prices),
    }
    if len(set(changes)) > 1:
        tiers = zip(prices.table.tiers, changes, strict=True)
        sentence = _(
            "Unit prices change on last month, per {volume}, {basis}: {changes}",
            changes=" / ".join(f"{tier.name} {yen(each, 2, signed=True)}" for tier, each in tiers),
            **terms,
        )
    elif change > 0:
        sentence = _("Unit prices are up {amount} per {volume}, {basis}, on last month.", **terms)
    elif change < 0:
        sentence = _("Unit prices are down {amount} per {volume}, {basis}, on last month.", **terms)
    else:
        sentence = _("Unit prices are the same as last month.")
    yield Text(sentence, strong=True)


def _adjustment_sections(tables: Sequence[Prices]) -> Iterator[Section]:
    heading, groups = _("Adjustment for the cost of propane (原料費調整)"), by_adjustment(tables)
    for group in groups:
        prices = group[0]
        if awaits_adjustment(prices):
            to_come = _(
                "The adjustment for {readings} is still to come. It will be added to the standard "
                "unit prices, or taken off them.",
                readings=words.readings_of(prices.month),
            )
            yield Section(heading, [Text(to_come, strong=True)])
        if not prices.are_adjusted:
            continue
        if prices.rules.schedule != MONTHLY:
            rhythm = _(
                "Unit prices follow the price of propane, and move in the months {months}.",
                months=listing(prices.rules.schedule),
            )
        else:
            rhythm = _("Unit prices follow the price of propane, month by month.")
        blocks: list[Block] = [Text(rhythm), *_in_columns(list(adjustment_blocks(prices)))]
        if len(groups) > 1:
            names = listing(map(words.site_name, group), most=len(group))
            blocks.insert(0, Text(_("For: {estates}.", estates=names)))
        yield Section(heading, blocks)


def _in_columns(blocks: list[Single]) -> list[Block]:
    """A long index beside the steps that follow from it, to save the sheet's length."""
    tables = [block for block in blocks if isinstance(block, Table)]
    if len(tables) < 2 or len(tables[0].rows) < _LONG_INDEX:
        return list(blocks)
    texts = [block for block in blocks if isinstance(block, Text)]
    return [Beside(tables[:1], tables[1:], left_percent=52), *texts]


def _working_sections(
    revisions: Mapping[Prices, Revision | None], usages: Sequence[Fraction]
) -> Iterator[Section]:
    """One for each estate, with its first table's trend unless that has been plotted."""
    plotted = []
    for _id, members in groupby(revisions, key=lambda prices: prices.estate.id):
        own = list(members)
        blocks: list[Block] = [Text(formula) for formula in dict.fromkeys(map(_formula, own))]
        for prices in own:
            blocks += (
                [Text(words.site_name(prices), small=True, strong=True)] if len(own) > 1 else []
            )
            blocks += _worked_examples(prices, revisions[prices], usages)
        heading = _("How a bill is worked out: {estate}", estate=own[0].estate.name)
        for plot in _trend(own[0]):
            if plot.series[0].points not in plotted:
                plotted.append(plot.series[0].points)
                blocks.append(plot)
        yield Section(heading, blocks)


def _worked_examples(
    prices: Prices, revision: Revision | None, usages: Sequence[Fraction]
) -> Iterator[Block]:
    """Ahead of the month's index, they are at the one that the revision is compared at."""
    if revision and revision.index_month and awaits_adjustment(prices):
        prices, readings = revision.new, words.readings_of(revision.index_month)
        note = _("These examples are at the index of the {readings}.", readings=readings)
        yield Text(note, small=True)
    elif awaits_adjustment(prices):
        yield Text(_("These examples are before the adjustment."), small=True)
    yield from _standard_prices(prices)
    yield _examples(prices, usages)


def _standard_prices(prices: Prices) -> Iterator[Text]:
    if not prices.stated and prices.adjustment.amount is not None:
        standard = [f"{t.name} {yen(t.standard_price or 0, 2)}" for t in prices.table.tiers]
        message = _(
            "Standard unit prices, {basis} and before the adjustment: {prices}.",
            basis=words.basis(prices),
            prices=" / ".join(standard),
        )
        yield Text(message, small=True)


def _formula(prices: Prices) -> str:
    parts = [_("Base fee"), words.unit_price_name(prices) + words.TIMES + _("Usage")]
    if prices.rules.price_per != 1:
        parts[1] += f" / {words.number(prices.rules.price_per)}"
    if prices.rules.graduated:
        parts[1] = _("the sum over the tiers of ({product})", product=parts[1])
    parts.append(_("Equipment fee"))
    charge = " + ".join(parts) + (f" - {_('Discount')}" if prices.discount else "")
    if not prices.rules.tax_included:
        charge = f"({charge}) + {_('Tax')}"
    formula = f"{_('Gas charge')} = {charge}"
    if surcharge := prices.rules.late_surcharge:
        formula += "\n" + _("Late payment (遅収料金) adds {rate}.", rate=words.percent(surcharge))
    return formula


def _examples(prices: Prices, usages: Sequence[Fraction]) -> Table:
    """Some bills, each with its fees in the tariff's own tax basis."""
    header = [_("Usage"), _("Tier"), _("Base fee"), _("Worked example"), _("Usage fee")]
    header += [_("Equipment fee"), _("Discount"), _("Net"), _("Tax"), _("Total")]
    rows: list[list[Cell]] = []
    for bill in (price_bill(prices, usage) for usage in usages):
        base_fee, usage_fee, equipment_fee = bill.fees
        blocks = [step._replace(before=step.value) for step in bill.steps if step.name == "block"]
        taxed: list[Cell] = (
            ["", ""] if prices.rules.tax_included else [Amount(bill.net), Amount(bill.tax)]
        )
        rows.append(
            [
                words.volume(bill.usage),
                bill.tier.name,
                Amount(base_fee, 2),
                " + ".join(map(working, blocks)),
                Amount(usage_fee, 2),
                Amount(equipment_fee, 2) if equipment_fee else "",
                Amount(-bill.discount, 2) if bill.discount else "",
                *taxed,
                yen(bill.total),
            ]
        )
    return Table(header, rows).without_empty_columns()


def _trend(prices: Prices) -> Iterator[Plot]:
    points, ticks = {}, {}
    for offset in range(1 - _TREND_MONTHS, 1):
        past = prices.in_month(prices.month.shift(offset)) if offset else prices
        if past and past.table.plan == prices.table.plan:
            points[Fraction(offset)] = yen(price_bill(past, HOUSEHOLD_USAGE).unit_price, 2)
            ticks[Fraction(offset)] = _(
                "{year}/{month}", year=past.month.year, month=past.month.number
            )
    if prices.are_adjusted and len(points) >= _FEWEST_FOR_TREND and len(set(points.values())) > 1:
        caption = _(
            "Trend of the unit price at {usage} (円 per {volume}, {basis})",
            usage=words.volume(HOUSEHOLD_USAGE),
            volume=words.per_volume(prices),
            basis=words.basis(prices),
        )
        yield Plot(caption, ticks, [Series(words.site_name(prices), points)])


def _extras_section(prices: Prices) -> Iterator[Section]:
    extras = tuple(prices.supplier.extras.values())
    if not extras:
        return
    charged = price_bill(prices, HOUSEHOLD_USAGE, Terms(additions=Additions(extras))).extras
    rows: list[list[Cell]] = [
        [extra.label, *([] if extra.tax_included else [yen(extra.amount)]), yen(line.amount)]
        for extra, line in zip(extras, charged, strict=True)
    ]
    header = [_("Item"), *([] if prices.rules.tax_included else [_("Net")]), _("With tax")]
    note = _("Where they apply, these and any goods that you buy are added to the gas charge.")
    yield Section(_("Other charges"), [Table(header, rows), Text(note, small=True)])
