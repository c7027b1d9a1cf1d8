"""Paths as people type them."""

import re
from pathlib import Path


def with_home(path: str) -> str:
    """The path with the home folder for a leading ~, which cmd and quotes leave as it is."""
    return str(Path.home() / path[2:]) if re.match(r"~($|[/\\])", path) else path
