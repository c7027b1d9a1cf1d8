"""Sending a result to the writer and the place that `--format` and `-o` choose."""

import sys
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

from lpgtariff.cli.messages import chosen_language, warn
from lpgtariff.cli.options import FORMATS, Writing
from lpgtariff.errors import LpgError, listing, quote
from lpgtariff.i18n import _, current_language, speaking
from lpgtariff.page import Document, Page, Sheet
from lpgtariff.writers.destination import atomic_file, stdout_is_unicode, write_stdout
from lpgtariff.writers.layout import printable

_PRINTED = ("html", "pdf", "xlsx")
_EXTENSIONS = {"txt": "text", "htm": "html"}
_HELD_IN_MEMORY = 1 << 20


class Output:
    def __init__(
        self,
        writing: Writing,
        formats: Sequence[str] = FORMATS,
        for_customers: Sequence[str] = _PRINTED,
    ) -> None:
        """The first of `formats` is the default. Those `for_customers` default to Japanese."""
        file = writing.output_file
        self.path = None if file in (None, "-") else Path(file or "")
        self.format = _choose_format(writing.output_format, self.path, formats)
        default = "ja" if self.format in for_customers else current_language()
        self.language = chosen_language(writing.lang) or default

    @property
    def is_printed(self) -> bool:
        return self.format in _PRINTED

    def send(
        self,
        pages: Callable[[], Iterable[Page]],
        data: Callable[[], object],
        sheet: Callable[[], Sheet],
    ) -> None:
        """Build and write whichever form of the result the format needs."""
        if self.format == "json":
            self.send_json(data())
        elif self.format == "csv":
            self.send_sheet(sheet())
        else:
            self.send_pages(pages)

    def send_json(self, data: object) -> None:
        from lpgtariff.writers.data import json_text

        self.send_text([json_text(data, ascii_only=self._ascii_only)])

    def send_pages(self, pages: Callable[[], Iterable[Page]]) -> None:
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
        elif self.format == "xlsx":
            from lpgtariff.writers.excel import write_pages

            with atomic_file(self._file) as stream:
                write_pages(document, stream)
        else:
            self._send_pdf(document)

    def send_sheet(self, sheet: Sheet) -> None:
        """Nothing appears until the last row has come, since any row may still be refused."""
        from lpgtariff.writers.data import csv_chunks, json_chunks

        if self.format == "xlsx":
            from lpgtariff.writers.excel import write_sheet

            with atomic_file(self._file) as stream:
                write_sheet(sheet, stream)
            return
        if self.format == "json":
            chunks = json_chunks(sheet, ascii_only=self._ascii_only)
        else:
            chunks = csv_chunks(sheet, line_end="\r\n" if self.path else "\n")
        if self.path:
            self.send_text(chunks)
            return
        from tempfile import SpooledTemporaryFile

        with SpooledTemporaryFile(_HELD_IN_MEMORY, "w+", encoding="utf-8", newline="") as spool:
            for chunk in chunks:
                spool.write(chunk)
            spool.seek(0)
            chunks = iter(lambda: spool.read(_HELD_IN_MEMORY), "")
            self.send_text(map(printable, chunks) if sys.stdout.isatty() else chunks)

    def send_text(self, chunks: Iterable[str]) -> None:
        if self.path:
            with atomic_file(self.path) as stream:
                if self.format == "csv":
                    stream.write("\ufeff".encode())  # without it, Excel garbles UTF-8
                stream.writelines(chunk.encode(errors="backslashreplace") for chunk in chunks)
        elif not write_stdout(chunks):
            warn(
                _(
                    "Some characters are not in this output's encoding, {encoding}, and are "
                    "shown as codes. -o FILE keeps them.",
                    encoding=sys.stdout.encoding,
                )
            )

    def _send_pdf(self, document: Document) -> None:
        from lpgtariff.writers.pdf import write_pdf

        with atomic_file(self._file) as stream:
            lacking = write_pdf(document, stream)
        for character, text in lacking.items():
            warn(
                _(
                    "The PDF font lacks {character} (U+{code:04X}), so 〓 stands for it in {text}. "
                    "HTML can show it.",
                    character=character,
                    code=ord(character),
                    text=quote(text),
                )
            )

    @property
    def _file(self) -> Path:
        assert self.path is not None  # `_choose_format` refuses a binary format without a file
        return self.path

    @property
    def _ascii_only(self) -> bool:
        return self.path is None and not stdout_is_unicode()


def _choose_format(chosen: str | None, path: Path | None, formats: Sequence[str]) -> str:
    extension = path.suffix.lower().removeprefix(".") if path else ""
    implied = _EXTENSIONS.get(extension, extension)
    if implied in ("yaml", "yml"):
        raise LpgError(_("-o does not write tariff files. Choose another name."))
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
