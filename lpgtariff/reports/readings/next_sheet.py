"""Lays out next month's readings file, which is also printed as the form for the meter round."""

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
    """The positions of further columns that the meter reader needs on the printed form.

    They are last month's usage, to check a reading against, and the emptied columns that formulas
    use, such as litres of kerosene sold.
    """
    last_usage = [
        at for at, field in month.fields_by_position.items() if field is fields.LAST_USAGE
    ]
    return [*last_usage, *month.formulas.inputs.intersection(month.layout.cleared)]


def _is_marked_no_gas(row: Row) -> bool:
    """Whether the row is marked as using no gas, so that its meter need not be read.

    It is False for a supply that closed earlier. Such a row goes on to next month only if it is
    due to reopen, and then its meter must be read.
    """
    return row.request.dates.timing.no_gas and not row.request.dates.closed_earlier


def _kinds_of_emptied(month: NextMonth) -> dict[int, ColumnKind]:
    """Guess whether columns hold dates, numbers or text, from this month's cells, by position.

    It covers the columns that are emptied for next month, the result columns, and those that hold
    or feed a formula, so that what is typed into them gets the right format.
    """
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
    """Whether the source workbook stored the cell as a number, even if it shows as 3%, say."""
    return layout.header.rows.kinds_in(row.source.line)[at] is float


def _spare_row(month: NextMonth) -> list[str]:
    cells = [""] * len(month.header)
    for at, formula in month.formulas.for_spare_rows().items():
        cells[at] = FormulaCell(formula.spelled(OWN_ROW))
    return cells


def _printed_columns(last_to_fill_in: int, wanted: Collection[int]) -> list[int]:
    """The positions of the columns to print on the form for the meter round.

    All columns up to `last_to_fill_in` are printed, and those after it up to the last in `wanted`.
    Among the latter, the longest run of unwanted columns is left out. A page can skip only one run.
    """
    ends = [last_to_fill_in, *sorted(at for at in wanted if at > last_to_fill_in)]
    runs = [range(left + 1, right) for left, right in pairwise(ends)]
    skipped = max(runs, key=len, default=range(0))
    return [at for at in range(ends[-1] + 1) if at not in skipped]


def _with_own_kinds(month: NextMonth, row: MovedRow) -> list[str]:
    """The row's cells for next month, marked so that a workbook stores each as the source did.

    Unchanged text stays text, and an unchanged number stays a number. A formula that is kept takes
    the place of its result, and the cells that it uses keep their exact stored values.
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
