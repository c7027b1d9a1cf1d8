"""Writes a command's result in the format and to the place that `--format` and `-o` choose."""

import os
import sys
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import SpooledTemporaryFile
from typing import IO, TypeVar

from lpgtariff import codes
from lpgtariff.cli.messages import can_ask, chosen_language
from lpgtariff.cli.options import FORMATS, Writing
from lpgtariff.cli.warnings import refuse_if_strict, warn
from lpgtariff.errors import LpgError, listing, quote
from lpgtariff.i18n import _, current_language, speaking
from lpgtariff.page import Document, Page, Sheet
from lpgtariff.parsing.paths import with_home
from lpgtariff.reports.words import as_sample
from lpgtariff.warning import LpgWarning
from lpgtariff.writers.destination import atomic_file
from lpgtariff.writers.layout import printable
from lpgtariff.writers.streams import for_stdout, is_console, stdout_is_unicode, write_stdout

T = TypeVar("T")

_PRINTED = ("html", "pdf", "xlsx")
_EXTENSIONS = {"txt": "text", "htm": "html"}
_HELD_IN_MEMORY = 1 << 20
_LONG_RUN = 100  # pages


class Output:
    """Where one command's result goes, and in which format and language."""

    def __init__(
        self,
        writing: Writing,
        formats: Sequence[str] = FORMATS,
        for_customers: Sequence[str] = _PRINTED,
        *,
        replace: bool = True,
        source: str | None = None,
    ) -> None:
        """Choose the format, file and language from the flags, and refuse an unusable choice.

        The first of `formats` is the default. The formats in `for_customers` default to Japanese.
        `replace` says whether an existing file may be overwritten. `source` is the file that the
        command reads, which is never overwritten.
        """
        file = writing.output_file
        self.path = None if file in (None, "-") else Path(with_home(file or ""))
        self.replace = replace
        self.shows_progress = True
        self.format = _choose_format(writing.output_format, self.path, formats)
        default = "ja" if self.format in for_customers else current_language()
        self.language = chosen_language(writing.lang) or default
        if source is not None:
            _refuse_to_overwrite(source, self.path)
        if replace:
            self._confirm_replacing()

    def _confirm_replacing(self) -> None:
        """On a terminal, ask before overwriting a CSV or Excel file that holds only readings."""
        if can_ask() and self.path and self.format in ("csv", "xlsx") and self.path.is_file():
            from lpgtariff.cli.overwrite import confirm_replacing

            confirm_replacing(self.path)

    @property
    def is_printed(self) -> bool:
        return self.format in _PRINTED

    @property
    def is_read_now(self) -> bool:
        """Whether the result is in the text format and goes to standard output, not to a file."""
        return self.format == "text" and self.path is None

    def send(
        self,
        pages: Callable[[], Iterable[Page]],
        data: Callable[[], object],
        sheet: Callable[[], Sheet],
        *,
        of_samples: bool = False,
    ) -> None:
        """Write the result, built by `data` for JSON, `sheet` for CSV, and otherwise `pages`.

        With `of_samples`, pages are marked as samples, except as text on standard output. The
        samples bear real suppliers' names, and a saved page could be taken for a real one.
        """
        if self.format == "json":
            self.send_json(data())
        elif self.format == "csv":
            self.send_sheet(sheet)
        elif of_samples and not self.is_read_now:
            self.send_pages(lambda: map(as_sample, pages()))
        else:
            self.send_pages(pages)

    def send_json(self, data: object) -> None:
        from lpgtariff.writers.data import json_text

        self.send_text([json_text(data, ascii_only=self._ascii_only)])

    def send_pages(self, pages: Callable[[], Iterable[Page]], count: int = 1) -> None:
        """Write the pages as text, HTML, PDF or a workbook.

        `count` is the number of pages, which is used for the progress bar of a long PDF.
        """
        if self.format == "pdf":
            self._send_pdf(pages, count)
            return
        with speaking(self.language):
            document = Document(self.language, list(pages()))
        if self.format == "text":
            from lpgtariff.writers.terminal import render_text

            self.send_text([render_text(document.pages, None if self.path else sys.stdout)])
        elif self.format == "html":
            from lpgtariff.writers.html import html_chunks

            chunks = html_chunks(document)
            if self._ascii_only:
                chunks = (chunk.encode("ascii", "xmlcharrefreplace").decode() for chunk in chunks)
            self.send_text(chunks)
        else:
            from lpgtariff.writers.excel import write_pages

            with self._open() as stream:
                write_pages(document, stream)

    def send_sheet(self, describe: Callable[[], Sheet]) -> None:
        """Write the table that `describe` returns as CSV, JSON or a workbook.

        Nothing appears until the last row is made, since any row may still be refused.
        """
        from lpgtariff.writers.data import csv_chunks, json_chunks

        sheet = self._in_own_language(describe)()
        if self.format == "xlsx":
            from lpgtariff.writers.excel import write_sheet

            if sheet.for_workbook:
                sheet = self._in_own_language(sheet.for_workbook)()
            further = self._in_own_language(sheet.further)
            with self._open() as stream:
                write_sheet(sheet._replace(further=further), stream)
            return
        if self.format == "json":
            chunks = json_chunks(sheet, ascii_only=self._ascii_only)
        else:
            chunks = csv_chunks(sheet, line_end="\r\n" if self.path else "\n")
        is_on_screen = self.path is None and is_console(sys.stdout)
        self.send_text(map(printable, chunks) if is_on_screen else chunks)

    def send_text(self, chunks: Iterable[str]) -> None:
        if self.path is None:
            _print_when_whole(chunks)
            return
        with self._open() as stream:
            if self.format == "csv":
                stream.write("\ufeff".encode())  # without it, Excel garbles UTF-8
            stream.writelines(chunk.encode(errors="backslashreplace") for chunk in chunks)

    def _send_pdf(self, pages: Callable[[], Iterable[Page]], count: int) -> None:
        from lpgtariff.writers.pdf import write_pdf

        refuse_if_strict()  # fail early, since many slips take minutes

        with self._open() as stream:
            lacking = write_pdf(
                self.language, self._tracked(self._one_by_one(pages), count), stream
            )
            self._warn_of_lacking(lacking)  # here, so that --strict can still discard the file

    def _one_by_one(self, pages: Callable[[], Iterable[Page]]) -> Iterator[Page]:
        """Iterate over the pages, building each only when needed, in the output's language."""
        remaining = iter(self._in_own_language(pages)())
        return iter(self._in_own_language(lambda: next(remaining, None)), None)

    def _tracked(self, pages: Iterable[Page], count: int) -> Iterable[Page]:
        if count < _LONG_RUN or not (self.shows_progress and is_console(sys.stderr)):
            return pages
        from rich.console import Console
        from rich.progress import track

        return track(pages, _("Making pages"), count, console=Console(stderr=True), transient=True)

    def _warn_of_lacking(self, lacking: Mapping[str, str]) -> None:
        for character, text in lacking.items():
            message = _(
                "The PDF font lacks {character} (U+{code:04X}), so 〓 stands for it in {text}. "
                "HTML can show it.",
                character=character,
                code=ord(character),
                text=quote(text),
            )
            warn(LpgWarning(codes.MISSING_CHARACTER, message))

    def _in_own_language(self, describe: Callable[[], T]) -> Callable[[], T]:
        return speaking(self.language)(describe)

    @contextmanager
    def _open(self) -> Iterator[IO[bytes]]:
        assert self.path is not None  # `_choose_format` refuses a binary format without a file
        with atomic_file(self.path, replace=self.replace) as stream:
            yield stream
            refuse_if_strict()

    @property
    def _ascii_only(self) -> bool:
        return self.path is None and not stdout_is_unicode()


