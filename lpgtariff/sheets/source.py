"""Opens a file of meter readings, and detects whether it is text or a workbook."""

import os
import re
import sys
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import IO, NamedTuple

from lpgtariff import limits
from lpgtariff.errors import LpgError
from lpgtariff.i18n import _
from lpgtariff.sheets.rows import Rows
from lpgtariff.sheets.text_rows import checked_chunks, text_candidates

_ZIP = b"PK\x03\x04"
_OLD_WORKBOOK = b"\xd0\xcf\x11\xe0"
_MARKUP = re.compile(
    r"\s*(<\?xml|<!doctype|<!--|<(html|head|meta|body|table|style)\b|mime-version:)", re.I
)


class Source(NamedTuple):
    """An open file of meter readings, with each set of rows that could be read from it."""

    name: str
    candidates: Sequence[Rows]  # one for each sheet, or each encoding and delimiter of a text file
    stream: IO[bytes]

    def is_large(self) -> bool:
        return os.fstat(self.stream.fileno()).st_size > limits.MIB

    def percent_read(self) -> int:
        descriptor = self.stream.fileno()
        return 100 * os.lseek(descriptor, 0, os.SEEK_CUR) // max(os.fstat(descriptor).st_size, 1)


@contextmanager
def open_source(file: str) -> Iterator[Source]:
    """Open a text file or a workbook, or standard input for `-`, and yield it as a Source.

    A PDF, HTML or XML file is refused.
    """
    name = "<stdin>" if file == "-" else file
    with ExitStack() as stack:
        original = sys.stdin.buffer if file == "-" else stack.enter_context(Path(file).open("rb"))
        head = original.read(len(_ZIP))
        if head == b"%PDF":
            raise LpgError(_("{file} is a PDF. Give the workbook or the CSV file.", file=name))
        # A copy can be read twice, even from a pipe, and cannot change while it is read.
        stream = stack.enter_context(tempfile.TemporaryFile())
        if head in (_ZIP, _OLD_WORKBOOK):
            from lpgtariff.sheets.workbook_rows import workbook_candidates

            stream.write(head + original.read(limits.WORKBOOK_BYTES))
            yield Source(name, workbook_candidates(stream, name), stream)
        else:
            stream.writelines(checked_chunks(original, name, head))
            stream.seek(0)
            candidates = text_candidates(stream, name)
            filled = (cells for _line, cells in candidates[0].read(strict=False) if any(cells))
            if _MARKUP.match("".join(next(filled, []))):
                raise LpgError(
                    _(
                        "{file} is HTML or XML, whatever its name says. "
                        "Open it in Excel, and save it as .xlsx or CSV.",
                        file=name,
                    )
                )
            yield Source(name, candidates, stream)
