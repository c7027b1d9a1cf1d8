from typing import Annotated

from lpgtariff.analysis.household import HOUSEHOLD_USAGE
from lpgtariff.analysis.warnings import misnamed_missing_months
from lpgtariff.cli import options
from lpgtariff.cli.output import Output
from lpgtariff.cli.scope import (
    are_samples,
    folder_for,
    say_default_months,
    say_how_to_choose,
    say_skipped,
    select_prices,
)
from lpgtariff.cli.warnings import warn, warn_of_prices
from lpgtariff.errors import LpgError
from lpgtariff.i18n import N_, _
from lpgtariff.parsing.dates import parse_month_range
from lpgtariff.reports import records
from lpgtariff.reports.prices.history import history_pages
from lpgtariff.reports.prices.rates import by_supplier, rates_pages
from lpgtariff.tariff_files.selection import select_months

EXAMPLES = (
    "lpg rates --estate 湖陽",
    "lpg rates --month 2020-01 --usage 15 --format csv",
    "lpg rates --estate 湖陽 --month 2021-02..2021-03",
)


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
    folder = folder_for(scope)
    trial, months = figures.trial(), options.read_flag("--month", scope.month, parse_month_range)
    if not months:
        tables, skipped = select_prices(folder, scope, trial)
    elif trial.is_empty:
        tables, skipped = select_months(folder, scope.supplier, scope.estate, scope.plan, months)
    else:
        raise LpgError(_("A figure to try is for one month. Give --month that month alone."))

    def data() -> list[records.Record]:
        return [records.rates_record(prices, household) for prices in tables]

    output.send(
        lambda: (
            history_pages(tables, months, household) if months else rates_pages(tables, household)
        ),
        data,
        lambda: records.tier_sheet(data(), "usage", "total", "difference"),
        of_samples=are_samples(folder, tables),
    )
    say_skipped(skipped)
    if scope.month is None:
        say_default_months(output, tables)
    if output.is_read_now and not months:
        say_how_to_choose(folder, tables, "rates", are_listed=len(by_supplier(tables)) == 1)
    warn(*misnamed_missing_months(tables, months or []))
    warn_of_prices([*(prices.last_month() for prices in tables), *tables])
