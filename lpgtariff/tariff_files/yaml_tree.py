"""Parsing YAML into a tree in which every scalar stays text and every value has its line number.

The tree is built from the parser's events. PyYAML's own loaders would turn `948.20` into a
float, let a repeated key win in silence, and crash the process on deep nesting.
"""

import json
import re
from collections.abc import Collection, Iterator
from typing import Any, NamedTuple

import yaml

from lpgtariff import codes, limits
from lpgtariff.errors import FileError, Place, Problem, quote
from lpgtariff.i18n import N_, _
from lpgtariff.warning import LpgWarning

_Parser = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_PLAIN_TAGS = [f"tag:yaml.org,2002:{kind}" for kind in ("str", "int", "float", "map", "seq")]

_STRUCTURE_MISTAKES = {
    r"^[ -]*\u3000|[a-z_0-9]:\u3000|[a-z_]\u3000+:|[,{\[]\u3000|\u3000[}\]]": N_(
        "A full-width space is used here. Replace it with ordinary spaces."
    ),
    r"(?:^|[ ,{])[a-z_][a-z_0-9]* ?：": N_(
        "A full-width colon is used here. Replace it with : and a space."
    ),
    r"[，、] ?[a-z_]+:": N_("A full-width comma is used here. Replace it with , and a space."),
    r"^ *\t": N_("A tab indents this line. Use spaces."),
    r"(?:^[ -]*|[,{] *)(?!http)[a-z_][a-z_0-9]*:[^\s,}]": N_("Put a space after the colon."),
}

_CUT_BY_COMMENT = re.compile(
    r"[ -]*(?P<key>address|payment|text|phone|name|label|message|reason): +"
    r"(?P<text>[^\s\"'{\[|>#].*? )(?P<rest>#(?:[A-Za-z-]*\d.*?| [\d-]+(?:号室?)?))\s*$"
)


class Node(NamedTuple):
    """A value of a YAML file, with the line on which its key stands."""

    value: "str | list[Node] | dict[str, Node]"
    line: int


def parse_yaml(text: str, file: str, problems: list[Problem], repeatable: Collection[str]) -> Node:
    """Parse YAML text into a tree of `Node`.

    A problem that parsing can get past is added to `problems`, and any other raises FileError.
    A `repeatable` key may come again at the top level, and its lists or mappings are joined.
    """
    text = _with_plain_spaces(text)
    try:
        return _Builder(yaml.parse(text, _Parser), file, problems, repeatable).document()
    except yaml.MarkedYAMLError as error:
        # An unclosed bracket or quote is found late, so its opening is the better place.
        unclosed = re.search("flow (mapping|sequence)|quoted|simple key", error.context or "")
        mark = error.context_mark if unclosed else error.problem_mark
        line = mark.line + 1 if mark else 1
        message = _(
            "This is not valid YAML. Check the indentation, brackets and quotes. ({detail})",
            detail=error.problem,
        )
        if "nesting depth" in str(error.problem):  # a newer libyaml may hit its own limit first
            message = _too_deep()
    except yaml.YAMLError:
        stray = yaml.reader.Reader.NON_PRINTABLE.search(text)
        line = text.count("\n", 0, stray.start() if stray else 0) + 1
        message = _("There is a control character here. Delete it.")
    raise FileError(Problem(Place(file, line), message))


def compose_layout(text: str) -> Any:
    """PyYAML's own root node for a text that `parse_yaml` accepts, or None if the text is empty.

    Unlike `Node`, PyYAML's nodes record where each value ends.
    """
    return next(yaml.compose_all(_with_plain_spaces(text), _Parser), None)


def _with_plain_spaces(text: str) -> str:
    # A full-width space at a line's end or before a comment cannot be seen, and means nothing.
    text = re.sub(r"(?<!\u3000)\u3000+(?=#|$)", " ", text, flags=re.MULTILINE)
    return text.replace("\xa0", " ")  # a no-break space, pasted from a web page


