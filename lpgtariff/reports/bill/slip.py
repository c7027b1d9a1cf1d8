"""Lays out a slip: the printed bill (請求書) that is posted or left at the customer's door."""

import re
from collections.abc import Iterator, Sequence
from datetime import date
from functools import lru_cache
from typing import NamedTuple

from lpgtariff.billing import fields
from lpgtariff.billing.request import Statement
from lpgtariff.calc.bill import Bill, Terms, price_bill
from lpgtariff.calc.model import DiscountKind
from lpgtariff.calc.names import month_name
from lpgtariff.calc.period import DAYS_IN_MONTH
from lpgtariff.calc.prices import Prices
from lpgtariff.errors import LpgError
from lpgtariff.i18n import _, sentences
from lpgtariff.page import (
    Beside,
    Block,
    Headline,
    Letterhead,
    Page,
    Section,
    Single,
    Size,
    Table,
    Text,
    count_lines,
)
from lpgtariff.parsing.dates import parse_date, with_year
from lpgtariff.parsing.values import narrow
from lpgtariff.reports import words
from lpgtariff.reports.bill.charges import charge_table, tax_table
from lpgtariff.reports.bill.page import Fact, bill_notes, meter_facts, period_facts, price_facts
from lpgtariff.reports.issuer import issuer_lines
from lpgtariff.reports.words import yen

_LINES_ON_A_SHEET = 24
_HONORIFICS = ("様", "さま", "殿", "御中")
_ORGANISATION = re.compile(
    r"会社|法人|組合|[㈱㈲]|\([株有同資名医福学]\)|\b(inc|ltd|llc|corp)\b|"
    r"(商店|商会|商事|工業|工務店|建設|不動産|事務所|営業所|支店|協会|自治会|町内会|病院|医院|"
    r"クリニック|学校|幼稚園|保育園|役場|役所|公民館|銀行|金庫|薬局|高校|大学|歯科|郵便局|飯店|工場|支社|センター|食堂|旅館|ホテル)$",
    re.IGNORECASE,
)
_PERSON_IN_IT = re.compile("代表|社長|理事長|所長|店長|部長|課長|担当")


class SlipStyle(NamedTuple):
    """The settings that all the slips of a run share: issue date, default due date and size."""

    issued: date
    due: str = ""  # for a slip that has no due date of its own
    compact: bool = False


def slip_page(statement: Statement, style: SlipStyle, *more: Section) -> Page:
    """The customer's printed bill: a full sheet, or a third of one if `style.compact` is set.

    The sections in `more` go at the end. If the supplier has a registration number, either size is
    a qualified invoice (適格請求書).
    """
    month = (month_name if statement.no_gas else words.readings_of)(statement.prices.month)
    if statement.is_final:
        month = words.as_final(month)
    issued = _("Issued: {day}", day=words.day_name(style.issued))
    page = Page(_title(statement), f"{month} / {issued}", [], owner=_recipient(statement))
    page = (_for_the_door if style.compact else _for_the_post)(page, statement, style)
    return page._replace(sections=[*page.sections, *more])


def _title(statement: Statement) -> str:
    qualified = statement.prices.supplier.issuer.registration_number
    if statement.has_no_sale:
        return _("Your balance")
    if statement.no_gas:
        return _("Bill (qualified invoice)") if qualified else _("Your bill")
    return _("LP gas bill (qualified invoice)") if qualified else _("LP gas bill")


def _for_the_post(page: Page, statement: Statement, style: SlipStyle) -> Page:
    supplier = statement.prices.supplier
    sender = [Text(supplier.name, strong=True), *map(Text, issuer_lines(supplier))]
    address = [_postcode(statement.text(fields.POSTCODE)), statement.text(fields.ADDRESS)]
    head = Letterhead(
        [line for line in address if line],
        page.owner,
        supplier.issuer.window,
        [line._replace(right=True) for line in sender],
        supplier.issuer.window_width,
    )
    contract = [*_contract_facts(statement), *period_facts(statement)]
    meter = [*meter_facts(statement), *price_facts(statement)]
    readings = [_across(facts) for facts in (contract, meter) if facts]
    sections = [
        Section("", [Text(_greeting(statement)), _headline(statement, style)]),
        Section("" if statement.no_gas else _("Meter reading"), readings),
        Section(_("Breakdown"), [*_money(statement), *_notes(statement)]),
        *(Section(heading, [Text(text)]) for heading, text in _words_to_customer(statement)),
    ]
    size = Size.USUAL if count_lines(sections) <= _LINES_ON_A_SHEET else Size.DENSE
    return page._replace(sections=sections, letterhead=head, size=size)


def _greeting(statement: Statement) -> str:
    if statement.has_no_sale and statement.bill.amount_due > 0:
        return _("This amount is still unpaid. If you have paid it since, please excuse this note.")
    if statement.has_no_sale:
        return _("This is the balance of your account. There is nothing to pay.")
    if statement.bill.amount_due <= 0:
        return _("Thank you for using our LP gas. There is nothing to pay this time.")
    if statement.is_final:
        return _("Thank you for having used our LP gas. This is your final bill (精算).")
    return _("Thank you for using our LP gas. This is your bill.")


