"""Made-up tariffs and readings, the same on every run."""

import csv
import random


def month_names(count):
    return [f"{2015 + offset // 12}-{offset % 12 + 1:02}" for offset in range(count)]


def write_tariffs(folder, estates, months):
    supplier = folder / "bench"
    (supplier / "estates").mkdir(parents=True)
    (supplier / "months").mkdir()
    (supplier / "supplier.yaml").write_text(
        "format: 1\nname: Bench\npricing: volume\ntax: excluded\n"
        "adjustment: {base_price: 60000, rate: 0.2 / 100}\n"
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


def write_readings(path, rows, estates, months):
    """Usage is skewed as households' is: 12 m3 on average, with a tail up to 150."""
    chance = random.Random(1)
    names = month_names(months)
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(["customer", "name", "estate", "month", "previous", "current"])
        for number in range(rows):
            previous = chance.randrange(90_000)
            current = previous + min(int(chance.gammavariate(2, 60)), 1500)
            writer.writerow(
                [
                    f"{number:07}",
                    f"見本 {number % 1000}",
                    f"第{chance.randrange(estates)}団地",
                    names[number * months // rows],
                    *(f"{reading // 10}.{reading % 10}" for reading in (previous, current)),
                ]
            )
