from typing import Annotated

from lpgtariff.analysis.typos import suspicious_inputs
from lpgtariff.calc.formula import Inputs
from lpgtariff.calc.prices import Prices
from lpgtariff.cli import options
from lpgtariff.cli.messages import say, warn
from lpgtariff.cli.options import option, switch
from lpgtariff.cli.output import Output
from lpgtariff.cli.selecting import one_supplier, select_prices
from lpgtariff.errors import LpgError
from lpgtariff.i18n import N_, _
from lpgtariff.reading.folder import TariffFolder, refuse_installed
from lpgtariff.reading.selection import parse_index
from lpgtariff.reports import records
from lpgtariff.reports.adjust import adjust_pages
from lpgtariff.reports.starter import month_file
from lpgtariff.writers.destination import atomic_file

EXAMPLES = (
    "lpg adjust --cif 44850",
    "lpg adjust --supplier NAME --month 2021-03",
    "lpg adjust --supplier NAME --month 2027-01 --cif 91230 --save",
)


def run(
    cif: Annotated[
        str | None,
        option("YEN", N_("The average import price of propane: short for --index cif=YEN.")),
    ] = None,
    index: Annotated[
        list[str] | None,
        option("NAME=VALUE", N_("An index value. Repeatable. Default: the month on file.")),
    ] = None,
    save: Annotated[bool, switch("--save", N_("Write the index as the month's new file."))] = False,
    estate: options.Estate = None,
    supplier: options.Supplier = None,
    plan: options.Plan = None,
    month: options.Month = None,
    tariffs: options.Tariffs = None,
    output_format: options.Format = None,
    output_file: options.OutputFile = None,
    lang: options.Lang = None,
) -> None:
    output = Output(output_format, output_file, lang, for_customers=())
    folder = TariffFolder(tariffs)
    index_values = parse_index([*([] if cif is None else [f"cif={cif}"]), *(index or ())]) or None
    if save:
        if month is None or index_values is None:
            raise LpgError(_("--save needs --month, and --cif or --index."))
        supplier = one_supplier(folder, supplier, estate)
    tables = select_prices(folder, supplier, estate, plan, month, index_values)
    if save and index_values:
        _save(folder, tables, index_values)

    def data() -> list[records.Record]:
        return [records.adjust_record(prices) for prices in tables]

    output.send(lambda: adjust_pages(tables), data, lambda: records.tier_sheet(data()))


def _save(folder: TariffFolder, tables: list[Prices], index_values: Inputs) -> None:
    supplier, month = tables[0].supplier, tables[0].month
    refuse_installed(folder.path, bundled=folder.bundled)
    if all(prices.rules.price_month(month) != month for prices in tables):
        raise LpgError(
            _(
                "Prices move quarterly, so those of {month} belong in {start}.yaml.",
                month=month,
                start=month.quarter_start,
            )
        )
    if month in supplier.months:
        raise LpgError(
            _(
                "{file} already exists, and lpg never replaces it. Edit it, or delete it first.",
                file=supplier.months[month].place.file,
            )
        )
    # Read before anything is written, so that a broken earlier month stops the run here.
    doubts = list(suspicious_inputs(tables[0]))
    for prices in tables:
        prices.last_period()
    path = folder.path / supplier.id / "months" / f"{month}.yaml"
    path.parent.mkdir(exist_ok=True)
    with atomic_file(path, replace=False) as stream:
        stream.write(month_file(index_values).encode())
    say(_("Saved {file}", file=path))
    for doubt in doubts:
        warn(doubt)
