"""Reading typed values from a YAML tree, noting each problem with its line and going on."""

from collections.abc import Callable, Collection, Mapping
from typing import TypeVar

from lpgtariff.errors import LpgError, Place, Problem, choices, quote
from lpgtariff.i18n import N_, _
from lpgtariff.parsing.values import nearest
from lpgtariff.tariff_files.yaml_tree import Node

T = TypeVar("T")
D = TypeVar("D")

_REQUIRED_KEYS = (
    *(N_("estate"), N_("pricing"), N_("tables"), N_("from"), N_("tiers"), N_("up_to"), N_("usage")),
    *(N_("base_fee"), N_("unit_price"), N_("base_price"), N_("rate"), N_("amount"), N_("name")),
)


class Field:
    """One value in a YAML file, with its key and its line.

    Its methods do not raise on a bad value. They add to `problems`, and return a placeholder.
    """

    def __init__(self, key: str, node: Node, file: str, problems: list[Problem]) -> None:
        self.key = key
        self.node = node
        self.place = Place(file, node.line)
        self.problems = problems
        self.is_required = False

    def complain(self, message: str) -> None:
        self.problems.append(Problem(self.place, f"{self.key}: {message}" if self.key else message))

    def read(self, parse: Callable[[str], T], stand_in: D) -> T | D:
        if not isinstance(self.node.value, str):
            self.complain(_("Give a single value here."))
        elif not self.node.value and self.is_required:
            self.complain(_("The value is blank. Fill it in."))
        elif not self.node.value:
            self.complain(_("The value is blank. Fill it in, or remove the key."))
        else:
            try:
                return parse(self.node.value)
            except LpgError as error:
                self.complain(str(error))
        return stand_in

    def items(self) -> list["Field"]:
        if isinstance(self.node.value, list):
            return [self._child(self.key, node) for node in self.node.value]
        if self.node.value:
            self.complain(_("Give a list here: [a, b], or lines that start with -."))
        return []

    def one_or_more(self) -> list["Field"]:
        """The items of a list, or a lone value as a list of one. An empty list is a problem."""
        if self.node.value == []:
            self.complain(_("The list is empty. Give at least one entry."))
        return self.items() if isinstance(self.node.value, list) else [self]

    def key_as_value(self) -> "Field":
        """A field whose value is this field's key, so that the key can be parsed like a value."""
        return self._child("", Node(self.key, self.node.line))

    def entries(self) -> dict[str, "Field"]:
        if isinstance(self.node.value, dict):
            return {key: self._child(key, node) for key, node in self.node.value.items()}
        if self.node.value:
            self.complain(_("Give keys and values here, each as key: value."))
        return {}

    def section(self, keys: Collection[str]) -> "Section":
        return Section(self, keys)

    def _child(self, key: str, node: Node) -> "Field":
        return Field(key, node, self.place.file, self.problems)


class Section:
    """A YAML mapping that may hold only the given keys. Any other key is noted as a problem.

    The exception is `source`, which is free text that every section allows and ignores.
    """

    def __init__(self, field: Field, keys: Collection[str]) -> None:
        self.field = field
        self.fields: dict[str, Field] = {}
        # Keys not to report as missing: misspelt ones, or all if the value is not a mapping.
        self._excused = set(
            keys if field.node.value and not isinstance(field.node.value, dict) else ()
        )
        for key, child in field.entries().items():
            if key in keys:
                self.fields[key] = child
            elif key != "source":
                self._excused.add(unknown_key(child, keys))

    def __contains__(self, key: str) -> bool:
        return key in self.fields

    def __getitem__(self, key: str) -> Field:
        """The key's field; an empty one where it is absent."""
        if key in self.fields:
            return self.fields[key]
        place = self.field.place
        return Field(key, Node("", place.line), place.file, self.field.problems)

    def inherit(self, fields: Mapping[str, Field]) -> None:
        """Add each of `fields`, from another file, whose key this section does not set itself.

        A problem with an inherited field is added to this file's problems.
        """
        for key, field in fields.items():
            self.fields.setdefault(
                key, Field(key, field.node, field.place.file, self.field.problems)
            )

    def get(self, key: str, parse: Callable[[str], T], default: D) -> T | D:
        return self.fields[key].read(parse, default) if key in self.fields else default

    def text(self, key: str) -> str:
        """The text under an optional key, or "" if the key is absent or blank."""
        return self.get(key, str, "") if self[key].node.value else ""

    def require(self, key: str, parse: Callable[[str], T], stand_in: D) -> T | D:
        self.expect(key)
        return self.get(key, parse, stand_in)

    def expect(self, key: str) -> None:
        """Mark a key as required, and note a problem if it is missing."""
        if key in self.fields:
            self.fields[key].is_required = True
        elif key not in self._excused:
            message = _("{key} is missing. Add it here.", key=key_title(key))
            self.field.problems.append(Problem(self.field.place, message))


def key_title(key: str) -> str:
    """How a message names a key. In Japanese, a required key has its translation beside it."""
    return _(key) if key in _REQUIRED_KEYS else key


def unknown_key(field: Field, keys: Collection[str]) -> str:
    """Report the field's key as unknown. Return the most similar of `keys`, or "" if none is."""
    guess = nearest(field.key[:50].lower(), keys) or ""
    if guess:
        message = _("Unknown key {key}. Did you mean {guess}?", key=quote(field.key), guess=guess)
    else:
        message = _(
            "Unknown key {key}. Valid here: {keys}", key=quote(field.key), keys=choices(keys)
        )
    field.problems.append(Problem(field.place, message))
    return guess
