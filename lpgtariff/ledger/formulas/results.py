"""Deciding which saved results of a row's formulas a bill may use."""

from collections.abc import Collection, Iterator

from lpgtariff.billing import fields
from lpgtariff.billing.fields import Field, Part
from lpgtariff.ledger.columns.cells import is_none_or_zero, is_zero
from lpgtariff.ledger.columns.layout import Layout
from lpgtariff.ledger.formulas.blanks import READINGS, BlankMeasures, Doubt
from lpgtariff.ledger.formulas.inputs import Formulas
from lpgtariff.ledger.formulas.uncalculated import blank_results
from lpgtariff.ledger.formulas.values import RepeatedCells
from lpgtariff.sheets.formulas import row_formula
from lpgtariff.sheets.rows import UNCALCULATED

# The fields that a sheet may calculate as a difference, with the two fields that give it
_SOURCES: dict[Field[object], tuple[Field[object], ...]] = {
    fields.USAGE: (fields.CURRENT, fields.PREVIOUS),
    fields.DAYS: (fields.DATE, fields.PREVIOUS_DATE),
    fields.BROUGHT_FORWARD: (fields.PAID, fields.LAST_BILLED),
}


class FormulaResults:
    """Blanks the formula results that a bill must not use, such as those from a missing reading."""

    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        self._written = layout.header.rows.formulas or {}
        self._fields = read = layout.fields_by_position()
        self._emptied = layout.emptied()
        self._repeated = RepeatedCells(layout)
        self._measures = BlankMeasures(layout)
        self._amounts = {at for at, field in read.items() if field.part is Part.TERMS}
        self._due_dates = set(layout.positions(fields.DUE_DATE))
        self._judged = self._amounts | self._due_dates
        self.may_change_cells = bool(self._written) or self._repeated.are_possible

    def usable(self, line: int, cells: list[str]) -> tuple[list[str], list[Doubt]]:
        """Return a row's cells with unusable formula results blanked, and the doubts to warn of."""
        written = self._written.get(line, ())
        unusable = set(self._repeated.positions(cells))
        unusable.update(at for at in written if self._is_difference_from_blank(at, cells))
        lacking = self._lacking_measures(cells, unusable)

        doubts: list[Doubt] = []
        may_use_a_blank = lacking and not self._judged.isdisjoint(written)
        if may_use_a_blank or any(cells[at] == UNCALCULATED for at in written):
            formulas = {at: row_formula(self._layout.header, line, at) for at in written}
            amounts = sorted(self._amounts.intersection(formulas))
            judged = (self._measures.doubt(at, formulas, cells, lacking) for at in amounts)
            doubts = [doubt for doubt in judged if doubt]
            unusable.update(doubt.at for doubt in doubts if not doubt.is_billed)
            unusable.update(self._uncalculated_blanks(formulas, cells))
            unusable.update(self._due_date_from_blank(formulas, cells, lacking))
            if self._is_spare(formulas, cells, unusable):
                unusable.update(amounts)
        if unusable:
            cells = ["" if at in unusable else cell for at, cell in enumerate(cells)]
        return cells, doubts

    def holds_only_formulas(self, line: int, cells: list[str]) -> bool:
        """Whether nothing is typed in the row, as in the spare rows that `next` writes."""
        written = self._written.get(line, ())
        return not any(cell.strip() for at, cell in enumerate(cells) if at not in written)

    def _is_difference_from_blank(self, at: int, cells: list[str]) -> bool:
        """Whether a formula for the usage or the days seems to have subtracted from a blank cell.

        That is, it is negative, or it is 0 or an error while the current reading or date is blank.
        """
        sources = self._sources(at)
        if not sources or self._fields[at] is fields.BROUGHT_FORWARD:  # a balance may be negative
            return False
        is_nothing = cells[at].startswith("#") or is_zero(cells[at])
        is_unread = not self._layout.cell(cells, sources[0])
        return cells[at].startswith("-") or (is_unread and is_nothing)

    def _lacking_measures(self, cells: list[str], unusable: set[int]) -> set[int]:
        """The positions of the row's readings, usage and dates that are blank or unusable."""
        lacking = {at for at in self._measures.positions if at in unusable or not cells[at].strip()}
        if self._repeated.is_exchanged(cells):  # the two readings cannot simply be subtracted
            lacking.update(self._layout.positions(fields.PREVIOUS))
        return lacking

    def _uncalculated_blanks(self, formulas: Formulas, cells: list[str]) -> Iterator[int]:
        """Yield the positions of the formulas with no saved result that can be treated as blank.

        They must come to 0 or a blank, or else give a usage, days or balance that other cells give.
        """
        yield from blank_results(formulas, cells, self._emptied)
        for at, formula in formulas.items():
            sources = self._sources(at)
            repeats = sources and self._layout.at(sources[0]) in formula.inputs
            if repeats and formula.can_be_copied and cells[at] == UNCALCULATED:
                yield at

    def _due_date_from_blank(
        self, formulas: Formulas, cells: list[str], lacking: set[int]
    ) -> Iterator[int]:
        """Yield the due date's position if its formula uses a blank, and so would fall in 1900."""
        for at in self._due_dates.intersection(formulas):
            formula = formulas[at]
            if formula.inputs & lacking and not self._measures.provides_for(formula, cells):
                yield at

    def _sources(self, at: int) -> tuple[Field[object], ...]:
        """The two fields whose difference the column at `at` holds, such as the two readings.

        Return an empty tuple if the column is no such difference, or the file lacks either field.
        """
        sources = _SOURCES.get(self._fields[at], ()) if at in self._fields else ()
        return sources if all(map(self._layout.has, sources)) else ()

    def _is_spare(self, formulas: Formulas, cells: list[str], unusable: Collection[int]) -> bool:
        """Whether the row is unused: it has no customer, no reading and no input for a formula."""
        used = {at for formula in formulas.values() for at in formula.inputs}
        entries = (used & self._emptied) - formulas.keys()
        own = [*self._layout.positions(fields.CUSTOMER, fields.NAME, *READINGS), *entries]
        return all(at in unusable or is_none_or_zero(cells[at]) for at in own)
