"""Next month's file of readings. Each customer is in it, or is named as dropped."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from lpgtariff.billing import fields
from lpgtariff.billing.fields import Field, Next
from lpgtariff.calc.months import Month
from lpgtariff.calc.names import month_name
from lpgtariff.errors import FileError, Problem, quote
from lpgtariff.i18n import _
from lpgtariff.ledger.cells import is_none_or_zero
from lpgtariff.ledger.layout import Layout
from lpgtariff.ledger.next_cells import NextCells, Texts, has_closed
from lpgtariff.ledger.reading_file import BadRow, ReadingFile
from lpgtariff.ledger.rows import Row
from lpgtariff.ledger.succession import left_behind, successors
from lpgtariff.parsing.values import narrow, split_items

_ONE_MONTH = re.compile(
    r"(?i)[0-9一二三四五六七八九十] ?月|[0-9][-/.][0-9]|[0-9]{6}|"
    r"\b(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)"
)


class MovedRow(NamedTuple):
    """A row of next month's file, and the row that it comes from."""

    source: Row | BadRow
    cells: list[str]


class NextMonth(NamedTuple):
    """Next month's rows, and what was done to make them."""

    layout: Layout
    added: Sequence[Field[object]]  # the new columns
    rows: Sequence[MovedRow]
    months: Sequence[Month]
    dropped: Sequence[Row]  # closed, with nothing owed that the file can carry
    owing: Sequence[tuple[Row, int]]  # closed, but kept for this amount
    replaced: Sequence[tuple[Row, Row]]  # each with the customer's later row

    @property
    def header(self) -> list[str]:
        return [*self.layout.header.names, *(field.usual_header for field in self.added)]

    @property
    def fields_by_position(self) -> dict[int, Field[object]]:
        added = dict(enumerate(self.added, start=len(self.layout.header.names)))
        return self.layout.fields_by_position() | added

    def cleared(self) -> Counter[int]:
        """By position, how many rows lost something that was not a reading or a date of one."""
        read = self.layout.fields_by_position()
        of_the_round = [
            at for at, each in read.items() if each.next in (Next.MOVES_ON, Next.AWAITED)
        ]
        return Counter(
            at
            for source, cells in self.rows
            for at, old in enumerate(source.cells[: len(self.layout.header.names)])
            if old != cells[at]
            and at not in of_the_round
            and _lost_something(old, cells[at], read.get(at))
        )


def next_month(file: ReadingFile) -> NextMonth:
    layout = file.layout
    _refuse_months_across(layout)
    everything = file.all_customers()
    good = [row for row in everything if isinstance(row, Row)]
    later = successors(layout, good)
    latest = [row for row in good if row.line not in later]
    owed = _amounts_owed(layout, good, later)
    _warn_of_losses(file, latest, later, owed)

    carries_balances = layout.has(fields.LAST_BILLED)
    closed = [row for row in latest if has_closed(row)]
    owing = [(row, owed[row.line]) for row in closed if carries_balances and owed[row.line]]
    dropped = [row for row in closed if not (carries_balances and owed[row.line])]
    gone = {*later, *(row.line for row in dropped)}

    mover = NextCells(layout, file.reader.cell_reader)
    moved = {row.line: mover.move_on(row, owed[row.line]) for row in good if row.line not in gone}
    added = _columns_to_add(layout, [texts for _cells, texts in moved.values()])
    staying = [row for row in latest if not has_closed(row)] or latest
    months = sorted({row.request.contract.prices.month.shift(1) for row in staying})
    width, rows = len(layout.header.names), []
    for row in everything:
        if row.line not in gone:
            cells, texts = moved.get(row.line, (row.cells, {fields.MONTH: str(months[-1])}))
            new_cells = [texts.get(field, "") for field in added]
            rows.append(MovedRow(row, [*cells[:width], *new_cells, *cells[width:]]))
    replaced = [(row, later[row.line]) for row in good if row.line in later]
    return NextMonth(layout, added, rows, months, dropped, owing, replaced)


def customer_in(layout: Layout, row: Row | BadRow) -> str:
    """The row's number and name, or failing those its line."""
    who = [layout.cell(row.cells, field) for field in (fields.CUSTOMER, fields.NAME)]
    return " ".join(filter(None, who)) or _("line {line}", line=row.line)


def _refuse_months_across(layout: Layout) -> None:
    header = layout.header
    above = [
        header.fitted(cells) for line, cells in header.above() if line == header.place.line - 1
    ]
    for at in layout.positions(fields.PREVIOUS, fields.CURRENT, fields.USAGE):
        # The months may be the upper half of a header, which then has several of them.
        over_it = [cells[at] for cells in above if sum(map(_is_one_month, cells)) > 1]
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


def _amounts_owed(layout: Layout, rows: Sequence[Row], later: Mapping[int, Row]) -> dict[int, int]:
    """By line, the amount due, with that of an earlier bill which the row did not bring forward."""
    owed = {row.line: row.result.amount_due for row in rows}
    for row in rows if layout.has(fields.LAST_BILLED) else ():
        successor = later.get(row.line)
        if successor and _was_issued_with(row, successor):
            while successor.line in later and _was_issued_with(successor, later[successor.line]):
                successor = later[successor.line]
            owed[successor.line] += row.result.amount_due
    return owed


def _was_issued_with(row: Row, later: Row) -> bool:
    """Whether the later bill comes so soon that it does not bring this one forward."""
    balance, timing = later.request.balance, later.request.dates.timing
    is_soon = timing.closing or timing.month == row.request.dates.timing.month
    return is_soon and balance.amount == -balance.paid.total


def _warn_of_losses(
    file: ReadingFile, latest: Sequence[Row], later: Mapping[int, Row], owed: Mapping[int, int]
) -> None:
    layout = file.layout
    for row in left_behind(latest, list(later.values())):
        message = _(
            "{who} was last read in {month}, before the others, so their next reading is for the "
            "month after that. If they have left, give the closing day, or delete the row.",
            who=customer_in(layout, row),
            month=month_name(row.request.contract.prices.month),
        )
        file.warn(row.line, message)
    for row in () if layout.has(fields.LAST_BILLED) else latest:
        if owed[row.line] < 0:
            message = _(
                "{who} has a credit of {amount:,} 円, which is not carried. Enter it again next "
                "month, or add the columns {billed} and {paid}.",
                who=customer_in(layout, row),
                amount=-owed[row.line],
                billed=fields.LAST_BILLED.title,
                paid=fields.PAID.title,
            )
            file.warn(row.line, message)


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
    if is_used(fields.DISCOUNT):  # the file's own columns of discounts could not take a rest
        added.append(fields.DISCOUNT)
    if not layout.has(fields.LAST_BILLED_MONTH):
        added.append(fields.LAST_BILLED_MONTH)
    return added


def _lost_something(old: str, new: str, field: Field[object] | None) -> bool:
    """A date that got its year, or a discount that left a rest, is changed but not cleared."""
    is_rewritten = field in (fields.OPENING_DATE, fields.CLOSING_DATE, fields.DISCOUNT)
    has_new_figure = not set(split_items(new)) <= set(split_items(old))
    return not is_none_or_zero(old) and not (is_rewritten and has_new_figure)
