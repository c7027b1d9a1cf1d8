"""Telling a customer's row from the other rows of a list.

A row is left out only if it says that it is no customer, or holds nothing but sums. Any other row
is billed, with a warning if it looks like a total.
"""

import re
from collections import deque
from contextlib import suppress
from enum import Enum
from itertools import zip_longest
from typing import NamedTuple

from lpgtariff.billing import fields
from lpgtariff.billing.fields import Part
from lpgtariff.errors import FileError, LpgError, Problem
from lpgtariff.i18n import N_, _
from lpgtariff.ledger.columns.cells import ERROR_VALUE, is_none_or_zero
from lpgtariff.ledger.columns.headers import ROW_NUMBERS, holds_amounts, is_harmless, meaning_of
from lpgtariff.ledger.columns.layout import Layout
from lpgtariff.parsing.values import is_amount, is_empty_mark, narrow, parse_tenths
from lpgtariff.sheets.header import header_key, is_empty, is_unit


class RowKind(Enum):
    """What a row is. The values that are translated are reasons for leaving one out."""

    CUSTOMER = "a customer"
    CUSTOMER_LIKE_A_TOTAL = "a customer who looks like a total"
    EMPTY = "empty"
    HEADER = N_("a header")
    TEMPLATE = N_("no customer and no reading")
    CONTINUATION = N_("merged with the row above")
    TOTALS = N_("totals")
    UNLABELLED_TOTALS = N_("totals with no label")


_LABEL = r"(?i)[\W_]*({})(額|値|金額|使用量)?[\W_]*(\(.*\)|[0-9]+ ?([件戸軒名]|世帯))?"
_TOTAL = r"総?\s*合\s*計|[小総累中集]?\s*計|総集計|(sub|grand )?totals?|sum"
_TOTAL_LABEL = re.compile(_LABEL.format(_TOTAL))
_BARE_LABEL = re.compile(_LABEL.format(rf"{_TOTAL}|平\s*均|総数|件数|average|avg"))
# 計 ends names too, such as 見本設計, so only these longer labels are taken at their word.
_LONG_LABEL = re.compile(
    _LABEL.format(
        r".+(合計|小計|総計|累計| 集計|平均| total)|(合計|小計)\s.+|"
        r".*[棟月分地区町班組階頁ジ館荘0-9a-z] ?計"
    )
)
_LIKELY_LABEL = re.compile(_LABEL.format(r".*[^設時会統家主]計|全\s*体"))
_TITLE_WORD = re.compile("[0-9元]年|^[年月]|月[分度]|台帳|一覧")
_PART_OF_A_LABEL = re.compile("[計均体数tTｔＴuUｕＵvVｖＶ]")  # every label has one of these
_NO_IDENTITY = re.compile(r"[\s'ー―—─‐ｰ－-]*|[0-9]+ ?([件戸軒名]|月分?)|なし|無し?")
_DIGITS_ABOVE_ZERO = tuple("123456789１２３４５６７８９")
_MOST_SUBTOTALS = 200


class _Progress(NamedTuple):
    """How many customers' rows there have been so far, and their usage in tenths of a m3."""

    rows: int
    usage: int


