"""Who a page for customers is from."""

from lpgtariff.analysis.registration import registration_problem
from lpgtariff.calc.model import Supplier
from lpgtariff.errors import FileError
from lpgtariff.i18n import _
from lpgtariff.page import Section, Table, Text


def issuer_section(supplier: Supplier) -> Section:
    return Section(_("Issued by"), [Table((), _facts(supplier))])


def issuer_line(supplier: Supplier) -> Text:
    return Text(" / ".join(f"{label}: {text}" for label, text in _facts(supplier)), small=True)


def _facts(supplier: Supplier) -> list[list[str]]:
    issuer = supplier.issuer
    if problem := registration_problem(issuer):
        raise FileError(problem)
    facts = [
        [_("Supplier"), supplier.name],
        [_("Address"), issuer.address],
        [_("Phone"), issuer.phone],
        [_("Registration number"), issuer.registration_number],
    ]
    return [[label, text] for label, text in facts if text]
