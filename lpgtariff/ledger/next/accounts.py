"""Carrying amounts due to next month. A debt stays with the person, and not with the meter."""

from collections.abc import Sequence

from lpgtariff.billing import fields
from lpgtariff.errors import FileError, Problem
from lpgtariff.i18n import _
from lpgtariff.ledger.columns.layout import Layout
from lpgtariff.ledger.next.succession import Succession, is_another_person
from lpgtariff.ledger.rows.reader import Row


class Accounts:
    """Works out what each row owes next month, moving a debt to a customer's later row if any."""

    def __init__(self, layout: Layout, rows: Sequence[Row], found: Sequence[Succession]) -> None:
        self._layout = layout
        # The amount owed, by line. A row is removed once a later row takes over its account.
        self.owed = {row.line: row.result.amount_due for row in rows}
        self.brought_forward = 0  # by later bills in the file
        self.not_carried: list[tuple[Row, int]] = []
        self._problems: list[Problem] = []
        for row, later in found:
            if layout.has(fields.LAST_BILLED):
                self._transfer(row, later)
            elif not is_another_person(layout, row, later):
                del self.owed[row.line]
        if self._problems:
            raise FileError(*self._problems)

    def _transfer(self, row: Row, later: Row) -> None:
        """Hand `row`'s account over to the `later` row of its meter, if it is the same person's.

        If `later` gives exactly this debt as its last bill, it takes the account whatever its name.
        """
        balance, owed = later.request.balance, self.owed[row.line]
        last_bill = balance.amount if balance.last_billed is None else balance.last_billed
        if owed and last_bill == owed:
            self.brought_forward += owed
        elif is_another_person(self._layout, row, later):
            return
        elif _is_regular(later) and later.month > row.month:
            self.brought_forward += last_bill
            self.not_carried += [(row, owed - last_bill)] if owed != last_bill else []
        elif not last_bill:
            self.owed[later.line] += owed
        else:
            self._refuse(row, later, last_bill)
        del self.owed[row.line]

    def _refuse(self, row: Row, later: Row, last_bill: int) -> None:
        message = _(
            "This row follows line {line}, which comes to {owed:,} 円, but gives {given:,} 円 as "
            "its last bill. If this bill asks for that amount too, put {owed} under {billed}. "
            "If not, clear {billed}. Keep here only what was paid since line {line} was billed.",
            line=row.line,
            owed=self.owed[row.line],
            given=last_bill,
            billed=self._layout.title(fields.LAST_BILLED),
        )
        self._problems.append(self._layout.row_problem(message, later.line, later.cells))


def _is_regular(row: Row) -> bool:
    dates = row.request.dates
    return not (dates.opens or dates.closes or dates.timing.no_gas)
