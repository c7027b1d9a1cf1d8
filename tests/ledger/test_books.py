"""The sums of a file's balances. 10 m3 is 8,980 円."""

import openpyxl
import pytest
from conftest import lpg, plain_tariff, write
from readings import dues, warnings
from text_tables import text_table

BATCH = "batch in.csv --month 2026-01"
HEADER = "お客様番号,使用量,休止,支払方法,前回請求額,入金額"


@pytest.fixture(autouse=True)
def prices(empty_folder):
    plain_tariff("issuer: {payments: {口座振替: x, 集金: y}}")


def ledger(*rows):
    write("in.csv", "\n".join([HEADER, *(f"{n},{row}" for n, row in enumerate(rows, start=1))]))


def test_the_month_adds_up_with_the_rows_that_are_settled_and_left_out():
    ledger("10,,,10000,4000", ",○,,8980,○", ",○,,500,貸倒=500", "10,,,4400,3960;手数料=440")
    assert dues(f"{BATCH} --strict") == [14980, 8980]
    sums = {
        "Last billed": 23880,
        "Received": -16940,
        "貸倒": -500,
        "手数料": -440,
        "This month's charges": 17960,
        "Amount due": 23960,
    }
    shown = text_table(lpg(BATCH).err, "Balances")
    assert shown == {label: {"Amount": f"{amount:,}"} for label, amount in sums.items()}
    assert lpg(f"{BATCH} -o out.xlsx --lang en").status == 0
    cells = [row[:2] for row in openpyxl.load_workbook("out.xlsx")["Control totals"].values]
    assert cells[cells.index(("Balances", "Amount")) + 1 :][:6] == list(sums.items())


def test_a_list_for_the_bank_keeps_credits_apart_and_names_a_mistyped_way():
    ledger("10,,口座振替,8980,", "10,,口座振替,-15280,0円", "10,,口座振換,8980,○")
    said = lpg(f"{BATCH} --where 支払方法=口座振替").err
    assert text_table(said, "How to pay") == {
        "口座振替": {"Rows": "2", "No payment": "1", "To collect": "17,960", "Credits": "-6,300"}
    }
    assert "in.csv:4: Warning" in said and '"口座振換"' in said


@pytest.mark.parametrize("kind", ["csv", "json", "xlsx", "html"])
def test_an_unknown_way_to_pay_stops_a_strict_run_in_any_format(kind):
    ledger("10,,口座振換,,")
    assert lpg(f"{BATCH} --strict -o out.{kind}").status == 2


@pytest.mark.parametrize(("last", "count"), [("", 1), ("貸倒=8980", 1), ("0円", 0), ("○", 0)])
def test_a_way_to_pay_under_which_nobody_has_paid(last, count):
    ledger(*["10,,口座振替,8980,"] * 3, f"10,,口座振替,8980,{last}", "10,,集金,8980,○")
    assert ['"口座振替" owe' in each for each in warnings(BATCH)] == [True] * count


def test_a_file_with_no_payment_at_all_has_one_warning():
    ledger(*["10,,口座振替,8980,"] * 3, *["10,,集金,8980,"] * 3)
    assert ["No row has a payment" in each for each in warnings(BATCH)] == [True]


def test_each_named_amount_is_a_line_of_the_bill():
    page = lpg("bill --month 2026-01 --usage 10 --last-billed 4400 --paid 3960;手数料=440").out
    lines = text_table(page, "Item")
    assert [lines[label]["Amount"] for label in ("Brought forward", "手数料", "Amount due")] == [
        *("440 円", "-440 円", "8,980 円")
    ]
