"""What `batch`, `audit` and `next` share: opening the file, and reporting on its rows."""

import sys
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from dataclasses import dataclass
from typing import Annotated

import typer

from lpgtariff.cli.messages import say
from lpgtariff.cli.options import Scope, Tax, flags, option, switch
from lpgtariff.cli.scope import price_source
from lpgtariff.cli.warnings import WARNINGS, refuse_if_strict, warn
from lpgtariff.errors import LpgError, Problem
from lpgtariff.i18n import N_, _
from lpgtariff.ledger.columns.detection import find_layout, parse_column_flags
from lpgtariff.ledger.columns.headers import parse_field
from lpgtariff.ledger.columns.notes import (
    missing_payments,
    what_is_out_of_sight,
    what_was_not_read,
    what_was_read,
)
from lpgtariff.ledger.reading_file import ReadingFile
from lpgtariff.ledger.rows.where import RowFilter
from lpgtariff.page import Page
from lpgtariff.parsing.paths import with_home
from lpgtariff.sheets.source import Source, open_source
from lpgtariff.tariff_files.columns_file import columns_path, read_column_settings
from lpgtariff.tariff_files.folder import TariffFolder
from lpgtariff.warning import LpgWarning
from lpgtariff.writers.streams import is_console

_MOST_SHOWN = 50


Where = Annotated[
    list[str] | None,
    option("HEADER=VALUE", N_("Take only the rows that have this value. Repeatable."), "--where"),
]


@dataclass
class Reading:
    """The argument and flags that say which file of readings to read, and how."""

    file: Annotated[
        str,
        typer.Argument(metavar="FILE", help=N_("A CSV file or a workbook; - for standard input.")),
    ]
    columns: Annotated[
        list[str] | None,
        option(
            "FIELD=HEADER",
            N_("Say which column, by header or letter, holds a field, or ignore it. Repeatable."),
            "--column",
        ),
    ] = None
    sheet: Annotated[
        str | None, option("NAME", N_("The sheet to read, in a workbook."), "--sheet")
    ] = None
    tax: Tax = None
    keep_going: Annotated[
        bool,
        switch(
            "--keep-going",
            N_("Go on past bad rows, and exit with 1. next carries them over as they are."),
        ),
    ] = False
    strict: Annotated[bool, switch("--strict", N_("Write nothing if there is any warning."))] = (
        False
    )
    quiet: Annotated[bool, switch("--quiet", N_("Say nothing but warnings and errors."))] = False

    def __post_init__(self) -> None:
        self.file = with_home(self.file)


class RowLog:
    """Reports bad rows and warnings on standard error, and fails the run if they call for it."""

    def __init__(self, reading: Reading, *, carries_over: bool = False) -> None:
        self._reading = reading
        self.carries_over = carries_over
        self._refusals = 0  # counts only the refused rows that have a message
        self.refused = 0
        WARNINGS.get().strict = reading.strict
        WARNINGS.get().reports_allowed = not reading.quiet

    def inform(self, text: str) -> None:
        if not self._reading.quiet:
            say(text)

    def show(self, page: Page) -> None:
        from lpgtariff.writers.terminal import render_text

        self.inform(render_text([page], sys.stderr, styled=False).rstrip())

    def refuse(self, problem: Problem | None) -> None:
        self.refused += 1
        self._refusals += problem is not None
        if problem and (self._reading.keep_going or self._refusals <= _MOST_SHOWN):
            say(str(problem))

    def add_to_refusals(self, note: Problem) -> None:
        say(str(note))

    def warn(self, warning: LpgWarning) -> None:
        warn(warning)

    def conclude(self, file: str, *, any_rows: bool) -> None:
        """After the last row, sum up the bad rows, and raise if the output must not be written.

        It raises for bad rows without `--keep-going`, for a file with no rows to bill, and for
        warnings under `--strict`.
        """
        if self._refusals > _MOST_SHOWN and not self._reading.keep_going:
            say(_("... and {count:,} more.", count=self._refusals - _MOST_SHOWN))
        if self.refused and not self._reading.keep_going and self.carries_over:
            raise LpgError(
                _(
                    "Bad rows: {count:,}. Nothing was written. "
                    "Correct them, or carry them over as they are with --keep-going.",
                    count=self.refused,
                )
            )
        if self.refused and not self._reading.keep_going:
            raise LpgError(
                _(
                    "Bad rows: {count:,}. Nothing was written. "
                    "Correct them, or leave them out with --keep-going.",
                    count=self.refused,
                )
            )
        if not any_rows:
            raise LpgError(_("{file} has no rows to bill.", file=file))
        refuse_if_strict()
        if self.refused and not self.carries_over:
            say(_("Bad rows that were not billed: {count:,}.", count=self.refused))


@contextmanager
def open_readings(
    reading: Reading, scope: Scope, log: RowLog, where: list[str] | None = None
) -> Iterator[ReadingFile]:
    prices = price_source(scope, reading.tax)
    folder = prices if isinstance(prices, TariffFolder) else TariffFolder(scope.tariffs)
    settings_file = columns_path(folder.path)
    on_file = read_column_settings(settings_file, parse_field)
    WARNINGS.get().allow(on_file.allowed.covers)
    warn(*on_file.warnings)
    by_flags = parse_column_flags(reading.columns or ())
    with open_source(reading.file) as source, _progress(source, quiet=reading.quiet):
        layout = find_layout(source, on_file, by_flags, reading.sheet)
        only = RowFilter(layout, where) if where else None
        file = ReadingFile(layout, prices, flags(scope.texts), log, only)
        unread = what_was_not_read(layout, None if folder.bundled else settings_file, prices)
        warn(*unread, *what_is_out_of_sight(layout), *missing_payments(layout))
        yield file
    log.inform(what_was_read(layout))


def _progress(source: Source, *, quiet: bool) -> AbstractContextManager[object]:
    """A context manager that shows on the terminal what percentage of a large file has been read.

    It does nothing if the run is quiet, the file is small, or standard error is not a terminal.
    The display polls the file, so it adds no work to each row.
    """
    if quiet or not is_console(sys.stderr) or not source.is_large():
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
