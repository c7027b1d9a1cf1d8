"""Help, usage errors and completion."""

import io
import os
import re
import subprocess
from pathlib import Path
from types import SimpleNamespace

import pytest
from conftest import ESTATE, EVERY_KEY, LPG, lpg, refusal, tariff
from rich.cells import cell_len

from lpgtariff import Tariffs
from lpgtariff.cli.app import COMMANDS


@pytest.mark.parametrize("command", ["", *COMMANDS])
def test_help_is_all_japanese_and_has_examples(command):
    text = lpg(f"{command} --help --lang ja").out
    assert f"  lpg {command}" in text
    assert not re.search(r"\b(the|this|and|for|Usage|Options)\b", text)


@pytest.mark.parametrize(
    ("command", "english", "in_japanese"),
    [
        ("bil", "Did you mean bill?", "bill ではありませんか"),
        ("bill --usag 1", "Did you mean --", "ではありませんか"),
        ("bill --zzzzzz", "no option --zzzzzz", "はありません"),
        ("bill --usage", "needs a value", "値が必要"),
        ("bill --total=1", "takes no value", "値は付けられません"),
        ("bill 1 2 3", "not expected", "余分な引数"),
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
def test_a_usage_error_is_explained_in_both_languages(monkeypatch, command, english, in_japanese):
    assert english in refusal(command)
    monkeypatch.setenv("LPG_LANG", "ja")
    assert in_japanese in refusal(command)


@pytest.mark.parametrize(
    ("typed", "offer"),
    [
        ("lpg ch", "chart"),
        ("lpg bill --us", "--usage"),
        ("lpg bill --estate hi", "hill"),
        ("lpg bill --tariffs tariffs --estate h", "home"),
        ("lpg bill --month 2024-0", "2024-02"),
        ("lpg compare --plan w", "winter"),
        ("lpg adjust --index c", "cp="),
        ("lpg chart --lang j", "ja"),
        ("lpg batch --allow high", "high-usage"),
    ],
)
def test_completion_offers_commands_flags_and_their_values(typed, offer, monkeypatch):
    tariff()
    monkeypatch.setenv("LPG_TARIFFS", str(EVERY_KEY))
    assert offer in offered(typed)


def offered(typed):
    """The completions that bash is offered for the last word of the command line `typed`."""
    request = {"_LPG_COMPLETE": "complete_bash", "COMP_WORDS": typed}
    request["COMP_CWORD"] = str(typed.count(" "))
    done = subprocess.run(LPG, env=os.environ | request, capture_output=True, encoding="utf-8")
    return done.stdout.splitlines()


def test_completion_offers_only_the_formats_that_the_command_writes():
    assert offered("lpg next --format ") == ["csv", "xlsx"]


def test_completion_offers_the_id_of_an_estate_whose_name_would_need_quotes():
    tariff(estate=ESTATE.replace("Home", "Home (East)\naliases: [青葉 東, 青葉（東）]"))
    assert offered("lpg bill --estate ") == ["home", "青葉（東）"]


def test_an_unexpanded_tilde_in_a_path_means_the_home_folder(monkeypatch):
    for variable in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(variable, str(Path("home").resolve()))
    assert lpg("init ~/gas").status == 0
    assert lpg("batch ~/gas/readings.csv --tariffs ~/gas -o ~/gas/bills.csv").status == 0
    assert Path("home/gas/bills.csv").exists() and not Path("~").exists()


def test_the_version_flag_prints_the_programs_name_and_version():
    assert re.fullmatch(r"lpg \d+\.\d+\.\d+\n", lpg("--version").out)


def test_a_plain_bill_does_not_import_the_pdf_excel_table_or_audit_modules():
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


@pytest.mark.parametrize("command", ["", "bill", "next"])
def test_dash_h_prints_the_same_help_as_the_long_flag(command):
    assert lpg(f"{command} -h") == lpg(f"{command} --help")
    assert "-h, --help" in lpg(f"{command} -h").out


def test_the_help_of_batch_lists_the_fields_with_their_usual_headers():
    assert re.search("own_unit_price +個別単価", lpg("batch -h").out)


@pytest.mark.parametrize("before", ["", "--lang ja", "--version"])
def test_install_completion_on_windows_only_prints_the_script(before, monkeypatch):
    monkeypatch.setattr(
        "lpgtariff.cli.app.sys", SimpleNamespace(platform="win32", stderr=io.StringIO())
    )
    monkeypatch.setattr("subprocess.run", None)
    result = lpg(f"{before} --install-completion")
    assert (result.status, "Register-ArgumentCompleter" in result.out) == (0, True)
    assert "$PROFILE" in result.err


def test_an_interrupt_at_start_up_exits_with_130_and_no_traceback():
    program = (
        "import sys; from lpgtariff.cli.main import main\n"
        "class Finder:\n"
        "    def find_spec(name, *rest):\n"
        "        if name == 'typer': raise KeyboardInterrupt\n"
        "sys.meta_path.insert(0, Finder); main()"
    )
    done = subprocess.run([LPG[0], "-c", program], capture_output=True)
    assert (done.returncode, done.stderr) == (130, b"")


@pytest.mark.parametrize("columns", range(40, 81, 5))
def test_messages_wrap_to_the_terminal_without_splitting_a_flag(monkeypatch, columns):
    monkeypatch.setenv("COLUMNS", str(columns))
    monkeypatch.setattr("lpgtariff.cli.app.is_console", lambda stream: True)
    message = refusal("bill --estate 湖陽 --previous 9 --current 1 --lang ja")
    assert max(map(cell_len, message.splitlines())) < columns
    assert all(flag in message for flag in ("--rollover", "--old-final", "--new-initial"))
    assert "\n  kanazawa/koyo (湖陽住宅団地)\n" in refusal("bill --usage 1")


@pytest.mark.parametrize("language", ["en", "ja"])
def test_the_main_help_has_its_examples_within_its_last_23_lines(language):
    help_text = lpg(f"--lang {language} help").out
    assert help_text == lpg(f"--lang {language} --help").out
    assert "  lpg bill --estate 湖陽 --usage 10" in help_text.splitlines()[-23:]


def test_a_long_help_has_headings_and_begins_with_the_usual_flags():
    help_text = lpg("help bill").out
    assert re.findall(r"^  (--[a-z-]+)", help_text, re.M)[:3] == ["--estate", "--usage", "--month"]
    assert help_text.index("The meter") < help_text.index("--rollover") < help_text.index("Output")


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("bill 湖陽 10", "bill --estate 湖陽 --usage 10"),
        ("bill 10 --estate 湖陽 2021-02", "bill --usage 10 --estate 湖陽 --month 2021-02"),
        ("bill 10 --estate 湖陽 --days 10", "bill --usage 10 --estate 湖陽 --days 10"),
        ("chart 湖陽 out.pdf", "chart --estate 湖陽 -o out.pdf"),
        ("bill 湖陽 2021.3 2031.3", "bill --estate 湖陽 --previous 2021.3 --current 2031.3"),
        ("adjust 44850", "adjust --cif 44850"),
        ("chart 湖陽", "chart --estate 湖陽"),
    ],
)
def test_values_typed_without_flags_are_refused_with_the_full_command_to_try(typed, meant):
    assert refusal(typed).endswith(f"Try: lpg {meant}\n")
    assert lpg(meant).status == 0


