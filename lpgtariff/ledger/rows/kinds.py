"""The kinds of row that a list of readings has."""

from enum import Enum

from lpgtariff.i18n import N_


class RowKind(Enum):
    """The kind of a row in a file. A translated value is shown as the reason it is left out."""

    CUSTOMER = "a customer"
    CUSTOMER_LIKE_A_TOTAL = "a customer who looks like a total"
    EMPTY = "empty"
    HEADER = N_("a header")
    TEMPLATE = N_("no customer and no reading")
    CONTINUATION = N_("merged with the row above")
    TOTALS = N_("totals")
    UNLABELLED_TOTALS = N_("totals with no label")
