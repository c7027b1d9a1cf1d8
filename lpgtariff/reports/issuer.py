"""The supplier's contact details, as printed on slips and notices."""

from lpgtariff.analysis.registration import registration_problem
from lpgtariff.calc.model import Supplier
from lpgtariff.errors import FileError
from lpgtariff.i18n import _


def issuer_lines(supplier: Supplier) -> list[str]:
    """The supplier's address, phone and invoice registration number, one line for each it has.

    Raises FileError if the registration number is not valid.
    """
    issuer = supplier.issuer
    if problem := registration_problem(issuer):
        raise FileError(problem)
    lines = [issuer.address] if issuer.address else []
    if issuer.phone:
        lines.append(_("Phone: {number}", number=issuer.phone))
    if issuer.registration_number:
        lines.append(_("Registration number: {number}", number=issuer.registration_number))
    return lines
