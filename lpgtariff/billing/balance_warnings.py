"""What deserves a second look in a bill's balance: whose it is, and what was paid of it."""

from lpgtariff.billing import fields
from lpgtariff.billing.request import Request, Statement
from lpgtariff.calc.model import DiscountKind
from lpgtariff.calc.numbers import add_up, decimal_text
from lpgtariff.calc.rounding import FLOOR_SEN
from lpgtariff.i18n import _

# People round a small bill up, or pay for two months at once.
_FAR_FACTOR, _FAR_YEN = 3, 3000


def odd_payment(request: Request) -> str | None:
    """A named amount is never queried, so naming one is the way to say that it is meant."""
    amount, billed, paid = request.balance
    if billed is None:
        return None
    if billed < 0 and paid.is_marked:
        return _(
            "The last bill was a credit, so the mark for a payment changes nothing. "
            "If it was refunded, write 返金={amount} in its place.",
            amount=amount,
        )
    terms = {"paid": paid.received, "billed": abs(billed)}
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
    if paid.received >= billed * _FAR_FACTOR and paid.received - billed >= _FAR_YEN:
        return _(
            "{paid:,} 円 was paid on a bill of {billed:,} 円. Check the digits. "
            "If it is meant, give it a name, like 前受金={paid}.",
            **terms,
        )
    return None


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


def discount_never_used(request: Request) -> str | None:
    discounts, dates = request.contract.terms.discounts, request.dates
    if not (discounts and (dates.closes or dates.timing.no_gas)):
        return None
    if all(each.kind is not DiscountKind.TYPED for each in discounts):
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
