from typing import Annotated

from lpgtariff.cli import options
from lpgtariff.cli.output import Output
from lpgtariff.cli.scope import select_prices
from lpgtariff.i18n import N_
from lpgtariff.reports import records
from lpgtariff.reports.rates import HOUSEHOLD_USAGE, rates_page
from lpgtariff.tariff_files.folder import TariffFolder

EXAMPLES = ("lpg rates --estate 湖陽", "lpg rates --month 2020-01 --usage 15 --format csv")


def run(
    usage: Annotated[
        str | None, options.option("M3", N_("The household's usage. Default: 10."))
    ] = None,
    estate: options.Estate = None,
    supplier: options.Supplier = None,
    plan: options.Plan = None,
    month: options.Month = None,
    tariffs: options.Tariffs = None,
    output_format: options.Format = None,
    output_file: options.OutputFile = None,
    lang: options.Lang = None,
) -> None:
    output = Output(output_format, output_file, lang)
    household = options.usage_flag("usage", usage, HOUSEHOLD_USAGE)
    tables = select_prices(TariffFolder(tariffs), supplier, estate, plan, month)

    def data() -> list[records.Record]:
        return [records.rates_record(prices, household) for prices in tables]

    output.send(
        lambda: (rates_page(prices, household) for prices in tables),
        data,
        lambda: records.tier_sheet(data(), "usage", "total", "difference"),
    )
