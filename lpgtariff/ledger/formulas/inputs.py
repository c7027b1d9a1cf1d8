"""Finding the cells of a row that a formula depends on, directly or through other formulas."""

from collections.abc import Callable, Mapping
from operator import attrgetter

from lpgtariff.sheets.formulas import RowFormula

Formulas = Mapping[int, RowFormula]  # those of one row, by position


def all_inputs(formulas: Formulas, at: int) -> set[int]:
    """The positions of all cells that the formula at `at` uses, directly or through others."""
    return _followed(formulas, at, attrgetter("inputs"))


def all_calculated_with(formulas: Formulas, at: int) -> set[int]:
    """The positions of the cells whose values can reach the result of the formula at `at`.

    The row's other formulas are followed. A cell that is only tested in a condition is left out.
    """
    return _followed(formulas, at, attrgetter("calculated_with"))


def _followed(formulas: Formulas, at: int, cells_of: Callable[[RowFormula], set[int]]) -> set[int]:
    found: set[int] = set()
    to_follow = [at]
    while to_follow:
        new = cells_of(formulas[to_follow.pop()]) - found
        found |= new
        to_follow += new & formulas.keys()
    return found
