"""Parses a spreadsheet formula to find which cells it refers to. It is never calculated here."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from lpgtariff.sheets.header import Header, column_letters, column_number
from lpgtariff.sheets.rows import WrittenFormula

_TOKEN = re.compile(
    r'(?P<plain>"(?:[^"]|"")*"|[0-9.]+|TRUE\b\(?|FALSE\b\(?|[-+*/^&%=<>(),: \n])'
    r"|(?P<table>[\w.]*)\[(?:\[#This Row\],|@)\[?(?P<header>[^\[\]]+)\]?\](?!:)"
    r"|(?P<fixed>\$?)(?P<letters>[A-Z]{1,3})(?P<row>[0-9]{1,7})(?![\w.(!])"
    r"|(?P<function>[A-Za-z_][\w.]*)\("
    r"|(?:'[^']*'|[\w.]+)![$\w:]+|\[[^\]]*\]|[$\w.]+|."  # anything else is outside the row
)
_BLANK_TEST = re.compile(r'\b([A-Z]{1,3}) ?(?:=|<>) ?""|ISBLANK\(([A-Z]{1,3})\)')
COMPARISONS = {"=", "<", ">"}
_NUMBER = re.compile("[0-9.]+")
# These are spelled and work alike in OpenDocument and in Excel.
_PORTABLE_FUNCTIONS = re.compile(
    "ABS|AND|ASC|AVERAGE|CEILING|CHOOSE|CONCATENATE|COUNT(A|BLANK|IFS?)?|DATE(DIF|VALUE)?|DAY|EDATE"
    "|EOMONTH|EXACT|FIND|FLOOR|IF|IFERROR|INT|IS(BLANK|ERR|ERROR|NA|NUMBER|TEXT)|LEFT|LEN|MAX"
    "|INDEX|LOOKUP|MATCH|SUMIFS?"
    "|MEDIAN|MID|MIN|MOD|MONTH|MROUND|N|NOT|OR|POWER|PRODUCT|QUOTIENT|RIGHT|ROUND(DOWN|UP)?"
    "|ROW|SEARCH|SIGN|SUBSTITUTE|SUM|SUMPRODUCT|TEXT|TODAY|TRIM|TRUNC|VALUE|WEEKDAY|WORKDAY|YEAR"
    r"|_XLFN\.(CONCAT|DAYS|IFNA|IFS|TEXTJOIN|XOR|(CEILING|FLOOR)\.(MATH|PRECISE))"
)


@dataclass
class _Argument:
    """A function's argument or a bracketed expression: its cells, and whether it is a condition."""

    is_test: bool = False
    cells: set[int] = field(default_factory=set)

    @property
    def calculated_with(self) -> set[int]:
        return set() if self.is_test else self.cells


