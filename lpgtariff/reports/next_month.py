"""Next month's file, and what `lpg next` says of it."""

import re
from collections.abc import Collection, Iterator
from fractions import Fraction
from functools import partial
from itertools import pairwise

from lpgtariff.billing import fields
from lpgtariff.calc.meter import tenths_text
from lpgtariff.calc.model import DiscountKind
from lpgtariff.calc.names import month_name, month_ranges
from lpgtariff.calc.numbers import add_up
from lpgtariff.errors import listing, quote
from lpgtariff.i18n import _
from lpgtariff.ledger.books import Books
from lpgtariff.ledger.next_month import MovedRow, NextMonth, customer_in
from lpgtariff.ledger.reading_file import BadRow
from lpgtariff.ledger.rows import Row
from lpgtariff.page import NumberCell, Page, Section, Sheet, TextCell
from lpgtariff.parsing.values import fold
from lpgtariff.reports.books import balance_table, sum_table
from lpgtariff.reports.cell_values import cell_value, kind_of
from lpgtariff.reports.row_counts import line_numbers
from lpgtariff.reports.words import yen

_REMARKS = re.compile(
    "備考|メモ(?!リ)|摘要|特記|注意|連絡事項|申し?送|コメント"
    "|^(memo|notes?|remarks?|comments?)[0-9]*$"
)


def next_sheet(month: NextMonth) -> Sheet:
    layout, read = month.layout, month.fields_by_position
    to_fill_in = layout.positions(fields.DATE, layout.measured_field)
    remarks = [
        at for at, name in enumerate(month.header) if at not in read and _REMARKS.search(fold(name))
    ]
    who = layout.positions(fields.CUSTOMER, fields.NAME, fields.ADDRESS)
    return Sheet(
        header=month.header,
        rows=(_with_own_kinds(month, row) for row in month.rows),
        kinds={at: kind_of(field) for at, field in read.items()},
        value_of=cell_value,
        title=f"{_('Meter round')} {month_name(max(month.months))}",
        to_fill_in=to_fill_in,
        remarks=remarks,
        printed=_printed_columns(max(to_fill_in), [*who, *remarks]),
    )


def _printed_columns(last_to_fill_in: int, wanted: Collection[int]) -> list[int]:
    """The columns up to the last that the round needs, less the longest run that it does not.

    Only a run after the columns to fill in is left out, and a page can skip no more than one.
    """
    ends = [last_to_fill_in, *sorted(at for at in wanted if at > last_to_fill_in)]
    runs = [range(left + 1, right) for left, right in pairwise(ends)]
    skipped = max(runs, key=len, default=range(0))
    return [at for at in range(ends[-1] + 1) if at not in skipped]


def next_notes(month: NextMonth) -> Iterator[str]:
    header = month.layout.header
    bad = [row.source for row in month.rows if isinstance(row.source, BadRow)]
    yield _(
        "Rows moved on to {months}: {count:,}.",
        months=listing(month_ranges(month.months)),
        count=len(month.rows) - len(bad),
    )
    for row in bad:
        yield _("Carried over as it is, since it is bad: {who}", who=customer_in(month.layout, row))
    if month.added:
        names = listing(field.usual_header for field in month.added)
        yield _("Columns added: {names}", names=names)
    if cleared := month.cleared():
        counts = [
            _("{column} (rows: {count:,})", column=header.title(at), count=count)
            for at, count in sorted(cleared.items())
        ]
        yield _("Cleared: {columns}", columns=listing(counts, most=len(counts)))
    if count := sum(bool(row.result.discount_rests) for row in month.fates.going_on):
        yield _("Rows whose unused discount is carried over: {count:,}.", count=count)
    yield from _customers_who_go(month)
    yield from _what_is_not_copied(month)


def _with_own_kinds(month: NextMonth, row: MovedRow) -> list[str]:
    """The cells, with each that a workbook held as text or as a number marked to stay so."""
    cells = list(row.cells)
    for at, kind in enumerate(month.layout.header.rows.kinds_in(row.source.line)):
        if at < len(cells) and cells[at] == row.source.cells[at] and cells[at]:
            if kind is str:
                cells[at] = TextCell(cells[at])
            elif kind is float and str(cell_value(cells[at])) == cells[at]:
                cells[at] = NumberCell(cells[at])
    return cells


def accounts_page(month: NextMonth, books: Books) -> Page:
    """The month's amount due, by where it came from and by where it goes."""
    fates, accounts, tables = month.fates, month.accounts, [balance_table(books)]
    if month.layout.has(fields.LAST_BILLED):
        carried = sum(accounts.owed[row.line] for row in (*fates.going_on, *fates.owing))
        lines = [
            (_("Carried to next month"), carried),
            (_("Brought forward by a later bill"), accounts.brought_forward),
            (_("Not carried"), sum(amount for _row, amount in accounts.not_carried)),
        ]
        tables.append(sum_table(_("Where it goes"), lines, books.amount_due))
    return Page("", "", [Section("", [table]) for table in tables])


def _customers_who_go(month: NextMonth) -> Iterator[str]:
    fates, name = month.fates, partial(customer_in, month.layout)
    address = partial(month.layout.cell, field=fields.ADDRESS)
    for row in fates.dropped:
        yield _("Dropped, as closed: {who}", who=name(row)) + _last_reading(row) + _unused(row)
    for row in fates.owing:
        amount = yen(month.accounts.owed[row.line])
        kept = _("Closed, and kept until {amount} is settled: {who}", amount=amount, who=name(row))
        yield kept + _unused(row)
    for row, later in fates.replaced:
        is_another_meter = row.request.end_reading not in (None, later.request.previous)
        is_another_place = address(row.cells) != address(later.cells)
        unused = _unused(row, later)
        if is_another_meter or is_another_place or unused or name(row) != name(later):
            dropped = _(
                "Dropped, as line {line} takes its place: {who}", line=later.line, who=name(row)
            )
            yield dropped + _last_reading(row) + unused
    if fates.replaced:
        yield _(
            "Earlier rows of a customer, left behind: {count:,} ({lines}).",
            count=len(fates.replaced),
            lines=line_numbers(sorted(row.line for row, _later in fates.replaced)),
        )
    for row, owed in month.accounts.not_carried:
        yield _(
            "Not carried, since a later bill has its own figure: {amount} of line {line}, {who}",
            amount=yen(owed),
            line=row.line,
            who=name(row),
        )


def _last_reading(row: Row) -> str:
    reading = row.request.end_reading
    return "" if reading is None else _(", last read at {reading}", reading=tenths_text(reading))


def _unused(row: Row, later: Row | None = None) -> str:
    """The rest of the row's discounts, unless the later row was given it."""
    amount = add_up(rest.amount for rest in row.result.discount_rests)
    for each in later.request.contract.terms.discounts if later else ():
        if each.kind is not DiscountKind.NAMED and isinstance(each.amount, Fraction):
            amount -= each.amount
    return _(", with {amount} of discount unused", amount=yen(amount)) if amount > 0 else ""


def _what_is_not_copied(month: NextMonth) -> Iterator[str]:
    header = month.layout.header
    if header.above():
        yield _("The lines above the header are not copied.")
    if formulas := sorted(header.rows.formula_columns & set(range(len(header.names)))):
        names = listing(quote(header.title(at)) for at in formulas)
        yield _("Formulas are not copied. What stays of {names} is their values.", names=names)
    if header.rows.has_notes:
        yield _("The sheet has notes or comments on its cells. They are not copied.")
