"""The page and records of the quick-lookup chart (早見表), which gives the bill for each usage."""

from collections.abc import Iterable, Iterator
from fractions import Fraction
from itertools import pairwise

from lpgtariff.analysis.chart import Chart, Entry
from lpgtariff.calc.numbers import TENTH
from lpgtariff.i18n import _
from lpgtariff.page import Amount, Block, Cell, Page, Section, Table, Text, size_for
from lpgtariff.reports import words
from lpgtariff.reports.prices.rates import price_tables
from lpgtariff.reports.records import Record, identity, json_figures
from lpgtariff.reports.trial import trial_notes


def chart_page(chart: Chart, step: Fraction) -> Page:
    prices = chart.prices
    changes = [entry for before, entry in pairwise(chart.entries) if entry.tier != before.tier]
    bands = {tier.name: position for position, tier in enumerate(prices.table.tiers)}
    amounts = {
        entry.usage: Amount(
            entry.total, mark="*" if entry in changes else "", band=bands[entry.tier]
        )
        for entry in chart.entries
    }
    notes: list[Block] = []
    if step == TENTH:
        table = _grid(amounts)
        if changes:
            starts = [
                _("{tier} from {usage}", tier=e.tier, usage=words.volume(e.usage)) for e in changes
            ]
            notes.append(Text(_("* A new tier: {starts}.", starts=", ".join(starts)), small=True))
    else:
        table = _list(chart.entries, bands)
    sections = [
        Section("", [*trial_notes(prices), *price_tables(prices, None)]),
        Section(_("Monthly bill in 円, with tax"), [*words.discount_note(prices), table, *notes]),
    ]
    title = _("Quick-lookup chart: {estate}", estate=words.site_name(prices))
    return Page(title, words.byline(prices), sections, size=size_for(sections))


def chart_records(charts: Iterable[Chart]) -> Iterator[Record]:
    for chart in charts:
        names = identity(chart.prices)
        for entry in chart.entries:
            yield names | json_figures({"usage": entry.usage, "total": entry.total})


def _grid(amounts: dict[Fraction, Amount]) -> Table:
    """A table of the bills by usage, with a row for each whole m³ and a column for each tenth."""
    rows: list[list[Cell]] = [
        [Amount(whole), *(amounts.get(whole + tenths * TENTH, "") for tenths in range(10))]
        for whole in range(int(min(amounts)), int(max(amounts)) + 1)
    ]
    return Table([words.M3, *(f"0.{tenths}" for tenths in range(10))], rows, grid=True)


def _list(entries: list[Entry], bands: dict[str, int]) -> Table:
    rows: list[list[Cell]] = [
        [Amount(entry.usage, 1), entry.tier, Amount(entry.total, band=bands[entry.tier])]
        for entry in entries
    ]
    return Table([words.usage_header(), _("Tier"), _("Total")], rows, grid=True)
