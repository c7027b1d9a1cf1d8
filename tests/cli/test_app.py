"""Help, usage errors and completion."""

import os
import re
import subprocess

import pytest
from conftest import EVERY_KEY, LPG, lpg, refusal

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
