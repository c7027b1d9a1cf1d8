"""The pages of `lpg rates`: a month's price tables, compared with last month's."""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction

from lpgtariff.analysis.household import HOUSEHOLD_USAGE, household_bill
from lpgtariff.calc.bill import price_bill
from lpgtariff.calc.names import estate_and_plan, month_name
from lpgtariff.calc.prices import Prices
from lpgtariff.calc.rounding import FLOOR_SEN
from lpgtariff.i18n import _, sentences
from lpgtariff.page import Amount, Cell, Page, Section, Single, Table, Text, size_for
from lpgtariff.reports import words
from lpgtariff.reports.prices.news import subsidy_news
from lpgtariff.reports.prices.shared_texts import texts_by_estate, with_shared_texts_once
from lpgtariff.reports.trial import trial_notes
from lpgtariff.reports.words import yen

_Shown = Callable[[Prices, Fraction], Amount]


def rates_pages(tables: Sequence[Prices], usage: Fraction) -> Iterator[Page]:
    """Yield a page of price tables, with the bill for `usage`, for each supplier and month."""
    for own in by_supplier(tables):
        for month in dict.fromkeys(prices.month for prices in own):
            yield _rates_page([prices for prices in own if prices.month == month], usage)


def by_supplier(tables: Sequence[Prices]) -> list[list[Prices]]:
    ids = dict.fromkeys(prices.supplier.id for prices in tables)
    return [[prices for prices in tables if prices.supplier.id == each] for each in ids]


def _rates_page(tables: Sequence[Prices], usage: Fraction) -> Page:
    first = tables[0]
    sections = [
        Section(
            words.site_name(prices),
            [*trial_notes(prices), *price_tables(prices, prices.last_month(), both_bases=True)],
        )
        for prices in tables
    ]
    if len(tables) == 1:
        whole = Section("", [*sections[0].blocks, *_household_line(first, usage)])
        return Page(sections[0].heading, words.byline(first), [whole])
    sections = [*with_shared_texts_once("", sections), *household_sections(tables, usage)]
    return Page(_("LP gas prices"), words.byline(first), sections, size=size_for(sections))


def contents_page(tables: Sequence[Prices]) -> Page:
    """A page listing each price table's --estate id, name, month and typical household bill."""
    rows: list[list[Cell]] = [
        [
            prices.estate.id,
            words.site_name(prices),
            month_name(prices.month),
            yen(price_bill(prices, HOUSEHOLD_USAGE).total),
        ]
        for prices in tables
    ]
    header = ["--estate", _("Estate"), _("Month"), words.volume(HOUSEHOLD_USAGE)]
    return Page("", "", [Section("", [Table(header, rows)])])


def price_tables(
    prices: Prices, previous: Prices | None, *, both_bases: bool = False, three_parts: bool = False
) -> list[Single]:
    """The blocks that show a month's fees and unit prices by tier, followed by their notes.

    The `previous` prices go in further columns, or in a second table if the tiers or fees differ.
    Prices are shown with tax, and also before tax if the tariff states them so or `both_bases` is
    set. With `three_parts`, the equipment fee has a column, even if it is 0.
    """
    views: list[tuple[str, _Shown]] = [(_("with tax"), words.with_tax)]
    if both_bases or not prices.rules.tax_included:
        views.append((_("before tax"), _before_tax))
    side_by_side = previous is not None and _same_tiers(prices, previous)
    note = _table_note(prices, derived_net=len(views) > 1, with_fee=not three_parts)
    blocks: list[Single] = [
        _price_table(prices, previous if side_by_side else None, views, three_parts),
        Text(note, small=True),
    ]
    if previous and not side_by_side:
        blocks += [
            Text(_("Last month's table was different:")),
            _price_table(previous, None, views, three_parts),
        ]
    return [*blocks, *words.season_note(prices)]


def is_same_table(prices: Prices, other: Prices) -> bool:
    same_prices = (prices.unit_prices, prices.tax_rate) == (other.unit_prices, other.tax_rate)
    return same_prices and _same_tiers(prices, other)


