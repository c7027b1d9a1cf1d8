import errno
import os
import subprocess
from pathlib import Path

import pytest
from conftest import LPG, lpg, refusal, write
from readings import CLEAN


def test_the_input_is_never_overwritten():
    write("in.csv", CLEAN)
    assert "is the input" in refusal("batch in.csv -o", Path("in.csv").resolve())
    assert Path("in.csv").read_bytes() == CLEAN.encode()


@pytest.mark.parametrize(
    ("failure", "status"), [(OSError(errno.ENOSPC, "full"), 2), (KeyboardInterrupt(), 130)]
)
@pytest.mark.parametrize("name", ["out.csv", "out.xlsx", "out.pdf"])
def test_a_failed_write_leaves_the_earlier_file(monkeypatch, failure, status, name):
    def fail(descriptor):
        raise failure

    write("in.csv", CLEAN)
    write(name, "earlier")
    monkeypatch.setattr("os.fsync", fail)
    assert lpg(f"batch in.csv -o {name}").status == status
    assert sorted(path.name for path in Path().iterdir()) == ["in.csv", name]
    assert Path(name).read_text() == "earlier"


@pytest.mark.parametrize("kind", ["text", "json", "csv", "html"])
def test_a_cp932_console_survives_any_name(kind):
    write("in.csv", "name,usage\n𠮷田,10\n")
    command = [*LPG, "batch", "in.csv", "--estate", "koyo", "--month", "2021-03", "--format", kind]
    done = subprocess.run(
        command, capture_output=True, env=os.environ | {"PYTHONIOENCODING": "cp932"}
    )
    assert done.returncode == 0
    assert "4997" in done.stdout.decode("cp932").replace(",", "")
    assert (b"-o FILE" in done.stderr) == (kind in ("text", "csv"))


def test_a_closed_pipe_is_quiet():
    with subprocess.Popen(
        [*LPG, "chart"], stdout=subprocess.PIPE, stderr=subprocess.PIPE
    ) as process:
        process.stdout.close()
        assert process.stderr.read() == b""
