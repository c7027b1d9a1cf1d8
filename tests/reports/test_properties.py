"""Every page and every list adds up, whatever a bill holds."""

from contextlib import suppress
from fractions import Fraction
from random import Random

import openpyxl
from bill_requests import statement
from conftest import SCALE, lpg
from facts import as_keywords, draw_facts, put_tariff_on_file, write_rows
from generated import cases, put_on_file, terms, text
from hypothesis import given

from lpgtariff import LpgError, Tariffs
from lpgtariff.reports.bill.charges import charge_table, tax_table
from lpgtariff.reports.records import bill_record
from lpgtariff.tariff_files.folder import TariffFolder

SUBTOTALS = ("Net", "Total for gas", "Total", "Amount due", "Balance, in your favour")


def assert_adds_up(one):
    for on_slip in (False, True):
        running = 0
        for label, _detail, amount in charge_table(one, on_slip=on_slip).rows:
            if label in SUBTOTALS:
                assert amount.value == running
            else:
                running += amount.value
            # No tariff here rounds to more than 10 円, at most twice.
            assert label != "Rounding" or abs(amount.value) < 20
        assert label in SUBTOTALS and running == one.bill.amount_due
    taxed = sum(amount.value for _rate, amount, _tax in tax_table(one).rows)
    outside_tax = sum(line.amount for line in one.bill.added if line.tax_rate is None)
    assert taxed + outside_tax == one.bill.amount_due


@given(cases, terms)
def test_a_bills_lines_add_up_to_its_amount_due_under_any_tariff(case, terms):
    prices, customer = case
    put_on_file(prices)
    one = statement(
        month="2024-01",
        usage=text(customer.usage),
        days=customer.days,
        opening=customer.opening,
        discount=customer.discount,
        carried_discount=terms["carried"],
        add=[f"x({percent}%)={yen}" for percent, yen in terms["extras"]],
        brought_forward=terms["balance"],
    )
    assert_adds_up(one)


def drawn_bills():
    put_tariff_on_file()
    chance, folder, bills = Random(2), TariffFolder(), []
    for facts in (draw_facts(chance) for _case in range(500 * SCALE)):
        with suppress(LpgError):
            bills.append((facts, statement(folder, **as_keywords(facts))))
    assert len(bills) > 250
    return bills


def test_a_bills_lines_add_up_to_its_amount_due_for_random_inputs():
    for facts, one in drawn_bills():
        assert_adds_up(one)
        assert one.bill.total == 0 or not one.no_gas, facts


def test_a_bills_parts_add_up_to_its_amount_due_in_json_and_in_the_python_api():
    bills, tariffs = drawn_bills(), Tariffs()
    for facts, one in bills:
        record = bill_record(one)
        keys = "base_fee", "usage_fee", "equipment_fee", "rounding_amount"
        charge = sum(Fraction(record[key]) for key in keys) - Fraction(record["discount"])
        assert abs(charge - record["net"]) < Fraction(1, 10**8), facts
        added = sum(int(extra["amount"]) for extra in record["extras"])
        assert record["total"] + added + int(record["brought_forward"]) == record["amount_due"]
        bill = tariffs.bill(**as_keywords(facts))
        added = sum(extra.amount for extra in bill.extras)
        assert bill.total + added + bill.brought_forward == bill.amount_due, facts


def test_a_workbooks_short_list_and_control_totals_add_up_for_random_bills():
    bills = drawn_bills()
    write_rows("in.csv", [facts for facts, _one in bills])
    assert lpg("batch in.csv -o out.xlsx --lang en").status == 0
    book, due = openpyxl.load_workbook("out.xlsx"), sum(one.bill.amount_due for _, one in bills)

    header, *rows, total = book["Short list"].values
    added = [header.index(name) for name in ("Gas charge", "Other charges", "Brought forward")]
    due_at = header.index("Amount due")
    assert all(sum(row[at] or 0 for at in added) == row[due_at] for row in [*rows, total])
    assert all(sum(row[at] or 0 for row in rows) == total[at] for at in [*added, due_at])
    assert total[due_at] == due

    cells = list(book["Control totals"].values)
    items = cells[[row[0] for row in cells].index("Item") + 1 :]
    items = items[: next((at for at, row in enumerate(items) if not row[0]), None)]
    assert sum(Fraction(row[2]) for row in items) == total[added[0]] + total[added[1]]
