"""The sums that reconcile a month's balances, and the totals for each payment method."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from lpgtariff.billing import fields
from lpgtariff.billing.terms import find_payment
from lpgtariff.calc.model import Supplier
from lpgtariff.errors import quote
from lpgtariff.i18n import _
from lpgtariff.ledger.cache import Cache
from lpgtariff.ledger.columns.cells import is_none_or_zero
from lpgtariff.ledger.columns.layout import Layout
from lpgtariff.ledger.rows.reader import CACHED_CELLS, Row
from lpgtariff.parsing.values import narrow

_SEVERAL = 3


@dataclass(slots=True)
class PaymentMethodTally:
    """The counts and sums of the rows that share a payment method, such as direct debit."""

    rows: int = 0
    unpaid: int = 0  # the rows that owed something, and paid nothing
    has_payment: bool = False  # some row has a payment entered, even one of 0円
    to_collect: int = 0
    credit: int = 0


class Books:
    """Adds up a file's last bills, payments, new charges and amounts due, to reconcile them.

    Every customer's row counts, even one that gets no bill because it has been paid off.
    """

    def __init__(self, layout: Layout) -> None:
        self.has_balances = layout.has(fields.LAST_BILLED, fields.BROUGHT_FORWARD)
        self.are_kept = self.has_balances or layout.has(fields.PAYMENT)
        self.last_billed = self.received = 0
        self.named: defaultdict[str, int] = defaultdict(int)
        self.stated = 0  # the balances given directly, not as a last bill less payments
        self.charges = self.amount_due = 0
        self.by_way: defaultdict[str, PaymentMethodTally] = defaultdict(PaymentMethodTally)
        self._way_at = layout.at(fields.PAYMENT)
        self._ways = Cache(_way_name, CACHED_CELLS)

    def way_in(self, cells: list[str]) -> str:
        """The payment method written in a row, or an empty string if there is none."""
        return "" if self._way_at is None else self._ways[cells[self._way_at]]

    def add(self, row: Row) -> None:
        (balance, last_billed, paid), result = row.request.balance, row.result
        if last_billed is None:
            self.stated += balance
        else:
            self.last_billed += last_billed
        self.received += paid.received
        for label, amount in paid.named:
            self.named[label] += amount
        self.charges += result.gas + sum(line.amount for line in result.other_charges)
        self.amount_due += result.amount_due

        way = self.by_way[self.way_in(row.cells)]
        way.rows += 1
        way.unpaid += (last_billed or 0) > 0 and not (paid.received or paid.named)
        way.has_payment |= paid.is_entered
        if result.amount_due > 0:
            way.to_collect += result.amount_due
        else:
            way.credit += result.amount_due

    def ways_that_nobody_paid(self) -> Iterator[str]:
        """Yield a warning for each payment method with several debtors and no payment entered."""
        for name, way in self.by_way.items():
            if way.unpaid >= _SEVERAL and not way.has_payment:
                yield _(
                    "{count:,} customers whose way to pay is {way} owe, and none has paid. Enter "
                    "their payments, such as the bank's results. If there were none, write 0円 in "
                    "one of their rows.",
                    count=way.unpaid,
                    way=quote(name) if name else _("blank"),
                )


class UnknownPaymentMethods:
    """Finds the payment methods that rows name but their supplier's file does not describe."""

    def __init__(self, *, for_slips: bool) -> None:
        self._for_slips = for_slips
        self._seen: set[str] = set()

    def is_new(self, way: str, supplier: Supplier | None) -> bool:
        """Whether to warn of a payment method: the supplier lacks it, and it is not yet noted."""
        # If the supplier describes no methods, any name will do, unless it is printed on slips.
        if not (supplier and (supplier.issuer.payments or self._for_slips)):
            return False
        if way in self._seen or find_payment(way, supplier):
            return False
        self._seen.add(way)
        return True


def _way_name(cell: str) -> str:
    return "" if is_none_or_zero(cell) else narrow(cell)
