import typer

from lpgtariff.analysis.audit import audit_bill
from lpgtariff.billing.fields import CUSTOMER, NAME
from lpgtariff.billing.reading_file import ReadingFile
from lpgtariff.cli import options, rows
from lpgtariff.cli.messages import say, warn_of_examples
from lpgtariff.cli.output import Output
from lpgtariff.reports import records
from lpgtariff.reports.audit import AUDIT_KEYS, audit_page, audit_summary, wrong_bill_record
from lpgtariff.tariff_files.folder import TariffFolder

EXAMPLES = ("lpg audit issued.csv", "lpg audit issued.xlsx --column billed=金額 -o wrong.csv")


def run(
    *,
    reading: rows.Reading,
    scope: options.Scope,
    writing: options.Writing,
) -> None:
    output = Output(writing, for_customers=())
    folder = TariffFolder(scope.tariffs)
    log = rows.RowLog(keep_going=reading.keep_going)
    with rows.open_readings(reading, scope, folder, output.path, log) as readings:
        count, wrong = _audit(readings)
    if output.format in ("csv", "xlsx"):
        output.send_sheet(records.sheet(wrong, AUDIT_KEYS))
    elif output.format == "json":
        output.send_json(wrong)
    else:
        output.send_pages(lambda: [audit_page(readings.layout.place.file, count, wrong)])
    if output.format != "text" or output.path:
        say(audit_summary(count, wrong))
    warn_of_examples(folder, readings.prices_used)
    if wrong or log.refused:
        raise typer.Exit(1)


def _audit(readings: ReadingFile) -> tuple[int, list[records.Record]]:
    """How many bills there are, and the wrong ones."""
    count, wrong = 0, []
    for cells, contract, _tenths, billed in readings.with_billed():
        count += 1
        statement = readings.statement(cells, contract)
        verdict = audit_bill(statement.case(), billed)
        if verdict.difference:
            given, line = readings.given(cells), readings.place(cells).line
            wrong.append(wrong_bill_record(line, given.text(CUSTOMER), given.text(NAME), verdict))
    return count, wrong
