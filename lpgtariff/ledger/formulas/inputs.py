"""The cells of a row that a formula rests on, directly or through the row's other formulas."""

from collections.abc import Callable, Mapping
from operator import attrgetter

from lpgtariff.sheets.formulas import RowFormula

Formulas = Mapping[int, RowFormula]  # those of one row, by position


def all_inputs(formulas: Formulas, at: int) -> set[int]:
    """Every cell that the formula at a position uses, with those that their own formulas use."""
    return _followed(formulas, at, attrgetter("inputs"))


def all_calculated_with(formulas: Formulas, at: int) -> set[int]:
    """The cells whose values can reach a formula's result. One that is only tested cannot."""
    return _followed(formulas, at, attrgetter("calculated_with"))


def _followed(formulas: Formulas, at: int, cells_of: Callable[[RowFormula], set[int]]) -> set[int]:
    found: set[int] = set()
    to_follow = [at]
    while to_follow:
        new = cells_of(formulas[to_follow.pop()]) - found
        found |= new
        to_follow += new & formulas.keys()
    return found
