"""Runs commands with random flags, from a fixed seed. `HYPOTHESIS_PROFILE=long` runs more."""

import json
import re
import shutil
from pathlib import Path
from random import Random

import pytest
from conftest import SCALE, lpg
from facts import VALUES, as_flags, as_keywords, draw_facts, put_tariff_on_file, write_rows

from lpgtariff import LpgError, Tariffs
from lpgtariff.billing.fields import FIELDS
from lpgtariff.cli.app import COMMANDS, build_command
from lpgtariff.cli.options import FORMATS

FLAG_VALUES = {field.flag: VALUES[field.name] for field in FIELDS.values()} | {
    "--tariffs": ["tariffs"],
    "--tax": ["excluded", "税込"],
    "--tier": ["5=700", "10=650;20=600"],
    "--cif": ["44850"],
    "--index": ["cif=90000", "cp=1"],
    "--adjustment": ["-17.5"],
    "--adjustment-change": ["4"],
    "--issued": ["2025-11-25"],
    "--from": ["0", "8.5", "kanazawa"],
    "--to": ["0", "9"],
    "--step": ["0.1", "4"],
    "--headers": ["ja"],
    "--where": ["customer=0101", "payment="],
    "--column": ["ignore=paid", "billed=usage"],
    "--sheet": ["Sheet1"],
    "--allow": ["high-usage"],
    "--pricing": ["graduated"],
}
ODD_VALUES = ["", "0", "-1", "x", "[b]１０", "9" * 12]
CHOSEN_BY_THE_TEST = ("--format", "-o", "--lang")
NEEDED = {
    "batch": ["in.csv", "--keep-going"],
    "next": ["in.csv", "--keep-going"],
    "audit": ["in.csv", "--keep-going"],
    "compare": ["--month=2025-11"],
    "chart": ["--to=2"],
    "init": ["new"],
}
RUNS = {"pdf": 1, "xlsx": 2}  # these are slow to write


def draw_flags(chance, options, odd_share=0.1):
    for option in options:
        flag = option.opts[0]
        values = ODD_VALUES if chance.random() < odd_share else FLAG_VALUES.get(flag)
        yield f"{flag}={chance.choice(values)}" if option.metavar else flag


def options_of(command):
    options = [each for each in build_command(command).params if each.opts[0].startswith("-")]
    return [each for each in options if each.opts[0] not in CHOSEN_BY_THE_TEST]


def gives_a_result(chance, command, arguments):
    """Run the command on fresh files, and return whether it wrote a result.

    Asserts that a run with no result exits with status 2 and an error message.
    """
    for folder in ("tariffs", "new", "out"):
        shutil.rmtree(folder, ignore_errors=True)
    put_tariff_on_file()
    write_rows("in.csv", [draw_facts(chance) | {"billed": 4997} for _row in range(4)])
    Path("out").mkdir()
    status, out, err = lpg(command, *NEEDED.get(command, ()), *arguments)
    has_result = bool(out or list(Path("out").iterdir()))
    assert status in (0, 1, 2) and has_result == (status != 2), (arguments, err)
    assert has_result or re.search(r"^(Error|エラー|\S+:\d+): ?\S", err, re.M), arguments
    return has_result


@pytest.mark.parametrize("command", COMMANDS)
def test_each_flag_alone_gives_a_result_or_an_explained_refusal(command):
    chance = Random(command)
    flags = draw_flags(chance, options_of(command), odd_share=0)
    assert sum(gives_a_result(chance, command, [flag]) for flag in flags) > 0


@pytest.mark.parametrize("language", ["en", "ja"])
@pytest.mark.parametrize("command", COMMANDS)
def test_random_flags_in_any_format_give_a_result_or_an_explained_refusal(command, language):
    chance, results = Random(f"{command} {language}"), 0
    for kind in FORMATS:
        for _run in range(RUNS.get(kind, 5) * (6 if command == "bill" else 1) * SCALE):
            arguments = as_flags(draw_facts(chance)) if command == "bill" else []
            arguments += draw_flags(chance, chance.sample(options_of(command), chance.randrange(4)))
            if command != "init":
                arguments += ["-o", f"out/file.{kind}"] if kind in RUNS else ["--format", kind]
            results += gives_a_result(chance, command, [*arguments, "--lang", language])
    assert results > 0


def test_flags_python_keywords_and_a_csv_row_give_the_same_bill():
    put_tariff_on_file()
    chance, tariffs = Random(1), Tariffs()
    drawn = [draw_facts(chance) for _case in range(300 * SCALE)]
    write_rows("in.csv", [facts | {"customer": number} for number, facts in enumerate(drawn)])
    from_file = lpg("batch in.csv --keep-going --format json")
    rows = {int(row["customer"]): row for row in json.loads(from_file.out)}
    assert len(rows) > len(drawn) / 2

    refused = 0
    figures = ("total", "amount_due", "tax_due")
    for number, facts in enumerate(drawn):
        from_flags = lpg("bill --format json", *as_flags(facts))
        try:
            bill = tariffs.bill(**as_keywords(facts))
        except LpgError:
            assert (from_flags.status, number in rows) == (2, False), facts
            refused += 1
            continue
        row = rows.get(number, dict.fromkeys(figures, 0))  # batch omits a row with no charge
        for key in figures:
            assert getattr(bill, key) == json.loads(from_flags.out)[key] == row[key], facts
    assert f"Refused: {refused}." in from_file.err
