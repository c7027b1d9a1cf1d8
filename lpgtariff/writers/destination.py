"""Writing files so that each appears whole or not at all."""

import os
import stat
from collections.abc import Callable, Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from functools import partial
from pathlib import Path
from typing import IO

from lpgtariff.errors import LpgError, system_reason
from lpgtariff.i18n import _


@contextmanager
def atomic_file(path: Path, *, replace: bool = True) -> Iterator[IO[bytes]]:
    """Give a stream to a temporary file, which is moved to `path` if the block succeeds.

    An existing file is replaced and keeps its permissions, or is an error if `replace` is False.
    """
    if path.exists() and not path.is_file():
        raise LpgError(_("{file} is not an ordinary file. Name a file to write.", file=path))
    target = Path(os.path.realpath(path))
    temporary = target.with_name(f".lpg-{os.urandom(6).hex()}.tmp")
    try:
        earlier = target.stat() if replace and target.exists() else None
        if earlier and not (earlier.st_mode & stat.S_IWUSR and os.access(target, os.W_OK)):
            raise LpgError(_("{file} is read-only. Give -o another name.", file=path))
        # Results name customers, so keep the new file private until it gets the old one's mode.
        opener = partial(os.open, mode=0o600 if earlier else 0o666)
        with open(temporary, "xb", opener=opener) as stream:
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
        if earlier:
            _copy_access(earlier, temporary)
        if replace:
            temporary.replace(target)
        else:
            _move_unless_taken(temporary, target)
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


def write_new_files(texts: Mapping[Path, str]) -> None:
    """Write each text to a new file at its path, and make any missing folders.

    An existing file is an error. After any failure, all that this call made is removed.
    """
    with ExitStack() as undo:
        # Register each clean-up before its action, since an interrupt may come between the two.
        for path, text in texts.items():
            for folder in reversed(path.parents):
                if not folder.exists():
                    undo.callback(_quietly, folder.rmdir)
                    folder.mkdir()
            content = text.encode(errors="replace")
            if not path.exists():
                undo.callback(_quietly, partial(_remove_if_ours, path, content))
            with atomic_file(path, replace=False) as stream:
                stream.write(content)
        undo.pop_all()


def _remove_if_ours(path: Path, content: bytes) -> None:
    if path.read_bytes() == content:  # another program may have made the file first
        path.unlink()


def _quietly(undoing: Callable[[], None]) -> None:
    with suppress(OSError):
        undoing()


def _copy_access(earlier: os.stat_result, path: Path) -> None:
    mode = stat.S_IMODE(earlier.st_mode)
    if hasattr(os, "chown"):
        with suppress(OSError):  # only root may give a file away
            os.chown(path, earlier.st_uid, -1)
        try:
            os.chown(path, -1, earlier.st_gid)
        except OSError:
            mode &= ~stat.S_IRWXG  # the old group's rights must not pass to a different group
    with suppress(OSError):  # a file system without modes
        path.chmod(mode)


def _move_unless_taken(temporary: Path, target: Path) -> None:
    try:
        os.link(temporary, target)  # fails where the target exists
    except OSError:
        if target.exists():
            raise
        temporary.rename(target)  # a file system without links
