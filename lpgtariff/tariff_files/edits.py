"""Telling the user which lines of a YAML file to change. lpg never edits the file itself."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

import yaml

from lpgtariff.calc.model import MonthFile
from lpgtariff.errors import listing
from lpgtariff.i18n import _
from lpgtariff.tariff_files.starter import month_figures
from lpgtariff.tariff_files.yaml_file import read_text
from lpgtariff.tariff_files.yaml_tree import compose_layout

_OTHER_PRICES = ("index", "adjustment", "adjustment_change", "unit_prices")
Change = str | Mapping[str, str]  # a key's new value, or some keys to set inside it


class Edit(NamedTuple):
    """A line of YAML for the user to enter, and the lines that it replaces or follows."""

    text: str
    replaces: range  # the line numbers; empty for a line to add
    after: int | None = None  # the line to add it after; None for the end of the file

    @property
    def instruction(self) -> str:
        lines = self.replaces
        if len(lines) > 1:
            return _("Replace lines {first} to {last} with:", first=lines[0], last=lines[-1])
        if lines:
            return _("Replace line {line} with:", line=lines[0])
        return _("Add after line {line}:", line=self.after) if self.after else _("Add at the end:")


def edits_for(path: Path, changes: Mapping[str, Change]) -> list[Edit]:
    """The edits that would set the keys of `changes` in a YAML file, which is only read.

    They are ordered from the bottom up, so that no edit shifts the line numbers of the next.
    """
    text = read_text(path)
    root = compose_layout(text)
    if not isinstance(root, yaml.MappingNode):  # the file holds only comments
        root = yaml.MappingNode("", [])
    if root.flow_style:  # the whole file is one {...}, and no line can be added outside it
        whole = {key: _braced(None, change) for key, change in changes.items()}
        return [Edit(_braced(root, whole), range(root.start_mark.line + 1, _last_line(root) + 1))]
    edits = [_edit(root, key, change) for key, change in changes.items()]
    last = root.end_mark.line if root.value else 0
    if last and "".join(text.split("\n")[last:]).startswith(("---", "...")):
        # A line added after the closing --- or ... would begin a second document.
        edits = [
            each if each.replaces or each.after else each._replace(after=last) for each in edits
        ]
    return sorted(edits, key=lambda edit: -(edit.after or edit.replaces.start or 10**9))


def _edit(parent: Any, key: str, change: Change) -> Edit:
    key_node: Any
    node: Any
    key_node, node = next(((k, v) for k, v in parent.value if k.value == key), (None, None))
    indent = " " * parent.value[0][0].start_mark.column if parent.value else ""
    is_mapping = isinstance(node, yaml.MappingNode)
    if is_mapping and not node.flow_style and not isinstance(change, str) and len(change) == 1:
        inner = _edit(node, *next(iter(change.items())))
        return inner if inner.replaces else inner._replace(after=key_node.start_mark.line + 1)
    lines = range(key_node.start_mark.line + 1, _last_line(node) + 1) if key_node else range(0)
    return Edit(f"{indent}{key}: {_braced(node, change)}", lines)


def _braced(node: Any, change: Change) -> str:
    """The YAML text, on one line, of `node`'s value after the change.

    A string replaces the value. A mapping is merged into the node's keys, as in `{a: 1, b: 2}`.
    """
    if isinstance(change, str):
        return change
    is_mapping = isinstance(node, yaml.MappingNode)
    own = {k.value: _on_one_line(v) for k, v in node.value} if is_mapping else {}
    return "{" + ", ".join(f"{name}: {value}" for name, value in {**own, **change}.items()) + "}"


def how_to_enter(draft: MonthFile, on_file: MonthFile) -> str:
    """The error message for saving a month whose file already exists.

    It lists the edits by which the user can put the figures of `draft` into that file.
    """
    figures, filed = month_figures(draft), month_figures(on_file)
    file = on_file.place.file
    lines = [_("{file} already exists, and lpg never rewrites a file.", file=file)]
    changes = {key: value for key, value in figures.items() if filed.get(key) != value}
    for edit in edits_for(Path(file), changes) if changes else ():
        lines += edit.instruction, edit.text
    others = [key for key in _OTHER_PRICES if key in on_file.key_places and key not in figures]
    if others:
        message = _(
            "The file also sets prices with {keys}. Remove that if it no longer holds.",
            keys=listing(others),
        )
        lines.append(message)
    elif not changes:
        lines.append(_("It already holds these figures."))
    return "\n".join(lines)


def _last_line(node: Any) -> int:
    """The number, from 1, of the line on which a YAML node ends.

    PyYAML ends an indented mapping where the next key begins, so its last value's end is used.
    """
    if isinstance(node, yaml.MappingNode) and not node.flow_style:
        return _last_line(node.value[-1][1])
    return int(node.end_mark.line) + 1


def _on_one_line(node: Any) -> str:
    inside = yaml.SequenceNode("tag:yaml.org,2002:seq", [node], flow_style=True)
    text: str = yaml.serialize(inside, Dumper=yaml.BaseDumper, allow_unicode=True, width=10**6)
    return text.strip()[1:-1]
