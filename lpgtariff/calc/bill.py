"""The one function that prices a bill."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import NamedTuple

from lpgtariff.calc.additions import Added, AddedLine, Additions, list_additions
from lpgtariff.calc.discounts import NO_DISCOUNT, DiscountInputs, DiscountLine, use_discounts
from lpgtariff.calc.model import Discount, Rules, Tier
from lpgtariff.calc.numbers import ZERO, add_up, as_shown, exactly
from lpgtariff.calc.period import DAYS_IN_MONTH
from lpgtariff.calc.prices import Prices
from lpgtariff.calc.rounding import Step, StepName, Steps, UnrecordedSteps
from lpgtariff.calc.settlement import TaxLine, settle, tax_within
from lpgtariff.calc.tax import statutory_rate, tax_factor


class Terms(NamedTuple):
    """The inputs to one customer's bill other than the usage: days, discounts, own prices, etc."""

    part_month_days: int | None = None
    opened_in_month: bool = False
    moved: bool = False  # the supply opened or closed in the period
    month_discount: bool = True
    discounts: tuple[Discount, ...] = ()
    additions: Additions = Additions()
    # The customer's own prices, which replace those of the price table
    unit_price: Fraction | None = None
    base_fee: Fraction | None = None
    equipment_fee: Fraction | None = None


class UsageSlice(NamedTuple):
    """A part of the usage that has one unit price."""

    tier: str
    usage: Fraction
    unit_price: Fraction
    fee: Fraction


class Fees(NamedTuple):
    """The parts of the gas charge, before any discount. The charge is their sum.

    Pages and records unpack the whole tuple, so that mypy finds any that misses a new fee.
    """

    base: Fraction
    usage: Fraction
    equipment: Fraction


class Charge(NamedTuple):
    """A gas charge in whole yen: net + tax = total."""

    net: int
    tax: int
    total: int


class Bill(NamedTuple):
    """A priced bill. Its fees and discounts include tax only if the tariff's prices do."""

    prices: Prices
    usage: Fraction
    tier: Tier
    unit_price: Fraction
    prorated_days: int | None
    tax_rate: Fraction
    fees: Fees
    blocks: tuple[UsageSlice, ...]  # the parts of the usage fee
    discounts: tuple[DiscountLine, ...]
    discount: Fraction  # their sum
    discount_rests: tuple[DiscountLine, ...]  # the unused parts, kept for next month
    discount_unused: Fraction  # their sum
    waived: Fraction  # the fraction of a yen that is dropped when discounts exceed the charge
    unrounded: Fraction  # the charge as it went into the rounding of the net or the total
    net: int
    tax: int
    total: int
    added: tuple[AddedLine, ...]
    amount_due: int
    taxes: tuple[TaxLine, ...]  # the gas's rate first
    late: Charge | None
    steps: tuple[Step, ...]

    @property
    def rounding(self) -> Fraction:
        """The yen that rounding added to the gas charge; negative if it was rounded down."""
        rounded = self.total if self.prices.rules.tax_included else self.net
        return rounded - self.unrounded - self.waived

    def rounding_as_shown(self, show: Callable[[Fraction], Fraction] = as_shown) -> Fraction:
        """The amount for a page's rounding line, such that the displayed lines add up.

        It is `rounding`, corrected for the decimals that `show` cuts from the fees and discounts.
        """
        from_fees = add_up(fee - show(fee) for fee in self.fees if fee.denominator > 1)
        from_discounts = add_up(line.amount - show(line.amount) for line in self.discounts)
        return self.rounding + from_fees - from_discounts

    @property
    def extras(self) -> list[AddedLine]:
        return [line for line in self.added if line.kind is Added.EXTRA]

    @property
    def tax_due(self) -> int:
        return sum(line.tax for line in self.taxes)

    @property
    def tax_in_total(self) -> int:
        """The tax contained in the gas total, worked out from that total as an invoice must.

        The field `tax` can differ, since it may include the effect of rounding the total to 10 yen.
        """
        return tax_within(Steps(), "tax", self.total, self.tax_rate, self.prices.rules)

    @property
    def late_amount_due(self) -> int | None:
        return None if self.late is None else self.amount_due - self.total + self.late.total


PLAIN_TERMS = Terms()
_LATE_STEPS: tuple[StepName, StepName, StepName] = ("late_net", "late_total", "late_tax")
_SUM_OF_FEES = " + ".join("{}" for _fee in Fees._fields)


