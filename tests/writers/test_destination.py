import errno
import os
import subprocess
from pathlib import Path

import pytest
from conftest import LPG, lpg, refusal, write
from readings import CLEAN

from lpgtariff.writers.destination import atomic_file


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


def test_a_read_only_file_is_not_replaced():
    write("out.csv", "earlier").chmod(0o444)
    assert "read-only" in refusal("chart --estate 湖陽 -o out.csv")
    assert [path.read_text() for path in Path().iterdir()] == ["earlier"]


@pytest.mark.skipif(os.name == "nt", reason="needs POSIX modes")
def test_a_replaced_file_is_private_while_written_and_keeps_its_mode_and_group():
    path = write("out.csv", "earlier")
    group = max([*os.getgroups(), os.getegid()]) if os.geteuid() else 12345
    os.chown(path, -1, group)
    path.chmod(0o640)
    with atomic_file(path) as stream:
        assert os.fstat(stream.fileno()).st_mode & 0o077 == 0
    assert (path.stat().st_mode & 0o777, path.stat().st_gid) == (0o640, group)


@pytest.mark.skipif(os.name == "nt", reason="needs POSIX signals")
@pytest.mark.parametrize("name", ["SIGHUP", "SIGTERM", "SIGINT"])
def test_a_signal_during_a_write_exits_quietly_and_leaves_no_file(name):
    program = (
        "import os, signal; from lpgtariff.cli.main import main;"
        "signal.signal(signal.SIGHUP, signal.SIG_DFL);"
        "signal.signal(signal.SIGINT, signal.default_int_handler);"
        f"os.fsync = lambda descriptor: signal.raise_signal(signal.{name}); main()"
    )
    done = subprocess.run([LPG[0], "-c", program, "chart", "-o", "a.csv"], capture_output=True)
    assert (done.returncode, done.stderr, list(Path().iterdir())) == (130, b"", [])
