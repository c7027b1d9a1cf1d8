from typing import Annotated

import typer

from lpgtariff.analysis.figures import bill_figures
from lpgtariff.billing import request
from lpgtariff.cli import options
from lpgtariff.cli.messages import warn, warn_of_unnamed_invoices
from lpgtariff.cli.options import option, switch
from lpgtariff.cli.output import Output
from lpgtariff.errors import LpgError
from lpgtariff.i18n import N_, _
from lpgtariff.page import Page
from lpgtariff.parsing.values import parse_whole_yen
from lpgtariff.reports import records
from lpgtariff.reports.bill import bill_page, explanation, slip_page
from lpgtariff.tariff_files.folder import TariffFolder

EXAMPLES = (
    "lpg bill --estate 湖陽 --usage 10",
    "lpg bill --estate 湖陽 --previous 4093.9 --current 4103.9 --explain",
    "lpg bill --estate 植苗 --usage 20 --add lease -o bill.pdf",
    "lpg bill --estate 湖陽 --usage 12.3 --billed 5878",
)

Text = str | None


def run(
    usage: Annotated[Text, option("M3", N_("The usage."))] = None,
    previous: Annotated[Text, option("M3", N_("The previous meter reading."))] = None,
    current: Annotated[Text, option("M3", N_("The current meter reading."))] = None,
    old_final: Annotated[Text, option("M3", N_("Exchange: the old meter's last reading."))] = None,
    new_initial: Annotated[
        Text, option("M3", N_("Exchange: the new meter's first reading."))
    ] = None,
    rollover: Annotated[
        Text,
        option("DIGITS", N_("The meter passed zero, and has this many digits before the point.")),
    ] = None,
    days: Annotated[Text, option("N", N_("The days in the period."))] = None,
    previous_date: Annotated[
        Text, option("DATE", N_("The previous reading date, or the opening day."))
    ] = None,
    date: Annotated[
        Text, option("DATE", N_("The reading date. It sets the month."), "--date")
    ] = None,
    opening: Annotated[bool, switch("--opening", N_("The supply opened in this period."))] = False,
    closing: Annotated[bool, switch("--closing", N_("The supply closed in this period."))] = False,
    discount: Annotated[Text, option("YEN", N_("A discount, in the tariff's tax basis."))] = None,
    add: Annotated[
        list[str] | None,
        option("EXTRA", N_("An extra: its id, or LABEL=YEN with tax. Repeatable.")),
    ] = None,
    customer: Annotated[Text, option("TEXT", N_("The customer's number, for the slip."))] = None,
    name: Annotated[Text, option("TEXT", N_("The customer's name, for the slip."))] = None,
    billed: Annotated[Text, option("YEN", N_("Check an amount that was billed."))] = None,
    explain: Annotated[bool, switch("--explain", N_("Show every step and rounding."))] = False,
    total: Annotated[
        bool, switch("--total", N_("Print only the amount due, as an integer."))
    ] = False,
    estate: options.Estate = None,
    supplier: options.Supplier = None,
    plan: options.Plan = None,
    month: options.Month = None,
    tariffs: options.Tariffs = None,
    output_format: options.Format = None,
    output_file: options.OutputFile = None,
    lang: options.Lang = None,
) -> None:
    output = Output(output_format, output_file, lang)
    if total and (explain or output.format != "text"):
        raise LpgError(
            _("--total prints a bare number, so it cannot go with --explain or a format.")
        )
    given = options.flags(
        {
            "supplier": supplier,
            "estate": estate,
            "plan": plan,
            "month": month,
            "usage": usage,
            "previous": previous,
            "current": current,
            "old_final": old_final,
            "new_initial": new_initial,
            "rollover": rollover,
            "days": days,
            "previous_date": previous_date,
            "date": date,
            "opening": str(opening),
            "closing": str(closing),
            "discount": discount,
            "add": ";".join(add) if add else None,
            "customer": customer,
            "name": name,
            "billed": billed,
        }
    )
    statement = request.read_statement(TariffFolder(tariffs), given)
    bill = statement.bill
    verdict = None
    if (billed_yen := given.read("billed", parse_whole_yen)) is not None:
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
            warn(bill.prices.season_notice())
        output.send_text([f"{bill.amount_due}\n"])
    else:
        keys = [*records.IDENTITY_KEYS, "usage", "tier", *bill_figures(bill)]
        keys += verdict_record(verdict) if verdict else []
        output.send(pages, record, lambda: records.sheet([record()], keys))
    if output.is_printed:
        warn_of_unnamed_invoices([statement])
    if verdict and verdict.difference:
        raise typer.Exit(1)
