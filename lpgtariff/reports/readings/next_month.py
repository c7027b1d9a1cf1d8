"""The notes and tables that `lpg next` prints about the file that it made for next month."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from fractions import Fraction
from functools import partial

from lpgtariff.billing import fields
from lpgtariff.calc.meter import tenths_text
from lpgtariff.calc.model import DiscountKind
from lpgtariff.calc.names import month_ranges
from lpgtariff.calc.numbers import add_up
from lpgtariff.errors import listing, quote
from lpgtariff.i18n import _
from lpgtariff.ledger.books import Books
from lpgtariff.ledger.next.month import NextMonth
from lpgtariff.ledger.reading_file import BadRow
from lpgtariff.ledger.rows.reader import Row
from lpgtariff.page import Page, Section
from lpgtariff.reports.readings.books import balance_table, sum_table
from lpgtariff.reports.readings.row_counts import line_numbers
from lpgtariff.reports.words import yen


def next_notes(month: NextMonth) -> Iterator[str]:
    header = month.layout.header
    bad = [row.source for row in month.rows if isinstance(row.source, BadRow)]
    yield _(
        "Rows moved on to {months}: {count:,}.",
        months=listing(month_ranges(month.months)),
        count=len(month.rows) - len(bad),
    )
    for row in bad:
        who = month.layout.customer_or_line(row.line, row.cells)
        yield _("Carried over as it is, since it is bad: {who}", who=who)
    if month.added:
        names = listing(field.usual_header for field in month.added)
        yield _("Columns added: {names}", names=names)
    if cleared := month.cleared():
        counts = [
            _("{column} (rows: {count:,})", column=header.title(at), count=count)
            for at, count in sorted(cleared.items())
        ]
        yield _("Cleared: {columns}", columns=listing(counts, most=len(counts)))
    if count := sum(bool(row.result.discount_rests) for row in month.outcomes.going_on):
        yield _("Rows whose unused discount is carried over: {count:,}.", count=count)
    yield from _customers_who_go(month)
    yield from _what_is_not_copied(month)


def accounts_page(month: NextMonth, books: Books) -> Page:
    """The page that reconciles the month's total amount due.

    One table shows what it is made of. If the file has a column for the last billed amount, a
    second shows how much is carried to next month, taken over by a later bill, or not carried.
    """
    outcomes, accounts, tables = month.outcomes, month.accounts, [balance_table(books)]
    if month.layout.has(fields.LAST_BILLED):
        carried = sum(accounts.owed[row.line] for row in (*outcomes.going_on, *outcomes.owing))
        lines = [
            (_("Carried to next month"), carried),
            (_("Brought forward by a later bill"), accounts.brought_forward),
            (_("Not carried"), sum(amount for _row, amount in accounts.not_carried)),
        ]
        tables.append(sum_table(_("Where it goes"), lines, books.amount_due))
    return Page("", "", [Section("", [table]) for table in tables])


def _customers_who_go(month: NextMonth) -> Iterator[str]:
    def name(row: Row) -> str:
        return month.layout.customer_or_line(row.line, row.cells)

    outcomes = month.outcomes
    address = partial(month.layout.cell, field=fields.ADDRESS)
    for row in outcomes.dropped:
        yield _("Dropped, as closed: {who}", who=name(row)) + _last_reading(row) + _unused(row)
    for row in outcomes.owing:
        amount = yen(month.accounts.owed[row.line])
        kept = _("Closed, and kept until {amount} is settled: {who}", amount=amount, who=name(row))
        yield kept + _unused(row)
    for row, later in outcomes.replaced:
        is_another_meter = row.request.end_reading not in (None, later.request.previous)
        is_another_place = address(row.cells) != address(later.cells)
        unused = _unused(row, later)
        if is_another_meter or is_another_place or unused or name(row) != name(later):
            dropped = _(
                "Dropped, as line {line} takes its place: {who}", line=later.line, who=name(row)
            )
            yield dropped + _last_reading(row) + unused
    if outcomes.replaced:
        yield _(
            "Earlier rows of a customer, left behind: {count:,} ({lines}).",
            count=len(outcomes.replaced),
            lines=line_numbers(sorted(row.line for row, _later in outcomes.replaced)),
        )
    for row, owed in month.accounts.not_carried:
        yield _(
            "Not carried, since the later bill did not bring it forward: {amount} of line {line}, "
            "{who}. If it is still owed, add it to that bill's {billed}.",
            billed=month.layout.title(fields.LAST_BILLED),
            amount=yen(owed),
            line=row.line,
            who=name(row),
        )


def _last_reading(row: Row) -> str:
    reading = row.request.end_reading
    return "" if reading is None else _(", last read at {reading}", reading=tenths_text(reading))


def _unused(row: Row, later: Row | None = None) -> str:
    """The phrase ", with N 円 of discount unused" for a row, or "" if no discount is left.

    Discount amounts that were entered in `later`, the row that replaces it, are subtracted first.
    """
    amount = add_up(rest.amount for rest in row.result.discount_rests)
    for each in later.request.contract.terms.discounts if later else ():
        if each.kind is not DiscountKind.NAMED and isinstance(each.amount, Fraction):
            amount -= each.amount
    return _(", with {amount} of discount unused", amount=yen(amount)) if amount > 0 else ""


def _what_is_not_copied(month: NextMonth) -> Iterator[str]:
    header = month.layout.header
    if header.above():
        yield _("The lines above the header are not copied.")
    yield from _what_becomes_of_formulas(month)
    if sheets := header.rows.other_sheets:
        yield _("The other sheets are not copied: {names}.", names=listing(map(quote, sheets)))
    if header.rows.sheet:
        yield _("Colours and other formatting are not copied.")
    if header.rows.has_notes:
        yield _("The sheet has notes or comments on its cells. They are not copied.")


def _what_becomes_of_formulas(month: NextMonth) -> Iterator[str]:
    title, kept = month.layout.header.title, month.formulas.columns
    frozen: defaultdict[int, list[int]] = defaultdict(list)
    emptied: defaultdict[int, list[int]] = defaultdict(list)
    for row in month.rows:
        for at in month.formulas.lost(row.source.line):
            is_frozen = row.cells[at] and row.cells[at] == row.source.cells[at]
            (frozen if is_frozen else emptied)[at].append(row.source.line)

    def names(lines: Mapping[int, list[int]]) -> str:
        """List the columns' titles, with line numbers for those that keep other formulas."""
        return listing(
            quote(title(at)) + (f" ({line_numbers(lines[at])})" if at in kept else "")
            for at in sorted(lines)
        )

    if kept:
        titles = listing(quote(title(at)) for at in sorted(kept))
        yield _("Formulas that are kept: {names}.", names=titles)
    if frozen:
        yield _("Formulas that become their values: {names}.", names=names(frozen))
    if lost := {at: lines for at, lines in emptied.items() if at not in frozen}:
        yield _("Formulas that are not copied: {names}.", names=names(lost))
