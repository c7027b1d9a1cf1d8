"""The page and record of `lpg compare`: the bills of plans, estates or months, side by side."""

from collections.abc import Callable, Iterator, Sequence

from lpgtariff.analysis.compare import Comparison
from lpgtariff.calc.names import month_name, plan_name
from lpgtariff.calc.numbers import TENTH
from lpgtariff.calc.prices import Prices
from lpgtariff.errors import listing
from lpgtariff.i18n import _
from lpgtariff.page import Amount, Block, Cell, Page, Plot, Section, Series, Table, Text
from lpgtariff.reports import words
from lpgtariff.reports.prices.shared_texts import texts_by_estate
from lpgtariff.reports.records import Record, identity, json_figures


def compare_page(comparison: Comparison, *, scrolls: bool) -> Page:
    """The page that compares bills by usage: a table, a plot, and a verdict on which is cheaper.

    The verdict comes first, or last if `scrolls` is set, so that it stays on a terminal's screen.
    """
    tables = [chart.prices for chart in comparison.charts]
    names = _distinct_names(tables, _labels, " ")
    shared = [
        labels[0] for labels in zip(*map(_labels, tables), strict=True) if len(set(labels)) == 1
    ]

    summary: list[Block] = [*_verdicts(comparison, names)]
    months = dict.fromkeys(month_name(prices.month) for prices in tables)
    if len(months) > 1:
        message = _(
            "The months differ ({months}), and unit prices move from month to month.",
            months=listing(months),
        )
        summary.append(Text(message))
    summary += [note for prices in tables for note in words.season_note(prices)]
    summary += texts_by_estate(tables, words.discount_note)

    usages = comparison.span.usages()
    series = [
        Series(name, {entry.usage: words.yen(entry.total) for entry in chart.entries})
        for name, chart in zip(names, comparison.fine_charts, strict=True)
    ]
    ticks = {usage: f"{words.number(usage)} {words.M3}" for usage in usages}
    verdict = Section("", list(dict.fromkeys(summary)))
    figures = [
        Section(_("Monthly bill in 円, with tax"), [_totals(comparison, names)]),
        Section("", [Plot(_("Bill by usage, in 円"), ticks, series, tall=True)]),
    ]
    sections = [*figures, verdict] if scrolls else [verdict, *figures]
    return Page(_("Price comparison"), " / ".join(shared), sections)


def compare_record(comparison: Comparison) -> Record:
    tables = [chart.prices for chart in comparison.charts]
    ids = _distinct_names(tables, _ids, "/")
    choices = [
        {"choice": name, **identity(prices)} for name, prices in zip(ids, tables, strict=True)
    ]
    return {
        "choices": choices,
        "totals": [
            choice | json_figures({"usage": entry.usage, "total": entry.total})
            for choice, chart in zip(choices, comparison.charts, strict=True)
            for entry in chart.entries
        ],
        "break_even": [
            json_figures({"usage": usage}) | {"cheaper": ids[cheaper]}
            for usage, cheaper in comparison.break_even
        ],
    }


def _labels(prices: Prices) -> list[str]:
    plan = plan_name(prices.estate, prices.plan_asked)
    return [prices.estate.name, plan, month_name(prices.month), prices.supplier.name]


def _ids(prices: Prices) -> list[str]:
    return [prices.estate.id, prices.plan_asked, str(prices.month), prices.supplier.id]


def _distinct_names(
    tables: Sequence[Prices], describe: Callable[[Prices], list[str]], joint: str
) -> list[str]:
    """A short name for each table, made of only the parts needed to tell the tables apart.

    `describe` gives a table's parts, such as estate, plan and month, and `joint` joins them.
    """
    names: list[tuple[str, ...]] = [() for _prices in tables]
    for parts in zip(*map(describe, tables), strict=True):
        longer = [(*name, part) for name, part in zip(names, parts, strict=True)]
        if len(set(longer)) > len(set(names)):
            names = longer
    return [joint.join(name) for name in names]


def _verdicts(comparison: Comparison, names: list[str]) -> Iterator[Text]:
    span = comparison.span
    covered = words.span(words.volume(span.start), words.volume(span.end))
    if not comparison.break_even:
        yield Text(_("The bills are the same throughout."))
    elif comparison.break_even[0].usage > span.start:
        first = words.volume(comparison.break_even[0].usage)
        yield Text(_("Below {usage}, the bills are the same.", usage=first))
    for usage, cheaper in comparison.break_even:
        yield Text(
            _("From {usage}, {name} is cheaper.", usage=words.volume(usage), name=names[cheaper])
        )
    yield Text(
        _("Compared at every {step}, {range}.", step=words.volume(TENTH), range=covered), small=True
    )


def _totals(comparison: Comparison, names: list[str]) -> Table:
    header = [words.usage_header(), *names]
    rows = []
    for entries in zip(*(chart.entries for chart in comparison.charts), strict=True):
        totals = [entry.total for entry in entries]
        row: list[Cell] = [Amount(entries[0].usage, 1), *map(Amount, totals)]
        rows.append([*row, Amount(totals[1] - totals[0], signed=True)] if len(names) == 2 else row)
    return Table([*header, _("Difference")] if len(names) == 2 else header, rows)
