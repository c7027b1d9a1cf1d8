"""The interface to every kind of file: rows of text, each with the line on which it begins."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Iterator, Mapping, Sequence
from datetime import date
from typing import NamedTuple

NumberedRow = tuple[int, list[str]]

UNCALCULATED = "#N/A"  # the text of a formula that has no stored result


class WrittenFormula(NamedTuple):
    """A formula's text as the file stores it, and the cell that its references are relative to.

    The cells that a formula was filled down or across into may share one WrittenFormula.
    """

    text: str  # blank if it is of a kind that cannot be copied
    row: int  # the row and the column count from 0
    column: int
    is_translated: bool = False  # from OpenDocument's spelling


class StoredValue(NamedTuple):
    """The number, boolean or date that a workbook stores in a cell, and its number format."""

    value: float | bool | date
    number_format: str  # blank if the format shows a number as it is, or only rounds it


class Rows(ABC):
    """The rows of one sheet, or of a text file read with one encoding and delimiter.

    The attributes' defaults suit a text file. Positions count from the first cell of a row.
    """

    sheet = ""
    first_column = 0  # a workbook's rows begin at its first filled column
    hidden_lines: Collection[int] = ()
    struck_lines: Collection[int] = ()
    hidden_columns: Collection[int] = ()
    # By line and position. None if formulas cannot be read from this kind of file.
    formulas: Mapping[int, Mapping[int, WrittenFormula]] | None = None
    merged_lines: Mapping[int, Collection[int]] = {}  # the positions that are filled from above
    # Rows that stray quotes may have joined: a cell holds both line breaks and delimiters.
    # Each is keyed by its first line, and holds the cells that each of its lines would have had.
    run_on_rows: Mapping[int, Sequence[list[str]]] = {}
    has_values_only = False
    has_manual_calculation = False  # so the results of its formulas may be out of date
    has_notes = False
    other_sheets: Sequence[str] = ()  # the names of the workbook's other sheets that are not empty
    other_tables: Collection[str] = ()  # the names of the Excel tables on other sheets

    @property
    def formula_columns(self) -> set[int]:
        return set().union(*(self.formulas or {}).values())

    def kinds_in(self, line: int) -> Sequence[type]:
        """The Python type of each cell's value in a line. It is empty for a text file."""
        return ()

    def stored(self, line: int, at: int) -> StoredValue | None:
        return None

    @abstractmethod
    def read(self, *, strict: bool = True, as_shown: Collection[int] = ()) -> Iterator[NumberedRow]:
        """Yield each row's line number and cells, from the top. Only one pass may run at a time.

        The cells at the positions `as_shown` hold ids, so they are read as they are displayed.
        Without `strict`, a stray quote is not an error.
        """
