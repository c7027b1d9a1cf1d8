"""Opening a file of readings, whatever kind it is."""

import os
import sys
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import IO, NamedTuple, Protocol

from lpgtariff import limits
from lpgtariff.errors import LpgError
from lpgtariff.i18n import _
from lpgtariff.sheets.text_rows import checked_chunks, text_candidates

_ZIP = b"PK\x03\x04"
_OLD_OR_LOCKED_WORKBOOK = b"\xd0\xcf\x11\xe0"


class Rows(Protocol):
    sheet: str

    def rows(self, *, strict: bool = True) -> Iterator[list[str]]: ...

    def line(self, cells: list[str]) -> int: ...


class Source(NamedTuple):
    name: str
    candidates: Sequence[Rows]  # one for each sheet, or for each way to split a text file
    stream: IO[bytes]

    def is_large(self) -> bool:
        return os.fstat(self.stream.fileno()).st_size > limits.MIB

    def percent_read(self) -> int:
        descriptor = self.stream.fileno()
        return 100 * os.lseek(descriptor, 0, os.SEEK_CUR) // max(os.fstat(descriptor).st_size, 1)


@contextmanager
def open_source(file: str) -> Iterator[Source]:
    """The file, or standard input for `-`."""
    name = "<stdin>" if file == "-" else file
    with ExitStack() as stack:
        original = sys.stdin.buffer if file == "-" else stack.enter_context(Path(file).open("rb"))
        head = original.read(len(_ZIP))
        if head == _OLD_OR_LOCKED_WORKBOOK:
            raise LpgError(
                _(
                    "{file} is an .xls workbook, or has a password. Save it as plain .xlsx or CSV.",
                    file=name,
                )
            )
        # A copy can be read twice, even from a pipe, and cannot change while we do.
        stream = stack.enter_context(tempfile.TemporaryFile())
        if head == _ZIP:
            from lpgtariff.sheets.workbook_rows import workbook_candidates

            stream.write(head + original.read(limits.WORKBOOK_BYTES))
            yield Source(name, workbook_candidates(stream, name), stream)
        else:
            stream.writelines(checked_chunks(original, name, head))
            stream.seek(0)
            candidates = text_candidates(stream, name)
            yield Source(name, candidates, stream)
