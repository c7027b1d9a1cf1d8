"""Billing special cases: vacant rooms, moves, payments, and customers who get no subsidy."""

import pytest
from conftest import data, lpg, plain_tariff, refusal, write
from paper import missing, pages
from readings import dues, warnings
from rolling import next_rows
from text_tables import text_table

BATCH = "batch in.csv"
DATED = "お客様番号,氏名,前回検針日,検針日,前回指針,今回指針"
ONE = "1,一,2025/11/14,2025/12/15,100,110"


@pytest.fixture(autouse=True)
def prices(empty_folder):
    plain_tariff()


def test_columns_such_as_payments_are_read_only_once_columns_yaml_names_them():
    write("tariffs/columns.yaml", "")
    headers = "休止,no_gas,前回請求額,入金額,paid,支払方法,補助対象外,入金日"
    write("in.csv", f"検針月,使用量,{headers}\n2025-12,10,,,500,100,,集金,○,12/1\n")
    assert dues(BATCH) == [8980]
    advice = [
        line for line in lpg(BATCH).err.splitlines() if line.startswith(("read", "clear", "ign"))
    ]
    assert "clear: [入金日]" in advice
    write("tariffs/columns.yaml", "\n".join(advice))
    assert dues(f"{BATCH} --strict") == [9380]
    assert "12/1" not in lpg("next in.csv").out


@pytest.mark.parametrize("readings", ["55.5,", "55.5,55.5", ","])
def test_a_row_marked_no_gas_needs_no_reading_and_no_date(readings):
    rows = f"{ONE},,\n2,空室,2025/11/14,,{readings},○,\n3,三,,,{readings},○,灯油=2200\n"
    write("in.csv", f"{DATED},休止,その他料金\n{rows}")
    assert dues(f"{BATCH} --strict") == [8980, 2200]
    assert "Left out, no gas, and nothing else to bill: line 3" in lpg(BATCH).err
    assert "基本料金" not in pages(BATCH, "html")[1]


def test_a_row_marked_no_gas_may_have_the_negative_usage_that_a_formula_gives():
    write("in.csv", f"{DATED},使用量,休止\n{ONE},10,\n2,空室,,,55.5,,-55.5,○\n")
    assert dues(f"{BATCH} --strict") == [8980]


def test_a_row_marked_no_gas_is_refused_if_its_meter_shows_usage():
    write("in.csv", f"{DATED},休止\n{ONE},○\n")
    assert "the meter shows some" in refusal(BATCH)


def test_a_bill_with_no_gas_has_no_fees_and_no_subsidy():
    bill = data("bill --month 2025-11 --no-gas --base-fee 500 --add 灯油=1100 --last-billed 30")
    assert (bill["total"], bill["discount_unused"], bill["amount_due"]) == (0, "0.00", 1130)
    assert (bill["tax_due"], bill["no_gas"]) == (100, True)


@pytest.mark.parametrize("row", ["2,空室,5,5,", "2,空室(11/30退去),5,5,", "2,,5,5,（空き家）"])
def test_a_room_that_looks_vacant_is_warned_of(row):
    write("in.csv", f"部屋番号,氏名,前回指針,今回指針,備考\n{row}\n")
    (warning,) = warnings(f"{BATCH} --month 2025-12")
    assert warning.startswith("in.csv:2") and "no_gas" in warning


@pytest.mark.parametrize(
    ("row", "amounts"),
    [
        ({"検針日": "2025/12/15", "今回指針": 5, "閉栓日": "2025/11/14"}, []),
        ({"閉栓日": "2025/10/1"}, []),
        # This supply has opened again.
        (
            {"検針日": "2025/12/15", "今回指針": 5, "開栓日": "2025/11/1", "閉栓日": "2025/10/1"},
            [1980],
        ),
        ({"検針日": "2025/12/15", "今回指針": 6, "閉栓日": "2025/11/14"}, [2680]),
    ],
)
def test_a_customer_who_closed_earlier_is_billed_only_after_reopening_or_using_gas(row, amounts):
    header = f"{DATED},開栓日,閉栓日"
    cells = {"お客様番号": 2, "氏名": "二", "前回検針日": "2025/11/14", "前回指針": 5} | row
    closed = ",".join(str(cells.get(name, "")) for name in header.split(","))
    write("in.csv", f"{header}\n{ONE},,\n{closed}\n")
    assert dues(BATCH) == [8980, *amounts]
    assert bool(warnings(BATCH)) == (amounts == [2680])


