"""Optional dependencies, and how to add them to the environment that is running."""

import json
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from lpgtariff.errors import LpgError
from lpgtariff.i18n import _


@contextmanager
def needing_extra(extra: str) -> Iterator[None]:
    """Turn an ImportError in the block into an LpgError that says how to install the extra."""
    try:
        yield
    except ImportError:
        raise LpgError(
            _(
                "This needs the extra lpgtariff[{extra}]. To install it, run:\n{command}",
                extra=extra,
                command=_install_command(extra),
            )
        ) from None


def _install_command(extra: str) -> str:
    """The pipx, uv or pip command that installs the extra's packages in the running environment.

    A plain `pip install` might reach another Python.
    """
    from importlib.metadata import requires
    from importlib.util import find_spec

    own = [each for each in requires("lpgtariff") or () if re.search(f"extra == .{extra}.", each)]
    packages = " ".join(f'"{each.partition(";")[0].strip()}"' for each in own)
    python = f'"{sys.executable}"' if " " in sys.executable else sys.executable
    if Path(sys.prefix, "pipx_metadata.json").exists():
        return f"pipx inject {Path(sys.prefix).name} {packages}"
    if Path(sys.prefix, "uv-receipt.toml").exists():  # uv drops any extra that is not listed
        return f'uv tool install "lpgtariff[excel,pdf]{_source()}"'
    if find_spec("pip") is None:  # as in an environment that uv made
        return f"uv pip install --python {python} {packages}"
    return f"{python} -m pip install {packages}"


def _source() -> str:
    """The " @ URL" part of a requirement for this installed copy; "" if it came from an index."""
    from importlib.metadata import distribution

    origin = json.loads(distribution("lpgtariff").read_text("direct_url.json") or "{}")
    if vcs := origin.get("vcs_info"):
        revision = f"@{vcs['requested_revision']}" if "requested_revision" in vcs else ""
        return f" @ {vcs['vcs']}+{origin['url']}{revision}"
    return f" @ {origin['url']}" if origin else ""
