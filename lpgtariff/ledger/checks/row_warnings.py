"""Warnings about a file's rows and cells, beyond those that any single bill can get."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from lpgtariff import codes
from lpgtariff.analysis.warnings import season_notice
from lpgtariff.billing import fields
from lpgtariff.billing.field_texts import FieldTexts
from lpgtariff.billing.fields import FIELDS, Field
from lpgtariff.billing.names import name_warnings
from lpgtariff.billing.request import PriceSource, read_prices
from lpgtariff.codes import Code
from lpgtariff.errors import LpgError, listing, quote
from lpgtariff.i18n import N_, _
from lpgtariff.ledger.columns.cells import DITTO_MARKS, ERROR_VALUE, NONE, is_zero
from lpgtariff.ledger.columns.headers import meaning_of
from lpgtariff.ledger.columns.layout import Layout
from lpgtariff.ledger.formulas.values import estimate_of_zero
from lpgtariff.ledger.rows.reader import Row
from lpgtariff.parsing.dates import lacks_year
from lpgtariff.parsing.values import fold, is_amount, is_mark, narrow, split_items, split_label
from lpgtariff.warning import LpgWarning

LIKE_A_TOTAL = N_("This row is billed. If it holds totals, delete it.")


_VACANT = re.compile(
    r"(?i)\W*(空|空き|(空き?(室|家|部屋|戸)|募集中|未入居|休止中?|閉栓中|退去済み?|vacant).*)\W*"
)


class _CellCheck(NamedTuple):
    """A rule to warn, with this code and message, of any cell of `fields` that fits `pattern`."""

    code: Code
    fields: Sequence[Field[object]]
    pattern: str
    message: str


_CELL_CHECKS = (
    _CellCheck(
        codes.UNNAMED_CUSTOMER,
        [fields.CUSTOMER],
        NONE.pattern,
        N_("This row has no customer number. If it holds totals, delete it."),
    ),
    _CellCheck(codes.TOTAL_ROW, [fields.CUSTOMER], r"\D+計", LIKE_A_TOTAL),
    _CellCheck(
        codes.UNNAMED_CUSTOMER,
        [fields.CUSTOMER],
        r"[0-9.]++[Ee]\+[0-9]+|[0-9]++(?:月[0-9]+日|-[A-Z][a-z]{2})|[A-Z][a-z]{2}-[0-9]+",
        N_(
            "{column}: Excel seems to have made {text} of a customer number. "
            "Set the column's format to Text (文字列), and enter it again."
        ),
    ),
    _CellCheck(
        codes.UNNAMED_CUSTOMER,
        [fields.CUSTOMER, fields.NAME],
        "|".join([*DITTO_MARKS, ERROR_VALUE.pattern]),
        N_("{column}: {text} names nobody. Write it out."),
    ),
    _CellCheck(
        codes.ODD_MOVE_DATE,
        [fields.OPENING_DATE, fields.CLOSING_DATE],
        rf"(?!(?:{NONE.pattern})\s*$)\D+",
        N_("{column}: {text} is not a date, so it changes nothing."),
    ),
    _CellCheck(
        codes.UNCLEAR_CELL,
        [fields.ESTIMATED],
        r"(?![1１]$|[0０.]*$)[-+¥\\]?[\d.][\d.,]* ?円?",
        N_(
            "{column}: {text} is a number, not a mark, so it changes nothing. "
            "For an estimate, write ○."
        ),
    ),
    _CellCheck(
        codes.UNCLEAR_CELL,
        [fields.OWN_BASE_FEE, fields.OWN_EQUIPMENT_FEE],
        r"[¥￥\\]?[0０]+(?:\.0*)?",
        N_(
            "{column}: 0 is billed as 0 円. For the table's fee, leave the cell blank. "
            "If 0 円 is meant, write it so."
        ),
    ),
)


def odd_cell_patterns(layout: Layout) -> list[tuple[int, re.Pattern[str]]]:
    """For each column with cell checks, its position and one pattern that joins all its checks."""
    patterns = []
    for at, field in layout.fields_by_position().items():
        if own := [check.pattern for check in _CELL_CHECKS if field in check.fields]:
            patterns.append((at, re.compile("|".join(own))))
    return patterns


def odd_cell_warning(layout: Layout, row: Row, at: int) -> LpgWarning | None:
    field, text = layout.fields_by_position()[at], row.cells[at].strip()
    if field is fields.OWN_EQUIPMENT_FEE and row.request.contract.terms.equipment_fee:
        return None  # another column of equipment fees gives the fee
    checks = (check for check in _CELL_CHECKS if field in check.fields)
    check = next(check for check in checks if re.fullmatch(check.pattern, text))
    return LpgWarning(
        check.code, _(check.message, column=layout.header.title(at), text=quote(text))
    )


class ItemCells:
    """Warns of unclear entries in a file's columns of discounts and extra charges."""

    def __init__(self, layout: Layout) -> None:
        self._header = layout.header
        self._positions = layout.positions(fields.DISCOUNT, fields.ADD)
        self._signs: dict[int, set[bool]] = {at: set() for at in layout.positions(fields.DISCOUNT)}

    def warnings(self, row: Row) -> Iterator[LpgWarning]:
        for at in self._positions:
            text = row.cells[at].strip()
            if not text or text.isalpha():
                continue
            if "=" in text or "＝" in text:  # read the cell: a bill's labels get the column's name
                labelled = filter(None, map(split_label, split_items(text)))
                supplier = row.request.contract.prices.supplier
                for message in name_warnings((name for name, _amount in labelled), supplier):
                    yield LpgWarning(codes.AMOUNT_IN_NAME, message)
            if len(text) == 1 and self._may_be_a_count(at, text, row):
                message = _(
                    "{column}: {text} is billed as {text} 円. If that is meant, write it so. "
                    "For an item of supplier.yaml, write its name, once for each.",
                    column=self._header.title(at),
                    text=text,
                )
                yield LpgWarning(codes.UNCLEAR_CELL, message)
            if at in self._signs and self._is_first_of_other_sign(self._signs[at], text):
                message = _(
                    "{column} has amounts with and without a minus sign. All are taken off. "
                    "Enter a charge as an extra.",
                    column=self._header.title(at),
                )
                yield LpgWarning(codes.UNCLEAR_CELL, message)

    def _may_be_a_count(self, at: int, digit: str, row: Row) -> bool:
        """Whether a single digit, which is billed as yen, may have been meant as a quantity.

        It may if its column's header is part of the label of a supplier's discount or extra.
        """
        supplier, title = row.request.contract.prices.supplier, fold(self._header.title(at))
        named = supplier.discounts if at in self._signs else supplier.extras
        labels = [fold(item.label) for item in named.values()]
        if not digit.isdecimal() or is_zero(digit) or (is_mark(digit) and title in labels):
            return False
        return not meaning_of(title) and any(title in label for label in labels)

    @staticmethod
    def _is_first_of_other_sign(signs: set[bool], text: str) -> bool:
        if len(signs) > 1 or not is_amount(text) or is_zero(text):
            return False
        signs.add("-" in narrow(text))
        return len(signs) > 1


