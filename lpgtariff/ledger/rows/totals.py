"""Recognising a row of totals, by its label and by whether its usage is a sum.

A row is left out only if it says that it is a total, or holds nothing but sums. Any other row is
billed, with a warning if it looks like a total.
"""

import re
from collections import deque
from contextlib import suppress
from typing import NamedTuple

from lpgtariff.billing import fields
from lpgtariff.errors import LpgError
from lpgtariff.ledger.columns.headers import ROW_NUMBERS, holds_amounts, is_harmless
from lpgtariff.ledger.columns.layout import Layout
from lpgtariff.ledger.rows.kinds import RowKind
from lpgtariff.parsing.values import narrow, parse_tenths
from lpgtariff.sheets.header import header_key

_LABEL = r"(?i)[\W_]*({})(額|値|金額|使用量)?[\W_]*(\(.*\)|[0-9]+ ?([件戸軒名]|世帯))?"
_TOTAL = r"総?\s*合\s*計|[小総累中集]?\s*計|総集計|(sub|grand )?totals?|sum"
_TOTAL_LABEL = re.compile(_LABEL.format(_TOTAL))
_BARE_LABEL = re.compile(_LABEL.format(rf"{_TOTAL}|平\s*均|総数|件数|average|avg"))
# Names can end in 計 (total) too, as 見本設計 does, so only these longer labels are trusted.
_LONG_LABEL = re.compile(
    _LABEL.format(
        r".+(合計|小計|総計|累計| 集計|平均| total)|(合計|小計)\s.+|"
        r".*[棟月分地区町班組階頁ジ館荘0-9a-z] ?計"
    )
)
_LIKELY_LABEL = re.compile(_LABEL.format(r".*[^設時会統家主]計|全\s*体"))
_PART_OF_A_LABEL = re.compile("[計均体数tTｔＴuUｕＵvVｖＶ]")  # every label has one of these
_NO_IDENTITY = re.compile(r"[\s'ー―—─‐ｰ－-]*|[0-9]+ ?([件戸軒名]|月分?)|なし|無し?")
_MOST_SUBTOTALS = 200


class _Progress(NamedTuple):
    """How many customers' rows there have been so far, and their usage in tenths of a m3."""

    rows: int
    usage: int


