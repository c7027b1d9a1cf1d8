"""A workbook's two lists for printing: a short list of the bills, and a list of discounts."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from operator import attrgetter
from typing import NamedTuple

from lpgtariff.billing import fields
from lpgtariff.billing.balance import Balance
from lpgtariff.calc.discounts import DiscountLine
from lpgtariff.calc.meter import tenths_text
from lpgtariff.calc.model import DiscountKind
from lpgtariff.calc.names import month_name
from lpgtariff.calc.numbers import ZERO, add_up, decimal_text
from lpgtariff.i18n import _
from lpgtariff.ledger.books import Books
from lpgtariff.ledger.columns.printed_lists import DISCOUNT_LIST, SHORT_LIST
from lpgtariff.ledger.columns.results import Result
from lpgtariff.ledger.reading_file import ReadingFile
from lpgtariff.ledger.rows.reader import Row
from lpgtariff.page import ColumnKind, Sheet, TotalRow
from lpgtariff.reports import words
from lpgtariff.reports.cell_values import cell_value

DiscountKey = tuple[DiscountKind, str]  # kind and label, as in the control totals


class _Bill(NamedTuple):
    """The parts of a billed row that the printed lists need."""

    line: int
    customer: str
    name: str
    result: Result
    balance: Balance
    last_usage: int | None


# The columns that identify a bill: each header, with the function that gives a bill's cell.
IdColumns = Mapping[str, Callable[[_Bill], str]]


class BillLists:
    """Collects the bills while their rows are written, and then makes the lists for printing."""

    def __init__(self, file: ReadingFile) -> None:
        self._file = file
        self._bills: list[_Bill] = []

    def noting(self, rows: Iterable[Row]) -> Iterator[Row]:
        """Yield the rows unchanged, and keep each one's bill for the lists."""
        for row in rows:
            self._bills.append(self._bill(row))
            yield row

    def _bill(self, row: Row) -> _Bill:
        cell, request = self._file.layout.cell, row.request
        customer, name = cell(row.cells, fields.CUSTOMER), cell(row.cells, fields.NAME)
        return _Bill(
            row.line, customer, name, row.result, request.balance, request.meter.last_usage
        )

    def sheets(self, caption: str) -> list[Sheet]:
        whose = self._id_columns()
        sheets = [self._short_list(whose)]
        if self._file.totals.by_discount:
            sheets.append(self._discount_list(whose))
        return [sheet._replace(caption=caption, is_list=True) for sheet in sheets]

    def _id_columns(self) -> IdColumns:
        """The first columns of a list, which identify each bill.

        They are the customer's number and name, or the line number if the file has neither. The
        estate and the month are added where they are needed to tell bills apart.
        """
        layout = self._file.layout
        whose: dict[str, Callable[[_Bill], str]] = {}
        if layout.has(fields.CUSTOMER):
            whose[_("Customer number")] = lambda bill: bill.customer
        if layout.has(fields.NAME):
            whose[_("Name")] = lambda bill: bill.name
        if not whose:
            whose[_("Line")] = lambda bill: str(bill.line)
        by_room = layout.has(fields.CUSTOMER) and layout.ids_are_local
        if by_room and len(self._file.totals.by_estate) > 1:
            whose[_("Estate")] = lambda bill: bill.result.contract.prices.estate.name
        used = {each.month for each in self._file.prices_used}
        if len(used) > 1:
            months = {
                each: month_name(each)
                for each in used.union(row.month for row in self._file.settled)
            }
            whose[_("Reading month")] = lambda bill: months[bill.result.contract.prices.month]
        return whose

    def _short_list(self, whose: IdColumns) -> Sheet:
        headers = [_(header) for header in SHORT_LIST.headers]
        if self._file.layout.has(fields.LAST_BILLED):
            headers += [_("Last billed"), _("Paid")]
        if self._file.books.named:
            headers.append(_("Of which named"))
        settled = list(map(self._bill, self._file.settled))
        listed = sorted([*self._bills, *settled], key=attrgetter("line"))
        label = _total_label(len(self._bills))
        if settled:
            label = _(
                "{text} ({remark})",
                text=label,
                remark=_("and {count:,} settled", count=len(settled)),
            )
        kinds = [
            *[ColumnKind.TEXT] * len(whose),
            ColumnKind.TENTHS,
            *[ColumnKind.NUMBER] * (len(headers) - 1),
        ]
        rows = _short_rows(listed, whose, len(headers), label)
        if self._file.layout.has(fields.LAST_USAGE):
            rows = _with_last_usage(rows, listed)
            headers.append(_("Last usage (m3)"))
            kinds.append(ColumnKind.TENTHS)
        return Sheet(
            header=[*whose, *headers],
            rows=rows,
            kinds=dict(enumerate(kinds)),
            value_of=cell_value,
            title=_(SHORT_LIST.title),
            note=_named_amounts_note(self._file.books) if self._file.books.named else "",
        )

    def _discount_list(self, whose: IdColumns) -> Sheet:
        by_discount: defaultdict[DiscountKey, list[_Bill]] = defaultdict(list)
        for bill in self._bills:
            for key in {(kind, label) for kind, label, _amount in bill.result.discounts}:
                by_discount[key].append(bill)
        kinds = [
            *[ColumnKind.TEXT] * len(whose),
            ColumnKind.TENTHS,
            ColumnKind.TEXT,
            ColumnKind.NUMBER,
            ColumnKind.NUMBER,
        ]
        return Sheet(
            header=[*whose, *map(_, DISCOUNT_LIST.headers)],
            rows=[
                row
                for key, bills in sorted(by_discount.items())
                for row in self._discount_rows(key, bills, whose)
            ],
            kinds=dict(enumerate(kinds)),
            value_of=cell_value,
            title=_(DISCOUNT_LIST.title),
        )

    def _discount_rows(
        self, key: DiscountKey, bills: Sequence[_Bill], whose: IdColumns
    ) -> Iterator[list[str]]:
        """Yield a row for each bill that used one discount, and then a total row.

        Each row is cut to 0.01 yen, but the total is cut only once, as in the control totals. If
        that leaves a difference, a row for it comes before the total.
        """
        name = words.discount_label(DiscountLine(*key, ZERO))
        tally = self._file.totals.by_discount[key]
        total = _in_sen(tally.with_tax), _in_sen(tally.before_tax)
        rest_with_tax, rest_before_tax = total
        for bill in bills:
            with_tax, before_tax = _discount_in_sen(bill.result, key)
            rest_with_tax -= with_tax
            rest_before_tax -= before_tax
            who = [cell(bill) for cell in whose.values()]
            yield [*who, tenths_text(bill.result.usage), name, *_sen_texts(with_tax, before_tax)]
        if rest_with_tax or rest_before_tax:
            label = _labelled(whose, _("Fractions cut off above"))
            yield [*label, "", name, *_sen_texts(rest_with_tax, rest_before_tax)]
        usage = tenths_text(sum(bill.result.usage for bill in bills))
        label = _labelled(whose, _total_label(len(bills)))
        yield TotalRow([*label, usage, name, *_sen_texts(*total)])


