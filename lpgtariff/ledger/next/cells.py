"""What becomes of each cell of a customer's row next month."""

from collections.abc import Collection, Mapping
from datetime import date, timedelta

from lpgtariff.billing import fields
from lpgtariff.billing.fields import Field, Next
from lpgtariff.billing.month import MonthSource
from lpgtariff.billing.terms import find_named
from lpgtariff.calc.discounts import DiscountLine
from lpgtariff.calc.meter import tenths_text
from lpgtariff.calc.model import Discount, DiscountKind, Extra
from lpgtariff.calc.numbers import add_up, decimal_text
from lpgtariff.ledger.columns.cells import CellReader, is_none_or_zero
from lpgtariff.ledger.columns.layout import Layout
from lpgtariff.ledger.rows.reader import Row
from lpgtariff.parsing import dates, values

Texts = dict[Field[object], str]


class NextCells:
    """Makes next month's cells for each customer's row of a file."""

    def __init__(self, layout: Layout, reader: CellReader, with_formulas: Collection[int]) -> None:
        """Set up for one file. `with_formulas` lists the columns where some row keeps a formula."""
        self._layout = layout
        self._reader = reader
        self._fields = layout.fields_by_position()
        self._with_formulas = with_formulas
        self._emptied = {*layout.results(), *layout.cleared}
        # In a kept column, the unused part of a discount would be given again every month.
        taken = {*layout.kept, *with_formulas}
        self._for_rests = [at for at in layout.positions(fields.DISCOUNT) if at not in taken]

    def move_on(self, row: Row, owed: int, *, closed: bool) -> tuple[list[str], Texts]:
        """Return the row's cells for next month, and the new text of each rewritten field.

        The caller uses the texts to fill any columns that it adds. `owed` becomes the last bill,
        and a `closed` row stays only until it is paid off.
        """
        texts = self._new_texts(row, owed)
        texts |= _as_closed(row) if closed else {fields.CARRIED_DISCOUNT: self._carried(row)}
        cells = [self._next_cell(row, at, texts, closed) for at in range(len(row.cells))]
        for rest in () if closed else row.result.discount_rests:
            if rest.kind is DiscountKind.TYPED and self._takes_typed_rests():
                self._put_back(row, rest, cells, texts)
        return cells, texts

    def _next_cell(self, row: Row, at: int, texts: Texts, closed: bool) -> str:
        field, cell = self._fields.get(at), row.cells[at]
        if field in texts:
            return texts[field]
        if not cell or at in self._emptied:
            return ""
        if field is None:
            return cell
        if field.next is Next.STAYS_IF_NAMED and closed:
            return ""  # a lease ends with the supply
        if field.next is Next.STAYS or at in self._layout.kept:
            return cell
        if at in self._with_formulas and values.is_amount(cell):
            return ""  # even a 0, which would hide that the formula is gone
        return self._named_items(row, at) if field.next is Next.STAYS_IF_NAMED else ""

    def _new_texts(self, row: Row, owed: int) -> Texts:
        request, when = row.request, row.request.dates
        reading = request.end_reading
        texts: Texts = {
            fields.MONTH: str(row.next_month),
            fields.PREVIOUS_DATE: str(when.period.last_day or when.previous_day or ""),
            fields.PREVIOUS: "" if reading is None else tenths_text(reading),
            fields.LAST_USAGE: "" if when.timing.no_gas else tenths_text(request.usage),
            fields.LAST_BILLED: str(owed) if owed or not when.timing.no_gas else "",
        }
        # A row with no gas had no bill, but its last billed month must stay near its previous date.
        has_moved_on = when.period.last_day and when.month_source is not MonthSource.DATE
        if when.timing.no_gas and not has_moved_on:
            texts[fields.LAST_BILLED_MONTH] = self._layout.cell(row.cells, fields.LAST_BILLED_MONTH)
        else:
            texts[fields.LAST_BILLED_MONTH] = str(row.month)
        for field, day in (
            (fields.OPENING_DATE, when.opening_day),
            (fields.CLOSING_DATE, when.closing_day),
        ):
            if day and dates.lacks_year(self._layout.cell(row.cells, field)):
                texts[field] = str(day)  # without its year, it would come again in a year's time
        if when.period.opening and when.period.days == 1:
            texts[fields.OPENING_DATE] = ""  # it would begin next month's period too
        if when.timing.closing:
            texts[fields.CLOSING_DATE] = str(_last_day(row))
        return texts

    def _carried(self, row: Row) -> str:
        rests = [
            rest.amount
            for rest in row.result.discount_rests
            if rest.kind is not DiscountKind.TYPED or not self._takes_typed_rests()
        ]
        return decimal_text(add_up(rests)) if rests else ""

    def _takes_typed_rests(self) -> bool:
        """Whether a discount column exists, or can be added, for the unused part of a discount."""
        return bool(self._for_rests) or not self._layout.header.find(fields.DISCOUNT.usual_header)

    def _put_back(self, row: Row, rest: DiscountLine, cells: list[str], texts: Texts) -> None:
        """Write the unused part of a discount that was typed in yen into next month's `cells`.

        It goes in its own column, or else in another for discounts, or else in `texts`.
        """
        own = [at for at in self._for_rests if rest.label in self._labels(row, at)]
        at = next(iter(own or self._for_rests), None)
        unit = "円" if rest.amount < 10 else ""  # or it would look like a mark or a count
        item = decimal_text(rest.amount) + unit
        if at is None or self._labels(row, at, item) != [rest.label]:
            item = f"{rest.label}={item}" if rest.label else item
        if at is None:
            texts[fields.DISCOUNT] = _joined(texts.get(fields.DISCOUNT, ""), item)
        else:
            cells[at] = _joined(cells[at], item)

    def _labels(self, row: Row, at: int, cell: str | None = None) -> list[str]:
        """The labels of the discount amounts in the row's cell at `at`, or in `cell` if given."""
        supplier = row.request.contract.prices.supplier
        entries = self._reader.entries(at, row.cells[at] if cell is None else cell, supplier)
        parts = (entry.replace("＝", "=").rpartition("=") for entry in entries)
        return [label.strip() for label, _equals, amount in parts if values.is_amount(amount)]

    def _named_items(self, row: Row, at: int) -> str:
        """The cell at `at`, with only the discounts or extras that the supplier's file defines."""
        supplier, cell = row.request.contract.prices.supplier, row.cells[at]
        named: Mapping[str, Discount | Extra]
        named = supplier.discounts if self._fields[at] is fields.DISCOUNT else supplier.extras
        items = values.split_items(cell)
        staying = [
            item
            for item in items
            if all(find_named(entry, named) for entry in self._reader.entries(at, item, supplier))
        ]
        return cell if staying == items else ";".join(staying)


def _as_closed(row: Row) -> Texts:
    """The field texts that mark a row as closed next month, so that only its balance remains."""
    when = row.request.dates
    texts: Texts = {fields.CARRIED_DISCOUNT: ""}
    if not (when.closes or when.stays_closed):  # another person took over its meter
        texts |= {fields.CLOSING_DATE: str(_last_day(row)), fields.NO_GAS: ""}
    if when.opening_day and when.opening_day >= _last_day(row):
        texts[fields.OPENING_DATE] = ""  # that opening belongs to the next tenant's row
    return texts


def _last_day(row: Row) -> date:
    when, month_end = row.request.dates, row.month.shift(1).first_day - timedelta(1)
    return when.period.last_day or when.previous_day or month_end


def _joined(cell: str, item: str) -> str:
    return item if is_none_or_zero(cell) or values.is_empty_mark(cell) else f"{cell};{item}"