def _for_the_door(page: Page, statement: Statement, style: SlipStyle) -> Page:
    supplier = statement.prices.supplier
    facts = [*_contract_facts(statement), *period_facts(statement), *meter_facts(statement)]
    charges, *taxes = _money(statement)
    # The charges are the longest part, so all else stands beside or under them.
    left: list[Single] = [Text(page.owner, strong=True), _headline(statement, style)]
    left += [Table((), facts, boxed=True), *taxes]
    right: list[Single] = [Text(supplier.name, strong=True, right=True), charges]
    notes = [sentences(*(note.text for note in _notes(statement)))]
    notes += [" / ".join(f"{heading}: {text}" for heading, text in _words_to_customer(statement))]
    blocks: list[Block] = [Beside(left, right, left_percent=45)]
    blocks += [Text(text, small=True) for text in notes if text]
    if lines := issuer_lines(supplier):
        blocks.append(Text(" / ".join([supplier.name, *lines]), small=True, right=True))
    return page._replace(sections=[Section("", blocks)], size=Size.THIRD)


def _across(facts: Sequence[Fact]) -> Table:
    """A table of one row, with the facts' labels as its header and their texts as its cells."""
    return Table([label for label, _text in facts], [[text for _label, text in facts]], boxed=True)


def _headline(statement: Statement, style: SlipStyle) -> Headline:
    amount, facts = statement.bill.amount_due, []
    if amount < 0:
        facts = [(_("Held for you"), str(yen(-amount)))]
    elif amount and (due := due_date(statement, style)):
        label = (statement.payment and statement.payment.due_label) or _("Due date")
        facts = [(label, due if isinstance(due, str) else words.day_name(due))]
    return Headline(_("Amount due, with tax"), yen(max(amount, 0)), facts)


def due_date(statement: Statement, style: SlipStyle) -> date | str:
    text = statement.text(fields.DUE_DATE) or style.due
    try:
        return parse_date(with_year(text, statement.prices.month))
    except LpgError:
        return text  # words such as 毎月27日 are printed as they are


def _contract_facts(statement: Statement) -> Iterator[Fact]:
    if customer := statement.text(fields.CUSTOMER):
        yield _("Customer number"), customer
    if statement.no_gas:
        return
    site = words.site_name(statement.prices)
    yield _("Supplied"), _("LP gas, {estate}", estate=site) if site else _("LP gas")


def _money(statement: Statement) -> list[Table]:
    tables = charge_table(statement, on_slip=True), tax_table(statement)
    return [table._replace(boxed=True) for table in tables if table.rows]


def _notes(statement: Statement) -> list[Text]:
    notes = list(bill_notes(statement))
    if statement.bill.amount_due < 0:
        notes.append(Text(_("The amount is in your favour. There is nothing to pay.")))

    if statement.request.contract.terms.unit_price is None:
        notes += _adjustment(statement.prices)
        if not (statement.is_final or statement.no_gas):
            notes += _next_month(statement.bill)
    return [note._replace(small=True) for note in notes]


def _words_to_customer(statement: Statement) -> Iterator[Fact]:
    prices = statement.prices
    payment = statement.payment.text if statement.payment else prices.supplier.issuer.payment
    if payment and statement.bill.amount_due > 0:
        yield _("How to pay"), payment
    texts = _discount_message(statement.bill), prices.message, statement.text(fields.MESSAGE)
    if messages := [text for text in texts if text]:
        yield _("Message"), "\n".join(messages)


def _discount_message(bill: Bill) -> str:
    discount, lines = bill.prices.discount, (*bill.discounts, *bill.discount_rests)
    is_given = discount and discount.message and DiscountKind.MONTH in (line.kind for line in lines)
    return discount.message if discount and is_given else ""


def _recipient(statement: Statement) -> str:
    name = statement.text(fields.NAME)
    if not name or name.endswith(_HONORIFICS):
        return name
    if _ORGANISATION.search(narrow(name)) and not _PERSON_IN_IT.search(name):
        return _("To {company}", company=name)
    return _("To {name}", name=name)


def _postcode(text: str) -> str:
    code = narrow(text).removeprefix("〒").strip()
    if re.fullmatch("[0-9]{5,7}", code):  # Excel drops the leading zeros of northern postcodes
        code = f"{code.zfill(7)[:3]}-{code[-4:]}"
    return f"〒{code}" if code else ""


def _adjustment(prices: Prices) -> Iterator[Text]:
    if (amount := prices.adjustment_in_prices) is not None:
        per_m3 = amount / prices.rules.price_per
        yield Text(
            _(
                "This month's adjustment (原料費調整額) is {amount} per {volume}, {basis}. "
                "It is in the unit price.",
                amount=yen(per_m3, 2, signed=True),
                volume=f"1 {words.M3}",
                basis=words.basis(prices),
            )
        )


@lru_cache(maxsize=256)  # all the slips of an estate need the same prices
def following_prices(prices: Prices) -> Prices | None:
    return prices.in_month(prices.month.shift(1))


def _next_month(bill: Bill) -> Iterator[Text]:
    if following := following_prices(bill.prices):
        days = bill.prorated_days or DAYS_IN_MONTH
        usage = bill.usage if bill.prices.rules.graduated else bill.usage * DAYS_IN_MONTH / days
        blocks = price_bill(following, usage, Terms(month_discount=False), explained=False).blocks
        yield Text(
            _(
                "Unit price for {readings}, per {volume}, {basis}: {prices}.",
                readings=words.readings_of(following.month),
                volume=words.per_volume(following),
                basis=words.basis(following),
                prices=" / ".join(f"{block.tier} {yen(block.unit_price, 2)}" for block in blocks),
            )
        )
