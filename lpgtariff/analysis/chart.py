"""Calculating charts that list the bill for each usage in a range."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from lpgtariff import limits
from lpgtariff.calc.bill import price_bill
from lpgtariff.calc.prices import Prices
from lpgtariff.errors import LpgError
from lpgtariff.i18n import _


class Span(NamedTuple):
    """A range of usage in m3, from `start` to `end` inclusive, in steps of `step`."""

    start: Fraction
    end: Fraction
    step: Fraction

    @property
    def size(self) -> int:
        return (self.end - self.start) // self.step + 1

    def usages(self) -> list[Fraction]:
        return [self.start + self.step * position for position in range(self.size)]


class Entry(NamedTuple):
    """One line of a chart: a usage, the name of its tier, and the bill's total."""

    usage: Fraction
    tier: str
    total: int


class Chart(NamedTuple):
    """The bill totals that one price table gives over a range of usage."""

    prices: Prices
    entries: list[Entry]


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


def _entry(prices: Prices, usage: Fraction) -> Entry:
    bill = price_bill(prices, usage, explained=False)
    return Entry(usage, bill.tier.name, bill.total)