class RowFormula(NamedTuple):
    """A parsed formula, in which each reference to a cell of its own row is a column position."""

    parts: tuple[str | int, ...]  # tokens of text, and an int for each cell of its own row
    reaches_out: bool = False  # it uses another row, another sheet or a name, or cannot be read
    has_other_function: bool = False  # it calls an OpenDocument function that Excel might not run

    @property
    def inputs(self) -> set[int]:
        return {part for part in self._with_ranges_listed() if isinstance(part, int)}

    @property
    def calculated_with(self) -> set[int]:
        """The positions of the cells that the formula calculates with, and does not only test.

        In `=IF(B2=0,550,C2*10)`, that is C2. A cell is only tested if it is in a comparison, or in
        the condition of an IF.
        """
        arguments = [_Argument()]  # a stack of the arguments that have not yet ended
        for part in self._with_ranges_listed():
            if isinstance(part, int):
                arguments[-1].cells.add(part)
            elif part in COMPARISONS:
                arguments[-1].is_test = True
            elif part.endswith("("):
                arguments.append(_Argument(is_test=part.upper() == "IF("))
            elif part in (",", ")") and len(arguments) > 1:
                closed = arguments.pop()
                arguments[-1].cells |= closed.calculated_with
                if part == ",":
                    arguments.append(_Argument())
        return set().union(*(each.calculated_with for each in arguments))

    @property
    def tested_for_blank(self) -> set[int]:
        """The positions of the cells tested for being blank, as in F2="", F2<>"" or ISBLANK(F2)."""
        return {
            column_number(found[1] or found[2]) for found in _BLANK_TEST.finditer(self.spelled(""))
        }

    @property
    def uses_cells(self) -> bool:
        """Whether the formula refers to any cell. `=18*118` does not."""
        return self.reaches_out or bool(self.inputs)

    @property
    def can_be_copied(self) -> bool:
        return not (self.reaches_out or self.has_other_function)

    @property
    def shape(self) -> tuple[str | int, ...]:
        """The formula's parts, with spaces dropped and every number replaced by 0.

        Formulas that differ only in their numbers, like `=D2*118` and `=D3*115.5`, have one shape.
        """
        return tuple(
            "0" if isinstance(part, str) and _NUMBER.fullmatch(part) else part
            for part in self.parts
            if part != " "
        )

    def pieces(self, separators: Collection[str]) -> Iterator["RowFormula"]:
        """Split the formula at the separator tokens, and yield each piece that is not empty.

        A range is first expanded to all its cells, so B2:D2 is split as if it were B2:C2:D2.
        """
        parts, start = tuple(self._with_ranges_listed()), 0
        for at, part in enumerate((*parts, None)):
            if part is None or part in separators:
                yield from [RowFormula(parts[start:at])] if at > start else []
                start = at + 1

    def spelled(self, row: str) -> str:
        """The formula as text, like `=D2*118` if `row` is "2". Position 0 becomes column A."""
        return "=" + "".join(
            part if isinstance(part, str) else column_letters(part) + row for part in self.parts
        )

    def _with_ranges_listed(self) -> Iterator[str | int]:
        for at, part in enumerate(self.parts):
            yield part
            if part == ":" and 0 < at < len(self.parts) - 1:
                first, last = self.parts[at - 1], self.parts[at + 1]
                if isinstance(first, int) and isinstance(last, int):
                    for position in range(first + 1, last):
                        yield from (position, ":")


def row_formula(header: Header, line: int, at: int) -> RowFormula:
    """Parse the formula in the cell at a line and a column position. The cell must have one."""
    written = (header.rows.formulas or {})[line][at]
    parts: list[str | int] = []
    reaches_out, has_other_function = not written.text, False
    for token in _TOKEN.finditer(written.text):
        if token["function"]:
            name = token["function"].upper()
            has_other_function |= written.is_translated and not _PORTABLE_FUNCTIONS.fullmatch(name)
            reaches_out |= name in ("INDIRECT", "OFFSET")
        elif not token["plain"]:
            if (position := _position(header, token, written, at)) in range(len(header.names)):
                parts.append(position)
                continue
            reaches_out = True
        parts.append(token[0])
    return RowFormula(tuple(parts), reaches_out or _names_whole_rows(parts), has_other_function)


def _position(header: Header, token: re.Match[str], written: WrittenFormula, at: int) -> int:
    """The position of the cell that the token names, or -1 if that is not in the same row."""
    if token["header"] and token["table"] not in header.rows.other_tables:
        found = header.find(token["header"])
        return found[0] if len(found) == 1 else -1
    if not token["row"] or int(token["row"]) != written.row + 1:
        return -1
    column = column_number(token["letters"])
    return column - header.rows.first_column if token["fixed"] else at + column - written.column


def _names_whole_rows(parts: list[str | int]) -> bool:
    """Whether the formula has a range that does not end in a cell of its row, like SUM(3:5)."""
    return any(colon == ":" and not isinstance(after, int) for colon, after in pairwise(parts))
