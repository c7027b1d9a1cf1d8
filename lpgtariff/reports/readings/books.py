"""The tables that reconcile a month's balances, and that total the bills by payment method."""

from collections.abc import Iterable

from lpgtariff.calc.numbers import require_sum
from lpgtariff.i18n import _
from lpgtariff.ledger.books import Books
from lpgtariff.page import Amount, Cell, Table

Line = tuple[str, int]


def books_tables(books: Books) -> list[Table]:
    if not books.are_kept:
        return []
    return [*([balance_table(books)] if books.has_balances else []), _by_way(books)]


def balance_table(books: Books) -> Table:
    lines = [
        (_("Last billed"), books.last_billed),
        (_("Received"), -books.received),
        *((label, -amount) for label, amount in books.named.items()),
        *([(_("Brought forward, as stated"), books.stated)] if books.stated else []),
        (_("This month's charges"), books.charges),
    ]
    return sum_table(_("Balances"), lines, books.amount_due)


def sum_table(heading: str, lines: Iterable[Line], amount_due: int) -> Table:
    """A table of (label, amount) lines, with the amount due as its last row.

    Raises LpgError unless the lines add up to `amount_due`, which is calculated independently.
    """
    lines = list(lines)
    require_sum((amount for _label, amount in lines), amount_due)
    rows: list[list[Cell]] = [[label, Amount(amount)] for label, amount in lines]
    rows.append([_("Amount due"), Amount(amount_due)])
    return Table([heading, _("Amount")], rows, strong_rows=[len(lines)])


def _by_way(books: Books) -> Table:
    figures = {
        name or "-": (way.rows, way.unpaid, way.to_collect, way.credit)
        for name, way in books.by_way.items()
    }
    rows: list[list[Cell]] = [[name, *map(Amount, each)] for name, each in figures.items()]
    if len(rows) > 1:
        sums = map(sum, zip(*figures.values(), strict=True))
        rows.append([_("All"), *map(Amount, sums)])
    header = [_("How to pay"), _("Rows"), _("No payment"), _("To collect"), _("Credits")]
    return Table(header, rows, strong_rows=range(len(figures), len(rows)))
