"""Handling formulas that have no saved result, as in a workbook that a script filled in."""

import re
from collections.abc import Collection, Mapping

from lpgtariff.sheets.formulas import COMPARISONS, RowFormula
from lpgtariff.sheets.rows import UNCALCULATED

# As in IF(F2="","",F2*118+330) and IF(F2>0,F2*118+330,0), with the row left out of each cell
_NOTHING_IF_BLANK = re.compile(
    r'=IF\([A-Z]+=(""|0),(""|0),[^()]*(\([^()]*\)[^()]*)*\)'
    r'|=IF\([A-Z]+(>0|<>""),[^()]*(\([^()]*\)[^()]*)*,(""|0)\)'
)


def blank_results(
    formulas: Mapping[int, RowFormula], cells: list[str], emptied: Collection[int]
) -> set[int]:
    """The positions of the formulas with no saved result that must come to 0 or a blank.

    For example, `=F2*118` must if F2 is empty, and is in one of the `emptied` columns.
    """
    waiting = {
        at: formula
        for at, formula in formulas.items()
        if cells[at] == UNCALCULATED and not formula.reaches_out
    }
    empty = {at for at in emptied if not cells[at].strip()}
    while more := {
        at
        for at, formula in waiting.items()
        if at not in empty and _comes_to_nothing(formula, cells, empty)
    }:
        empty |= more
    return empty & waiting.keys()


def _comes_to_nothing(formula: RowFormula, cells: list[str], empty: set[int]) -> bool:
    if _NOTHING_IF_BLANK.fullmatch(formula.spelled("").replace(" ", "")):
        tested = next(part for part in formula.parts if isinstance(part, int))
        if tested in empty:
            return True
    if not all(term.inputs & empty for term in formula.pieces({"+", "-"})):
        return False
    # A filled cell counts unless it is only tested, or is multiplied by an empty one.
    return all(
        piece.inputs & empty
        or COMPARISONS.intersection(piece.parts)
        or not any(cells[at].strip() for at in piece.inputs)
        for piece in formula.pieces({"+", "-", ",", ":"})
    )
