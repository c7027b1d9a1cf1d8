"""The warnings of one run. Every one comes this way, so `--strict` can miss none."""

from collections import defaultdict
from collections.abc import Iterable
from contextvars import ContextVar
from dataclasses import dataclass

from lpgtariff.analysis.warnings import month_warnings, shared_names
from lpgtariff.billing.request import PriceSource
from lpgtariff.calc.model import Estate
from lpgtariff.calc.prices import Prices
from lpgtariff.cli.messages import say
from lpgtariff.errors import LpgError, Problem
from lpgtariff.i18n import _
from lpgtariff.tariff_files.folder import TariffFolder, example_notice


@dataclass
class Warnings:
    """How many warnings a run has had, and whether one is a reason to write nothing."""

    count: int = 0
    strict: bool = False


WARNINGS: ContextVar[Warnings] = ContextVar("warnings")


def warn(message: str | Problem, *, shown: bool = True) -> None:
    WARNINGS.get().count += 1
    if not shown:
        return
    if isinstance(message, Problem) and message.place.file:
        say(f"{message.place}: " + _("Warning: {message}", message=message.message))
    else:
        say(_("Warning: {message}", message=message))


def refuse_if_strict() -> None:
    """`Output` calls this last of all, before a result appears."""
    warnings = WARNINGS.get()
    if warnings.strict and warnings.count:
        raise LpgError(
            _("Warnings: {count:,}. With --strict, nothing was written.", count=warnings.count)
        )


def warn_of_prices(used: Iterable[Prices | None]) -> None:
    """For a page of prices. Many tables may share one month's mistake."""
    warnings: list[Problem] = []
    estates: defaultdict[str, dict[str, Estate]] = defaultdict(dict)
    for prices in filter(None, used):
        warnings += month_warnings(prices)
        estates[prices.supplier.id][prices.estate.id] = prices.estate
    for own in estates.values():
        warnings += shared_names(own.values())
    for warning in dict.fromkeys(warnings):
        warn(warning)


def warn_of_examples(source: PriceSource, used: Iterable[Prices]) -> None:
    """A verdict is worth only as much as the prices behind it."""
    if not isinstance(source, TariffFolder):
        return
    for notice in dict.fromkeys(example_notice(source, prices) for prices in used):
        if notice:
            warn(_("This verdict may not be about your prices. {reason}", reason=notice))