@pytest.mark.parametrize(
    ("command", "answer"),
    [
        ("bill --estate --usage 10", "--estate needs a value."),
        ("bill --estate 湖陽 --useage 10", "Did you mean --usage?"),
        ("bill --estate 湖洋 --usage 10", "Did you mean 湖陽住宅団地?"),
        ("bill --estate 金沢 --usage 10", "one of its estates: kanazawa/koyo (湖陽住宅団地), kana"),
        ("bill --estate 湖陽 --usage 10 --name 見本 太郎", "quote a value with spaces"),
    ],
)
def test_an_error_points_at_the_word_that_was_mistyped(command, answer):
    assert answer in refusal(command)


def test_a_sample_estate_is_found_by_its_kana_name_and_completion_offers_all_its_names():
    assert lpg("bill --estate こよう --usage 10 --total").out == "4997\n"
    assert {"koyo", "湖陽住宅団地", "こよう"} <= set(offered("lpg bill --estate "))


def test_a_bill_is_marked_as_a_sample_only_when_it_uses_the_bundled_tariffs():
    assert "bundled samples" in lpg("bill --estate 湖陽 --usage 10").out
    assert "見本" in lpg("bill --estate 湖陽 --usage 10 --format html").out
    assert lpg("init tariffs --from kanazawa").status == 0
    assert "samples" not in lpg("bill --estate 湖陽 --usage 10").out


@pytest.mark.parametrize("place", ["tariffs", "tariffs/kanazawa/months", "readings/2021"])
def test_using_the_samples_warns_when_the_users_own_tariffs_are_nearby(monkeypatch, place):
    command = "bill --estate 湖陽 --usage 10 --total"
    assert lpg(command).err == ""
    lpg("init tariffs --from kanazawa")
    Path(place).mkdir(parents=True, exist_ok=True)
    monkeypatch.chdir(place)
    result = lpg(command)
    assert result.out == "4997\n"
    assert "not your tariffs" in Tariffs().bill("湖陽", 10).warnings[0]
    advice = re.search(r'add (--tariffs) "(.+)"', result.err).groups()
    assert lpg(command, *advice).err == ""
