from fractions import Fraction
from typing import Annotated

from lpgtariff import limits
from lpgtariff.analysis.chart import Span, compare
from lpgtariff.calc.numbers import ZERO
from lpgtariff.calc.prices import Prices, month_prices
from lpgtariff.calc.schedule import default_month
from lpgtariff.cli import options
from lpgtariff.cli.options import option, usage_flag
from lpgtariff.cli.output import Output
from lpgtariff.errors import LpgError
from lpgtariff.i18n import N_, _
from lpgtariff.reading.dates import parse_month
from lpgtariff.reading.folder import TariffFolder, find_plan
from lpgtariff.reports import records
from lpgtariff.reports.compare import compare_page, compare_record

EXAMPLES = (
    "lpg compare --estate 三建",
    "lpg compare --estate 湖陽 --estate 瑞樹 -o compare.pdf",
    "lpg compare --estate 湖陽 --month 2021-02 --month 2021-03",
)

_DEFAULT_LENGTH = 50
_DEFAULT_STEP = Fraction(5)

Several = list[str] | None


def run(
    estate: Annotated[
        Several,
        option(
            "NAME",
            N_("An estate. Repeatable. One alone compares its plans."),
            complete=options.estate_ids,
        ),
    ] = None,
    plan: Annotated[Several, option("NAME", N_("A plan. Repeatable."))] = None,
    month: Annotated[Several, option("MONTH", N_("A reading month. Repeatable."))] = None,
    supplier: options.Supplier = None,
    start: options.From = None,
    end: Annotated[
        str | None, option("M3", N_("The last usage. Default: 50 past the first."), "--to")
    ] = None,
    step: Annotated[str | None, option("M3", N_("The step of the table. Default: 5."))] = None,
    tariffs: options.Tariffs = None,
    output_format: options.Format = None,
    output_file: options.OutputFile = None,
    lang: options.Lang = None,
) -> None:
    output = Output(output_format, output_file, lang)
    first = usage_flag("from", start, ZERO)
    span = Span(
        first,
        usage_flag("to", end, first + _DEFAULT_LENGTH),
        usage_flag("step", step, _DEFAULT_STEP),
    )
    comparison = compare(_choices(TariffFolder(tariffs), supplier, estate, plan, month), span)
    keys = ["choice", *records.IDENTITY_KEYS, "usage", "total"]
    output.send(
        lambda: [compare_page(comparison)],
        lambda: compare_record(comparison),
        lambda: records.sheet(compare_record(comparison)["totals"], keys),
    )


def _choices(
    folder: TariffFolder, supplier: str | None, estates: Several, plans: Several, months: Several
) -> list[Prices]:
    sites = (
        [folder.site(supplier, name) for name in estates]
        if estates
        else folder.sites(supplier, None)
    )
    stated_months = [parse_month(text) for text in months or ()]
    alone = len(sites) == 1 and len(stated_months) < 2
    choices = {}
    for owner, estate in sites:
        wanted = [find_plan(estate, plan) for plan in plans or (estate.plans if alone else [""])]
        for plan in wanted:
            for month in stated_months or [default_month(owner, estate, plan)]:
                choices[owner.id, estate.id, plan, month] = month_prices(owner, estate, plan, month)
    if not 2 <= len(choices) <= limits.COMPARED_CHOICES:
        raise LpgError(
            _(
                "A comparison takes from 2 choices to the limit of {limit}, and this has {count}. "
                "Name them by repeating --estate, --plan or --month.",
                limit=limits.COMPARED_CHOICES,
                count=len(choices),
            )
        )
    return list(choices.values())
