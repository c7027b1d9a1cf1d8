"""How a run shows, counts and allows its warnings, and how --strict stops it."""

import os
import re
import subprocess
from pathlib import Path
from random import Random

import pytest
from conftest import ESTATE, LPG, ROOT, SCALE, data, lpg, plain_tariff, refusal, tariff, write
from facts import draw_facts, put_tariff_on_file, write_rows
from readings import KOYO, warnings
from warning_cases import BATCH

from lpgtariff import Tariffs


@pytest.fixture(autouse=True)
def readings(empty_folder):
    write("in.csv", "お客様番号,使用量,請求額\n1,10,4997\n")


@pytest.mark.parametrize("command", ["batch", "next", "audit"])
@pytest.mark.parametrize("output", ["", "-o out.csv", "-o out.xlsx"])
def test_strict_refuses_a_flag_given_twice_and_writes_no_file(command, output):
    plain_tariff()
    assert "With --strict" in refusal(
        f"{command} in.csv --month 2026-01 --month 2026-02 --strict {output}"
    )
    assert not list(Path().glob("out.*"))


def test_strict_refuses_the_samples_when_run_inside_the_users_tariff_folder(monkeypatch):
    plain_tariff()
    Path("in.csv").rename("tariffs/in.csv")
    monkeypatch.chdir("tariffs")
    assert "not your tariffs" in refusal(f"{KOYO} --strict")


def test_strict_refuses_an_audit_against_the_sample_prices():
    command = KOYO.replace("batch", "audit")
    assert lpg(command).status == 0
    assert "may not be about your prices" in refusal(f"{command} --strict")


def test_strict_prints_nothing_if_the_outputs_encoding_lacks_a_character():
    write("in.csv", "name,usage\n𠮷田,10\n")
    environment = os.environ | {"PYTHONIOENCODING": "cp932"}
    done = subprocess.run([*LPG, *KOYO.split(), "--strict"], capture_output=True, env=environment)
    assert (done.returncode, done.stdout) == (2, b"")


def test_only_the_warnings_module_contains_the_warning_prefix():
    paths = ROOT.glob("lpgtariff/**/*.py")
    wording = [path for path in paths if re.search(b'"Warning: ', path.read_bytes())]
    assert wording == [ROOT / "lpgtariff/cli/warnings.py"]


def rows(*lines):
    plain_tariff()
    write("in.csv", "\n".join(["お客様番号,氏名,使用量,その他料金", *lines]))


def allow(*lines):
    write("tariffs/columns.yaml", "\n".join(lines))


def test_only_20_warnings_of_one_code_are_shown_and_other_codes_still_appear():
    rows(*(f"{number},見本,250," for number in range(1, 61)), "61,見本,10,未収金=5000")
    said = lpg(BATCH).err
    assert (said.count("unusually high"), said.count("[taxed-balance]")) == (20, 1)
    assert "... and 40 more [high-usage]" in said
    assert said.count("lpg help") == 1


def test_an_allowed_warning_is_hidden_counted_separately_and_passes_strict():
    rows("0101,見本食堂,250,", "0102,見本 二,260,")
    allow("allow: {high-usage: [0101]}")
    (warning,) = warnings(BATCH)
    assert warning.startswith("in.csv:3: Warning: 0102 見本 二: ")
    assert "Warnings: 1." in refusal(f"{BATCH} --strict")

    result = lpg(f"{BATCH} --strict --allow high-usage")
    assert result.status == 0
    assert "Allowed, and not shown: 2." in result.err and "lpg help" not in result.err
    assert lpg(f"{BATCH} --strict --allow high-usage --quiet").err == ""


@pytest.mark.parametrize(
    "lines",
    [
        ["allow: {high-usage: [0101]}", "allow: [cut-usage]", "allow: {high-usage: [0102]}"],
        ["allow: [cut-usage]", "allow: {high-usage: [0101, 見本二]}"],
        ["allow:", "  - cut-usage", "  - high-usage: [０１０１, '0102']"],
        ["allow:", "  high-usage: [0101]", "  cut-usage: 0102", "allow: {high-usage: [0102]}"],
        ["allow: high-usage", "allow: cut-usage"],
    ],
)
def test_several_allow_entries_in_columns_yaml_all_apply_in_any_yaml_form(lines):
    rows("0101,見本食堂,250,", "0102,見本 二,260.25,")
    allow(*lines)
    assert warnings(BATCH) == []


