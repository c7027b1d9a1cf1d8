"""Who a page for customers is from."""

from lpgtariff.calc.model import Supplier
from lpgtariff.calc.registration import registration_problem
from lpgtariff.errors import FileError
from lpgtariff.i18n import _
from lpgtariff.writers.page import Section, Table


def issuer_section(supplier: Supplier) -> Section:
    issuer = supplier.issuer
    if problem := registration_problem(issuer):
        raise FileError(problem)
    facts = [
        [_("Supplier"), supplier.name],
        [_("Address"), issuer.address],
        [_("Phone"), issuer.phone],
        [_("Registration number"), issuer.registration_number],
    ]
    return Section(_("Issued by"), [Table((), [fact for fact in facts if fact[1]])])
