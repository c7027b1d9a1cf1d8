"""A second calculation, from the rules alone. It shares no code with the package."""

from fractions import Fraction


def rounded(value, rounding):
    if rounding == "none":
        return value
    mode, step = rounding.split()
    below, rest = divmod(value, Fraction(step))
    twice = 2 * rest / Fraction(step)
    goes_up = {
        "floor": False,
        "ceiling": True,
        "toward-zero": value < 0,
        "away-from-zero": value > 0,
        "half-up": twice > 1 or (twice == 1 and value > 0),
    }
    return (below + (1 if rest and goes_up[mode] else 0)) * Fraction(step)


def adjustment(tariff):
    average = min(rounded(tariff.cif, tariff.rounding["average"]), tariff.cap)
    change = rounded(average - tariff.base_price, tariff.rounding["change"])
    tax = Fraction(11, 10) if tariff.add_tax else 1
    return rounded(change / tariff.divisor * tax, tariff.rounding["adjustment"])


def total(tariff, usage, days=30, opening=False, discount=0):
    rounding = tariff.rounding
    prices = [rounded(each + adjustment(tariff), rounding["unit_price"]) for each in tariff.prices]
    part_month = days >= 36 or days <= (29 if opening else 24)
    share = Fraction(days, 30) if part_month else 1

    if tariff.graduated:
        base_fee = tariff.base_fees[0]
        edges = [0, *(min(limit, usage) for limit in tariff.limits), usage]
        slices = [(edges[n + 1] - edges[n], price) for n, price in enumerate(prices)]
    else:
        tier = sum(usage / share > limit for limit in tariff.limits)
        base_fee = tariff.base_fees[tier]
        slices = [(usage, prices[tier])]

    charge = sum(
        rounded(size / tariff.price_per * price, rounding["block"]) for size, price in slices
    )
    charge += rounded(base_fee * share, "floor 0.01")
    charge += rounded(tariff.equipment_fee * share, "floor 0.01")
    charge = max(charge - discount, 0)
    if not tariff.tax_included:
        charge = rounded(charge, rounding["net"]) * Fraction(11, 10)
    return rounded(charge, rounding["total"])
