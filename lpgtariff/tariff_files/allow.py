"""The key `allow`, which lists the warnings that the user knows of and accepts."""

from collections.abc import Collection, Iterator
from typing import NamedTuple

from lpgtariff.codes import CODES, About, Code
from lpgtariff.errors import LpgError, quote
from lpgtariff.i18n import N_, _, sentences
from lpgtariff.parsing.values import fold, nearest
from lpgtariff.tariff_files.fields import Field
from lpgtariff.warning import LpgWarning

_FOR_ALL = ""
_WHERE_TO_ALLOW = {
    About.RUN: N_("To allow {code}, add this to the command:"),
    About.SUPPLIER: N_("To allow {code}, add this line to supplier.yaml:"),
    About.TARIFF: N_("To allow {code}, add this line to the file that the warning names:"),
    About.READINGS: N_("To allow {code}, add this line to columns.yaml:"),
    About.CUSTOMER: N_("To allow {code} for everyone, add this line to columns.yaml:"),
}


class Allowed(NamedTuple):
    """The warning codes that one file allows.

    Each entry is a code and a customer's number or name, or a code and "" for every customer.
    """

    entries: frozenset[tuple[Code, str]] = frozenset()

    def covers(self, warning: LpgWarning) -> bool:
        names = (_FOR_ALL, *map(_comparable, warning.customer))
        return any((warning.code, name) in self.entries for name in names)


def parse_code(text: str) -> Code:
    name = fold(text).strip("[]")  # a warning shows it in brackets
    if name in CODES:
        return CODES[name]
    raise LpgError(
        _(
            "No warning has the code {text}. Did you mean {guess}? lpg help warnings lists them.",
            text=quote(text),
            guess=nearest(name[:50], CODES, cutoff=0),
        )
    )


def how_to_allow(code: Code) -> tuple[str, str]:
    """A sentence that tells the user where to allow a warning code, and the text to paste there."""
    line = f"--allow {code.name}" if code.about is About.RUN else f"allow: [{code.name}]"
    return _(_WHERE_TO_ALLOW[code.about], code=code.name), line


def read_allowed(root: Field, subjects: Collection[About]) -> Allowed:
    """Read the warning codes under a file's `allow` key.

    `subjects` are the kinds of warning that this file may allow. A code of another kind would have
    no effect here, so it is noted as a problem.
    """

    def parse_own_code(text: str) -> Code:
        if (code := parse_code(text)).about not in subjects:
            raise LpgError(sentences(_("It has no effect in this file."), *how_to_allow(code)))
        return code

    entries = set()
    for name, customers in _listed(root.entries().get("allow")):
        if (code := name.read(parse_own_code, None)) is None:
            continue
        if customers is None:
            entries.add((code, _FOR_ALL))
        elif code.about is not About.CUSTOMER:
            name.complain(sentences(_("It is not about one customer."), *how_to_allow(code)))
        else:
            entries |= {(code, each.read(_comparable, "")) for each in customers.one_or_more()}
    return Allowed(frozenset(entries))


def _listed(allow: Field | None) -> Iterator[tuple[Field, Field | None]]:
    """Yield each warning code under `allow`, with its customers, or None if it names none."""
    for item in allow.one_or_more() if allow and allow.node.value else ():
        if isinstance(item.node.value, dict):
            yield from (
                (customers.key_as_value(), customers) for customers in item.entries().values()
            )
        else:
            yield item, None


def _comparable(number_or_name: str) -> str:
    return fold(number_or_name).removeprefix("'")  # Excel users type '0101 to keep the zero
