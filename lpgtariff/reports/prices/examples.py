"""The part of a notice that shows how a bill is worked out."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import groupby

from lpgtariff.analysis.household import HOUSEHOLD_USAGE, last_twelve_months
from lpgtariff.analysis.revision import ComparedAt, Revision, awaits_adjustment
from lpgtariff.calc.bill import Bill, price_bill
from lpgtariff.calc.prices import Prices
from lpgtariff.i18n import _
from lpgtariff.page import Amount, Block, Cell, Plot, Section, Series, Table, Text
from lpgtariff.reports import words
from lpgtariff.reports.prices.shared_texts import texts_by_estate
from lpgtariff.reports.steps import working
from lpgtariff.reports.words import yen

_FEWEST_FOR_TREND = 3


def examples_section(
    revisions: Mapping[Prices, Revision | None], usages: Sequence[Fraction]
) -> Section:
    tables, caveats = [], {}
    for prices, revision in revisions.items():
        shown, caveat = _prices_to_work_with(prices, revision)
        tables.append(shown)
        caveats[shown] = [Text(caveat, small=True)] if caveat else []
    blocks: list[Block] = [
        *texts_by_estate(tables, lambda prices: [Text(_formula(prices))]),
        *texts_by_estate(tables, caveats.__getitem__),
        *_standard_prices(tables),
        _examples(tables, usages),
        *_trends(list(revisions)),
    ]
    return Section(_("How a bill is worked out"), blocks)


def _prices_to_work_with(prices: Prices, revision: Revision | None) -> tuple[Prices, str]:
    """The prices to use in a notice's example bills, and a caveat to print with them (or "").

    These are `prices` themselves, unless the month's adjustment is not known yet and the revision
    has borrowed an earlier month's index or adjustment. Then they are the revision's new prices.
    """
    if not awaits_adjustment(prices):
        return prices, ""
    if not (revision and revision.borrowed_from):
        return prices, _("These examples are before the adjustment.")
    readings = words.readings_of(revision.borrowed_from)
    if revision.compared_at is ComparedAt.ONE_INDEX:
        caveat = _("These examples are at the index of the {readings}.", readings=readings)
    else:
        caveat = _("These examples have the adjustment of the {readings}.", readings=readings)
    return revision.new, caveat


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


def _standard_prices(tables: Sequence[Prices]) -> Iterator[Text]:
    def listed(prices: Prices) -> Iterator[Text]:
        if not prices.stated and prices.adjustment.amount is not None:
            tiers = prices.table.tiers
            yield Text(
                " / ".join(f"{tier.name} {yen(tier.standard_price or 0, 2)}" for tier in tiers)
            )

    if lines := [each.text for each in texts_by_estate(tables, listed)]:
        message = _(
            "Standard unit prices, {basis} and before the adjustment: {prices}",
            basis=words.basis(tables[0]),
            prices="\n".join(["", *lines] if len(lines) > 1 else lines),
        )
        yield Text(message, small=True)


def _examples(tables: Sequence[Prices], usages: Sequence[Fraction]) -> Table:
    """A table of example bills, with a row for each price table and usage.

    The fees are shown with tax or before it, as the tariff states them.
    """
    header = [_("Estate"), _("Usage"), _("Tier"), _("Worked example"), _("Usage fee")]
    header += [_("Base fee"), _("Equipment fee"), _("Discount"), _("Net"), _("Tax"), _("Total")]
    rows: list[list[Cell]] = []
    for prices in tables:
        name = words.site_name(prices) if len(tables) > 1 else ""
        for usage in usages:
            rows.append([name, *_example(price_bill(prices, usage))])
            name = ""
    return Table(header, rows).without_empty_columns()


def _example(bill: Bill) -> list[Cell]:
    base_fee, usage_fee, equipment_fee = bill.fees
    blocks = [step._replace(before=step.value) for step in bill.steps if step.name == "block"]
    is_taxed_after = not bill.prices.rules.tax_included
    return [
        words.volume(bill.usage),
        bill.tier.name,
        " + ".join(map(working, blocks)),
        Amount(usage_fee, 2),
        Amount(base_fee, 2),
        Amount(equipment_fee, 2) if equipment_fee else "",
        Amount(-bill.discount, 2) if bill.discount else "",
        Amount(bill.net) if is_taxed_after else "",
        Amount(bill.tax) if is_taxed_after else "",
        yen(bill.total),
    ]


def _trends(tables: Sequence[Prices]) -> Iterator[Plot]:
    """Yield a plot of the unit price over the last twelve months, for each estate's first table.

    A plot is skipped if its price rose and fell by the same amounts as in an earlier plot.
    """
    plotted = []
    for _id, own in groupby(tables, key=lambda prices: prices.estate.id):
        if plot := _trend(next(own), named=len(tables) > 1):
            points = plot.series[0].points
            moves = {x: price.value - points[Fraction(0)].value for x, price in points.items()}
            if moves not in plotted:
                plotted.append(moves)
                yield plot


def _trend(prices: Prices, *, named: bool) -> Plot | None:
    points, ticks = {}, {}
    for past in last_twelve_months(prices):
        offset = Fraction(past.month.since(prices.month))
        points[offset] = yen(price_bill(past, HOUSEHOLD_USAGE).unit_price, 2)
        ticks[offset] = _("{year}/{month}", year=past.month.year, month=past.month.number)
    if not prices.are_adjusted or len(points) < _FEWEST_FOR_TREND or len(set(points.values())) < 2:
        return None
    caption = _(
        "Trend of the unit price at {usage} (円 per {volume}, {basis})",
        usage=words.volume(HOUSEHOLD_USAGE),
        volume=words.per_volume(prices),
        basis=words.basis(prices),
    )
    name = words.site_name(prices)
    return Plot(f"{name}: {caption}" if named else caption, ticks, [Series(name, points)])
