"""Validating the registration number of an invoice issuer (適格請求書発行事業者)."""

import re

from lpgtariff.calc.model import Issuer
from lpgtariff.errors import Problem, quote
from lpgtariff.i18n import _


def registration_problem(issuer: Issuer) -> Problem | None:
    number = issuer.registration_number
    if not number:
        return None
    if not re.fullmatch(r"T[0-9]{13}", number):
        message = _(
            "The registration number {number} is not T and 13 digits.", number=quote(number)
        )
        return Problem(issuer.place, message)
    check_digit, *others = map(int, number[1:])
    weighted = sum(digit * (1 + position % 2) for position, digit in enumerate(reversed(others)))
    if check_digit == 9 - weighted % 9:
        return None
    message = _(
        "The registration number {number} fails its check digit. Look for a mistyped digit.",
        number=quote(number),
    )
    return Problem(issuer.place, message)
