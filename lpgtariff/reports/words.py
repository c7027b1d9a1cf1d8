"""The phrases and amounts that several reports share."""

from collections.abc import Iterator
from contextlib import suppress
from datetime import date
from fractions import Fraction

from lpgtariff.analysis.household import HOUSEHOLD_USAGE
from lpgtariff.analysis.warnings import season_notice
from lpgtariff.calc.bill import price_bill
from lpgtariff.calc.discounts import DiscountLine
from lpgtariff.calc.formula import VARIABLE, Formula
from lpgtariff.calc.model import AdjustmentRule, Discount, DiscountKind, PriceTable, Rules
from lpgtariff.calc.months import Month
from lpgtariff.calc.names import estate_and_plan, input_label, month_name, plan_name, season_name
from lpgtariff.calc.numbers import decimal_text
from lpgtariff.calc.prices import Prices
from lpgtariff.calc.rounding import NO_ROUNDING
from lpgtariff.errors import LpgError
from lpgtariff.i18n import N_, _, sentences
from lpgtariff.page import Amount, Page, Section, Text

YEN = "円"
# These two symbols are for printed pages. The terminal writer replaces them with ASCII.
M3 = "m³"
TIMES = " × "

_DISCOUNT_LABELS = {
    DiscountKind.TYPED: N_("Discount"),
    DiscountKind.CARRIED: N_("Carried discount"),
    DiscountKind.MONTH: N_("Month's discount"),
}


def yen(value: Fraction | int, places: int = 0, *, signed: bool = False) -> Amount:
    return Amount(value, places, YEN, signed)


def number(value: Fraction | int, places: int = 0) -> str:
    return decimal_text(value, places, grouped=True)


def volume(usage: Fraction) -> str:
    return f"{number(usage, 1)} {M3}"


def usage_header() -> str:
    return f"{_('Usage')} ({M3})"


def percent(rate: Fraction) -> str:
    return f"{number(rate * 100)}%"


def tax_rate_name(rate: Fraction) -> str:
    return _("Taxed at {rate}", rate=percent(rate)) if rate else _("Not taxed")


def month_span(first: Month, last: Month) -> str:
    return month_name(first) if first == last else span(month_name(first), month_name(last))


def day_name(day: date) -> str:
    return _("{year}-{month:02}-{day:02}", year=day.year, month=day.month, day=day.day)


def span(first: str, last: str) -> str:
    return _("{first} to {last}", first=first, last=last)


def readings_of(month: Month) -> str:
    return _("{month} readings", month=month_name(month))


def as_final(text: str) -> str:
    return _("{month}, final bill (精算)", month=text)


def as_sample(page: Page) -> Page:
    note = _("This is a sample, made from a past notice. These are not today's prices.")
    return page._replace(
        title=_("Sample: {title}", title=page.title),
        sections=[Section("", [Text(note, small=True, strong=True)]), *page.sections],
    )


def site_name(prices: Prices) -> str:
    """The estate's name, followed by the plan's name where the estate has a choice of plans."""
    return estate_and_plan(prices.estate, prices.table.plan)


def byline(prices: Prices) -> str:
    return " / ".join(filter(None, [prices.supplier.name, readings_of(prices.month)]))


def index_formula(rules: Rules) -> str:
    """The formula for the average propane price as display text, with inputs shown by label."""
    formula = rules.indexing.formula.text.replace(" * ", TIMES) if rules.indexing else ""
    return VARIABLE.sub(lambda name: input_label(rules, name[0]), formula)


def cap_text(rule: AdjustmentRule) -> str:
    """The cap on the average propane price as text in yen a tonne, or "" if there is no cap.

    A cap that is defined as a share of the base price is followed by that percentage.
    """
    price = "" if rule.cap is None else f"{number(rule.cap)} 円/t"
    if rule.cap_share is None:
        return price
    return _("{price} ({share} of the base price)", price=price, share=percent(rule.cap_share))


def tier_range(table: PriceTable, position: int) -> str:
    upper = table.tiers[position].up_to
    return usage_range(table.tiers[position - 1].up_to if position else None, upper)


def usage_range(lower: Fraction | None, upper: Fraction | None) -> str:
    if upper is None:
        return _("any usage") if lower is None else _("over {lower}", lower=volume(lower))
    # Meters read in tenths, so the first usage in a tier is the next tenth.
    start = "0.0" if lower is None else number(Fraction(lower * 10 // 1 + 1, 10), 1)
    return _("{first} - {last}", first=start, last=volume(upper))


def unit_price_name(prices: Prices) -> str:
    return _("Adjusted price") if prices.are_adjusted else _("Unit price")


def basis(prices: Prices) -> str:
    """The words "with tax" or "before tax", according to how the tariff states its prices."""
    return _("with tax") if prices.rules.tax_included else _("before tax")


def with_tax(prices: Prices, price: Fraction) -> Amount:
    exact = not prices.rules.tax_included and prices.rules.rounding.price_with_tax == NO_ROUNDING
    return Amount(prices.with_tax(price), 4 if exact else 2)


def per_volume(prices: Prices) -> str:
    return f"{number(prices.rules.price_per)} {M3}"


def season_note(prices: Prices) -> Iterator[Text]:
    """Yield a note of the months in which a seasonal plan applies. Other plans yield nothing.

    The note also says so if this month is out of season.
    """
    table = prices.estate.table_in_force(prices.plan_asked, prices.month)
    if table and table.season:
        months = _(
            "{plan} applies to the readings of {months}.",
            plan=plan_name(prices.estate, table.plan),
            months=season_name(table),
        )
        yield Text(sentences(months, season_notice(prices) if prices.out_of_season else ""))


def discount_label(discount: Discount | DiscountLine) -> str:
    return discount.label or _(_DISCOUNT_LABELS[discount.kind])


def discount_amount(prices: Prices, discount: Discount) -> str:
    """The size of the month's discount as text, such as "1,100 円" or "30 円/m³".

    A discount that varies from bill to bill is described in words, with its amount for a typical
    household as an example.
    """
    if not isinstance(discount.amount, Formula):
        return f"{yen(discount.per_m3)}/{M3}" if discount.per_m3 else str(yen(discount.amount))
    varying = set(discount.amount.names) - {"adjustment"}
    words = (
        _("an amount that depends on the usage")
        if "usage" in varying
        else _("an amount that depends on the charge")
    )
    with suppress(LpgError):  # a formula need not work at every usage
        steps = price_bill(prices, HOUSEHOLD_USAGE).steps
        amount = yen(next(step.value for step in steps if step.name == "month_discount"))
        example = _("{amount} for {usage}", amount=amount, usage=volume(HOUSEHOLD_USAGE))
        return _("{text} ({remark})", text=words, remark=example) if varying else str(amount)
    return words


def discount_note(prices: Prices | None) -> Iterator[Text]:
    if prices and (discount := prices.discount):
        message = _(
            "Bills for {month} are after {label}: {amount}, {basis}.",
            month=month_name(prices.month),
            label=discount_label(discount),
            amount=discount_amount(prices, discount),
            basis=basis(prices),
        )
        if not prices.rules.subsidy_covers_equipment_fee:
            limit = _("The discount comes off only the base fee and the usage fee.")
            message = sentences(message, limit)
        yield Text(message, small=True)
