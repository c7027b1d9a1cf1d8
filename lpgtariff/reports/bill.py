"""One bill: for the terminal, and as a slip to hand to the customer."""

from collections.abc import Iterator
from datetime import date

from lpgtariff.billing.request import Statement
from lpgtariff.calc.bill import Bill, Block, price_bill
from lpgtariff.calc.meter import cubic_metres
from lpgtariff.calc.period import DAYS_IN_MONTH
from lpgtariff.calc.rounding import FLOOR_SEN
from lpgtariff.i18n import _
from lpgtariff.page import Cell, Page, Section, Table, Text
from lpgtariff.reports import words
from lpgtariff.reports.issuer import issuer_section
from lpgtariff.reports.steps import step_table
from lpgtariff.reports.words import percent, volume, yen


def bill_page(statement: Statement, *more: Section) -> Page:
    bill = statement.bill
    facts = [*_customer_facts(statement), *_usage_facts(statement)]
    section = Section("", [Table((), facts), _charges(bill), *_notes(statement)])
    return Page(words.site_name(bill.prices), words.byline(bill.prices), [section, *more])


def explanation(bill: Bill) -> Section:
    return Section(_("How it is worked out"), [step_table(bill.steps)])


def slip_page(statement: Statement, *more: Section) -> Page:
    """With a registration number, it has every item of a qualified invoice (適格請求書)."""
    bill, prices = statement.bill, statement.bill.prices
    qualified = bool(prices.supplier.issuer.registration_number)
    facts = list(_customer_facts(statement))
    if qualified:
        facts.append([_("Issued"), words.day_name(date.today())])
    facts.append([_("Supplied"), _("LP gas, {estate}", estate=words.site_name(prices))])
    facts += _usage_facts(statement)
    by_rate = Table(
        [_("Tax rate"), _("Tax in it"), _("Amount due, with tax")],
        [
            [
                _("Taxed at {rate}", rate=percent(bill.tax_rate)),
                yen(bill.tax_due),
                yen(bill.amount_due),
            ]
        ],
        strong_rows=[0],
    )
    recipient = statement.name
    if recipient and not recipient.endswith(("様", "さま", "殿", "御中")):
        recipient = _("To {name}", name=recipient)
    sections = [
        Section(recipient, [Table((), facts)]),
        Section(_("Amount due"), [by_rate]),
        issuer_section(prices.supplier),
        Section(
            _("Breakdown"),
            [_charges(bill, on_slip=True), *_notes(statement), *_next_month(bill)],
        ),
        *more,
    ]
    title = _("LP gas bill (qualified invoice)") if qualified else _("LP gas bill")
    return Page(title, words.byline(prices), sections)


def _customer_facts(statement: Statement) -> Iterator[list[Cell]]:
    if statement.customer:
        yield [_("Customer number"), statement.customer]


def _usage_facts(statement: Statement) -> Iterator[list[Cell]]:
    bill, period, readings = statement.bill, statement.period, statement.metered.readings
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
    yield [_("Usage"), volume(bill.usage)]
    table = bill.prices.table
    limits = words.tier_range(table, table.tiers.index(bill.tier))
    yield [_("Tier"), f"{bill.tier.name} ({limits})"]


def _charges(bill: Bill, *, on_slip: bool = False) -> Table:
    """The three parts that the law requires, and each further line up to the amount due."""
    prices = bill.prices
    share = f"{bill.prorated_days} / {DAYS_IN_MONTH}"
    prorated = _("{share} days", share=share) if bill.prorated_days else ""
    rows: list[list[Cell]] = [
        [_("Base fee (基本料金)"), prorated, yen(bill.base_fee, 2)],
        [
            _("Usage fee (従量料金)"),
            "\n".join(_block_working(bill, block) for block in bill.blocks),
            yen(bill.usage_fee, 2),
        ],
        [
            _("Equipment fee (設備料金)"),
            prorated if bill.equipment_fee else "",
            yen(bill.equipment_fee, 2),
        ],
    ]
    if bill.discount:
        rows.append(
            [
                _("Discount"),
                prices.discount.label if prices.discount else "",
                yen(-bill.discount, 2),
            ]
        )
    if bill.rounding_amount:
        rows.append([_("Rounding"), "", yen(bill.rounding_amount, 2)])
    rate = percent(bill.tax_rate)
    if prices.rules.tax_included:
        rows.append([_("Total"), _tax_inside(bill.tax, rate), yen(bill.total)])
    else:
        rows.append([_("Net"), "", yen(bill.net)])
        # A total rounded to 10 yen leaves a gap, which an invoice must not pass off as tax.
        tax = bill.tax_due if on_slip and not bill.extras else bill.tax
        rows.append([_("Tax"), rate, yen(tax)])
        if tax != bill.tax:
            rows.append([_("Rounding"), "", yen(bill.tax - tax)])
        rows.append([_("Total"), "", yen(bill.total)])
    if bill.extras:
        rows += [[label, _("with tax"), yen(amount)] for label, amount in bill.extras]
        detail = "" if on_slip else _tax_inside(bill.tax_due, rate)
        rows.append([_("Amount due"), detail, yen(bill.amount_due)])
    return Table([_("Item"), _("Detail"), _("Amount")], rows, strong_rows=[len(rows) - 1])


def _tax_inside(tax: int, rate: str) -> str:
    return _("includes {rate} tax of {tax}", rate=rate, tax=yen(tax))


def _block_working(bill: Bill, block: Block) -> str:
    price = str(yen(block.unit_price, 2))
    if bill.prices.rules.price_per != 1:
        price += f"/{words.per_volume(bill.prices)}"
    return price + words.TIMES + volume(block.usage)


def _notes(statement: Statement) -> Iterator[Text]:
    bill, period = statement.bill, statement.period
    prices = bill.prices
    yield from words.season_note(prices)
    if statement.metered.cut_from is not None:
        yield Text(statement.metered.cut_notice())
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