def _named_amounts_note(books: Books) -> str:
    """What the column of named amounts holds, and how it leads to the screen's sum of payments."""
    named = sum(books.named.values())
    return _(
        '"Of which named" is what was paid under a name, such as a write-off or a bank fee.\n'
        '"Paid", {paid}, less these {named}, is "Received" in the totals: {received}.',
        paid=words.yen(books.received + named),
        named=words.yen(named),
        received=words.yen(books.received),
    )


def _short_rows(
    bills: Sequence[_Bill], whose: IdColumns, width: int, total_label: str
) -> Iterator[list[str]]:
    """Yield the short list's row for each bill, and then the total row.

    A row has the columns in `whose`, and then the first `width` of the bill's `_figures`.
    """
    figures = [_figures(bill)[:width] for bill in bills]
    for bill, (usage, gas, others, balance, due, *payment) in zip(bills, figures, strict=True):
        cells = [cell(bill) for cell in whose.values()]
        cells += tenths_text(usage), str(gas), str(others or ""), str(balance or ""), str(due)
        yield [*cells, *(str(amount or "") for amount in payment)] if payment else cells
    usage, *amounts = [sum(each[at] for each in figures) for at in range(width)]
    yield TotalRow([*_labelled(whose, total_label), tenths_text(usage), *map(str, amounts)])


def _with_last_usage(rows: Iterator[list[str]], bills: Sequence[_Bill]) -> Iterator[list[str]]:
    """Yield the bills' rows with their previous usage appended, and the total row with the sum."""
    usages = [bill.last_usage for bill in bills]
    for cells, usage in zip(rows, [*usages, sum(filter(None, usages))], strict=True):
        cells.append("" if usage is None else tenths_text(usage))
        yield cells


def _figures(bill: _Bill) -> tuple[int, ...]:
    """A bill's figures in the order of the short list's columns.

    They are the usage in tenths of a m³, and then in yen: gas charge, other charges, balance
    brought forward, amount due, last billed, paid, and the named part of paid (such as write-offs).
    """
    result, (balance, last_billed, paid) = bill.result, bill.balance
    others = sum(line.amount for line in result.other_charges)
    payment = last_billed or 0, paid.total, paid.total - paid.received
    return result.usage, result.gas, others, balance, result.amount_due, *payment


def _discount_in_sen(result: Result, key: DiscountKey) -> tuple[int, int]:
    """How much of one discount a bill used, as (with tax, before tax), in sen (0.01 yen)."""
    used = add_up(amount for kind, label, amount in result.discounts if (kind, label) == key)
    with_tax, before_tax = result.in_both_bases(used)
    return _in_sen(with_tax), _in_sen(before_tax)


def _in_sen(yen: Fraction) -> int:
    return yen.numerator * 100 // yen.denominator


def _sen_texts(*amounts: int) -> list[str]:
    return [decimal_text(Fraction(sen, 100), 2) for sen in amounts]


def _total_label(count: int) -> str:
    return _("Total of {count:,}", count=count)


def _labelled(whose: IdColumns, label: str) -> list[str]:
    """The identifying cells of a total row or the like: all blank, except for one with `label`.

    The label goes in the second cell, which is usually the name's, or in the only cell.
    """
    cells = [""] * len(whose)
    cells[min(1, len(whose) - 1)] = label
    return cells
