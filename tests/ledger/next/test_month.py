import csv
import io
import shutil
from fractions import Fraction
from pathlib import Path

import pytest
from conftest import LEDGER, SUPPLIER, data, lpg, plain_tariff, refusal, tariff, write
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl.comments import Comment
from readings import enter, read_rows, workbook
from rolling import next_rows


@pytest.mark.parametrize("kind", ["csv", "xlsx"])
def test_next_turns_the_sample_ledger_into_a_file_that_bills_the_following_month(kind):
    shutil.copytree(LEDGER / "tariffs", "tariffs")
    said = lpg("next", LEDGER / "readings.csv", "-o", f"june.{kind}").err
    assert "Dropped, as closed: 004 見本 四" in said
    (cleared,) = [line for line in said.splitlines() if line.startswith("Cleared: ")]
    assert all(name in cleared for name in ("推定", "水代(8%)", "未収金", "値引"))
    rows = read_rows(f"june.{kind}")
    assert list(rows[0]) == [*read_rows(str(LEDGER / "readings.csv"))[0], "前回請求の検針月"]
    assert [float(row["前回指針"]) for row in rows] == [4, 51, 78]
    assert [row["担当"] for row in rows] == ["甲", "甲", "乙"]

    readings = {"001": "8.0", "002": "61.0", "003": "80.0"}
    news = [
        {"お客様番号": who, "検針日": "2024/6/14", "今回指針": m3} for who, m3 in readings.items()
    ]
    enter(f"june.{kind}", news)
    # 001: 1,500 + 4 x 510.55 - 100 = 3,442; 3,786 with tax, and the lease of 1,100
    # 002: 1,200 + 300 + 10 x 400, less the 1,100 of May's discount still unused: 4,400
    # 003: the 2.0 m3 above May's estimated reading: 2,521
    bills = data(f"batch june.{kind}")
    assert [bill["amount_due"] for bill in bills] == [4886, 4840, 2773]


def test_next_carries_over_only_each_customers_latest_month():
    tariff(SUPPLIER + "extras: {lease: {amount: 1}}")
    rows = "1,2024-01,5,,\n1,2024-02,6,lease;点検=5,9\n2,2024-01,7,,\n"
    write("in.csv", f"題\nお客様番号,検針月,使用量,その他料金,amount_due\n{rows}")
    result = lpg("next in.csv")
    assert result.out.splitlines() == [
        "お客様番号,検針月,使用量,その他料金,amount_due,前回使用量,前回請求の検針月",
        "1,2024-03,,lease,,6.0,2024-02",
        "2,2024-02,,,,7.0,2024-01",
    ]
    assert all(part in result.err for part in ("left behind: 1", "above the header", "amount_due"))


def test_next_refuses_a_file_with_a_bad_row_and_never_overwrites_its_output():
    tariff()
    write("in.csv", "検針月,使用量\n2024-01,1\n2024-01,x\n")
    assert "with --keep-going" in refusal("next in.csv -o next.csv")
    assert not Path("next.csv").exists()
    write("in.csv", "検針月,使用量\n2024-01,1\n")
    write("next.csv", "entered")
    assert "already exists" in refusal("next in.csv -o next.csv")
    assert Path("next.csv").read_text() == "entered"


