"""The page and records of `lpg list`: a tariff folder's suppliers, estates, plans and months."""

from collections.abc import Sequence
from itertools import groupby

from lpgtariff.calc.model import Estate, Supplier
from lpgtariff.calc.months import Month
from lpgtariff.calc.names import month_name, month_ranges, plan_title
from lpgtariff.calc.schedule import has_fixed_prices, priced_months
from lpgtariff.i18n import _
from lpgtariff.page import Page, Section, Table, Text
from lpgtariff.reports.records import Record
from lpgtariff.tariff_files.folder import Site, TariffFolder, samples_notice


def list_page(folder: TariffFolder, sites: Sequence[Site]) -> Page:
    intro = [Text(_("Tariff folder: {folder}", folder=folder.path.resolve()), verbatim=True)]
    if folder.bundled:
        intro.append(Text(samples_notice()))
    sections = [Section("", intro)]
    for _id, members in groupby(sites, key=lambda site: site[0].id):
        own = list(members)
        supplier = own[0][0]
        rows = [
            [estate.id, estate.name, _plans(estate), _months(supplier, estate)]
            for _supplier, estate in own
        ]
        table = Table([_("Id"), _("Estate"), _("Plans"), _("Months on file")], rows)
        sections.append(Section(f"{supplier.id}: {supplier.name}", [table]))
    return Page("", "", sections)


def list_records(folder: TariffFolder, sites: Sequence[Site]) -> list[Record]:
    return [
        {
            "supplier": supplier.id,
            "supplier_name": supplier.name,
            "estate": estate.id,
            "name": estate.name,
            "aliases": list(estate.aliases),
            "plans": estate.plans,
            "months": [str(month) for month in _priced(supplier, estate)],
            "fixed": _is_fixed(supplier, estate),
            "folder": str(folder.path.resolve()),
        }
        for supplier, estate in sites
    ]


def _is_fixed(supplier: Supplier, estate: Estate) -> bool:
    return all(has_fixed_prices(supplier, table.rules) for table in estate.tables)


def _priced(supplier: Supplier, estate: Estate) -> list[Month]:
    return sorted(
        {
            month
            for table in estate.tables
            for month in priced_months(supplier, table.rules)
            if estate.table_in_force(table.plan, month) is table and table.in_season(month)
        }
    )


def _months(supplier: Supplier, estate: Estate) -> str:
    if _is_fixed(supplier, estate):
        return _(
            "fixed prices from {month}",
            month=month_name(min(table.start for table in estate.tables)),
        )
    return "\n".join(month_ranges(_priced(supplier, estate))) or "-"


def _plans(estate: Estate) -> str:
    return "\n".join(plan_title(estate, plan) for plan in estate.plans)
