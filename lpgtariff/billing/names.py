"""Detecting a label that has swallowed the item before it, because a `;` was left out."""

import re
from collections.abc import Iterable, Iterator, Mapping

from lpgtariff.billing.terms import find_named
from lpgtariff.calc.model import Discount, Extra, Supplier
from lpgtariff.errors import quote
from lpgtariff.i18n import _
from lpgtariff.parsing.values import is_mark, narrow

_FIRST_NUMBER = re.compile(r"[-+¥\\]?([1-9][0-9]{0,2}(,[0-9]{3})+|[1-9][0-9]{2,})")
# Text after a number that shows it to be a date, a room, a size or a name, as in 200 L or 500円券
_NO_AMOUNT = re.compile(r"[-/.][0-9]| ?[A-Za-z%㎏ℓ年月日号室棟番階個本缶箱袋枚型周リキ]|円\w")
_WHOLE_DATE = re.compile(r"20[0-9]{2}(0[1-9]|1[0-2])([0-3][0-9])?")
# Matches 灯油2200、配達料. Three digits and then only a space are more likely a room number.
_AMOUNT_AFTER_WORD = re.compile(
    r"[^\W0-9A-Za-z票号番] ?([0-9,]{3,}円?[、+]|[0-9,]{4,}円?[ ,](?![0-9]))"
)


def holds_amount(name: str) -> bool:
    text = narrow(name)
    if "=" in text:
        return True
    number = _FIRST_NUMBER.match(text)
    if number is None or _WHOLE_DATE.fullmatch(number[0]):
        return False
    return not _NO_AMOUNT.match(text, number.end())


def amount_in_name(name: str) -> str:
    return _(
        "The name {name} seems to hold an amount of its own. Put ; between amounts, like "
        "8540;振込手数料=440. If it is all one name, begin it with a word, and leave out its "
        "commas and spaces.",
        name=quote(name),
    )


def name_warnings(names: Iterable[str], supplier: Supplier) -> Iterator[str]:
    for name in names:
        if holds_amount(name) or _begins_with_another_item(narrow(name), supplier):
            yield amount_in_name(name)


def _begins_with_another_item(text: str, supplier: Supplier) -> bool:
    """Whether a label seems to include a separate item, which should have ended in `;`.

    That item may be a word and an amount (灯油2200、配達), a mark for paid (○ 手数料), or the name
    of one of the supplier's discounts or extras (口座振替割引、紹介).
    """
    amount = _AMOUNT_AFTER_WORD.search(text)
    if amount and not _NO_AMOUNT.match(text, amount.end() - 1):
        return True
    first_word = re.split("[、,+ ]", text)[0]
    first_item, *other_items = re.split("[、,+]", text)
    items: Mapping[str, Discount | Extra] = {**supplier.discounts, **supplier.extras}
    is_after_mark = is_mark(first_word) and not first_word.isalnum()
    return is_after_mark or bool(other_items and find_named(first_item, items))
