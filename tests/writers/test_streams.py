import locale
import os
import subprocess

import pytest
from conftest import LPG, write
from readings import KOYO


@pytest.mark.parametrize("kind", ["text", "json", "csv", "html"])
def test_batch_succeeds_when_a_name_has_a_character_that_cp932_output_lacks(kind):
    write("in.csv", "name,usage\n𠮷田,10\n")
    command = [*LPG, "batch", "in.csv", "--estate", "koyo", "--month", "2021-03", "--format", kind]
    done = subprocess.run(
        command, capture_output=True, env=os.environ | {"PYTHONIOENCODING": "cp932"}
    )
    assert done.returncode == 0
    assert "4997" in done.stdout.decode("cp932").replace(",", "")
    assert (b"-o FILE" in done.stderr) == (kind in ("text", "csv"))


def test_a_closed_pipe_gives_exit_status_141_and_no_error_message():
    with subprocess.Popen(
        [*LPG, "chart"], stdout=subprocess.PIPE, stderr=subprocess.PIPE
    ) as process:
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 141)


def test_a_line_break_in_a_cell_is_not_doubled():
    write("in.csv", 'name,usage\r\n"a\r\nb",10\r\n')
    output = subprocess.run([*LPG, *KOYO.split()], capture_output=True).stdout
    assert b'"a\r\nb"' in output
    assert b"\r\r" not in output


def test_init_asks_no_questions_when_its_input_is_the_null_device():
    null = subprocess.DEVNULL
    assert subprocess.run([*LPG, "init", "new"], stdin=null, stdout=null).returncode == 0


@pytest.mark.skipif(os.name != "nt", reason="Windows' code pages")
def test_a_pipe_on_windows_has_the_ansi_code_page(monkeypatch):
    monkeypatch.delenv("PYTHONIOENCODING")
    # The program first switches stdout to UTF-8, which is the default from Python 3.15.
    program = (
        "import sys; from lpgtariff.cli.main import main;"
        "sys.stdout.reconfigure(encoding='utf-8'); main()"
    )
    output = subprocess.run([LPG[0], "-c", program, "list"], capture_output=True).stdout
    assert "湖陽".encode(locale.getencoding(), "backslashreplace") in output
