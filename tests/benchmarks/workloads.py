"""Made-up tariffs and readings, the same on every run."""

import csv
import random
from datetime import date, timedelta
from decimal import Decimal
from functools import partial

import xlsxwriter


def month_names(count):
    return [f"{2015 + offset // 12}-{offset % 12 + 1:02}" for offset in range(count)]


def write_tariffs(folder, estates, months):
    supplier = folder / "bench"
    (supplier / "estates").mkdir(parents=True)
    (supplier / "months").mkdir()
    (supplier / "supplier.yaml").write_text(
        "format: 1\nname: Bench\npricing: volume\ntax: excluded\n"
        "adjustment: {base_price: 60000, rate: 0.2 / 100}\n"
        "extras: {lease: {label: リース料, amount: 1500}}\n"
        "issuer: {registration_number: T7123456789012}\n"
    )
    for number in range(estates):
        (supplier / "estates" / f"e{number}.yaml").write_text(
            f"name: 第{number}団地\ntables:\n  - from: 2015-01\n    tiers:\n"
            f"      - {{up_to: 8.0, base_fee: 700.00, unit_price: {480 + number}.25}}\n"
            f"      - {{up_to: 30.0, base_fee: 940.00, unit_price: {450 + number}.25}}\n"
            f"      - {{base_fee: 2440.00, unit_price: {400 + number}.25}}\n",
            encoding="utf-8",
        )
    for offset, month in enumerate(month_names(months)):
        (supplier / "months" / f"{month}.yaml").write_text(
            f"index: {{cif: {55000 + 310 * offset}}}"
        )


def usage_in_tenths(chance):
    """Skewed as households' is: 12 m3 on average, with a tail up to 150."""
    return min(int(chance.gammavariate(2, 60)), 1500)


