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
    file: rows.File,
    columns: rows.Columns = None,
    sheet: rows.SheetName = None,
    keep_going: rows.KeepGoing = False,
    estate: options.Estate = None,
    supplier: options.Supplier = None,
    plan: options.Plan = None,
    month: options.Month = None,
    tariffs: options.Tariffs = None,
    output_format: options.Format = None,
    output_file: options.OutputFile = None,
    lang: options.Lang = None,
) -> None:
    output = Output(output_format, output_file, lang, _DATA_FORMATS + _SLIP_FORMATS)
    folder = TariffFolder(tariffs)
    log = rows.RowLog(keep_going=keep_going)
    fills = {"supplier": supplier, "estate": estate, "plan": plan, "month": month}
    with rows.open_readings(
        file,
        folder,
        output=output.path,
        columns=columns,
        sheet=sheet,
        fills=fills,
        log=log,
    ) as readings:
        batch = Batch(readings)
        if output.format in _DATA_FORMATS:
            output.send_sheet(batch.sheet())
        else:
            _send_slips(batch, output)
    if folder.bundled:
        say(samples_notice())
    say(render_text([batch.totals_page()], sys.stderr, styled=False).rstrip())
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
