from typing import Annotated

import typer

from lpgtariff.analysis.figures import bill_figures
from lpgtariff.billing import fields, request
from lpgtariff.cli import options
from lpgtariff.cli.messages import warn, warn_of_unnamed_invoices
from lpgtariff.cli.options import flag, switch
from lpgtariff.cli.output import Output
from lpgtariff.errors import LpgError
from lpgtariff.i18n import N_, _
from lpgtariff.page import Page
from lpgtariff.reports import records
from lpgtariff.reports.bill import bill_page, explanation, slip_page
from lpgtariff.tariff_files.folder import TariffFolder, season_notice

EXAMPLES = (
    "lpg bill --estate 湖陽 --usage 10",
    "lpg bill --estate 湖陽 --previous 4093.9 --current 4103.9 --explain",
    "lpg bill --estate 植苗 --usage 20 --add lease -o bill.pdf",
    "lpg bill --estate 湖陽 --usage 12.3 --billed 5878",
)

Text = str | None


def run(
    *,
    usage: Annotated[Text, flag(fields.USAGE)] = None,
    previous: Annotated[Text, flag(fields.PREVIOUS)] = None,
    current: Annotated[Text, flag(fields.CURRENT)] = None,
    old_final: Annotated[Text, flag(fields.OLD_FINAL)] = None,
    new_initial: Annotated[Text, flag(fields.NEW_INITIAL)] = None,
    rollover: Annotated[Text, flag(fields.ROLLOVER)] = None,
    days: Annotated[Text, flag(fields.DAYS)] = None,
    previous_date: Annotated[Text, flag(fields.PREVIOUS_DATE)] = None,
    date: Annotated[Text, flag(fields.DATE)] = None,
    opening: Annotated[bool, flag(fields.OPENING)] = False,
    closing: Annotated[bool, flag(fields.CLOSING)] = False,
    discount: Annotated[Text, flag(fields.DISCOUNT)] = None,
    add: Annotated[list[str] | None, flag(fields.ADD)] = None,
    customer: Annotated[Text, flag(fields.CUSTOMER)] = None,
    name: Annotated[Text, flag(fields.NAME)] = None,
    billed: Annotated[Text, flag(fields.BILLED)] = None,
    explain: Annotated[bool, switch("--explain", N_("Show every step and rounding."))] = False,
    total: Annotated[
        bool, switch("--total", N_("Print only the amount due, as an integer."))
    ] = False,
    scope: options.Scope,
    writing: options.Writing,
) -> None:
    arguments = dict(locals())
    output = Output(writing)
    if total and (explain or output.format != "text"):
        raise LpgError(
            _("--total prints a bare number, so it cannot go with --explain or a format.")
        )
    given = options.flags(scope.texts | request.field_texts(arguments))
    statement = request.read_statement(TariffFolder(scope.tariffs), given)
    bill = statement.bill
    verdict = None
    if (billed_yen := given.read(fields.BILLED)) is not None:
        from lpgtariff.analysis.audit import Case, audit_bill
        from lpgtariff.reports.audit import verdict_record, verdict_section

        verdict = audit_bill(Case(bill.prices, bill.usage, statement.terms), billed_yen)

    def pages() -> list[Page]:
        more = [explanation(bill)] if explain else []
        more += [verdict_section(verdict)] if verdict else []
        return [(slip_page if output.is_printed else bill_page)(statement, *more)]

    def record() -> records.Record:
        return records.bill_record(statement) | (verdict_record(verdict) if verdict else {})

    if total:
        if statement.metered.cut_from is not None:
            warn(statement.metered.cut_notice())
        if bill.prices.out_of_season:
            warn(season_notice(bill.prices))
        output.send_text([f"{bill.amount_due}\n"])
    else:
        keys = [*records.IDENTITY_KEYS, "usage", "tier", *bill_figures(bill)]
        keys += verdict_record(verdict) if verdict else []
        output.send(pages, record, lambda: records.sheet([record()], keys))
    if output.is_printed:
        warn_of_unnamed_invoices([statement])
    if verdict and verdict.difference:
        raise typer.Exit(1)
