"""Checks every figure that a supplier printed against the command that computes it."""

import csv
from decimal import Decimal

import pytest
import yaml
from conftest import DATA, ROOT, data, lpg

RETAILERS = DATA / "retailers"


def notice_entries():
    for path in sorted(ROOT.glob("tariffs/*/months/*.yaml")):
        for entry in yaml.load(path.read_bytes(), yaml.BaseLoader).get("published", []):
            yield {"month": path.stem, "plan": "general", **entry}


def retailer_rows():
    with (RETAILERS / "expected.csv").open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


@pytest.mark.parametrize("entry", list(notice_entries()), ids=lambda entry: entry["estate"])
def test_each_figure_published_in_a_sample_notice_is_reproduced(entry):
    figures = dict(entry)
    where = [f"--{key}={figures.pop(key)}" for key in ("estate", "plan", "month")]
    usage, tier = figures.pop("usage", None), figures.pop("tier", None)
    (found,) = data("rates --usage", usage or 10, *where)
    if usage:
        found |= data("bill --usage", usage, *where)
        assert tier in (None, found["tier"])
    elif tier:
        found |= next(each for each in found["tiers"] if each["name"] == tier)
    assert {key: Decimal(found[key]) for key in figures} == {
        key: Decimal(printed) for key, printed in figures.items()
    }


@pytest.mark.parametrize("row", retailer_rows(), ids=lambda row: row["estate"])
def test_each_figure_printed_by_a_retailer_is_reproduced(row):
    where = ["--tariffs", RETAILERS / "tariffs", "--estate", row["estate"], "--month", row["month"]]
    found = (
        data("bill --usage", row["usage"], *where) if row["usage"] else data("adjust", *where)[0]
    )
    assert Decimal(found[row["figure"]]) == Decimal(row["printed"])


def test_the_numbers_of_printed_figures_estates_and_plans_on_file_are_unchanged():
    assert len(retailer_rows()) == 321
    assert data("check")["figures"] == "312"
    estates = data("list")
    assert (len(estates), sum(len(estate["plans"]) for estate in estates)) == (14, 16)


def test_chart_reproduces_the_90_cells_of_a_suppliers_printed_chart():
    cells = [entry for entry in notice_entries() if entry["estate"] == "bibai" and "usage" in entry]
    assert len(cells) == 90
    text = lpg("chart --estate 美唄").out.replace(",", "").replace("*", "")
    lines = [line.split() for line in text.splitlines()]
    for whole in range(9):
        assert [str(whole), *(cell["total"] for cell in cells[whole * 10 :][:10])] in lines


def test_adjust_applies_one_import_price_to_all_suppliers_that_use_it_and_skips_the_rest():
    result = lpg("adjust --cif 44850")
    found = {each["supplier"]: each["adjustment"] for each in data("adjust --cif 44850")}
    assert found == {"kanazawa": "-84.46", "general-lp": "-37.48", "uenae": "-12.26"}
    assert "2020-10 to 2020-12" in result.out
    assert "bibai (needs cp2" in result.out
    assert "minami-sakurai (no adjustment formula)" in result.out


def test_no_supplier_is_named_in_the_code():
    source = "".join(path.read_text(encoding="utf-8") for path in ROOT.glob("lpgtariff/**/*.py"))
    for estate in data("list"):
        assert estate["supplier"] not in source
        assert estate["supplier_name"] not in source
