"""The price tables that a command's options select."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from lpgtariff.advice import with_advice
from lpgtariff.calc.faults import NoPrice, UnknownInput
from lpgtariff.calc.formula import Inputs
from lpgtariff.calc.model import Estate, MonthFile, Supplier
from lpgtariff.calc.months import Month
from lpgtariff.calc.names import month_ranges, plan_name, plan_title
from lpgtariff.calc.prices import Prices, Trial, as_trial, month_prices, trial_prices
from lpgtariff.calc.schedule import default_month
from lpgtariff.errors import LpgError, choices, listing, quote
from lpgtariff.i18n import _
from lpgtariff.parsing.dates import parse_month
from lpgtariff.parsing.values import narrow, parse_signed_yen
from lpgtariff.tariff_files.folder import Site, TariffFolder, find_plan, match_plan

Fallback = Callable[[Supplier, Estate, str, Month], Prices | None]


class Selection(NamedTuple):
    """The prices that were found, and the suppliers or estates that had none."""

    prices: list[Prices]
    skipped: list[tuple[str, str]]  # who, and why


class _Failure(NamedTuple):
    """An estate, or one of its plans, that has no prices for the month, with the error."""

    supplier: Supplier
    name: str
    error: NoPrice


def select(
    folder: TariffFolder,
    supplier: str | None = None,
    estate: str | None = None,
    plan: str | None = None,
    month: str | None = None,
    trial: Trial | None = None,
    *,
    public: bool = False,
    fallback: Fallback | None = None,
) -> Selection:
    """The month's prices for each estate and plan that the options select, and what was skipped.

    Raises LpgError if none has prices. With `public`, a private table is included only if its plan
    is named. Where a month has no prices yet, `fallback` is asked for substitutes.
    """
    stated_month = None if month is None else parse_month(month)
    sites = _with_plan(folder.sites(supplier, estate), plan)
    refuse_unused_inputs(sites, trial)
    found, failures = _search(sites, plan, stated_month, trial, public=public, fallback=fallback)
    _require_any(found, failures, sites, trial)
    return Selection(found, _describe(failures, found))


def select_months(
    folder: TariffFolder,
    supplier: str | None,
    estate: str | None,
    plan: str | None,
    months: Sequence[Month],
) -> Selection:
    """The prices of the selected estates and plans for each of `months`, and what was skipped.

    A private table is included only if its plan is named. Raises LpgError if no month has prices.
    """
    sites = _with_plan(folder.sites(supplier, estate), plan)
    searches = {month: _search(sites, plan, month, None, public=True) for month in months}
    found = [prices for own, _failures in searches.values() for prices in own]
    _require_any(found, searches[months[0]][1], sites, None)
    lacking: defaultdict[str, set[Month]] = defaultdict(set)
    for month, (own, failures) in searches.items():
        for who, _why in _describe(failures, own):
            lacking[who].add(month)
    skipped = [
        (who, _("no prices for {month}", month=listing(month_ranges(own))))
        for who, own in lacking.items()
    ]
    return Selection(found, skipped)


def _search(
    sites: list[Site],
    plan: str | None,
    stated_month: Month | None,
    trial: Trial | None,
    *,
    public: bool,
    fallback: Fallback | None = None,
) -> tuple[list[Prices], list[_Failure]]:
    found = []
    failures = []
    for owner, site in sites:
        plans = [find_plan(site, plan)] if plan else _plans_in_use(owner, site, stated_month)
        for each in plans:
            when = stated_month or default_month(owner, site, each)
            if public and not plan and _is_private(site, each, when):
                continue
            try:
                found.append(trial_prices(owner, site, each, when, trial or Trial()))
            except NoPrice as error:
                if fallback and (other := fallback(owner, site, each, when)):
                    found.append(other)
                    continue
                name = site.name if len(plans) == 1 else f"{site.name} {plan_name(site, each)}"
                failures.append(_Failure(owner, name, error))
        has_prices = bool(found) and found[-1].estate is site
        if fallback and stated_month and not (plan or has_prices):
            # No plan in season has prices, but `fallback` may have some for one out of season.
            others = (fallback(owner, site, each, stated_month) for each in site.plans)
            found += [each for each in others if each and not each.table.private]
    return found, failures


def _require_any(
    found: list[Prices], failures: list[_Failure], sites: list[Site], trial: Trial | None
) -> None:
    if not found and not failures:
        raise _only_private(sites)
    if not found:
        raise LpgError(_why_nothing(failures, sites, trial))


def select_with_draft(
    folder: TariffFolder,
    supplier: str | None,
    estate: str | None,
    plan: str | None,
    month: Month,
    draft: MonthFile,
) -> list[Prices]:
    """One supplier's prices for a month, calculated with the unsaved `draft` as its file."""
    (home,) = folder.supplier_folders(supplier)
    owner = home.supplier_with(month, draft)
    known = _input_names(folder.sites(supplier, None))
    for name in draft.index_values:
        if known and name not in known:
            raise UnknownInput(name, known)
    trial = Trial(draft.index_values or None, draft.adjustment)
    return [
        as_trial(month_prices(owner, site, each, month), trial, home.supplier)
        for _owner, site in _with_plan(folder.sites(supplier, estate), plan)
        for each in ([find_plan(site, plan)] if plan else _plans_in_use(owner, site, month))
    ]


