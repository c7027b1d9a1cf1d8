"""The errors that the calculation raises. Each holds the values involved, and says what is wrong.

The calculation knows no flag and no file, so `advice.py` adds any advice that names one.
"""

from collections.abc import Sequence
from fractions import Fraction
from typing import dataclass_transform

from lpgtariff.calc.model import Estate, Rules, Supplier
from lpgtariff.calc.months import Month
from lpgtariff.calc.names import (
    input_label,
    month_name,
    month_range,
    month_ranges,
    plan_name,
    plan_title,
)
from lpgtariff.calc.numbers import decimal_text
from lpgtariff.errors import FileError, LpgError, Place, Problem, choices, listing, quote
from lpgtariff.i18n import _


@dataclass_transform(eq_default=False)
class Fault(LpgError):
    """The base of the calculation's errors. A subclass declares its fields as a dataclass does.

    Real dataclasses would slow every start-up.
    """

    def __init__(self, *facts: object) -> None:
        super().__init__()
        vars(self).update(zip(type(self).__annotations__, facts, strict=True))

    def at(self, place: Place) -> FileError:
        """This error's message as a `FileError` that points to a line of a tariff file."""
        return FileError(Problem(place, str(self)))

    def __reduce__(self) -> tuple[type[LpgError], tuple[str]]:
        return LpgError, (str(self),)  # the facts may not be picklable


class NoPrice(Fault):
    """The base of the errors for valid tariff files that have no price for what was asked."""

    def reason(self) -> str:
        """Why there is no price, in a few words, for a list of what was skipped."""
        raise NotImplementedError


class MonthNotOnFile(NoPrice):
    """The supplier's prices change over time, and no file gives them for the month."""

    supplier: Supplier
    rules: Rules
    month: Month
    on_file: Sequence[Month]

    def __str__(self) -> str:
        return _(
            "{supplier} has no prices for {month}. Months on file: {months}.",
            supplier=self.supplier.name,
            month=month_name(self.month),
            months=listing(month_ranges(self.on_file)),
        )

    def reason(self) -> str:
        return _("no prices for {month}", month=month_name(self.month))


class NoStatedPrices(NoPrice):
    """A price table needs its unit prices stated in the month's file, and they are not there."""

    estate: Estate
    plan: str
    month: Month
    price_month: Month
    tiers: int

    def __str__(self) -> str:
        return _(
            "{estate} has no {plan} prices for {month}.",
            estate=self.estate.name,
            plan=plan_name(self.estate, self.plan),
            month=month_name(self.month),
        )

    def reason(self) -> str:
        return _("no prices for {month}", month=month_name(self.month))


class NoTable(NoPrice):
    """None of the plan's price tables applies in the month."""

    estate: Estate
    plan: str
    month: Month

    def __str__(self) -> str:
        tables = [table for table in self.estate.tables if table.plan == self.plan]
        return _(
            "{estate} has no {plan} table for {month}. Its tables cover: {spans}.",
            estate=self.estate.name,
            plan=plan_name(self.estate, self.plan),
            month=month_name(self.month),
            spans=listing(month_range(table.start, table.until) for table in tables),
        )

    def reason(self) -> str:
        return _("no table for {month}", month=month_name(self.month))


class NoTaxRate(NoPrice):
    """The month is before the first tax rate that we know."""

    month: Month

    def __str__(self) -> str:
        return _(
            "No tax rate is known for {month}. Set tax_rate in the tariff.",
            month=month_name(self.month),
        )

    def reason(self) -> str:
        return _("no tax rate for {month}", month=month_name(self.month))


class NoFormula(NoPrice):
    """Index values were given for a supplier that has no adjustment formula to use them in."""

    supplier: Supplier

    def __str__(self) -> str:
        return _(
            "{supplier} has no adjustment formula, so an index gives no price.",
            supplier=self.supplier.name,
        )

    def reason(self) -> str:
        return _("no adjustment formula")


class InputsNotGiven(NoPrice):
    """The user gave index values, but left out some that the adjustment formula needs."""

    supplier: Supplier
    rules: Rules
    names: Sequence[str]

    def __str__(self) -> str:
        wanted = listing(input_label(self.rules, name) for name in self.names)
        return _("{supplier} needs: {inputs}.", supplier=self.supplier.name, inputs=wanted)

    def reason(self) -> str:
        return _("needs {inputs}", inputs=listing(self.names))


class InputsNotOnFile(Fault):
    """A month's file lacks some of the index values that the formula needs."""

    rules: Rules
    names: Sequence[str]

    def __str__(self) -> str:
        wanted = [f"{name} ({input_label(self.rules, name)})" for name in self.names]
        return _("The index lacks {inputs}.", inputs=listing(wanted))


