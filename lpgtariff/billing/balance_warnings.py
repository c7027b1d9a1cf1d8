"""Warnings about a bill's balance, payments and discounts. Each check gives a message or None."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from lpgtariff.billing import fields
from lpgtariff.billing.balance import Balance
from lpgtariff.billing.names import name_warnings
from lpgtariff.billing.request import Request, Statement
from lpgtariff.calc.model import DiscountKind
from lpgtariff.calc.numbers import add_up, decimal_text
from lpgtariff.calc.rounding import FLOOR_SEN
from lpgtariff.errors import listing
from lpgtariff.i18n import _

# A payment is far too large only if it reaches both limits, since people round a small bill up,
# or pay for two months at once.
_FAR_FACTOR, _FAR_YEN = 3, 3000
_REVERSAL = ("取消", "取消し", "取り消し")


class _AmountType(NamedTuple):
    """A kind of labelled amount in `paid`, such as a refund: its label's regex and usual sign."""

    spellings: str
    sign: int


_WRITE_OFF = _AmountType("貸し?倒", +1)
_ADVANCE = _AmountType("前受(?!.*(充当|相殺))", +1)
# A failed direct debit. Followed by 入金, 再振替 or 回収, the label means the later payment.
_BOUNCE = _AmountType("((振替|引き?落と?し?)不[能可]|(残高|資金)不足)(?!.*(入金|再振替|回収))", -1)
_AMOUNT_TYPES = (
    _WRITE_OFF,
    _ADVANCE,
    _BOUNCE,
    _AmountType("振込(手数)?料|^手数料", +1),
    _AmountType("返金", -1),
)


def odd_payment(request: Request) -> str | None:
    """A warning message if the payment looks wrong for the last bill, or else None.

    It looks wrong if it is the last bill with a minus sign, if it is far more than that bill, or if
    that bill was 0 or a credit.
    """
    amount, billed, paid = request.balance
    if billed is None:
        return None
    if billed < 0 and paid.is_marked:
        return _(
            "The last bill was a credit, so the mark for a payment changes nothing. "
            "If it was refunded, write 返金={amount} in its place.",
            amount=amount,
        )
    billed -= sum(taken_back for _name, taken_back in paid.named if taken_back < 0)
    terms = {"paid": paid.received, "billed": abs(billed)}
    if paid.received < 0 and paid.received == -billed:
        return _(
            "A payment of {paid:,} 円 doubles the last bill. Write a payment with no minus sign, "
            "and leave the cell blank if none came. If it is meant, write 0円;振替不能={paid}.",
            paid=paid.received,
        )
    if paid.received <= 0:
        return None
    if billed == 0:
        return _(
            "{paid:,} 円 was paid, but no last bill is given, so all of it is a credit. "
            "If it paid a bill, give that bill's amount too. If it is meant, write 前受金={paid}.",
            paid=paid.received,
        )
    if billed < 0:
        return _(
            "{paid:,} 円 was paid on a credit of {billed:,} 円, which makes the credit larger. "
            "For a refund, write 返金=-{paid}. If it is meant, write 前受金={paid}.",
            **terms,
        )
    if _is_far_over(paid.received, billed):
        return _(
            "{paid:,} 円 was paid on a bill of {billed:,} 円. Check the digits. "
            "If it is meant, give it a name, like 前受金={paid}.",
            **terms,
        )
    return None


def odd_named_amount(request: Request) -> str | None:
    """A warning message if a labelled amount in `paid`, like 返金=2609, looks mistyped, or None.

    The month's totals balance whatever is typed there, so no other check would show the mistake.
    """
    balance = request.balance
    if not (named := balance.paid.named):
        return None
    return _bounced_bill(balance) or _other_sign(named) or _odd_credit(balance)


def amount_in_payment_name(request: Request) -> str | None:
    if not (named := request.balance.paid.named):
        return None
    supplier = request.contract.prices.supplier
    return next(name_warnings((name for name, _amount in named), supplier), None)


def _type_of(name: str) -> _AmountType | None:
    """The kind of amount (write-off, refund and so on) that a label names, or None if unknown.

    If the label names several, the last wins: 前受金の返金 (refund of an advance) is a refund.
    """
    found = [
        (match.end(), kind) for kind in _AMOUNT_TYPES for match in re.finditer(kind.spellings, name)
    ]
    return max(found)[1] if found else None


