import typer

from lpgtariff.cli import options, rows
from lpgtariff.cli.output import Output
from lpgtariff.errors import LpgError
from lpgtariff.i18n import _
from lpgtariff.ledger.next.month import next_month
from lpgtariff.reports.readings.next_month import accounts_page, next_notes
from lpgtariff.reports.readings.next_sheet import next_sheet
from lpgtariff.reports.readings.row_counts import billing_notes, months_billed, rows_not_copied

FORMATS = ("csv", "xlsx")
EXAMPLES = (
    "lpg next 2026-11.xlsx -o 2026-12.xlsx",
    "lpg next readings.csv --month 2026-11 -o next.csv",
)


def run(*, reading: rows.Reading, scope: options.Scope, writing: options.Writing) -> None:
    output = Output(writing, FORMATS, replace=False, source=reading.file)
    if output.path and output.path.exists():
        raise LpgError(
            _(
                "{file} already exists, and may hold readings. Give -o another name, or delete it.",
                file=output.path,
            )
        )
    log = rows.RowLog(reading, carries_over=True)
    with rows.open_readings(reading, scope, log) as file:
        month = next_month(file, keeps_formulas=output.format == "xlsx")
        output.send_sheet(lambda: next_sheet(month))
        notes = [*months_billed(file), *next_notes(month), *rows_not_copied(file)]
    for note in (*notes, *billing_notes(file)):
        log.inform(note)
    if file.books.has_balances:
        log.show(accounts_page(month, file.books))
    if log.refused:
        raise typer.Exit(1)
