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
    """A file's header, and the field that each of its columns is read as."""

    header: Header
    columns: Mapping[str, Sequence[int]]  # by field name
    inferred: Collection[str]  # the fields found by a fallback header, or by a synonym
    ignored: Collection[int]
    kept: Collection[int]  # `next` leaves these as they are
    cleared: Collection[int]  # `next` empties these
    other_sheets: Sequence[str] = ()  # the other sheets that list customers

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
        """A row's customer number and name, for a message, or `line 14` if it has neither."""
        return str(self.customer(cells)) or _("line {line}", line=line)

    def line_and_customer(self, line: int, cells: Sequence[str]) -> str:
        """A row's line and customer, for a message, like `14 (customer 0113 見本食堂)`."""
        who = str(self.customer(cells))
        return _("{line} (customer {who})", line=line, who=who) if who else str(line)

    def at_row(self, warning: LpgWarning, line: int, cells: Sequence[str]) -> LpgWarning:
        """A copy of the warning, with the place and the customer of the row that it is about."""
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
        """The field that the meter round fills in: the current reading, or else the usage."""
        return fields.CURRENT if self.has(fields.CURRENT) else fields.USAGE

    @property
    def ids_are_local(self) -> bool:
        """Whether customer numbers may repeat between buildings, as room numbers do."""
        meaning = meaning_of(self.title(fields.CUSTOMER)) if self.has(fields.CUSTOMER) else None
        return meaning is None or meaning.fallback > 0

    def id_scope(self, prices: Prices) -> str:
        """A key for the supplier, or the estate, within which a customer number is unique."""
        return f"{prices.supplier.id}/{prices.estate.id if self.ids_are_local else ''}"

    def results(self) -> list[int]:
        """The positions of the result columns that an earlier run of `batch` added."""
        taken = self.fields_by_position()
        keys = {
            at: result_key(name) for at, name in enumerate(self.header.names) if at not in taken
        }
        # With no usage fee beside them, these two may well be a customer's own prices.
        doubtful = () if "usage_fee" in keys.values() else ("base_fee", "equipment_fee")
        return [at for at, key in keys.items() if key and key not in doubtful]

    def emptied(self) -> set[int]:
        """The positions of the columns whose figures `lpg next` clears for next month."""
        of_one_month = (Next.TO_FILL_IN, Next.CLEARED, Next.STAYS_IF_NAMED)
        read = {at for at, field in self.fields_by_position().items() if field.next in of_one_month}
        return {*self.results(), *self.cleared, *read.difference(self.kept)}

    def unread(self) -> list[int]:
        """The positions of the columns to warn of as unread.

        That excludes those that are ignored, cleared, results, harmless, or unnamed and empty.
        """
        known = {*self.fields_by_position(), *self.ignored, *self.cleared, *self.results()}
        names = self.header.names
        unread = {at for at, name in enumerate(names) if at not in known and not is_harmless(name)}
        empty = {at for at in unread if not names[at].strip()}
        for _line, cells in self.header.body() if empty else ():
            empty -= {at for at in empty if at < len(cells) and cells[at].strip()}
        return sorted(unread - empty)
