"""Properties that hold for randomly generated files of readings, and for series of months."""

import csv
import io
import json
import re
from collections import Counter
from datetime import date, timedelta
from random import Random
from unittest.mock import patch

from conftest import lpg, plain_tariff, write
from hypothesis import given, settings
from hypothesis import strategies as st

from lpgtariff.ledger import totals
from lpgtariff.ledger.rows import reader

HEADER = "No,お客様番号,氏名,検針日,前回指針,今回指針,使用量,推定,値引,休止,請求額,備考"
ODD_CELLS = [
    "",
    "0",
    "-",
    "x",
    "#N/A",
    "1",
    "○",
    "実測",
    "１２．５",
    "3m3",
    "-4",
    "2025/11/20",
    "計",
]
SPOILABLE = ["検針日", "前回指針", "今回指針", "使用量", "推定", "値引", "休止", "備考"]


def csv_line(**cells):
    """A line of CSV under HEADER, with the given cells and the others blank."""
    return ",".join(str(cells.get(name, "")) for name in HEADER.split(","))


NOT_CUSTOMERS = [
    HEADER,
    csv_line(),
    csv_line(お客様番号="小計", 使用量=22),
    csv_line(No="合計", 使用量=220),
    csv_line(No=9, お客様番号=0, 氏名=0, 使用量=0),
]
SOME = settings(max_examples=settings().max_examples // 2)


def customer_rows(chance):
    """Random customers' lines of CSV, some with odd cells. The last line is always a sound one."""
    lines, common = [], {"検針日": "2025/11/15", "請求額": 1}
    for number in range(1, chance.randint(2, 9)):
        start, usage = chance.randrange(500), chance.choice([0, 5, 7, 12, 300])
        cells = common | {"No": number, "お客様番号": f"C{number}", "氏名": f"名{number}"}
        cells |= {"前回指針": start, "今回指針": start + usage}
        for _ in range(chance.choice([0, 0, 1, 2])):
            cells[chance.choice(SPOILABLE)] = chance.choice(ODD_CELLS)
        lines.append(csv_line(**cells))
    return [*lines, csv_line(No=0, お客様番号="C0", 氏名="名0", 前回指針=0, 今回指針=10, **common)]


def write_list(chance, customers):
    """Write in.csv from the customers' lines, with random titles, totals and blank rows mixed in.

    Return the number of lines under the header that are not blank.
    """
    body = []
    for line in customers:
        body += [line, *chance.sample(NOT_CUSTOMERS, chance.choice([0, 0, 1, 2]))]
    write("in.csv", "\n".join([*["検針台帳", ""][: chance.randrange(3)], HEADER, *body]))
    return sum(bool(line.strip(",")) for line in body)


def bills():
    found = json.loads(lpg("batch in.csv --keep-going --format json").out)
    return {bill["お客様番号"]: bill["amount_due"] for bill in found}


@SOME
@given(st.integers().map(Random))
def test_every_filled_line_is_billed_left_out_or_refused(chance):
    plain_tariff()
    filled = write_list(chance, customer_rows(chance))
    result = lpg("batch in.csv --keep-going")
    counts = re.search(r"billed: (\d+). Left out: (\d+). Refused: (\d+)", result.err).groups()
    assert sum(map(int, counts)) == filled
    assert len(result.out.splitlines()) == int(counts[0]) + 1


@SOME
@given(st.integers().map(Random))
def test_all_commands_accept_the_same_rows(chance):
    plain_tariff()
    write_list(chance, customer_rows(chance))
    commands = ["batch", "batch --format text", "next", "audit --format json"]
    results = [lpg(f"{command} in.csv --keep-going") for command in commands]
    refused = [re.findall(r"^in.csv:\d+: (?!Warning).*", each.err, re.M) for each in results]
    assert all(each == refused[0] for each in refused)
    billed = re.findall(r"\bC\d\b", results[0].out)
    assert re.findall(r"\bC\d\b", results[1].out) == billed
    assert set(billed) <= {wrong["customer"] for wrong in json.loads(results[3].out)}
    assert f"Rows billed: {len(billed)}." in results[3].err


@SOME
@given(st.integers().map(Random))
def test_a_bill_depends_on_no_other_row_and_on_no_cache(chance):
    plain_tariff()
    customers = customer_rows(chance)
    write_list(chance, customers)
    expected = bills()
    some = [*chance.sample(customers[:-1], chance.randrange(len(customers))), customers[-1]]
    write_list(chance, chance.sample(some, len(some)))
    with (
        patch.multiple(reader, CACHED_RESULTS=1, CACHED_CELLS=1),
        patch.object(totals, "MOST_PENDING", 1),
    ):
        found = bills()
    kept = {line.split(",")[1] for line in some}
    assert found == {who: due for who, due in expected.items() if who in kept}


class Clerk:
    """A simulated clerk, who types random readings, payments and moves into what `next` wrote."""

    COLUMNS = "お客様番号 氏名 前回検針日 検針日 前回指針 今回指針 前回使用量"
    COLUMNS += " 推定 開栓日 閉栓日 休止 前回請求額 入金額"

    def __init__(self, chance):
        self.chance = chance
        self.rows = []
        self.paid = Counter()
        self.numbers = iter(range(1, 99))

    def enter(self, day):
        for row in list(self.rows):
            if owed := int(row["前回請求額"] or 0):
                paid = self.chance.choice([0, owed, owed, owed // 2 + 2, owed + 100])
                row["入金額"] = "○" if paid == owed > 0 else f"{paid}円"
                self.paid[row["お客様番号"]] += paid
            if not row["閉栓日"]:
                self._read(row, day)
        for _ in range(self.chance.randint(1, 2)):
            number = next(self.numbers)
            opened = day - timedelta(self.chance.randrange(20))
            cells = {"お客様番号": f"C{number}", "氏名": "見本", "検針日": day, "開栓日": opened}
            self.rows.append(cells | {"前回指針": 0, "今回指針": 1})
        text = io.StringIO()
        writer = csv.DictWriter(text, [*self.COLUMNS.split(), "繰越値引", "前回請求の検針月"])
        writer.writeheader()
        writer.writerows(self.rows)
        write("in.csv", text.getvalue())

    def _read(self, row, day):
        event = self.chance.choice(["read", "read", "estimate", "vacant", "close", "close later"])
        row["休止"] = "○" if event == "vacant" else ""
        reading = round(float(row["前回指針"]) + self.chance.randrange(8), 1)
        if event == "estimate" and row["前回使用量"]:
            row |= {"検針日": day, "推定": "○"}
        elif event != "vacant":
            row |= {"検針日": day, "今回指針": reading, "閉栓日": day if event == "close" else ""}
        if event == "close later":
            last = day + timedelta(9)
            cells = {
                "お客様番号": row["お客様番号"],
                "氏名": "見本",
                "前回検針日": day,
                "閉栓日": last,
            }
            self.rows.append(cells | {"前回指針": reading, "今回指針": reading + 9})


@settings(max_examples=settings().max_examples // 4)
@given(st.integers().map(Random))
def test_no_customer_and_no_yen_is_lost_over_the_months(chance):
    plain_tariff(months=dict.fromkeys(("2025-11", "2026-01"), "discount: {amount: 1500}"))
    clerk, charged, seen = Clerk(chance), Counter(), set()
    for day in [date(2025, month, 15) for month in (10, 11, 12)] + [date(2026, 1, 15)]:
        clerk.enter(day)
        offered = Counter()
        for bill in json.loads(lpg("batch in.csv --format json").out):
            who = bill["お客様番号"]
            charged[who] += bill["total"]
            discounts = float(bill["discount_used"]) + float(bill["discount_unused"])
            offered[who] += discounts - float(bill["繰越値引"] or 0)
        assert set(offered.values()) <= {0, 1500}

        before = {row["お客様番号"] for row in clerk.rows}
        result = lpg("next in.csv")
        clerk.rows = list(csv.DictReader(io.StringIO(result.out)))
        balances = {row["お客様番号"]: int(row["前回請求額"] or 0) for row in clerk.rows}
        assert len(balances) == len(clerk.rows)
        assert before - balances.keys() == set(re.findall(r"Dropped.*(C\d+)", result.err))
        seen |= before
        assert all(charged[who] - clerk.paid[who] == balances.get(who, 0) for who in seen)
