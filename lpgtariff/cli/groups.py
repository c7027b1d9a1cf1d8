"""Flags that are declared together, as the parameters of one class.

Typer reads a command's flags from its signature, and has no groups. So a parameter whose type is a
dataclass, or a class that states its own signature, is shown to Typer as that class's parameters.
"""

import inspect
from collections.abc import Callable
from dataclasses import is_dataclass
from typing import Any


def spread_groups(run: Callable[..., None], *handled: inspect.Parameter) -> Callable[..., None]:
    """Wrap `run` in a function for Typer, whose signature has one parameter for each flag.

    The wrapper rebuilds each group's object from its flags, and calls `run`. `handled` are extra
    flags that the wrapper accepts but does not pass on, because other code acts on them.
    """
    groups: dict[str, tuple[Any, list[str]]] = {}  # each class, and the names of its flags
    flags: list[inspect.Parameter] = []
    for name, parameter in inspect.signature(run).parameters.items():
        group: Any = parameter.annotation
        if is_dataclass(group) or hasattr(group, "__signature__"):
            members = inspect.signature(parameter.annotation).parameters
            groups[name] = group, list(members)
            flags += members.values()
        else:
            flags.append(parameter)

    def command(**values: Any) -> None:
        for name, (group, members) in groups.items():
            values[name] = group(**{member: values.pop(member) for member in members})
        for flag in handled:
            del values[flag.name]
        run(**values)

    keywords = [flag.replace(kind=flag.KEYWORD_ONLY) for flag in (*flags, *handled)]
    command.__signature__ = inspect.Signature(keywords)  # type: ignore[attr-defined]
    return command
