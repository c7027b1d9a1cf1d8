"""Recognising the wrong values that common formulas give in a row with, say, an unread meter.

These checks go mostly by the value, since a CSV file keeps the result and not the formula.
"""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from lpgtariff.billing import fields
from lpgtariff.billing.meter import MeterDetails
from lpgtariff.billing.request import Request
from lpgtariff.errors import LpgError
from lpgtariff.i18n import _
from lpgtariff.ledger.columns.cells import is_none_or_zero, is_zero
from lpgtariff.ledger.columns.layout import Layout
from lpgtariff.parsing.values import is_amount, narrow, parse_tenths

OF_AN_EXCHANGE = (fields.OLD_USAGE, fields.OLD_FINAL, fields.ROLLOVER)


class RepeatedCells:
    """Finds a usage or a balance that a sheet calculated wrongly from the row's other cells.

    That is a usage that ignores a meter exchange or rollover, or a balance that is `#VALUE!`
    because the payment is not a number.
    """

    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        self._exchanges = layout.positions(*OF_AN_EXCHANGE) if layout.has(fields.CURRENT) else []
        has_payments = layout.has(fields.PAID) and layout.has(fields.LAST_BILLED)
        self._balances = layout.positions(fields.BROUGHT_FORWARD) if has_payments else []
        self.are_possible = bool((self._exchanges and layout.has(fields.USAGE)) or self._balances)

    def is_exchanged(self, cells: list[str]) -> bool:
        """Whether the row records that its meter was exchanged, or rolled over past zero."""
        return any(cells[at] and not is_none_or_zero(cells[at]) for at in self._exchanges)

    def positions(self, cells: list[str]) -> Iterator[int]:
        layout = self._layout
        if self.is_exchanged(cells) and self._is_difference_of_readings(cells):
            yield from layout.positions(fields.USAGE)
        for at in self._balances:
            # A mark or a named amount is no number to subtract.
            if cells[at].startswith("#VALUE") and not is_amount(layout.cell(cells, fields.PAID)):
                yield at

    def _is_difference_of_readings(self, cells: list[str]) -> bool:
        usage, previous, current = (
            narrow(self._layout.cell(cells, field))
            for field in (fields.USAGE, fields.PREVIOUS, fields.CURRENT)
        )
        with suppress(LpgError):
            size = parse_tenths(usage.removeprefix("-")) * (-1 if usage.startswith("-") else 1)
            return size == parse_tenths(current) - parse_tenths(previous)
        return False


def has_unread_meters_usage(layout: Layout, cells: list[str]) -> bool:
    """Whether the usage is negative or an error, as a formula's is when the reading is blank."""
    return narrow(layout.cell(cells, fields.USAGE)).startswith(("-", "#"))


def without_empty_zeros(
    layout: Layout, line: int, cells: list[str], current: int | None, meter: MeterDetails
) -> tuple[int | None, MeterDetails]:
    """Return `current` and `meter` without any 0 that a formula made from blank cells.

    - A current reading of 0 from a formula becomes None, unless there is a usage or a rollover.
    - With no reading, an estimate's usage of 0 gives way to last month's usage, if that is known
      and the 0 is a formula's.
    - Any other usage of 0 with no reading raises `LpgError` if it may be a formula's, except for an
      estimate in a file that does not show formulas.
    """
    computed = (layout.header.rows.formulas or {}).get(line, ())
    is_computed_zero = current == 0 and layout.at(fields.CURRENT) in computed
    if is_computed_zero and not meter.usage and not meter.rollover:
        current = None
    if current is not None or meter.usage != 0:
        return current, meter
    is_formula = layout.at(fields.USAGE) in computed
    if meter.estimated and (is_formula or meter.last_usage == 0) and meter.last_usage is not None:
        return current, replace(meter, usage=None)
    is_doubtful = is_formula or (_may_be_a_formulas_zero(layout, cells) and not meter.estimated)
    if layout.has(fields.CURRENT) and is_doubtful:
        raise LpgError(
            _(
                "The readings are blank, so the usage of 0 may only be a formula's. "
                "Enter both readings, even if they are the same. For an estimate, clear the "
                "usage, or write 0m3 if that is meant."
            )
        )
    return current, meter


def estimate_of_zero(layout: Layout, cells: list[str], request: Request) -> str | None:
    """A warning if an estimated usage of 0 may only be a formula's result, or else None."""
    meter = request.meter
    is_estimate = meter.estimated and meter.usage == 0 and request.current is None
    if not (is_estimate and layout.has(fields.CURRENT) and _may_be_a_formulas_zero(layout, cells)):
        return None
    return _(
        "The estimate is billed as 0 m3, but the 0 may only be a formula's. For last month's "
        "usage, clear it. If it is meant, write 0m3."
    )


def _may_be_a_formulas_zero(layout: Layout, cells: list[str]) -> bool:
    """Whether the usage is a bare 0, in a file that does not tell formulas from typed values."""
    return layout.header.rows.formulas is None and is_zero(layout.cell(cells, fields.USAGE))
