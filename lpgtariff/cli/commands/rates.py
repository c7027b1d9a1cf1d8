from typing import Annotated

from lpgtariff.analysis.household import HOUSEHOLD_USAGE
from lpgtariff.cli import options
from lpgtariff.cli.output import Output
from lpgtariff.cli.scope import (
    say_default_months,
    say_how_to_choose,
    say_skipped,
    select_prices,
    tariff_folder,
)
from lpgtariff.cli.warnings import warn_of_prices
from lpgtariff.i18n import N_
from lpgtariff.reports import records
from lpgtariff.reports.prices.rates import rates_page

EXAMPLES = ("lpg rates --estate 湖陽", "lpg rates --month 2020-01 --usage 15 --format csv")


def run(
    *,
    usage: Annotated[
        str | None, options.option("M3", N_("The household's usage. Default: 10."))
    ] = None,
    figures: options.Figures,
    scope: options.Scope,
    writing: options.Writing,
) -> None:
    output = Output(writing)
    household = options.usage_flag("usage", usage, HOUSEHOLD_USAGE)
    folder = tariff_folder(scope.tariffs)
    tables, skipped = select_prices(folder, scope, figures.trial())

    def data() -> list[records.Record]:
        return [records.rates_record(prices, household) for prices in tables]

    output.send(
        lambda: (rates_page(prices, household) for prices in tables),
        data,
        lambda: records.tier_sheet(data(), "usage", "total", "difference"),
    )
    say_skipped(skipped)
    if scope.month is None:
        say_default_months(output, tables)
    if output.is_read_now:
        say_how_to_choose(folder, tables, "rates")
    warn_of_prices([*(prices.last_month() for prices in tables), *tables])
