from lpgtariff.cli import options
from lpgtariff.cli.output import Output
from lpgtariff.cli.scope import tariff_folder
from lpgtariff.cli.warnings import warn
from lpgtariff.reports import records
from lpgtariff.reports.folder.inventory import list_page, list_records

FORMATS = ("text", "json", "csv")
EXAMPLES = ("lpg list", "lpg list --tariffs DIR --format json")

_CSV_KEYS = ("supplier", "supplier_name", "estate", "name", "plans", "months")


def run(
    *,
    estate: options.Estate = None,
    supplier: options.Supplier = None,
    tariffs: options.Tariffs = None,
    writing: options.Writing,
) -> None:
    output = Output(writing, FORMATS)
    folder = tariff_folder(tariffs, supplier, [estate])
    sites = folder.sites(supplier, estate)
    for owner in {owner.id: owner for owner, _estate in sites}.values():
        warn(*owner.misnamed_months.values(), *owner.unread_files)
    output.send(
        lambda: [list_page(folder, sites)],
        lambda: list_records(folder, sites),
        lambda: records.sheet(list_records(folder, sites), _CSV_KEYS),
    )
