"""Turning a row's cells into the texts of a bill's fields, allowing for spreadsheet habits."""

import re
from collections.abc import Iterator, Mapping

from lpgtariff.billing import fields
from lpgtariff.billing.field_texts import FieldError, FieldTexts
from lpgtariff.billing.fields import Field, Part
from lpgtariff.billing.terms import RATE_AT_END, find_named
from lpgtariff.calc.model import Discount, Extra, Supplier
from lpgtariff.errors import quote
from lpgtariff.i18n import _
from lpgtariff.ledger.columns.headers import meaning_of
from lpgtariff.ledger.columns.layout import Layout
from lpgtariff.parsing import values

ERROR_VALUE = re.compile(r"#(N/A|[A-Z/0_]+[!?]|##+)|Err:[0-9]+")
DITTO_MARKS = frozenset(["〃", "同上", "々", "仝", "″", "”", '"', "同左"])

NONE = re.compile(r"'?[-ー―—─‐ｰ－−–]*|なし|無し?")
# A 0 formatted as a date shows as 1899-12-30 or so, and billing programs write 9999-12-31 for
# "never".
_ZERO = re.compile(
    r"[¥\\]?0+(\.0*)?|1899-12-3[01]|1900/1/0|00:00:00|0000[-/]?00[-/]?00|9999[-/]?(12[-/]?31|99[-/]?99)"
)
_GUARDED = re.compile(r"'[ \t]*[-=+@0-9＝＋－＠]")  # the mark that keeps a cell text in Excel
# A meter can read 0 and a fee can be waived. In the other columns, 0 means the same as a blank.
_ZERO_COUNTS = {
    *(fields.PREVIOUS, fields.CURRENT, fields.USAGE, fields.LAST_USAGE, fields.BILLED),
    *(fields.OLD_FINAL, fields.NEW_INITIAL, fields.OWN_BASE_FEE, fields.OWN_EQUIPMENT_FEE),
    *(fields.CUSTOMER, fields.SUPPLIER, fields.ESTATE),
}
_OWN_PRICES = (fields.OWN_UNIT_PRICE, fields.OWN_BASE_FEE, fields.OWN_EQUIPMENT_FEE)
_TABLE_PRICE = ("標準", "通常", "一般")
_OWN_WORDS: dict[Field[object], tuple[str, ...]] = {
    fields.NO_GAS: ("空室", "空家", "空き家"),
    fields.NO_MONTH_DISCOUNT: ("対象外",),
}
_EXCHANGE = (fields.OLD_FINAL.name, fields.NEW_INITIAL.name)


def is_none(cell: str) -> bool:
    """Whether a cell is blank, a dash, or a word for none, such as なし."""
    return NONE.fullmatch(values.narrow(cell)) is not None


def is_zero(cell: str) -> bool:
    return _ZERO.fullmatch(values.narrow(cell)) is not None


def is_none_or_zero(cell: str) -> bool:
    return is_none(cell) or is_zero(cell)


