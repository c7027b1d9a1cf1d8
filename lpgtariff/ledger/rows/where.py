"""Choosing some of a file's rows by their cells, with `--where HEADER=VALUE`."""

from collections import defaultdict
from collections.abc import Hashable, Iterable
from contextlib import suppress

from lpgtariff.billing import fields
from lpgtariff.errors import LpgError, choices, quote
from lpgtariff.i18n import _
from lpgtariff.ledger.columns.headers import parse_field
from lpgtariff.ledger.columns.layout import Layout
from lpgtariff.parsing.values import fold

_BY_VALUE = (
    fields.MONTH,
    fields.DATE,
    fields.PREVIOUS_DATE,
    fields.OPENING_DATE,
    fields.CLOSING_DATE,
)


class RowFilter:
    """Chooses the rows that match the `--where HEADER=VALUE` conditions.

    A row must match every header that is named, with any one of the values given for that header.
    """

    def __init__(self, layout: Layout, conditions: Iterable[str]) -> None:
        self._layout = layout
        self._fields = layout.fields_by_position()
        self._wanted: defaultdict[tuple[int, ...], set[Hashable]] = defaultdict(set)
        self._unmet: dict[tuple[tuple[int, ...], Hashable], str] = {}
        for condition in conditions:
            name, equals, text = condition.replace("＝", "=").partition("=")
            if not equals:
                raise LpgError(
                    _("Write --where as HEADER=VALUE, not {text}.", text=quote(condition))
                )
            columns = self._find(name)
            self._wanted[columns].add(value := self._comparable(columns, text))
            self._unmet[columns, value] = condition

    def matches(self, cells: list[str]) -> bool:
        found = {
            columns: self._comparable(columns, " ".join(cells[at] for at in columns))
            for columns in self._wanted
        }
        if any(value not in self._wanted[columns] for columns, value in found.items()):
            return False
        for condition in found.items():
            self._unmet.pop(condition, None)
        return True

    def unmet(self) -> list[str]:
        """The `--where` conditions, as typed, that no chosen row has matched so far."""
        return list(self._unmet.values())

    def _find(self, name: str) -> tuple[int, ...]:
        header = self._layout.header
        columns = header.find(name)[:1]
        with suppress(LpgError):
            columns = columns or list(self._layout.columns.get(parse_field(name), ()))
        if not columns:
            raise LpgError(
                _(
                    "--where: there is no column {name}. The headers: {headers}",
                    name=quote(name),
                    headers=choices((quote(each) for each in header.names if each), most=60),
                )
            )
        return tuple(columns)

    def _comparable(self, columns: tuple[int, ...], text: str) -> Hashable:
        """Normalise a cell's text, or a `--where` value, so that the two can be compared.

        In a column of dates the text is parsed. Otherwise its width, case and spaces are ignored.
        """
        if (field := self._fields.get(columns[0])) in _BY_VALUE:
            with suppress(LpgError):
                return str(field.parse(text.strip()))
        return fold(text)
