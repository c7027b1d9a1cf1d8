from collections.abc import Mapping
from datetime import date
from fractions import Fraction
from typing import Annotated

from lpgtariff.analysis.household import HOUSEHOLD_USAGE
from lpgtariff.analysis.revision import Revision, is_revised, revised_standard_prices, revision_of
from lpgtariff.calc.months import Month
from lpgtariff.calc.prices import Prices
from lpgtariff.cli import options
from lpgtariff.cli.output import Output
from lpgtariff.cli.scope import one_supplier, say_skipped, select_prices, tariff_folder
from lpgtariff.cli.warnings import warn
from lpgtariff.i18n import N_, _
from lpgtariff.reports import records
from lpgtariff.reports.prices.notice import notice_page
from lpgtariff.tariff_files.selection import select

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
    formats = ("text", "html", "pdf", "json")
    output = Output(writing, formats, for_customers=formats)
    day = options.issue_date(issued)
    folder = tariff_folder(scope.tariffs)
    scope.supplier = one_supplier(folder, scope.supplier, scope.estate)
    if scope.month is None:
        # Estates may have different latest months, and a notice is for one.
        latest = select(folder, scope.supplier, scope.estate, scope.plan, public=True).prices
        scope.month = str(max(prices.month for prices in latest))
    trial = figures.trial()
    fallback = revised_standard_prices if trial.is_empty else None
    tables, skipped = select_prices(folder, scope, trial, fallback=fallback)
    revisions = {prices: revision_of(prices) for prices in tables}
    usages = [options.usage_flag("usage", text, HOUSEHOLD_USAGE) for text in usage or ()]
    usages = usages or (_USUAL_EXAMPLES if len(tables) == 1 else [HOUSEHOLD_USAGE])
    if output.format == "json":
        output.send_json([records.notice_record(prices, usages) for prices in tables])
    else:
        output.send_pages(lambda: [notice_page(revisions, day, usages)])
    say_skipped(skipped)
    if warning := _lateness(revisions, day):
        warn(warning)


def _lateness(revisions: Mapping[Prices, Revision | None], day: date) -> str | None:
    month = next(iter(revisions)).month
    if any(map(is_revised, revisions)) and Month.of(day) >= month:
        return _(
            "This notice of a revision is dated {day}, which is not before the month that it "
            "announces. Customers must hear of a revision ahead of it. --issued sets the date.",
            day=day,
        )
    latest = month.shift(-1).first_day
    if day > latest and any(each.may_rise for each in revisions.values() if each):
        return _(
            "This notice of a rise is dated {day}. It is advisable to announce a rise a month "
            "ahead, by {latest}, and with its reason. Give that as message in the month's file.",
            day=day,
            latest=latest,
        )
    return None
