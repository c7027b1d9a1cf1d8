"""The terminal page for one bill, and the facts and notes that the printed slip also uses."""

from collections.abc import Iterator

from lpgtariff import codes
from lpgtariff.billing import fields
from lpgtariff.billing.request import Statement
from lpgtariff.billing.warnings import cut_usage
from lpgtariff.calc.bill import Bill
from lpgtariff.calc.meter import cubic_metres
from lpgtariff.calc.rounding import FLOOR_SEN
from lpgtariff.i18n import N_, _
from lpgtariff.page import Page, Section, Table, Text
from lpgtariff.reports import words
from lpgtariff.reports.bill.charges import charge_table, tax_table
from lpgtariff.reports.steps import step_table
from lpgtariff.reports.trial import trial_notes
from lpgtariff.reports.words import volume, yen
from lpgtariff.warning import LpgWarning

Fact = tuple[str, str]

WARNINGS_ON_THE_PAGE = (codes.OUT_OF_SEASON, codes.CUT_USAGE)  # `bill_notes` prints these

_SLIP_LABELS = {
    fields.CUSTOMER: N_("Customer number"),
    fields.NAME: N_("Name"),
    fields.POSTCODE: N_("Postcode"),
    fields.ADDRESS: N_("Address"),
    fields.DUE_DATE: N_("Due date"),
    fields.MESSAGE: N_("Message"),
    fields.PAYMENT: N_("How to pay"),
}


def bill_page(statement: Statement, *more: Section) -> Page:
    bill = statement.bill
    facts = [
        (_(label), text) for field, label in _SLIP_LABELS.items() if (text := statement.text(field))
    ]
    facts += [*period_facts(statement), *meter_facts(statement), *price_facts(statement)]
    taxes = [tax_table(statement)] if len(bill.taxes) > 1 else []
    section = Section(
        "",
        [
            Table((), facts),
            charge_table(statement),
            *taxes,
            *bill_notes(statement),
            *_assumptions(statement),
        ],
    )
    title = words.site_name(bill.prices) or (
        _("A bill with no gas") if statement.no_gas else _("A bill from the prices given")
    )
    byline = words.byline(bill.prices)
    return Page(title, words.as_final(byline) if statement.is_final else byline, [section, *more])


def explanation(bill: Bill) -> Section:
    has_gap = bill.tax != bill.tax_in_total
    steps = [
        step._replace(name="tax_and_rounding") if step.name == "tax" and has_gap else step
        for step in bill.steps
    ]
    return Section(_("How it is worked out"), [step_table(steps)])


def period_facts(statement: Statement) -> Iterator[Fact]:
    period = statement.period
    if period.last_day:
        label = _("Closing day") if period.closing else _("Reading date")
        yield label, words.day_name(period.last_day)
    if period.days:
        length = _("{days} days", days=period.days)
        if period.first_day and period.last_day:
            dates = words.span(words.day_name(period.first_day), words.day_name(period.last_day))
            length = _("{text} ({remark})", text=dates, remark=length)
        yield _("Period"), length


def meter_facts(statement: Statement) -> Iterator[Fact]:
    if statement.no_gas:
        return
    request, meter = statement.request, statement.request.meter
    shown: dict[str, int | None] = {}
    if request.current is not None:
        shown[_("Previous reading")] = request.previous
        if meter.exchange:
            shown[_("Old meter, last")], shown[_("New meter, first")] = meter.exchange
        shown[_("Current reading")] = request.current
        if meter.old_usage and not meter.exchange:
            shown[_("Old meter's usage")] = meter.old_usage
    shown[_("Estimated usage") if meter.estimated else _("Usage")] = request.usage
    shown[_("Last usage")] = meter.last_usage
    for label, tenths in shown.items():
        if tenths is not None:
            yield label, volume(cubic_metres(tenths))


def price_facts(statement: Statement) -> Iterator[Fact]:
    tier, table = statement.bill.tier, statement.prices.table
    if statement.request.contract.terms.unit_price is not None:
        yield _("Unit price"), _("as agreed, with no adjustment")
    elif not statement.no_gas:
        limits = words.tier_range(table, table.tiers.index(tier))
        yield _("Tier"), _("{text} ({remark})", text=tier.name, remark=limits)


def basis_notes(statement: Statement) -> Iterator[Text]:
    """Yield notes on anything unusual that the bill is based on.

    That is a trial price, an estimated usage, or a month's discount that is left out because an
    earlier bill of the same month had it.
    """
    yield from trial_notes(statement.prices)
    if statement.request.meter.estimated:
        yield Text(_("The meter was not read. The next reading settles this estimate."))
    if statement.request.contract.had_discount:
        yield Text(_("The month's discount was given in the earlier bill of this month."))


def basis_warnings(statement: Statement) -> list[LpgWarning]:
    """The notes on a trial price, an estimate or a discount already given, as warnings.

    They are for results that have no place for notes, such as those of the Python API.
    """
    return [LpgWarning(codes.BILL_BASIS, note.text) for note in basis_notes(statement)]


def bill_notes(statement: Statement) -> Iterator[Text]:
    bill = statement.bill
    yield from basis_notes(statement)
    yield from words.season_note(statement.prices)
    if notice := cut_usage(statement.request):
        yield Text(notice)
    if statement.no_gas:
        yield Text(_("No gas is billed."))
    for step in bill.steps if len(bill.prices.table.tiers) > 1 else ():
        if step.name == "monthly_usage":
            usage = volume(FLOOR_SEN.apply(step.value))
            yield Text(_("A part month: the tier is that of {usage} in 30 days.", usage=usage))
    unused = yen(FLOOR_SEN.apply(bill.discount_unused))
    if bill.discount_unused and statement.is_final:
        yield Text(_("Discount that this last bill could not use: {amount}.", amount=unused))
    elif bill.discount_unused:
        yield Text(_("Discount left for next month: {amount}.", amount=unused))
    if bill.late_amount_due is not None and bill.amount_due > 0 and not statement.no_gas:
        yield Text(_("If paid late (遅収料金): {amount}.", amount=yen(bill.late_amount_due)))


def _assumptions(statement: Statement) -> Iterator[Text]:
    bill, period = statement.bill, statement.period
    assumed_opening = statement.request.dates.timing.opened_in_month and period.last_day is None
    if assumed_opening and bill.tax_rate != bill.prices.tax_rate:
        yield Text(_("Taken as opened within the month, at the new tax rate. If not, give dates."))
