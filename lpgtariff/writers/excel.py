"""Writing rows or pages as an Excel workbook."""

import io
import re
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache
from typing import IO, Any

from lpgtariff.optional import needing_extra
from lpgtariff.page import Document, Sheet
from lpgtariff.writers.excel_page import PageWriter
from lpgtariff.writers.excel_rows import write_rows
from lpgtariff.writers.excel_xml import close_rows

with needing_extra("excel"):
    import xlsxwriter


def write_sheet(sheet: Sheet, stream: IO[bytes]) -> None:
    with _workbook(stream, constant_memory=True) as (workbook, style):
        write_rows(workbook.add_worksheet(sheet.title or None), style, sheet)
        for further in sheet.further():
            worksheet = workbook.add_worksheet(further.title)
            if isinstance(further, Sheet):
                write_rows(worksheet, style, further)
            else:
                PageWriter(worksheet, style, further).write()


def write_pages(document: Document, stream: IO[bytes]) -> None:
    """Write each page as an Excel worksheet. Plots are left out, as tables hold the data."""
    with _workbook(stream, constant_memory=False) as (workbook, style):
        for number, page in enumerate(document.pages, start=1):
            name = re.sub(r"[\[\]:*?/\\'\x00-\x1f]", "", f"{number} {page.title}")[:24]
            PageWriter(workbook.add_worksheet(name), style, page).write()


@contextmanager
def _workbook(stream: IO[bytes], *, constant_memory: bool) -> Iterator[tuple[Any, Any]]:
    """Give a new workbook and a `style` function, and write the workbook to `stream` at the end.

    `style(**properties)` returns the cell format with those properties, and makes each only once.
    """
    # An interrupted ZipFile writes again when collected, and prints an error if its file is closed.
    packed = _AlwaysOpen()
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        workbook = xlsxwriter.Workbook(
            packed, {"constant_memory": constant_memory, "tmpdir": scratch}
        )
        try:
            yield workbook, cache(lambda **properties: workbook.add_format(properties))
            workbook.close()
        except xlsxwriter.exceptions.FileCreateError as error:
            raise error.args[0] from None
        finally:
            for worksheet in workbook.worksheets() if constant_memory else ():
                with suppress(OSError):  # the first failure is the one to report
                    close_rows(worksheet)
    stream.write(packed.getbuffer())


class _AlwaysOpen(io.BytesIO):
    """A BytesIO whose `close` does nothing, so that not even the garbage collector closes it."""

    def close(self) -> None:
        pass
