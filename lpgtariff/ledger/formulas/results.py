"""Which results of a row's formulas a bill uses."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from functools import cached_property
from itertools import islice

from lpgtariff import codes
from lpgtariff.billing import fields
from lpgtariff.billing.fields import Field, Part
from lpgtariff.errors import quote
from lpgtariff.i18n import _
from lpgtariff.ledger.columns.cells import is_none_or_zero, is_zero
from lpgtariff.ledger.columns.layout import Layout
from lpgtariff.ledger.formulas.uncalculated import blank_results
from lpgtariff.ledger.formulas.values import OF_AN_EXCHANGE, RepeatedCells
from lpgtariff.sheets.formulas import RowFormula, row_formula
from lpgtariff.sheets.rows import UNCALCULATED
from lpgtariff.warning import LpgWarning

# Each of these only repeats what some other columns say.
_SOURCES: dict[Field[object], tuple[Field[object], ...]] = {
    fields.USAGE: (fields.CURRENT, fields.PREVIOUS),
    fields.DAYS: (fields.DATE, fields.PREVIOUS_DATE),
    fields.BROUGHT_FORWARD: (fields.PAID, fields.LAST_BILLED),
}
_READINGS = (fields.PREVIOUS, fields.CURRENT, fields.USAGE)
_DATES = (fields.PREVIOUS_DATE, fields.DATE, fields.DAYS)
_FORMULAS_LOOKED_AT = 50


class FormulaResults:
    """Blanks the results that say nothing, or that rest on a reading which the row lacks."""

    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        self._written = layout.header.rows.formulas or {}
        self._fields = read = layout.fields_by_position()
        self._emptied = layout.emptied()
        self._repeated = RepeatedCells(layout)
        self._measures = layout.positions(*_READINGS, *_DATES)
        self._explanations = layout.positions(fields.ESTIMATED, fields.NO_GAS, *OF_AN_EXCHANGE)
        self._amounts = {at for at, field in read.items() if field.part is Part.TERMS}
        self._due_date = layout.at(fields.DUE_DATE)
        self._of_the_round = {
            at for at, field in read.items() if field.part in (Part.METER, Part.PERIOD)
        }
        # By line and position, whether each result that was not used held more than the gas
        self._set_aside: dict[int, dict[int, bool]] = {}
        self.may_change_cells = bool(self._written) or self._repeated.are_possible

    def usable(self, line: int, cells: list[str]) -> list[str]:
        """The cells, with a blank for each result that a bill must not use."""
        written = self._written.get(line, ())
        blanked = set(self._repeated.positions(cells))
        blanked.update(at for at in written if self._lacks_its_sources(at, cells))
        lacking = {at for at in self._measures if at in blanked or not cells[at].strip()}
        if self._repeated.is_exchanged(cells):  # the reading does not follow from the previous one
            lacking.update(self._layout.positions(fields.PREVIOUS))
        blanked.update(self._baseless_due_date(line, cells, lacking))
        is_uncalculated = any(cells[at] == UNCALCULATED for at in written)
        if is_uncalculated or (lacking and not self._amounts.isdisjoint(written)):
            formulas = {at: row_formula(self._layout.header, line, at) for at in written}
            blanked |= blank_results(formulas, cells, self._emptied)
            blanked.update(at for at in formulas if self._only_repeats(at, formulas[at], cells))
            blanked |= self._set_aside_amounts(line, formulas, cells, lacking)
            if self._is_spare(formulas, cells, blanked):
                blanked |= self._amounts & formulas.keys()
        return (
            ["" if at in blanked else cell for at, cell in enumerate(cells)] if blanked else cells
        )

    def holds_only_formulas(self, line: int, cells: list[str]) -> bool:
        """Whether nothing is typed in the row, as in the spare rows that `next` writes."""
        written = self._written.get(line, ())
        return not any(cell.strip() for at, cell in enumerate(cells) if at not in written)

    def warnings(self, line: int, cells: list[str], *, no_gas: bool) -> Iterator[LpgWarning]:
        """For a customer's row, whose cells have been through `usable`."""
        title = self._layout.header.title
        for at, holds_more in self._set_aside.pop(line, {}).items():
            if holds_more or not no_gas:
                message = _(
                    "The formula under {column} rests on a reading, a usage or a date that this "
                    "row does not have, so it is not billed. Type the amount in its place, and "
                    "put the formula back in next month's file.",
                    column=quote(title(at)),
                )
                yield LpgWarning(codes.FORMULA_ON_BLANK, message)
        for entered, priced in self._priced_entries.items():
            if not is_none_or_zero(cells[entered]):
                yield from self._unpriced_entry(line, cells, entered, priced)

    def _unpriced_entry(
        self, line: int, cells: list[str], entered: int, priced: set[int]
    ) -> Iterator[LpgWarning]:
        """Where the litres come to nothing, for want of the formula or of the price."""
        header = self._layout.header
        written = priced.intersection(self._written.get(line, ()))
        if not all(is_none_or_zero(cells[at]) for at in priced):
            return
        if not written:
            message = _(
                "{entered} is filled in, but {column} has no formula and no amount, so nothing "
                "is billed for it. Copy the formula from another row, or type the amount, which "
                "may be 0円.",
                entered=quote(header.title(entered)),
                column=quote(header.title(min(priced))),
            )
            yield LpgWarning(codes.UNPRICED_ENTRY, message)
        else:
            used = {at for each in written for at in row_formula(header, line, each).inputs}
            prices = used - self._emptied - self._fields.keys()
            if blank := [at for at in prices if not cells[at].strip()]:
                message = _(
                    "{entered} is filled in, but {column} is blank, so nothing is billed for it. "
                    "Fill that in.",
                    entered=quote(header.title(entered)),
                    column=quote(header.title(min(blank))),
                )
                yield LpgWarning(codes.UNPRICED_ENTRY, message)

    @cached_property
    def _priced_entries(self) -> dict[int, set[int]]:
        """Each cleared column, such as litres, with the extras whose formulas price it."""
        layout, priced = self._layout, defaultdict(set)
        for at in layout.positions(fields.ADD):
            lines = (line for line, own in self._written.items() if at in own)
            for line in islice(lines, _FORMULAS_LOOKED_AT):
                for entered in row_formula(layout.header, line, at).inputs & set(layout.cleared):
                    priced[entered].add(at)
        return priced

    def _baseless_due_date(self, line: int, cells: list[str], lacking: set[int]) -> Iterator[int]:
        """Counted from a blank reading date, it would fall in 1900."""
        at = self._due_date
        if at is not None and lacking and at in self._written.get(line, ()):
            formula = row_formula(self._layout.header, line, at)
            if formula.inputs & lacking and not self._provides_for(formula, cells):
                yield at

    def _lacks_its_sources(self, at: int, cells: list[str]) -> bool:
        """Whether it is the usage or the days, as a formula makes them of a blank."""
        sources = self._sources(at)
        if not sources or self._fields[at] is fields.BROUGHT_FORWARD:
            return False
        is_nothing = cells[at].startswith("#") or is_zero(cells[at])
        is_unread = not self._layout.cell(cells, sources[0])
        return cells[at].startswith("-") or (is_unread and is_nothing)

    def _only_repeats(self, at: int, formula: RowFormula, cells: list[str]) -> bool:
        """Whether it was not calculated, and other columns say all that it would."""
        sources = self._sources(at)
        is_own = formula.can_be_copied and cells[at] == UNCALCULATED
        return bool(sources) and is_own and self._layout.at(sources[0]) in formula.inputs

    def _sources(self, at: int) -> tuple[Field[object], ...]:
        sources = _SOURCES.get(self._fields[at], ()) if at in self._fields else ()
        return sources if all(map(self._layout.has, sources)) else ()

    def _set_aside_amounts(
        self, line: int, formulas: Mapping[int, RowFormula], cells: list[str], lacking: set[int]
    ) -> set[int]:
        # A usage that is billed is sound, whatever its own formula uses.
        steps = {at: each for at, each in formulas.items() if at not in self._measures}
        unused = {}
        for at in sorted(self._amounts & formulas.keys()):
            used = all_inputs(steps, at)
            is_nothing = is_none_or_zero(cells[at]) or cells[at].startswith("#")
            if used & lacking and (is_nothing or not self._provides_for(formulas[at], cells)):
                others = used - self._of_the_round - formulas.keys()
                if is_nothing:  # a price of the row's own is then no sign of a sale
                    others &= self._emptied
                unused[at] = not all(is_none_or_zero(cells[each]) for each in others)
        self._set_aside[line] = unused
        return set(unused)

    def _provides_for(self, formula: RowFormula, cells: list[str]) -> bool:
        """Whether the formula looks for the blank itself, or for the cell that explains it."""
        blank = {at for at in self._measures if not cells[at].strip()}
        explained = (at for at in self._explanations if not is_none_or_zero(cells[at]))
        return bool(formula.tested_for_blank & blank or formula.inputs.intersection(explained))

    def _is_spare(
        self, formulas: Mapping[int, RowFormula], cells: list[str], blanked: Collection[int]
    ) -> bool:
        """Whether the row names nobody, has no reading, and has nothing entered for a formula."""
        layout = self._layout
        entries = self._emptied.intersection(at for each in formulas.values() for at in each.inputs)
        own = [
            *layout.positions(fields.CUSTOMER, fields.NAME, *_READINGS),
            *entries - set(formulas),
        ]
        return all(at in blanked or is_none_or_zero(cells[at]) for at in own)


def all_inputs(formulas: Mapping[int, RowFormula], at: int) -> set[int]:
    """The cells that a formula uses, with those that their own formulas use."""
    used = formulas[at].inputs
    while more := {far for near in used & formulas.keys() for far in formulas[near].inputs} - used:
        used |= more
    return used
