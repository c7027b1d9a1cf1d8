"""The `lpg` executable."""

import gc
import os
import sys

INTERRUPTED = 130


def main() -> None:
    # Collect garbage rarely. Start-up and the caches make many objects but almost no cycles, and
    # looking for cycles costs a tenth of a short run, and a quarter of a long one.
    gc.set_threshold(2_000_000)
    try:
        _prepare_process()
        from lpgtariff.cli.app import run

        status = run(sys.argv[1:])
    except KeyboardInterrupt:
        status = INTERRUPTED
    gc.freeze()  # skips the needless garbage collection at exit
    sys.exit(status)


def _prepare_process() -> None:
    import signal
    from pathlib import Path

    from lpgtariff.writers.streams import buffer_stdout, fix_encodings

    # Treat these signals like Ctrl-C, so that clean-up runs and no half-written file is left.
    for name in ("SIGTERM", "SIGHUP", "SIGQUIT", "SIGBREAK"):
        number = getattr(signal, name, None)
        if number and signal.getsignal(number) != signal.SIG_IGN:  # keep what nohup has set
            signal.signal(number, signal.default_int_handler)

    for name in ("stdin", "stdout", "stderr"):
        if getattr(sys, name) is None:  # closed by the caller, or run without a console
            setattr(sys, name, Path(os.devnull).open("r+", encoding="utf-8"))  # noqa: SIM115
    buffer_stdout()
    fix_encodings()
