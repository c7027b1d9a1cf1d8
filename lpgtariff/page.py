"""The format-neutral types (pages, tables, sheets) that reports build and writers output."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from datetime import date
from decimal import Decimal
from enum import Enum, auto
from fractions import Fraction
from typing import NamedTuple

from lpgtariff.calc.numbers import decimal_text

_CHARACTERS_ON_A_LINE = 52
_LINES_ON_A_SHEET = 44


class Amount(NamedTuple):
    """A number on a page: right-aligned, never shortened or wrapped, and numeric in a workbook."""

    value: Fraction | int
    places: int = 0
    unit: str = ""
    signed: bool = False
    mark: str = ""
    band: int = 0  # a colour group: a terminal gives each band its own colour

    def __str__(self) -> str:
        sign = "+" if self.signed and self.value > 0 else ""
        text = self.mark + sign + decimal_text(self.value, self.places, grouped=True)
        return f"{text} {self.unit}" if self.unit else text


Cell = str | Amount


class Text(NamedTuple):
    """A paragraph."""

    text: str
    small: bool = False
    verbatim: bool = False  # a command or a path, which a terminal must not wrap
    strong: bool = False
    right: bool = False  # right-aligned in HTML and PDF


class Table(NamedTuple):
    """Rows of cells. Without a header, it is a list of labels and their values."""

    header: Sequence[str]
    rows: Sequence[Sequence[Cell]]
    strong_rows: Collection[int] = ()
    grid: bool = False  # a quick-lookup chart: ruled, with short rows
    boxed: bool = False  # in HTML and PDF, each cell has a border, as in a form
    rows_together: int = 1  # a page break never splits a group of this many rows

    @property
    def numeric(self) -> list[bool]:
        columns = zip(*self.rows, strict=True) if self.rows else self.header
        return [any(isinstance(cell, Amount) for cell in column) for column in columns]

    def without_empty_columns(self) -> "Table":
        used = [at for at in range(len(self.header)) if any(row[at] != "" for row in self.rows)]
        rows = [[row[at] for at in used] for row in self.rows]
        return self._replace(header=[self.header[at] for at in used], rows=rows)


class Series(NamedTuple):
    """One line of a plot."""

    name: str
    points: dict[Fraction, Amount]


class Plot(NamedTuple):
    """A graph. HTML and PDF draw it as lines, and a terminal as bars at the ticks."""

    caption: str
    ticks: dict[Fraction, str]
    series: Sequence[Series]
    tall: bool = False


class Headline(NamedTuple):
    """A page's main amount, shown in large type, with related facts as (label, text) pairs."""

    label: str
    amount: Amount
    facts: Sequence[tuple[str, str]] = ()


Single = Text | Table | Plot | Headline


class Beside(NamedTuple):
    """Two groups of blocks, side by side in HTML and PDF, and one after the other elsewhere."""

    left: Sequence[Single]
    right: Sequence[Single]
    left_percent: int = 50


Block = Single | Beside


class Section(NamedTuple):
    """Some blocks under a heading, which are kept on one sheet of paper if they fit."""

    heading: str
    blocks: Sequence[Block]


