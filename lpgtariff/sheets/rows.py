"""What every kind of file gives: rows of text."""

from abc import ABC, abstractmethod
from collections import deque
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import chain, islice, takewhile

from lpgtariff.errors import FileError

_ROWS_AT_ONCE = 128


class Rows(ABC):
    """The defaults are a text file's. Positions count from the first cell of a row."""

    sheet = ""
    first_column = 0  # a workbook's rows begin at its first filled column
    hidden_lines: Collection[int] = ()
    struck_lines: Collection[int] = ()
    formula_columns: Collection[int] | None = None  # None where the file does not tell
    merged_lines: Mapping[int, Collection[int]] = {}  # the positions that are filled from above
    marks_are_unread = False
    as_shown: Collection[int] = ()  # set by the reader: columns of ids, which are not numbers

    _run: Sequence[list[str]] = ()
    _lines_before_run = 0

    def runs(self, *, skip: int = 0, strict: bool = True) -> Iterator[list[list[str]]]:
        """The rows, a few at a time, and from the top again at each call."""
        rows = self._read(strict=strict)
        deque(islice(rows, skip), maxlen=0)
        while True:
            run: list[list[str]] = []
            self._run, self._lines_before_run = run, self._lines_read()
            try:
                run += islice(rows, _ROWS_AT_ONCE)
            except FileError:
                yield run  # the rows before the fault
                raise
            if not run:
                return
            yield run

    def rows(self, *, skip: int = 0, strict: bool = True) -> Iterator[list[str]]:
        return chain.from_iterable(self.runs(skip=skip, strict=strict))

    def line(self, cells: list[str]) -> int:
        """Where a row of the latest run begins."""
        earlier = takewhile(lambda row: row is not cells, self._run)
        return self._lines_before_run + sum(map(self._height, earlier)) + 1

    def has_marks(self, rows: Sequence[list[str]]) -> bool:
        """Whether any of these adjacent rows is hidden, struck through or filled from above."""
        kinds = [
            lines for lines in (self.hidden_lines, self.struck_lines, self.merged_lines) if lines
        ]
        first = self.line(rows[0]) if kinds else 0
        return any(first + offset in lines for lines in kinds for offset in range(len(rows)))

    def merged_from_above(self, cells: list[str]) -> Collection[int]:
        return self.merged_lines.get(self.line(cells), ()) if self.merged_lines else ()

    @abstractmethod
    def _read(self, *, strict: bool) -> Iterator[list[str]]:
        """Start again from the top."""

    @abstractmethod
    def _lines_read(self) -> int: ...

    def _height(self, cells: list[str]) -> int:
        """In lines."""
        return 1
