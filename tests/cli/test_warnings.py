"""With --strict, a warning stops the run by whatever route it comes."""

import os
import re
import subprocess
from pathlib import Path

import pytest
from conftest import LPG, ROOT, lpg, plain_tariff, refusal, write
from readings import KOYO


@pytest.fixture(autouse=True)
def readings(empty_folder):
    write("in.csv", "お客様番号,使用量,請求額\n1,10,4997\n")


@pytest.mark.parametrize("command", ["batch", "next", "audit"])
@pytest.mark.parametrize("output", ["", "-o out.csv", "-o out.xlsx"])
def test_a_flag_given_twice(command, output):
    plain_tariff()
    assert "With --strict" in refusal(
        f"{command} in.csv --month 2026-01 --month 2026-02 --strict {output}"
    )
    assert not list(Path().glob("out.*"))


def test_the_samples_in_place_of_ones_own_tariffs(monkeypatch):
    plain_tariff()
    Path("in.csv").rename("tariffs/in.csv")
    monkeypatch.chdir("tariffs")
    assert "not your tariffs" in refusal(f"{KOYO} --strict")


def test_a_verdict_from_the_samples():
    command = KOYO.replace("batch", "audit")
    assert lpg(command).status == 0
    assert "may not be about your prices" in refusal(f"{command} --strict")


def test_a_character_that_the_output_cannot_hold():
    write("in.csv", "name,usage\n𠮷田,10\n")
    environment = os.environ | {"PYTHONIOENCODING": "cp932"}
    done = subprocess.run([*LPG, *KOYO.split(), "--strict"], capture_output=True, env=environment)
    assert (done.returncode, done.stdout) == (2, b"")


def test_only_one_module_words_a_warning():
    paths = ROOT.glob("lpgtariff/**/*.py")
    wording = [path for path in paths if re.search(b'"Warning: ', path.read_bytes())]
    assert wording == [ROOT / "lpgtariff/cli/warnings.py"]
