"""A file that was meant to be read, and is not."""

from pathlib import Path

import pytest
from conftest import ALLOW_GAP, ESTATE, RULE, SUPPLIER, data, lpg, refusal, tariff, write
from readings import warnings

from lpgtariff import Tariffs

SUBSIDY = "discount: {label: 支援, amount: 1000}"
NAMES = [
    "2026-04.txt",
    "2026-04",
    "2026-04.ymal",
    "2026/2026-04.yaml",
    "2026/04.yaml",
    "2026年/4月.yaml",
    "2026-04,yaml",
    "2026-04yaml",
    "../R8.4.yaml",
]
USES = ["bill --usage 1", "chart", "rates", "notice", "adjust", "batch in.csv", "next in.csv"]


def not_read(command):
    return [each for each in warnings(command) if "is not read" in each]


@pytest.mark.parametrize("name", NAMES)
def test_a_months_subsidy_under_another_name(name):
    tariff(months={"2026-01": ""})
    write("in.csv", "お客様番号,使用量\n1,10\n")
    write(f"tariffs/gas/months/{name}", SUBSIDY)
    for command in ["check", "list", *(f"{each} --month 2026-04" for each in USES)]:
        assert len(not_read(command)) == 1, command
    assert len(Tariffs().bill(usage=1, month="2026-04").warnings) == 1
    assert not_read("bill --usage 1 --month 2026-03") == []
    write("tariffs/gas/months/2026-04.yaml", SUBSIDY)
    assert not_read("bill --usage 1 --month 2026-04") == []


def test_an_index_under_another_name_is_the_way_out_of_a_missing_month():
    tariff(SUPPLIER + RULE, months={"2024-01": "index: {cif: 60000}"})
    write("tariffs/gas/months/2024-02.txt", "index: {cif: 61000}")
    assert "2024-02.txt" in refusal("bill --usage 1 --month 2024-02")
    assert len(not_read("bill --usage 1")) == len(not_read("rates")) == 1


def test_notes_and_scans_are_quiet():
    tariff(months={"2026-04": SUBSIDY})
    write("tariffs/gas/months/2026-04.txt", SUBSIDY)
    write("tariffs/gas/months/2026-05.pdf", b"%PDF-1.4\n\x00\xff\xfe\x81")
    write("tariffs/gas/months/2026-06.txt", "補助は未定")
    write("tariffs/gas/estates/メモ.txt", "来年改定")
    write("tariffs/gas/estates/home.yaml.bak", ESTATE)
    assert lpg(f"check --strict {ALLOW_GAP}").status == 0


@pytest.mark.parametrize("name", ["hill.txt", "hill", "new/hill.yaml"])
def test_an_estate_under_another_name(name):
    tariff()
    write(f"tariffs/gas/estates/{name}", ESTATE.replace("Home", "丘"))
    for command in ("check", "list", "rates", "bill --usage 1"):
        assert len(not_read(command)) == 1, command
    assert "hill.yaml" in refusal("bill --usage 1 --estate 丘")
    assert not_read("bill --usage 1 --estate home") == []


@pytest.mark.parametrize("name", ["gas/supplier.yml", "gas/supplier.yaml.txt", "columns.yml"])
def test_a_second_spelling_of_a_file(name):
    tariff()
    write("tariffs/columns.yaml", "")
    write(f"tariffs/{name}", "")
    write("in.csv", "お客様番号,使用量\n1,10\n")
    assert len(not_read("check")) == len(not_read("batch in.csv --month 2026-04")) == 1


def test_the_only_supplier_as_notepad_saves_it():
    tariff()
    Path("tariffs/gas/supplier.yaml").rename("tariffs/gas/supplier.yaml.txt")
    assert "Remove .txt" in refusal("bill --usage 1")


def test_an_alias_that_was_copied():
    tariff(estate="aliases: [おか]\n" + ESTATE)
    write("tariffs/gas/estates/hill.yaml", "aliases: [おか]\n" + ESTATE.replace("Home", "丘"))
    assert ['"おか" is also that of' in each for each in warnings(f"check {ALLOW_GAP}")] == [True]


@pytest.mark.parametrize(
    "command", ["rates --month 2026-03..2026-04", "adjust --month 2026-04 --adjustment 2 --save"]
)
def test_a_month_that_has_only_a_misnamed_file(command):
    tariff(months={"2026-03": "adjustment: 1"})
    write("tariffs/gas/months/2026-04.ymal", "adjustment: 2")
    assert ["2026-04.ymal" in each for each in not_read(command)] == [True]


@pytest.mark.parametrize("name", ["old/home-2025.yaml", "home_旧.txt"])
def test_an_old_copy_of_an_estate_is_a_note(name):
    tariff()
    write(f"tariffs/gas/estates/{name}", ESTATE)
    assert not_read("check") == not_read("bill --usage 1") == []


@pytest.mark.parametrize(
    "name", ["2026-11．yaml", "2026-11 (1).txt", "コピー 2026-11.txt", "令和8年11月 - コピー.txt"]
)
def test_a_month_is_known_whatever_stands_round_it_in_the_name(name):
    tariff()
    write(f"tariffs/gas/months/{name}", "discount: {amount: 1000}")
    (warning,) = warnings("bill --usage 1 --month 2026-11")
    assert name in warning and "2026-11.yaml" in warning


@pytest.mark.parametrize("name", ["old/supplier.yaml.txt", "columns.yml.txt"])
def test_a_stray_text_file_stops_no_run(name):
    tariff()
    write(f"tariffs/{name}", "古いメモ: [")
    write("in.csv", "使用量\n10")
    assert lpg("bill --usage 10 --total").out == "6600\n"
    assert lpg("batch in.csv --month 2026-01").status == 0
    (warning,) = warnings(f"check {ALLOW_GAP}")
    assert Path(name).name in warning


@pytest.mark.parametrize("typed", ["みどりが丘", "みと\u3099りか\u3099丘"])
def test_a_file_name_with_separate_voicing_marks(typed):
    write("tariffs/gas/supplier.yaml", SUPPLIER)
    write("tariffs/gas/estates/みと\u3099りか\u3099丘.yaml", ESTATE)
    write("tariffs/gas/months/2026-01.yaml", f"unit_prices: {{{typed}: {{general: [510, 410]}}}}")
    bill = data(f"bill --usage 10 --month 2026-01 --estate {typed}")
    assert (bill["estate"], bill["total"]) == ("みどりが丘", 6710)


def test_a_copy_of_an_estate_is_named_where_it_makes_a_column_needed():
    tariff()
    write("tariffs/gas/estates/home (1).yaml", ESTATE)
    write("in.csv", "使用量\n10")
    first_line = refusal("batch in.csv --month 2026-01").splitlines()[0]
    assert "home (1).yaml:1: " in first_line and "only a copy" in first_line
