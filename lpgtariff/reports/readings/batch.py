"""The output of `lpg batch`: the sheet of bills, and the control totals to check it against."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from dataclasses import astuple
from functools import cache

from lpgtariff.billing import fields
from lpgtariff.billing.fields import Field
from lpgtariff.calc.discounts import DiscountLine
from lpgtariff.calc.meter import cubic_metres, tenths_text
from lpgtariff.calc.names import month_ranges
from lpgtariff.calc.rounding import FLOOR_SEN
from lpgtariff.i18n import _
from lpgtariff.ledger.columns.results import RESULTS
from lpgtariff.ledger.largest_changes import LargestChanges
from lpgtariff.ledger.reading_file import ReadingFile
from lpgtariff.ledger.rows.reader import Row
from lpgtariff.ledger.totals import Tally, Totals
from lpgtariff.page import Amount, Cell, Page, Section, Sheet, Table
from lpgtariff.reports import words
from lpgtariff.reports.cell_values import cell_value, kind_of
from lpgtariff.reports.readings.bill_lists import BillLists
from lpgtariff.reports.readings.books import books_tables
from lpgtariff.reports.records import INTEGER_KEYS, result_kind

_CHANGES_ON_SCREEN = 5


def batch_sheet(
    file: ReadingFile, rows: Iterable[Row], changes: LargestChanges, *, japanese_headers: bool
) -> Sheet:
    """The sheet of bills: each row of the readings file, with the result columns added.

    Written as a workbook, it is followed by the control totals and the lists for printing. Only
    then are the bills kept in memory, since those lists need them.
    """

    def for_workbook() -> Sheet:
        lists = BillLists(file)
        sheet = _bills_sheet(file, lists.noting(rows), japanese_headers=japanese_headers)
        return sheet._replace(
            further=lambda: [_summary_page(file, changes), *lists.sheets(_about(file))]
        )

    sheet = _bills_sheet(file, rows, japanese_headers=japanese_headers)
    return sheet._replace(for_workbook=for_workbook)


def _bills_sheet(file: ReadingFile, rows: Iterable[Row], *, japanese_headers: bool) -> Sheet:
    layout = file.layout
    lacking = [
        field
        for field in (fields.MONTH, fields.USAGE)
        if not layout.has(field) or field.name in layout.inferred
    ]
    in_japanese = {field.name: field.usual_header for field in lacking} | RESULTS
    keys = list(in_japanese)
    added = list(in_japanese.values()) if japanese_headers else keys
    header = [_input_header(name, added, layout.header.names) for name in layout.header.names]
    results = dict(enumerate(keys, start=len(header)))
    kinds = {at: kind_of(field) for at, field in layout.fields_by_position().items()}
    return Sheet(
        header=header + added,
        rows=_with_results(rows, lacking),
        kinds=kinds | {at: result_kind(key) for at, key in results.items()},
        value_of=cell_value,
        integers={at for at, key in results.items() if key in INTEGER_KEYS},
        title=_("Billing"),
    )


def _about(file: ReadingFile) -> str:
    suppliers = sorted({each.supplier.name for each in file.prices_used})
    return " / ".join([*suppliers, *month_ranges({each.month for each in file.prices_used})])


def _summary_page(file: ReadingFile, changes: LargestChanges) -> Page:
    # Other workbooks may refer to these cells, so a new table goes last.
    tables = [*_main_tables(file.totals), *_by_item(file.totals), *books_tables(file.books)]
    tables += _largest_changes(file, changes.ranked())
    return Page(_("Control totals"), _about(file), [Section("", [each]) for each in tables])


def _input_header(name: str, results: list[str], header: list[str]) -> str:
    if name.strip() not in results:
        return name
    name = f"input_{name.strip()}"
    while name in header:
        name = f"input_{name}"
    return name


def _with_results(rows: Iterable[Row], lacking: Collection[Field[object]]) -> Iterator[list[str]]:
    adds_month, adds_usage = fields.MONTH in lacking, fields.USAGE in lacking
    month_text = cache(str)
    for row in rows:
        month = (month_text(row.request.dates.timing.month),) if adds_month else ()
        usage = (tenths_text(row.request.usage),) if adds_usage else ()
        yield [*row.cells, *month, *usage, *row.result.cells]


def totals_page(file: ReadingFile, changes: LargestChanges) -> Page:
    """The page of control totals for the terminal. Its last line is the sum of all the bills."""
    largest = _largest_changes(file, changes.ranked()[:_CHANGES_ON_SCREEN])
    tables = [
        *books_tables(file.books),
        *_by_item(file.totals),
        *largest,
        *_main_tables(file.totals),
    ]
    return Page("", "", [Section("", [table]) for table in tables])


def _main_tables(totals: Totals) -> list[Table]:
    discounts = [_by_discount(totals)] if totals.by_discount else []
    return [*discounts, _by_rate(totals), _by_estate(totals)]


def _largest_changes(file: ReadingFile, ranked: list[Row]) -> list[Table]:
    """A list with one table, of the bills that changed most, or [] if `ranked` is empty."""
    rows: list[list[Cell]] = []
    for row in ranked:
        usages = row.request.meter.last_usage, row.request.usage
        extras = sum(line.amount for line in row.result.other_charges)
        rows.append(
            [
                file.layout.customer_or_line(row.line, row.cells),
                *("-" if each is None else Amount(cubic_metres(each), 1) for each in usages),
                Amount(extras),
                Amount(row.result.amount_due),
            ]
        )
    # Avoid any header that is recognised as a usage column, or this sheet would be read as input.
    header = [_("Largest changes"), _("Last m3"), _("This m3"), _("Other charges"), _("Amount due")]
    return [Table(header, rows)] if rows else []


def _by_item(totals: Totals) -> list[Table]:
    """A list with one table, of the count and total of the gas charge and of each other charge.

    The list is empty if only gas was billed.
    """
    if not totals.by_extra:
        return []
    items = [(_("Gas charge"), totals.gas), *totals.by_extra.items()]
    rows: list[list[Cell]] = [
        [name, Amount(tally.bills), Amount(tally.amount)] for name, tally in items
    ]
    return [Table([_("Item"), _("Bills"), _("Total")], rows)]


def _by_estate(totals: Totals) -> Table:
    names = Counter(name for _supplier, _estate, name in totals.by_estate)
    named = [
        ((name or "-") if names[name] == 1 else f"{supplier}/{estate}", tally)
        for (supplier, estate, name), tally in totals.by_estate.items()
    ]
    overall = Tally(*map(sum, zip(*map(astuple, totals.by_estate.values()), strict=True)))
    header = [_("Estate"), _("Bills"), "m3", _("Net"), _("Tax"), _("Total")]
    if any(tally.amount_due != tally.amount for _name, tally in named):
        header.append(_("Amount due"))
    rows: list[list[Cell]] = []
    for name, tally in [*named, (_("All"), overall)]:
        usage = Amount(cubic_metres(tally.usage), 1)
        rows.append([name, Amount(tally.bills), usage, *_sums(tally), Amount(tally.amount_due)])
    return Table(header, [row[: len(header)] for row in rows], strong_rows=[len(rows) - 1])


def _by_rate(totals: Totals) -> Table:
    rows: list[list[Cell]] = [
        [words.tax_rate_name(rate), *_sums(totals.by_rate[rate])]
        for rate in sorted(totals.by_rate, reverse=True)
    ]
    return Table([_("Tax rate"), _("Net"), _("Tax"), _("Total")], rows)


def _by_discount(totals: Totals) -> Table:
    rows: list[list[Cell]] = []
    for (kind, label), tally in sorted(totals.by_discount.items()):
        name = words.discount_label(DiscountLine(kind, label, tally.with_tax))
        cut = [FLOOR_SEN.apply(each) for each in (tally.with_tax, tally.before_tax)]
        sums = [Amount(each, 2 if each % 1 else 0) for each in cut]
        rows.append([name, Amount(tally.bills), *sums])
    return Table([_("Discount"), _("Bills"), _("Used, with tax"), _("Used, before tax")], rows)


def _sums(tally: Tally) -> list[Amount]:
    return [Amount(tally.amount - tally.tax), Amount(tally.tax), Amount(tally.amount)]
