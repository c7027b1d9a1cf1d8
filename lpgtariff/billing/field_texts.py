"""The text that a user gave for a bill's fields, as flags, keywords or cells."""

from collections.abc import Callable, Mapping
from typing import NamedTuple, TypeVar

from lpgtariff.billing.fields import FIELDS, Field
from lpgtariff.errors import LpgError
from lpgtariff.i18n import _

T = TypeVar("T")
Label = Callable[[Field[object]], str]


class FieldError(LpgError):
    """An error in the text of one field, which `field_name` identifies."""

    def __init__(self, message: str, field_name: str = "") -> None:
        super().__init__(message)
        self.field_name = field_name


class FieldTexts(NamedTuple):
    """The unparsed text given for each field of a bill, with methods to parse it.

    `label` gives the name to use for a field in a message: its flag, keyword or column header.
    """

    texts: Mapping[str, str | None]  # by field name
    label: Label

    def text(self, field: Field[object]) -> str | None:
        return (self.texts.get(field.name) or "").strip() or None

    def read(self, field: Field[T]) -> T | None:
        return self.parse(field, field.parse)

    def parse(self, field: Field[object], parse: Callable[[str], T]) -> T | None:
        text = self.text(field)
        try:
            return None if text is None else parse(text)
        except LpgError as error:
            raise self.error(field, str(error)) from None

    def error(self, field: Field[object], message: str) -> FieldError:
        return FieldError(f"{self.label(field)}: {message}", field.name)

    def needs(self, missing: Field[object], present: Field[object]) -> LpgError:
        """The error to raise when `present` was given without `missing`, which it needs."""
        return value_needed(self.label(missing), self.label(present))


def blank_cell(column: str) -> LpgError:
    return LpgError(_("{column} is blank. Fill it in on every row.", column=column))


def value_needed(missing: str, present: str) -> LpgError:
    return LpgError(
        _("{missing} has no value, but {present} needs it.", missing=missing, present=present)
    )


def argument_texts(arguments: Mapping[str, object]) -> dict[str, str | None]:
    """The arguments that are fields of a bill, converted to text and keyed by field name.

    A list is joined with `;`, as it would be in a cell. None and an empty list give None.
    """
    return {
        field.name: _as_text(arguments[field.keyword])
        for field in FIELDS.values()
        if field.keyword in arguments
    }


def _as_text(argument: object) -> str | None:
    if isinstance(argument, list | tuple):
        return ";".join(argument) if argument else None
    return None if argument is None else str(argument)
