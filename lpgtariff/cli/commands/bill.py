from inspect import Parameter, Signature
from typing import Annotated, Any

import typer

from lpgtariff.analysis.figures import bill_figures
from lpgtariff.billing import fields
from lpgtariff.billing.field_texts import FieldTexts, argument_texts
from lpgtariff.billing.fields import FIELDS, Field
from lpgtariff.billing.own_prices import (
    OwnPrices,
    basis_beside_tariff,
    parse_slices,
    tiers_need_basis,
)
from lpgtariff.billing.request import PriceSource, make_statement, read_request
from lpgtariff.billing.warnings import statement_warnings
from lpgtariff.cli import options
from lpgtariff.cli.options import flag, option, switch
from lpgtariff.cli.output import Output
from lpgtariff.cli.scope import price_source, say_default_months
from lpgtariff.cli.slips import send_slips, warn_of_unused_flags
from lpgtariff.cli.warnings import warn, warn_of_examples
from lpgtariff.errors import LpgError
from lpgtariff.i18n import N_, _
from lpgtariff.page import Section, Text
from lpgtariff.reports import records
from lpgtariff.reports.bill.page import (
    WARNINGS_ON_THE_PAGE,
    basis_warnings,
    bill_page,
    explanation,
)
from lpgtariff.tariff_files.folder import TariffFolder, samples_notice

EXAMPLES = (
    "lpg bill --estate 湖陽 --usage 10",
    "lpg bill --estate 湖陽 --previous 4093.9 --current 4103.9 --explain",
    "lpg bill --estate 湖陽 --usage 10 --month 2021-04 --cif 50000",
    "lpg bill --estate 植苗 --usage 20 --add lease -o bill.pdf",
    "lpg bill --usage 10 --base-fee 1800 --unit-price 600 --tax excluded",
    "lpg bill --usage 12 --base-fee 1800 --tier 5=700 --unit-price 650 --tax 税抜",
    "lpg bill --estate 湖陽 --usage 12.3 --billed 5878",
)


def _parameter(field: Field[object]) -> Parameter:
    """The keyword parameter that declares a field's flag in a signature for Typer."""
    kind: Any = list[str] | None if field.repeats else str | None if field.metavar else bool
    annotation = Annotated[kind, flag(field)]
    default = None if field.metavar else False
    return Parameter(field.keyword, Parameter.KEYWORD_ONLY, default=default, annotation=annotation)


class FieldFlags(dict[str, object]):
    """The values of the flags for a bill's fields, by keyword, except those in `options.Scope`."""

    __signature__ = Signature(
        [_parameter(field) for name, field in FIELDS.items() if name not in options.Scope().texts]
    )


def run(
    *,
    field_flags: FieldFlags,
    tax: options.Tax = None,
    tier: Annotated[
        list[str] | None,
        option(
            "UP_TO=PRICE",
            N_("With no tariff: the price up to that usage. Repeatable. --unit-price is the last."),
        ),
    ] = None,
    explain: Annotated[bool, switch("--explain", N_("Show every step and rounding."))] = False,
    total: Annotated[
        bool, switch("--total", N_("Print only the amount due, as an integer."))
    ] = False,
    figures: options.Figures,
    paper: options.Paper,
    scope: options.Scope,
    writing: options.Writing,
) -> None:
    output = Output(writing)
    if total and (explain or output.format != "text"):
        raise LpgError(
            _("--total prints a bare number, so it cannot go with --explain or a format.")
        )
    given = options.flags(scope.texts | argument_texts(field_flags))
    trial = figures.trial()
    source = _price_source(scope, figures, tax, tier)
    _require_tax_basis(source, given)
    due = given.read(fields.DUE_DATE) if output.is_printed else None
    statement = make_statement(read_request(source, given, trial), given)
    bill = statement.bill
    is_on_screen = output.is_read_now and not total
    for warning in statement_warnings(statement):
        if not (is_on_screen and warning.code in WARNINGS_ON_THE_PAGE):
            warn(warning)
    verdict = None
    if (billed_yen := given.read(fields.BILLED)) is not None:
        from lpgtariff.reports.bill.audit import verdict_record, verdict_section

        verdict = statement.request.audit(billed_yen)

    def more() -> list[Section]:
        sections = [explanation(bill)] if explain else []
        if isinstance(source, TariffFolder) and source.is_samples:
            sections.append(Section("", [Text(samples_notice())]))
        return sections + ([verdict_section(verdict)] if verdict else [])

    def record() -> records.Record:
        return records.bill_record(statement) | (verdict_record(verdict) if verdict else {})

    if not output.is_printed:
        warn_of_unused_flags(paper)

    if output.is_printed:
        send_slips(output, [statement], paper, due, lambda _statement: more())
    elif total:
        warn(*basis_warnings(statement))
        output.send_text([f"{bill.amount_due}\n"])
    else:
        keys = [*records.IDENTITY_KEYS, "usage", "tier", *bill_figures(bill)]
        keys += verdict_record(verdict) if verdict else []
        output.send(
            lambda: [bill_page(statement, *more())], record, lambda: records.sheet([record()], keys)
        )
    if statement.request.dates.timing.month is None:
        say_default_months(output, [bill.prices])
    if verdict:
        warn_of_examples(source, [bill.prices])
    if verdict and verdict.difference:
        raise typer.Exit(1)


def _price_source(
    scope: options.Scope, figures: options.Figures, tax: str | None, tiers: list[str] | None
) -> PriceSource:
    of_a_tariff = {"--cif": figures.cif, "--index": figures.index, "--tariffs": scope.tariffs}
    for name, value in of_a_tariff.items():
        if tax is not None and value:
            raise basis_beside_tariff("--tax", name)
    source = price_source(scope, tax)
    if not tiers:
        return source
    if not isinstance(source, OwnPrices):
        raise tiers_need_basis("--tier", "--tax")
    return source._replace(slices=options.read_flag("--tier", ";".join(tiers), parse_slices) or ())


def _require_tax_basis(source: PriceSource, given: FieldTexts) -> None:
    """Raise an error that asks for `--tax`, if the bill seems meant to use no tariff.

    That is so when a base fee and a unit price are given, no estate or supplier is named, and the
    only tariffs are the bundled samples.
    """
    own_prices = given.text(fields.OWN_BASE_FEE) and given.text(fields.OWN_UNIT_PRICE)
    names_tariff = given.text(fields.ESTATE) or given.text(fields.SUPPLIER)
    if own_prices and not names_tariff and isinstance(source, TariffFolder) and source.bundled:
        raise LpgError(
            _("Say whether these prices hold tax: add --tax excluded, or --tax included.")
        )
