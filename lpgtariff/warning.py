"""The record of one warning."""

from typing import NamedTuple

from lpgtariff.codes import Code
from lpgtariff.errors import Place


class Customer(NamedTuple):
    """The number and name of the customer that a row or a slip is for. Either may be blank."""

    number: str = ""
    name: str = ""

    def __str__(self) -> str:
        return " ".join(f"{self.number} {self.name}".split())

    def named_in(self, message: str) -> str:
        """The message, after the customer's number and name if there are any."""
        return f"{self}: {message}" if str(self) else message


class LpgWarning(NamedTuple):
    """A warning about something that the user should check. It never changes a bill."""

    code: Code
    message: str
    place: Place | None = None
    customer: Customer = Customer()

    @property
    def text(self) -> str:
        """The customer and the message, with the code at the end of the first line."""
        first, line_break, rest = self.customer.named_in(self.message).partition("\n")
        return f"{first} [{self.code.name}]{line_break}{rest}"

    @property
    def prefix(self) -> str:
        """The "file:line: " that begins the warning, or "" if it is about no file."""
        return f"{self.place}: " if self.place and self.place.file else ""

    def __str__(self) -> str:
        return self.prefix + self.text
