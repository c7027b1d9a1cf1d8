"""The vocabulary that reports describe a result in, and that every writer understands."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from lpgtariff.calc.numbers import decimal_text


class Amount(NamedTuple):
    """A number: right-aligned, never shortened or wrapped, and numeric in a workbook."""

    value: Fraction | int
    places: int = 0
    unit: str = ""
    signed: bool = False
    mark: str = ""

    def __str__(self) -> str:
        sign = "+" if self.signed and self.value > 0 else ""
        text = self.mark + sign + decimal_text(self.value, self.places, grouped=True)
        return f"{text} {self.unit}" if self.unit else text


Cell = str | Amount


class Text(NamedTuple):
    text: str
    small: bool = False
    verbatim: bool = False  # a command or a path, which a terminal must not wrap


class Table(NamedTuple):
    """Without a header, it is a list of labels and their values."""

    header: Sequence[str]
    rows: Sequence[Sequence[Cell]]
    strong_rows: Collection[int] = ()
    grid: bool = False  # a quick-lookup chart: ruled, with short rows

    @property
    def numeric(self) -> list[bool]:
        columns = zip(*self.rows, strict=True) if self.rows else self.header
        return [any(isinstance(cell, Amount) for cell in column) for column in columns]


class Series(NamedTuple):
    name: str
    points: dict[Fraction, Amount]


class Plot(NamedTuple):
    """Lines on a page; in a terminal, bars at the ticks."""

    caption: str
    ticks: dict[Fraction, str]
    series: Sequence[Series]
    tall: bool = False


Block = Text | Table | Plot


class Section(NamedTuple):
    """Kept on one sheet of paper where it fits."""

    heading: str
    blocks: Sequence[Block]


class Page(NamedTuple):
    """Starts a new sheet of paper, and may run over several."""

    title: str
    subtitle: str
    sections: Sequence[Section]


class Document(NamedTuple):
    language: str
    pages: Sequence[Page]


class Ending:
    """Cells that end many rows. One object serves them all, so a writer can spell it once."""

    __slots__ = ("cells", "spelling")

    def __init__(self, cells: list[str]) -> None:
        self.cells = cells
        self.spelling = ""


NO_ENDING = Ending([])


class Sheet(NamedTuple):
    """Rows for programs and spreadsheets. They may be a stream, readable once."""

    header: Sequence[str]
    rows: Iterable[tuple[list[str], Ending]]
    numeric: Collection[int]  # the positions of the columns that hold numbers
    integers: Collection[int] = ()  # those of them that JSON gives as integers

    def whole_rows(self) -> Iterator[list[str]]:
        return (cells + ending.cells for cells, ending in self.rows)
