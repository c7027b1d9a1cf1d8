"""Parses the tables in a command's text output, so that a test can name a row and a column."""

import re
from itertools import takewhile

from rich.cells import cell_len


def text_table(text, first_heading):
    """Parse the only table whose first heading is `first_heading`: {row label: {heading: cell}}."""
    lines, found = text.splitlines(), []
    for at, line in enumerate(lines):
        if at and re.fullmatch(r"-+( -+)+", line):
            columns = [dashes.span() for dashes in re.finditer("-+", line)]
            heading, *headings = _cells(lines[at - 1], columns)
            if heading == first_heading:
                rows = [_cells(row, columns) for row in takewhile(str.strip, lines[at + 1 :])]
                found.append({label: dict(zip(headings, row, strict=True)) for label, *row in rows})
    assert len(found) == 1, f"{len(found)} tables begin with {first_heading}:\n{text}"
    return found[0]


def _cells(line, columns):
    """Split a line of a table into its cells.

    `columns` are (start, end) positions on the screen, where a Japanese character is two wide.
    """
    placed = [(cell_len(line[:at]), character) for at, character in enumerate(line)]
    return [
        "".join(character for place, character in placed if start <= place < end).strip()
        for start, end in columns
    ]
