"""Telling a customer's row from the other rows of a list: headers, spare rows and totals."""

import re
from itertools import zip_longest

from lpgtariff.billing import fields
from lpgtariff.billing.fields import Part
from lpgtariff.errors import FileError, LpgError, Problem
from lpgtariff.i18n import _
from lpgtariff.ledger.columns.cells import ERROR_VALUE, is_none_or_zero
from lpgtariff.ledger.columns.headers import holds_amounts, meaning_of
from lpgtariff.ledger.columns.layout import Layout
from lpgtariff.ledger.rows.kinds import RowKind
from lpgtariff.ledger.rows.totals import TotalRows, identifies
from lpgtariff.parsing.values import is_amount, is_empty_mark, narrow
from lpgtariff.sheets.header import header_key, is_empty, is_unit

_TITLE_WORD = re.compile("[0-9元]年|^[年月]|月[分度]|台帳|一覧")
_DIGITS_ABOVE_ZERO = tuple("123456789１２３４５６７８９")


class RowClassifier:
    """Decides whether each row is a customer, a header, a total and so on. Give rows in order."""

    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        self._header = header = layout.header
        self._printed = header.printed
        self._merged_lines = header.rows.merged_lines
        self._meter_at = layout.positions(layout.measured_field)[0]
        self._names_at = layout.positions(fields.CUSTOMER, fields.NAME)
        self.totals = TotalRows(layout)

    def classify(self, line: int, cells: list[str], rows: int, usage: int) -> RowKind:
        """Decide whether a row is a customer's, a header, a total, empty, and so on.

        `rows` is the number of customers above it, and `usage` is their sum in tenths of a m3.
        """
        if not cells[self._meter_at].startswith(_DIGITS_ABOVE_ZERO) or cells in self._printed:
            kind = self._kind_without_figure(line, cells)
            if kind is not None:
                return kind
        if line in self._merged_lines and self._continues_last_row(line, cells):
            return RowKind.CONTINUATION
        return self.totals.classify(cells, rows, usage)

    def looks_like_customer(self, cells: list[str]) -> bool:
        """Whether a row above the header looks like a customer's, and not a title or a total."""
        if not is_amount(cells[self._meter_at]) or self.totals.find_label(cells) is not None:
            return False
        dates_at = self._layout.positions(fields.MONTH, fields.DATE, fields.PREVIOUS_DATE)
        words = [narrow(cell) for at, cell in enumerate(cells) if at not in dates_at]
        if any(meaning_of(word) or _TITLE_WORD.search(word) for word in words):
            return False
        if not self._names_at:
            return all(cells[at].strip() for at in self.totals.always_filled_at) and not any(
                map(holds_amounts, cells)
            )
        customer, name = (self._layout.cell(cells, each) for each in (fields.CUSTOMER, fields.NAME))
        return bool(re.search(r"\d", customer)) or bool(name and not holds_amounts(name))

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
        """Whether a row is a header: it names the usage or current reading, and has no numbers."""
        own = {header_key(self._layout.title(each)) for each in (fields.USAGE, fields.CURRENT)}
        meanings = {meaning.field for cell in cells if (meaning := meaning_of(cell))}
        is_named = own & set(map(header_key, cells)) or meanings & {"usage", "current"}
        return bool(is_named) and not any(map(is_amount, cells))

    def _refuse_other_columns(self, line: int, cells: list[str]) -> None:
        """Raise `FileError` if a later header row has different columns from the first header.

        The whole file is refused, since every row under that header would be misread.
        """
        for cell, name in zip_longest(cells, self._header.names, fillvalue=""):
            if cell.strip() and _meaning_key(cell) != _meaning_key(name):
                message = _(
                    "This is another header, and its columns are not those of line {line}. "
                    "Give the lists the same columns, or put each in a file of its own.",
                    line=self._header.place.line,
                )
                raise FileError(Problem(self._header.at_line(line), message))

    def _is_template(self, cells: list[str]) -> bool:
        """Whether a row is an unused template: no customer, and only blanks, zeros or errors."""
        layout = self._layout
        if not self._names_at and (
            layout.cell(cells, layout.measured_field) or not layout.has(fields.CURRENT)
        ):
            return False  # with nobody named, a 0 may be a new meter or an empty home
        places = [cells[at] for at in self.totals.places_at]
        if layout.cell(cells, fields.CURRENT) and any(map(identifies, places)):
            return False  # a meter at 0, in a place of its own
        facts = [
            cells[at].strip()
            for at, field in layout.fields_by_position().items()
            if field.part in (Part.METER, Part.TERMS, Part.BALANCE)
            or field in (fields.CUSTOMER, fields.NAME, fields.ADDRESS)
        ]
        facts += [
            cells[at].strip() for at in self.totals.places_at if meaning_of(self._header.names[at])
        ]
        return all(
            is_none_or_zero(cell) or is_empty_mark(cell) or ERROR_VALUE.fullmatch(cell)
            for cell in facts
        )

    def _continues_last_row(self, line: int, cells: list[str]) -> bool:
        """Whether the row's customer and meter cells are both merged with the row above.

        Raise `LpgError` if they are, but the row has a value of its own that would affect the bill.
        """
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


def _meaning_key(header: str) -> str:
    """A key that is equal for headers that mean the same: the field, or the normalised text."""
    meaning = meaning_of(header)
    return meaning.field if meaning else header_key(header)