def price_bill(
    prices: Prices, usage: Fraction, terms: Terms = PLAIN_TERMS, *, explained: bool = True
) -> Bill:
    """Price the usage, take off the discounts, round and tax the rest, and list what is added.

    Each step is recorded in the bill as its explanation, unless `explained` is false.
    """
    table, rules = prices.table, prices.rules
    days = terms.part_month_days if rules.prorates(moved=terms.moved) else None
    tax_rate = prices.tax_rate
    if terms.opened_in_month and rules.tax_rate is None:
        tax_rate = statutory_rate(prices.month, opened_in_month=True)

    own_price = terms.unit_price is not None
    steps = Steps() if explained else UnrecordedSteps()
    if not (prices.stated or own_price):
        steps += prices.adjustment.steps
    position = _choose_tier(steps, prices, usage, days)
    tier = table.tiers[position]
    blocks = _price_blocks(steps, prices, usage, position, terms.unit_price)
    fees = Fees(
        _monthly_fee(steps, "base_fee", tier.base_fee, terms.base_fee, days, rules),
        add_up([block.fee for block in blocks]),
        _monthly_fee(steps, "equipment_fee", table.equipment_fee, terms.equipment_fee, days, rules),
    )

    working, parts = _SUM_OF_FEES, list(fees)
    subtotal = add_up(fees)
    discounted = NO_DISCOUNT
    discounts = terms.discounts
    if prices.discount and terms.month_discount:
        discounts += (prices.discount,)
    if discounts:
        adjustment = ZERO if own_price or not prices.are_adjusted else prices.adjustment.amount
        inputs = DiscountInputs(usage, fees.base, fees.usage, fees.equipment, subtotal, adjustment)
        discounted = use_discounts(steps, discounts, inputs, rules)
    if taken := add_up([discounted.used, discounted.waived]):
        subtotal -= taken
        working += " - {}"
        parts.append(taken)
    charge, rounded = _round_and_tax(steps, rules, tax_rate, subtotal, working, parts)

    added = list_additions(steps, terms.additions, tax_rate)
    gas = TaxLine(tax_rate, charge.total, charge.tax)
    amount_due, taxes = settle(steps, rules, gas, added)

    late = None
    if rules.late_surcharge is not None:
        factor = 1 + rules.late_surcharge
        late, _ = _round_and_tax(
            steps, rules, tax_rate, rounded * factor, "{} x {}", [rounded, factor], _LATE_STEPS
        )

    return Bill(
        prices=prices,
        usage=usage,
        tier=tier,
        unit_price=blocks[-1].unit_price,
        prorated_days=days,
        tax_rate=tax_rate,
        fees=fees,
        blocks=blocks,
        discounts=discounted.lines,
        discount=discounted.used,
        discount_rests=discounted.rests,
        discount_unused=discounted.unused,
        waived=discounted.waived,
        unrounded=subtotal,
        net=charge.net,
        tax=charge.tax,
        total=charge.total,
        added=added,
        amount_due=amount_due,
        taxes=taxes,
        late=late,
        steps=tuple(steps) if explained else (),
    )


def _choose_tier(steps: Steps, prices: Prices, usage: Fraction, days: int | None) -> int:
    if days is not None and not prices.rules.graduated:
        scaled = usage * DAYS_IN_MONTH / days
        usage = steps.take("monthly_usage", scaled, "{} x {} / {}", usage, DAYS_IN_MONTH, days)
    for position, tier in enumerate(prices.table.tiers):
        if tier.up_to is not None and usage <= tier.up_to:
            return position
    return position  # the last tier has no limit


def _price_blocks(
    steps: Steps, prices: Prices, usage: Fraction, last: int, own_price: Fraction | None
) -> tuple[UsageSlice, ...]:
    """Split the usage into slices that each have one unit price, and price each slice.

    Graduated pricing gives a slice for each tier up to the one at position `last`. Otherwise, or
    if the customer has an `own_price`, all the usage is one slice.
    """
    rules = prices.rules
    per_m3 = rules.price_per == 1
    blocks = []
    start = ZERO
    for position in range(0 if rules.graduated and own_price is None else last, last + 1):
        tier, step = prices.table.tiers[position], prices.unit_price_steps[position]
        end = usage if tier.up_to is None or position == last else tier.up_to
        volume = end - start if start else end
        if own_price is None:
            steps.append(step)
        price = step.value if own_price is None else steps.take("own_unit_price", own_price)
        fee = steps.take(
            "block",
            price * volume if per_m3 else price * volume / rules.price_per,
            "{} x {}" if per_m3 else "{} x {} / {}",
            price,
            volume,
            rules.price_per,
            rounding=rules.rounding.block,
            subject=tier.name,
        )
        blocks.append(UsageSlice(tier.name, volume, price, fee))
        start = end
    return tuple(blocks)


def _monthly_fee(
    steps: Steps,
    name: StepName,
    usual: Fraction,
    own: Fraction | None,
    days: int | None,
    rules: Rules,
) -> Fraction:
    fee = usual if own is None else own
    if days is None or not fee:
        return steps.take(name, fee)
    share = fee * days / DAYS_IN_MONTH
    rounding = rules.rounding.prorated_fee
    return steps.take(name, share, "{} x {} / {}", fee, days, DAYS_IN_MONTH, rounding=rounding)


def _round_and_tax(
    steps: Steps,
    rules: Rules,
    tax_rate: Fraction,
    amount: Fraction,
    working: str,
    operands: Sequence[Fraction],
    names: tuple[StepName, StepName, StepName] = ("net", "total", "tax"),
) -> tuple[Charge, Fraction]:
    """Round `amount` and work out its tax. Return the charge, and the rounded amount.

    The rounded amount is the total if the tariff's prices include tax, and otherwise the net.
    """
    rounding, (net_step, total_step, tax_step) = rules.rounding, names
    net = None
    if not rules.tax_included:
        net = steps.take(net_step, amount, working, *operands, rounding=rounding.net)
        factor = tax_factor(tax_rate)
        amount, working, operands = net * factor, "{} x {}", [net, factor]
    total = steps.take(total_step, amount, working, *operands, rounding=rounding.total)
    yen = total.numerator  # a total is always whole
    if net is not None and net.denominator == 1 and net.numerator <= yen:
        tax = yen - net.numerator
        steps.take(tax_step, exactly(tax), "{} - {}", total, net)
    else:
        tax = tax_within(steps, tax_step, yen, tax_rate, rules)
    return Charge(yen - tax, tax, yen), total if net is None else net
