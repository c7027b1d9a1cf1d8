"""Making next month's file of readings. Each customer is carried over, or reported as dropped."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import chain
from typing import NamedTuple

from lpgtariff import codes
from lpgtariff.billing import fields
from lpgtariff.billing.fields import Field, Next
from lpgtariff.calc.months import Month
from lpgtariff.calc.names import month_name
from lpgtariff.errors import FileError, Problem, quote
from lpgtariff.i18n import _
from lpgtariff.ledger.columns.cells import is_none_or_zero
from lpgtariff.ledger.columns.layout import Layout
from lpgtariff.ledger.formulas.kept import KeptFormulas
from lpgtariff.ledger.formulas.warnings import formula_warnings
from lpgtariff.ledger.next.accounts import Accounts
from lpgtariff.ledger.next.cells import NextCells, Texts
from lpgtariff.ledger.next.succession import Succession, left_behind, successions
from lpgtariff.ledger.reading_file import BadRow, ReadingFile
from lpgtariff.ledger.rows.reader import Row
from lpgtariff.parsing.values import narrow, split_items
from lpgtariff.warning import LpgWarning

_ONE_MONTH = re.compile(
    r"(?i)[0-9一二三四五六七八九十] ?月|[0-9][-/.][0-9]|[0-9]{6}|"
    r"\b(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)"
)


class MovedRow(NamedTuple):
    """A row of next month's file, and the row that it comes from."""

    source: Row | BadRow
    cells: list[str]


class Outcomes(NamedTuple):
    """A file's valid rows, grouped by what `lpg next` does with them."""

    going_on: Sequence[Row]
    owing: Sequence[Row]  # closed, but kept until nothing is owed either way
    dropped: Sequence[Row]  # closed, with nothing owed that the file can carry
    replaced: Sequence[Succession]  # a later row has both its meter and its account


class NextMonth(NamedTuple):
    """Next month's rows, and what was done to make them."""

    layout: Layout
    added: Sequence[Field[object]]  # the new columns
    rows: Sequence[MovedRow]
    months: Sequence[Month]
    outcomes: Outcomes
    accounts: Accounts
    formulas: KeptFormulas

    @property
    def header(self) -> list[str]:
        return [*self.layout.header.names, *(field.usual_header for field in self.added)]

    @property
    def fields_by_position(self) -> dict[int, Field[object]]:
        added = dict(enumerate(self.added, start=len(self.layout.header.names)))
        return self.layout.fields_by_position() | added

    def cleared(self) -> Counter[int]:
        """Count, by column position, the rows that had a value cleared for next month.

        Columns that change every month, such as readings and their dates, are not counted.
        """
        read = self.layout.fields_by_position()
        of_the_meter = [
            at for at, each in read.items() if each.next in (Next.MOVES_ON, Next.TO_FILL_IN)
        ]
        return Counter(
            at
            for source, cells in self.rows
            for at, old in enumerate(source.cells[: len(self.layout.header.names)])
            if old != cells[at]
            and at not in of_the_meter
            and at not in self.formulas.by_line.get(source.line, ())
            and _lost_something(old, cells[at])
        )


def next_month(file: ReadingFile, *, keeps_formulas: bool) -> NextMonth:
    layout = file.layout
    _refuse_months_across(layout)
    everything = file.all_customers()
    good = [row for row in everything if isinstance(row, Row)]
    found = successions(layout, good)
    accounts = Accounts(layout, good, found)
    outcomes = _outcomes(layout, good, found, accounts)

    closed_lines = {row.line for row in outcomes.owing}
    going_on = {row.line: row.cells for row in outcomes.going_on}
    lines = [*going_on, *closed_lines, *(row.line for row in everything if isinstance(row, BadRow))]
    formulas = KeptFormulas(layout, lines, closed_lines, in_workbook=keeps_formulas)
    for warning in chain(
        _late_rows(layout, outcomes.going_on, found),
        _lost_balances(layout, good),
        _lost_credits(layout, [*outcomes.going_on, *outcomes.dropped]),
        formula_warnings(layout, formulas, going_on) if formulas.written else (),
    ):
        file.warn(warning)
    mover = NextCells(layout, file.reader.cell_reader, formulas.columns)
    moved = {
        row.line: mover.move_on(row, accounts.owed[row.line], closed=closed)
        for rows, closed in ((outcomes.going_on, False), (outcomes.owing, True))
        for row in rows
    }
    added = _columns_to_add(layout, [texts for _cells, texts in moved.values()])
    months = sorted(
        {row.next_month for row in outcomes.going_on or [*outcomes.owing, *outcomes.dropped]}
    )
    rows = _in_order(layout, everything, moved, added, months[-1])
    return NextMonth(layout, added, rows, months, outcomes, accounts, formulas)


def _outcomes(
    layout: Layout, rows: Sequence[Row], found: Sequence[Succession], accounts: Accounts
) -> Outcomes:
    """Sort the rows into those that go on, are closed but owing, are dropped, or are replaced.

    A row whose meter passed to another person counts as closed, even if it does not say so.
    """
    lost_meter = {row.line for row, _later in found}
    going_on, owing, dropped = [], [], []
    for row in rows:
        if row.line not in accounts.owed:
            continue
        if not (row.line in lost_meter or _has_closed(row)):
            going_on.append(row)
        elif accounts.owed[row.line] and layout.has(fields.LAST_BILLED):
            owing.append(row)
        else:
            dropped.append(row)
    replaced = [each for each in found if each.row.line not in accounts.owed]
    return Outcomes(going_on, owing, dropped, replaced)


