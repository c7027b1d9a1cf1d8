from collections.abc import Iterator
from itertools import islice
from typing import Annotated

import typer

from lpgtariff import limits
from lpgtariff.billing.fields import BILLED, DUE_DATE, FIELDS, LAST_USAGE, Field
from lpgtariff.billing.request import Statement
from lpgtariff.cli import options, rows
from lpgtariff.cli.output import Output
from lpgtariff.cli.slips import send_slips, warn_of_unused_flags
from lpgtariff.errors import LpgError
from lpgtariff.i18n import LANGUAGES, N_, _
from lpgtariff.ledger.columns.notes import unprinted_numbers
from lpgtariff.ledger.issued import differs_from_billed
from lpgtariff.ledger.largest_changes import LargestChanges
from lpgtariff.ledger.reading_file import ReadingFile
from lpgtariff.ledger.rows.reader import Row
from lpgtariff.page import Section, Table, Text
from lpgtariff.parsing.values import one_of
from lpgtariff.reports.bill.page import explanation
from lpgtariff.reports.readings.batch import batch_sheet, totals_page
from lpgtariff.reports.readings.row_counts import billing_notes, row_counts
from lpgtariff.tariff_files.folder import TariffFolder, samples_notice

EXAMPLES = (
    "lpg batch readings.csv -o bills.csv",
    "lpg batch readings.xlsx --estate 湖陽 --month 2021-03 -o bills.xlsx",
    "lpg batch readings.csv --column current=当月値 -o bills.xlsx --headers ja",
    "lpg batch readings.xlsx --due 2027-01-31 -o slips.pdf",
)

_DATA_FORMATS = ("csv", "json", "xlsx")
_SLIP_FORMATS = ("html", "pdf", "text")


def run(
    *,
    reading: rows.Reading,
    headers: Annotated[
        str | None,
        options.option(
            "ja|en",
            N_("The language of the result columns' names. Default: en."),
            complete=lambda ctx: LANGUAGES,
        ),
    ] = None,
    due: Annotated[str | None, options.flag(DUE_DATE)] = None,
    explain: Annotated[
        bool, options.switch("--explain", N_("Add every step to the slips."))
    ] = False,
    where: rows.Where = None,
    paper: options.Paper,
    scope: options.Scope,
    writing: options.Writing,
) -> None:
    output = Output(writing, _DATA_FORMATS + _SLIP_FORMATS, source=reading.file)
    header_language = options.read_flag("--headers", headers, one_of(*LANGUAGES))
    log = rows.RowLog(reading)
    output.shows_progress = not reading.quiet
    with rows.open_readings(reading, scope, log, where) as readings:
        readings.check_ways_to_pay(for_slips=output.format in _SLIP_FORMATS)
        differing: list[int] = []
        to_bill = _noting_differences(readings, differing)
        changes = LargestChanges()
        if readings.layout.has(LAST_USAGE):
            to_bill = changes.noting(to_bill)
        if output.format in _DATA_FORMATS:
            warn_of_unused_flags(paper, due=due, explain=explain)
            output.send_sheet(
                lambda: batch_sheet(
                    readings, to_bill, changes, japanese_headers=header_language == "ja"
                )
            )
        else:
            statements = _statements(readings, to_bill)
    if output.format in _SLIP_FORMATS:
        send_slips(output, statements, paper, due, _explanation if explain else None)
        for note in unprinted_numbers(readings.layout):
            log.inform(note)
    for note in (*row_counts(readings), *billing_notes(readings)):
        log.inform(note)
    if differing:
        log.inform(
            _(
                "Rows whose {column} is not the amount worked out here: {count:,}. "
                "lpg audit lists them, with the likely causes.",
                column=readings.layout.title(BILLED),
                count=len(differing),
            )
        )
    if output.path:
        log.inform(_("Saved {file}", file=output.path))
    if isinstance(readings.source, TariffFolder) and readings.source.bundled:
        log.inform(samples_notice())
    log.show(totals_page(readings, changes))
    if log.refused:
        raise typer.Exit(1)


def help_section() -> Section:
    headers = [[f"  {field.name}", _usual_headers(field)] for field in FIELDS.values()]
    note = _(
        "Name any other column once, in columns.yaml in the tariff folder, or with --column. "
        "lpg bill --help explains the fields."
    )
    return Section(_("Fields, and their usual headers"), [Table((), headers), Text(note)])


def _usual_headers(field: Field[object]) -> str:
    headers = [name for name in f"{field.headers} {field.fallbacks}".split() if not name.isascii()]
    if field.suggested_header and field.suggested_header not in headers:
        return _("{header}, once you name it", header=field.suggested_header)
    return " ".join(headers[:4]) or "-"


def _explanation(statement: Statement) -> list[Section]:
    return [explanation(statement.bill)]


def _noting_differences(file: ReadingFile, lines: list[int]) -> Iterator[Row]:
    """Iterate over the file's rows, and note each whose billed amount is not the computed one.

    The line numbers of those rows are appended to `lines` as the rows are read.
    """

    def note(row: Row) -> None:
        if differs_from_billed(file, row):
            lines.append(row.line)

    return file.rows(accept=note if file.layout.has(BILLED) else None)


def _statements(file: ReadingFile, to_bill: Iterator[Row]) -> list[Statement]:
    statements = list(map(file.reader.statement, islice(to_bill, limits.SLIPS + 1)))
    if len(statements) > limits.SLIPS:
        raise LpgError(
            _("This is over the limit of {limit:,} slips. Split the file.", limit=limits.SLIPS)
        )
    return statements
