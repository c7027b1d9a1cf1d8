"""Which results of a row's formulas a bill uses."""

from lpgtariff.billing import fields
from lpgtariff.billing.fields import Field
from lpgtariff.ledger.columns.cells import is_zero
from lpgtariff.ledger.columns.layout import Layout
from lpgtariff.sheets.formulas import RowFormula, row_formula
from lpgtariff.sheets.rows import UNCALCULATED

# Each of these only repeats what some other columns say.
_SOURCES: dict[Field[object], tuple[Field[object], ...]] = {
    fields.USAGE: (fields.CURRENT, fields.PREVIOUS),
    fields.DAYS: (fields.DATE, fields.PREVIOUS_DATE),
    fields.BROUGHT_FORWARD: (fields.PAID, fields.LAST_BILLED),
}


class Formulas:
    """The formulas of one file. Only a workbook has any."""

    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        self.by_line = layout.header.rows.formulas or {}
        self._fields = layout.fields_by_position()
        self._emptied = layout.emptied()

    def without_idle_results(self, line: int, cells: list[str]) -> list[str]:
        """The cells, with a blank for each formula whose result says nothing."""
        idle = self._awaiting_entries(line, cells)
        idle.update(at for at in self.by_line.get(line, ()) if self._is_needless(line, at, cells))
        return ["" if at in idle else cell for at, cell in enumerate(cells)] if idle else cells

    def _awaiting_entries(self, line: int, cells: list[str]) -> set[int]:
        """Those that were not calculated, and use a cell that was left empty in every term."""
        waiting = {
            at: formula
            for at in self.by_line.get(line, ())
            if cells[at] == UNCALCULATED and (formula := self._formula(line, at))
        }
        empty = {at for at in self._emptied if not cells[at].strip()}
        while more := {
            at
            for at, formula in waiting.items()
            if at not in empty and all(term.inputs & empty for term in formula.terms())
        }:
            empty |= more
        return empty & waiting.keys()

    def _is_needless(self, line: int, at: int, cells: list[str]) -> bool:
        """Whether it repeats other columns, and was not calculated or has nothing to go on."""
        layout, field = self._layout, self._fields.get(at)
        if field not in _SOURCES or not all(map(layout.has, _SOURCES[field])):
            return False
        entered = _SOURCES[field][0]
        if cells[at] == UNCALCULATED:
            formula = self._formula(line, at)
            return formula is not None and layout.at(entered) in formula.inputs
        if field is fields.BROUGHT_FORWARD:
            return False
        is_unread = not layout.cell(cells, entered)
        return cells[at].startswith("-") or (
            is_unread and (cells[at].startswith("#") or is_zero(cells[at]))
        )

    def _formula(self, line: int, at: int) -> RowFormula | None:
        return row_formula(self._layout.header, line, at)
