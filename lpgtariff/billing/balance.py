"""Reading the balance brought forward: a stated amount, or the last bill less what was paid."""

import re
from typing import NamedTuple

from lpgtariff.billing import fields
from lpgtariff.billing.field_texts import FieldTexts
from lpgtariff.billing.names import amount_in_name
from lpgtariff.errors import LpgError
from lpgtariff.i18n import _, sentences
from lpgtariff.parsing import values

_PAID = ("済", "済み", "入金済", "入金済み", "全額", "完納")
# Matches 8540、振込手数料, but not a voucher or room number, as in 伝票1234、修理 or 101、102号室
_AMOUNT_BEFORE_ITEM = re.compile(r"(?<![0-9A-Za-z票号番,./#-])[0-9][0-9,]{2,}円? ?[、,+] ?[^0-9 ]")
_UNPAID = ("未", "未入金", "未納")


class Paid(NamedTuple):
    """The parsed `paid` field: the yen received, and any labelled amounts such as a refund."""

    received: int = 0
    named: tuple[tuple[str, int], ...] = ()  # (label, yen), such as a write-off or a refund
    is_entered: bool = False  # an amount with no label (even 0円) or a mark was given
    is_marked: bool = False  # a mark such as ○ says that the bill was paid in full

    @property
    def total(self) -> int:
        return self.received + sum(amount for _label, amount in self.named)


class Balance(NamedTuple):
    """What the customer owed before this bill. It is negative if they are in credit."""

    amount: int = 0
    last_billed: int | None = None  # None unless the amount comes from the last bill
    paid: Paid = Paid()


def read_balance(given: FieldTexts) -> Balance:
    stated, last_billed = given.read(fields.BROUGHT_FORWARD), given.read(fields.LAST_BILLED)
    paid = given.parse(fields.PAID, lambda text: _parse_paid(text, last_billed or 0)) or Paid()
    if last_billed is None and not (paid.is_entered or paid.named):
        return Balance(stated or 0)
    if given.texts.get(fields.LAST_BILLED.name) is None:  # absent; a blank cell counts as 0
        way_out = _(
            "Give the amount that was owed before this payment as {billed}. A column of such "
            "balances is read as last_billed, and not as brought_forward.",
            billed=given.label(fields.LAST_BILLED),
        )
        raise LpgError(sentences(str(given.needs(fields.LAST_BILLED, fields.PAID)), way_out))

    amount = (last_billed or 0) - paid.total
    if stated not in (None, amount):
        raise LpgError(
            _(
                "{forward} is {stated:,}, but {billed} less {paid} is {amount:,}. Correct one.",
                forward=given.label(fields.BROUGHT_FORWARD),
                stated=stated,
                billed=given.label(fields.LAST_BILLED),
                paid=given.label(fields.PAID),
                amount=amount,
            )
        )
    return Balance(amount, last_billed or 0, paid)


def is_payment(text: str) -> bool:
    """Whether the text is an amount, or says that all was paid."""
    return values.is_amount(text) or _says_paid(text)


def _says_paid(text: str) -> bool:
    return values.is_mark(text) or text in _PAID


def _parse_paid(text: str, last_billed: int) -> Paid:
    if values.is_amount(text) and values.is_mark(text):
        raise LpgError(_("1 could be one yen, or a mark. Write 1円, or the amount that was paid."))
    if _says_paid(text):
        return Paid(max(last_billed, 0), is_entered=True, is_marked=True)
    if values.is_empty_mark(text) or text in _UNPAID:
        return Paid(is_entered=values.is_amount(text))

    plain, named = [], []
    for item in values.split_items(text):
        if labelled := values.split_label(item):
            _refuse_amount_in_name(labelled[0])
            named.append((labelled[0], values.parse_signed_whole_yen(labelled[1])))
        elif _says_paid(item):
            raise LpgError(
                _("Beside another amount, a mark is unclear. Write the amount that was paid.")
            )
        else:
            plain.append(values.parse_signed_whole_yen(item))
    return Paid(sum(plain), tuple(named), is_entered=bool(plain))


def _refuse_amount_in_name(name: str) -> None:
    """Raise an error if a label contains another payment, which would otherwise be lost.

    That happens when the `;` between items is missing, as in 8540、振込手数料=440 or ○、返金=-500.
    """
    text = values.narrow(name)
    has_mark = any(map(_says_paid, text.split("、")[:-1]))
    if has_mark or "=" in text or _AMOUNT_BEFORE_ITEM.search(text):
        raise LpgError(amount_in_name(name))
