import sys
from itertools import islice

import typer

from lpgtariff import limits
from lpgtariff.billing.batch import Batch
from lpgtariff.cli import options, rows
from lpgtariff.cli.messages import say, warn_of_unnamed_invoices
from lpgtariff.cli.output import Output
from lpgtariff.errors import LpgError
from lpgtariff.i18n import _
from lpgtariff.reports.batch import batch_sheet, totals_page
from lpgtariff.reports.bill import slip_page
from lpgtariff.tariff_files.folder import TariffFolder, samples_notice
from lpgtariff.writers.terminal import render_text

EXAMPLES = (
    "lpg batch readings.csv -o bills.csv",
    "lpg batch readings.xlsx --estate 湖陽 --month 2021-03 -o bills.xlsx",
    "lpg batch readings.csv --column current=当月値 -o bills.pdf",
)

_DATA_FORMATS = ("csv", "json", "xlsx")
_SLIP_FORMATS = ("html", "pdf", "text")


def run(
    *,
    reading: rows.Reading,
    scope: options.Scope,
    writing: options.Writing,
) -> None:
    output = Output(writing, _DATA_FORMATS + _SLIP_FORMATS)
    folder = TariffFolder(scope.tariffs)
    log = rows.RowLog(keep_going=reading.keep_going)
    with rows.open_readings(reading, scope, folder, output.path, log) as readings:
        batch = Batch(readings)
        if output.format in _DATA_FORMATS:
            output.send_sheet(batch_sheet(batch))
        else:
            _send_slips(batch, output)
    if folder.bundled:
        say(samples_notice())
    say(render_text([totals_page(batch)], sys.stderr, styled=False).rstrip())
    if log.refused:
        raise typer.Exit(1)


def _send_slips(batch: Batch, output: Output) -> None:
    statements = list(islice(batch.statements(), limits.SLIPS + 1))
    if len(statements) > limits.SLIPS:
        raise LpgError(
            _("This is over the limit of {limit:,} slips. Split the file.", limit=limits.SLIPS)
        )
    output.send_pages(lambda: map(slip_page, statements))
    warn_of_unnamed_invoices(statements)
