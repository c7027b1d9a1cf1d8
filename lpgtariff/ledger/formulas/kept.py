"""Which formulas go on to next month's workbook."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from lpgtariff.billing import fields
from lpgtariff.billing.fields import Next
from lpgtariff.errors import Problem, quote
from lpgtariff.i18n import _
from lpgtariff.ledger.columns.layout import Layout
from lpgtariff.sheets.formulas import RowFormula, row_formula


class KeptFormulas:
    """The formulas of the customers' rows that next month's file has. A CSV file has none."""

    def __init__(self, layout: Layout, lines: Sequence[int], *, in_workbook: bool) -> None:
        self._layout = layout
        self._written = layout.header.rows.formulas or {}
        self._fields = read = layout.fields_by_position()
        self._emptied = layout.emptied()
        self._never_kept = {
            at for at, field in read.items() if field.next is Next.MOVES_ON or field is fields.PAID
        }
        self.by_line = {
            line: self._kept(line) for line in lines if in_workbook and line in self._written
        }

    @property
    def columns(self) -> set[int]:
        return set().union(*self.by_line.values())

    def lost_columns(self, lines: Iterable[int]) -> set[int]:
        return {at for line in lines for at in self._lost(line)}

    def for_spare_rows(self) -> dict[int, RowFormula]:
        """A new customer needs the formulas of the others. With no name, it would be billed."""
        if not self._layout.has(fields.CUSTOMER, fields.NAME):
            return {}
        counts = Counter(item for formulas in self.by_line.values() for item in formulas.items())
        return dict(item for item, count in counts.items() if 2 * count > len(self.by_line))

    def warnings(self, lines: Iterable[int]) -> Iterator[Problem]:
        header = self._layout.header
        first_lines: dict[int, int] = {}
        for line in lines:
            for at in self._lost(line):
                formula = row_formula(header, line, at)
                uses_cells = not formula or formula.inputs
                if uses_cells and self._fields.get(at) in (fields.ADD, fields.DISCOUNT):
                    first_lines.setdefault(at, line)
        for at, line in first_lines.items():
            message = _(
                "The formula under {column} is not copied, so it will not work out next month's "
                "amount. It is kept in -o FILE.xlsx if it uses only its own row, and a column "
                "that is under clear in columns.yaml. Or else enter plain amounts.",
                column=quote(header.title(at)),
            )
            yield Problem(header.at_line(line), message)

    def _lost(self, line: int) -> list[int]:
        return [at for at in self._written.get(line, ()) if at not in self.by_line.get(line, ())]

    def _kept(self, line: int) -> dict[int, RowFormula]:
        """By position, those that use only their own row, and something that `next` empties."""
        own = {
            at: formula
            for at in self._written[line]
            if at not in self._never_kept
            and (formula := row_formula(self._layout.header, line, at))
        }
        kept: dict[int, RowFormula] = {}
        while more := {
            at: formula
            for at, formula in own.items()
            if at not in kept and not formula.inputs.isdisjoint({*self._emptied, *kept})
        }:
            kept |= more
        return kept