def _bounced_bill(balance: Balance) -> str | None:
    """A warning message if the only entry in `paid` is a failed debit of the whole last bill.

    A debit that fails before it is entered as paid leaves the bill unpaid, and needs no entry.
    """
    paid = balance.paid
    if paid.is_entered or len(paid.named) > 1:
        return None
    ((name, amount),) = paid.named
    if _type_of(name) is not _BOUNCE or abs(amount) != balance.last_billed:
        return None
    return _(
        "{name}={amount} is the whole of the last bill. If that bill's own debit bounced, leave "
        "the cell blank. If a payment that was entered last month did, write 0円;{name}={minus}.",
        name=name,
        amount=amount,
        minus=-abs(amount),
    )


def _other_sign(named: Iterable[tuple[str, int]]) -> str | None:
    for name, amount in named:
        kind = _type_of(name)
        if kind and kind.sign * amount < 0 and not name.endswith(_REVERSAL):
            return _(
                "{name}={amount} is billed as it is typed, but its sign looks wrong. Write "
                "{name}={opposite}. To take back an earlier one, write {name}取消={amount}.",
                name=name,
                amount=amount,
                opposite=-amount,
            )
    return None


def _odd_credit(balance: Balance) -> str | None:
    """A warning message if labelled amounts create or enlarge a credit, or turn it into a debt.

    Advances, failed debits and reversals are ignored. So is a modest overpayment of the last bill,
    unless part of it is a write-off.
    """
    doubtful = [
        (name, amount)
        for name, amount in balance.paid.named
        if not (_type_of(name) in (_ADVANCE, _BOUNCE) or name.endswith(_REVERSAL))
    ]
    total = sum(amount for _name, amount in doubtful)
    before, after = balance.amount + total, balance.amount
    names = listing(f"{name}={amount}" for name, amount in doubtful)
    if before < 0 < after:
        return _(
            "{names} turns a credit of {credit:,} 円 into a debt of {debt:,} 円. Check the digits. "
            "If a payment has bounced, name it 振替不能.",
            names=names,
            credit=-before,
            debt=after,
        )
    if after >= min(before, 0):
        return None
    billed = balance.last_billed or 0
    is_written_off = any(_type_of(name) is _WRITE_OFF for name, _amount in doubtful)
    if (
        billed > 0
        and not is_written_off
        and not _is_far_over(balance.paid.received + total, billed)
    ):
        return None
    return _(
        "{names} leaves the customer {credit:,} 円 in credit, on a last bill of {billed:,} 円. "
        "Check the digits. An earlier credit comes off by itself, and needs no entry. If the "
        "credit is meant, name that part 前受金.",
        names=names,
        credit=-after,
        billed=billed,
    )


def _is_far_over(paid: int, billed: int) -> bool:
    return paid >= billed * _FAR_FACTOR and paid - billed >= _FAR_YEN


def balance_at_opening(request: Request) -> str | None:
    balance = request.balance
    if not (balance.amount and request.dates.opens) or balance.paid.named:
        return None
    return _(
        "The supply opens in this period, yet {amount:,} 円 is brought forward. If that is the "
        "last tenant's, keep it on a row of their own, with their closing day. If it is this "
        "customer's, give it as {billed}, and give their payment a name, like 入金=0.",
        amount=balance.amount,
        billed=fields.LAST_BILLED.title,
    )


def carried_discount_at_opening(request: Request) -> str | None:
    kinds = (each.kind for each in request.contract.terms.discounts)
    if not (request.dates.opens and request.dates.previous_day and DiscountKind.CARRIED in kinds):
        return None
    return _(
        "The supply opens in this period, yet a discount is carried from before. If that is the "
        "last tenant's, clear {carried}. If it is this customer's, give it as {discount}.",
        carried=fields.CARRIED_DISCOUNT.title,
        discount=fields.DISCOUNT.title,
    )


def discount_never_used(request: Request) -> str | None:
    discounts, dates = request.contract.terms.discounts, request.dates
    if not (discounts and (dates.closes or dates.timing.no_gas)):
        return None
    rests = Statement(request, {}).bill.discount_rests
    unused = add_up(rest.amount for rest in rests if rest.kind is DiscountKind.TYPED)
    if not unused:
        return None
    return _(
        "{amount} 円 of the discount has no gas charge to come off. To write a balance off, put "
        "貸倒=YEN under {paid}. To give money back, enter it as a negative extra.",
        amount=decimal_text(FLOOR_SEN.apply(unused), grouped=True),
        paid=fields.PAID.title,
    )
