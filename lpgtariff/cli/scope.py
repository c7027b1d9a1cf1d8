"""Turns flags into the tariff folder, prices and usage range to use, and reports the choice."""

import sys
from collections.abc import Sequence
from fractions import Fraction

from lpgtariff.advice import as_argument
from lpgtariff.analysis.chart import Span
from lpgtariff.analysis.warnings import misnamed_later_months
from lpgtariff.billing.own_prices import OwnPrices
from lpgtariff.billing.request import PriceSource
from lpgtariff.calc.names import month_ranges
from lpgtariff.calc.numbers import ZERO
from lpgtariff.calc.prices import Prices, Trial
from lpgtariff.cli.messages import say
from lpgtariff.cli.options import Scope, read_flag, usage_flag
from lpgtariff.cli.output import Output
from lpgtariff.cli.warnings import WARNINGS, warn
from lpgtariff.errors import LpgError, choices, listing
from lpgtariff.i18n import _
from lpgtariff.parsing.values import parse_tax_basis
from lpgtariff.tariff_files.folder import (
    TariffFolder,
    example_notice,
    samples_notice,
    unused_tariffs_warning,
)
from lpgtariff.tariff_files.selection import Fallback, Selection, select
from lpgtariff.writers.streams import is_console, write_stdout

_MOST_LISTED = 18  # so that the list and the advice fit a terminal of 24 lines


def tariff_folder(
    chosen: str | None, supplier: str | None = None, estates: Sequence[str | None] = ()
) -> TariffFolder:
    """Open the tariff folder (`chosen`, or the default), and allow the warnings that it allows.

    Warns if the samples are used in place of the user's own tariffs, and of misnamed files that
    may be meant for one of `estates`. None among `estates` stands for every estate.
    """
    folder = TariffFolder(chosen)
    WARNINGS.get().allow(folder.allows)
    if warning := unused_tariffs_warning(folder):
        warn(warning)
    for estate in estates:
        warn(*folder.misnamed_estates(supplier, estate))
    return folder


def folder_for(scope: Scope) -> TariffFolder:
    return tariff_folder(scope.tariffs, scope.supplier, [scope.estate])


def price_source(scope: Scope, tax: str | None) -> PriceSource:
    """Where bills get their prices: the tariff folder or, with `--tax`, each bill's own prices."""
    basis = read_flag("--tax", tax, parse_tax_basis)
    if basis is None:
        return folder_for(scope)
    return OwnPrices(basis == "included", "--tax")


def select_prices(
    folder: TariffFolder,
    scope: Scope,
    trial: Trial,
    *,
    public: bool = True,
    fallback: Fallback | None = None,
) -> Selection:
    """The prices of each estate and plan that the flags select, and a list of those skipped."""
    supplier = scope.supplier
    if trial.adjustment is not None:  # an announced adjustment is one supplier's
        supplier = one_supplier(folder, supplier, scope.estate)
    return select(
        folder,
        supplier,
        scope.estate,
        scope.plan,
        scope.month,
        trial,
        public=public,
        fallback=fallback,
    )


def say_skipped(skipped: Sequence[tuple[str, str]]) -> None:
    if skipped:
        say(_("Skipped: {what}", what=listing(f"{who} ({why})" for who, why in skipped)))


def say_default_months(output: Output, tables: Sequence[Prices]) -> None:
    """For a run without `--month`, say which months the saved file is for, if a file was saved.

    The user might otherwise send the file out unseen. Also warns of misnamed files for later
    months, which would have been the default if they had been read.
    """
    for prices in tables:
        warn(*misnamed_later_months(prices))
    if output.path:
        message = _(
            "Saved {file}. It is for {months}. For another month, add --month.",
            file=output.path,
            months=listing(month_ranges({prices.month for prices in tables})),
        )
        say(message)


def say_how_to_choose(
    folder: TariffFolder, tables: Sequence[Prices], command: str, *, are_listed: bool = False
) -> None:
    """After several price tables were shown, say how to choose one, and how to print them.

    A terminal shows only the last table, so a short list of all of them is printed there first,
    unless `are_listed` says that the page already ends with such a list.
    """
    if len(tables) < 2:
        return
    if is_console(sys.stdout) and len(tables) <= _MOST_LISTED and not are_listed:
        from lpgtariff.reports.prices.rates import contents_page
        from lpgtariff.writers.terminal import render_text

        write_stdout(["\n", render_text([contents_page(tables)], sys.stdout)])
    first = tables[0]
    plan = f" --plan {first.table.plan}" if len(first.estate.plans) > 1 else ""
    say(
        _(
            "Tables shown: {count}. For one of them, add its name, like {flags}.",
            count=len(tables),
            flags=f"--estate {as_argument(first.estate.id)}{plan}",
        )
    )
    say(_("To print them, add -o {command}.html, or .pdf.", command=command))
    if are_samples(folder, tables):
        say(samples_notice())


def are_samples(folder: TariffFolder, tables: Sequence[Prices]) -> bool:
    is_copy = (example_notice(folder, prices) == samples_notice() for prices in tables)
    return folder.is_samples or all(is_copy)


def usage_span(
    start: str | None, end: str | None, step: str | None, *, length: Fraction, usual_step: Fraction
) -> Span:
    """The range of usages that `--from`, `--to` and `--step` give.

    By default it starts at 0, ends `length` m3 past its start, and has steps of `usual_step`.
    """
    first = usage_flag("from", start, ZERO)
    return Span(first, usage_flag("to", end, first + length), usage_flag("step", step, usual_step))


def one_supplier(folder: TariffFolder, supplier: str | None, estate: str | None) -> str:
    """The id of the supplier that `--supplier` and `--estate` select. Raises if several fit."""
    if estate is not None:
        return folder.site(supplier, estate)[0].id
    ids = [each.id for each in folder.supplier_folders(supplier)]
    if len(ids) > 1:
        raise LpgError(
            _("This is for one supplier. Choose it with --supplier: {ids}", ids=choices(ids))
        )
    return ids[0]
