"""Every warning code can be triggered, is documented, and can be allowed as its help says."""

import re
import shutil
from pathlib import Path

import pytest
import warnings_page
from conftest import ROOT, lpg
from warning_cases import CASES

from lpgtariff.codes import CODES, About
from lpgtariff.sheets.rows import Rows


@pytest.fixture(params=CODES)
def code(request, monkeypatch):
    monkeypatch.setattr(Rows, "has_values_only", request.param == "values-only")
    return request.param


def drawn(code, *flags, line_to_add=None, file=None):
    """Run the case for `code` on fresh tariffs, and return the warning lines that have that code.

    `line_to_add`, if given, is appended to `file` before the run.
    """
    shutil.rmtree("tariffs", ignore_errors=True)
    Path("out.xlsx").unlink(missing_ok=True)
    CASES[code].set_up()
    if line_to_add:
        with Path(file).open("a", encoding="utf-8") as stream:
            stream.write(f"\n{line_to_add}\n")
    result = lpg(CASES[code].command, *flags)
    assert result.status == 0, result.err
    return [line for line in result.err.splitlines() if line.endswith(f" [{code}]")]


def test_each_way_to_allow_a_warning_that_its_help_shows_silences_it(code):
    first, *_others = drawn(code)
    file = {
        About.SUPPLIER: "tariffs/gas/supplier.yaml",
        About.TARIFF: first.partition(":")[0],
    }.get(CODES[code].about, "tariffs/columns.yaml")
    lines_to_paste = re.findall("^allow: .*", lpg(f"help {code}").out, re.M)

    assert bool(lines_to_paste) == (CODES[code].about is not About.RUN)
    assert drawn(code, "--allow", code) == []
    for line in lines_to_paste:
        assert drawn(code, line_to_add=line, file=file) == []
    if CODES[code].about is About.CUSTOMER:
        assert "Warning: 0101" in first
        assert drawn(code, line_to_add=f"allow: {{{code}: [0999]}}", file=file) == [first]


@pytest.mark.parametrize("language", ["en", "ja"])
def test_the_list_of_warnings_has_every_code(language):
    listed = re.findall(r"^  ([a-z-]+) ", lpg(f"help warnings --lang {language}").out, re.M)
    assert listed == list(CODES)


def test_every_warning_code_is_used_by_the_program_and_has_a_test_case():
    source = "".join(path.read_text(encoding="utf-8") for path in ROOT.glob("lpgtariff/**/*.py"))
    used = {name.lower().replace("_", "-") for name in re.findall(r"\bcodes\.([A-Z_]+)", source)}
    assert used == set(CODES) == set(CASES)


def test_the_manuals_page_of_warnings_matches_the_codes():
    advice = "Run: python tests/warnings_page.py"
    assert warnings_page.PATH.read_text(encoding="utf-8") == warnings_page.text(), advice
