"""Flags that several commands share, declared once as the fields of a dataclass.

Typer reads a command's flags from its signature, and has no groups. So a parameter whose type is a
dataclass is shown to Typer as that class's own parameters.
"""

import inspect
from collections.abc import Callable
from dataclasses import fields, is_dataclass
from typing import Any


def spread_groups(run: Callable[..., None]) -> Callable[..., None]:
    groups: dict[str, Any] = {}
    flags: list[inspect.Parameter] = []
    for name, parameter in inspect.signature(run).parameters.items():
        if is_dataclass(parameter.annotation):
            groups[name] = parameter.annotation
            flags += inspect.signature(groups[name]).parameters.values()
        else:
            flags.append(parameter)

    def command(**values: Any) -> None:
        for name, group in groups.items():
            values[name] = group(**{field.name: values.pop(field.name) for field in fields(group)})
        run(**values)

    keywords = [flag.replace(kind=flag.KEYWORD_ONLY) for flag in flags]
    command.__signature__ = inspect.Signature(keywords)  # type: ignore[attr-defined]
    return command
