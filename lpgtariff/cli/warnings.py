"""Shows and counts a run's warnings. All pass through here, for `--strict` and `--allow`."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable
from contextvars import ContextVar

from lpgtariff import codes
from lpgtariff.analysis.warnings import month_warnings, shared_names
from lpgtariff.billing.request import PriceSource
from lpgtariff.calc.model import Estate
from lpgtariff.calc.prices import Prices
from lpgtariff.cli.messages import say
from lpgtariff.codes import About, Code
from lpgtariff.errors import LpgError
from lpgtariff.i18n import _
from lpgtariff.tariff_files.folder import TariffFolder, example_notice
from lpgtariff.warning import LpgWarning

_MOST_SHOWN = 20  # of each code


class WarningLog:
    """Shows and counts the warnings of one run, other than those that the user allows."""

    def __init__(self) -> None:
        self.strict = False
        self.reports_allowed = False  # whether the summary says how many were allowed
        self.counts: Counter[Code] = Counter()
        self._allowed = 0
        self._allowances: list[Callable[[LpgWarning], bool]] = []
        self._seen: set[LpgWarning] = set()

    def allow(self, covers: Callable[[LpgWarning], bool]) -> None:
        """From now on, hide each warning for which `covers` is true, and let it pass `--strict`."""
        self._allowances.append(covers)

    def allows(self, warning: LpgWarning) -> bool:
        return any(covers(warning) for covers in self._allowances)

    def add(self, warning: LpgWarning) -> None:
        # Drop repeats, since many tables share one month's mistake. Warnings about customers are
        # not remembered: they never repeat, and there may be a million.
        if warning.code.about is not About.CUSTOMER:
            if warning in self._seen:
                return
            self._seen.add(warning)
        if self.allows(warning):
            self._allowed += 1
            return
        self.counts[warning.code] += 1
        if self.counts[warning.code] <= _MOST_SHOWN:
            say(warning.prefix + _("Warning: {message}", message=warning.text))

    def sum_up(self) -> None:
        """Say how many warnings were not shown, and where to look the codes up."""
        for code, count in self.counts.items():
            if count > _MOST_SHOWN:
                say(_("... and {count:,} more [{code}]", count=count - _MOST_SHOWN, code=code.name))
        if self._allowed and self.reports_allowed:
            say(_("Allowed, and not shown: {count:,}.", count=self._allowed))
        if first := next(iter(self.counts), None):
            command = f"lpg help {first.name}"
            say(
                _("To look up or allow a code in [ ], run, for example: {command}", command=command)
            )


WARNINGS: ContextVar[WarningLog] = ContextVar("warnings")


def warn(*warnings: LpgWarning) -> None:
    for warning in warnings:
        WARNINGS.get().add(warning)


def refuse_if_strict() -> None:
    """Raise if `--strict` is on and there has been a warning that is not allowed.

    `Output` calls this just before a result appears.
    """
    log = WARNINGS.get()
    if log.strict and (count := log.counts.total()):
        raise LpgError(_("Warnings: {count:,}. With --strict, nothing was written.", count=count))


def warn_of_prices(used: Iterable[Prices | None]) -> None:
    """Warn of faults in the prices that a page uses, and of estates that share a name."""
    estates: defaultdict[str, dict[str, Estate]] = defaultdict(dict)
    for prices in filter(None, used):
        warn(*month_warnings(prices))
        estates[prices.supplier.id][prices.estate.id] = prices.estate
    for own in estates.values():
        warn(*shared_names(own.values()))


def warn_of_examples(source: PriceSource, used: Iterable[Prices]) -> None:
    """Warn if an audit used sample prices, or the example prices that `lpg init` writes.

    Its verdict may then say nothing about the user's real bills.
    """
    if not isinstance(source, TariffFolder):
        return
    for prices in used:
        if notice := example_notice(source, prices):
            message = _("This verdict may not be about your prices. {reason}", reason=notice)
            warn(LpgWarning(codes.SAMPLE_PRICES, message))