def _print_when_whole(chunks: Iterable[str]) -> None:
    """Print the chunks on standard output, but only once all of them have been made.

    An error in a late chunk then leaves no partial result. Warns if the output's encoding lacks
    some of the characters.
    """
    is_intact = True
    with SpooledTemporaryFile(
        _HELD_IN_MEMORY, "w+", encoding="utf-8", errors="surrogateescape", newline=""
    ) as spool:
        for chunk in chunks:
            text = for_stdout(chunk)
            is_intact &= text == chunk
            # Windows turns each line feed into CR LF, and would double a cell's own CR.
            spool.write(text.replace("\r\n", "\n") if os.linesep == "\r\n" else text)
        if not is_intact:
            message = _(
                "Some characters are not in this output's encoding, {encoding}, and are "
                "shown as codes. -o FILE keeps them.",
                encoding=sys.stdout.encoding,
            )
            warn(LpgWarning(codes.MISSING_CHARACTER, message))
        refuse_if_strict()
        spool.seek(0)
        write_stdout(iter(lambda: spool.read(_HELD_IN_MEMORY), ""))


def format_of(path: Path) -> str:
    extension = path.suffix.lower().removeprefix(".")
    return _EXTENSIONS.get(extension, extension)


def _choose_format(chosen: str | None, path: Path | None, formats: Sequence[str]) -> str:
    implied = format_of(path) if path else ""
    if implied in ("yaml", "yml"):
        raise LpgError(_("-o does not write tariff files. Choose another name."))
    if path and not implied and chosen is None:
        names = listing(f".{name}" for name in formats if name != "text")
        raise LpgError(_("{file} has no extension. Add one of: {names}", file=path, names=names))
    if chosen is None:
        chosen = implied if path else formats[0]
    elif implied in FORMATS and implied != chosen.lower():
        raise LpgError(
            _(
                "--format {format} does not match {file}. Give only one of them.",
                format=chosen,
                file=path,
            )
        )
    if chosen.lower() not in formats:
        raise LpgError(
            _(
                "This command cannot write the format {format}. "
                "With --format or the file's extension, choose from: {formats}.",
                format=quote(chosen),
                formats=listing(formats),
            )
        )
    if chosen.lower() in ("pdf", "xlsx") and path is None:
        raise LpgError(_("This format needs a file. Add -o FILE.{format}.", format=chosen))
    return chosen.lower()


def _refuse_to_overwrite(file: str, output: Path | None) -> None:
    with suppress(OSError):  # a file that does not exist is not the same as any other
        source = os.fstat(sys.stdin.fileno()) if file == "-" else Path(file).stat()
        if output and os.path.samestat(source, output.stat()):
            raise LpgError(_("{file} is the input. Give -o another name.", file=output))
