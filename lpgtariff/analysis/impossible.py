"""Warnings about figures too far off to be right. Any command that uses such a figure warns."""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from itertools import pairwise

from lpgtariff import codes
from lpgtariff.analysis.evidence import odd_rate
from lpgtariff.calc.model import Estate, PriceTable
from lpgtariff.calc.months import Month
from lpgtariff.calc.names import month_name
from lpgtariff.calc.numbers import decimal_text
from lpgtariff.calc.prices import Prices
from lpgtariff.errors import LpgError, Place
from lpgtariff.i18n import _
from lpgtariff.warning import LpgWarning

_IMPOSSIBLE_FACTOR = 4
_DEEPEST_CUT = 8  # a customer's own price is rarely under half of the table's
_NEARLY_A_DIGIT = 8


def impossible_figures(prices: Prices) -> Iterator[LpgWarning]:
    """Warn of an average price, unit price, adjustment or discount too far off to be right.

    A warning about a figure that came from a flag has no file and line.
    """
    file = prices.file
    if prices.stated and file and (stated := file.stated_for(prices.estate.id, prices.table.plan)):
        in_table = list(far_from_neighbours(stated.unit_prices, stated.place))
        in_table = in_table or list(_far_from_last_month(prices, stated.place))
    else:
        in_table = impossible_standard_prices(prices.estate, prices.table)
    causes = [*_impossible_average(prices), *in_table]
    # A wrong average or unit price would make the adjustment or the discount look wrong too.
    yield from causes or impossible_adjustment(prices) or _impossible_discount(prices)


def _place_of(prices: Prices, key: str) -> Place | None:
    return prices.file.place_of(key) if prices.file and not prices.trial else None


def _impossible_average(prices: Prices) -> Iterator[LpgWarning]:
    rule, average = prices.rules.adjustment, prices.adjustment.average
    if rule and rule.base_price and average and is_several_times(average, rule.base_price):
        message = _(
            "The average price of propane for {month} is {average}, against a base price of "
            "{base}. Is a digit mistyped?",
            month=month_name(prices.rules.price_month(prices.month)),
            average=decimal_text(average, grouped=True),
            base=decimal_text(rule.base_price, grouped=True),
        )
        yield LpgWarning(codes.ODD_INDEX, message, _place_of(prices, "index"))


def impossible_standard_prices(estate: Estate, table: PriceTable) -> list[LpgWarning]:
    """Warnings for standard unit prices that differ over fourfold from the adjacent tier's.

    If there are none, the prices are compared with those of the table that this table replaces.
    """
    in_table = far_from_neighbours(table.standard_prices, table.place)
    return list(in_table) or list(far_from_replaced(estate, table, _("unit_price"), _unit_prices))


def impossible_adjustment(prices: Prices) -> list[LpgWarning]:
    standard, amount = prices.table.tiers[0].standard_price, prices.adjustment.amount
    if not (standard and amount and is_several_times(standard + amount, standard)):
        return []
    if not prices.adjustment.stated and (causes := list(odd_rate(prices.table))):
        return causes
    message = _(
        "The adjustment, {amount}, makes a unit price of {price}. Is a digit mistyped?",
        amount=decimal_text(amount, grouped=True),
        price=decimal_text(standard + amount, grouped=True),
    )
    return [
        LpgWarning(
            codes.ODD_ADJUSTMENT,
            message,
            _place_of(prices, prices.file.adjustment_key if prices.file else ""),
        )
    ]


def _impossible_discount(prices: Prices) -> list[LpgWarning]:
    discount, highest = prices.discount, max(prices.unit_prices)
    if not (discount and 0 < highest / prices.rules.price_per < discount.per_m3):
        return []
    message = _(
        "The discount of {amount} for each m3 is more than the gas costs. If it is for each bill, "
        "write it as amount, and not as per_m3.",
        amount=decimal_text(discount.per_m3, grouped=True),
    )
    return [
        LpgWarning(
            codes.ODD_DISCOUNT, message, prices.supplier.months[prices.month].place_of("discount")
        )
    ]