def _has_closed(row: Row) -> bool:
    when = row.request.dates
    closed_on = when.period.last_day if when.timing.closing else when.closing_day
    if when.opening_day and closed_on and when.opening_day > closed_on:
        return False  # the supply is booked to open again
    if when.moved_without_dates and when.opening_day == closed_on:
        return False  # with no dates, this is as likely a change of name
    return when.closes or when.stays_closed


def _in_order(
    layout: Layout,
    everything: Sequence[Row | BadRow],
    moved: Mapping[int, tuple[list[str], Texts]],
    added: Sequence[Field[object]],
    month: Month,
) -> list[MovedRow]:
    """Next month's rows in the file's order, with the added columns. A bad row keeps its cells."""
    width, rows = len(layout.header.names), []
    for row in everything:
        if isinstance(row, BadRow) or row.line in moved:
            cells, texts = moved.get(row.line) or (row.cells, {fields.MONTH: str(month)})
            new_cells = [texts.get(field, "") for field in added]
            rows.append(MovedRow(row, [*cells[:width], *new_cells, *cells[width:]]))
    return rows


def _refuse_months_across(layout: Layout) -> None:
    """Raise `FileError` if a column of readings is for one named month, as in `10月指針`."""
    header = layout.header
    above = [
        header.fitted(cells) for line, cells in header.above() if line == header.place.line - 1
    ]
    for at in layout.positions(fields.PREVIOUS, fields.CURRENT, fields.USAGE):
        # Columns that share a name are told apart by the upper half of their header.
        is_shared = len(header.find(header.names[at])) > 1
        over_it = [cells[at] for cells in above if is_shared]
        if any(map(_is_one_month, (header.names[at], *over_it))):
            message = _(
                "The column {column} belongs to one month, and lpg next would write over it. "
                "With months side by side, enter the new readings in a new column, "
                "and name that in --column.",
                column=quote(header.title(at)),
            )
            raise FileError(Problem(header.place, message))


def _is_one_month(text: str) -> bool:
    return _ONE_MONTH.search(narrow(text)) is not None


def _late_rows(
    layout: Layout, rows: Sequence[Row], found: Sequence[Succession]
) -> Iterator[LpgWarning]:
    for row in left_behind(rows, [later for _row, later in found]):
        message = _(
            "This customer was last read in {month}, before the others, so their next reading is "
            "for the month after that. If they have left, give the closing day, or delete the row.",
            month=month_name(row.month),
        )
        yield layout.at_row(LpgWarning(codes.NOT_READ_LATELY, message), row.line, row.cells)


def _lost_balances(layout: Layout, rows: Sequence[Row]) -> Iterator[LpgWarning]:
    is_meant = layout.at(fields.BROUGHT_FORWARD) in (*layout.cleared, *layout.kept)
    if layout.has(fields.LAST_BILLED) or is_meant:
        return
    if any(row.request.balance.amount for row in rows):
        message = _(
            "{column} is cleared, and no balance is carried to next month. To carry them, read it "
            "as last_billed, and a column of payments as paid. If you enter the balances yourself "
            "each month, list it under clear in columns.yaml.",
            column=quote(layout.title(fields.BROUGHT_FORWARD)),
        )
        yield layout.file_warning(codes.BALANCE_NOT_CARRIED, message)


def _lost_credits(layout: Layout, rows: Sequence[Row]) -> Iterator[LpgWarning]:
    for row in () if layout.has(fields.LAST_BILLED) else rows:
        if row.result.amount_due < 0:
            message = _(
                "A credit of {amount:,} 円 is not carried. Enter it again next month, or add the "
                "columns {billed} and {paid}.",
                amount=-row.result.amount_due,
                billed=fields.LAST_BILLED.title,
                paid=fields.PAID.title,
            )
            yield layout.at_row(LpgWarning(codes.BALANCE_NOT_CARRIED, message), row.line, row.cells)


def _columns_to_add(layout: Layout, new_texts: Sequence[Texts]) -> list[Field[object]]:
    def is_used(field: Field[object]) -> bool:
        return any(texts.get(field) for texts in new_texts)

    wanted: dict[Field[object], bool] = {
        fields.MONTH: not layout.has(fields.DATE),
        fields.PREVIOUS_DATE: layout.has(fields.DATE),
        fields.LAST_USAGE: True,
        fields.CARRIED_DISCOUNT: is_used(fields.CARRIED_DISCOUNT),
        fields.CLOSING_DATE: is_used(fields.CLOSING_DATE),
    }
    added = [field for field, is_wanted in wanted.items() if is_wanted and not layout.has(field)]
    if is_used(fields.DISCOUNT):  # no existing column could take a discount's unused part
        added.append(fields.DISCOUNT)
    if not layout.has(fields.LAST_BILLED_MONTH):
        added.append(fields.LAST_BILLED_MONTH)
    return added


def _lost_something(old: str, new: str) -> bool:
    """Whether a cell lost a value in changing from `old` to a different `new` text.

    A date that gained its year, or a discount replaced by its unused part, does not count.
    """
    return not is_none_or_zero(old) and set(split_items(new)) <= set(split_items(old))
