from lpgtariff.cli import options
from lpgtariff.cli.output import Output
from lpgtariff.cli.scope import one_supplier, select_prices
from lpgtariff.reports import records
from lpgtariff.reports.notice import notice_page
from lpgtariff.reports.rates import HOUSEHOLD_USAGE
from lpgtariff.tariff_files.folder import TariffFolder
from lpgtariff.tariff_files.selection import select

EXAMPLES = ("lpg notice --estate 湖陽", "lpg notice --supplier NAME --month 2021-03 -o notice.pdf")


def run(
    estate: options.Estate = None,
    supplier: options.Supplier = None,
    plan: options.Plan = None,
    month: options.Month = None,
    tariffs: options.Tariffs = None,
    output_format: options.Format = None,
    output_file: options.OutputFile = None,
    lang: options.Lang = None,
) -> None:
    formats = ("text", "html", "pdf", "json")
    output = Output(output_format, output_file, lang, formats, for_customers=formats)
    folder = TariffFolder(tariffs)
    supplier = one_supplier(folder, supplier, estate)
    if month is None:
        # Estates may have different latest months, and a notice is for one.
        month = str(max(prices.month for prices in select(folder, supplier, estate, plan).prices))
    tables = select_prices(folder, supplier, estate, plan, month)
    if output.format == "json":
        output.send_json([records.rates_record(prices, HOUSEHOLD_USAGE) for prices in tables])
    else:
        output.send_pages(lambda: [notice_page(tables)])