def test_a_closing_date_that_looks_a_year_too_late_is_warned_of():
    write("in.csv", f"{DATED},閉栓日\n1,一,2025/12/16,2026/1/16,100,106,2026/12/28\n")
    assert ["Check its year" in warning for warning in warnings(BATCH)] == [True]


@pytest.mark.parametrize(
    ("dates", "closed", "due", "said"),
    [
        ("2025/11/5,2025/11/28", "2025/11/28", 8518, "not given again"),  # 23 days: 1,518
        ("2025/10/31,2025/11/23", "2025/11/23", 5218, "Rows billed"),
        ("2025/11/1,2025/11/30", "", 5680, "Warning: 1 一: The previous reading was in this month"),
    ],
)
def test_a_closing_bill_does_not_repeat_the_months_fixed_discount(dates, closed, due, said):
    write("in.csv", f"{DATED},閉栓日\n1,一,{dates},110,120,{closed}\n")
    assert dues(BATCH) == [due]
    assert said in lpg(BATCH).err


def test_a_discount_for_each_m3_is_given_on_a_closing_bill_too():
    plain_tariff(months={"2025-11": "discount: {per_m3: 10}"})
    command = "bill --usage 10 --previous-date 2025-11-05 --closing-date 2025-11-28 --total"
    assert lpg(command) == (0, "8418\n", "")


def test_a_meter_round_that_runs_past_the_months_end_gets_that_months_discount():
    write("in.csv", "検針月,前回検針日,検針日,使用量\n2025-11,2025/11/1,2025/12/2,12\n")
    assert dues(f"{BATCH} --strict") == [7080]


def test_a_customer_marked_no_subsidy_gets_none_and_keeps_the_mark_next_month():
    write("in.csv", "検針月,使用量,補助対象外\n2025-11,10,○\n2025-11,10,\n")
    assert dues(BATCH) == [8980, 5680]
    assert text_table(lpg(BATCH).err, "Discount") == {
        "支援": {"Bills": "1", "Used, with tax": "3,300", "Used, before tax": "3,000"}
    }
    assert next_rows("検針月,使用量,補助対象外", "2025-11,10,○") == [
        {
            "検針月": "2025-12",
            "使用量": "",
            "補助対象外": "○",
            "前回使用量": "10.0",
            "前回請求の検針月": "2025-11",
        }
    ]


def test_a_slip_shows_the_last_bill_the_payment_and_the_balance():
    write("in.csv", f"{DATED},前回請求額,入金額\n{ONE},9000,5000\n")
    assert not missing(pages(BATCH, "html")[0], "9,000円 5,000円 4,000円 12,980円")


@pytest.mark.parametrize(("paid", "count"), [("", 1), ("0", 1), ("0円", 0), ("○", 0)])
def test_a_file_with_debts_and_no_payments_entered_is_warned_of(paid, count):
    write("in.csv", f"検針月,使用量,前回請求額,入金額\n2025-12,1,500,\n2025-12,2,700,{paid}\n")
    assert ["No row has a payment" in each for each in warnings(BATCH)] == [True] * count


def test_each_customer_is_shown_their_own_way_to_pay():
    plain_tariff(
        "issuer: {payment: 銀行へ, payments: {口座振替: {text: 引きます, due_label: 振替日}}}"
    )
    rows = "".join(f"見本,1,{way}\n" for way in ("口座振替", "", "現金", "現金"))
    write("in.csv", f"氏名,使用量,支払方法\n{rows}")
    command = f"{BATCH} --month 2025-12 --due 2026-01-27"
    debit, *others = pages(command, "html")
    assert not missing(debit, "引きます 振替日2026年1月27日") and "銀行へ" not in debit
    assert all("銀行へ" in slip and "振替日" not in slip for slip in others)
    assert ['"現金"' in each for each in warnings(f"{command} -o out.html")] == [True]


