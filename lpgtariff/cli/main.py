"""The `lpg` executable."""

import gc
import os
import signal
import sys
from pathlib import Path


def main() -> None:
    # Start-up makes many objects and no garbage. Looking for some costs a tenth of a short run.
    gc.set_threshold(100_000)
    # As an interrupt, a request to stop unwinds, and leaves no half-written file.
    signal.signal(signal.SIGTERM, signal.default_int_handler)

    for name in ("stdin", "stdout", "stderr"):
        if getattr(sys, name) is None:  # closed by the caller, or run without a console
            setattr(sys, name, Path(os.devnull).open("r+", encoding="utf-8"))  # noqa: SIM115

    from lpgtariff.cli.app import run

    status = run(sys.argv[1:])
    gc.freeze()  # nor is there any point in a collection on the way out
    sys.exit(status)
