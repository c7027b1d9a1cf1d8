"""Optional dependencies."""

from collections.abc import Iterator
from contextlib import contextmanager

from lpgtariff.errors import LpgError
from lpgtariff.i18n import _


@contextmanager
def needing_extra(extra: str) -> Iterator[None]:
    """Turn a failed import into advice on how to install the extra."""
    try:
        yield
    except ImportError:
        raise LpgError(
            _(
                "This needs the extra lpgtariff[{extra}]. In the folder that you installed lpg "
                'from, run: pip install ".[{extra}]"',
                extra=extra,
            )
        ) from None
