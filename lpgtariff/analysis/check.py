"""The checks that `lpg check` runs on one supplier's tariff, once its files have been read."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from fractions import Fraction
from itertools import pairwise

from lpgtariff import codes
from lpgtariff.advice import way_out, with_advice
from lpgtariff.analysis.evidence import table_warnings
from lpgtariff.analysis.impossible import (
    impossible_figures,
    impossible_standard_prices,
)
from lpgtariff.analysis.mistyped import index_jumps, mistyped_base_fees, typing_mistakes
from lpgtariff.analysis.published import Claim, Difference, verify
from lpgtariff.analysis.registration import registration_problem
from lpgtariff.analysis.suggest import Suggestion, suggest_settings
from lpgtariff.analysis.warnings import (
    contradictions,
    day_as_start,
    inherited_by_oversight,
    shared_names,
    step_across_revision,
)
from lpgtariff.calc.bill import Terms, price_bill
from lpgtariff.calc.faults import NoPrice, UnknownInput
from lpgtariff.calc.model import Discount, Estate, MonthFile, PriceTable, Supplier
from lpgtariff.calc.months import Month
from lpgtariff.calc.names import month_ranges
from lpgtariff.calc.prices import Prices, table_prices, unknown_stated_plans
from lpgtariff.calc.schedule import has_fixed_prices, priced_months
from lpgtariff.errors import FileError, LpgError, Place, Problem, listing
from lpgtariff.i18n import _
from lpgtariff.warning import LpgWarning

_TRIAL_USAGES = (0, 1, 10, 100)


@dataclass
class Findings:
    """All that a check of one supplier found."""

    supplier: str
    problems: list[Problem] = field(default_factory=list)
    differences: list[Difference] = field(default_factory=list)
    warnings: list[LpgWarning] = field(default_factory=list)
    suggestions: list[Suggestion] | None = None  # None where no published figure differs
    figure_count: int = 0

    @contextmanager
    def catching(self, place: Place) -> Iterator[None]:
        """Record an `LpgError` from the block as a problem, at `place` unless it has its own."""
        try:
            yield
        except FileError as error:
            self.problems += error.problems
        except LpgError as error:
            self.problems.append(Problem(place, with_advice(error)))


def check_supplier(supplier: Supplier) -> Findings:
    findings = Findings(supplier.id)
    if problem := registration_problem(supplier.issuer):
        findings.problems.append(problem)
    tables = [(estate, table) for estate in supplier.estates.values() for table in estate.tables]
    if not tables:
        message = _("There is no estate on file. Add one under the supplier's estates/.")
        findings.warnings.append(LpgWarning(codes.MISSING_PRICES, message, supplier.issuer.place))
    findings.warnings += shared_names(supplier.estates.values())
    inputs = {name: None for _estate, table in tables for name in table.rules.input_names}
    for file in supplier.months.values():
        findings.problems += _unknown_names(supplier, file, list(inputs))
    for estate, table in tables:
        findings.warnings += mistyped_base_fees(estate, table)
        findings.warnings += impossible_standard_prices(estate, table)
        findings.warnings += inherited_by_oversight(estate, table)
        if table.reason and not estate.table_before(table):
            message = _("This table replaces no other, so no notice prints its reason.")
            findings.warnings.append(LpgWarning(codes.UNUSED_KEY, message, table.place))
        _check_table(findings, supplier, estate, table)
    # Real indices do jump, so only the newest month is checked: an old jump would warn for ever.
    indexed = [month for month, file in supplier.months.items() if file.index_values]
    findings.warnings += index_jumps(supplier, indexed[-1]) if indexed else ()
    findings.warnings += _gaps(supplier, [table for _estate, table in tables])
    if tables and all(has_fixed_prices(supplier, table.rules) for _estate, table in tables):
        message = _(
            "The tariff has no adjustment rule, so this index changes no price. "
            "An announced amount goes under adjustment."
        )
        idle = [file for file in supplier.months.values() if file.index_values]
        findings.warnings += [
            LpgWarning(codes.UNUSED_KEY, message, file.place_of("index")) for file in idle[-1:]
        ]
    _check_published(findings, supplier)

    findings.problems = list(dict.fromkeys(findings.problems))
    findings.differences = list(dict.fromkeys(findings.differences))
    findings.warnings = list(dict.fromkeys(findings.warnings))
    return findings


def _unknown_names(supplier: Supplier, file: MonthFile, inputs: list[str]) -> Iterator[Problem]:
    for name in file.index_values:
        if inputs and name not in inputs:
            yield Problem(file.place_of("index"), str(UnknownInput(name, inputs)))
    for estate_id in file.stated:
        for error in unknown_stated_plans(file, supplier.estates[estate_id]):
            yield from error.problems


def _check_table(findings: Findings, supplier: Supplier, estate: Estate, table: PriceTable) -> None:
    """Price the table in each month on file that it covers, and add any faults to `findings`."""
    months = set(supplier.months)
    if has_fixed_prices(supplier, table.rules):
        months.add(table.start)
    priced = []
    for month in sorted(months.union(priced_months(supplier, table.rules))):
        if estate.table_in_force(table.plan, month) is not table:
            continue
        file = supplier.months.get(table.rules.price_month(month))
        place = file.place if file else table.place
        with findings.catching(place):
            try:
                prices = table_prices(supplier, estate, table, month)
            except NoPrice as error:
                if table.in_season(month):
                    message = f"{error}\n{way_out(error)}".strip()
                    findings.warnings.append(LpgWarning(codes.MISSING_PRICES, message, place))
            else:
                priced.append(prices)
                findings.differences += contradictions(prices)
                findings.warnings += [*impossible_figures(prices), *typing_mistakes(prices)]
                findings.warnings += step_across_revision(prices)
                _try_discounts(findings, prices, place)
    if priced:
        findings.warnings += [*day_as_start(priced[-1]), *_rule_warnings(priced[-1])]
    findings.warnings += table_warnings(estate, table, priced)


def _try_discounts(findings: Findings, prices: Prices, month_place: Place) -> None:
    """Price a bill with each discount at several usages, and add any errors to `findings`.

    A discount's formula can fail at one usage and not at another.
    """
    trials: list[tuple[Prices, tuple[Discount, ...], Place]]
    trials = [(prices, (), month_place)] if prices.discount else []
    for named in prices.supplier.discounts.values():
        place = Place(prices.supplier.issuer.place.file)
        trials.append((replace(prices, discount=None), (named,), place))
    for tried, discounts, place in trials:
        with findings.catching(place):
            for usage in _TRIAL_USAGES:
                price_bill(tried, Fraction(usage), Terms(discounts=discounts))


def _rule_warnings(prices: Prices) -> Iterator[LpgWarning]:
    table = prices.table
    replaced = prices.estate.table_before(table)
    if not prices.are_adjusted and replaced and replaced.rules.adjustment:
        message = _("This table has fixed prices, but the one before it had an adjustment rule.")
        yield LpgWarning(codes.DROPPED_SETTING, message, table.place)
    if replaced and replaced.equipment_fee and "equipment_fee" not in table.own_keys:
        message = _("The table before this one had an equipment_fee. Give one here, if only 0.")
        yield LpgWarning(codes.DROPPED_SETTING, message, table.place)


def _gaps(supplier: Supplier, tables: list[PriceTable]) -> Iterator[LpgWarning]:
    priced = {month for table in tables for month in priced_months(supplier, table.rules)}
    for earlier, later in pairwise(sorted(priced)):
        missing: list[Month] = []
        while (month := earlier.shift(len(missing) + 1)) < later:
            missing.append(month)
        if missing:
            message = _(
                "No prices are on file for {months}.", months=listing(month_ranges(missing))
            )
            yield LpgWarning(codes.MISSING_PRICES, message, supplier.months[later].place)


def _check_published(findings: Findings, supplier: Supplier) -> None:
    claims = []
    differences = []
    for month, file in supplier.months.items():
        for entry in file.published:
            with findings.catching(entry.place):
                differences += verify(supplier, Claim(month, entry))
                claims.append(Claim(month, entry))
    findings.figure_count = sum(claim.figure_count for claim in claims)
    findings.differences += differences
    if differences:
        findings.suggestions = suggest_settings(supplier, claims)
