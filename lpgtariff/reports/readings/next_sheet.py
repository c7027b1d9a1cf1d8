"""Next month's file, which prints as the list for the meter round."""

import re
from collections.abc import Collection
from datetime import date
from decimal import Decimal
from itertools import islice, pairwise

from lpgtariff.billing import fields
from lpgtariff.calc.names import month_name
from lpgtariff.i18n import _
from lpgtariff.ledger.columns.layout import Layout
from lpgtariff.ledger.next.month import MovedRow, NextMonth
from lpgtariff.ledger.rows.reader import Row
from lpgtariff.page import (
    OWN_ROW,
    ColumnKind,
    CrossedOutRow,
    FormulaCell,
    NumberCell,
    Sheet,
    StoredCell,
    TextCell,
)
from lpgtariff.parsing.dates import lacks_year
from lpgtariff.parsing.values import fold
from lpgtariff.reports.cell_values import cell_value, kind_of

_SAMPLE_ROWS = 1000
_REMARKS = re.compile(
    "備考|メモ(?!リ)|摘要|特記|注意|連絡事項|申し?送|コメント"
    "|^(memo|notes?|remarks?|comments?)[0-9]*$"
)


def next_sheet(month: NextMonth) -> Sheet:
    layout, read = month.layout, month.fields_by_position
    to_fill_in = layout.positions(fields.DATE, layout.measured_field)
    remarks = [
        at for at, name in enumerate(month.header) if at not in read and _REMARKS.search(fold(name))
    ]
    who = layout.positions(fields.CUSTOMER, fields.NAME, fields.ADDRESS)
    closed = {row.line for row in month.outcomes.owing}
    idle = closed | {row.line for row in month.outcomes.going_on if _is_marked_no_gas(row)}
    return Sheet(
        header=month.header,
        rows=(
            (CrossedOutRow if row.source.line in idle else list)(_with_own_kinds(month, row))
            for row in month.rows
        ),
        kinds=_kinds_of_emptied(month) | {at: kind_of(field) for at, field in read.items()},
        value_of=cell_value,
        caption=_("A crossed box: closed, or no gas") if idle else "",
        spare_row=_spare_row(month),
        title=f"{_('Meter round')} {month_name(max(month.months))}",
        to_fill_in=to_fill_in,
        remarks=remarks,
        differences=layout.positions(fields.USAGE, fields.DAYS),
        printed=_printed_columns(max(to_fill_in), [*who, *remarks, *_for_the_reader(month)]),
    )


def _for_the_reader(month: NextMonth) -> list[int]:
    """Last month's usage, to hold a reading against, and the columns for litres and the like."""
    last_usage = [
        at for at, field in month.fields_by_position.items() if field is fields.LAST_USAGE
    ]
    return [*last_usage, *month.formulas.inputs.intersection(month.layout.cleared)]


def _is_marked_no_gas(row: Row) -> bool:
    """A closed row that goes on is booked to open again, and so is to be read."""
    return row.request.dates.timing.no_gas and not row.request.dates.closed_earlier


def _kinds_of_emptied(month: NextMonth) -> dict[int, ColumnKind]:
    """What will be typed into each emptied column, or one that a formula uses, by what it held."""
    layout, used = month.layout, month.formulas.inputs
    kinds = {}
    for at in {*layout.cleared, *layout.results(), *month.formulas.columns, *used}:
        found = {
            Decimal if at in used and _is_number(layout, row, at) else type(cell_value(cell))
            for row in islice(month.rows, _SAMPLE_ROWS)
            if any(map(str.isdecimal, cell := row.source.cells[at].strip()))
            and not lacks_year(cell)
        }
        kinds[at] = (
            ColumnKind.DATE
            if found == {date}
            else ColumnKind.NUMBER
            if found <= {Decimal}
            else ColumnKind.TEXT
        )
    return kinds


def _is_number(layout: Layout, row: MovedRow, at: int) -> bool:
    """Whatever its cell shows, such as 3%."""
    return layout.header.rows.kinds_in(row.source.line)[at] is float


def _spare_row(month: NextMonth) -> list[str]:
    cells = [""] * len(month.header)
    for at, formula in month.formulas.for_spare_rows().items():
        cells[at] = FormulaCell(formula.spelled(OWN_ROW))
    return cells


def _printed_columns(last_to_fill_in: int, wanted: Collection[int]) -> list[int]:
    """The columns up to the last that the round needs, less the longest run that it does not.

    Only a run after the columns to fill in is left out, and a page can skip no more than one.
    """
    ends = [last_to_fill_in, *sorted(at for at in wanted if at > last_to_fill_in)]
    runs = [range(left + 1, right) for left, right in pairwise(ends)]
    skipped = max(runs, key=len, default=range(0))
    return [at for at in range(ends[-1] + 1) if at not in skipped]


def _with_own_kinds(month: NextMonth, row: MovedRow) -> list[str]:
    """The cells, with each that a workbook held as text or as a number marked to stay so.

    A formula that is kept takes the place of its result, and the cells that it uses stay exactly
    as they were stored.
    """
    cells, line, sheet = list(row.cells), row.source.line, month.layout.header.rows
    for at, kind in enumerate(sheet.kinds_in(line)):
        if at < len(cells) and cells[at] == row.source.cells[at] and cells[at]:
            if at in month.formulas.inputs and (stored := sheet.stored(line, at)):
                cells[at] = StoredCell.of(cells[at], *stored)
            elif kind is str:
                cells[at] = TextCell(cells[at])
            elif kind is float and str(cell_value(cells[at])) == cells[at]:
                cells[at] = NumberCell(cells[at])
    for at, formula in month.formulas.by_line.get(row.source.line, {}).items():
        cells[at] = FormulaCell(formula.spelled(OWN_ROW))
    return cells
