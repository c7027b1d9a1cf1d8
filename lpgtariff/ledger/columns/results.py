"""A row's calculated bill: the result columns that `batch` adds, and the figures for totals."""

import re
import sys
from dataclasses import dataclass
from fractions import Fraction

from lpgtariff.billing.request import Contract
from lpgtariff.calc.additions import Added, AddedLine
from lpgtariff.calc.bill import price_bill
from lpgtariff.calc.discounts import DiscountLine
from lpgtariff.calc.meter import cubic_metres
from lpgtariff.calc.numbers import decimal_text
from lpgtariff.calc.settlement import TaxLine
from lpgtariff.calc.tax import tax_factor
from lpgtariff.sheets.header import header_key

# The Japanese headers avoid any that a clerk would use for an input, such as a customer's own fee.
RESULTS = {
    "tier": "適用区分",
    "base_fee": "基本料金額",
    "usage_fee": "従量料金額",
    "equipment_fee": "設備料金額",
    "discount_used": "値引適用額",
    "discount_unused": "値引残額",
    "net": "税抜ガス料金",
    "tax": "ガス料金の税相当額",
    "total": "税込ガス料金",
    "amount_due": "今回ご請求額",
    "tax_due": "うち消費税額",
}
_RESULT_KEYS = {header_key(name): key for key, ja in RESULTS.items() for name in (key, ja)}


@dataclass(frozen=True, eq=False, slots=True)
class Result:
    """The figures of one bill that a file's output and totals need. It is small, to save memory."""

    contract: Contract
    usage: int  # in tenths of a m3
    unit_price: Fraction
    cells: tuple[str, ...]  # in the order of RESULTS, and written as in a bill's JSON
    gas: int  # with tax
    added: tuple[AddedLine, ...]
    amount_due: int
    taxes: tuple[TaxLine, ...]
    discounts: tuple[DiscountLine, ...]
    discount_rests: tuple[DiscountLine, ...]

    @property
    def other_charges(self) -> list[AddedLine]:
        """The lines added to the gas charge, except for the balance brought forward."""
        return [line for line in self.added if line.kind is not Added.BALANCE]

    def in_both_bases(self, amount: Fraction) -> tuple[Fraction, Fraction]:
        """Convert an amount in the tariff's own tax basis to a pair: (with tax, before tax)."""
        factor = tax_factor(self.taxes[0].rate)
        if self.contract.prices.rules.tax_included:
            return amount, amount / factor
        return amount * factor, amount


def work_out(contract_and_usage: tuple[Contract, int]) -> Result:
    """Price a contract at a usage in tenths of a m3, and return the bill as a `Result`."""
    contract, usage = contract_and_usage
    bill = price_bill(contract.prices, cubic_metres(usage), contract.terms, explained=False)
    base_fee, usage_fee, equipment_fee = bill.fees
    fees = base_fee, usage_fee, equipment_fee, bill.discount, bill.discount_unused
    yen = bill.net, bill.tax, bill.total, bill.amount_due, bill.tax_due
    cells = [
        bill.tier.name,
        *[decimal_text(fee, 2) if fee else "0.00" for fee in fees],
        *map(str, yen),
    ]
    shared_cells = tuple(map(sys.intern, cells))
    return Result(
        contract,
        usage,
        bill.unit_price,
        shared_cells,
        bill.total,
        bill.added,
        bill.amount_due,
        bill.taxes,
        bill.discounts,
        bill.discount_rests,
    )


def result_key(header: str) -> str | None:
    """The key in `RESULTS` for the header of a column that `batch` added, or None for any other."""
    return _RESULT_KEYS.get(re.sub("^(input)+", "", header_key(header)))