class UnknownInput(Fault):
    """An index value has a name that no formula uses."""

    name: str
    inputs: Sequence[str]

    def __str__(self) -> str:
        return _(
            "No formula uses {name}. The inputs: {names}.",
            name=quote(self.name),
            names=listing(self.inputs),
        )


class UnknownEstateId(Fault):
    """A month's file names an estate that the supplier does not have."""

    text: str
    ids: Sequence[str]

    def __str__(self) -> str:
        return _(
            "No estate has the id {text}. The ids: {ids}.",
            text=quote(self.text),
            ids=listing(self.ids),
        )


class UnknownPlan(Fault):
    """The estate has no plan of this name."""

    estate: Estate
    plan: str

    def __str__(self) -> str:
        return _(
            "{estate} has no plan {plan}. Its plans: {plans}",
            estate=self.estate.name,
            plan=quote(self.plan),
            plans=choices(plan_title(self.estate, plan) for plan in self.estate.plans),
        )


class PricesInMidPeriod(Fault):
    """A month's file gives different prices, though the schedule allows no change in that month."""

    rules: Rules
    month: Month

    def __str__(self) -> str:
        return _(
            "Prices move only in the months {months}, so those of {month} belong in the file "
            "for {start}.",
            months=listing(self.rules.schedule),
            month=month_name(self.month),
            start=self.rules.price_month(self.month),
        )


class NoAdjustmentToChange(Fault):
    """A month gives `adjustment_change`, but the last period has no adjustment to add it to."""

    last_period: Month

    def __str__(self) -> str:
        return _(
            "adjustment_change is added to the adjustment of {month}, which is not on file. "
            "Add that month, or state the whole amount here, as adjustment.",
            month=month_name(self.last_period),
        )


class ChangeAcrossRebasing(Fault):
    """A month gives `adjustment_change`, but the adjustment to add it to had another base price."""

    month: Month

    def __str__(self) -> str:
        return _(
            "The base price changed in {month}, so the adjustment before it does not carry on. "
            "State the whole amount here, as adjustment.",
            month=month_name(self.month),
        )


class NegativeDiscount(Fault):
    """A discount's formula comes to less than 0."""

    label: str
    usage: Fraction
    amount: Fraction

    def __str__(self) -> str:
        return _(
            "The discount {label} comes out negative, {amount} at {usage} m3. "
            "Correct its formula, or put it inside max(0, ...).",
            label=quote(self.label),
            amount=decimal_text(self.amount),
            usage=decimal_text(self.usage, 1),
        )


class DiscountNeedsAdjustment(Fault):
    """A discount's formula uses an adjustment that is not known."""

    label: str

    def __str__(self) -> str:
        return _(
            "The discount {label} uses the adjustment, but the month states only unit prices. "
            "Add adjustment to the month's file.",
            label=quote(self.label),
        )


class PricesOfReplacedTable(Fault):
    """The stated unit prices are for an earlier price table, whose tiers had other limits."""

    replaced_in: Month

    def __str__(self) -> str:
        return _(
            "These prices are for the table that was replaced in {month}. "
            "Give the tables standard prices, and state the adjustment instead.",
            month=month_name(self.replaced_in),
        )


class WrongPriceCount(Fault):
    """A month's file states more or fewer unit prices than the table has tiers."""

    tiers: int
    count: int

    def __str__(self) -> str:
        return _(
            "The table has {tiers} tiers, so list {tiers} unit prices, not {count}.",
            tiers=self.tiers,
            count=self.count,
        )


class NegativeUnitPrice(Fault):
    """The adjustment takes a unit price below 0."""

    estate: Estate
    month: Month

    def __str__(self) -> str:
        return _(
            "The adjustment for {month} takes a unit price of {estate} below zero. "
            "Check the index values and the rate.",
            month=month_name(self.month),
            estate=self.estate.name,
        )


class AverageNotPositive(Fault):
    """The formula for the average price of propane comes to 0 or less."""

    average: Fraction

    def __str__(self) -> str:
        return _(
            "The average price of propane comes to {value}. Check the index values.",
            value=decimal_text(self.average),
        )


class FallingReading(Fault):
    """A meter's reading is lower than the one before."""

    start: Fraction
    end: Fraction

    def __str__(self) -> str:
        return _(
            "The reading falls from {start} to {end}.",
            start=decimal_text(self.start, 1),
            end=decimal_text(self.end, 1),
        )


class ReadingPastMeter(Fault):
    """A reading has more digits than the meter is said to have."""

    reading: Fraction
    digits: int

    def __str__(self) -> str:
        return _(
            "A meter of {digits} digits cannot read {reading}. "
            "Count the digits before the decimal point.",
            digits=self.digits,
            reading=decimal_text(self.reading, 1),
        )
