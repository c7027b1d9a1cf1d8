"""The manual's examples, run as written.

A block that opens with `# PATH` is a file. In a `console` block, each line after a command must
appear in its output.
"""

import re
import shlex
from pathlib import Path

import pytest
from conftest import ROOT, lpg, write

from lpgtariff.cli.app import COMMANDS

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def blocks(page):
    return re.findall(r"^```(\w+)\n(.*?)^```", page.read_text(encoding="utf-8"), re.M | re.S)


def run_session(session):
    for exchange in session.split("$ lpg ")[1:]:
        command, *expected = exchange.splitlines()
        result = lpg("", *shlex.split(command))
        assert result.status == 0 or (result.status == 1 and expected), result.err
        for line in expected:
            assert line in result.out + result.err


@pytest.mark.parametrize(
    "page", [page for page in PAGES if blocks(page)], ids=lambda page: page.name
)
def test_examples(page):
    for language, body in blocks(page):
        if language in ("yaml", "csv"):
            name, added, content = re.fullmatch(r"# ([^,\n]+)(, added)?\n(.*)", body, re.S).groups()
            write(name, (Path(name).read_text(encoding="utf-8") if added else "") + content)
        elif language == "console":
            run_session(body)
        elif language == "python":
            exec(body, {})


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    links = re.findall(r'(?:\]\(|src=")([\w./-]+)', page.read_text(encoding="utf-8"))
    assert [link for link in links if not (page.parent / link).exists()] == []


@pytest.mark.parametrize("command", COMMANDS)
def test_every_flag_is_in_the_manual(command):
    manual = "".join(page.read_text(encoding="utf-8") for page in PAGES)
    flags = set(re.findall(r"--[a-z-]+", lpg(f"{command} --help").out)) - {"--output"}
    assert [flag for flag in flags if flag not in manual] == []
