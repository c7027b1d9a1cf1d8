"""The rows of a CSV or tab-separated file."""

import csv
import io
import re
from collections.abc import Collection, Iterator
from itertools import chain
from typing import IO

from lpgtariff import limits
from lpgtariff.errors import FileError, Place, Problem
from lpgtariff.i18n import _
from lpgtariff.parsing.encoding import likely_encodings
from lpgtariff.sheets.rows import NumberedRow, Rows

_CHUNK_BYTES = 1 << 16  # below the line limit, so a long line always spans chunks
_DELIMITERS = ",\t;|"


class TextRows(Rows):
    """The rows of a text file, split into cells at one particular delimiter."""

    def __init__(self, text: IO[str], name: str, delimiter: str) -> None:
        self._text = text
        self._name = name
        self._delimiter = delimiter
        self.run_on_rows: dict[int, list[list[str]]] = {}

    def read(self, *, strict: bool = True, as_shown: Collection[int] = ()) -> Iterator[NumberedRow]:
        self._text.seek(0)
        lines = chain.from_iterable(self._runs_of_lines())
        reader = csv.reader(lines, delimiter=self._delimiter, strict=strict)
        line = 1
        try:
            for cells in reader:
                if reader.line_num > line and strict:
                    self._note_run_on_row(line, cells)
                yield line, cells
                line = reader.line_num + 1
        except csv.Error:
            # A stray quote swallows the rows after it, so none of them can be trusted.
            message = _("A quote in this row is not closed where its cell ends. Mend or remove it.")
            raise FileError(Problem(Place(self._name, line), message)) from None

    def _note_run_on_row(self, line: int, cells: list[str]) -> None:
        delimiter = self._delimiter
        if any(delimiter in cell and len(cell.splitlines()) > 1 for cell in cells):
            texts = delimiter.join(cells).splitlines()
            self.run_on_rows[line] = [text.split(delimiter) for text in texts]

    def _runs_of_lines(self) -> Iterator[list[str]]:
        """Yield the file's lines in batches, cleaned of what `csv` would take for a cell's text.

        That is spaces around a quoted cell, the = of ="0101", and a final Ctrl-Z.
        """
        edge = re.escape(self._delimiter)
        spaced_quotes = re.compile(rf'(^|{edge}) *("(?:[^"]|"")*+") *(?={edge}|\r?$)')
        # ="0101" is how programs keep Excel from dropping a 0.
        text_formula = re.compile(rf'(^|{edge})(?:="([^"]*)"|"=""([^"]*)""")(?={edge}|\r?$)')
        while lines := self._text.readlines(_CHUNK_BYTES):
            text = "".join(lines)
            if '"' in text and ('" ' in text or ' "' in text):
                lines = [spaced_quotes.sub(r"\1\2", line) for line in lines]
            if '="' in text:
                lines = [text_formula.sub(r'\1"\2\3"', line) for line in lines]
            lines[-1] = lines[-1].rstrip("\x1a")  # Ctrl-Z ends files from old programs
            yield lines


def text_candidates(stream: IO[bytes], name: str) -> list[TextRows]:
    texts = [io.TextIOWrapper(stream, each, newline="") for each in likely_encodings(stream, name)]
    return [TextRows(text, name, delimiter) for text in texts for delimiter in _DELIMITERS]


def checked_chunks(stream: IO[bytes], name: str, first: bytes) -> Iterator[bytes]:
    """Yield `first` and then the rest of the stream in chunks, checking the length of each line.

    A line over the limit raises FileError before the rest of it is read.
    """
    line, length, chunk = 1, 0, first
    while chunk:
        ending = re.search(rb"[\r\n]", chunk)
        length += ending.start() if ending else len(chunk)
        if length > limits.LINE_BYTES:
            message = _("The line is over the limit of {limit:,} bytes.", limit=limits.LINE_BYTES)
            raise FileError(Problem(Place(name, line), message))
        if ending:
            length = len(chunk) - 1 - max(chunk.rfind(b"\n"), chunk.rfind(b"\r"))
            line += chunk.count(b"\n")
        yield chunk
        chunk = stream.read(_CHUNK_BYTES)
