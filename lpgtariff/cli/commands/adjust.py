from typing import Annotated

from lpgtariff.analysis.new_month import refuse_unsound_month, suspicious_inputs
from lpgtariff.calc.prices import Prices
from lpgtariff.cli import options
from lpgtariff.cli.messages import say, warn
from lpgtariff.cli.options import option, switch
from lpgtariff.cli.output import Output
from lpgtariff.cli.scope import one_supplier, select_prices
from lpgtariff.errors import LpgError
from lpgtariff.i18n import N_, _
from lpgtariff.reports import records
from lpgtariff.reports.adjust import adjust_pages
from lpgtariff.tariff_files.folder import TariffFolder, refuse_installed
from lpgtariff.tariff_files.selection import parse_index
from lpgtariff.tariff_files.starter import month_file
from lpgtariff.writers.destination import atomic_file

EXAMPLES = (
    "lpg adjust --cif 44850",
    "lpg adjust --supplier NAME --month 2021-03",
    "lpg adjust --supplier NAME --month 2027-01 --cif 91230 --save",
)


def run(
    *,
    cif: Annotated[
        str | None,
        option("YEN", N_("The average import price of propane: short for --index cif=YEN.")),
    ] = None,
    index: Annotated[
        list[str] | None,
        option("NAME=VALUE", N_("An index value. Repeatable. Default: the month on file.")),
    ] = None,
    save: Annotated[bool, switch("--save", N_("Write the index as the month's new file."))] = False,
    scope: options.Scope,
    writing: options.Writing,
) -> None:
    output = Output(writing, for_customers=())
    folder = TariffFolder(scope.tariffs)
    index_values = parse_index([*([] if cif is None else [f"cif={cif}"]), *(index or ())]) or None
    if save:
        if scope.month is None or index_values is None:
            raise LpgError(_("--save needs --month, and --cif or --index."))
        scope.supplier = one_supplier(folder, scope.supplier, scope.estate)
    tables = select_prices(folder, scope, index_values)
    if save:
        _save(folder, tables[0])

    def data() -> list[records.Record]:
        return [records.adjust_record(prices) for prices in tables]

    output.send(lambda: adjust_pages(tables), data, lambda: records.tier_sheet(data()))


def _save(folder: TariffFolder, prices: Prices) -> None:
    refuse_installed(folder.path, bundled=folder.bundled)
    refuse_unsound_month(prices)
    doubts = list(suspicious_inputs(prices))
    path = folder.path / prices.supplier.id / "months" / f"{prices.month}.yaml"
    path.parent.mkdir(exist_ok=True)
    with atomic_file(path, replace=False) as stream:
        stream.write(month_file(prices.adjustment.index_values).encode())
    say(_("Saved {file}", file=path))
    for doubt in doubts:
        warn(doubt)