class CellReader:
    """Turns cells into the text that the flags of `lpg bill` would be given."""

    def __init__(self, layout: Layout, flags: Mapping[str, str | None]) -> None:
        """Set up for one file. `flags` gives the text of fields for which it has no column."""
        self._layout = layout
        self._fields = layout.fields_by_position()
        self._flags = {name: text for name, text in flags.items() if name not in layout.columns}

    def texts(self, cells: Mapping[int, str], supplier: Supplier | None = None) -> FieldTexts:
        """Turn cells, keyed by position, into the text of each field, with the flags filled in.

        `supplier` is needed to interpret discounts and extra charges.
        """
        parts: dict[Field[object], list[str]] = {}
        for at, cell in cells.items():
            field = self._fields[at]
            parts.setdefault(field, []).extend(self.entries(at, cell, supplier))
        texts: dict[str, str | None] = dict(self._flags)
        for field, entries in parts.items():
            texts[field.name] = field.separator.join(entries)
        if all(is_none_or_zero(texts.get(name) or "") for name in _EXCHANGE):
            texts |= dict.fromkeys(_EXCHANGE)  # two zeros mean that no meter was exchanged

        def label(field: Field[object]) -> str:
            filled = [at for at in self._layout.positions(field) if cells.get(at, "").strip()]
            return ", ".join(map(self._layout.header.title, filled)) or self.label(field)

        return FieldTexts(texts, label)

    def label(self, field: Field[object]) -> str:
        """The name for a field in messages: its column's header, or the flag that gave it."""
        if field is fields.ADD:  # a column such as 灯油代 is for that item alone
            titles = map(self._layout.header.title, self._layout.positions(field))
            return next(filter(meaning_of, titles), field.usual_header)
        if field.suggested_header and not self._layout.has(field):
            return field.title
        return field.flag if field.name in self._flags else self._layout.title(field)

    def entries(self, at: int, cell: str, supplier: Supplier | None = None) -> list[str]:
        """The texts that a cell gives its field: none if it is blank, and usually one.

        A cell of discounts or extra charges gives one for each item, if `supplier` is passed.
        """
        field, text = self._fields[at], cell.strip()
        if _says_nothing(field, text):
            return []
        if _GUARDED.match(text):
            text = text[1:]
        if ERROR_VALUE.fullmatch(text) and not field.is_only_shown:
            message = _(
                "{column}: {text} is an error, or a formula that was never calculated. "
                "Open the file in Excel, correct any error, and save it.",
                column=self._layout.header.title(at),
                text=quote(text),
            )
            raise FieldError(message, field.name)
        if field.repeats and supplier:
            return list(self._items(at, text, supplier))
        if field is fields.CARRIED_DISCOUNT:
            return [_unsigned(text)]
        is_own_word = text in (
            field.usual_header,
            self._layout.header.title(at),
            *_OWN_WORDS.get(field, ()),
        )
        # A switch is on if its cell repeats the header, as 推定 (estimated) under 推定 does.
        return ["true" if is_own_word and not field.metavar else text]

    def _items(self, at: int, text: str, supplier: Supplier) -> Iterator[str]:
        """Yield each discount or extra charge in a cell, written as its flag would take it.

        A bare amount is labelled with the column's header: 500 under 灯油代 gives `灯油代=500`. A
        mark such as ○ stands for the supplier's item that has the header as its name.
        """
        is_discount = self._fields[at] is fields.DISCOUNT
        label = re.sub("[;；]", " ", self._layout.header.title(at))
        named: Mapping[str, Discount | Extra] = (
            supplier.discounts if is_discount else supplier.extras
        )
        for item in values.split_items(text):
            name, equals, amount = item.replace("＝", "=").rpartition("=")
            if is_discount:
                item = name + equals + _unsigned(amount)
            if not is_discount and values.narrow(item) in supplier.extras:
                yield item  # an extra's id may look like yen
            elif values.is_mark(item) and (not values.is_amount(item) or find_named(label, named)):
                yield label
            elif name and not is_discount:
                yield f"{_under_column(name.strip(), label)}={amount}"
            elif not values.is_amount(item):
                yield item
            elif values.parse_signed_yen(item):
                yield item if is_discount and meaning_of(label) else f"{label}={item}"


def _under_column(label: str, column: str) -> str:
    """Add a column's name and tax rate to the label of an extra charge that is written in it.

    For example, 水 under 商品(8%) gives 商品 水(8%). The label is unchanged if it has its own rate,
    or the column has a general header for extras.
    """
    if meaning_of(column) or RATE_AT_END.search(values.narrow(label)):
        return label
    rate = RATE_AT_END.search(values.narrow(column))
    name = values.narrow(column)[: rate.start()].strip() if rate else column
    named = label if name in label else f"{name} {label}"
    return named + rate[0] if rate else named


def _says_nothing(field: Field[object], text: str) -> bool:
    if is_none(text):
        return True
    if field in _OWN_PRICES and text in _TABLE_PRICE:
        return True
    if field.part is Part.TERMS and not values.is_amount(text) and values.is_empty_mark(text):
        return True
    if field is fields.ESTIMATED and values.is_amount(text) and not values.is_mark(text):
        return True  # a number here is an expected usage or charge, not a mark of an estimate
    return field not in _ZERO_COUNTS and is_zero(text)


def _unsigned(amount: str) -> str:
    """Remove the minus sign from an amount, since sheets often write a discount as negative."""
    return values.narrow(amount).replace("-", "", 1) if values.is_amount(amount) else amount