@settings(max_examples=settings().max_examples // 4)
@given(
    st.lists(st.tuples(st.integers(0, 200), st.booleans()), min_size=2, max_size=5),
    st.integers(0, 20_000),
    st.sampled_from(["csv", "xlsx"]),
)
def test_monthly_usages_add_up_to_the_meter_and_a_discount_is_used_once(months, subsidy, kind):
    shutil.rmtree("run", ignore_errors=True)
    tariff(months={"2024-01": f"discount: {{amount: {subsidy}}}"})
    Path("run").mkdir()
    meter, bills = Fraction(100), []
    for number, (tenths, missed) in enumerate(months, start=1):
        name, entry = f"run/{number}.{kind}", {"お客様番号": "01", "検針日": f"2024/{number}/15"}
        if missed and 1 < number < len(months):
            entry["推定"] = "○"
            meter += Fraction(bills[-1]["usage"])  # keeps the next reading above the estimate
        meter += Fraction(tenths, 10)
        entry |= {} if "推定" in entry else {"今回指針": str(float(meter))}
        enter(name, [entry | ({"前回指針": "100"} if number == 1 else {})])
        bills += data("batch", name)
        assert lpg(f"next {name} -o run/{number + 1}.{kind}").status == 0
    assert sum(Fraction(bill["usage"]) for bill in bills) == meter - 100
    used = sum(Fraction(bill["discount_used"]) for bill in bills)
    assert used + Fraction(bills[-1]["discount_unused"]) == subsidy


@settings(max_examples=settings().max_examples // 2)
@given(st.randoms(), st.sampled_from(["utf-8-sig", "cp932", "utf-16", "euc_jp", "xlsx"]))
def test_a_files_result_does_not_depend_on_its_layout(chance, kind):
    rows = read_rows(str(LEDGER / "readings.csv"))
    header = chance.sample([*rows[0], "備考", "No"], len(rows[0]) + 2)
    blank, margin = [""] * len(header), [""] * chance.randrange(3)
    table = [*[["検針台帳", *blank[1:]], blank][: chance.randrange(3)], header]
    for row in chance.sample(rows, len(rows)):
        table += [[row.get(name, "") for name in header], *chance.choice([[], [blank], [header]])]
    if kind == "xlsx":
        workbook([[cell or None for cell in margin + row] for row in table], "in.csv")
    else:
        separator = chance.choice(",\t|")
        write("in.csv", "\r\n".join(separator.join(margin + row) for row in table).encode(kind))
    bills = data("batch in.csv --strict --tariffs", LEDGER / "tariffs")
    found = {bill["お客様番号"]: bill["amount_due"] for bill in bills}
    assert found == {"001": 9120, "002": 0, "003": 5340, "004": 3731}


def test_next_carries_over_every_row_of_a_file_that_names_no_customers():
    tariff()
    assert next_rows("検針月,使用量", "2024-01,1", "2024-02,2") == [
        {"検針月": "2024-02", "使用量": "", "前回使用量": "1.0", "前回請求の検針月": "2024-01"},
        {"検針月": "2024-03", "使用量": "", "前回使用量": "2.0", "前回請求の検針月": "2024-02"},
    ]


def test_a_customers_own_price_of_zero_yen_is_still_zero_next_month():
    tariff()
    write("in.csv", "お客様番号,検針月,使用量,個別単価\n1,2024-01,1,0円\n")
    assert lpg("next in.csv -o next.xlsx").status == 0
    enter("next.xlsx", [{"お客様番号": "1", "使用量": "1"}])
    assert data("batch next.xlsx")[0]["amount_due"] == 1100


DATED = "お客様番号,氏名,前回検針日,検針日,前回指針,今回指針"


def rolled(content, *flags, status=0):
    """Run `next` on this CSV text, and return next month's rows and the standard error."""
    plain_tariff(months={})
    write("in.csv", content)
    result = lpg("next in.csv", *flags)
    assert result.status == status, result.err
    return list(csv.DictReader(io.StringIO(result.out))), result.err


@pytest.mark.parametrize("order", [1, -1])
def test_next_drops_both_rows_of_a_customer_who_closed_after_the_months_reading(order):
    rows = ["1,一,2025/11/5,2025/12/5,100,101,", "1,一,2025/12/5,2025/12/25,101,105,○"][::order]
    kept, said = rolled("\n".join([f"{DATED},閉栓", *rows, "2,二,2025/11/5,2025/12/5,50,60,"]))
    assert [row["お客様番号"] for row in kept] == ["2"]
    assert "Dropped, as closed: 1 一" in said and "Warning" not in said


@pytest.mark.parametrize("who", ["氏名", "お客様番号", "部屋番号"])
def test_next_carries_over_both_meters_of_one_customer(who):
    kept, said = rolled(f"{who},検針日,前回指針,今回指針\n7,2025/12/28,100,110\n7,2026/1/2,300,312")
    assert [row["前回指針"] for row in kept] == ["110.0", "312.0"]
    assert "last read" not in said


@pytest.mark.parametrize("month", ["2025-04", "2025-11"])
def test_next_keeps_and_warns_of_a_customer_missing_from_the_latest_month(month):
    rows = f"{month},1,一,90,100\n{month},2,二,40,50\n2025-12,1,一,100,180"
    kept, said = rolled(f"検針月,お客様番号,氏名,前回指針,今回指針\n{rows}")
    assert [row["お客様番号"] for row in kept] == ["2", "1"]
    assert "in.csv:3: Warning: 2 二: This customer was last read" in said


def test_a_customer_who_closed_stays_until_the_last_bill_is_paid():
    header = f"{DATED},閉栓,その他料金,前回請求額,入金額"
    stays = "2,二,2025/11/5,2025/12/5,0,0,,,1980,○"
    (closed, _other), said = rolled(
        f"{header}\n1,一,2025/11/5,2025/11/20,0,1,○,器具=5,100,\n{stays}"
    )
    assert (closed["前回請求額"], closed["閉栓日"], closed["その他料金"]) == (
        "1795",
        "2025-11-20",
        "",
    )
    assert "kept until 1,795 円 is settled: 1 一" in said
    for paid, count in ("795", 2), ("○", 1):
        row = ",".join((closed | {"入金額": paid}).values())
        kept, said = rolled(f"{','.join(closed)}\n{row}\n{stays},,")
        assert len(kept) == count
    assert "Dropped, as closed: 1 一" in said


def test_next_carries_the_sum_of_a_customers_two_unpaid_bills_in_one_month():
    rows = "1,一,2025/11/5,2025/12/5,0,1,,500,○\n1,一,2025/12/5,2025/12/20,1,2,○,,"
    (row,), _said = rolled(f"{DATED},閉栓,前回請求額,入金額\n{rows}")
    assert row["前回請求額"] == str(2680 + 990 + 700)


def test_a_vacant_room_keeps_its_mark_and_its_reading():
    (row,), _said = rolled(f"{DATED},休止\n1,空室,2025/9/5,,55.5,,○", "--month", "2025-12")
    assert (row["前回指針"], row["前回検針日"], row["休止"]) == ("55.5", "2025-09-05", "○")


def test_a_credit_that_is_not_carried_is_warned_of():
    _kept, said = rolled("氏名,検針月,使用量,brought_forward\n一,2025-12,1,-10000")
    assert "Warning: 一: A credit of 7,320 円" in said
    _kept, said = rolled("氏名,検針月,使用量,brought_forward\n一,2025-12,1,-2680")
    assert "A credit of" not in said


def test_next_with_keep_going_copies_a_bad_row_unchanged():
    bad = "2,二,2025/11/14,,55.5,"
    content = f"{DATED}\n{bad}\n1,一,2025/11/14,2025/12/15,100,110"
    kept, said = rolled(content, "--keep-going", status=1)
    assert [",".join(row.values()) for row in kept] == [
        f"{bad},,",
        "1,一,2025-12-15,,110.0,,10.0,2025-12",
    ]
    assert "as it is, since it is bad: 2 二" in said and "moved on to 2026-01: 1." in said


@pytest.mark.parametrize("months", ["11月,12月", "2025/11,2025/12", "11月指針,12月指針", "Nov,Dec"])
def test_next_refuses_reading_columns_that_are_headed_by_months(months):
    flags = ["--month=2025-12", "--column=previous=B", "--column=current=C"]
    assert "write over it" in rolled(f"部屋番号,{months}\n101,100,110", *flags, status=2)[1]


def test_next_adds_the_year_to_an_opening_date_that_lacks_it():
    (row,), said = rolled(f"{DATED},開栓日\n1,一,,2025/3/20,0,3,3/10")
    assert row["開栓日"] == "2025-03-10"
    assert "Cleared" not in said


def test_next_writes_the_unused_part_of_each_discount_to_that_discounts_column():
    plain_tariff()
    write("in.csv", "検針月,使用量,値引,返金\n2025-11,0,お詫び=2000,500\n")
    assert lpg("next in.csv --column discount=値引 --column discount=返金").out.splitlines() == [
        "検針月,使用量,値引,返金,前回使用量,繰越値引,前回請求の検針月",
        "2025-12,,お詫び=20,500,0.0,3300,2025-11",
    ]


def test_next_writes_the_unused_part_of_a_recurring_discount_to_another_column():
    plain_tariff(months={})
    write("tariffs/columns.yaml", "read: {社員: discount}\nkeep: [社員]")
    (row,) = next_rows("検針月,使用量,社員", "2025-11,0,2000")
    assert (row["社員"], row["値引"]) == ("2000", "社員=20")


def test_next_keeps_numbers_and_text_as_they_were_typed_and_mentions_cell_comments():
    plain_tariff()
    book = workbook([["お客様番号", "検針月", "使用量", "計器"], [1, "2025-12", 1, "12345678"]])
    book.active.append(["2", "2025-12", 1, 87654321])
    book.active["A2"].comment = Comment("犬に注意", "")
    book.save("in.xlsx")
    said = lpg("next in.xlsx --column ignore=計器 -o out.xlsx").err
    rows = read_rows("out.xlsx")
    assert [(row["お客様番号"], row["計器"]) for row in rows] == [(1, "12345678"), ("2", 87654321)]
    assert "notes or comments" in said


def test_next_keeps_a_closed_customer_who_has_a_future_opening_date():
    kept, said = rolled(
        f"{DATED},開栓日,閉栓日\n1,一,2025/11/14,2025/12/15,5,5,2025/12/20,2025/10/14"
    )
    assert len(kept) == 1 and "Dropped" not in said


def test_a_payment_on_the_closing_row_pays_the_months_earlier_bill():
    rows = "1,一,2025/11/5,2025/12/5,100,110,,,\n1,一,2025/12/5,2025/12/20,110,115,○,,8980"
    (row,), said = rolled(f"{DATED},閉栓,前回請求額,入金額\n{rows}")
    assert row["前回請求額"] == str(990 + 3500)
    assert "no last bill is given" in said


def test_a_customer_whose_address_was_retyped_between_months_gets_one_row():
    kept, said = rolled("お客様番号,住所,検針月,使用量\n1,本町1,2025-11,10\n1,本町一,2025-12,30")
    assert [row["住所"] for row in kept] == ["本町一"]
    assert "Dropped, as line 3 takes its place" in said


def test_a_title_with_two_dates_is_not_taken_for_columns_headed_by_months():
    title = "2026年1月分 検針台帳,,作成 2026/1/30"
    (row,), _said = rolled(f"{title}\nお客様番号,前回指針,今回指針\n1,100,110", "--month=2026-01")
    assert row["前回指針"] == "110.0"


def test_next_refuses_reading_columns_with_months_in_the_upper_row_of_the_header():
    flags = ["--month=2025-12", "--column=previous=B", "--column=current=C"]
    assert (
        "write over it"
        in rolled(",11月,12月\n部屋番号,指針,指針\n101,100,110", *flags, status=2)[1]
    )


def test_a_partly_unused_discount_is_reported_as_carried_over_and_not_as_cleared():
    (row,), said = rolled("検針月,使用量,値引\n2025-12,1,5000")
    assert row["値引"] == "2320"
    assert "Cleared" not in said and "carried over: 1" in said


def test_next_records_the_billed_month_and_batch_bills_the_month_after_it():
    plain_tariff()
    write("in.csv", f"{DATED}\n1,一,2025/9/30,2025/10/30,100,110")
    assert lpg("next in.csv -o next.csv").status == 0
    enter("next.csv", [{"お客様番号": "1", "検針日": "2025/12/1", "今回指針": "120"}])
    result = lpg("batch next.csv --strict")
    assert ",2025-11,10.0," in result.out and result.out.endswith(",5680,516\n")
    assert "follows from that of their last bill (前回請求の検針月): line 2" in result.err
