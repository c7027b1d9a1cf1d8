"""Which formulas go on to next month's workbook."""

from collections import Counter
from collections.abc import Collection, Sequence

from lpgtariff.billing import fields
from lpgtariff.billing.fields import Next, Part
from lpgtariff.ledger.columns.layout import Layout
from lpgtariff.ledger.formulas.inputs import Formulas, all_inputs
from lpgtariff.sheets.formulas import row_formula

AMOUNTS = (
    *(fields.ADD, fields.DISCOUNT),
    *(fields.OWN_UNIT_PRICE, fields.OWN_BASE_FEE, fields.OWN_EQUIPMENT_FEE),
)
# Unread columns may keep formulas too. The other fields may not, as they record one month's events.
_MAY_KEEP_A_FORMULA = (
    *AMOUNTS,
    *(fields.USAGE, fields.CURRENT, fields.DAYS, fields.BROUGHT_FORWARD),
    *(fields.DUE_DATE, fields.MESSAGE),
)


class KeptFormulas:
    """Works out which formulas of the customers' rows are copied to next month's workbook."""

    def __init__(
        self, layout: Layout, lines: Sequence[int], closed: Collection[int], *, in_workbook: bool
    ) -> None:
        """Choose the formulas to keep in `lines`, the rows that go on to next month.

        The `closed` lines stay only until they are paid off, so they keep no formula for a charge.
        No formula is kept unless the output is a workbook.
        """
        self._layout = layout
        self._open_lines = [line for line in lines if line not in closed]
        self._emptied = layout.emptied()
        read = layout.fields_by_position()
        never = {at for at, field in read.items() if field not in _MAY_KEEP_A_FORMULA}
        charges = {at for at, field in read.items() if field.part is Part.TERMS}
        # `next` writes a month as text, whatever the cell held.
        self._rewritten = set(layout.positions(fields.MONTH, fields.LAST_BILLED_MONTH))

        header, written = layout.header, layout.header.rows.formulas or {}
        self.written: dict[int, Formulas] = {
            line: {at: row_formula(header, line, at) for at in written[line]}
            for line in lines
            if line in written
        }
        self.by_line: dict[int, Formulas] = {
            line: self._kept(own, never | charges if line in closed else never)
            for line, own in self.written.items()
            if in_workbook
        }
        self.columns: set[int] = set().union(*self.by_line.values())
        distinct = {formula for own in self.by_line.values() for formula in own.values()}
        moved_on = {at for at, field in read.items() if field.next is Next.MOVES_ON}
        # The columns that those formulas use, and that `next` does not fill in
        self.inputs = {at for formula in distinct for at in formula.inputs} - moved_on

    def lost(self, line: int) -> Formulas:
        kept = self.by_line.get(line, ())
        return {at: each for at, each in self.written.get(line, {}).items() if at not in kept}

    def for_spare_rows(self) -> Formulas:
        """The formulas for blank rows left for new customers: those that most open rows keep.

        There are none if the file has no column of numbers or names, as such a row would be billed.
        """
        if not self._layout.has(fields.CUSTOMER, fields.NAME):
            return {}
        lines = self._open_lines
        counts = Counter(item for line in lines for item in self.by_line.get(line, {}).items())
        return dict(item for item, count in counts.items() if 2 * count > len(lines))

    def _kept(self, own: Formulas, barred: Collection[int]) -> Formulas:
        """Choose which of a row's formulas to copy to next month, outside the `barred` columns.

        A formula is kept if it will still work, and depends on a cell that `next` empties.
        """
        copyable = {
            at: formula
            for at, formula in own.items()
            if at not in barred and formula.can_be_copied and not formula.inputs & self._rewritten
        }
        # A cell that loses both its formula and its value is never filled in again.
        dead = {
            at for at in own.keys() & self._emptied if at not in copyable and own[at].uses_cells
        }
        working = _without_dependants(copyable, dead, self._emptied)
        return {at: working[at] for at in working if all_inputs(working, at) & self._emptied}


def _without_dependants(formulas: Formulas, dead: set[int], emptied: set[int]) -> Formulas:
    """The formulas, without those that use a `dead` cell: one that will never be filled in again.

    When a formula is dropped from an `emptied` column, its own cell is dead too.
    """
    dependants = {at for at, formula in formulas.items() if formula.inputs & dead}
    if not dependants:
        return formulas
    others = {at: formula for at, formula in formulas.items() if at not in dependants}
    return _without_dependants(others, dependants & emptied, emptied)