class TotalRows:
    """Tells a file's rows of totals from its customers' rows. Give it the rows in order."""

    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        names = layout.header.names
        self._meter_at = layout.positions(layout.measured_field)[0]
        self._names_at = layout.positions(fields.CUSTOMER, fields.NAME)
        unread = [at for at in range(len(names)) if at not in layout.fields_by_position()]
        places = [at for at in unread if _may_name_a_place(names[at])]
        self.places_at = [*layout.positions(fields.ADDRESS, fields.POSTCODE), *places]
        dates_at = layout.positions(fields.DATE, fields.PREVIOUS_DATE)
        self._identity_at = sorted([*self._names_at, *self.places_at, *dates_at])
        self.always_filled_at = [
            *self._names_at,
            *layout.positions(fields.ESTATE, fields.MONTH, fields.DATE, fields.CURRENT),
            *(at for at in unread if header_key(names[at]) in ROW_NUMBERS),
        ]
        self._subtotals: deque[_Progress] = deque(maxlen=_MOST_SUBTOTALS)  # at each row of totals

    def classify(self, cells: list[str], rows: int, usage: int) -> RowKind:
        """Decide whether a row is a customer's, a total, or a customer's that looks like a total.

        `rows` is the number of customers above it, and `usage` is their sum in tenths of a m3.
        """
        may_have_label = _PART_OF_A_LABEL.search("".join(cells))
        if not may_have_label and self._names_at and identifies(cells[self._names_at[0]]):
            return RowKind.CUSTOMER  # nearly every row, so it is kept quick

        above = _Progress(rows, usage)
        is_sum = self._is_sum(cells, above)
        identity = self._identity(cells, above, is_sum=is_sum)
        if (label_at := self.find_label(cells)) is None:
            kind = self._without_label(cells, identity, is_sum=is_sum)
        else:
            beside_label = [at for at in identity if at != label_at]
            kind = self._with_label(cells, label_at, beside_label, is_sum=is_sum)
        if kind in (RowKind.TOTALS, RowKind.UNLABELLED_TOTALS):
            self._subtotals.append(above)
        return kind

    def find_label(self, cells: list[str]) -> int | None:
        """The position of the row's first label for a total, such as 合計 or A棟計, or None."""
        for at, text in enumerate(map(narrow, cells)):
            if _BARE_LABEL.fullmatch(text):
                return at
            is_remark = at > self._meter_at and at not in self._names_at  # such as 2台合計
            is_given_name = at in self._layout.positions(fields.NAME)  # such as 見本 計
            is_long = _LONG_LABEL.fullmatch(text) or (text.endswith(" 計") and not is_given_name)
            if is_long and not is_remark:
                return at
        return None

    def usage_in(self, cells: list[str]) -> int:
        """A row's usage in tenths of a m3, as a spreadsheet would sum it, or 0 if unreadable.

        It is the usage cell, or else the difference of the readings, even in a refused row.
        """
        usage, previous, current = (
            self._layout.cell(cells, each)
            for each in (fields.USAGE, fields.PREVIOUS, fields.CURRENT)
        )
        with suppress(LpgError):
            return parse_tenths(usage) if usage else parse_tenths(current) - parse_tenths(previous)
        return 0

    def _with_label(
        self, cells: list[str], label_at: int, identity: list[int], *, is_sum: bool
    ) -> RowKind:
        """Decide whether a row with a label such as 合計 (total) is a total or a customer's.

        `identity` lists its other cells that may identify a customer. The first rule to fit wins.
        """
        label, is_its_name = narrow(cells[label_at]), label_at in self._names_at
        # 合計 stands where the customer's number or name would.
        if is_its_name and _BARE_LABEL.fullmatch(label):
            return RowKind.TOTALS
        # In a customer's row, 平均 (average) says how the usage was estimated.
        is_beside_customer = identity or (label_at > 0 and self._is_whole(cells))
        if "平均" in label and not is_its_name and is_beside_customer:
            return RowKind.CUSTOMER
        # No other cell identifies a customer.
        if not identity:
            return RowKind.TOTALS
        # It is a sum, and has a building or a date, but no customer.
        if is_sum and set(identity).isdisjoint(self._names_at):
            return RowKind.TOTALS
        # The label comes first, and the one other cell may be a count or a sum.
        label_leads = is_its_name or label_at < identity[0]
        if label_leads and len(identity) == 1 and (is_sum or _TOTAL_LABEL.fullmatch(label)):
            return RowKind.TOTALS
        return RowKind.CUSTOMER_LIKE_A_TOTAL if label_leads or is_sum else RowKind.CUSTOMER

    def _without_label(self, cells: list[str], identity: list[int], *, is_sum: bool) -> RowKind:
        """Decide whether a row with no label such as 合計 (total) is a total or a customer's.

        It is a total only if its usage is a sum of rows above, and no cell identifies a customer.
        """
        if not is_sum or self._names_a_customer(cells):
            return RowKind.CUSTOMER
        if all(_LIKELY_LABEL.fullmatch(narrow(cells[at])) for at in identity):  # such as 湖陽計
            return RowKind.UNLABELLED_TOTALS
        return RowKind.CUSTOMER_LIKE_A_TOTAL

    def _names_a_customer(self, cells: list[str]) -> bool:
        """Whether the row has a customer's number or name.

        In a file with neither column, whether it fills the columns that every customer's row does.
        """
        if not self._names_at:
            return self._is_whole(cells)
        names = (narrow(cells[at]) for at in self._names_at)
        return any(identifies(name) and not _LIKELY_LABEL.fullmatch(name) for name in names)

    def _is_whole(self, cells: list[str]) -> bool:
        """Whether the row fills every column that customers always fill, such as name and date."""
        return all(identifies(cells[at]) for at in self.always_filled_at)

    def _identity(self, cells: list[str], above: _Progress, *, is_sum: bool) -> list[int]:
        """The positions of the cells that identify a row: number, name, room, address or date."""
        # A total may show how many rows it adds up, which is not a customer's number.
        counts = {str(above.rows - start.rows) for start in self._starts()} if is_sum else set()
        texts = {at: narrow(cells[at]) for at in self._identity_at}
        return [at for at, text in texts.items() if identifies(text) and text not in counts]

    def _is_sum(self, cells: list[str], above: _Progress) -> bool:
        """Whether the row's usage is the sum of all rows above, or of those since a subtotal."""
        fewest = 1 if self._subtotals else 2  # one row proves little, except among subtotals
        usage = self.usage_in(cells)
        return usage > 0 and any(
            above.rows - start.rows >= fewest and above.usage - start.usage == usage
            for start in self._starts()
        )

    def _starts(self) -> list[_Progress]:
        """The points from which a total may add up: the top, and each earlier row of totals."""
        return [_Progress(0, 0), *self._subtotals]


def identifies(cell: str) -> bool:
    """Whether a cell could identify a customer. A blank, a dash, 0 or a count (12件) cannot."""
    return cell != "0" if cell.isdecimal() else not _NO_IDENTITY.fullmatch(cell)


def _may_name_a_place(header: str) -> bool:
    """Whether an unread column may tell customers apart, as a room or a building's name does."""
    return not (is_harmless(header) or holds_amounts(header))
