"""Finds and reports trial figures: those that the user gave in place of the ones on file."""

from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from lpgtariff.calc.names import input_label, month_name
from lpgtariff.calc.prices import Prices
from lpgtariff.i18n import _
from lpgtariff.page import Text
from lpgtariff.reports.words import number


class TriedFigure(NamedTuple):
    """An index value or adjustment that the user gave, and the value on file (None if none is)."""

    label: str
    given: Fraction
    on_file: Fraction | None


def tried_figures(prices: Prices) -> list[TriedFigure]:
    """The index values and the adjustment that the user gave, where they differ from the files.

    An adjustment that was only calculated is listed if it differs and no index value is listed.
    """
    if prices.trial is None:
        return []
    given, filed = prices.adjustment, prices.on_file
    on_file = filed.index_values if filed else {}
    figures = [
        TriedFigure(input_label(prices.rules, name), value, on_file.get(name))
        for name, value in (prices.trial.index_values or {}).items()
        if name in prices.rules.input_names and value != on_file.get(name)
    ]
    filed_amount = filed.amount if filed else None
    if given.amount is not None and given.amount != filed_amount and (given.stated or not figures):
        figures.append(TriedFigure(_("Adjustment"), given.amount, filed_amount))
    return figures


def trial_notes(prices: Prices) -> Iterator[Text]:
    for label, given, on_file in tried_figures(prices):
        names = {"figure": label, "given": number(given), "month": month_name(prices.month)}
        if on_file is None:
            note = _("A trial: {figure} is given as {given}. None is on file for {month}.", **names)
        else:
            note = _(
                "A trial: {figure} is given as {given}. On file for {month}: {on_file}.",
                on_file=number(on_file),
                **names,
            )
        yield Text(note, strong=True)