class RowKinds:
    """Classifies the rows of one list, which it must be shown in order."""

    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        self._header = header = layout.header
        self._printed = header.printed
        self._merged_lines = header.rows.merged_lines
        self._meter_at = layout.positions(layout.measured_field)[0]
        self._names_at = layout.positions(fields.CUSTOMER, fields.NAME)
        others = [at for at in range(len(header.names)) if at not in layout.fields_by_position()]
        places = [at for at in others if _may_name_a_place(header.names[at])]
        self._places_at = [*layout.positions(fields.ADDRESS, fields.POSTCODE), *places]
        dates_at = layout.positions(fields.DATE, fields.PREVIOUS_DATE)
        self._identity_at = [*self._names_at, *self._places_at, *dates_at]
        self._always_filled_at = [
            *self._names_at,
            *layout.positions(fields.ESTATE, fields.MONTH, fields.DATE, fields.CURRENT),
            *(at for at in others if header_key(header.names[at]) in ROW_NUMBERS),
        ]
        self._breaks: deque[_Progress] = deque(maxlen=_MOST_SUBTOTALS)  # at each row of totals

    def classify(self, line: int, cells: list[str], rows: int, usage: int) -> RowKind:
        """`rows` and `usage` are the count and the tenths of a m3 of the customers above."""
        if not cells[self._meter_at].startswith(_DIGITS_ABOVE_ZERO) or cells in self._printed:
            kind = self._kind_without_figure(line, cells)
            if kind is not None:
                return kind
        if line in self._merged_lines and self._continues_last_row(line, cells):
            return RowKind.CONTINUATION
        may_have_label = _PART_OF_A_LABEL.search("".join(cells))
        if not may_have_label and self._names_at and _identifies(cells[self._names_at[0]]):
            return RowKind.CUSTOMER

        above = _Progress(rows, usage)
        label_at = self._find_label(cells) if may_have_label else None
        if label_at is None:
            kind = self._kind_without_label(cells, above)
        else:
            kind = self._kind_with_label(cells, label_at, above)
        if kind in (RowKind.TOTALS, RowKind.UNLABELLED_TOTALS):
            self._breaks.append(above)
        return kind

    def looks_like_customer(self, cells: list[str]) -> bool:
        """Whether a row above the header has the cells of one under it, and no title's words."""
        if not is_amount(cells[self._meter_at]) or self._find_label(cells) is not None:
            return False
        dates_at = self._layout.positions(fields.MONTH, fields.DATE, fields.PREVIOUS_DATE)
        words = [narrow(cell) for at, cell in enumerate(cells) if at not in dates_at]
        if any(meaning_of(word) or _TITLE_WORD.search(word) for word in words):
            return False
        if not self._names_at:
            return all(cells[at].strip() for at in self._always_filled_at) and not any(
                map(holds_amounts, cells)
            )
        customer, name = (self._layout.cell(cells, each) for each in (fields.CUSTOMER, fields.NAME))
        return bool(re.search(r"\d", customer)) or bool(name and not holds_amounts(name))

    def usage_in(self, cells: list[str]) -> int:
        """The usage as a spreadsheet would add it up, even in a row that cannot be billed."""
        usage, previous, current = (
            self._layout.cell(cells, each)
            for each in (fields.USAGE, fields.PREVIOUS, fields.CURRENT)
        )
        with suppress(LpgError):
            return parse_tenths(usage) if usage else parse_tenths(current) - parse_tenths(previous)
        return 0

    def _kind_without_figure(self, line: int, cells: list[str]) -> RowKind | None:
        if is_empty(cells):
            return RowKind.EMPTY
        if cells in self._printed:
            return RowKind.HEADER
        if self._is_a_header(cells):
            self._refuse_other_columns(line, cells)
            return RowKind.HEADER
        if self._is_template(cells):
            return RowKind.TEMPLATE
        return RowKind.HEADER if all(map(is_unit, cells)) else None

    def _is_a_header(self, cells: list[str]) -> bool:
        """Whether the row has no figure, and has the header of a usage or a current reading."""
        own = {header_key(self._layout.title(each)) for each in (fields.USAGE, fields.CURRENT)}
        meanings = {meaning.field for cell in cells if (meaning := meaning_of(cell))}
        is_named = own & set(map(header_key, cells)) or meanings & {"usage", "current"}
        return bool(is_named) and not any(map(is_amount, cells))

    def _refuse_other_columns(self, line: int, cells: list[str]) -> None:
        """The rows under another header would all be misread, so the whole file is refused."""
        for cell, name in zip_longest(cells, self._header.names, fillvalue=""):
            if cell.strip() and _meaning_key(cell) != _meaning_key(name):
                message = _(
                    "This is another header, and its columns are not those of line {line}. "
                    "Give the lists the same columns, or put each in a file of its own.",
                    line=self._header.place.line,
                )
                raise FileError(Problem(self._header.at_line(line), message))

    def _is_template(self, cells: list[str]) -> bool:
        """Whether the row is nobody's, and holds only what formulas make of nothing."""
        layout = self._layout
        if not self._names_at and (
            layout.cell(cells, layout.measured_field) or not layout.has(fields.CURRENT)
        ):
            return False  # with nobody named, a 0 may be a new meter or an empty home
        places = [cells[at] for at in self._places_at]
        if layout.cell(cells, fields.CURRENT) and any(map(_identifies, places)):
            return False  # a meter at 0, in a place of its own
        facts = [
            cells[at].strip()
            for at, field in layout.fields_by_position().items()
            if field.part in (Part.METER, Part.TERMS, Part.BALANCE)
            or field in (fields.CUSTOMER, fields.NAME, fields.ADDRESS)
        ]
        facts += [cells[at].strip() for at in self._places_at if meaning_of(self._header.names[at])]
        return all(
            is_none_or_zero(cell) or is_empty_mark(cell) or ERROR_VALUE.fullmatch(cell)
            for cell in facts
        )

    def _continues_last_row(self, line: int, cells: list[str]) -> bool:
        """Whether both the customer and the meter are merged down from the row above."""
        merged = self._merged_lines[line]
        if not self._names_at or self._names_at[0] not in merged or self._meter_at not in merged:
            return False
        for at, field in self._layout.fields_by_position().items():
            if field.part is not Part.SLIP and at not in merged and not is_none_or_zero(cells[at]):
                raise LpgError(
                    _(
                        "This row is merged with the one above, but has its own {column}. "
                        "Move that up to the customer's first row.",
                        column=self._header.title(at),
                    )
                )
        return True

    def _find_label(self, cells: list[str]) -> int | None:
        """The position of the first cell that calls the row a total."""
        for at, text in enumerate(map(narrow, cells)):
            if _BARE_LABEL.fullmatch(text):
                return at
            is_remark = at > self._meter_at and at not in self._names_at  # such as 2台合計
            is_given_name = at in self._layout.positions(fields.NAME)  # such as 見本 計
            is_long = _LONG_LABEL.fullmatch(text) or (text.endswith(" 計") and not is_given_name)
            if is_long and not is_remark:
                return at
        return None

    def _kind_with_label(self, cells: list[str], label_at: int, above: _Progress) -> RowKind:
        label, is_its_name = narrow(cells[label_at]), label_at in self._names_at
        if is_its_name and _BARE_LABEL.fullmatch(label):
            return RowKind.TOTALS
        own_at = [at for at in self._identity(cells, above) if at != label_at]
        is_beside_customer = own_at or (label_at > 0 and self._is_whole(cells))
        if "平均" in label and not is_its_name and is_beside_customer:
            return RowKind.CUSTOMER  # beside a customer, it is a kind of estimate
        if not own_at:
            return RowKind.TOTALS
        leads = is_its_name or label_at < own_at[0]
        return self._kind_with_identity(label, own_at, leads, self._adds_up(cells, above))

    def _kind_with_identity(
        self, label: str, own_at: list[int], leads: bool, adds_up: bool
    ) -> RowKind:
        """A row with both a total's label and cells of its own, which the label `leads` or not."""
        is_alone = len(own_at) == 1  # a count or a sum may stand in the column of ids
        if adds_up and (set(own_at).isdisjoint(self._names_at) or (leads and is_alone)):
            return RowKind.TOTALS
        if leads and is_alone and _TOTAL_LABEL.fullmatch(label):
            return RowKind.TOTALS
        return RowKind.CUSTOMER_LIKE_A_TOTAL if leads or adds_up else RowKind.CUSTOMER

    def _kind_without_label(self, cells: list[str], above: _Progress) -> RowKind:
        names = [narrow(cells[at]) for at in self._names_at]
        has_name = any(_identifies(name) and not _LIKELY_LABEL.fullmatch(name) for name in names)
        is_customers = has_name if self._names_at else self._is_whole(cells)
        if is_customers or not self._adds_up(cells, above):
            return RowKind.CUSTOMER
        own = [narrow(cells[at]) for at in self._identity(cells, above)]
        if all(map(_LIKELY_LABEL.fullmatch, own)):
            return RowKind.UNLABELLED_TOTALS
        return RowKind.CUSTOMER_LIKE_A_TOTAL

    def _is_whole(self, cells: list[str]) -> bool:
        """Whether the row has all that every customer's row has in this file."""
        return all(_identifies(cells[at]) for at in self._always_filled_at)

    def _identity(self, cells: list[str], above: _Progress) -> list[int]:
        """The positions at which the row has a number, name, room, address or date of its own."""
        counts = {str(above.rows - then.rows) for then in self._starts()}
        is_count = counts.__contains__ if self._adds_up(cells, above) else lambda text: False
        texts = {at: narrow(cells[at]) for at in sorted(self._identity_at)}
        return [at for at, text in texts.items() if _identifies(text) and not is_count(text)]

    def _adds_up(self, cells: list[str], above: _Progress) -> bool:
        """Whether the usage is the sum of the rows since the top, or since a row of totals."""
        fewest = 1 if self._breaks else 2  # one row proves little, except among subtotals
        usage = self.usage_in(cells)
        return usage > 0 and any(
            above.rows - then.rows >= fewest and above.usage - then.usage == usage
            for then in self._starts()
        )

    def _starts(self) -> list[_Progress]:
        return [_Progress(0, 0), *self._breaks]


def _identifies(cell: str) -> bool:
    """Whether the cell may tell who a row is for, as a blank, a 0 or a count does not."""
    return cell != "0" if cell.isdecimal() else not _NO_IDENTITY.fullmatch(cell)


def _meaning_key(header: str) -> str:
    """What two headers share if they mean the same."""
    meaning = meaning_of(header)
    return meaning.field if meaning else header_key(header)


def _may_name_a_place(header: str) -> bool:
    """Whether a column that is not read may still tell one customer from another."""
    return not (is_harmless(header) or holds_amounts(header))
