"""`init`."""

import io
import re
from pathlib import Path

import pytest
from conftest import SUPPLIER, data, lpg, refusal, tariff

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


def test_init_asks_on_a_terminal(monkeypatch):
    class Terminal(io.StringIO):
        def isatty(self):
            return True

    with monkeypatch.context() as patch:
        patch.setattr("sys.stdin", Terminal("what?\ngraduated\n\n"))
        patch.setattr("sys.stdout", Terminal())
        assert run(["init", "tariffs"]) == 0
    bill = data("bill --usage 1")
    assert (bill["pricing"], bill["tax_basis"]) == ("graduated", "excluded")


def test_the_starters_optional_lines_work_without_their_hash():
    lpg("init tariffs")
    path = Path("tariffs/my-gas/supplier.yaml")
    text = re.sub(r"^( *)#(?! \S)", r"\1", path.read_text(encoding="utf-8"), flags=re.M)
    path.write_text(text.replace("schedule: quarterly", ""), encoding="utf-8")
    bill = data("bill --usage 0 --add lease")
    assert (bill["amount_due"], bill["late"]["net"]) == (1650 + 1100, 1545)
