"""What `adjust --save` writes, refuses and warns of when it adds a month's file."""

import io
import re
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path

import pytest
from conftest import ALLOW_GAP, ESTATE, ROOT, RULE, SUPPLIER, data, lpg, refusal, tariff, write

from lpgtariff.cli import app

SAVE = "adjust --supplier gas --save"


def test_save_writes_the_month_and_shows_the_change():
    tariff(SUPPLIER + RULE, months={"2026-12": "index: {cif: 90000}"})
    result = lpg(f"{SAVE} --month 2027-01 --cif ９１，２３０ {ALLOW_GAP}")
    assert "+2.40" in result.out  # 1,200 x 0.002
    assert "Warning" not in result.err
    assert data("bill --usage 1 --month 2027-01")["unit_price"] == "562.40"
    assert sorted(path.name for path in Path("tariffs/gas/months").iterdir()) == [
        "2026-12.yaml",
        "2027-01.yaml",
    ]


@pytest.mark.parametrize("cif", [9123, 912300, 19230])
def test_save_warns_of_an_index_with_a_dropped_added_or_swapped_digit(cif):
    tariff(SUPPLIER + RULE, months={"2026-12": "index: {cif: 90000}"})
    assert "digit" in lpg(f"{SAVE} --month 2027-01 --cif {cif}").err


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ("--cif 70000", "needs --month"),
        ("--month 2024-04 --adjustment 2 --index cfi=1", "No formula uses"),
        ("--month 2024-04", "--cif or --index"),
        ("--month 2024-01 --cif 70000", "never rewrites"),
        ("--month 2024-02 --cif 70000", "belong in the file for 2024-01"),
    ],
)
def test_save_refuses_incomplete_flags_or_an_unsuitable_month_and_writes_nothing(flags, cause):
    rule = RULE.replace("}", ", schedule: quarterly}")
    tariff(SUPPLIER + rule, months={"2024-01": "index: {cif: 61000}"})
    assert cause in refusal(f"{SAVE} {flags}")
    assert [p.read_text() for p in Path("tariffs/gas/months").iterdir()] == ["index: {cif: 61000}"]


def test_save_refuses_to_write_into_the_bundled_sample_tariffs():
    assert "one supplier" in refusal("adjust --month 2027-01 --cif 70000 --save")
    assert "lpg init" in refusal("adjust --supplier kanazawa --month 2027-01 --cif 70000 --save")
    assert not (ROOT / "tariffs/kanazawa/months/2027-01.yaml").exists()


def test_save_is_refused_until_it_is_given_the_index_inputs_of_every_estate():
    tariff(SUPPLIER + RULE)
    own_index = "    adjustment: {formula: cp, inputs: {cp: {label: CP}}}"
    write("tariffs/gas/estates/other.yaml", ESTATE.replace("Home", "Other") + own_index)
    assert "CP. Add: --index cp=N" in refusal(f"{SAVE} --month 2024-01 --cif 70000")
    assert lpg(f"{SAVE} --month 2024-01 --cif 70000 --index cp=1").status == 0


def test_save_takes_an_announced_adjustment_or_its_change_and_checks_it():
    tariff()
    assert "were fixed" in lpg(f"{SAVE} --month 2024-01 --adjustment +24").err
    assert data("adjust --month 2024-02 --adjustment-change -40")[0]["adjustment"] == "-16.00"
    assert "2024-02, which is not on file" in refusal(
        f"{SAVE} --month 2024-03 --adjustment-change 1"
    )
    assert lpg(f"{SAVE} --month 2024-02 --adjustment-change ▲47").status == 0
    assert Path("tariffs/gas/months/2024-02.yaml").read_text() == "adjustment_change: -47\n"
    assert data("bill --usage 1")["unit_price"] == "477.00"
    assert "below zero" in refusal(f"{SAVE} --month 2024-03 --adjustment -450")
    assert "digit" in lpg(f"{SAVE} --month 2024-03 --adjustment -230").err


def test_the_saved_message_and_its_warnings_are_printed_last():
    assert lpg("init tariffs --from kanazawa").status == 0
    lpg("adjust --month 2021-04 --cif 448500 --save")
    screen = io.StringIO()
    with redirect_stdout(screen), redirect_stderr(screen):
        app.run(["adjust", "--month", "2021-05", "--cif", "44850", "--save"])
    saved, warning, _where_to_look = screen.getvalue().splitlines()[-3:]
    assert saved.startswith("Saved")
    assert "mistyped" in warning


def test_save_asks_at_a_terminal_before_an_adjustment_leaves_earlier_months_unpriced(monkeypatch):
    tariff()
    command = f"{SAVE} --month 2024-06 --adjustment 24"
    before = lpg("bill --usage 10 --month 2024-05 --total").out
    with monkeypatch.context() as terminal:
        terminal.setattr("lpgtariff.cli.messages.is_console", lambda stream: True)
        terminal.setattr("sys.stdin", io.StringIO("\n"))
        assert "Nothing was saved" in refusal(command)
    assert not list(Path().rglob("2024-06.yaml"))

    advice = re.search("give it a file too:.*\nlpg (.+)", lpg(command).err)[1]
    assert lpg(advice).status == 0
    assert lpg("bill --usage 10 --month 2024-05 --total").out == before != ""
