import typer

from lpgtariff.cli import options, rows
from lpgtariff.cli.output import Output
from lpgtariff.cli.warnings import warn_of_examples
from lpgtariff.ledger.issued import audit_file
from lpgtariff.reports import records
from lpgtariff.reports.bill.audit import AUDIT_KEYS, audit_page, audit_summary, wrong_bill_record
from lpgtariff.reports.readings.row_counts import billing_notes, row_counts

EXAMPLES = ("lpg audit issued.csv", "lpg audit issued.xlsx --column billed=金額 -o wrong.csv")


def run(
    *,
    reading: rows.Reading,
    where: rows.Where = None,
    scope: options.Scope,
    writing: options.Writing,
) -> None:
    output = Output(writing, for_customers=(), source=reading.file)
    log = rows.RowLog(reading)
    with rows.open_readings(reading, scope, log, where) as readings:
        wrong_bills = audit_file(readings)
    warn_of_examples(readings.source, readings.prices_used)
    count = readings.totals.bills
    wrong = [wrong_bill_record(each) for each in wrong_bills]
    if output.format in ("csv", "xlsx"):
        output.send_sheet(lambda: records.sheet(wrong, AUDIT_KEYS))
    elif output.format == "json":
        output.send_json(wrong)
    else:
        output.send_pages(lambda: [audit_page(readings.layout.header.place.file, count, wrong)])
    for note in (*row_counts(readings), *billing_notes(readings)):
        log.inform(note)
    if output.format != "text" or output.path:
        log.inform(audit_summary(count, wrong))
    if wrong or log.refused:
        raise typer.Exit(1)
