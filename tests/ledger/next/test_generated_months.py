"""Run `next` over several months of random events, and compare it with a model of who owes what.

The model tracks people, while the ledger has only rows. The 備考 column, which lpg does not read,
names the person of each row, so that the two can be compared.
"""

import csv
import io
from collections import Counter, defaultdict
from datetime import date, timedelta
from itertools import count
from pathlib import Path
from random import Random

import pytest
from conftest import SCALE, data, lpg, plain_tariff, write

from lpgtariff.calc.months import Month

SUBSIDY = 1500  # in November and January. It is less than any whole month's charge.
KINDS = {
    "names": "お客様番号 氏名 前回検針日 検針日 開栓日",
    "rooms with no names": "部屋番号 前回検針日 検針日 開栓日",
    "no dates": "お客様番号 氏名 検針月 開栓日",
    "no names and no dates": "お客様番号 検針月 開栓日",
}
COMMON = "前回指針 今回指針 閉栓日 休止 前回請求額 入金額 備考"


def gas_charge(usage, days, moved):
    """The expected charge: a base fee of 1,980 円, prorated for an unusual period, + 700 円 a m3.

    `days` is None in a file with no dates. `moved` says that the supply opened or closed.
    """
    is_whole = days is None or (30 if moved else 25) <= days <= 35
    return (1980 if is_whole else 66 * days) + 700 * usage