def test_several_columns_given_for_the_address_or_the_name_are_joined():
    write("in.csv", "姓,名,住所,建物名,使用量\n見本,一,東町1-1,コーポ見本,10\n")
    flags = "--column address=建物名 --column address=住所 --column name=姓 --column name=名"
    (slip,) = pages(f"{BATCH} --month 2025-12 {flags}", "html")
    assert not missing(slip, "東町1-1コーポ見本 見本一様")


def test_short_regular_periods_are_prorated_and_reported_unless_proration_is_moves():
    write("in.csv", "検針月,日数,閉栓,使用量\n2025-12,15,,0\n2025-12,15,○,0\n")
    assert dues(BATCH) == [990, 990]
    said = lpg(BATCH).err
    assert "prorated for their length: 1." in said and "proration: moves" in said
    plain_tariff("proration: moves")
    assert dues(BATCH) == [1980, 990]
    assert "prorated" not in lpg(BATCH).err


@pytest.mark.parametrize(
    ("where", "amounts"),
    [
        ("お客様番号=2", [3380]),
        ("customer=１ customer=3", [2680, 4080]),
        ("customer=1 customer=3 支払方法=集金", [4080]),
        ("検針月=R7.12 payment=", [3380]),
    ],
)
def test_the_where_flag_bills_only_the_rows_that_match(where, amounts):
    rows = "1,2025-12,1,振替\n2,2025-12,2,\n3,2025-12,3,集金\n4,2025-12,x,振込\n"
    write("in.csv", f"お客様番号,検針月,使用量,支払方法\n{rows}")
    assert dues(BATCH, *(f"--where={each}" for each in where.split())) == amounts
    assert "No row matches" in refusal(f"{BATCH} --where customer=9")
    assert "there is no column" in refusal(f"{BATCH} --where 地区=9")


def test_a_file_that_gives_each_customers_prices_needs_no_tariff():
    write("in.csv", "検針月,使用量,個別基本料金,個別単価,請求額\n2025-12,10,1800,600,8580\n")
    assert dues(f"{BATCH} --tax excluded") == [8580]
    assert lpg("audit in.csv --tax excluded").status == 0
    assert data("audit in.csv --tax included", status=1)[0]["difference"] == 780


def test_explain_adds_the_steps_to_text_slips_and_is_warned_of_for_csv():
    write("in.csv", f"{DATED}\n{ONE}\n")
    assert "How it is worked out" in lpg(f"{BATCH} --format text --explain").out
    assert "--explain is for slips" in warnings(f"{BATCH} --explain")[0]


def test_audit_finds_a_bill_that_was_sent_to_a_vacant_room():
    rows = "1,2025-12,10,,8980\n2,2025-12,10,,8980\n3,2025-12,,○,1980\n4,2025-12,,○,\n"
    write("in.csv", f"お客様番号,検針月,使用量,休止,請求額\n{rows}")
    (wrong,) = data("audit in.csv --strict", status=1)
    assert (wrong["customer"], wrong["difference"]) == ("3", 1980)


@pytest.mark.parametrize(("header", "cell"), [("警報器リース", "2"), ("警報器", "1")])
def test_a_count_that_is_billed_as_yen_is_warned_of(header, cell):
    plain_tariff("extras: {alarm: {label: 警報器リース, amount: 330}}")
    write("in.csv", f"検針月,使用量,{header}\n2025-12,10,{cell}\n")
    (warning,) = warnings(f"{BATCH} --column add={header}")
    assert f"billed as {cell} 円" in warning


def test_a_tenant_who_left_with_a_debt_does_not_change_the_month_that_next_reports():
    gone = "2,二,2025/11/14,2025/11/28,50,52,2025/11/28,,"
    write("in.csv", f"{DATED},閉栓日,前回請求額,入金額\n{ONE},,,\n{gone}\n")
    assert "Rows moved on to 2026-01: 2." in lpg("next in.csv").err


def test_a_slip_with_no_gas_does_not_mention_a_gas_charge_or_a_meter_reading():
    (slip,) = pages("bill --month 2025-11 --no-gas --add 灯油=2200", "html")
    assert not missing(slip, "ご請求書 2025年11月 2,200円")
    assert missing(slip, "LPガス料金 検針分") == ["LPガス料金", "検針分"]
