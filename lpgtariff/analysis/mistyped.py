"""Warnings for `check` and `adjust --save` about figures that may be right but look mistyped."""

from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction

from lpgtariff import codes
from lpgtariff.analysis.impossible import (
    base_fees,
    far_from_neighbours,
    far_from_replaced,
    far_in_table,
    impossible_adjustment,
    is_several_times,
    mistyped_digit,
)
from lpgtariff.calc.adjustment import compute_adjustment
from lpgtariff.calc.carried import carried_inputs, with_carried_inputs
from lpgtariff.calc.model import Estate, MonthFile, PriceTable, Rules, Supplier
from lpgtariff.calc.months import Month
from lpgtariff.calc.names import month_name
from lpgtariff.calc.numbers import ZERO, decimal_text
from lpgtariff.calc.prices import Prices
from lpgtariff.calc.schedule import tables_in_force
from lpgtariff.errors import LpgError
from lpgtariff.i18n import _
from lpgtariff.warning import LpgWarning

# A dropped, doubled or swapped leading digit moves a figure further than a month's market does.
_SUSPICIOUS_FACTOR = Fraction(3, 2)
_NOTABLE_MOVE = Fraction(1, 10)  # of the average price
# Shares of the unit price. A move of the adjustment over the first is always warned of, and a move
# over the second only if it looks like a misplaced decimal point.
_LARGEST_MOVE, _TRIFLE = Fraction(1, 5), Fraction(1, 20)


def index_jumps(supplier: Supplier, month: Month) -> Iterator[LpgWarning]:
    """Warn of each index value of the month that differs 1.5-fold or more from an earlier month's.

    The nearest earlier month that has the value is used, or else the nearest later one. A jump that
    leaves the average price steady is ignored, since tonnage really does rise by half in winter.
    """
    files = supplier.months
    nearest = [each for each in reversed([*files]) if each < month]
    nearest += [each for each in files if each > month]
    for name, value in files[month].index_values.items():
        other = next((each for each in nearest if name in files[each].index_values), None)
        if other is None or not far_apart(value, last := files[other].index_values[name]):
            continue
        if not _leaves_average_steady(supplier, name, month, other):
            yield LpgWarning(
                codes.ODD_INDEX,
                mistyped_digit(name, value, last, other),
                files[month].place_of("index"),
            )


def _leaves_average_steady(supplier: Supplier, name: str, month: Month, other: Month) -> bool:
    """Whether the input `name` feeds an average price that differs under 10% between the months."""
    for _estate, table in tables_in_force(supplier, month):
        rules = table.rules
        if rules.indexing and name in rules.indexing.formula.names:
            now, then = (_average_price(supplier, rules, each) for each in (month, other))
            return bool(now and then and abs(now - then) < then * _NOTABLE_MOVE)
    return False


def _average_price(supplier: Supplier, rules: Rules, month: Month) -> Fraction | None:
    index_values = with_carried_inputs(supplier, rules, month, supplier.months[month].index_values)
    with suppress(LpgError):  # a formula that fails is reported where the month is priced
        return compute_adjustment(rules, index_values, ZERO).average
    return None


def far_apart(value: Fraction, other: Fraction) -> bool:
    return other > 0 and not 1 / _SUSPICIOUS_FACTOR < value / other < _SUSPICIOUS_FACTOR


def typing_mistakes(prices: Prices) -> Iterator[LpgWarning]:
    """Warn of figures in the month's file that look mistyped, or copied from the period before."""
    file = prices.file
    if file is None:
        return
    last = prices.last_period(excused=LpgError)
    last_file = last.file if last else None
    if last and last_file and _repeats_index(prices, file, last_file):
        message = _(
            "The index is the same as in {month}. Was it copied?", month=month_name(last.month)
        )
        yield LpgWarning(codes.ODD_INDEX, message, file.place_of("index"))
    yield from _differing_from_carried(prices, file)
    if stated := file.stated_for(prices.estate.id, prices.table.plan):
        # `impossible_figures` already warns of a price that is far from its neighbour.
        if not any(far_from_neighbours(stated.unit_prices, stated.place)):
            yield from (
                LpgWarning(codes.ODD_PRICE, each, stated.place)
                for each in _price_mistakes(prices, last)
            )
    elif file.states_adjustment and (mistake := _adjustment_mistake(prices, last)):
        yield LpgWarning(codes.ODD_ADJUSTMENT, mistake, file.place_of(file.adjustment_key))


def _repeats_index(prices: Prices, file: MonthFile, last_file: MonthFile) -> bool:
    """Whether the month's index values, apart from carried ones, are all the last period's."""
    carried = carried_inputs(prices.supplier, prices.rules, prices.month)
    typed = {name: value for name, value in file.index_values.items() if name not in carried}
    return bool(typed) and typed.items() <= last_file.index_values.items()


def _differing_from_carried(prices: Prices, file: MonthFile) -> Iterator[LpgWarning]:
    rules = prices.rules
    for name, carried in carried_inputs(prices.supplier, rules, prices.month).items():
        if rules.indexing and (given := file.index_values.get(name, carried)) != carried:
            message = _(
                "{name} is {given}, but the {source} of {month}, which it repeats, is {carried}. "
                "{given} is used. Correct one, unless the figure was revised.",
                name=name,
                given=decimal_text(given, grouped=True),
                source=rules.indexing.inputs[name].carried_from,
                month=month_name(rules.last_price_month(prices.month)),
                carried=decimal_text(carried, grouped=True),
            )
            yield LpgWarning(codes.CARRIED_INPUT_DIFFERS, message, file.place_of("index"))


def mistyped_base_fees(estate: Estate, table: PriceTable) -> Iterator[LpgWarning]:
    """Warn of each base fee that differs over fourfold from all those of the replaced table.

    Only `check` calls this, since a new kind of plan can really multiply its base fee.
    """
    return far_from_replaced(estate, table, _("base_fee"), base_fees)


def _price_mistakes(prices: Prices, last: Prices | None) -> Iterator[str]:
    unit_prices = prices.unit_prices
    for position, (tier, price) in enumerate(zip(prices.table.tiers, unit_prices, strict=True)):
        if last and last.table.limits == prices.table.limits:
            if far_apart(price, last.unit_prices[position]):
                yield mistyped_digit(_("unit_price"), price, last.unit_prices[position], last.month)
            continue
        if tier.standard_price and is_several_times(price, tier.standard_price):
            yield far_in_table(price, tier.standard_price)  # no earlier month is comparable


def _adjustment_mistake(prices: Prices, last: Prices | None) -> str | None:
    amount, standard = prices.adjustment.amount, prices.table.tiers[0].standard_price
    if amount is None or not standard or impossible_adjustment(prices):
        return None
    before = last.adjustment.amount if last else None
    if last is None or before is None:
        if abs(amount) <= standard / 2:
            return None
        return _(
            "The adjustment, {amount}, is over half of the unit price. Is a digit mistyped?",
            amount=decimal_text(amount, grouped=True),
        )
    share = abs(amount - before) / standard
    smaller, larger = sorted([abs(amount), abs(before)])
    point_slipped = amount * before > 0 and not far_apart(larger, smaller * 10)
    if share > _LARGEST_MOVE or (point_slipped and share > _TRIFLE):
        return mistyped_digit(_("adjustment"), amount, before, last.month)
    return None
