"""Paths as people type them."""

import re
from pathlib import Path


def with_home(path: str) -> str:
    """Expand a leading ~ to the home folder. A shell does not in quotes, and cmd.exe never does."""
    return str(Path.home() / path[2:]) if re.match(r"~($|[/\\])", path) else path
