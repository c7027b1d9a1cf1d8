"""One bill: for the terminal, and as a slip to hand to the customer."""

from collections.abc import Iterator
from datetime import date

from lpgtariff.billing import fields
from lpgtariff.billing.request import Statement
from lpgtariff.calc.bill import Bill, price_bill
from lpgtariff.calc.meter import cubic_metres
from lpgtariff.calc.period import DAYS_IN_MONTH
from lpgtariff.calc.rounding import FLOOR_SEN
from lpgtariff.i18n import _
from lpgtariff.page import Cell, Page, Section, Table, Text
from lpgtariff.reports import words
from lpgtariff.reports.charges import charge_table, tax_table
from lpgtariff.reports.issuer import issuer_section
from lpgtariff.reports.steps import step_table
from lpgtariff.reports.words import volume, yen


def bill_page(statement: Statement, *more: Section) -> Page:
    bill = statement.bill
    facts = [*_customer_facts(statement), *_usage_facts(statement)]
    taxes = [tax_table(bill)] if len(bill.taxes) > 1 else []
    section = Section("", [Table((), facts), charge_table(bill), *taxes, *_notes(statement)])
    title = words.site_name(bill.prices) or _("A bill from the prices given")
    return Page(title, words.byline(bill.prices), [section, *more])


def explanation(bill: Bill) -> Section:
    has_gap = bill.tax != bill.tax_in_total
    steps = [
        step._replace(name="tax_and_rounding") if step.name == "tax" and has_gap else step
        for step in bill.steps
    ]
    return Section(_("How it is worked out"), [step_table(steps)])


def slip_page(statement: Statement, *more: Section) -> Page:
    """With a registration number, it has every item of a qualified invoice (適格請求書)."""
    bill, prices = statement.bill, statement.bill.prices
    qualified = bool(prices.supplier.issuer.registration_number)
    facts = list(_customer_facts(statement))
    if qualified:
        facts.append([_("Issued"), words.day_name(date.today())])
    facts.append([_("Supplied"), _("LP gas, {estate}", estate=words.site_name(prices))])
    facts += _usage_facts(statement)
    by_rate = tax_table(bill)
    recipient = statement.text(fields.NAME)
    if recipient and not recipient.endswith(("様", "さま", "殿", "御中")):
        recipient = _("To {name}", name=recipient)
    sections = [
        Section(recipient, [Table((), facts)]),
        Section(_("Amount due"), [by_rate]),
        issuer_section(prices.supplier),
        Section(
            _("Breakdown"),
            [charge_table(bill, on_slip=True), *_notes(statement), *_next_month(bill)],
        ),
        *more,
    ]
    title = _("LP gas bill (qualified invoice)") if qualified else _("LP gas bill")
    return Page(title, words.byline(prices), sections)


def _customer_facts(statement: Statement) -> Iterator[list[Cell]]:
    if statement.text(fields.CUSTOMER):
        yield [_("Customer number"), statement.text(fields.CUSTOMER)]


def _usage_facts(statement: Statement) -> Iterator[list[Cell]]:
    bill, period, metered = statement.bill, statement.period, statement.metered
    readings = metered.readings
    if period.last_day:
        yield [_("Reading date"), words.day_name(period.last_day)]
    if period.days:
        length = _("{days} days", days=period.days)
        if period.first_day and period.last_day:
            dates = words.span(words.day_name(period.first_day), words.day_name(period.last_day))
            length = f"{dates} ({length})"
        yield [_("Period"), length]
    if readings:
        yield [_("Previous reading"), volume(cubic_metres(readings.previous))]
        if readings.exchange:
            yield [_("Old meter, last"), volume(cubic_metres(readings.exchange[0]))]
            yield [_("New meter, first"), volume(cubic_metres(readings.exchange[1]))]
        yield [_("Current reading"), volume(cubic_metres(readings.current))]
        if readings.old_usage and not readings.exchange:
            yield [_("Old meter's usage"), volume(cubic_metres(readings.old_usage))]
    yield [_("Estimated usage") if metered.estimated else _("Usage"), volume(bill.usage)]
    if metered.last_tenths is not None:
        yield [_("Last usage"), volume(cubic_metres(metered.last_tenths))]
    if statement.terms.unit_price is not None:
        yield [_("Unit price"), _("as agreed, with no adjustment")]
        return
    table = bill.prices.table
    limits = words.tier_range(table, table.tiers.index(bill.tier))
    yield [_("Tier"), f"{bill.tier.name} ({limits})"]


def _notes(statement: Statement) -> Iterator[Text]:
    bill, period = statement.bill, statement.period
    prices = bill.prices
    yield from words.season_note(prices)
    if statement.metered.cut_from is not None:
        yield Text(statement.metered.cut_notice())
    if statement.metered.estimated:
        yield Text(_("The meter was not read. The next reading settles this estimate."))
    for step in bill.steps:
        if step.name == "monthly_usage":
            usage = volume(FLOOR_SEN.apply(step.value))
            yield Text(_("A part month: the tier is that of {usage} in 30 days.", usage=usage))
    assumed_opening = period.opened_in_month and period.last_day is None
    if assumed_opening and bill.tax_rate != prices.tax_rate:
        yield Text(_("Taken as opened within the month, at the new tax rate. If not, give dates."))
    if bill.discount_unused:
        yield Text(_("Discount left for next month: {amount}.", amount=yen(bill.discount_unused)))
    if bill.late_amount_due is not None:
        yield Text(_("If paid late (遅収料金): {amount}.", amount=yen(bill.late_amount_due)))


def _next_month(bill: Bill) -> Iterator[Text]:
    if following := bill.prices.in_month(bill.prices.month.shift(1)):
        days = bill.prorated_days or DAYS_IN_MONTH
        usage = bill.usage if bill.prices.rules.graduated else bill.usage * DAYS_IN_MONTH / days
        blocks = price_bill(following, usage).blocks
        yield Text(
            _(
                "Unit price for {readings}, per {volume}, {basis}: {prices}.",
                readings=words.readings_of(following.month),
                volume=words.per_volume(following),
                basis=words.basis(following),
                prices=" / ".join(f"{block.tier} {yen(block.unit_price, 2)}" for block in blocks),
            )
        )