def select_choices(
    folder: TariffFolder,
    supplier: str | None,
    estates: Sequence[str],
    plans: Sequence[str],
    months: Sequence[str],
) -> list[Prices]:
    """The prices for `lpg compare`: one for each combination of estate, plan and month.

    With no plan named, each estate's default plan is used, or every plan in season if there is only
    one estate and one month. A private table is included only if its plan is named.
    """
    sites = [folder.site(supplier, name) for name in estates] or folder.sites(supplier, None)
    stated_months = [parse_month(text) for text in months]
    found = {}
    for owner, estate in sites:
        if plans or len(sites) > 1 or len(months) > 1:
            wanted = [find_plan(estate, plan) for plan in plans or [""]]
        else:
            wanted = _plans_in_use(owner, estate, stated_months[0] if months else None)
        for plan in wanted:
            for month in stated_months or [default_month(owner, estate, plan)]:
                if plans or not _is_private(estate, plan, month):
                    prices = month_prices(owner, estate, plan, month)
                    found[owner.id, estate.id, plan, month] = prices
                elif estates and len(wanted) == 1:
                    raise _only_private([(owner, estate)])
    return list(found.values())


def parse_index(pairs: Iterable[str]) -> Inputs:
    """Parse texts such as `cif=44850` into the values of the price index, by their names."""
    values = {}
    for pair in pairs:
        name, equals, value = (part.strip() for part in narrow(pair).partition("="))
        if not name or not equals:
            raise LpgError(_("Write {text} as NAME=VALUE, like cif=44850.", text=quote(pair)))
        if name in values:
            raise LpgError(_("{name} is given twice. Keep one of them.", name=name))
        try:
            values[name] = parse_signed_yen(value)
        except LpgError as error:
            raise LpgError(f"{name}: {error}") from None
    return values


def _is_private(estate: Estate, plan: str, month: Month) -> bool:
    table = estate.table_in_force(plan, month)
    return table is not None and table.private


def _only_private(sites: list[Site]) -> LpgError:
    estate = sites[0][1]
    return LpgError(
        _(
            "The prices of {estate} are private. To show them, add --plan {plan}.",
            estate=estate.name,
            plan=estate.plans[0],
        )
    )


def _with_plan(sites: list[Site], plan: str | None) -> list[Site]:
    if not plan or len(sites) == 1:
        return sites
    having = [site for site in sites if match_plan(site[1], plan)]
    if not having:
        plans = choices(
            dict.fromkeys(plan_title(site, each) for _owner, site in sites for each in site.plans)
        )
        raise LpgError(
            _("No estate has the plan {plan}. The plans: {plans}", plan=quote(plan), plans=plans)
        )
    return having


def _plans_in_use(supplier: Supplier, estate: Estate, month: Month | None) -> list[str]:
    """The estate's plans that have a table in force and in season in the month.

    If there are none, it returns the first plan, so that pricing it raises an error that says why.
    """
    plans = []
    for plan in estate.plans:
        when = month or default_month(supplier, estate, plan)
        table = estate.table_in_force(plan, when)
        if table and table.in_season(when):
            plans.append(plan)
    return plans or estate.plans[:1]


def _input_names(sites: list[Site]) -> list[str]:
    rules = [table.rules for _supplier, estate in sites for table in estate.tables]
    return list(
        dict.fromkeys(name for each in rules if each.adjustment for name in each.input_names)
    )


def refuse_unused_inputs(sites: list[Site], trial: Trial | None) -> None:
    if trial is None or (index_values := trial.index_values) is None:
        return
    known = _input_names(sites)
    unused = [name for name in index_values if name not in known]
    # If no name is known, each supplier's own error follows, and lists the inputs that it needs.
    if unused and len(unused) < len(index_values):
        raise UnknownInput(unused[0], known)


def _why_nothing(failures: list[_Failure], sites: list[Site], trial: Trial | None) -> str:
    index_values = trial.index_values if trial else None
    # The suppliers that use one of the given inputs are the ones that the user means.
    meant = {site[0].id for site in sites if set(_input_names([site])) & set(index_values or ())}
    messages: dict[str, str] = {}
    for failure in failures:
        if not meant or failure.supplier.id in meant:
            messages.setdefault(
                failure.supplier.id, with_advice(failure.error, can_try=trial is not None)
            )
    return "\n".join(messages.values())


def _describe(failures: list[_Failure], found: list[Prices]) -> list[tuple[str, str]]:
    """A (name, reason) pair for each failure to find prices, without repeats.

    The name is the supplier's id if `found` has none of its prices, and otherwise the estate's.
    """
    shown = {prices.supplier.id for prices in found}
    descriptions = [
        (name if supplier.id in shown else supplier.id, error.reason())
        for supplier, name, error in failures
    ]
    return list(dict.fromkeys(descriptions))
