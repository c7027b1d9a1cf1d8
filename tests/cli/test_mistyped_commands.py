"""The correction that is suggested for a mistyped command line must work."""

import re
import shlex
from pathlib import Path

import pytest
from conftest import lpg, refusal, write
from hypothesis import given
from hypothesis import strategies as st
from readings import CLEAN

# Each command with its argument, and some flags with valid values
LINES = {
    "bill": {"--estate": "湖陽", "--usage": "10", "--month": "2021-02", "-o": "out.html"},
    "chart": {"--estate": "koyo", "--month": "202102", "-o": "out.pdf"},
    "rates": {"--estate": "湖陽", "--usage": "12.5", "-o": "out.csv"},
    "adjust": {"--estate": "湖陽", "--cif": "44850", "--month": "R3.2"},
    "notice": {"--estate": "湖陽", "-o": "out.html"},
    "list": {"--estate": "湖陽", "-o": "out.json"},
    "batch in.csv": {"--estate": "湖陽", "-o": "out.xlsx"},
    "next in.csv": {"-o": "out.xlsx"},
}
STRAYS = ["in.csv", "other.csv", "out.pdf", "out.docx", "どこか", "12.34", "9999999", "2021-13"]
UNFIT = "No estate matches|is not a|cannot write the format|is the input|finer than|limit of 100"


@pytest.fixture(autouse=True)
def readings(empty_folder):
    write("in.csv", CLEAN)
    write("other.csv", CLEAN)


@given(st.sampled_from(list(LINES)), st.randoms(), st.lists(st.sampled_from(STRAYS), max_size=1))
def test_a_suggested_command_puts_each_value_after_a_flag_that_fits(command, chance, strays):
    parts = [pair[chance.randrange(2) :] for pair in LINES[command].items()]
    parts += [(word,) for word in strays]
    chance.shuffle(parts)
    for path in Path().glob("out.*"):
        path.unlink()
    said = lpg(command, *(word for part in parts for word in part)).err
    if suggested := re.search("Try: lpg (.*)", said):
        result = lpg("", *shlex.split(suggested[1]))
        assert not re.search(UNFIT, result.err)
        assert result.status == 0 or strays, result.err
    else:
        assert strays or "is not expected" not in said
    assert Path("other.csv").read_text(encoding="utf-8") == CLEAN


@pytest.mark.parametrize("command", ["batch", "next"])
def test_a_second_file_name_is_suggested_as_output_only_if_it_does_not_exist(command):
    assert refusal(f"{command} in.csv out.xlsx").endswith(f"lpg {command} in.csv -o out.xlsx\n")
    said = refusal(f"{command} in.csv other.csv")
    assert "one file at a time" in said and "Try" not in said


@pytest.mark.parametrize(
    ("words", "named"),
    [
        (["bill", "--estate", "湖陽　--usage", "10"], "full-width space"),
        (["bill", "--usage　10"], "full-width space"),
        (["bill　--usage", "10"], "full-width space"),
        (["batch", "in.csv　-o", "out.csv"], "full-width space"),
        (["bill", "ーーusage", "10"], '"ー". Type --usage'),
        (["bill", "－－usage=10"], '"－". Type --usage'),
        (["bill", "—usage", "10"], '"—". Type --usage'),
        (["chart", "ーo", "a.pdf"], '"ー". Type -o'),
        (["bill", "--ｕsage", "10"], '"ｕ". Type --usage'),
    ],
)
def test_a_flag_typed_with_a_full_width_character_is_refused_and_names_it(words, named):
    assert named in refusal("", *words)


@pytest.mark.parametrize(
    "words", [["--name", "見本　一"], ["--name=見本　一"], ["--message", "ー　-ー"]]
)
def test_a_flags_value_may_contain_full_width_spaces_and_dashes(words):
    assert lpg("bill --estate 湖陽 --usage 10", *words).status == 0


@pytest.mark.parametrize("words", ["--previous 100 110", "100 --current 110"])
def test_a_bare_number_beside_one_meter_reading_is_suggested_as_the_other_reading(words):
    assert refusal(f"bill --estate koyo {words}").endswith("--previous 100 --current 110\n")


def test_adjust_does_not_suggest_a_small_bare_number_as_the_import_price():
    assert "--cif 27.5" not in refusal("adjust --estate koyo --month 2021-04 27.5")
