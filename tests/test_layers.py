"""Checks which packages may import which: each imports only those nearer to the calculation."""

import ast
import re
from graphlib import TopologicalSorter

import pytest
from conftest import ROOT

WORDS = "errors i18n limits codes warning advice"
MAY_IMPORT = {
    "calc": "errors i18n limits warning",
    "analysis": f"{WORDS} calc parsing.values",
    "parsing": f"{WORDS} calc",
    "tariff_files": f"{WORDS} calc parsing yaml",
    "sheets": f"{WORDS} optional parsing",
    "billing": f"{WORDS} calc analysis parsing tariff_files",
    "ledger": f"{WORDS} page calc analysis parsing tariff_files sheets billing",
    "reports": f"{WORDS} page calc analysis parsing tariff_files billing ledger",
    "writers": f"{WORDS} optional page calc.numbers rich",
}


# For each subpackage, the sibling modules and subpackages that it may import
MAY_IMPORT_INSIDE = {
    "ledger/columns": "",
    "ledger/formulas": "columns",
    "ledger/rows": "cache columns formulas",
    "ledger/checks": "columns formulas rows",
    "ledger/next": "columns formulas rows reading_file",
    "reports/bill": "words steps trial records issuer",
    "reports/prices": "words steps trial records issuer",
    "reports/readings": "words records cell_values",
    "reports/folder": "words steps records",
}


def sources(package):
    return [path.read_text(encoding="utf-8") for path in ROOT.glob(f"lpgtariff/{package}/**/*.py")]


@pytest.mark.parametrize("package", MAY_IMPORT)
def test_a_package_imports_only_the_packages_that_it_is_allowed(package):
    source = "".join(sources(package)).replace("from lpgtariff import ", "import lpgtariff.")
    source = re.sub(r"(import lpgtariff\.\w+), ", r"\1\nimport lpgtariff.", source)
    found = re.findall(
        r"^ *(?:from|import) (?:lpgtariff\.([\w.]+)|(yaml|rich|typer))", source, re.M
    )
    allowed = (package, *MAY_IMPORT[package].split())
    assert found
    assert [name for name in map("".join, found) if not name.startswith(allowed)] == []


@pytest.mark.parametrize("package", ["calc", "analysis"])
def test_the_calculating_packages_do_not_use_pathlib(package):
    assert not any("pathlib" in source for source in sources(package))


@pytest.mark.parametrize("package", ["ledger", "reports"])
def test_a_subpackage_imports_only_the_siblings_that_it_is_allowed(package):
    for path in ROOT.glob(f"lpgtariff/{package}/*/__init__.py"):
        name = f"{package}/{path.parent.name}"
        found = re.findall(
            rf"from lpgtariff\.{package}(?:\.| import )(\w+)", "".join(sources(name))
        )
        assert set(found) <= {path.parent.name, *MAY_IMPORT_INSIDE[name].split()}, name


def test_the_source_of_calc_mentions_no_flag_command_or_yaml_file():
    assert not any(re.search(r"--[a-z]|lpg |\.yaml", source) for source in sources("calc"))


def test_there_are_no_import_cycles():
    paths = {
        ".".join(path.relative_to(ROOT).with_suffix("").parts): path
        for path in ROOT.glob("lpgtariff/**/[a-z]*.py")
    }

    def imported_by(path):
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.ImportFrom):
                yield from (node.module, *(f"{node.module}.{each.name}" for each in node.names))

    graph = {module: paths.keys() & imported_by(path) for module, path in paths.items()}
    assert set(TopologicalSorter(graph).static_order()) == set(paths)  # a cycle raises
