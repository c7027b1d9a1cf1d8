"""The figures of a month, a tier and a bill, as dicts keyed as in JSON and `published`."""

from fractions import Fraction

from lpgtariff.calc.bill import Bill
from lpgtariff.calc.prices import Prices

Figures = dict[str, Fraction | int | None]


def month_figures(prices: Prices) -> Figures:
    adjustment = prices.adjustment
    return {
        "average": adjustment.average,
        "change": adjustment.change,
        "adjustment": adjustment.amount,
    }


def adjustment_change(prices: Prices, previous: Prices | None) -> Fraction | None:
    if previous is None or previous.adjustment.amount is None or prices.adjustment.amount is None:
        return None
    return prices.adjustment.amount - previous.adjustment.amount


def tier_figures(prices: Prices, position: int) -> Figures:
    tier, unit_price = prices.table.tiers[position], prices.unit_prices[position]
    return {
        "up_to": tier.up_to,
        "base_fee": tier.base_fee,
        "base_fee_with_tax": prices.with_tax(tier.base_fee),
        "unit_price": unit_price,
        "unit_price_with_tax": prices.with_tax(unit_price),
    }


def bill_figures(bill: Bill) -> Figures:
    base_fee, usage_fee, equipment_fee = bill.fees
    return {
        "unit_price": bill.unit_price,
        "base_fee": base_fee,
        "usage_fee": usage_fee,
        "equipment_fee": equipment_fee,
        "discount": bill.discount,
        "discount_unused": bill.discount_unused,
        "net": bill.net,
        "tax": bill.tax,
        "total": bill.total,
        "amount_due": bill.amount_due,
        "tax_due": bill.tax_due,
    }
