"""Comparing the bills of several plans, estates or months, to find where each is cheapest."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from lpgtariff import limits
from lpgtariff.analysis.chart import Chart, Span, draw_charts
from lpgtariff.calc.numbers import TENTH
from lpgtariff.calc.prices import Prices
from lpgtariff.errors import LpgError
from lpgtariff.i18n import _


class BreakEven(NamedTuple):
    """A usage at which one of the compared tables becomes the cheapest, and which table it is."""

    usage: Fraction
    cheaper: int  # its index in `Comparison.charts`


class Comparison(NamedTuple):
    """The charts of several price tables, and the usages at which the cheapest table changes."""

    span: Span
    charts: list[Chart]  # at the span's step
    fine_charts: list[Chart]  # at every 0.1 m3
    break_even: list[BreakEven]


def compare(tables: Sequence[Prices], span: Span) -> Comparison:
    if not 2 <= len(tables) <= limits.COMPARED_CHOICES:
        raise LpgError(
            _(
                "A comparison takes from 2 choices to the limit of {limit}, and this has {count}. "
                "Name them by repeating --estate, --plan or --month.",
                limit=limits.COMPARED_CHOICES,
                count=len(tables),
            )
        )
    fine_charts = draw_charts(tables, span._replace(step=TENTH))
    return Comparison(span, draw_charts(tables, span), fine_charts, _break_even(fine_charts))


def _break_even(charts: Sequence[Chart]) -> list[BreakEven]:
    """The usages at which a different chart becomes the cheapest. A tie is not a change.

    The first entry is the first usage at which the charts differ.
    """
    changes: list[BreakEven] = []
    for entries in zip(*(chart.entries for chart in charts), strict=True):
        totals = [entry.total for entry in entries]
        to_beat = totals[changes[-1].cheaper] if changes else max(totals)
        if min(totals) < to_beat:
            changes.append(BreakEven(entries[0].usage, totals.index(min(totals))))
    return changes