def cut_by_comments(text: str, file: str) -> Iterator[LpgWarning]:
    """Yield a warning for each line where a # starts a comment but seems to be part of the text.

    In `address: 本町1-2 #101`, YAML drops the room's number.
    """
    for number, line in enumerate(_with_plain_spaces(text).split("\n"), start=1):
        if cut := _CUT_BY_COMMENT.match(line[:1000]):
            message = _(
                "A space and # begin a comment, so {rest} is left out. If it belongs to the text, "
                "write:\n{line}",
                rest=quote(cut["rest"]),
                line=f"{cut['key']}: {json.dumps(cut['text'] + cut['rest'], ensure_ascii=False)}",
            )
            yield LpgWarning(codes.CUT_BY_COMMENT, message, Place(file, number))


def structure_mistakes(text: str, file: str) -> list[Problem]:
    """A problem for each line with a typing slip that commonly breaks YAML.

    The slips are a full-width space, colon or comma, a tab as indentation, and no space after a
    colon. They are only guesses, to explain why a file has failed.
    """
    mistakes = []
    for number, line in enumerate(text.split("\n"), start=1):
        content = line[:1000].partition("#")[0].rstrip()
        if (
            re.match(r"[ -]*(source|name|label|address|message|payment|reason): ", content)
            and ": " not in content[12:]
        ):
            continue  # free text may hold any of them
        for pattern, message in _STRUCTURE_MISTAKES.items():
            if re.search(pattern, content):
                mistakes.append(Problem(Place(file, number), _(message)))
                break
    return mistakes


def _as_list(node: Node) -> list[Node]:
    return node.value if isinstance(node.value, list) else [node] if node.value else []


def _mappings_in(node: Node) -> list[dict[str, Node]]:
    """The mappings in the value of a `<<` merge key, or [] if it holds anything but mappings."""
    items = _as_list(node)
    mappings = [item.value for item in items if isinstance(item.value, dict)]
    return mappings if len(mappings) == len(items) else []


def _too_deep() -> str:
    return _("The nesting is over the limit of {limit} levels.", limit=limits.YAML_DEPTH)


