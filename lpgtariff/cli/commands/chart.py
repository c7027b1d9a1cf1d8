from fractions import Fraction
from typing import Annotated

from lpgtariff.analysis.chart import draw_charts
from lpgtariff.calc.numbers import TENTH
from lpgtariff.cli import options
from lpgtariff.cli.options import option
from lpgtariff.cli.output import Output
from lpgtariff.cli.scope import (
    are_samples,
    folder_for,
    say_default_months,
    say_how_to_choose,
    say_skipped,
    select_prices,
    usage_span,
)
from lpgtariff.cli.warnings import warn_of_prices
from lpgtariff.i18n import N_
from lpgtariff.reports import records
from lpgtariff.reports.prices.chart import chart_page, chart_records

EXAMPLES = (
    "lpg chart",
    "lpg chart --estate 美唄 --to 8.9",
    "lpg chart --estate 湖陽 --to 100 --step 5",
    "lpg chart -o chart.pdf",
)

_DEFAULT_LENGTH = Fraction("30.9")  # fills one sheet of A4


def run(
    *,
    start: options.From = None,
    end: Annotated[
        str | None, option("M3", N_("The last usage. Default: 30.9 past the first."), "--to")
    ] = None,
    step: Annotated[str | None, option("M3", N_("The step. Default: 0.1, as a grid."))] = None,
    figures: options.Figures,
    scope: options.Scope,
    writing: options.Writing,
) -> None:
    output = Output(writing)
    span = usage_span(start, end, step, length=_DEFAULT_LENGTH, usual_step=TENTH)
    folder = folder_for(scope)
    tables, skipped = select_prices(folder, scope, figures.trial())
    charts = draw_charts(tables, span)
    output.send(
        lambda: (chart_page(chart, span.step) for chart in charts),
        lambda: list(chart_records(charts)),
        lambda: records.sheet(chart_records(charts), [*records.IDENTITY_KEYS, "usage", "total"]),
        of_samples=are_samples(folder, tables),
    )
    say_skipped(skipped)
    if scope.month is None:
        say_default_months(output, tables)
    if output.is_read_now:
        say_how_to_choose(folder, tables, "chart")
    warn_of_prices(tables)
