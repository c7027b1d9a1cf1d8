"""Bills over a range of usage: the quick-lookup chart, and where one choice overtakes another."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from lpgtariff import limits
from lpgtariff.calc.bill import price_bill
from lpgtariff.calc.numbers import TENTH
from lpgtariff.calc.prices import Prices
from lpgtariff.errors import LpgError
from lpgtariff.i18n import _


class Span(NamedTuple):
    start: Fraction
    end: Fraction
    step: Fraction

    @property
    def size(self) -> int:
        return (self.end - self.start) // self.step + 1

    def usages(self) -> list[Fraction]:
        return [self.start + self.step * position for position in range(self.size)]


class Entry(NamedTuple):
    usage: Fraction
    tier: str
    total: int


class Chart(NamedTuple):
    prices: Prices
    entries: list[Entry]


class BreakEven(NamedTuple):
    usage: Fraction
    cheaper: int  # the position of the chart


class Comparison(NamedTuple):
    span: Span
    charts: list[Chart]  # at the span's step
    fine_charts: list[Chart]  # at every 0.1 m3
    break_even: list[BreakEven]


def draw_charts(tables: Sequence[Prices], span: Span) -> list[Chart]:
    if span.step <= 0 or span.end < span.start:
        raise LpgError(_("--step must be more than 0, and --to must not be below --from."))
    if span.size > limits.CHART_CELLS or span.size * len(tables) > limits.CHART_CELLS_IN_ALL:
        raise LpgError(
            _(
                "This is over the limit of {each:,} cells in a chart, or {in_all:,} in all. "
                "Narrow --from and --to.",
                each=limits.CHART_CELLS,
                in_all=limits.CHART_CELLS_IN_ALL,
            )
        )
    usages = span.usages()
    return [Chart(prices, [_entry(prices, usage) for usage in usages]) for prices in tables]


def compare(tables: Sequence[Prices], span: Span) -> Comparison:
    fine_charts = draw_charts(tables, span._replace(step=TENTH))
    return Comparison(span, draw_charts(tables, span), fine_charts, _break_even(fine_charts))


def _entry(prices: Prices, usage: Fraction) -> Entry:
    bill = price_bill(prices, usage)
    return Entry(usage, bill.tier.name, bill.total)


def _break_even(charts: Sequence[Chart]) -> list[BreakEven]:
    """Each usage at which the lead changes. A tie does not end a lead."""
    changes: list[BreakEven] = []
    for entries in zip(*(chart.entries for chart in charts), strict=True):
        totals = [entry.total for entry in entries]
        to_beat = totals[changes[-1].cheaper] if changes else max(totals)
        if min(totals) < to_beat:
            changes.append(BreakEven(entries[0].usage, totals.index(min(totals))))
    return changes
