"""Warnings about formulas that `lpg next` does not copy, or that differ from their column's."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Mapping

from lpgtariff import codes
from lpgtariff.billing import fields
from lpgtariff.codes import Code
from lpgtariff.errors import listing, quote
from lpgtariff.i18n import N_, _
from lpgtariff.ledger.columns.layout import Layout
from lpgtariff.ledger.formulas.inputs import Formulas, all_inputs
from lpgtariff.ledger.formulas.kept import AMOUNTS, KeptFormulas
from lpgtariff.parsing.values import is_amount, split_label
from lpgtariff.warning import LpgWarning

_MOST_LINES = 5
_NOT_COPIED = N_(
    "The formula under {column} is not copied, so it will not work out next month's value. It is "
    "kept in -o FILE.xlsx if it uses only its own row, and a column that is under clear in "
    "columns.yaml. Put a price in a column of its own, or else enter plain values. An amount "
    "that holds every month belongs in a column under keep. Lines: {lines}."
)
_OTHER_FUNCTION = N_(
    "The formula under {column} is not copied, since one of its functions may not work in the new "
    "workbook. Write it with plainer ones, such as IF and ROUNDDOWN. Lines: {lines}."
)
_UNLIKE_THE_OTHERS = N_(
    "The formula under {column} is unlike that of most rows, and will apply again every month. If "
    "it was for this month, correct it in the new file. If it is meant, put what differs in a "
    "column of its own, and give all rows one formula."
)
_AMONG_BLANKS = N_(
    "Most rows have no formula under {column}, and this one will apply again every month. If it "
    "was for this month, clear it in the new file. If it is meant, give it a column of its own, "
    "and list that under keep in columns.yaml."
)
_TYPED_AND_CLEARED = N_(
    "{column} has an amount where other rows have a formula, so it will be blank from now on. "
    "Copy the formula into it in the new file."
)
_USAGE_WITHOUT_FORMULA = N_(
    "{column} has no formula, although a formula that charges rests on it. Copy the formula into "
    "it in the new file."
)
_TYPED_AND_STAYING = N_(
    "{column} has an amount where other rows have a formula, so that amount will stay. If it was "
    "for this month, copy the formula over it in the new file."
)
Rows = Mapping[int, list[str]]  # the cells of the customers who go on, by line


def formula_warnings(layout: Layout, formulas: KeptFormulas, rows: Rows) -> Iterator[LpgWarning]:
    """Warn of each column whose formulas are not copied to next month, and of each odd cell.

    A cell is odd if its formula is unlike its column's, or it lacks a formula that it needs.
    """

    def about_cell(code: Code, message: str, line: int, at: int, **more: str) -> LpgWarning:
        text = _(message, column=quote(layout.header.title(at)), **more)
        return layout.at_row(LpgWarning(code, text), line, rows[line])

    lost: defaultdict[tuple[int, str], list[int]] = defaultdict(list)
    for line, at, message in _lost_formulas(layout, formulas, rows):
        lost[at, message].append(line)
    for (at, message), lines in lost.items():
        named = listing((layout.line_and_customer(line, rows[line]) for line in lines), _MOST_LINES)
        yield about_cell(codes.FORMULA_NOT_COPIED, message, lines[0], at, lines=named)
    for at in formulas.columns.intersection(layout.positions(*AMOUNTS)):
        for line, code, message in _odd_cells(layout, formulas, rows, at):
            yield about_cell(code, message, line, at)
    for at in formulas.columns.intersection(layout.positions(fields.USAGE)):
        for line in _usages_without_formula(layout, formulas, rows, at):
            yield about_cell(codes.MISSING_FORMULA, _USAGE_WITHOUT_FORMULA, line, at)


def _lost_formulas(
    layout: Layout, formulas: KeptFormulas, rows: Rows
) -> Iterator[tuple[int, int, str]]:
    """Yield (line, position, message) for each formula that affects a bill but is not copied.

    It may affect the bill through its own column, or as an input of a formula that is copied.
    """
    amounts = layout.positions(*AMOUNTS)
    billed = {*amounts, *layout.positions(fields.PLAN, fields.NO_GAS, fields.NO_MONTH_DISCOUNT)}
    for line in rows:
        if not (lost := formulas.lost(line)):
            continue
        used = _used_by_amounts(formulas.by_line.get(line, {}), amounts)
        bearing = billed | used.difference(layout.fields_by_position())
        for at, formula in lost.items():
            if at in bearing and formula.uses_cells:
                is_only_function = formula.has_other_function and not formula.reaches_out
                yield line, at, _OTHER_FUNCTION if is_only_function else _NOT_COPIED


def _usages_without_formula(
    layout: Layout, formulas: KeptFormulas, rows: Rows, usage: int
) -> Iterator[int]:
    """Yield the lines whose usage keeps no formula, although a formula for an amount uses it."""
    amounts = layout.positions(*AMOUNTS)
    for line in rows:
        kept = formulas.by_line.get(line, {})
        if usage not in kept and usage in _used_by_amounts(kept, amounts):
            yield line


def _used_by_amounts(kept: Formulas, amounts: Collection[int]) -> set[int]:
    """The positions of the cells that a row's formulas in the `amounts` columns depend on."""
    return {at for priced in kept.keys() & amounts for at in all_inputs(kept, priced)}


def _odd_cells(
    layout: Layout, formulas: KeptFormulas, rows: Rows, at: int
) -> Iterator[tuple[int, Code, str]]:
    """Yield (line, code, message) for each cell that is unlike the rest of the column at `at`.

    That is a formula among blanks, a formula unlike the usual one, or an amount typed among
    formulas. Formulas that differ only in their numbers count as alike.
    """
    shapes, pricing_entries, typed = {}, set(), []
    for line, cells in rows.items():
        if at in (kept := formulas.by_line.get(line, {})):
            shapes[line] = kept[at].shape
            if not all_inputs(kept, at).isdisjoint(layout.cleared):
                pricing_entries.add(kept[at].shape)
        elif is_amount(cells[at]) or split_label(cells[at]):
            lost = formulas.lost(line).get(at)
            typed += [] if lost and lost.uses_cells else [line]
    counts = Counter(shapes.values())
    if not counts:
        return
    usual = max(counts, key=lambda shape: (counts[shape], -len(shape)))
    # Blanks do not count against a formula for goods, which only some customers buy.
    is_of_most = 2 * len(shapes) > len(rows)
    for line, shape in shapes.items():
        if not (is_of_most or shape in pricing_entries or at in layout.kept):
            yield line, codes.ODD_FORMULA, _AMONG_BLANKS
        elif shape != usual:
            yield line, codes.ODD_FORMULA, _UNLIKE_THE_OTHERS
    is_for_a_few = usual in pricing_entries or at in layout.kept
    if is_of_most or (is_for_a_few and len(shapes) >= len(typed)):
        message = _TYPED_AND_CLEARED if at in layout.emptied() else _TYPED_AND_STAYING
        yield from ((line, codes.MISSING_FORMULA, message) for line in typed)
