"""Writing that is cut short."""

import os
import subprocess
import sys
from pathlib import Path

import pytest
from conftest import LPG, lpg, write
from readings import KOYO

on_posix = pytest.mark.skipif(os.name == "nt", reason="needs POSIX limits and pipes")
UNBUFFERED = {"PYTHONUNBUFFERED": "1"}


def limit_size():
    import resource

    resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))


@on_posix
@pytest.mark.parametrize(
    ("command", "named"),
    [("chart", "standard output"), ("chart -o a.xlsx", "a.xlsx"), (KOYO, "a temporary file in")],
)
def test_hitting_the_systems_file_size_limit_gives_an_error_that_names_the_file(command, named):
    write("in.csv", "usage\n" + "10\n" * 1000)
    with Path("out").open("wb") as out:
        done = subprocess.run(
            [sys.executable, "-B", *LPG[1:], *command.split()],
            stdout=out,
            stderr=subprocess.PIPE,
            env=os.environ | UNBUFFERED,
            preexec_fn=limit_size,
            text=True,
        )
    assert done.returncode == 2 and named in done.stderr and "Traceback" not in done.stderr


@on_posix
def test_a_pipe_that_closes_during_unbuffered_output_gives_exit_status_141():
    pipe = subprocess.PIPE
    command = [*LPG, "chart", "--format", "json"]
    with subprocess.Popen(
        command, stdout=pipe, stderr=pipe, env=os.environ | UNBUFFERED
    ) as process:
        process.stdout.read(10)
        process.stdout.close()
        assert process.wait() == 141


@pytest.mark.parametrize(
    "step", ["zipfile.ZipFile.write", "xlsxwriter.worksheet.Worksheet.set_row"]
)
def test_ctrl_c_while_writing_a_workbook_prints_no_error_and_leaves_no_file(step):
    write("in.csv", "usage\n10\n")
    program = (
        "import zipfile, xlsxwriter; from lpgtariff.cli.main import main\n"
        f"def stop(*arguments): raise KeyboardInterrupt\n{step} = stop\nmain()"
    )
    command = [LPG[0], "-c", program, *KOYO.split(), "-o", "a.xlsx"]
    done = subprocess.run(command, capture_output=True)
    assert (done.returncode, done.stderr.strip(), Path("a.xlsx").exists()) == (130, b"", False)


@pytest.mark.parametrize("deed", ["mkdir", "link"])
@pytest.mark.parametrize("count", [1, 2, 3])
def test_an_interrupted_init_leaves_nothing(monkeypatch, deed, count):
    real, calls = getattr(os, deed), []

    def then_stop(*arguments):
        real(*arguments)
        calls.append(arguments)
        if len(calls) == count:
            raise KeyboardInterrupt

    monkeypatch.setattr(os, deed, then_stop)
    assert lpg("init tariffs").status == 130
    assert list(Path().iterdir()) == []


def test_empty_folders_do_not_block_init():
    write("tariffs/my-gas/estates/.lpg-0.tmp", "")
    assert lpg("init tariffs").status == 0
