"""The `lpg` executable."""

import gc
import signal
import sys


def main() -> None:
    # Start-up makes many objects and no garbage. Looking for some costs a tenth of a short run.
    gc.set_threshold(100_000)
    # As an interrupt, a request to stop unwinds, and leaves no half-written file.
    signal.signal(signal.SIGTERM, signal.default_int_handler)

    from lpgtariff.cli.app import run

    status = run(sys.argv[1:])
    gc.freeze()  # nor is there any point in a collection on the way out
    sys.exit(status)
