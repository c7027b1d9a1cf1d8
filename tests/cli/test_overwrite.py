import io
from pathlib import Path

import pytest
from conftest import lpg, write
from readings import KOYO, workbook

from lpgtariff.cli.overwrite import holds_only_readings

LEDGER = "お客様番号,前回指針,今回指針\n1,0,10\n"


@pytest.mark.parametrize(
    ("console", "answer", "status"), [(True, "\n", 2), (True, "ｙ\n", 0), (False, "", 0)]
)
def test_overwriting_readings_asks_first_only_on_a_terminal(monkeypatch, console, answer, status):
    write("in.csv", LEDGER)
    write("last.csv", LEDGER)
    monkeypatch.setattr("lpgtariff.cli.messages.is_console", lambda stream: console)
    monkeypatch.setattr("sys.stdin", io.StringIO(answer))
    result = lpg(f"{KOYO} -o last.csv")
    assert (result.status, "Replace it?" in result.err) == (status, console)
    assert (Path("last.csv").read_bytes() == LEDGER.encode()) == (status == 2)


@pytest.mark.parametrize("kind", ["csv", "xlsx"])
@pytest.mark.parametrize(
    "command",
    [KOYO, f"{KOYO} --headers ja", "chart --estate 湖陽", "bill --estate 湖陽 --usage 1 --name a"],
)
def test_a_file_of_our_own_results_is_not_taken_for_readings_to_protect(command, kind):
    write("in.csv", LEDGER)
    assert lpg(f"{command} -o out.{kind}").status == 0
    assert not holds_only_readings(Path(f"out.{kind}"))


def test_readings_below_a_title_row_and_the_output_of_next_count_as_readings_to_protect():
    workbook([["台帳"], ["氏名", "使用量", "total"], ["見本", 1, 2]])
    assert holds_only_readings(Path("in.xlsx"))
    write("in.csv", LEDGER)
    lpg(f"{KOYO} -o bills.csv")
    lpg("next bills.csv --estate 湖陽 -o next.csv")
    assert holds_only_readings(Path("next.csv"))
