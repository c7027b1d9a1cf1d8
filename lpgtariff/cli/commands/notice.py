from fractions import Fraction
from typing import Annotated

from lpgtariff.analysis.household import HOUSEHOLD_USAGE, last_twelve_months
from lpgtariff.analysis.revision import (
    revised_standard_prices,
    revision_of,
    revisions_out_of_season,
)
from lpgtariff.cli import options
from lpgtariff.cli.messages import say
from lpgtariff.cli.output import Output
from lpgtariff.cli.scope import (
    are_samples,
    folder_for,
    one_supplier,
    say_default_months,
    say_skipped,
    select_prices,
)
from lpgtariff.cli.warnings import warn, warn_of_prices
from lpgtariff.i18n import N_
from lpgtariff.page import Page
from lpgtariff.reports import records
from lpgtariff.reports.prices.notice import notice_page
from lpgtariff.reports.prices.notice_advice import notice_notes, notice_warnings
from lpgtariff.reports.words import as_sample
from lpgtariff.tariff_files.selection import select

FORMATS = ("text", "html", "pdf", "json")
EXAMPLES = (
    "lpg notice --estate 湖陽",
    "lpg notice --supplier NAME --month 2021-03 -o notice.pdf",
    "lpg notice --estate 湖陽 --usage 5 --usage 15",
)

_USUAL_EXAMPLES = [Fraction(5), HOUSEHOLD_USAGE, Fraction(20)]


def run(
    *,
    usage: Annotated[
        list[str] | None, options.option("M3", N_("A usage to work an example for. Repeatable."))
    ] = None,
    issued: options.Issued = None,
    figures: options.Figures,
    scope: options.Scope,
    writing: options.Writing,
) -> None:
    output = Output(writing, FORMATS, for_customers=FORMATS)
    day = options.issue_date(issued)
    folder = folder_for(scope)
    scope.supplier = one_supplier(folder, scope.supplier, scope.estate)
    is_default_month = scope.month is None
    if is_default_month:
        # Estates may have different latest months, and a notice is for one.
        latest = select(folder, scope.supplier, scope.estate, scope.plan, public=True).prices
        scope.month = str(max(prices.month for prices in latest))
    trial = figures.trial()
    fallback = revised_standard_prices if trial.is_empty else None
    tables, skipped = select_prices(folder, scope, trial, fallback=fallback)
    revisions = {prices: revision_of(prices) for prices in tables}
    out_of_season = list(revisions_out_of_season(tables, all_plans=not scope.plan))
    announced = [*filter(None, revisions.values()), *out_of_season]
    usages = [options.usage_flag("usage", text, HOUSEHOLD_USAGE) for text in usage or ()]
    usages = usages or (_USUAL_EXAMPLES if len(tables) == 1 else [HOUSEHOLD_USAGE])

    def pages() -> list[Page]:
        page = notice_page(revisions, out_of_season, day, usages, all_plans=not scope.plan)
        return [as_sample(page) if are_samples(folder, tables) else page]

    if output.format == "json":
        output.send_json([records.notice_record(prices, usages) for prices in tables])
    else:
        output.send_pages(pages)
    say_skipped(skipped)
    if is_default_month:
        say_default_months(output, tables)
    for note in notice_notes(announced):
        say(note)
    history = [past for prices in tables for past in last_twelve_months(prices)]
    warn_of_prices([*history, *(each.new for each in announced if each.borrowed_from)])
    warn(*notice_warnings(announced, day))
