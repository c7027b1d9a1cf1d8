"""The exceptions that bad input raises, and helpers for wording their messages."""

import errno
from collections.abc import Iterable
from contextvars import ContextVar
from typing import NamedTuple

from lpgtariff.i18n import N_, _

ON_TERMINAL = ContextVar("on_terminal", default=False)  # whether messages go to a terminal

_LONGEST_QUOTE = 60
_SYSTEM_REASONS: dict[int | None, str] = {
    errno.ENOENT: N_("no such file or folder"),
    errno.EACCES: N_("permission denied"),
    errno.EISDIR: N_("it is a folder"),
    errno.ENOTDIR: N_("it is not a folder"),
    errno.EEXIST: N_("it already exists"),
    errno.EFBIG: N_("the file is over the system's limit on size"),
    errno.ENOSPC: N_("the disk is full"),
}


class LpgError(Exception):
    """An error caused by bad input. Its message says what is wrong and how to fix it."""


class Place(NamedTuple):
    """A file name and a line number, shown as `file:line`."""

    file: str
    line: int = 1

    def __str__(self) -> str:
        return f"{self.file}:{self.line}"


class Problem(NamedTuple):
    """A message about a line of a file. The file name is blank if the value came from a flag."""

    place: Place
    message: str

    def __str__(self) -> str:
        return f"{self.place}: {self.message}" if self.place.file else self.message


class FileError(LpgError):
    """An error made of one or more problems, each at a line of a file."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = problems

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


def quote(text: str) -> str:
    """The user's text in double quotes for a message, cut to 60 characters if it is longer."""
    if len(text) > _LONGEST_QUOTE:
        text = text[:_LONGEST_QUOTE] + "..."
    return f'"{text}"'


def listing(items: Iterable[object], most: int = 20, separator: str = "") -> str:
    texts = [str(item) for item in items]
    if len(texts) > most:
        texts[most:] = [f"... (+{len(texts) - most})"]
    return (separator or _(", ")).join(texts) or "-"


def choices(items: Iterable[object], most: int = 20) -> str:
    """The items as a list to end a message with: one per line on a terminal, or else in a row."""
    if not ON_TERMINAL.get():
        return listing(items, most)
    return "\n  " + listing(items, most, separator="\n  ")


def system_reason(error: OSError) -> str:
    return _(_SYSTEM_REASONS.get(error.errno) or error.strerror or str(error))