def test_allowing_high_usage_does_not_hide_the_warning_of_a_jump_in_usage():
    plain_tariff()
    write("in.csv", "お客様番号,使用量,前回使用量\n0101,2500,250")
    (warning,) = warnings(f"{BATCH} --allow high-usage")
    assert warning.endswith("[usage-jump]")


def test_a_tariff_file_allows_only_the_warnings_about_itself():
    day_as_start = ESTATE.replace("2010-01", "2010-01-01")
    tariff(estate=f"{day_as_start}allow: [day-as-start]\nallow: [tiers-do-not-meet]")
    write("tariffs/gas/estates/other.yaml", day_as_start.replace("Home", "Other"))
    findings = data("check --allow tiers-do-not-meet")["findings"]
    assert [(Path(each["file"]).name, each["code"]) for each in findings] == [
        ("other.yaml", "day-as-start")
    ]
    assert lpg("check --format csv").out.startswith("kind,supplier,file,line,message,code\n")
    assert Tariffs().bill("home", 1, month="2010-01").warnings == ()
    assert "[day-as-start]" in Tariffs().bill("other", 1, month="2010-01").warnings[0]


def test_the_samples_pass_a_strict_check():
    result = lpg("check --strict")
    assert result.status == 0 and "Allowed, and not shown: 1." in result.err


@pytest.mark.parametrize(
    ("file", "line", "advice"),
    [
        ("columns.yaml", "allow: [hi-usage]", "Did you mean high-usage?"),
        ("columns.yaml", "allow: {hi-usage: [1]}", "Did you mean high-usage?"),
        ("columns.yaml", "allow: {no-payments: [1]}", "columns.yaml: allow: [no-payments]"),
        ("columns.yaml", "allow: [unused-flag]", "--allow unused-flag"),
        ("columns.yaml", "allow: {high-usage: }", "The value is blank"),
        ("columns.yaml", "allow: {high-usage: []}", "The list is empty"),
        ("gas/months/2026-01.yaml", "allow: [high-usage]", "to columns.yaml"),
        ("gas/months/2026-01.yaml", "allow: [unread-file]", "to supplier.yaml"),
    ],
)
def test_an_allow_entry_that_could_have_no_effect_is_refused_at_its_line(file, line, advice):
    rows("0101,見本,10,")
    write(f"tariffs/{file}", f"\n{line}")
    said = refusal(BATCH)
    assert f"{Path(file).name}:2: " in said and advice in said


@pytest.mark.parametrize("command", ["chart --allow hi-usage", "help hi-usage"])
def test_an_unknown_warning_code_is_refused_and_the_nearest_is_suggested(command):
    assert "Did you mean high-usage?" in refusal(command)


@pytest.mark.parametrize(
    "flags", ["--format csv", "--format json", "--total", "--name a -o a.html"]
)
def test_a_truncated_usage_gives_a_warning_when_the_bills_page_is_not_on_screen(flags):
    (warning,) = warnings(f"bill --estate 湖陽 --usage 10.25 {flags}")
    assert warning.endswith("[cut-usage]")


def test_the_error_for_a_bad_row_names_its_line_customer_and_column():
    rows("0101,見本 一,十,")
    assert refusal(BATCH).startswith("in.csv:2: 0101 見本 一: 使用量: ")


@pytest.mark.parametrize("seed", range(30 * SCALE))
def test_allowing_warnings_changes_no_bill(seed):
    chance = Random(seed)
    put_tariff_on_file()
    write_rows("in.csv", [draw_facts(chance) for _row in range(12)])
    command = f"{chance.choice(['batch', 'next'])} in.csv --keep-going"
    plain = lpg(command)
    drawn = sorted(set(re.findall(r" \[([a-z-]+)\]$", plain.err, re.M)))
    allowed = chance.sample(drawn, chance.randint(min(1, len(drawn)), len(drawn)))

    result = lpg(command, *(f"--allow={code}" for code in allowed))
    assert (result.status, result.out) == (plain.status, plain.out)
    assert set(re.findall(r" \[([a-z-]+)\]$", result.err, re.M)) == set(drawn) - set(allowed)
