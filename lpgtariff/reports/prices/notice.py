"""The monthly price notice for customers."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from fractions import Fraction

from lpgtariff.analysis.household import HOUSEHOLD_USAGE
from lpgtariff.analysis.revision import Revision, awaits_adjustment
from lpgtariff.calc.additions import Additions
from lpgtariff.calc.bill import Terms, price_bill
from lpgtariff.calc.model import MONTHLY
from lpgtariff.calc.prices import Prices
from lpgtariff.errors import listing
from lpgtariff.i18n import _
from lpgtariff.page import (
    Beside,
    Block,
    Cell,
    Page,
    Section,
    Single,
    Size,
    Table,
    Text,
)
from lpgtariff.reports import words
from lpgtariff.reports.issuer import issuer_lines
from lpgtariff.reports.prices.adjust import adjustment_blocks, by_adjustment, price_period
from lpgtariff.reports.prices.examples import examples_section
from lpgtariff.reports.prices.news import season_news
from lpgtariff.reports.prices.rates import household_sections, is_same_table, price_tables
from lpgtariff.reports.prices.revision import revision_sections
from lpgtariff.reports.prices.shared_texts import with_shared_texts_once
from lpgtariff.reports.prices.short_decimals import with_short_decimals
from lpgtariff.reports.trial import trial_notes
from lpgtariff.reports.words import yen

_LONG_INDEX = 3


def notice_page(
    revisions: Mapping[Prices, Revision | None],
    out_of_season: Sequence[Revision],
    issued: date,
    usages: Sequence[Fraction],
    *,
    all_plans: bool,
) -> Page:
    """The price notice for customers, covering one supplier's price tables for one month.

    `revisions` maps each table's prices to the revision to announce, or to None. `out_of_season`
    holds revisions of plans that do not apply in this month. Revisions and prices come first,
    because customers look for those, and the calculations follow.
    """
    tables = list(revisions)
    first, supplier = tables[0], tables[0].supplier
    announced = [*filter(None, revisions.values()), *out_of_season]
    # Until a month's adjustment is known, its revision can be shown, but not its prices.
    priced = [prices for prices in tables if not awaits_adjustment(prices)]
    seasons = season_news(tables, all_plans=all_plans)
    trials = dict.fromkeys(note for prices in tables for note in trial_notes(prices))
    contact = " / ".join([supplier.name, *issuer_lines(supplier)])
    sections = [
        Section("", [*_opening(first, issued, announced), *trials, *seasons]),
        *revision_sections(announced, HOUSEHOLD_USAGE),
        *_price_sections(priced, are_all=not announced),
        *household_sections(priced, HOUSEHOLD_USAGE),
        *_adjustment_sections(tables),
        examples_section(revisions, usages),
        *_extras_section(first),
        Section(_("Contact"), [Text(contact)]),
    ]
    title = (
        _("Notice of a revision of LP gas prices") if announced else _("Notice of LP gas prices")
    )
    return Page(
        title, price_period(first), list(map(with_short_decimals, sections)), size=Size.DENSE
    )


def _opening(prices: Prices, issued: date, revisions: Sequence[Revision]) -> Iterator[Block]:
    sender = Text(f"{words.day_name(issued)} / {prices.supplier.name}", right=True)
    yield Beside([Text(_("To our customers"))], [sender], left_percent=30)
    start = min((revision.first_month for revision in revisions), default=prices.month)
    readings = words.readings_of(start)
    if revisions:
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


def _price_sections(tables: Sequence[Prices], *, are_all: bool) -> list[Section]:
    """A section for each price table, with the texts that they all share shown only once.

    `are_all` is False if the notice also has revisions. The shared texts then get a heading that
    names these tables, so that they are not read as part of a revision.
    """
    names = listing(map(words.site_name, tables), most=len(tables))
    heading = "" if are_all else _("Price table: {estate}", estate=names)
    return with_shared_texts_once(heading, list(map(_price_section, tables)))


def _price_section(prices: Prices) -> Section:
    previous = prices.last_month()
    has_moved = previous and not is_same_table(prices, previous)
    blocks = price_tables(prices, previous if has_moved else None, three_parts=True)
    is_same_plan = previous and previous.table.plan == prices.table.plan
    if previous and is_same_plan and previous.table.limits == prices.table.limits:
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
    """Put the index table and the table of steps side by side, above the texts, to save space.

    The blocks are returned unchanged if either table is missing, or the index table is short.
    """
    tables = [block for block in blocks if isinstance(block, Table)]
    if len(tables) < 2 or len(tables[0].rows) < _LONG_INDEX:
        return list(blocks)
    texts = [block for block in blocks if isinstance(block, Text)]
    return [Beside(tables[:1], tables[1:], left_percent=52), *texts]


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