def _same_tiers(prices: Prices, other: Prices) -> bool:
    def shape(each: Prices) -> object:
        tiers = [(tier.up_to, tier.base_fee) for tier in each.table.tiers]
        return each.rules.graduated, each.table.equipment_fee, tiers

    return shape(prices) == shape(other)


def household_sections(tables: Sequence[Prices], usage: Fraction) -> Iterator[Section]:
    if tables:
        heading = _("Bill for a household that uses {usage}, with tax", usage=words.volume(usage))
        notes = [
            *texts_by_estate(tables, subsidy_news),
            *texts_by_estate(tables, words.discount_note),
            *texts_by_estate(tables, lambda prices: words.discount_note(prices.last_month())),
        ]
        yield Section(heading, [_household_table(tables, usage), *notes])


def _household_table(tables: Sequence[Prices], usage: Fraction) -> Table:
    month = tables[0].month
    rows: list[list[Cell]] = []
    for prices in tables:
        total, last = household_bill(prices, usage)
        # Out of season the general table applies, but last month's bill may be the plan's own.
        rows.append([estate_and_plan(prices.estate, prices.plan_asked), yen(total), "-", "-"])
        if last:
            rows[-1][2:] = yen(last.total), yen(last.difference, signed=True)
    header = [_("Estate"), month_name(month), month_name(month.shift(-1)), _("Difference")]
    width = 4 if any(row[2] != "-" for row in rows) else 2
    return Table(header[:width], [row[:width] for row in rows])


def _price_table(
    prices: Prices, previous: Prices | None, views: list[tuple[str, _Shown]], three_parts: bool
) -> Table:
    def price_header(each: Prices) -> str:
        return f"{words.unit_price_name(each)}\n{month_name(each.month)}"

    header = [_("Tier"), _("Usage"), "", _("Base fee")]
    header += [_("Equipment fee"), price_header(prices)] if three_parts else [price_header(prices)]
    if previous:
        header += [price_header(previous), _("Difference")]
    rows = []
    for position, tier in enumerate(prices.table.tiers):
        names = [tier.name, words.tier_range(prices.table, position)]
        for label, shown in views:
            price = shown(prices, prices.unit_prices[position])
            fees = [tier.base_fee, prices.table.equipment_fee] if three_parts else [tier.base_fee]
            row: list[Cell] = [*names, label]
            for fee in fees:
                repeated = prices.rules.graduated and position
                row.append("" if repeated else shown(prices, fee)._replace(places=2))
            row.append(price)
            if previous:
                before = shown(previous, previous.unit_prices[position])
                row += [before, Amount(price.value - before.value, price.places, signed=True)]
            rows.append(row)
            names = ["", ""]
    return Table(header, rows, rows_together=len(views))


def _before_tax(prices: Prices, amount: Fraction) -> Amount:
    if prices.rules.tax_included:
        amount = FLOOR_SEN.apply(amount / (1 + prices.tax_rate))
    return Amount(amount, 2)


def _table_note(prices: Prices, *, derived_net: bool, with_fee: bool) -> str:
    parts = [
        _(
            "In 円. Unit prices are per {volume}. Tax is {rate}.",
            volume=words.per_volume(prices),
            rate=words.percent(prices.tax_rate),
        )
    ]
    if prices.rules.graduated:
        parts.append(_("Each slice of the usage has its own price."))
    if with_fee and (fee := prices.table.equipment_fee):
        parts.append(_("Equipment fee: {fee}, {basis}.", fee=yen(fee), basis=words.basis(prices)))
    if derived_net and prices.rules.tax_included:
        parts.append(_("Figures before tax are for reference, cut at 0.01."))
    return sentences(*parts)


def _household_line(prices: Prices, usage: Fraction) -> Iterator[Text]:
    total, last = household_bill(prices, usage)
    line = _("Bill for {usage}: {total}", usage=words.volume(usage), total=yen(total))
    if last:
        line += _(
            ", against {before} in {month} ({difference})",
            before=yen(last.total),
            month=month_name(last.prices.month),
            difference=yen(last.difference, signed=True),
        )
    yield Text(line)
    yield from words.discount_note(prices)
    yield from words.discount_note(last.prices if last else None)
