"""The two tables of money on a bill: its itemised charges, and its tax at each rate."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from fractions import Fraction
from typing import assert_never

from lpgtariff.billing.balance import Balance
from lpgtariff.billing.request import Statement
from lpgtariff.calc.additions import Added, AddedLine
from lpgtariff.calc.bill import Bill, UsageSlice
from lpgtariff.calc.model import DiscountKind
from lpgtariff.calc.numbers import as_shown, require_sum
from lpgtariff.calc.period import DAYS_IN_MONTH
from lpgtariff.calc.rounding import FLOOR_SEN
from lpgtariff.errors import LpgError
from lpgtariff.i18n import _
from lpgtariff.page import Cell, Table
from lpgtariff.reports import words
from lpgtariff.reports.words import percent, volume, yen

Row = list[Cell]

# How many months back to look for the subsidy that a carried discount came from. The base fees
# alone use up a subsidy sooner than this.
_MONTHS_OF_CARRYING = 3


def charge_table(statement: Statement, *, on_slip: bool = False) -> Table:
    """The table that itemises a bill, from its fees down to the amount due.

    It starts with the base, usage and equipment fees, which the law requires to be shown apart.
    With `on_slip`, amounts are cut to two decimals, and the remark on how much tax the amount due
    includes is left out, because a slip has `tax_table` for that.
    """
    bill, further = statement.bill, list(_further_rows(statement))
    tax_inside = "" if on_slip or len(bill.taxes) > 1 or not bill.tax_due else _tax_inside(bill)
    header = [_("Item"), _("Detail"), _("Amount")]
    is_credit = on_slip and bill.amount_due < 0
    amount_due: Row = [
        _("Balance, in your favour") if is_credit else _("Amount due"),
        tax_inside,
        yen(bill.amount_due),
    ]
    if statement.no_gas:
        return Table(header, [*further, amount_due], strong_rows=[len(further)])

    rows = _gas_rows(statement, FLOOR_SEN.apply if on_slip else as_shown)
    strong = []
    if not bill.prices.rules.tax_included:
        rows += _tax_rows(bill)
    if further:
        strong.append(len(rows))
        rows += [[_("Total for gas"), "", yen(bill.total)], *further]
        rows.append(amount_due)
    else:
        detail = tax_inside if bill.prices.rules.tax_included else ""
        rows.append([_("Total"), detail, yen(bill.total)])
    return Table(header, rows, strong_rows=[*strong, len(rows) - 1])


def tax_table(statement: Statement) -> Table:
    bill = statement.bill
    rows: list[Row] = [
        [words.tax_rate_name(rate), yen(amount), yen(tax) if rate else "-"]
        for rate, amount, tax in bill.taxes
        if amount or (len(bill.taxes) == 1 and not statement.no_gas)
    ]
    return Table([_("Tax rate"), _("Amount, with tax"), _("Tax in it")], rows)


def _gas_rows(statement: Statement, show: Callable[[Fraction], Fraction]) -> list[Row]:
    """The rows for the gas: the three fees, each discount, and any rounding difference.

    They add up to the total if prices include tax, and to the net amount otherwise. `show` cuts
    each amount to the precision that is displayed.
    """
    bill = statement.bill
    share = f"{bill.prorated_days} / {DAYS_IN_MONTH}"
    prorated = _("{share} days", share=share) if bill.prorated_days else ""
    blocks = "\n".join(_block_working(bill, block) for block in bill.blocks)
    base_fee, usage_fee, equipment_fee = bill.fees
    lines = [
        (_("Base fee (基本料金)"), prorated, show(base_fee)),
        (_("Usage fee (従量料金)"), blocks, show(usage_fee)),
        (_("Equipment fee (設備料金)"), prorated if equipment_fee else "", show(equipment_fee)),
    ]
    for line in bill.discounts:
        detail = _carried_from(statement) if line.kind is DiscountKind.CARRIED else ""
        lines.append((words.discount_label(line), detail, -show(line.amount)))
    if rounding := bill.rounding_as_shown(show):
        lines.append((_("Rounding"), "", rounding))
    charge = bill.total if bill.prices.rules.tax_included else bill.net
    require_sum((amount for _label, _detail, amount in lines), charge)
    return [[label, detail, yen(amount, 2)] for label, detail, amount in lines]


def _carried_from(statement: Statement) -> str:
    """The text "left of <subsidy>", naming the subsidy that a carried-over discount came from.

    It is "" unless the recent months had exactly one named subsidy that can be carried over.
    """
    supplier, month = statement.prices.supplier, statement.prices.month
    contract = statement.request.contract
    if not (contract.terms.month_discount or contract.had_discount):
        return ""  # the customer gets no subsidy, so another discount was carried over
    latest = 0 if contract.had_discount else -1
    labels = set()
    with suppress(LpgError):  # an error in another month's file must not stop this bill
        for earlier in map(month.shift, range(-_MONTHS_OF_CARRYING, latest + 1)):
            file = supplier.months.get(earlier)
            discount = file.discount_for(statement.prices.estate.id) if file else None
            if discount and discount.carries:
                labels.add(discount.label)
        if len(labels) == 1 and (label := labels.pop()):
            return _("left of {discount}", discount=label)
    return ""


def _tax_rows(bill: Bill) -> Iterator[Row]:
    rate, tax = percent(bill.tax_rate), bill.tax_in_total
    yield [_("Net"), "", yen(bill.net)]
    if bill.extras:  # the invoice's tax is worked out on all items together, so this is a share
        yield [_("Tax share"), _("{rate}, on the gas alone", rate=rate), yen(tax)]
    else:
        yield [_("Tax"), rate, yen(tax)]
    # Rounding the total to 10 yen leaves a difference, which an invoice must not show as tax.
    if tax != bill.tax:
        yield [_("Rounding"), "", yen(bill.tax - tax)]


def _further_rows(statement: Statement) -> Iterator[Row]:
    bill, balance = statement.bill, statement.request.balance
    for line in bill.added:
        match line.kind:
            case Added.EXTRA:
                yield [line.label, _tax_on(line, bill.tax_rate), yen(line.amount)]
            case Added.BALANCE:
                yield from _balance_rows(balance)
            case _:
                assert_never(line.kind)
    if balance.last_billed is not None and not balance.amount:
        yield from _balance_rows(balance)  # these rows sum to 0, but show that the payment came


def _tax_on(extra: AddedLine, gas_rate: Fraction) -> str:
    if not extra.tax_rate:
        return _("not taxed")
    if extra.tax_rate < gas_rate:
        return _("with tax at the reduced {rate}", rate=percent(extra.tax_rate))
    return _("with {rate} tax", rate=percent(extra.tax_rate))


def _balance_rows(balance: Balance) -> Iterator[Row]:
    """Yield the row for the balance brought forward, then one for each write-off or the like."""
    amount, detail, received = balance.amount, _("outside tax"), balance.paid.received
    if balance.last_billed is not None:
        amount = balance.last_billed - received
        detail = _balance_working(balance.last_billed, received)
    yield [
        _("Brought forward") if amount >= 0 else _("Credit brought forward"),
        detail,
        yen(amount),
    ]
    for label, paid_off in balance.paid.named:
        if paid_off:
            # Not marked "outside tax": a bank fee or a write-off affects the supplier's own tax.
            effect = _("taken off the balance") if paid_off > 0 else _("added to the balance")
            yield [label, effect, yen(-paid_off)]


def _balance_working(last_billed: int, received: int) -> str:
    billed, paid = yen(last_billed), yen(abs(received))
    if received < 0:
        return _("last bill {billed} + paid back {paid}", billed=billed, paid=paid)
    return _("last bill {billed} - paid {paid}", billed=billed, paid=paid)


def _tax_inside(bill: Bill) -> str:
    return _("includes {rate} tax of {tax}", rate=percent(bill.tax_rate), tax=yen(bill.tax_due))


def _block_working(bill: Bill, block: UsageSlice) -> str:
    price = str(yen(block.unit_price, 2))
    if bill.prices.rules.price_per != 1:
        price += f"/{words.per_volume(bill.prices)}"
    return price + words.TIMES + volume(block.usage)
