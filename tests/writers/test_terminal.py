import os
import subprocess

import pytest
from conftest import ESTATE, LPG, data, lpg, refusal, tariff
from rich.cells import cell_len

from lpgtariff.cli.app import COMMANDS

SHOWINGS = [
    *["adjust", "adjust --cif 150000", "rates", "chart --to 0.9 --supplier bibai", "check"],
    *["chart --estate 美唄 --from 1400 --to 1402", "chart --step 5 --estate 湖陽", "list"],
    *["bill --estate 美唄 --usage 3 --days 7 --discount 9999 --add x=1 --explain --billed 5"],
    *["compare --supplier minami-sakurai", "notice --supplier bibai", "notice --supplier uenae"],
    *["", "--help", *(f"{command} --help" for command in COMMANDS)],
]


@pytest.mark.parametrize("lang", ["en", "ja"])
@pytest.mark.parametrize("command", SHOWINGS)
def test_output_fits_80_columns_and_cp932(command, lang):
    result = lpg(f"{command} --lang {lang}")
    assert result.status in (0, 1)
    lines = [line for line in result.out.splitlines() if "tariffs" not in line]
    assert max(map(cell_len, lines)) <= 80
    assert (result.out + result.err).encode("cp932")
    assert "\x1b" not in result.out


@pytest.mark.parametrize("columns", ["80", "30"])
def test_amounts_are_printed_in_full_even_on_a_narrow_screen(monkeypatch, columns):
    monkeypatch.setenv("COLUMNS", columns)
    command = "chart --estate 美唄 --from 1500 --to 1500.9"
    words = lpg(command).out.split()
    assert all(f"{row['total']:,}" in words for row in data(command))


def test_markup_and_escape_codes_in_a_users_text_are_shown_and_not_obeyed():
    tariff(estate=ESTATE.replace("Home", '"[a棟] [/b] :smile: \\e[31m"'))
    assert "[a棟] [/b] :smile: \\x1b[31m" in lpg("bill --usage 1").out
    assert "\x1b" not in refusal("bill --usage 1 --estate", "\x1b[2J")


@pytest.mark.skipif(os.name == "nt", reason="needs a pseudo-terminal")
@pytest.mark.parametrize(
    ("settings", "coloured", "lined"),
    [
        ({}, True, True),
        ({"NO_COLOR": "1"}, False, False),
        ({"LANG": "ja_JP.UTF-8"}, True, False),
        ({"PYTHONIOENCODING": "cp932"}, True, False),
    ],
)
def test_colour_and_box_lines_follow_no_color_locale_and_encoding(settings, coloured, lined):
    reader, terminal = os.openpty()
    environment = os.environ | {"TERM": "xterm", "LC_CTYPE": "C.UTF-8"} | settings
    subprocess.run(
        [*LPG, "rates", "--estate", "koyo"], stdout=terminal, env=environment, check=True
    )
    shown = os.read(reader, 4096).decode(environment["PYTHONIOENCODING"], "replace")
    assert ("\x1b[" in shown, "\x1b[31m+6.12" in shown) == (coloured, coloured)
    assert ("─" in shown) == lined
    os.close(reader)
    os.close(terminal)


def test_redirected_output_ignores_the_width_of_the_terminal(monkeypatch):
    expected = lpg("notice --estate 湖陽").out
    monkeypatch.delenv("COLUMNS")
    monkeypatch.setattr("os.get_terminal_size", lambda *stream: os.terminal_size((40, 24)))
    assert lpg("notice --estate 湖陽").out == expected
