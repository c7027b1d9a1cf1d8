"""Messages on how many rows of a readings file were billed, left out or refused, and why."""

from collections.abc import Iterator, Sequence

from lpgtariff.billing import fields
from lpgtariff.calc.names import month_ranges
from lpgtariff.errors import listing
from lpgtariff.i18n import _
from lpgtariff.ledger.reading_file import ReadingFile
from lpgtariff.ledger.rows.kinds import RowKind

_MOST_LINES = 5


def row_counts(file: ReadingFile) -> Iterator[str]:
    yield _(
        "Rows billed: {billed:,}. Left out: {left_out:,}. Refused: {refused:,}.",
        billed=file.totals.bills,
        left_out=sum(map(len, file.left_out.values())),
        refused=file.refused,
    )
    for reason, lines in file.left_out.items():
        yield "  " + _("Left out, {reason}: {lines}", reason=_(reason), lines=line_numbers(lines))
    yield from months_billed(file)


def months_billed(file: ReadingFile) -> Iterator[str]:
    if months := month_ranges({prices.month for prices in file.prices_used}):
        yield _("Reading months billed: {months}.", months=listing(months))


def rows_not_copied(file: ReadingFile) -> Iterator[str]:
    """Yield a message with the lines of each kind of non-customer row that `lpg next` dropped."""
    for kind in RowKind:
        if lines := file.left_out.get(kind.value):
            yield _(
                "Not copied, {reason}: {lines}", reason=_(kind.value), lines=line_numbers(lines)
            )


def line_numbers(lines: Sequence[int]) -> str:
    if len(lines) == 1:
        return _("line {line}", line=lines[0])
    return _("lines {lines}", lines=listing(lines, most=_MOST_LINES))


def billing_notes(file: ReadingFile) -> Iterator[str]:
    """Yield a note on each rule that changed some bills although no cell asked for it.

    The rules are: taking a row's month from its last bill, withholding the month's discount from a
    second bill, and prorating a regular period because of its length.
    """
    if file.in_other_month:
        yield _(
            "Rows whose month follows from that of their last bill ({column}): {lines}",
            column=file.layout.title(fields.LAST_BILLED_MONTH),
            lines=line_numbers(file.in_other_month),
        )
    if file.had_discount:
        yield _(
            "The month's discount is not given again in a month's second bill: {lines}",
            lines=line_numbers(file.had_discount),
        )
    if file.totals.prorated_regular:
        yield _(
            "Regular periods that were prorated for their length: {count:,}. To prorate only "
            "openings and closings, add to supplier.yaml: proration: moves",
            count=file.totals.prorated_regular,
        )
