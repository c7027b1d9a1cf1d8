"""Converts the text of cells to numbers and dates, so that a workbook can store them as such."""

import re
from contextlib import suppress
from datetime import date
from decimal import Decimal
from functools import lru_cache

from lpgtariff.billing.fields import Field
from lpgtariff.calc.numbers import decimal_text
from lpgtariff.errors import LpgError
from lpgtariff.page import ColumnKind
from lpgtariff.parsing import dates, values

_EXACT_DIGITS = 15  # Excel would round a longer number
_PLAIN = re.compile(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?")
_CODE = re.compile(r"\+|0[0-9]")  # the start of a phone number or an id, which must stay text


def kind_of(field: Field[object]) -> ColumnKind:
    if field.metavar == "M3":
        return ColumnKind.TENTHS
    if field.metavar == "DATE":
        return ColumnKind.DATE
    return ColumnKind.NUMBER if field.is_number or field.repeats else ColumnKind.TEXT


@lru_cache(maxsize=16384)
def cell_value(text: str) -> Decimal | date | None:
    """The number or date that a cell's text stands for, or None if the cell should stay text."""
    if len(text) <= _EXACT_DIGITS and _PLAIN.fullmatch(text):
        return Decimal(text)
    with suppress(LpgError):
        if not values.is_amount(text):
            return dates.parse_date(text) if ":" not in text.replace("00:00:00", "") else None
        if len(text) <= _EXACT_DIGITS and not _CODE.match(values.narrow(text)):
            # 0円 stays text, because a bare 0 can be read back as "nothing entered".
            return Decimal(decimal_text(values.parse_signed_yen(text))) or None
    return None
