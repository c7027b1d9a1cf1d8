from fractions import Fraction
from typing import Annotated

from lpgtariff.analysis.compare import compare
from lpgtariff.cli import completion, options
from lpgtariff.cli.options import option
from lpgtariff.cli.output import Output
from lpgtariff.cli.scope import are_samples, say_default_months, tariff_folder, usage_span
from lpgtariff.cli.warnings import warn_of_prices
from lpgtariff.i18n import N_
from lpgtariff.reports import records
from lpgtariff.reports.prices.compare import compare_page, compare_record
from lpgtariff.tariff_files.selection import select_choices

EXAMPLES = (
    "lpg compare --estate 三建",
    "lpg compare --estate 湖陽 --estate 瑞樹 -o compare.pdf",
    "lpg compare --estate 湖陽 --month 2021-02 --month 2021-03",
)

_DEFAULT_LENGTH = Fraction(50)
_DEFAULT_STEP = Fraction(5)

Several = list[str] | None


def run(
    *,
    estate: Annotated[
        Several,
        option(
            "NAME",
            N_("An estate. Repeatable. One alone compares its plans."),
            complete=completion.estates,
        ),
    ] = None,
    plan: Annotated[
        Several, option("NAME", N_("A plan. Repeatable."), complete=completion.plans)
    ] = None,
    month: Annotated[
        Several, option("MONTH", N_("A reading month. Repeatable."), complete=completion.months)
    ] = None,
    supplier: options.Supplier = None,
    start: options.From = None,
    end: Annotated[
        str | None, option("M3", N_("The last usage. Default: 50 past the first."), "--to")
    ] = None,
    step: Annotated[str | None, option("M3", N_("The step of the table. Default: 5."))] = None,
    tariffs: options.Tariffs = None,
    writing: options.Writing,
) -> None:
    output = Output(writing)
    span = usage_span(start, end, step, length=_DEFAULT_LENGTH, usual_step=_DEFAULT_STEP)
    folder = tariff_folder(tariffs, supplier, estate or [None])
    choices = select_choices(
        folder,
        supplier,
        estate or (),
        plan or (),
        month or (),
    )
    comparison = compare(choices, span)
    keys = ["choice", *records.IDENTITY_KEYS, "usage", "total"]
    output.send(
        lambda: [compare_page(comparison, scrolls=output.is_read_now)],
        lambda: compare_record(comparison),
        lambda: records.sheet(compare_record(comparison)["totals"], keys),
        of_samples=are_samples(folder, choices),
    )
    if not month:
        say_default_months(output, choices)
    warn_of_prices(choices)
