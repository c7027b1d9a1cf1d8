"""`lpg init`, and the example files that it writes."""

import errno
import io
import re
from pathlib import Path

import pytest
from conftest import SUPPLIER, data, lpg, refusal, tariff, write

from lpgtariff.cli.app import run


@pytest.mark.parametrize("lang", ["en", "ja"])
@pytest.mark.parametrize(
    ("pricing", "tax", "total"),
    [
        ("volume", "excluded", 14190),  # (2,500 + 20 x 520) x 1.1
        ("volume", "included", 12940),  # 2,500 + 20 x 522
        ("graduated", "excluded", 14190),  # (1,500 + 6,200 + 5,200) x 1.1
        ("graduated", "included", 12940),
    ],
)
def test_init_gives_a_folder_that_works(pricing, tax, total, lang):
    result = lpg(f"init tariffs --pricing {pricing} --tax {tax} --lang {lang} --name", 'A: "B" #1')
    assert "lpg check" in result.out
    assert lpg("check")[::2] == (0, "")
    bill = data("bill --usage 20")
    assert (bill["pricing"], bill["total"]) == (pricing, total)
    assert data("list")[0]["supplier_name"] == 'A: "B" #1'


def test_init_overwrites_nothing():
    tariff()
    assert "already exists" in refusal("init tariffs --supplier gas")
    assert Path("tariffs/gas/supplier.yaml").read_text() == SUPPLIER
    assert "folder's name" in refusal("init tariffs --supplier ../x")


def test_init_on_a_terminal_asks_for_the_name_pricing_and_tax_basis(monkeypatch):
    class Terminal(io.StringIO):
        def isatty(self):
            return True

    with monkeypatch.context() as patch:
        patch.setattr("sys.stdin", Terminal("見本ガス\nwhat?\n段階別\n\n"))
        patch.setattr("sys.stdout", Terminal())
        assert run(["init", "tariffs"]) == 0
    bill = data("bill --usage 1")
    assert (bill["pricing"], bill["tax_basis"]) == ("graduated", "excluded")
    assert data("list")[0]["supplier_name"] == "見本ガス"


def test_the_commented_out_settings_that_init_writes_work_when_uncommented():
    lpg("init tariffs")
    path = Path("tariffs/my-gas/supplier.yaml")
    text = re.sub(r"^( *)#(?! \S)", r"\1", path.read_text(encoding="utf-8"), flags=re.M)
    path.write_text(text.replace("schedule: quarterly", ""), encoding="utf-8")
    bill = data("bill --usage 0 --add server")
    assert (bill["amount_due"], bill["late"]["net"]) == (1650 + 1100, 1545)


def test_the_commands_that_init_suggests_run_without_errors_or_warnings():
    steps = [
        line.split()[1:]
        for line in lpg("init mine --month 2099-01").out.splitlines()
        if "   lpg " in line
    ]
    assert len(steps) == 7
    for step in steps:
        result = lpg("", *("91000" if word == "N" else word for word in step))
        assert (result.status, "Warning" in result.err) == (0, False), result.err
    path = Path("mine/columns.yaml")
    path.write_text(re.sub("(?m)^#(?! )", "", path.read_text(encoding="utf-8")), encoding="utf-8")
    assert lpg("batch mine/readings.csv --tariffs mine --strict").status == 0


def test_init_leaves_nothing_on_a_full_disk(monkeypatch):
    room = iter([None, None])

    def fsync(descriptor):
        if next(room, "full"):
            raise OSError(errno.ENOSPC, "full")

    monkeypatch.setattr("os.fsync", fsync)
    assert "disk is full" in refusal("init new/tariffs")
    assert list(Path().iterdir()) == []


def test_after_init_batch_accepts_the_column_headers_that_its_errors_suggest():
    lpg("init tariffs --month 2026-04")
    estate = Path("tariffs/my-gas/estates/main.yaml")
    estate.with_stem("flats").write_bytes(estate.read_bytes())
    write("a.csv", "お客様番号,検針日,使用量,その他料金\n1,2026/4/15,10,\n2,,,灯油=2200\n")
    assert "add a column headed 団地" in refusal("batch a.csv")
    assert "mark no_gas (休止)" in refusal("batch a.csv --estate main")
    header = "お客様番号,検針日,使用量,その他料金,団地,休止\n"
    write("a.csv", header + "1,2026/4/15,10,,main,\n2,,,灯油=2200,,○\n")
    assert data("batch a.csv")[1]["amount_due"] == 2200
