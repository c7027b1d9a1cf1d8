"""What to do with an amount whose formula uses a reading, a usage or a date that the row lacks."""

from typing import NamedTuple

from lpgtariff import codes
from lpgtariff.billing import fields
from lpgtariff.billing.fields import Part
from lpgtariff.errors import quote
from lpgtariff.i18n import _
from lpgtariff.ledger.columns.cells import is_none_or_zero
from lpgtariff.ledger.columns.layout import Layout
from lpgtariff.ledger.formulas.inputs import Formulas, all_calculated_with, all_inputs
from lpgtariff.ledger.formulas.values import OF_AN_EXCHANGE
from lpgtariff.sheets.formulas import RowFormula
from lpgtariff.warning import LpgWarning

READINGS = (fields.PREVIOUS, fields.CURRENT, fields.USAGE)
_DATES = (fields.PREVIOUS_DATE, fields.DATE, fields.DAYS)


class Doubt(NamedTuple):
    """A cell whose formula uses a missing reading, usage or date, and whether it is billed."""

    at: int
    is_billed: bool
    matters_without_gas: bool  # whether to warn even in a row with no gas, where blanks are normal

    def warning(self, layout: Layout) -> LpgWarning:
        column = quote(layout.header.title(self.at))
        if self.is_billed:
            message = _(
                "The formula under {column} tests a reading, a usage or a date that this row does "
                "not have. Its result is billed as it was saved. Check it.",
                column=column,
            )
        else:
            message = _(
                "The formula under {column} rests on a reading, a usage or a date that this "
                "row does not have, so it is not billed. Type the amount in its place, and "
                "put the formula back in next month's file.",
                column=column,
            )
        return LpgWarning(codes.FORMULA_ON_BLANK, message)


class BlankMeasures:
    """Decides whether to bill a formula that uses a missing measure: a reading, usage or date."""

    def __init__(self, layout: Layout) -> None:
        self.positions = layout.positions(*READINGS, *_DATES)
        self._explanations = layout.positions(fields.ESTIMATED, fields.NO_GAS, *OF_AN_EXCHANGE)
        self._emptied = layout.emptied()
        read = layout.fields_by_position().items()
        self._of_the_meter = {at for at, field in read if field.part in (Part.METER, Part.PERIOD)}

    def doubt(
        self, at: int, formulas: Formulas, cells: list[str], lacking: set[int]
    ) -> Doubt | None:
        """Judge the formula at `at`, in a row whose readings or dates at `lacking` are missing.

        - If it uses none of them, or handles the blank as `=IF(C2="",300,D2*10)` does, return None.
        - If it only tests the blank, as `=IF(D2=0,550,0)` does, return a `Doubt` that is billed.
        - If it calculates with the blank, as `=D2*10` does, or its result is an error, return a
          `Doubt` that is not billed.
        """
        # A usage that is billed is sound, whatever its own formula uses.
        steps = {each: formulas[each] for each in formulas if each not in self.positions}
        used = all_inputs(steps, at)
        is_error = cells[at].startswith("#")
        has_amount = not (is_error or is_none_or_zero(cells[at]))
        if used.isdisjoint(lacking) or (has_amount and self.provides_for(formulas[at], cells)):
            return None
        if not is_error and all_calculated_with(steps, at).isdisjoint(lacking):
            return Doubt(at, is_billed=True, matters_without_gas=False)

        others = used - self._of_the_meter - formulas.keys()
        # If the result is 0 or an error, only this month's entries, such as litres, suggest a sale.
        # A price that stays in the row does not.
        signs_of_sale = others if has_amount else others & self._emptied
        has_sale = not all(is_none_or_zero(cells[each]) for each in signs_of_sale)
        is_positive = has_amount and not cells[at].startswith("-")
        return Doubt(at, is_billed=False, matters_without_gas=has_sale or is_positive)

    def provides_for(self, formula: RowFormula, cells: list[str]) -> bool:
        """Whether a formula handles the row's missing reading, usage or date on purpose.

        It does if it tests that cell for "", or uses a filled cell that explains the gap, such as
        the mark of an estimate.
        """
        blank = {at for at in self.positions if not cells[at].strip()}
        marked = {at for at in self._explanations if not is_none_or_zero(cells[at])}
        return bool(formula.tested_for_blank & blank or formula.inputs & marked)
