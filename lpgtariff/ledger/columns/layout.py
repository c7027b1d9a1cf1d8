"""Which column of a file holds which field."""

from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from lpgtariff.billing import fields
from lpgtariff.billing.fields import FIELDS, Field, Next
from lpgtariff.calc.prices import Prices
from lpgtariff.codes import Code
from lpgtariff.errors import Problem
from lpgtariff.i18n import _
from lpgtariff.ledger.columns.headers import is_harmless, meaning_of
from lpgtariff.ledger.columns.results import result_key
from lpgtariff.sheets.header import Header
from lpgtariff.warning import Customer, LpgWarning


class Layout(NamedTuple):
    """A header, and what each of its columns is read as."""

    header: Header
    columns: Mapping[str, Sequence[int]]  # by field name
    inferred: Collection[str]  # the fields that are read from a fallback, or by a likeness
    ignored: Collection[int]
    kept: Collection[int]  # `next` leaves these as they are
    cleared: Collection[int]  # and empties these
    other_sheets: Sequence[str] = ()  # those that list customers too

    def has(self, *wanted: Field[object]) -> bool:
        return any(field.name in self.columns for field in wanted)

    def at(self, field: Field[object]) -> int | None:
        return self.columns[field.name][0] if field.name in self.columns else None

    def positions(self, *wanted: Field[object]) -> list[int]:
        return [at for field in wanted for at in self.columns.get(field.name, ())]

    def cell(self, cells: Sequence[str], field: Field[object]) -> str:
        """The field's text in a row, with a space between those of several columns."""
        texts = [cells[at].strip() for at in self.columns.get(field.name, ()) if at < len(cells)]
        return " ".join(filter(None, texts))

    def customer(self, cells: Sequence[str]) -> Customer:
        return Customer(self.cell(cells, fields.CUSTOMER), self.cell(cells, fields.NAME))

    def customer_or_line(self, line: int, cells: Sequence[str]) -> str:
        """A row's number and name, or failing those its line."""
        return str(self.customer(cells)) or _("line {line}", line=line)

    def line_and_customer(self, line: int, cells: Sequence[str]) -> str:
        """A row as a list of several names it, like 14 (customer 0113 見本食堂)."""
        who = str(self.customer(cells))
        return _("{line} (customer {who})", line=line, who=who) if who else str(line)

    def at_row(self, warning: LpgWarning, line: int, cells: Sequence[str]) -> LpgWarning:
        """The warning, with the place and the customer of the row that it is about."""
        return warning._replace(place=self.header.at_line(line), customer=self.customer(cells))

    def row_problem(self, message: str, line: int, cells: Sequence[str]) -> Problem:
        return Problem(self.header.at_line(line), self.customer(cells).named_in(message))

    def file_warning(self, code: Code, message: str) -> LpgWarning:
        return LpgWarning(code, message, self.header.place)

    def title(self, field: Field[object]) -> str:
        """The header of the field's column, or the usual one if the file has no such column."""
        at = self.at(field)
        return field.usual_header if at is None else self.header.title(at)

    def fields_by_position(self) -> dict[int, Field[object]]:
        pairs = [(at, FIELDS[name]) for name, positions in self.columns.items() for at in positions]
        return dict(sorted(pairs, key=lambda pair: pair[0]))

    @property
    def gives_usage(self) -> bool:
        return self.has(fields.USAGE) or (self.has(fields.PREVIOUS) and self.has(fields.CURRENT))

    @property
    def measured_field(self) -> Field[object]:
        """The field that the meter round fills in."""
        return fields.CURRENT if self.has(fields.CURRENT) else fields.USAGE

    @property
    def ids_are_local(self) -> bool:
        """Whether the ids may be room numbers, which come again in each building."""
        meaning = meaning_of(self.title(fields.CUSTOMER)) if self.has(fields.CUSTOMER) else None
        return meaning is None or meaning.fallback > 0

    def id_scope(self, prices: Prices) -> str:
        """The supplier, or the estate, within which two equal ids are one customer."""
        return f"{prices.supplier.id}/{prices.estate.id if self.ids_are_local else ''}"

    def results(self) -> list[int]:
        """The columns that an earlier run of `batch` added."""
        taken = self.fields_by_position()
        keys = {
            at: result_key(name) for at, name in enumerate(self.header.names) if at not in taken
        }
        # By themselves, these two are as likely a customer's own prices.
        doubtful = () if "usage_fee" in keys.values() else ("base_fee", "equipment_fee")
        return [at for at, key in keys.items() if key and key not in doubtful]

    def emptied(self) -> set[int]:
        """The columns in which `next` leaves no figure of this month."""
        of_one_month = (Next.TO_FILL_IN, Next.CLEARED, Next.STAYS_IF_NAMED)
        read = {at for at, field in self.fields_by_position().items() if field.next in of_one_month}
        return {*self.results(), *self.cleared, *read.difference(self.kept)}

    def unread(self) -> list[int]:
        """The columns that nothing accounts for. One with no name counts only if it is filled."""
        known = {*self.fields_by_position(), *self.ignored, *self.cleared, *self.results()}
        names = self.header.names
        unread = {at for at, name in enumerate(names) if at not in known and not is_harmless(name)}
        empty = {at for at in unread if not names[at].strip()}
        for _line, cells in self.header.body() if empty else ():
            empty -= {at for at in empty if at < len(cells) and cells[at].strip()}
        return sorted(unread - empty)
