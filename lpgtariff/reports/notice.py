"""The monthly price notice for customers."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from lpgtariff.analysis.household import HOUSEHOLD_USAGE
from lpgtariff.calc.bill import Terms, price_bill
from lpgtariff.calc.model import MONTHLY
from lpgtariff.calc.prices import Prices
from lpgtariff.errors import listing
from lpgtariff.i18n import _
from lpgtariff.page import Block, Cell, Page, Plot, Section, Series, Table, Text
from lpgtariff.reports import words
from lpgtariff.reports.adjust import adjustment_blocks, by_adjustment, price_period
from lpgtariff.reports.issuer import issuer_line
from lpgtariff.reports.rates import household_table, price_tables
from lpgtariff.reports.steps import working
from lpgtariff.reports.words import yen

_TREND_MONTHS = 12
_FEWEST_FOR_TREND = 3


def notice_page(tables: Sequence[Prices]) -> Page:
    """One supplier's tables, all of one month."""
    first = tables[0]
    greeting = _(
        "Thank you for using our LP gas. These are the prices for {readings}.",
        readings=words.readings_of(first.month),
    )
    household = _(
        "Bill for a household that uses {usage}, with tax", usage=words.volume(HOUSEHOLD_USAGE)
    )
    discounts = [*words.discount_note(first), *words.discount_note(first.last_month())]
    sections = [
        Section(
            "",
            [
                Text(greeting),
                *([Text(first.message)] if first.message else []),
                issuer_line(first.supplier),
            ],
        ),
        Section(household, [household_table(tables, HOUSEHOLD_USAGE), *discounts]),
        *_adjustment_sections(tables),
        *map(_estate_section, tables),
        *_extras_section(first),
    ]
    return Page(
        _("Notice of LP gas prices"), f"{first.supplier.name} / {price_period(first)}", sections
    )


def _adjustment_sections(tables: Sequence[Prices]) -> Iterator[Section]:
    groups = by_adjustment(tables)
    for group in groups:
        prices = group[0]
        if not prices.move:
            continue
        if prices.rules.schedule != MONTHLY:
            rhythm = _(
                "Unit prices follow the price of propane, and move in the months {months}.",
                months=listing(prices.rules.schedule, separator=_(", ")),
            )
        else:
            rhythm = _("Unit prices follow the price of propane, month by month.")
        blocks: list[Block] = [Text(rhythm), *adjustment_blocks(prices)]
        if len(groups) > 1:
            names = listing(map(words.site_name, group), most=len(group))
            blocks.insert(0, Text(_("For: {estates}.", estates=names)))
        yield Section(_("Adjustment for the cost of propane (原料費調整)"), blocks)


def _estate_section(prices: Prices) -> Section:
    blocks = [*price_tables(prices, prices.last_month())]
    if not prices.stated and prices.adjustment.amount is not None:
        standard = [f"{t.name} {yen(t.standard_price or 0, 2)}" for t in prices.table.tiers]
        message = _(
            "Standard unit prices, {basis} and before the adjustment: {prices}.",
            basis=words.basis(prices),
            prices=" / ".join(standard),
        )
        blocks.append(Text(message, small=True))
    blocks += [Text(_formula(prices)), _worked_bills(prices), *_trend(prices)]
    return Section(_("Price table: {estate}", estate=words.site_name(prices)), blocks)


def _formula(prices: Prices) -> str:
    parts = [_("Base fee"), words.unit_price_name(prices) + words.TIMES + _("Usage")]
    if prices.rules.price_per != 1:
        parts[1] += f" / {words.number(prices.rules.price_per)}"
    if prices.rules.graduated:
        parts[1] = _("the sum over the tiers of ({product})", product=parts[1])
    if prices.table.equipment_fee:
        parts.append(_("Equipment fee"))
    charge = " + ".join(parts) + (f" - {_('Discount')}" if prices.discount else "")
    if not prices.rules.tax_included:
        charge = f"({charge}) + {_('Tax')}"
    formula = f"{_('Gas charge')} = {charge}"
    if surcharge := prices.rules.late_surcharge:
        formula += "\n" + _("Late payment (遅収料金) adds {rate}.", rate=words.percent(surcharge))
    return formula


def _worked_bills(prices: Prices) -> Table:
    rows: list[list[Cell]] = []
    for usage in _example_usages(prices):
        bill = price_bill(prices, usage)
        first_rounding = next(step for step in bill.steps if step.name in ("net", "total"))
        blocks = [step._replace(before=step.value) for step in bill.steps if step.name == "block"]
        parts = [words.number(bill.base_fee), *map(working, blocks)]
        parts += [words.number(bill.equipment_fee)] if bill.equipment_fee else []
        arithmetic = " + ".join(parts) + (
            f" - {words.number(bill.discount)}" if bill.discount else ""
        )
        line = working(first_rounding._replace(working=arithmetic, operands=()))
        row: list[Cell] = [bill.tier.name, words.volume(usage), line.replace("\n", _(", "))]
        if not prices.rules.tax_included:
            row += [yen(bill.net), yen(bill.tax)]
        rows.append([*row, yen(bill.total)])
    amounts = [] if prices.rules.tax_included else [_("Net"), _("Tax")]
    return Table([_("Tier"), _("Usage"), _("Worked example"), *amounts, _("Total")], rows)


def _example_usages(prices: Prices) -> Iterator[Fraction]:
    """A usage inside each tier: the household's if it falls there, else the tier's limit."""
    lower = Fraction(-1)
    for tier in prices.table.tiers:
        upper = Fraction(max(lower // 10, 0) * 10 + 10) if tier.up_to is None else tier.up_to
        yield HOUSEHOLD_USAGE if lower < HOUSEHOLD_USAGE <= upper else Fraction(upper * 10 // 1, 10)
        lower = upper


def _trend(prices: Prices) -> Iterator[Plot]:
    points, ticks = {}, {}
    for offset in range(1 - _TREND_MONTHS, 1):
        past = prices.in_month(prices.month.shift(offset))
        if past and past.table.plan == prices.table.plan:
            points[Fraction(offset)] = yen(price_bill(past, HOUSEHOLD_USAGE).unit_price, 2)
            ticks[Fraction(offset)] = str(past.month)
    if prices.move and len(points) >= _FEWEST_FOR_TREND:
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
    charged = price_bill(prices, HOUSEHOLD_USAGE, Terms(extras=extras)).extras
    rows: list[list[Cell]] = [
        [extra.label, *([] if extra.tax_included else [yen(extra.amount)]), yen(line.amount)]
        for extra, line in zip(extras, charged, strict=True)
    ]
    header = [_("Item"), *([] if prices.rules.tax_included else [_("Net")]), _("With tax")]
    note = _("Where they apply, these and any goods that you buy are added to the gas charge.")
    yield Section(_("Other charges"), [Table(header, rows), Text(note, small=True)])
