"""What every kind of file gives: rows of text."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Iterator


class Rows(ABC):
    """The defaults are a text file's. Positions count from the first cell of a row."""

    sheet = ""
    first_column = 0  # a workbook's rows begin at its first filled column
    hidden_lines: Collection[int] = ()
    struck_lines: Collection[int] = ()
    formula_columns: Collection[int] | None = None  # None where the file does not tell
    merged_from_above: Collection[int] = ()  # in the row just read
    marks_are_unread = False
    as_shown: Collection[int] = ()  # set by the reader: columns of ids, which are not numbers

    @abstractmethod
    def rows(self, *, strict: bool = True) -> Iterator[list[str]]:
        """From the top again at each call."""

    @abstractmethod
    def line(self, cells: list[str]) -> int:
        """Where the row just read begins."""