def far_from_neighbours(prices: Sequence[Fraction | None], place: Place) -> Iterator[LpgWarning]:
    for price, other in pairwise(filter(None, prices)):
        if is_several_times(price, other):
            yield LpgWarning(codes.ODD_PRICE, far_in_table(price, other), place)


def _far_from_last_month(prices: Prices, place: Place) -> Iterator[LpgWarning]:
    """Warn of each unit price that differs over fourfold from its tier's in the period before.

    This catches prices in a month's file that are all mistyped alike, or that have only one tier.
    """
    last = prices.last_period(excused=LpgError)
    if last and last.table.limits == prices.table.limits:
        for price, before in zip(prices.unit_prices, last.unit_prices, strict=True):
            if price and before and is_several_times(price, before):
                yield LpgWarning(
                    codes.ODD_PRICE,
                    mistyped_digit(_("unit_price"), price, before, last.month),
                    place,
                )


def far_in_table(price: Fraction, other: Fraction) -> str:
    return _(
        "The unit price {price} is far from {other}, in the same table. Is a digit mistyped?",
        price=decimal_text(price, grouped=True),
        other=decimal_text(other, grouped=True),
    )


def impossible_own_price(price: Fraction, prices: Prices) -> str | None:
    highest = max(prices.unit_prices)
    if not (price and highest) or highest / _DEEPEST_CUT <= price <= highest * _IMPOSSIBLE_FACTOR:
        return None
    return _(
        "The customer's own unit price, {price}, is far from the table's {other}. Is a digit "
        "mistyped? If it is meant, give it a private plan in the tariff.",
        price=decimal_text(price, grouped=True),
        other=decimal_text(highest, grouped=True),
    )


def impossible_own_fee(fee: Fraction, prices: Prices) -> str | None:
    """A warning message if a customer's own base fee is over 8 times the table's highest, or None.

    A shop's fee may be several times a household's, so only a likely extra digit is questioned.
    """
    highest = max(base_fees(prices.table), default=None)
    if not (fee and highest) or fee <= highest * _NEARLY_A_DIGIT:
        return None
    return _(
        "The customer's own base fee, {fee}, is far from the table's {other}. Is a digit "
        "mistyped? If it is meant, give it a private plan in the tariff.",
        fee=decimal_text(fee, grouped=True),
        other=decimal_text(highest, grouped=True),
    )


def mistyped_digit(name: str, value: Fraction, other: Fraction, month: Month) -> str:
    return _(
        "{name} is {value}, but was {last} in {month}. Is a digit mistyped?",
        name=name,
        value=decimal_text(value, grouped=True),
        last=decimal_text(other, grouped=True),
        month=month_name(month),
    )


def far_from_replaced(
    estate: Estate, table: PriceTable, key: str, figures_of: Callable[[PriceTable], list[Fraction]]
) -> Iterator[LpgWarning]:
    """Warn of each figure that differs over fourfold from all those of the table it replaces.

    `figures_of` picks a table's figures, such as its base fees, and `key` names them in messages.
    """
    replaced = estate.table_before(table)
    old = figures_of(replaced) if replaced else []
    for new in figures_of(table):
        if old and all(is_several_times(new, each) for each in old):
            nearest = min(old) if new < min(old) else max(old)
            yield LpgWarning(
                codes.ODD_PRICE,
                mistyped_digit(key, new, nearest, table.start.shift(-1)),
                table.place,
            )


def base_fees(table: PriceTable) -> list[Fraction]:
    return [tier.base_fee for tier in table.tiers if tier.base_fee]


def _unit_prices(table: PriceTable) -> list[Fraction]:
    return [price for price in table.standard_prices if price]


def is_several_times(one: Fraction, other: Fraction) -> bool:
    return max(one, other) > _IMPOSSIBLE_FACTOR * min(one, other)
