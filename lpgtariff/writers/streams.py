"""Making standard output and standard error behave alike on Windows and elsewhere."""

import codecs
import errno
import io
import locale
import os
import sys
from collections.abc import Iterable
from typing import TextIO

from lpgtariff.i18n import _

_CLOSED_PIPE_STATUS = 141  # what a shell reports for SIGPIPE


def is_console(stream: TextIO) -> bool:
    """Whether a stream is an interactive terminal. Unlike `isatty`, it rejects Windows' NUL."""
    if not stream.isatty():
        return False
    if sys.platform == "win32" and isinstance(stream, io.TextIOWrapper):
        raw = getattr(stream.buffer, "raw", stream.buffer)
        return not isinstance(raw, io.FileIO)  # a real console has a class of its own
    return True


def draws_lines_narrow(stream: TextIO) -> bool:
    """Whether a terminal draws ─ and │ one cell wide. One set up for Japanese may take two."""
    if not codecs.lookup(stream.encoding or "ascii").name.startswith("utf"):
        return False
    if sys.platform == "win32":
        return "WT_SESSION" in os.environ  # Windows Terminal does, and the older console may not
    names = (os.environ.get(variable, "") for variable in ("LC_ALL", "LC_CTYPE", "LANG"))
    return not any(name.lower().startswith(("ja", "zh", "ko")) for name in names)


def buffer_stdout() -> None:
    """Give standard output a buffer if it has none, as under PYTHONUNBUFFERED.

    Without one, the rest of a write that was cut short is dropped with no error.
    """
    stream = sys.stdout
    if isinstance(stream, io.TextIOWrapper) and isinstance(stream.buffer, io.RawIOBase):
        sys.stdout = io.TextIOWrapper(
            io.BufferedWriter(stream.buffer), stream.encoding, stream.errors
        )


def fix_encodings() -> None:
    """On Windows, set redirected stdout and stderr to the ANSI code page, such as cp932.

    Excel and older scripts expect that, and Python 3.15 would use UTF-8. Nothing is changed if the
    user chose an encoding with PYTHONIOENCODING, PYTHONUTF8=1 or -X utf8.
    """
    asked = os.environ.get("PYTHONIOENCODING") or os.environ.get("PYTHONUTF8") == "1"
    if sys.platform != "win32" or asked or "utf8" in sys._xoptions:
        return
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper) and not is_console(stream):
            stream.reconfigure(encoding=locale.getencoding(), errors=stream.errors)


def stdout_is_unicode() -> bool:
    return codecs.lookup(sys.stdout.encoding or "utf-8").name.startswith("utf")


def for_stdout(text: str) -> str:
    """The text, with a backslash escape for each character that standard output cannot encode."""
    encoding = sys.stdout.encoding or "utf-8"
    try:
        text.encode(encoding, sys.stdout.errors or "strict")
    except UnicodeEncodeError:
        return text.encode(encoding, "backslashreplace").decode(encoding)
    return text


def write_stdout(chunks: Iterable[str]) -> None:
    try:
        for chunk in chunks:
            sys.stdout.write(for_stdout(chunk))
        sys.stdout.flush()
    except OSError as error:
        # Without this, Python fails again as it flushes on exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        closed_on_windows = sys.platform == "win32" and error.errno == errno.EINVAL
        if isinstance(error, BrokenPipeError) or closed_on_windows:
            raise SystemExit(_CLOSED_PIPE_STATUS) from None
        error.filename = _("standard output")
        raise
