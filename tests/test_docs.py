"""The manual's examples, run as written.

A block that opens with `# PATH` is a file, or after a comma an addition to one. A table under
`<!-- FILE.xlsx -->` is entered in that workbook. In a `console` block, each line after a command
must appear in its output.
"""

import re
import shlex
from pathlib import Path

import pytest
from conftest import ROOT, lpg, write
from readings import enter

from lpgtariff.cli.app import COMMANDS

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def blocks(page):
    fenced, table = r"^```(\w+)\n(.*?)^```", r"^<!-- (\S+xlsx) -->\n(.*?)\n\n"
    found = re.findall(f"{fenced}|{table}", page.read_text(encoding="utf-8"), re.M | re.S)
    return [(kind or workbook, body or rows) for kind, body, workbook, rows in found]


def run_session(session):
    for exchange in re.split(r"^[$>] lpg ", session, flags=re.M)[1:]:
        command, *expected = exchange.splitlines()
        result = lpg("", *shlex.split(command))
        assert result.status == 0 or (result.status == 1 and expected), result.err
        for line in expected:
            assert line == "..." or line in result.out + result.err, line


def anchors(page):
    """The names by which a link reaches a page's headings."""
    headings = re.findall(r"^#+ (.+)", page.read_text(encoding="utf-8"), re.M)
    return [re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings]


def enter_table(workbook, table):
    header, _rule, *rows = ([c.strip() for c in row.split("|")[1:-1]] for row in table.splitlines())
    enter(workbook, [dict(zip(header, row, strict=True)) for row in rows])


@pytest.mark.parametrize(
    "page", [page for page in PAGES if blocks(page)], ids=lambda page: page.name
)
def test_each_example_prints_what_the_page_shows(page, monkeypatch):
    if page.stem.endswith("-ja"):
        monkeypatch.setenv("LPG_LANG", "ja")
    for kind, body in blocks(page):
        if kind in ("yaml", "csv"):
            name, added, content = re.fullmatch(r"# ([^,\n]+)(,[^\n]+)?\n(.*)", body, re.S).groups()
            write(name, (Path(name).read_text(encoding="utf-8") if added else "") + content)
        elif kind == "console":
            run_session(body)
        elif kind == "python":
            exec(body, {})
        elif kind.endswith(".xlsx"):
            enter_table(kind, body)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_each_link_leads_to_a_file_and_a_heading_that_exist(page):
    links = re.findall(r'(?:\]\((?!http)|src=")([\w./#-]+)', page.read_text(encoding="utf-8"))
    for link in links:
        name, _hash, heading = link.partition("#")
        target = page.parent / (name or page.name)
        assert target.exists(), link
        assert not heading or heading in anchors(target), link


@pytest.mark.parametrize("command", COMMANDS)
def test_every_flag_is_in_the_manual(command):
    manual = "".join(page.read_text(encoding="utf-8") for page in PAGES)
    flags = set(re.findall(r"--[a-z-]+", lpg(f"{command} --help").out)) - {"--output"}
    assert [flag for flag in flags if flag not in manual] == []
