"""What every kind of file gives: rows of text, each with the line on which it begins."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Iterator, Mapping, Sequence
from datetime import date
from typing import NamedTuple

NumberedRow = tuple[int, list[str]]

UNCALCULATED = "#N/A"  # the text of a formula that has no stored result


class WrittenFormula(NamedTuple):
    """A formula's text, and the cell that it was written for. Cells that are filled share one."""

    text: str  # blank if it is of a kind that cannot be copied
    row: int  # from 0, as the column is
    column: int
    is_translated: bool = False  # from OpenDocument's spelling


class StoredValue(NamedTuple):
    """What a workbook holds in a cell that is not text, and the format that shows it."""

    value: float | bool | date
    number_format: str  # blank for one that shows a number as it is, or only rounds it


class Rows(ABC):
    """One sheet, or one way to read a text file. The defaults are a text file's.

    Positions count from the first cell of a row.
    """

    sheet = ""
    first_column = 0  # a workbook's rows begin at its first filled column
    hidden_lines: Collection[int] = ()
    struck_lines: Collection[int] = ()
    hidden_columns: Collection[int] = ()
    # By line and position. None if the file cannot tell.
    formulas: Mapping[int, Mapping[int, WrittenFormula]] | None = None
    merged_lines: Mapping[int, Collection[int]] = {}  # the positions that are filled from above
    # By line, each row with a cell that holds line breaks and delimiters, as its lines' own cells
    run_on_rows: Mapping[int, Sequence[list[str]]] = {}
    has_values_only = False
    is_calculated_by_hand = False  # so the results of its formulas may be out of date
    has_notes = False
    other_sheets: Sequence[str] = ()  # those of the workbook that are not empty
    other_tables: Collection[str] = ()  # the names of the Excel tables on other sheets

    @property
    def formula_columns(self) -> set[int]:
        return set().union(*(self.formulas or {}).values())

    def kinds_in(self, line: int) -> Sequence[type]:
        """The type of each cell's value, where the file stores types."""
        return ()

    def stored(self, line: int, at: int) -> StoredValue | None:
        return None

    @abstractmethod
    def read(self, *, strict: bool = True, as_shown: Collection[int] = ()) -> Iterator[NumberedRow]:
        """The rows from the top. Only one reading may be under way at a time.

        The cells at the positions `as_shown` hold ids, so they are read as they are displayed.
        Without `strict`, a stray quote is passed over.
        """
