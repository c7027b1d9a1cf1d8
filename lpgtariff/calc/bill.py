"""The one function that prices a bill."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from lpgtariff.calc.model import Extra, Rules, Tier
from lpgtariff.calc.numbers import ZERO, as_shown
from lpgtariff.calc.period import DAYS_IN_MONTH
from lpgtariff.calc.prices import Prices
from lpgtariff.calc.rounding import FLOOR_SEN, FLOOR_YEN, Rounding, Step, Steps
from lpgtariff.calc.tax import statutory_rate


class Terms(NamedTuple):
    """What sets one customer's bill apart, other than the usage."""

    part_month_days: int | None = None
    opened_in_month: bool = False
    discount: Fraction = ZERO
    extras: tuple[Extra, ...] = ()


class Block(NamedTuple):
    tier: str
    usage: Fraction
    unit_price: Fraction
    fee: Fraction


class Charge(NamedTuple):
    """A gas charge in whole yen: net + tax = total."""

    net: int
    tax: int
    total: int


class Bill(NamedTuple):
    prices: Prices
    usage: Fraction
    tier: Tier
    unit_price: Fraction
    prorated_days: int | None
    tax_rate: Fraction
    base_fee: Fraction
    blocks: tuple[Block, ...]
    usage_fee: Fraction
    equipment_fee: Fraction
    discount: Fraction  # the part used
    discount_unused: Fraction
    net: int
    tax: int
    total: int
    extras: tuple[tuple[str, int], ...]  # label, and amount with tax
    amount_due: int
    tax_due: int
    late: Charge | None
    steps: tuple[Step, ...]

    @property
    def rounding_amount(self) -> Fraction:
        """What rounding added, so that the lines as shown add up."""
        parts = self.base_fee, self.usage_fee, self.equipment_fee, -self.discount
        rounded = self.total if self.prices.rules.tax_included else self.net
        return rounded - sum(map(as_shown, parts), ZERO)

    @property
    def late_amount_due(self) -> int | None:
        return None if self.late is None else self.amount_due - self.total + self.late.total


PLAIN_TERMS = Terms()


def price_bill(prices: Prices, usage: Fraction, terms: Terms = PLAIN_TERMS) -> Bill:
    table, rules = prices.table, prices.rules
    days = terms.part_month_days if rules.prorates else None
    tax_rate = prices.tax_rate
    if terms.opened_in_month and rules.tax_rate is None:
        tax_rate = statutory_rate(prices.month, opened_in_month=True)

    steps = Steps(() if prices.stated else prices.adjustment.steps)
    position = _choose_tier(steps, prices, usage, days)
    blocks = _price_blocks(steps, prices, usage, position)
    usage_fee = sum((block.fee for block in blocks), ZERO)
    base_fee = _monthly_fee(steps, "base_fee", table.tiers[position].base_fee, days)
    equipment_fee = _monthly_fee(steps, "equipment_fee", table.equipment_fee, days)

    subtotal = base_fee + usage_fee + equipment_fee
    working, parts = "{} + {} + {}", [base_fee, usage_fee, equipment_fee]
    discount, discount_unused = _use_discount(steps, prices, usage, terms.discount, subtotal)
    if discount:
        subtotal -= discount
        working += " - {}"
        parts.append(discount)
    charge, rounded = _round_and_tax(steps, rules, tax_rate, subtotal, working, parts)

    extras = tuple((extra.label, _with_tax(steps, extra, tax_rate)) for extra in terms.extras)
    amount_due, tax_due = _settle(steps, rules, tax_rate, charge, [yen for _, yen in extras])

    late = None
    if rules.late_surcharge is not None:
        factor = 1 + rules.late_surcharge
        late, _ = _round_and_tax(
            steps, rules, tax_rate, rounded * factor, "{} x {}", [rounded, factor], prefix="late_"
        )

    return Bill(
        prices=prices,
        usage=usage,
        tier=table.tiers[position],
        unit_price=prices.unit_prices[position],
        prorated_days=days,
        tax_rate=tax_rate,
        base_fee=base_fee,
        blocks=blocks,
        usage_fee=usage_fee,
        equipment_fee=equipment_fee,
        discount=discount,
        discount_unused=discount_unused,
        net=charge.net,
        tax=charge.tax,
        total=charge.total,
        extras=extras,
        amount_due=amount_due,
        tax_due=tax_due,
        late=late,
        steps=tuple(steps),
    )


def _choose_tier(steps: Steps, prices: Prices, usage: Fraction, days: int | None) -> int:
    if days is not None and not prices.rules.graduated:
        scaled = usage * DAYS_IN_MONTH / days
        usage = steps.take("monthly_usage", scaled, "{} x {} / {}", usage, DAYS_IN_MONTH, days)
    return next(
        position
        for position, tier in enumerate(prices.table.tiers)
        if tier.up_to is None or usage <= tier.up_to
    )


