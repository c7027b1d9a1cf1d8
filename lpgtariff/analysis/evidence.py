"""Warnings about figures in a tariff that are inconsistent with each other.

`check` and `adjust --save` run all of these checks. An ordinary bill does not.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from lpgtariff import codes
from lpgtariff.calc.model import GENERAL_PLAN, Estate, PriceTable, StatedPrices
from lpgtariff.calc.names import month_name, plan_title
from lpgtariff.calc.numbers import decimal_text
from lpgtariff.calc.prices import Prices
from lpgtariff.calc.rounding import FLOOR_SEN, Rounding
from lpgtariff.i18n import _
from lpgtariff.warning import LpgWarning

_WIDEST_GAP = Fraction(5, 1000)  # the share by which two tiers may differ at their limit
# The usual ranges for propane and for city gas, in 円 a m3 for each 100 円 a tonne. They follow
# from weight: a m3 of propane weighs about 2.07 kg, and city gas less.
_USUAL_RATES = ((Fraction("0.18"), Fraction("0.25")), (Fraction("0.07"), Fraction("0.09")))
_HIGHEST_PRICE_OF_A_KG = 1000  # a base price under this is for a kg, and not for a tonne


def table_warnings(
    estate: Estate, table: PriceTable, priced: Sequence[Prices] = ()
) -> Iterator[LpgWarning]:
    """Warn of tiers that do not meet, rising unit prices, an odd rate, and unrevised plans.

    `priced` is the table's prices in each month. Unit prices that those months state are checked
    as well as the table's standard prices.
    """
    yield from _tier_warnings(table, _price_lists(table, priced))
    yield from odd_rate(table)
    yield from plans_left_behind(estate, table)


def _price_lists(table: PriceTable, priced: Sequence[Prices]) -> list[StatedPrices]:
    standard = [price for price in table.standard_prices if price is not None]
    lists = [StatedPrices(tuple(standard), table.place)] if standard else []
    for prices in priced:
        if stated := prices.file and prices.file.stated_for(prices.estate.id, table.plan):
            lists.append(stated)
    return lists


def _tier_warnings(table: PriceTable, lists: Sequence[StatedPrices]) -> Iterator[LpgWarning]:
    """Warn where adjacent tiers do not meet, or the unit price rises, in any list of prices.

    A fault that all of several lists share is reported once, at the table. Any other is reported at
    each list that has it.
    """
    for position in range(len(table.tiers) - 1):
        for code, find in (codes.TIERS_DO_NOT_MEET, _gap), (codes.RISING_PRICES, _rise):
            warnings = [
                LpgWarning(code, message, place)
                for unit_prices, place in lists
                if (message := find(table, unit_prices, position))
            ]
            if warnings and len(warnings) == len(lists) > 1:
                warnings = [warnings[-1]._replace(place=table.place)]
            yield from warnings


def _gap(table: PriceTable, unit_prices: Sequence[Fraction], position: int) -> str | None:
    """A message if the tier at `position` and the next differ by over 0.5% at their boundary.

    The charges compared include the base fees. Graduated tables always meet, and give None.
    """
    lower, upper = table.tiers[position : position + 2]
    if table.rules.graduated or lower.up_to is None:
        return None
    units = lower.up_to / table.rules.price_per
    below = lower.base_fee + unit_prices[position] * units
    above = upper.base_fee + unit_prices[position + 1] * units
    if abs(above - below) <= below * _WIDEST_GAP:
        return None
    return _(
        "The tiers {lower} and {upper} do not meet. At {limit} m3, they charge {below} 円 and "
        "{above} 円. Check their base fees, their unit prices and that limit.",
        lower=lower.name,
        upper=upper.name,
        limit=decimal_text(lower.up_to, 1),
        below=decimal_text(FLOOR_SEN.apply(below), grouped=True),
        above=decimal_text(FLOOR_SEN.apply(above), grouped=True),
    )


def _rise(table: PriceTable, unit_prices: Sequence[Fraction], position: int) -> str | None:
    """A message if the tier after `position` has a higher unit price, or else None.

    A first tier priced at 0 is allowed, since it means that the base fee covers that usage.
    """
    price, next_price = unit_prices[position : position + 2]
    if next_price <= price or (position == 0 and price == 0):
        return None
    return _(
        "The unit price rises from {price} in tier {lower} to {next} in tier {upper}. Check both.",
        price=decimal_text(price, grouped=True),
        lower=table.tiers[position].name,
        next=decimal_text(next_price, grouped=True),
        upper=table.tiers[position + 1].name,
    )


def odd_rate(table: PriceTable) -> Iterator[LpgWarning]:
    """Warn if the table's adjustment rate is outside the usual range for propane or city gas.

    The rate turns a change in the price of a tonne into a change in the price of a m3, so the
    weight of the gas nearly fixes it.
    """
    rule = table.rules.adjustment
    if rule is None or rule.rate.names:  # a rate with inputs changes from month to month
        return
    rate = rule.rate.evaluate({}) * 100 / table.rules.price_per
    if 0 < rule.base_price < _HIGHEST_PRICE_OF_A_KG:
        rate /= 1000
    if not any(lowest <= rate <= highest for lowest, highest in _USUAL_RATES):
        message = _(
            "The rate, {text}, comes to {rate} 円 a m3 for each 100 円 a tonne, and the weight of "
            "propane gives about 0.21. Check the rate, which is for each yen of change, like "
            "0.21 / 100.",
            text=rule.rate.text,
            rate=decimal_text(Rounding("half-up", Fraction(1, 10_000)).apply(rate), grouped=True),
        )
        yield LpgWarning(codes.ODD_RATE, message, rule.rate_place)


def plans_left_behind(estate: Estate, table: PriceTable) -> Iterator[LpgWarning]:
    """If the table is the general plan's latest revision, warn of each plan not revised since."""
    revised_since = {each.plan for each in estate.tables if each.start > table.start}
    if table.plan != GENERAL_PLAN or table.plan in revised_since or not estate.table_before(table):
        return
    for plan in estate.plans:
        other = estate.table_in_force(plan, table.start)
        if other and other.start < table.start and plan not in revised_since:
            message = _(
                "The general plan is revised from {month}, but {plan} stays on its table of "
                "{start}. Give it a table with from: {first}, even if its prices stay the same.",
                month=month_name(table.start),
                plan=plan_title(estate, plan),
                start=month_name(other.start),
                first=table.start,
            )
            yield LpgWarning(codes.PLAN_LEFT_BEHIND, message, table.place)
