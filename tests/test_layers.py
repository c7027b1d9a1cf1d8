"""Imports point toward the calculation."""

import re

import pytest
from conftest import ROOT

OUTER = (
    "yaml|rich|typer|pathlib|lpgtariff.(parsing|tariff_files|sheets|billing|reports|writers|cli)"
)
FORBIDDEN = {
    "calc": f"{OUTER}|lpgtariff.analysis",
    "analysis": OUTER,
    "parsing": "rich|typer|lpgtariff.(analysis|reports|writers|cli)",
    "reports": "yaml|rich|typer|lpgtariff.(cli|writers)",
    "writers": "yaml|typer|lpgtariff.(analysis|billing|reports|cli)|lpgtariff.calc.(?!numbers)",
}


@pytest.mark.parametrize(("layer", "forbidden"), FORBIDDEN.items())
def test_imports(layer, forbidden):
    for path in (ROOT / "lpgtariff" / layer).glob("*.py"):
        source = path.read_text(encoding="utf-8")
        assert not re.search(rf"^ *(from|import) ({forbidden})", source, re.M), path
