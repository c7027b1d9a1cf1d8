"""What a cell's formula uses. It is never calculated here."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from lpgtariff.sheets.header import Header, column_letters, column_number
from lpgtariff.sheets.rows import WrittenFormula

_TOKEN = re.compile(
    r'(?P<text>"(?:[^"]|"")*")'
    r"|[\w.]*\[(?:\[#This Row\],|@)\[?(?P<header>[^\[\]]+)\]?\](?!:)"  # in an Excel table
    r"|(?P<fixed>\$?)(?P<letters>[A-Z]{1,3})(?P<row>[0-9]{1,7})(?![\w.(!])"
    r"|(?P<plain>(?!INDIRECT|OFFSET)[A-Za-z_][\w.]*\(|TRUE\b|FALSE\b|[-+*/^&%=<>(),: \n0-9.])"
)


class RowFormula(NamedTuple):
    """A formula that uses no cell outside its own row."""

    parts: tuple[str | int, ...]  # its text, with the position of each cell that it names

    @property
    def inputs(self) -> set[int]:
        found = {part for part in self.parts if isinstance(part, int)}
        for first, colon, last in zip(self.parts, self.parts[1:], self.parts[2:], strict=False):
            if colon == ":" and isinstance(first, int) and isinstance(last, int):
                found.update(range(first, last))
        return found

    def terms(self) -> Iterator["RowFormula"]:
        """The pieces between its plus and minus signs."""
        start = 0
        for at, part in enumerate((*self.parts, "+")):
            if part in ("+", "-"):
                yield from [RowFormula(self.parts[start:at])] if at > start else []
                start = at + 1

    def spelled(self, row: str) -> str:
        """The formula for a sheet whose first position is column A."""
        return "=" + "".join(
            part if isinstance(part, str) else column_letters(part) + row for part in self.parts
        )


def row_formula(header: Header, line: int, at: int) -> RowFormula | None:
    """The cell's formula. None if it uses other rows or sheets, or anything that is not known."""
    written = (header.rows.formulas or {})[line][at]
    parts: list[str | int] = []
    end = 0
    while token := _TOKEN.match(written.text, end):
        end = token.end()
        if token["text"] or token["plain"]:
            parts.append(token[0])
        elif (position := _position(header, token, written, at)) in range(len(header.names)):
            parts.append(position)
        else:
            return None
    formula = RowFormula(tuple(parts))
    is_whole = written.text and end == len(written.text)
    return formula if is_whole and not _names_whole_rows(formula) else None


def _position(header: Header, token: re.Match[str], written: WrittenFormula, at: int) -> int:
    """The position of the cell that the token names, or -1 if that is not in the same row."""
    if token["header"]:
        found = header.find(token["header"])
        return found[0] if len(found) == 1 else -1
    if int(token["row"]) != written.row + 1:
        return -1
    column = column_number(token["letters"])
    return column - header.rows.first_column if token["fixed"] else at + column - written.column


def _names_whole_rows(formula: RowFormula) -> bool:
    """As in SUM(3:5)."""
    pairs = zip(formula.parts, formula.parts[1:], strict=False)
    return any(colon == ":" and not isinstance(after, int) for colon, after in pairs)