class Supplier:
    """A simulated gas supplier, which tracks what each person should owe.

    Each month it types random readings, payments and moves into the file that `next` wrote.
    """

    def __init__(self, chance, kind):
        self.chance, self.columns = chance, f"{KINDS[kind]} {COMMON}".split()
        self.is_dated = "検針日" in self.columns
        self.rows, self.people = [], (f"人{number}" for number in count(1))
        self.owes = Counter()
        self.subsidy_left = Counter()
        self.had_subsidy = defaultdict(set)
        self.readings, self.last_read = {}, {}  # of the rooms that are let or vacant
        self.has_left, self.is_away = set(), set()

    def enter(self, month, day):
        self.month, self.day = month, day
        for row in list(self.rows):
            self._pay(row)
            if row["備考"] not in self.has_left:
                self._visit(row)
        if len(self.readings) < 6:
            room = str(101 + len(self.readings))
            self.readings[room] = self.chance.choice([0, 50])
            self._move_in(room, day - timedelta(self.chance.randrange(12)))
        self.chance.shuffle(self.rows)
        text = io.StringIO()
        header = dict.fromkeys([*self.columns, *(key for row in self.rows for key in row)])
        writer = csv.DictWriter(text, header)
        writer.writeheader()
        writer.writerows(self.rows)
        write("in.csv", text.getvalue())

    def _pay(self, row):
        if owed := int(row["前回請求額"] or 0):
            paid = self.chance.choice([0, owed, owed, owed // 2 + 2, owed + 100])
            way = self.chance.choice(["{}円", "{}円", "貸倒={}"])
            row["入金額"] = "○" if paid == owed > 0 and way == "{}円" else way.format(paid)
            self.owes[row["備考"]] -= paid

    def _visit(self, row):
        room = row[self.columns[0]]
        events = ["read", "read", "leave", "leave after the round", "new tenant", "new name"]
        events = events if self.is_dated else ["read", "leave", "new tenant"]
        event = self.chance.choice([*events, "skip"])
        if row["備考"] in self.is_away:
            self.is_away.remove(row["備考"])
            row["休止"] = ""
            self._bill(row, self.day)
        elif event == "skip" and not row["休止"]:
            self.is_away.add(row["備考"])
            row["休止"] = "○"
            if self.is_dated and self.chance.randrange(2):  # the clerk fills the date down
                row["検針日"] = self.last_read[room] = self.day
        elif row["休止"]:
            if event == "new tenant":
                self._move_in(room, self.day - timedelta(3))
                self.has_left.add(row["備考"])
        elif event == "read" or (event == "new name" and "氏名" not in self.columns):
            self._bill(row, self.day)
        elif event == "leave after the round":
            self._bill(row, self.day)
            brought = self.chance.choice(["", self.owes[row["備考"]]])
            closing = self._new_row(room, row["備考"], 前回検針日=self.day, 前回請求額=brought)
            self._bill(closing, self.day + timedelta(5), closes=True)
            self._leave_vacant(room)
        elif event == "new name":
            self._bill(row, self.day - timedelta(2))
            self.has_left.add(row["備考"])
            taking_over = self._new_row(room, next(self.people), 前回検針日=self.day - timedelta(2))
            self._bill(taking_over, self.day)
        else:
            self._bill(row, self.day - timedelta(9), closes=True)
            if event == "leave":
                self._leave_vacant(room)
            else:
                self._move_in(room, self.day - timedelta(self.chance.randrange(9)))

    def _new_row(self, room, person, **cells):
        cells |= {self.columns[0]: room, "氏名": person, "備考": person, "検針月": self.month}
        cells["前回指針"] = self.readings[room]
        self.rows.append({key: cells.get(key, "") for key in self.columns})
        return self.rows[-1]

    def _leave_vacant(self, room):
        self._new_row(room, next(self.people), 休止="○")

    def _move_in(self, room, day):
        self.last_read[room] = day - timedelta(1)
        self._bill(self._new_row(room, next(self.people), 開栓日=day), self.day, opens=True)

    def _bill(self, row, day, *, opens=False, closes=False):
        room, person = row[self.columns[0]], row["備考"]
        usage = self.chance.choice([0, 0, 1, 7])
        days = (day - self.last_read[room]).days if self.is_dated else None
        self.readings[room] += usage
        self.last_read[room] = day
        row |= {"今回指針": self.readings[room]} | ({"検針日": day} if self.is_dated else {})
        if closes:
            row["閉栓日"] = day
            self.has_left.add(person)
        charge = gas_charge(usage, days, opens or closes)
        # A customer who leaves before the month begins has a second bill for the month before.
        month = self.month.shift(-1) if closes and day < self.month.first_day else self.month
        if month.number in (11, 1) and month not in self.had_subsidy[person]:
            self.had_subsidy[person].add(month)
            self.subsidy_left[person] += SUBSIDY
        used = min(charge, self.subsidy_left[person])
        self.subsidy_left[person] -= used
        self.owes[person] += charge - used


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("seed", range(12 * SCALE))
def test_money_stays_with_the_person_and_each_reading_with_its_room(kind, seed):
    plain_tariff(months=dict.fromkeys(("2025-11", "2026-01"), f"discount: {{amount: {SUBSIDY}}}"))
    supplier = Supplier(Random(seed), kind)
    day = [20, *range(1, 11), 20][seed % 12] if supplier.is_dated else 20
    for month in map(Month(2025, 8).shift, range(7)):
        supplier.enter(month, date(*month, day))
        result = lpg("next in.csv")
        assert result.status == 0, result.err
        supplier.rows = list(csv.DictReader(io.StringIO(result.out)))

        balances = {row["備考"]: int(row["前回請求額"] or 0) for row in supplier.rows}
        assert len(balances) == len(supplier.rows)
        assert {who: yen for who, yen in balances.items() if yen} == {
            who: yen for who, yen in supplier.owes.items() if yen
        }
        assert not [who for who in balances if who in supplier.has_left and not balances[who]]
        live = [row for row in supplier.rows if row["備考"] not in supplier.has_left]
        found = sorted((row[supplier.columns[0]], float(row["前回指針"])) for row in live)
        assert found == sorted(supplier.readings.items())
        assert not any(row["閉栓日"] for row in live)


def test_next_advances_a_late_reading_from_its_billing_month_and_not_from_its_date():
    plain_tariff()
    header = "お客様番号,検針月,前回検針日,検針日,前回指針,今回指針,前回請求の検針月\n"
    write("in.csv", header + "1,,2025/10/31,2025/12/1,100,110,2025-10\n")
    result = lpg("next in.csv")
    (row,) = csv.DictReader(io.StringIO(result.out))
    assert (row["前回請求の検針月"], row["検針月"]) == ("2025-11", "2025-12")
    assert "moved on to 2025-12:" in result.err


@pytest.mark.parametrize("day", [*range(1, 11), 20, 29, 31])
@pytest.mark.parametrize("seed", range(SCALE))
def test_each_bill_is_for_the_month_of_its_meter_round(day, seed):
    """Only the first run is given --month. A late meter round may run into the next month."""
    plain_tariff()
    chance = Random(seed * 100 + day)
    rows = [{"お客様番号": n, "検針日": "", "使用量": "", "休止": ""} for n in range(1, 9)]
    for number, month in enumerate(map(Month(2025, 8).shift, range(9))):
        for row in rows:
            is_skipped = number > 0 and row is not rows[0] and chance.random() < 0.25
            read_on = month.first_day + timedelta(day - 1 + chance.randrange(3))
            row["検針日"] = "" if is_skipped and chance.randrange(2) else read_on
            row["使用量"], row["休止"] = ("", "○") if is_skipped else (10, "")
        with Path("in.csv").open("w", encoding="utf-8", newline="") as file:
            writer = csv.DictWriter(file, rows[0])
            writer.writeheader()
            writer.writerows(rows)
        flags = "" if number else f"--month {month}"
        assert {bill["month"] for bill in data(f"batch in.csv {flags}")} == {str(month)}
        rows = list(csv.DictReader(io.StringIO(lpg(f"next in.csv {flags}").out)))
