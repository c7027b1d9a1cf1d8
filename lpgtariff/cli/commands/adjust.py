from dataclasses import replace
from pathlib import Path
from typing import Annotated, NamedTuple

from lpgtariff.analysis.new_month import (
    earlier_months_unpriced,
    new_month_warnings,
    others_priced,
    refuse_unsound_month,
)
from lpgtariff.calc.model import MonthFile
from lpgtariff.calc.prices import Prices
from lpgtariff.cli import options
from lpgtariff.cli.messages import agrees, can_ask, say
from lpgtariff.cli.options import option, switch
from lpgtariff.cli.output import Output
from lpgtariff.cli.scope import (
    are_samples,
    folder_for,
    one_supplier,
    say_default_months,
    say_skipped,
    select_prices,
)
from lpgtariff.cli.warnings import WARNINGS, warn, warn_of_prices
from lpgtariff.errors import FileError, LpgError, Place
from lpgtariff.i18n import N_, _
from lpgtariff.parsing.dates import parse_month
from lpgtariff.parsing.values import parse_signed_yen
from lpgtariff.reports import records
from lpgtariff.reports.prices.adjust import adjust_pages, has_summary
from lpgtariff.tariff_files.edits import how_to_enter
from lpgtariff.tariff_files.folder import TariffFolder, refuse_installed
from lpgtariff.tariff_files.selection import Selection, select_with_draft
from lpgtariff.tariff_files.starter import month_file
from lpgtariff.warning import LpgWarning
from lpgtariff.writers.destination import write_new_files

EXAMPLES = (
    "lpg adjust --cif 44850",
    "lpg adjust --supplier NAME --month 2021-03",
    "lpg adjust --supplier NAME --month 2027-01 --cif 91230 --save",
    "lpg adjust --supplier NAME --month 2027-01 --adjustment-change -4.5 --save",
)


class _Saved(NamedTuple):
    """The path of the month's file that `--save` wrote, and the warnings about its figures."""

    path: Path
    warnings: list[LpgWarning]


def run(
    *,
    figures: options.Figures,
    adjustment_change: Annotated[
        str | None, option("YEN", N_("The announced step from the last period's adjustment."))
    ] = None,
    save: Annotated[
        bool, switch("--save", N_("Write what is given as the month's new file."))
    ] = False,
    scope: options.Scope,
    writing: options.Writing,
) -> None:
    output = Output(writing, for_customers=())
    folder = folder_for(scope)
    index_values, adjustment = trial = figures.trial()
    draft = MonthFile(
        Place("--adjustment-change" if adjustment is None else "--adjustment"),
        index_values or {},
        adjustment,
        options.read_flag("--adjustment-change", adjustment_change, parse_signed_yen),
    )
    if save and (scope.month is None or not (index_values or draft.states_adjustment)):
        raise LpgError(
            _("--save needs --month, and --cif or --index, --adjustment or --adjustment-change.")
        )
    if save or draft.states_adjustment:
        scope.supplier = one_supplier(folder, scope.supplier, scope.estate)
    if draft.states_adjustment:
        tables, skipped = Selection(_announced_prices(folder, scope, draft), [])
    else:
        tables, skipped = select_prices(folder, scope, trial, public=False)
    saved = None
    if save:
        tables = [replace(prices, trial=None, on_file=None) for prices in tables]
        # Also save the index values carried over from the last period, so the file is complete.
        whole_index = {
            name: value for each in tables for name, value in each.adjustment.index_values.items()
        }
        saved = _save(folder, tables, draft._replace(index_values=whole_index))

    def data() -> list[records.Record]:
        return [records.adjust_record(prices) for prices in tables]

    try:
        output.send(
            lambda: adjust_pages(tables, skipped),
            data,
            lambda: records.tier_sheet(data()),
            of_samples=are_samples(folder, tables),
        )
        if not (output.is_read_now and has_summary(tables, skipped)):  # a summary lists the skips
            say_skipped(skipped)
        if scope.month is None:
            say_default_months(output, tables)
        last_periods = [prices.last_period(excused=LpgError) for prices in tables]
        warn_of_prices([*last_periods, *([] if saved else tables)])
    finally:  # last, so that it stays on the screen, and even if the page could not be written
        if saved:
            say(_("Saved {file}", file=saved.path))
            warn(*saved.warnings)


def _announced_prices(folder: TariffFolder, scope: options.Scope, draft: MonthFile) -> list[Prices]:
    month = options.read_flag("--month", scope.month, parse_month)
    if month is None:
        raise LpgError(_("An announced figure is for one month. Add --month."))
    try:
        return select_with_draft(folder, scope.supplier, scope.estate, scope.plan, month, draft)
    except FileError as error:
        if error.problems[0].place != draft.place:
            raise
        raise LpgError(error.problems[0].message) from None


def _save(folder: TariffFolder, tables: list[Prices], draft: MonthFile) -> _Saved:
    prices = tables[0]
    refuse_installed(folder.path, sample=prices.supplier.id if folder.bundled else None)
    (home,) = folder.supplier_folders(prices.supplier.id)
    refuse_unsound_month(home.supplier, prices)
    for_others = others_priced(home.supplier, tables) if draft.states_adjustment else None
    warnings = list(filter(None, [*new_month_warnings(home.supplier, prices, draft), for_others]))
    if on_file := home.supplier.months.get(prices.month):
        warn(*warnings)
        raise LpgError(how_to_enter(draft, on_file))
    path = home.path / "months" / f"{prices.month}.yaml"
    if warning := earlier_months_unpriced(home.supplier, prices, draft):
        warn(warning)
        if can_ask() and not WARNINGS.get().allows(warning) and not agrees(_("Save it? [y/N]")):
            raise LpgError(_("Nothing was saved."))
    write_new_files({path: month_file(draft)})
    return _Saved(path, warnings)