def no_usage_warnings(row: Row, layout: Layout) -> Iterator[LpgWarning]:
    """Warn if a row with a usage of 0 looks vacant, or is an estimate whose 0 may be unmeant."""
    if message := _looks_vacant(row):
        yield LpgWarning(codes.VACANT_ROOM, message)
    if message := estimate_of_zero(layout, row.cells, row.request):
        yield LpgWarning(codes.UNCLEAR_CELL, message)


def _looks_vacant(row: Row) -> str | None:
    """A warning if a cell says that the home is vacant but the base fee is billed, or else None."""
    words = [cell.strip() for cell in row.cells if _VACANT.fullmatch(narrow(cell))]
    if not words or row.request.dates.timing.no_gas or row.request.dates.timing.closing:
        return None
    return _(
        "This row says {text}, but is billed the base fee. If no gas is supplied, mark {field}.",
        text=quote(words[0]),
        field=fields.NO_GAS.title,
    )


def hidden_or_struck_lines(layout: Layout) -> dict[int, str]:
    """Map the line of each hidden or struck-through row to the text of its warning."""
    rows = layout.header.rows
    struck = _("This row has a cell that is struck through, and is billed as it stands.")
    hidden = _("This row is hidden or filtered out, and is billed. If it should not be, delete it.")
    return dict.fromkeys(rows.struck_lines, struck) | dict.fromkeys(rows.hidden_lines, hidden)


def swallowed_rows(layout: Layout) -> Iterator[LpgWarning]:
    """Warn where stray quotes in a CSV file have made rows part of one cell, and so unbilled."""
    meter_at = layout.positions(fields.PREVIOUS, fields.CURRENT, fields.USAGE)

    def is_a_row(cells: list[str], width: int) -> bool:
        return len(cells) >= width and any(
            is_amount(cells[at]) for at in meter_at if at < len(cells)
        )

    for line, (first, *others) in layout.header.rows.run_on_rows.items():
        width = min(len(first), len(layout.header.names))
        swallowed = [
            layout.line_and_customer(number, cells)
            for number, cells in enumerate(others, start=line + 1)
            if is_a_row(cells, width)
        ]
        if swallowed and is_a_row(first, width):
            message = _(
                "A quote in this row runs on to line {last}, so these lines are part of one cell, "
                "and are not billed: {lines}. Delete the quotes at both ends.",
                last=line + len(others),
                lines=listing(swallowed, most=5),
            )
            yield layout.at_row(LpgWarning(codes.SWALLOWED_ROWS, message), line, first)


def price_warnings(
    row: Row, layout: Layout, source: PriceSource, flags: FieldTexts
) -> Iterator[LpgWarning]:
    """Warn if a row's prices are out of season, or a column overrides a flag that disagrees.

    The warnings hold for every row with the same prices, so only the first need be checked.
    """
    prices = row.request.contract.prices
    if prices.out_of_season:
        yield LpgWarning(codes.OUT_OF_SEASON, season_notice(prices))
    for field in map(FIELDS.__getitem__, () if row.request.dates.timing.no_gas else flags.texts):
        if (
            flags.text(field)
            and layout.has(field)
            and not _agrees(field, row, layout, source, flags)
        ):
            message = _(
                "The file has its own column {column}, so {flag} is not used.",
                column=quote(layout.title(field)),
                flag=field.flag,
            )
            yield LpgWarning(codes.UNUSED_FLAG, message)


def _agrees(
    field: Field[object], row: Row, layout: Layout, source: PriceSource, flags: FieldTexts
) -> bool:
    """Whether the field's flag would give the row the prices that its own cell gives."""
    prices = row.request.contract.prices
    if field is fields.MONTH:
        month = row.request.dates.overridden_month or prices.month
        return lacks_year(layout.cell(row.cells, field)) or flags.read(field) == month
    own = {"supplier": prices.supplier.id, "estate": prices.estate.id, "plan": prices.plan_asked}
    as_flagged = flags._replace(texts={**own, field.name: flags.text(field)})
    with suppress(LpgError):
        return read_prices(source, as_flagged, prices.month).table is prices.table
    return False