def write_readings(path, rows, estates, months):
    """A plain file, whose bills repeat."""
    chance = random.Random(1)
    names = month_names(months)
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(["customer", "name", "estate", "month", "previous", "current"])
        for number in range(rows):
            previous = chance.randrange(90_000)
            current = previous + usage_in_tenths(chance)
            writer.writerow(
                [
                    f"{number:07}",
                    f"見本 {number % 1000}",
                    f"第{chance.randrange(estates)}団地",
                    names[number * months // rows],
                    *(f"{reading // 10}.{reading % 10}" for reading in (previous, current)),
                ]
            )


def ledger_rows(rows, estates, months):
    """Each customer in each month, with a chain of readings and dates.

    5 % of the addresses need quotes, 3 % of the rows are part months, 10 % have a yen discount of
    their own, and 30 % a lease.
    """
    chance = random.Random(1)
    yield [
        "お客様番号",
        "氏名",
        "住所",
        "団地",
        "前回検針日",
        "検針日",
        "前回指針",
        "今回指針",
        "値引",
        "その他料金",
    ]
    count = -(-rows // months)
    homes = [(chance.randrange(estates), chance.random(), chance.random()) for _ in range(count)]
    meters = [chance.randrange(90_000) for _ in range(count)]
    days = [date(2014, 12, chance.randint(10, 20)) for _ in range(count)]
    for number in range(rows):
        month, customer = divmod(number, count)
        estate, quoted, leased = homes[customer]
        day = date(2015, month + 1, min(max(days[customer].day + chance.randint(-2, 2), 5), 25))
        part_month = chance.random() < 0.03
        last_day = day - timedelta(chance.randint(10, 24)) if part_month else days[customer]
        previous, current = meters[customer], meters[customer] + usage_in_tenths(chance)
        meters[customer], days[customer] = current, day
        yield [
            f"{customer:07}",
            f"見本 {customer % 1000}",
            f"見本市本町{customer % 9 + 1}-{customer % 31 + 1}" + (",B棟" if quoted < 0.05 else ""),
            f"第{estate}団地",
            *(f"{each.year}/{each.month}/{each.day}" for each in (last_day, day)),
            *(f"{reading // 10}.{reading % 10}" for reading in (previous, current)),
            str(chance.randint(1, 3000)) if chance.random() < 0.1 else "",
            "lease" if leased < 0.3 else "",
        ]


def scattered_rows(rows, estates, months):
    """A new customer in each row, with any estate and any dates, so that little repeats.

    1 % of the rows have a usage that draws a warning. The rest is as in `ledger_rows`.
    """
    chance = random.Random(2)
    ledger = ledger_rows(rows, estates, months=1)
    yield next(ledger)
    for number, row in enumerate(ledger):
        day = date(2015, chance.randint(1, months), chance.randint(1, 28))
        days = chance.randint(10, 24) if chance.random() < 0.03 else chance.randint(28, 33)
        row[4:6] = (f"{each.year}/{each.month}/{each.day}" for each in (day - timedelta(days), day))
        if number % 100 == 0:
            row[7] = str(Decimal(row[7]) + 2000)
        yield row


def with_columns(ledger, columns):
    yield [*next(ledger), *columns]
    for row in ledger:
        yield [*row, *columns.values()]


def with_cells(ledger, template, positions):
    yield next(ledger)
    for row in ledger:
        yield [template.format(cell) if at in positions else cell for at, cell in enumerate(row)]


# Ways to keep a ledger that change no bill, but touch every row
HABITS = {
    "clean": iter,
    "実測 under 推定": partial(with_columns, columns={"推定": "実測"}),
    "zeros for an exchange": partial(with_columns, columns={"取外指針": "0", "取付指針": "0"}),
    "ids in kanji": partial(with_cells, template="東町{}号", positions=[0]),
    "units after readings": partial(with_cells, template="{}m3", positions=[6, 7]),
}


def write_csv(path, rows):
    with path.open("w", encoding="cp932", newline="") as file:
        csv.writer(file).writerows(rows)


def write_scattered(path, rows, estates, months):
    write_csv(path, scattered_rows(rows, estates, months))


def write_with_habit(path, rows, estates, habit):
    write_csv(path, HABITS[habit](ledger_rows(rows, estates, months=1)))


def write_ledger(path, rows, estates, months):
    if path.suffix == ".csv":
        write_csv(path, ledger_rows(rows, estates, months))
        return
    with xlsxwriter.Workbook(path) as book:
        sheet, as_date = book.add_worksheet(), book.add_format({"num_format": "yyyy/m/d"})
        ledger = ledger_rows(rows, estates, months)
        sheet.write_row(0, 0, next(ledger))
        for number, row in enumerate(ledger, start=1):
            write_ledger_row(sheet, number, row, as_date)


def write_ledger_row(sheet, number, row, as_date):
    sheet.write_row(number, 0, row)
    for at in (4, 5):
        sheet.write_datetime(number, at, date(*map(int, row[at].split("/"))), as_date)
        sheet.write_number(number, at + 2, float(row[at + 2]))


# For the tariff folder, beside a clerk's ledger
CLERKS_COLUMNS = "read: {灯油代: add, 前回請求額: last_billed, 入金額: paid}\nclear: [灯油L]\n"


def write_clerks_ledger(path, rows, estates):
    """A month as clerks keep it: two formulas in each row, last month's bill, and its payment.

    The formulas give the usage, and the price of the kerosene that 20 % of the customers bought.
    90 % paid in full, 5 % paid a part, and 5 % paid nothing.
    """
    chance = random.Random(3)
    ledger = ledger_rows(rows, estates, months=1)
    with xlsxwriter.Workbook(path) as book:
        sheet, as_date = book.add_worksheet(), book.add_format({"num_format": "yyyy/m/d"})
        sheet.write_row(0, 0, [*next(ledger), "使用量", "灯油L", "灯油代", "前回請求額", "入金額"])
        for number, row in enumerate(ledger, start=1):
            write_ledger_row(sheet, number, row, as_date)
            line, usage = number + 1, Decimal(row[7]) - Decimal(row[6])
            litres = chance.randint(18, 200) if chance.random() < 0.2 else None
            billed = chance.randint(1500, 20_000)
            (paid,) = chance.choices([billed, billed // 2000 * 1000 + 500, None], [90, 5, 5])
            sheet.write_formula(number, 10, f"=ROUND(H{line}-G{line},1)", None, usage)
            sheet.write(number, 11, litres)
            sheet.write_formula(number, 12, f"=L{line}*118", None, (litres or 0) * 118)
            sheet.write_row(number, 13, [billed, paid])


def write_issued(bills, path):
    """The bills that `batch` wrote, with every fiftieth 10 円 too high."""
    with bills.open(encoding="utf-8-sig", newline="") as file:
        header, *rows = csv.reader(file)
    with path.open("w", encoding="cp932", newline="") as file:
        writer = csv.writer(file)
        writer.writerow([*header[:10], "請求額"])
        for number, row in enumerate(rows):
            writer.writerow([*row[:10], int(row[-2]) + 10 * (number % 50 == 0)])