def count_lines(sections: Sequence[Section]) -> int:
    """Estimate how many printed lines the sections' tables and text take in the usual type size."""
    count = 0
    for block in (block for section in sections for block in section.blocks):
        if isinstance(block, Table):
            count += 1 + sum(max(str(cell).count("\n") for cell in row) + 1 for row in block.rows)
        elif isinstance(block, Text):
            count += sum(len(line) // _CHARACTERS_ON_A_LINE + 1 for line in block.text.split("\n"))
    return count


class Letterhead(NamedTuple):
    """The top of a letter: the recipient, placed for an envelope's window, and the sender."""

    address: Sequence[str]
    recipient: str
    window: tuple[int, int]  # the address's corner, in mm from the left and the top
    sender: Sequence[Text]
    width: int  # of the address, in mm


class Size(Enum):
    """How much paper a page takes."""

    USUAL = auto()
    DENSE = auto()  # smaller type, to fit one sheet
    THIRD = auto()  # shares a sheet with others, and takes as many thirds of it as it needs


def size_for(sections: Sequence[Section]) -> Size:
    """`Size.USUAL` if the sections fit one sheet of paper, or else `Size.DENSE` (smaller type)."""
    lines = count_lines(sections) + sum(2 for section in sections[1:] if section.heading)
    return Size.USUAL if lines <= _LINES_ON_A_SHEET else Size.DENSE


class Page(NamedTuple):
    """One titled part of a document, such as a bill or a notice.

    It starts a new sheet of paper, unless its size is `Size.THIRD`, and may run over several.
    """

    title: str
    subtitle: str
    sections: Sequence[Section]
    letterhead: Letterhead | None = None
    size: Size = Size.USUAL
    owner: str = ""  # the customer, named on each later sheet in case the sheets are separated

    def in_one_column(self) -> Iterator[tuple[str, list[Text | Table | Plot]]]:
        """Yield the page as flat (heading, blocks) pairs, for writers that have no page layout."""
        if head := self.letterhead:
            yield "", [Text(line) for line in (*head.address, head.recipient) if line]
            yield "", list(head.sender)
        for heading, blocks in self.sections:
            yield heading, list(_unfolded(blocks))


def _unfolded(blocks: Iterable[Block]) -> Iterator[Text | Table | Plot]:
    for block in blocks:
        if isinstance(block, Beside):
            yield from _unfolded([*block.left, *block.right])
        elif isinstance(block, Headline):
            yield Table((), [(block.label, block.amount), *block.facts], strong_rows=[0])
        else:
            yield block


class Document(NamedTuple):
    """Some pages, all in one language."""

    language: str
    pages: Sequence[Page]


class ColumnKind(Enum):
    """What a column holds, for a workbook."""

    TEXT = auto()
    NUMBER = auto()
    TENTHS = auto()
    DATE = auto()


class TextCell(str):
    """A cell that a workbook must hold as text, whatever its column holds."""


class NumberCell(str):
    """A cell that a workbook must hold as a number, whatever its column holds."""


class StoredCell(str):
    """A cell's text, with the value and the number format that a workbook must store for it."""

    value: float | bool | date
    number_format: str
    # Compared by identity, so that a cache does not confuse two values with the same text.
    __eq__, __hash__ = object.__eq__, object.__hash__

    @classmethod
    def of(cls, text: str, value: float | bool | date, number_format: str) -> "StoredCell":
        cell = cls(text)
        cell.value, cell.number_format = value, number_format
        return cell


class FormulaCell(str):
    """A cell that a workbook must hold as a formula. A plain `str` is never written as a formula.

    `OWN_ROW` in its text stands for the number of the cell's row.
    """


OWN_ROW = "\0"


class CrossedOutRow(list[str]):
    """A row of a form that needs nothing filled in, and is marked so."""


class TotalRow(list[str]):
    """A row that sums up others, and stands out from them in a workbook."""


class Sheet(NamedTuple):
    """A header and rows, for CSV, JSON or Excel. `rows` may be an iterator, readable only once."""

    header: Sequence[str]
    rows: Iterable[Sequence[str]]
    kinds: Mapping[int, ColumnKind]  # by position. Any other column is judged by its first cells.
    value_of: Callable[[str], Decimal | date | None]  # what a cell's text stands for
    integers: Collection[int] = ()  # the columns that JSON gives as integers
    title: str = ""
    caption: str = ""  # printed beside the title
    note: str = ""  # shown under the last row, in a text box, so that programs meet no further row
    is_list: bool = False  # a few columns for people to read, printed upright
    to_fill_in: Collection[int] = ()  # columns to fill in by hand; any makes the sheet a form
    spare_row: Sequence[str] = ()  # the cells of the spare rows that end a form
    remarks: Collection[int] = ()  # columns kept wide enough to write in, even while empty
    differences: Collection[int] = ()  # columns whose formulas are negative in a blank form
    printed: Sequence[int] = ()  # the columns to print: in order from 0, with one gap at most
    # Builds the workbook's version of the sheet, where that is work that CSV and JSON do not need
    for_workbook: Callable[[], "Sheet"] | None = None
    # Returns the workbook's other worksheets. It is called after the last row has been read.
    further: Callable[[], Sequence["Page | Sheet"]] = tuple

    @property
    def is_ruled(self) -> bool:
        return self.is_list or bool(self.to_fill_in)
