"""Where results go: a file that appears whole or not at all, or standard output."""

import codecs
import os
import shutil
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

from lpgtariff.errors import LpgError, system_reason
from lpgtariff.i18n import _

_CLOSED_PIPE_STATUS = 141  # what a shell reports for SIGPIPE


@contextmanager
def atomic_file(path: Path, *, replace: bool = True) -> Iterator[IO[bytes]]:
    """Write beside the file, and put the result in its place only once it is complete."""
    if path.exists() and not path.is_file():
        raise LpgError(_("{file} is not an ordinary file. Name a file to write.", file=path))
    target = Path(os.path.realpath(path))
    temporary = target.with_name(f".lpg-{os.urandom(6).hex()}.tmp")
    try:
        with temporary.open("xb") as stream:
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
        if not replace:
            _move_unless_taken(temporary, target)
            return
        with suppress(OSError):
            shutil.copymode(target, temporary)
        temporary.replace(target)
    except OSError as error:
        raise LpgError(
            _(
                "{file} cannot be written: {reason}. Check the folder and the free space, "
                "and close the file if it is open in Excel.",
                file=path,
                reason=system_reason(error),
            )
        ) from None
    finally:
        with suppress(OSError):
            temporary.unlink()


def _move_unless_taken(temporary: Path, target: Path) -> None:
    try:
        os.link(temporary, target)  # fails where the target exists
    except OSError:
        if target.exists():
            raise
        temporary.rename(target)  # a file system without links


def stdout_is_unicode() -> bool:
    return codecs.lookup(sys.stdout.encoding or "utf-8").name.startswith("utf")


def write_stdout(chunks: Iterable[str]) -> bool:
    """Print the text. False where some of it had to be escaped for the output's encoding."""
    encoding = sys.stdout.encoding or "utf-8"
    intact = True
    try:
        for chunk in chunks:
            try:
                sys.stdout.write(chunk)
            except UnicodeEncodeError:
                sys.stdout.write(chunk.encode(encoding, "backslashreplace").decode(encoding))
                intact = False
        sys.stdout.flush()
    except OSError as error:
        # Without this, Python fails again as it flushes on exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError):
            raise SystemExit(_CLOSED_PIPE_STATUS) from None
        raise
    return intact
