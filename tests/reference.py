"""A second calculation of bills, for checking the package's results. The two share no code."""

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


def tax_factor(tariff):
    return 1 + (tariff.tax_rate or Fraction(10, 100))


def adjustment(tariff):
    average = rounded(tariff.cif + tariff.freight, tariff.rounding["average"])
    if tariff.base_price - tariff.dead_band < average < tariff.base_price + tariff.dead_band:
        return 0
    average = min(average, tariff.base_price * tariff.cap_percent / 100 or tariff.cap)
    change = rounded(average - tariff.base_price, tariff.rounding["change"])
    tax = tax_factor(tariff) if tariff.add_tax else 1
    return rounded(change / tariff.divisor * tax, tariff.rounding["adjustment"])


def fees(tariff, usage, days=30, opening=False, own=(None, None, None)):
    """A bill's [usage fee, base fee, equipment fee]. `own` overrides the tariff's three prices."""
    rounding = tariff.rounding
    prices = [rounded(each + adjustment(tariff), rounding["unit_price"]) for each in tariff.prices]
    part_month = days >= 36 or days <= (29 if opening else 24)
    prorates = {"standard": True, "moves": opening, "none": False}[tariff.proration]
    share = Fraction(days, 30) if part_month and prorates else 1

    if tariff.graduated:
        base_fee = tariff.base_fees[0]
        edges = [0, *(min(limit, usage) for limit in tariff.limits), usage]
        slices = [(edges[n + 1] - edges[n], price) for n, price in enumerate(prices)]
    else:
        tier = sum(usage / share > limit for limit in tariff.limits)
        base_fee = tariff.base_fees[tier]
        slices = [(usage, prices[tier])]

    own_price, own_base_fee, own_equipment_fee = own
    slices = slices if own_price is None else [(usage, own_price)]
    monthly = [
        base_fee if own_base_fee is None else own_base_fee,
        tariff.equipment_fee if own_equipment_fee is None else own_equipment_fee,
    ]
    return [
        sum(rounded(size / tariff.price_per * price, rounding["block"]) for size, price in slices),
        *(fee if share == 1 else rounded(fee * share, rounding["prorated_fee"]) for fee in monthly),
    ]


def taxed(tariff, charge):
    if not tariff.tax_included:
        charge = rounded(charge, tariff.rounding["net"]) * tax_factor(tariff)
    return rounded(charge, tariff.rounding["total"])


def late_total(tariff, usage):
    if tariff.late_surcharge is None:
        return None
    rounding = tariff.rounding["total" if tariff.tax_included else "net"]
    return taxed(tariff, rounded(sum(fees(tariff, usage)), rounding) * (1 + tariff.late_surcharge))


def first_price_with_tax(tariff):
    price = rounded(tariff.prices[0] + adjustment(tariff), tariff.rounding["unit_price"])
    if tariff.tax_included:
        return price
    return rounded(price * tax_factor(tariff), tariff.rounding["price_with_tax"])


def total(tariff, usage, days=30, opening=False, discount=0):
    return taxed(tariff, max(sum(fees(tariff, usage, days, opening)) - discount, 0))


def invoice(tariff, usage, days, opening, discount, own, senior, carried, extras, balance):
    """Return (the amount due, the tax in it, the unused discount to carry to next month).

    `extras` are pairs of (tax percent, yen).
    """
    usage_fee, base_fee, equipment_fee = fees(tariff, usage, days, opening, own)
    charge = usage_fee + base_fee + equipment_fee
    lapsing = min(usage_fee // 10, 1000) if senior else 0
    # `carried` is the unused part of a subsidy, which may be barred from paying the equipment fee.
    spared = 0 if tariff.subsidy_covers_equipment_fee else equipment_fee
    unused = (
        max(min(discount, lapsing + discount - charge // 1), 0)
        if lapsing + discount > charge
        else 0
    )
    left = max(charge - lapsing - discount, 0)
    if carried > left - spared:
        unused += carried - max(left - spared, 0) // 1
    gas = taxed(tariff, max(left - carried, min(left, spared)))

    to_yen = tariff.rounding["total"].split()[0] + " 1"
    tax = 0
    gas_percent = (tax_factor(tariff) - 1) * 100
    for percent in (10, 8):
        amount = sum(yen for rate, yen in [(gas_percent, gas), *extras] if rate == percent)
        size = rounded(abs(amount) * Fraction(percent, 100 + percent), to_yen)
        tax += size if amount > 0 else -size
    return gas + sum(yen for _rate, yen in extras) + balance, tax, unused
