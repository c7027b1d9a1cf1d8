"""The pages and records of an audit: which billed amounts are wrong, and the likely causes."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from lpgtariff.analysis.audit import MISTAKES, Verdict
from lpgtariff.calc.bill import Bill
from lpgtariff.calc.numbers import decimal_text
from lpgtariff.errors import listing
from lpgtariff.i18n import _, sentences
from lpgtariff.page import Amount, Block, Cell, Page, Section, Table, Text
from lpgtariff.reports.records import IDENTITY_KEYS, Record, identity, json_figures
from lpgtariff.reports.steps import rounding_name, step_name
from lpgtariff.reports.words import yen

if TYPE_CHECKING:
    from lpgtariff.ledger.issued import WrongBill

AUDIT_KEYS = (
    *("line", "customer", "billed", "total", "difference", "causes", "amount_due", "name"),
    *(*IDENTITY_KEYS, "usage"),
)

_MOST_ROWS = 1000


def verdict_record(verdict: Verdict) -> Record:
    return {"billed": verdict.billed, "difference": verdict.difference, "causes": verdict.causes}


def wrong_bill_record(wrong: "WrongBill") -> Record:
    line, customer, name, verdict = wrong
    bill = verdict.bill
    figures = json_figures(
        {"total": bill.total, "amount_due": bill.amount_due, "usage": bill.usage}
    )
    record = {"line": line, "customer": customer, "name": name}
    record |= verdict_record(verdict) | figures | identity(bill.prices)
    return {key: record[key] for key in AUDIT_KEYS}


def verdict_section(verdict: Verdict) -> Section:
    billed, difference = yen(verdict.billed), yen(abs(verdict.difference))
    if not verdict.difference:
        return Section("", [Text(_("The billed {billed} is right.", billed=billed))])
    if verdict.bill.prices.has_no_tariff:
        return _verdict_on_typed_prices(verdict)
    if verdict.difference > 0:
        heading = _(
            "The billed {billed} is {difference} too much.", billed=billed, difference=difference
        )
    else:
        heading = _(
            "The billed {billed} is {difference} too little.", billed=billed, difference=difference
        )
    if not verdict.causes:
        hint = _(
            "If the bill has a discount or other charges, give them with --discount and --add."
        )
        return Section(
            heading, [Text(_("No known mistake gives exactly that amount.")), Text(hint)]
        )
    return Section(
        heading,
        [Text(_("Each of these mistakes gives exactly that amount:")), _legend(verdict.causes)],
    )


def _verdict_on_typed_prices(verdict: Verdict) -> Section:
    """The section that explains a wrong amount when the prices came from flags, not a tariff.

    It suggests what to check in the input, and does not blame the supplier, because the cause is
    more often the user's typing than the supplier's bill.
    """
    heading = _(
        "These figures give {amount}, not the billed {billed}.",
        amount=yen(verdict.bill.amount_due),
        billed=yen(verdict.billed),
    )
    blocks: list[Block] = [
        Text(_("The difference is {difference}.", difference=yen(abs(verdict.difference))))
    ]
    if causes := [code for code in verdict.causes if code != "rounding"]:
        blocks += Text(_("Each of these would give the billed amount:")), _legend(causes)
    if verdict.roundings:
        named = [
            f"{step_name(step)}: {rounding_name(each)}"
            for step, each in sorted(verdict.roundings.items())
        ]
        rounding = _(
            "Another rounding gives the billed amount ({roundings}). A supplier is free to choose "
            "how it rounds, so the bill is probably right.",
            roundings=listing(named),
        )
        blocks.append(Text(rounding))
    elif "price-per-tenth" in verdict.causes:
        blocks.append(Text(_("If so, give each price, and the adjustment, times 10.")))
    elif "tax-twice" in verdict.causes and verdict.bill.prices.rules.tax_included:
        blocks.append(Text(_("These prices may be before tax. If so, give --tax excluded.")))
    elif "discount-after-tax" in verdict.causes:
        flag = f"--add 値引=-{decimal_text(verdict.bill.discount)}"
        blocks.append(Text(_("If so, give {flag} in place of --discount.", flag=flag)))
    else:
        blocks.append(Text(_what_may_be_missing(verdict.bill)))
    return Section(heading, blocks)


def _what_may_be_missing(bill: Bill) -> str:
    given = {
        _("prices in slices (--tier)"): bill.prices.rules.graduated,
        _("an adjustment (--adjustment)"): bill.prices.are_adjusted,
        _("a discount (--discount)"): bill.discounts,
        _("other charges (--add)"): bill.extras,
    }
    missing = [name for name, is_given in given.items() if not is_given]
    more = _("It may also have: {things}.", things=listing(missing)) if missing else ""
    check = _("Check the figures against the slip, with their signs, and whether they hold tax.")
    return sentences(check, more)


def audit_page(file: str, count: int, wrong: Sequence[Record]) -> Page:
    blocks: list[Block] = []
    if wrong:
        header = [
            _("Line"),
            _("Customer"),
            _("Billed"),
            _("Right"),
            _("Difference"),
            _("Likely cause"),
        ]
        blocks.append(Table(header, [_row(record) for record in wrong[:_MOST_ROWS]]))
    if len(wrong) > _MOST_ROWS:
        blocks.append(
            Text(_("These are the first {count:,}. --format csv lists all.", count=_MOST_ROWS))
        )
    if causes := {cause for record in wrong for cause in record["causes"]}:
        blocks.append(_legend([code for code in MISTAKES if code in causes]))
    return Page(_("Audit of {file}", file=file), audit_summary(count, wrong), [Section("", blocks)])


def audit_summary(count: int, wrong: Sequence[Record]) -> str:
    differences = [record["difference"] for record in wrong]
    return _(
        "Bills: {count:,}. Wrong: {wrong:,}. Overcharged: {over}. Undercharged: {under}.",
        count=count,
        wrong=len(wrong),
        over=yen(sum(each for each in differences if each > 0)),
        under=yen(-sum(each for each in differences if each < 0)),
    )


def _row(record: Record) -> list[Cell]:
    return [
        str(record["line"]),
        f"{record['customer']} {record['name']}".strip(),
        Amount(record["billed"]),
        Amount(record["amount_due"]),
        Amount(record["difference"], signed=True),
        "\n".join(record["causes"]) or _("none found"),
    ]


def _legend(codes: Sequence[str]) -> Table:
    return Table((), [[code, _(MISTAKES[code].description)] for code in codes])
