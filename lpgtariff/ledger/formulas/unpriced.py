"""Warning of quantities, such as litres, that are not billed for lack of a formula or a price."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import islice

from lpgtariff import codes
from lpgtariff.billing import fields
from lpgtariff.errors import quote
from lpgtariff.i18n import _
from lpgtariff.ledger.columns.cells import is_none_or_zero
from lpgtariff.ledger.columns.layout import Layout
from lpgtariff.sheets.formulas import row_formula
from lpgtariff.warning import LpgWarning

_FORMULAS_LOOKED_AT = 50  # of each column


class UnpricedEntries:
    """Warns where a row has a quantity, such as litres of kerosene, but no charge for it.

    A quantity is a column that `next` clears, and that some formula for an extra charge uses.
    """

    def __init__(self, layout: Layout) -> None:
        self._header = header = layout.header
        self._written = header.rows.formulas or {}
        self._not_prices = layout.emptied() | layout.fields_by_position().keys()
        self._extras_by_entry: defaultdict[int, set[int]] = defaultdict(set)
        for extra in layout.positions(fields.ADD):
            lines = (line for line, own in self._written.items() if extra in own)
            for line in islice(lines, _FORMULAS_LOOKED_AT):
                for entry in row_formula(header, line, extra).inputs.intersection(layout.cleared):
                    self._extras_by_entry[entry].add(extra)

    def warnings(self, line: int, cells: list[str]) -> Iterator[LpgWarning]:
        for entry, extras in self._extras_by_entry.items():
            if is_none_or_zero(cells[entry]) or any(
                self._charges(line, cells, at) for at in extras
            ):
                continue
            if message := self._what_is_missing(line, cells, entry, extras):
                yield LpgWarning(codes.UNPRICED_ENTRY, message)

    def _charges(self, line: int, cells: list[str], at: int) -> bool:
        """Whether an extra's cell has an amount. A formula's `18L×円=0` has only a label."""
        is_formula = at in self._written.get(line, ())
        return not is_none_or_zero(cells[at].rpartition("=")[2] if is_formula else cells[at])

    def _what_is_missing(
        self, line: int, cells: list[str], entry: int, extras: set[int]
    ) -> str | None:
        header = self._header
        with_formula = extras.intersection(self._written.get(line, ()))
        if not with_formula:
            return _(
                "{entered} is filled in, but {column} has no formula and no amount, so nothing "
                "is billed for it. Copy the formula from another row, or type the amount, which "
                "may be 0円.",
                entered=quote(header.title(entry)),
                column=quote(header.title(min(extras))),
            )
        used = {at for extra in with_formula for at in row_formula(header, line, extra).inputs}
        if blank_prices := [at for at in used - self._not_prices if not cells[at].strip()]:
            return _(
                "{entered} is filled in, but {column} is blank, so nothing is billed for it. "
                "Fill that in.",
                entered=quote(header.title(entry)),
                column=quote(header.title(min(blank_prices))),
            )
        return None
