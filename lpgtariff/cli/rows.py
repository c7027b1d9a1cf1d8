"""What `batch` and `audit` share: opening the file, and reporting on its rows."""

import os
import sys
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated

import typer

from lpgtariff.billing.columns import find_layout, parse_column_flags
from lpgtariff.billing.reading_file import ReadingFile
from lpgtariff.cli.messages import say, warn
from lpgtariff.cli.options import Scope, flags, option, switch
from lpgtariff.errors import LpgError, Problem
from lpgtariff.i18n import N_, _
from lpgtariff.sheets.source import Source, open_source
from lpgtariff.tariff_files.folder import TariffFolder

_MOST_SHOWN = 50


@dataclass
class Reading:
    """Which file to read, and how."""

    file: Annotated[
        str,
        typer.Argument(
            metavar="FILE", help=N_("A CSV, tab-separated or .xlsx file; - for standard input.")
        ),
    ]
    columns: Annotated[
        list[str] | None,
        option("FIELD=HEADER", N_("Say which column holds a field. Repeatable."), "--column"),
    ] = None
    sheet: Annotated[
        str | None, option("NAME", N_("The sheet to read, in a workbook."), "--sheet")
    ] = None
    keep_going: Annotated[
        bool,
        switch("--keep-going", N_("Leave out the bad rows, report them all, and exit with 1.")),
    ] = False


class RowLog:
    """Reports rows on standard error as they come."""

    def __init__(self, *, keep_going: bool) -> None:
        self.keep_going = keep_going
        self.refused = 0
        self.warnings = 0

    def refuse(self, problem: Problem) -> None:
        self.refused += 1
        if self.keep_going or self.refused <= _MOST_SHOWN:
            say(str(problem))

    def warn(self, problem: Problem) -> None:
        self.warnings += 1
        if self.warnings <= _MOST_SHOWN:
            warn(problem)

    def conclude(self, file: str, *, any_rows: bool) -> None:
        """Called after the last row, while the output can still be called off."""
        if self.warnings > _MOST_SHOWN:
            say(_("... and {count:,} more warnings.", count=self.warnings - _MOST_SHOWN))
        if self.refused and self.keep_going and any_rows:
            say(_("Rows left out: {count:,}.", count=self.refused))
        elif self.refused and not self.keep_going:
            if self.refused > _MOST_SHOWN:
                say(_("... and {count:,} more.", count=self.refused - _MOST_SHOWN))
            raise LpgError(
                _(
                    "Bad rows: {count:,}. Nothing was written. "
                    "Correct them, or leave them out with --keep-going.",
                    count=self.refused,
                )
            )
        elif not any_rows:
            raise LpgError(_("{file} has no rows to bill.", file=file))


@contextmanager
def open_readings(
    reading: Reading, scope: Scope, folder: TariffFolder, output: Path | None, log: RowLog
) -> Iterator[ReadingFile]:
    _refuse_to_overwrite(reading.file, output)
    chosen = parse_column_flags(reading.columns or ())
    with open_source(reading.file) as source, _progress(source):
        layout = find_layout(source, chosen, reading.sheet)
        yield ReadingFile(layout, folder, flags(scope.texts).texts, log)


def _refuse_to_overwrite(file: str, output: Path | None) -> None:
    with suppress(OSError):  # a file that does not exist is not the same as any other
        source = os.fstat(sys.stdin.fileno()) if file == "-" else Path(file).stat()
        if output and os.path.samestat(source, output.stat()):
            raise LpgError(_("{file} is the input. Give -o another name.", file=output))


def _progress(source: Source) -> AbstractContextManager[object]:
    """A line on the terminal that keeps itself up to date, at no cost to the rows."""
    if not sys.stderr.isatty() or not source.is_large():
        return nullcontext()
    from rich.console import Console
    from rich.live import Live
    from rich.text import Text

    template = _("Working: {percent}% read")
    return Live(
        console=Console(stderr=True),
        get_renderable=lambda: Text(template.format(percent=source.percent_read())),
        transient=True,
        redirect_stdout=False,
    )
