"""What programs rely on. The fixtures are frozen: output may gain keys, and lose none."""

import csv
import io
import json
from datetime import date
from decimal import Decimal

import pytest
from conftest import DATA, EVERY_KEY, lpg

import lpgtariff

CONTRACT = DATA / "contract"
COMMANDS = {
    "bill": "bill --estate 丘 --plan winter --previous 9995 --current 7.5 --rollover 4 --opening "
    "--previous-date 2024-02-01 --date 2024-02-20 --discount 500 --add lease --billed 9999",
    "adjust": "adjust --month 2024-02",
    "rates": "rates --month 2024-02 --usage 12",
    "chart": "chart --month 2024-01 --from 4 --to 12 --step 4",
    "list": "list",
    "check": "check",
    "batch": "batch readings.csv",
    "audit": "audit readings.csv",
    "compare": "compare --estate hill --month 2024-01 --to 20 --step 10",
    "notice": "notice --supplier stated",
}
INTEGERS = {"net", "tax", "total", "amount_due", "tax_due", "billed", "difference", "line"}


def assert_holds(found, frozen, key=None):
    assert type(found) is type(frozen), key
    if isinstance(frozen, dict):
        for name in frozen:
            assert_holds(found[name], frozen[name], name)
    elif isinstance(frozen, list):
        for found_item, frozen_item in zip(found, frozen, strict=True):
            assert_holds(found_item, frozen_item, key)
    else:
        assert type(frozen) is not float
        assert type(frozen) is not int or key in INTEGERS
        if key not in ("folder", "file", "message"):  # these depend on the machine and the wording
            assert found == frozen, key


@pytest.mark.parametrize(
    "path", sorted((CONTRACT / "output").iterdir()), ids=lambda path: path.name
)
def test_output(path, monkeypatch):
    def parse(text):
        if path.suffix == ".json":
            return json.loads(text)
        return list(csv.DictReader(io.StringIO(text)))

    monkeypatch.chdir(CONTRACT)
    result = lpg(COMMANDS[path.stem], "--format", path.suffix[1:])
    assert result.status == (1 if path.stem in ("bill", "audit") else 0)
    frozen = path.read_text(encoding="utf-8")
    assert_holds(parse(result.out), parse(frozen))
    if path.suffix == ".csv":
        assert result.out.startswith(frozen.splitlines()[0])


def test_exported_names():
    assert sorted(lpgtariff.__all__) == ["Bill", "LpgError", "Rates", "Tariffs", "Tier"]


def test_a_bill_from_python():
    bill = lpgtariff.Tariffs(EVERY_KEY).bill(
        "丘", previous=100, current=Decimal("110.0"), date=date(2024, 2, 15), add=["lease"]
    )
    assert isinstance(bill, lpgtariff.Bill)
    assert (bill.month, bill.unit_price, bill.total) == ("2024-02", Decimal("472.55"), 6297)
    assert (bill.amount_due, bill.late_amount_due) == (7654, 7842)  # 5,896 x 1.1 + 1,357


def test_an_adjustment_from_python():
    (rates,) = lpgtariff.Tariffs().adjust("湖陽", index={"cif": 44850})
    assert (rates.adjustment, rates.tiers[1].unit_price) == (Decimal("-84.46"), Decimal("381.08"))


@pytest.mark.parametrize(("usage", "cause"), [(10.1, "float"), (Decimal("NaN"), "not a number")])
def test_python_refuses_what_is_not_exact(usage, cause):
    with pytest.raises(lpgtariff.LpgError, match=cause):
        lpgtariff.Tariffs().bill("湖陽", usage)