class _Builder:
    """Builds a `Node` tree from PyYAML's events, limiting its depth, values and aliases."""

    def __init__(
        self, events: Iterator[Any], file: str, problems: list[Problem], repeatable: Collection[str]
    ) -> None:
        self.repeatable = repeatable
        self.joins = False  # whether the top-level key that is being read is repeatable
        self.events = events
        self.file = file
        self.problems = problems
        self.anchors: dict[str, tuple[Node, int]] = {}  # with the number of values in each
        self.values = 0
        self.aliases = 0

    def document(self) -> Node:
        root = None
        for event in self.events:
            if isinstance(event, yaml.NodeEvent):
                node = self._node(event, depth=1)
                if root is None:
                    root = node
                elif node.value != "":
                    raise self._fatal(event, _("A second document starts here. Remove the ---."))
        return root or Node("", 1)

    def _node(self, event: Any, depth: int) -> Node:
        if isinstance(event, yaml.AliasEvent):
            return self._alias(event)
        if depth > limits.YAML_DEPTH:
            raise self._fatal(event, _too_deep())
        if event.tag is not None and event.tag not in _PLAIN_TAGS:
            raise self._fatal(event, _("Text that starts with ! needs quotes."))
        values_before = self.values
        self._count(event, 1)
        line = event.start_mark.line + 1
        if isinstance(event, yaml.ScalarEvent):
            node = Node(event.value.strip(), line)
        elif isinstance(event, yaml.SequenceStartEvent):
            node = Node(self._sequence(depth), line)
        else:
            node = Node(self._mapping(depth), line)
        if event.anchor:
            self.anchors[event.anchor] = node, self.values - values_before
        return node

    def _sequence(self, depth: int) -> list[Node]:
        items = []
        previous = None
        while not isinstance(event := next(self.events), yaml.SequenceEndEvent):
            # [390,381] is two prices; [1,650] may well be one.
            self._splits_number(previous, event, leading_digits=2)
            items.append(self._node(event, depth + 1))
            previous = event
        return items

    def _mapping(self, depth: int) -> dict[str, Node]:
        entries: dict[str, Node] = {}
        merged: dict[str, Node] = {}
        previous = None
        while not isinstance(event := next(self.events), yaml.MappingEndEvent):
            is_number_tail = self._splits_number(previous, event, leading_digits=3)
            key = self._node(event, depth + 1)
            if depth == 1:
                self.joins = key.value in self.repeatable
            previous = next(self.events)
            node = self._node(previous, depth + 1)
            if not isinstance(key.value, str):
                raise self._fatal(event, _("A key must be plain text. Check the brackets."))
            if key.value == "<<" and (mappings := _mappings_in(node)):
                for mapping in reversed(mappings):  # the first in a list wins
                    merged |= mapping
            elif not is_number_tail:
                self._enter(entries, key.value, Node(node.value, key.line))
        return merged | entries

    def _enter(self, entries: dict[str, Node], key: str, node: Node) -> None:
        earlier = entries.setdefault(key, node)
        if earlier is node:
            return
        match (earlier.value, node.value) if self.joins else None:
            case (_, _) if key == "allow":  # it takes a code, a list and a mapping alike
                entries[key] = Node([*_as_list(earlier), *_as_list(node)], earlier.line)
            case (list(items), list(more)):
                items += more
            case (dict(pairs), dict(more_pairs)):
                for inner_key, inner in more_pairs.items():
                    self._enter(pairs, inner_key, inner)
            case _ if self.joins and earlier.value == node.value:
                pass  # a pasted line may repeat what the file says
            case ("", _):
                entries[key] = node
            case _:
                message = _(
                    "{key} is already given on line {line}. Keep one of them.",
                    key=quote(key),
                    line=earlier.line,
                )
                self.problems.append(Problem(Place(self.file, node.line), message))

    def _splits_number(self, left: Any, right: Any, leading_digits: int) -> bool:
        """Whether two neighbouring scalars look like one number split at its comma, as in [1,650].

        If so, a problem is noted. `leading_digits` is the most digits before the comma.
        """
        if not (isinstance(left, yaml.ScalarEvent) and isinstance(right, yaml.ScalarEvent)):
            return False
        if left.style or right.style or left.end_mark is None or right.start_mark is None:
            return False
        if left.end_mark.index + 1 != right.start_mark.index:
            return False
        joined = f"{left.value},{right.value}"
        if not re.fullmatch(rf"\D*\d{{1,{leading_digits}}},\d{{3}}(\D.*)?", joined):
            return False
        message = _(
            "Inside brackets, the comma splits {text} in two. "
            "Leave it out, or put a space after it if these are two values.",
            text=quote(joined),
        )
        self.problems.append(self._problem(right, message))
        return True

    def _alias(self, event: Any) -> Node:
        self.aliases += 1
        if self.aliases > limits.YAML_ALIASES:
            message = _(
                "The file is over the limit of {limit:,} aliases.", limit=limits.YAML_ALIASES
            )
            raise self._fatal(event, message)
        if event.anchor not in self.anchors:
            raise self._fatal(
                event, _("No anchor has this name. Text that starts with * needs quotes.")
            )
        node, size = self.anchors[event.anchor]
        self._count(event, size)
        return node

    def _count(self, event: Any, values: int) -> None:
        self.values += values
        if self.values > limits.YAML_VALUES:
            message = _(
                "The file is over the limit of {limit:,} values, counting its aliases.",
                limit=limits.YAML_VALUES,
            )
            raise self._fatal(event, message)

    def _problem(self, event: Any, message: str) -> Problem:
        return Problem(Place(self.file, event.start_mark.line + 1), message)

    def _fatal(self, event: Any, message: str) -> FileError:
        return FileError(self._problem(event, message))
