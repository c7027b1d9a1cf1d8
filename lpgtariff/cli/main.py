"""The `lpg` executable."""

import gc
import os
import sys

INTERRUPTED = 130


def main() -> None:
    # Start-up and a file's caches make many objects, and next to no cycles. Looking for some costs
    # a tenth of a short run, and a quarter of a long one.
    gc.set_threshold(2_000_000)
    try:
        _prepare_process()
        from lpgtariff.cli.app import run

        status = run(sys.argv[1:])
    except KeyboardInterrupt:
        status = INTERRUPTED
    gc.freeze()  # nor is there any point in a collection on the way out
    sys.exit(status)


def _prepare_process() -> None:
    import signal
    from pathlib import Path

    from lpgtariff.writers.streams import buffer_stdout, fix_encodings

    # As an interrupt, a request to stop unwinds, and leaves no half-written file.
    for name in ("SIGTERM", "SIGHUP", "SIGQUIT", "SIGBREAK"):
        number = getattr(signal, name, None)
        if number and signal.getsignal(number) != signal.SIG_IGN:  # as nohup sets it
            signal.signal(number, signal.default_int_handler)

    for name in ("stdin", "stdout", "stderr"):
        if getattr(sys, name) is None:  # closed by the caller, or run without a console
            setattr(sys, name, Path(os.devnull).open("r+", encoding="utf-8"))  # noqa: SIM115
    buffer_stdout()
    fix_encodings()
