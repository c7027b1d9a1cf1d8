"""Text output, help, languages and pipes."""

import os
import re
import string
import subprocess

import pytest
from catalogue import japanese, source_messages
from conftest import ESTATE, EVERY_KEY, LPG, data, lpg, refusal, tariff, write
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
def test_no_amount_is_shortened(monkeypatch, columns):
    monkeypatch.setenv("COLUMNS", columns)
    command = "chart --estate 美唄 --from 1500 --to 1500.9"
    words = lpg(command).out.split()
    assert all(f"{row['total']:,}" in words for row in data(command))


def test_users_text_stays_text():
    tariff(estate=ESTATE.replace("Home", '"[a棟] [/b] :smile: \\e[31m"'))
    assert "[a棟] [/b] :smile: \\x1b[31m" in lpg("bill --usage 1").out
    assert "\x1b" not in refusal("bill --usage 1 --estate", "\x1b[2J")


def test_the_catalogue_is_whole():
    def fields(message):
        return {field for _, field, _, _ in string.Formatter().parse(message) if field}

    catalogue = japanese()
    assert set(catalogue) == set(source_messages())
    for english, translation in catalogue.items():
        assert translation
        assert fields(english) == fields(translation), english
        assert (english + translation).encode("cp932")


@pytest.mark.parametrize("command", ["", *COMMANDS])
def test_help_is_all_japanese_and_has_examples(command):
    text = lpg(f"{command} --help --lang ja").out
    assert f"  lpg {command}" in text
    assert not re.search(r"\b(the|this|and|for|Usage|Options)\b", text)


def test_choice_of_language(monkeypatch):
    command = "bill --estate 湖陽 --usage x"
    monkeypatch.setenv("LANG", "ja_JP.UTF-8")
    assert "エラー" in refusal(command)
    monkeypatch.setenv("LPG_LANG", "en")
    assert "Error" in refusal(command)
    assert "エラー" in refusal(f"{command} --lang=ja")
    assert data("rates --lang ja") == data("rates")


@pytest.mark.parametrize(
    ("command", "english", "in_japanese"),
    [
        ("bil", "Did you mean bill?", "bill ではありませんか"),
        ("bill --usag 1", "Did you mean --", "ではありませんか"),
        ("bill --zzzzzz", "no option --zzzzzz", "はありません"),
        ("bill --usage", "needs a value", "値が必要"),
        ("bill --total=1", "takes no value", "値は付けられません"),
        ("bill 10", "not expected", "余分な引数"),
        ("batch", "Give FILE", "FILE を指定"),
        ("batch nowhere.csv", "no such file", "がありません"),
        ("chart --lang fr", "ja, en", "ja, en"),
        ("chart --format xml", "text, json", "出力できません"),
        ("chart --format pdf", "Add -o", "出力先"),
        ("chart --format json -o x.csv", "does not match", "一致しません"),
        ("chart -o x.yaml --format json", "tariff files", "料金ファイル"),
        ("chart -o nowhere/x.csv", "cannot be written", "書き込めません"),
        ("chart --step 0", "more than 0", "0 より大きく"),
        ("chart --step 0.05", "finer than", "細かい"),
    ],
)
def test_usage_errors(monkeypatch, command, english, in_japanese):
    assert english in refusal(command)
    monkeypatch.setenv("LPG_LANG", "ja")
    assert in_japanese in refusal(command)


@pytest.mark.parametrize("kind", ["text", "json", "csv", "html"])
def test_a_cp932_console_survives_any_name(kind):
    write("in.csv", "name,usage\n𠮷田,10\n")
    command = [*LPG, "batch", "in.csv", "--estate", "koyo", "--month", "2021-03", "--format", kind]
    done = subprocess.run(
        command, capture_output=True, env=os.environ | {"PYTHONIOENCODING": "cp932"}
    )
    assert done.returncode == 0
    assert "4997" in done.stdout.decode("cp932").replace(",", "")
    assert (b"-o FILE" in done.stderr) == (kind in ("text", "csv"))


def test_a_closed_pipe_is_quiet():
    with subprocess.Popen(
        [*LPG, "chart"], stdout=subprocess.PIPE, stderr=subprocess.PIPE
    ) as process:
        process.stdout.close()
        assert process.stderr.read() == b""


@pytest.mark.skipif(os.name == "nt", reason="needs a pseudo-terminal")
@pytest.mark.parametrize(("no_color", "coloured"), [("", True), ("1", False)])
def test_colour_on_a_terminal(no_color, coloured):
    reader, terminal = os.openpty()
    environment = os.environ | {"NO_COLOR": no_color, "TERM": "xterm"}
    subprocess.run(
        [*LPG, "rates", "--estate", "koyo"], stdout=terminal, env=environment, check=True
    )
    assert (b"\x1b[" in os.read(reader, 4096)) == coloured
    os.close(reader)
    os.close(terminal)


@pytest.mark.parametrize(
    ("typed", "offer"),
    [("lpg ch", "chart"), ("lpg bill --us", "--usage"), ("lpg bill --estate hi", "hill")],
)
def test_completion(typed, offer):
    request = {"_LPG_COMPLETE": "complete_bash", "COMP_WORDS": typed, "LPG_TARIFFS": str(EVERY_KEY)}
    request["COMP_CWORD"] = str(typed.count(" "))
    done = subprocess.run(LPG, env=os.environ | request, capture_output=True, text=True)
    assert offer in done.stdout.split()


def test_version():
    assert re.fullmatch(r"lpg \d+\.\d+\.\d+\n", lpg("--version").out)


def test_a_bill_imports_only_what_it_needs():
    command = [
        LPG[0],
        "-X",
        "importtime",
        *LPG[1:],
        "bill",
        "--estate",
        "koyo",
        "--usage",
        "1",
        "--total",
    ]
    imports = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    assert not re.search(r"fpdf|xlsxwriter|calamine|rich\.table|analysis\.audit", imports)
