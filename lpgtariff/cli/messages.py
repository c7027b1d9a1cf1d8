"""Prints messages and questions on standard error, and chooses the language of a run."""

import locale
import os
import re
import sys
from collections.abc import Iterator, Sequence
from contextlib import suppress
from contextvars import ContextVar

from lpgtariff.errors import ON_TERMINAL
from lpgtariff.i18n import LANGUAGES
from lpgtariff.parsing.values import fold
from lpgtariff.writers.layout import printable, wrap
from lpgtariff.writers.streams import is_console

_language_flag: ContextVar[str | None] = ContextVar("language_flag", default=None)
_TO_COPY = re.compile(
    "--column |lpg [a-z]+ --|(read|keep|ignore|clear|index): |{"
    "|.*(pip install|pipx inject|tool install) "
)


def say(text: str) -> None:
    with suppress(OSError):  # a closed standard error must not stop the command
        print("\n".join(_fitted(text)) if ON_TERMINAL.get() else printable(text), file=sys.stderr)


def _fitted(text: str) -> Iterator[str]:
    """Yield the lines of `text`, wrapped to the terminal's width.

    A line that the user may copy, such as a command, is not wrapped. Left to itself, a terminal
    would break a line anywhere, even inside a flag.
    """
    from rich.cells import cell_len
    from rich.console import Console

    width = max(Console(stderr=True).width - 1, 20)
    for line in printable(text).split("\n"):
        prose, _colon, command = line.partition(": lpg ")
        if _TO_COPY.match(line):
            yield line
        elif command:
            yield from (*wrap(f"{prose}:", width, cell_len), f"  lpg {command}")
        else:
            yield from wrap(line, width, cell_len)


def can_ask() -> bool:
    """Whether the user can be asked a question: standard input and error are both terminals."""
    return is_console(sys.stdin) and is_console(sys.stderr)


def agrees(question: str) -> bool:
    say(question)
    return fold(sys.stdin.readline()) in ("y", "yes", "はい")


def chosen_language(flag: str | None) -> str | None:
    """The language asked for by `--lang` or else LPG_LANG: "ja", "en", or None if neither is."""
    choice = (flag or _language_flag.get() or os.environ.get("LPG_LANG") or "")[:2].lower()
    return choice if choice in LANGUAGES else None


def language_of_run(arguments: Sequence[str]) -> str:
    """The language for this run, from `--lang`, then LPG_LANG, then the locale.

    It reads the raw arguments, so that help and usage errors are translated too. It also
    remembers `--lang` for `chosen_language`.
    """
    flag = None
    for position, argument in enumerate(arguments):
        if argument.startswith("--lang="):
            flag = argument.removeprefix("--lang=")
        elif position and arguments[position - 1] == "--lang":
            flag = argument
    _language_flag.set(flag)  # a command does not see a --lang typed before its name
    return chosen_language(flag) or ("ja" if _locale_name().lower().startswith("ja") else "en")


def _locale_name() -> str:
    for variable in ("LC_ALL", "LC_MESSAGES", "LANG"):
        if name := os.environ.get(variable):
            return name
    return locale.setlocale(locale.LC_CTYPE)  # Windows sets no variable: "Japanese_Japan.932"
