"""Auditing a file of issued bills, by comparing each amount billed with the calculated one."""

from typing import NamedTuple

from lpgtariff.analysis.audit import Verdict
from lpgtariff.billing import fields
from lpgtariff.billing.field_texts import blank_cell
from lpgtariff.errors import FileError, LpgError, Problem
from lpgtariff.ledger.columns.notes import missing_column
from lpgtariff.ledger.reading_file import ReadingFile
from lpgtariff.ledger.rows.reader import Row


class WrongBill(NamedTuple):
    """A row whose amount billed differs from the calculated amount, with the audit's verdict."""

    line: int
    customer: str
    name: str
    verdict: Verdict


def audit_file(file: ReadingFile) -> list[WrongBill]:
    layout = file.layout
    if not layout.has(fields.BILLED):
        raise FileError(Problem(layout.header.place, missing_column(layout, fields.BILLED)))
    wrong = []

    def audit(row: Row) -> None:
        billed = file.reader.value(row.cells, fields.BILLED)
        if billed is None and not row.has_nothing_to_bill:
            raise blank_cell(layout.title(fields.BILLED))
        if billed is not None and billed != row.result.amount_due:
            who = file.reader.statement(row).customer
            wrong.append(WrongBill(row.line, *who, row.request.audit(billed)))

    for _row in file.rows(accept=audit):
        pass
    return wrong


def differs_from_billed(file: ReadingFile, row: Row) -> bool:
    """Whether the row states an amount billed that differs from the calculated amount due."""
    try:
        return file.reader.value(row.cells, fields.BILLED) not in (None, row.result.amount_due)
    except LpgError:
        return False  # no bill depends on that cell
