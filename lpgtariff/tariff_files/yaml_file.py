"""Reading and decoding one YAML file, and collecting its problems."""

import io
from collections.abc import Callable, Collection
from pathlib import Path
from typing import TypeVar

from lpgtariff import limits
from lpgtariff.errors import FileError, Place, Problem, system_reason
from lpgtariff.i18n import _
from lpgtariff.parsing.encoding import likely_encodings
from lpgtariff.parsing.values import composed
from lpgtariff.tariff_files.fields import Field
from lpgtariff.tariff_files.yaml_tree import Node, parse_yaml, structure_mistakes

T = TypeVar("T")


def read_text(path: Path) -> str:
    try:
        with path.open("rb") as file:
            content = file.read(limits.TARIFF_FILE_BYTES + 1)
    except OSError as error:
        message = _("The file cannot be read: {reason}.", reason=system_reason(error))
        raise FileError(Problem(Place(str(path)), message)) from None
    if len(content) > limits.TARIFF_FILE_BYTES:
        limit = limits.TARIFF_FILE_BYTES // limits.MIB
        message = _("The file is over the limit of {limit} MiB.", limit=limit)
        raise FileError(Problem(Place(str(path)), message))
    text = content.decode(likely_encodings(io.BytesIO(content), str(path))[0])
    # Ctrl-Z ends files from old Windows programs.
    return composed(text).replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")


def read_yaml_file(
    path: Path, build: Callable[[Field], T], repeatable: Collection[str] = ()
) -> tuple[T, list[Problem]]:
    """Parse a YAML file, and return what `build` makes of its root, and the problems found.

    If there is any problem, the value is only a placeholder. The top-level keys in `repeatable`
    may appear more than once.
    """
    file = str(path)
    problems: list[Problem] = []
    text = ""
    try:
        text = read_text(path)
        value = build(Field("", parse_yaml(text, file, problems, repeatable), file, problems))
    except FileError as error:
        problems = list(error.problems)
        value = build(Field("", Node("", 1), file, []))
    if problems:
        mistakes = structure_mistakes(text, file)
        explained = {each.place for each in mistakes}
        problems = mistakes + [problem for problem in problems if problem.place not in explained]
    return value, sorted(dict.fromkeys(problems), key=lambda problem: problem.place)