def _price_blocks(steps: Steps, prices: Prices, usage: Fraction, last: int) -> tuple[Block, ...]:
    """Volume pricing is one block; graduated pricing has one for each tier up to the last."""
    rules = prices.rules
    working = "{} x {}" if rules.price_per == 1 else "{} x {} / {}"
    blocks = []
    start = ZERO
    for position in range(0 if rules.graduated else last, last + 1):
        tier, price = prices.table.tiers[position], prices.unit_price_steps[position]
        end = usage if tier.up_to is None or position == last else tier.up_to
        volume = end - start
        steps.append(price)
        fee = steps.take(
            "block",
            price.value * volume / rules.price_per,
            working,
            price.value,
            volume,
            rules.price_per,
            rounding=rules.rounding.block,
            subject=tier.name,
        )
        blocks.append(Block(tier.name, volume, price.value, fee))
        start = end
    return tuple(blocks)


def _monthly_fee(steps: Steps, name: str, fee: Fraction, days: int | None) -> Fraction:
    if days is None or not fee:
        return steps.take(name, fee)
    share = fee * days / DAYS_IN_MONTH
    return steps.take(name, share, "{} x {} / {}", fee, days, DAYS_IN_MONTH, rounding=FLOOR_SEN)


def _use_discount(
    steps: Steps, prices: Prices, usage: Fraction, own: Fraction, subtotal: Fraction
) -> tuple[Fraction, Fraction]:
    """The part of the discounts that the charge can absorb, and the rest."""
    offered = own
    if monthly := prices.discount:
        working = "{} x {}" if monthly.per_m3 else ""
        amount = monthly.amount + monthly.per_m3 * usage
        offered += steps.take("month_discount", amount, working, monthly.per_m3, usage)
    if not offered:
        return ZERO, ZERO
    if offered <= subtotal:
        working = "{} + {}" if own and monthly else ""
        return steps.take("discount", offered, working, offered - own, own), ZERO
    steps.take("discount", subtotal, "{} > {}", offered, subtotal)
    return subtotal, steps.take("discount_unused", offered - subtotal, "{} - {}", offered, subtotal)


def _round_and_tax(
    steps: Steps,
    rules: Rules,
    tax_rate: Fraction,
    amount: Fraction,
    working: str,
    operands: Sequence[Fraction],
    prefix: str = "",
) -> tuple[Charge, Fraction]:
    """The charge for `amount`, and the amount as rounded in the tariff's own tax basis."""
    rounding = rules.rounding
    net = None
    if not rules.tax_included:
        net = steps.take(prefix + "net", amount, working, *operands, rounding=rounding.net)
        amount, working, operands = net * (1 + tax_rate), "{} x {}", [net, 1 + tax_rate]
    total = steps.take(prefix + "total", amount, working, *operands, rounding=rounding.total)
    if net is not None and net.denominator == 1 and net <= total:
        tax = steps.take(prefix + "tax", total - net, "{} - {}", total, net)
    else:
        tax = _tax_within(steps, prefix + "tax", total, tax_rate, rules)
    return Charge(int(total - tax), int(tax), int(total)), total if net is None else net


def _tax_within(
    steps: Steps, name: str, amount: Fraction, rate: Fraction, rules: Rules
) -> Fraction:
    """In the total's mode, but always to the yen, as an invoice must state it."""
    to_yen = Rounding(rules.rounding.total.mode, FLOOR_YEN.step)
    exact = amount * rate / (1 + rate)
    return steps.take(name, exact, "{} x {} / {}", amount, rate, 1 + rate, rounding=to_yen)


def _with_tax(steps: Steps, extra: Extra, tax_rate: Fraction) -> int:
    factor = 1 if extra.tax_included else 1 + tax_rate
    working = "" if extra.tax_included else "{} x {}"
    amount = steps.take(
        "extra",
        extra.amount * factor,
        working,
        extra.amount,
        factor,
        rounding=FLOOR_YEN,
        subject=extra.label,
    )
    return int(amount)


def _settle(
    steps: Steps, rules: Rules, tax_rate: Fraction, charge: Charge, extras: list[int]
) -> tuple[int, int]:
    """The amount due and its tax. An invoice may round tax only once."""
    if not extras and rules.rounding.total.step == 1:
        return charge.total, charge.tax  # the steps below would give the same
    amounts = [charge.total, *extras]
    working = " + ".join("{}" for _ in amounts)
    amount_due = steps.take("amount_due", Fraction(sum(amounts)), working, *amounts)
    return int(amount_due), int(_tax_within(steps, "tax_due", amount_due, tax_rate, rules))
