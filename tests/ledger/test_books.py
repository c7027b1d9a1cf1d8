"""The totals of balances and payments that `batch` reports. 10 m3 is 8,980 円."""

import openpyxl
import pytest
from conftest import lpg, plain_tariff, refusal, write
from readings import dues, warnings
from text_tables import text_table

BATCH = "batch in.csv --month 2026-01"
HEADER = "お客様番号,使用量,休止,支払方法,前回請求額,入金額"
NO_GAS = {"休止": "○"}
BY_DEBIT = {"使用量": 10, "支払方法": "口座振替", "前回請求額": 8980}
BY_COLLECTOR = BY_DEBIT | {"支払方法": "集金"}


@pytest.fixture(autouse=True)
def prices(empty_folder):
    plain_tariff("issuer: {payments: {口座振替: x, 集金: y}}")


def ledger(*rows):
    """Write in.csv from dicts of cells by header. The customers are numbered from 1."""
    names = HEADER.split(",")
    numbered = [row | {"お客様番号": n} for n, row in enumerate(rows, start=1)]
    lines = [",".join(str(row.get(name, "")) for name in names) for row in numbered]
    write("in.csv", "\n".join([HEADER, *lines]))


def test_the_balances_table_includes_rows_that_are_settled_and_get_no_bill():
    ledger(
        {"使用量": 10, "前回請求額": 10000, "入金額": 4000},
        NO_GAS | {"前回請求額": 8980, "入金額": "○"},
        NO_GAS | {"前回請求額": 500, "入金額": "貸倒=500"},
        {"使用量": 10, "前回請求額": 4400, "入金額": "3960;手数料=440"},
    )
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


def test_totals_by_way_to_pay_keep_credits_apart_and_a_mistyped_way_is_warned_of():
    ledger(
        BY_DEBIT,
        BY_DEBIT | {"前回請求額": -15280, "入金額": "0円"},
        BY_DEBIT | {"支払方法": "口座振換", "入金額": "○"},
    )
    said = lpg(f"{BATCH} --where 支払方法=口座振替").err
    assert text_table(said, "How to pay") == {
        "口座振替": {"Rows": "2", "No payment": "1", "To collect": "17,960", "Credits": "-6,300"}
    }
    assert "in.csv:4: Warning" in said and '"口座振換"' in said


@pytest.mark.parametrize("kind", ["csv", "json", "xlsx", "html"])
def test_an_unknown_way_to_pay_stops_a_strict_run_in_any_format(kind):
    ledger({"使用量": 10, "支払方法": "口座振換"})
    assert lpg(f"{BATCH} --strict -o out.{kind}").status == 2


@pytest.mark.parametrize(("last", "count"), [("", 1), ("貸倒=8980", 1), ("0円", 0), ("○", 0)])
def test_a_way_to_pay_under_which_nobody_has_paid_is_warned_of(last, count):
    ledger(*[BY_DEBIT] * 3, BY_DEBIT | {"入金額": last}, BY_COLLECTOR | {"入金額": "○"})
    assert ['"口座振替" owe' in each for each in warnings(BATCH)] == [True] * count


def test_a_file_with_no_payment_at_all_has_one_warning():
    ledger(*[BY_DEBIT] * 3, *[BY_COLLECTOR] * 3)
    assert ["No row has a payment" in each for each in warnings(BATCH)] == [True]


def test_a_labelled_part_of_a_payment_gets_its_own_line_on_the_bill():
    page = lpg("bill --month 2026-01 --usage 10 --last-billed 4400 --paid 3960;手数料=440").out
    lines = text_table(page, "Item")
    assert [lines[label]["Amount"] for label in ("Brought forward", "手数料", "Amount due")] == [
        *("440 円", "-440 円", "8,980 円")
    ]


def test_a_file_with_no_balances_has_totals_by_way_to_pay_and_a_dash_is_no_way():
    write("in.csv", "お客様番号,使用量,支払方法\n1,10,集金\n2,10,なし\n3,10,\n")
    table = text_table(lpg(f"{BATCH} --strict").err, "How to pay")
    assert {way: table[way]["To collect"] for way in ("集金", "-")} == {
        "集金": "8,980",
        "-": "17,960",
    }


def test_only_a_row_with_nothing_under_paid_counts_as_having_no_payment():
    ledger(BY_DEBIT, BY_DEBIT | {"入金額": 4000}, BY_DEBIT | {"入金額": "貸倒=8980"})
    assert text_table(lpg(BATCH).err, "How to pay")["口座振替"]["No payment"] == "1"


def test_a_row_with_a_way_to_pay_and_an_unknown_estate_is_refused_for_its_estate():
    write("in.csv", "団地,使用量,支払方法\nnowhere,10,集金\n")
    said = refusal(BATCH)
    assert "in.csv:2" in said and "nowhere" in said and "Warning" not in said
