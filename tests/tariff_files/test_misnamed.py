"""Tariff files that the user meant lpg to read, but that have the wrong name or folder."""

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
def test_commands_warn_of_a_misnamed_month_file_until_the_month_has_a_proper_one(name):
    tariff(months={"2026-01": ""})
    write("in.csv", "お客様番号,使用量\n1,10\n")
    write(f"tariffs/gas/months/{name}", SUBSIDY)
    for command in ["check", "list", *(f"{each} --month 2026-04" for each in USES)]:
        assert len(not_read(command)) == 1, command
    assert len(Tariffs().bill(usage=1, month="2026-04").warnings) == 1
    assert not_read("bill --usage 1 --month 2026-03") == []
    write("tariffs/gas/months/2026-04.yaml", SUBSIDY)
    assert not_read("bill --usage 1 --month 2026-04") == []


def test_the_error_for_a_month_without_prices_names_its_misnamed_file():
    tariff(SUPPLIER + RULE, months={"2024-01": "index: {cif: 60000}"})
    write("tariffs/gas/months/2024-02.txt", "index: {cif: 61000}")
    assert "2024-02.txt" in refusal("bill --usage 1 --month 2024-02")
    assert len(not_read("bill --usage 1")) == len(not_read("rates")) == 1


def test_notes_scans_and_backups_in_the_tariff_folder_cause_no_warning():
    tariff(months={"2026-04": SUBSIDY})
    write("tariffs/gas/months/2026-04.txt", SUBSIDY)
    write("tariffs/gas/months/2026-05.pdf", b"%PDF-1.4\n\x00\xff\xfe\x81")
    write("tariffs/gas/months/2026-06.txt", "補助は未定")
    write("tariffs/gas/estates/メモ.txt", "来年改定")
    write("tariffs/gas/estates/home.yaml.bak", ESTATE)
    assert lpg(f"check --strict {ALLOW_GAP}").status == 0


@pytest.mark.parametrize("name", ["hill.txt", "hill", "new/hill.yaml"])
def test_commands_warn_of_a_misnamed_estate_file_unless_another_estate_is_chosen(name):
    tariff()
    write(f"tariffs/gas/estates/{name}", ESTATE.replace("Home", "丘"))
    for command in ("check", "list", "rates", "bill --usage 1"):
        assert len(not_read(command)) == 1, command
    assert "hill.yaml" in refusal("bill --usage 1 --estate 丘")
    assert not_read("bill --usage 1 --estate home") == []


@pytest.mark.parametrize("name", ["gas/supplier.yml", "gas/supplier.yaml.txt", "columns.yml"])
def test_a_second_supplier_or_columns_file_with_another_ending_gets_a_warning(name):
    tariff()
    write("tariffs/columns.yaml", "")
    write(f"tariffs/{name}", "")
    write("in.csv", "お客様番号,使用量\n1,10\n")
    assert len(not_read("check")) == len(not_read("batch in.csv --month 2026-04")) == 1


def test_a_supplier_file_ending_in_txt_is_refused_with_advice_to_rename_it():
    tariff()
    Path("tariffs/gas/supplier.yaml").rename("tariffs/gas/supplier.yaml.txt")
    assert "Remove .txt" in refusal("bill --usage 1")


def test_check_warns_of_two_estates_with_the_same_alias():
    tariff(estate="aliases: [おか]\n" + ESTATE)
    write("tariffs/gas/estates/hill.yaml", "aliases: [おか]\n" + ESTATE.replace("Home", "丘"))
    assert ['"おか" is also that of' in each for each in warnings(f"check {ALLOW_GAP}")] == [True]


@pytest.mark.parametrize(
    "command", ["rates --month 2026-03..2026-04", "adjust --month 2026-04 --adjustment 2 --save"]
)
def test_rates_and_adjust_warn_of_a_month_that_has_only_a_misnamed_file(command):
    tariff(months={"2026-03": "adjustment: 1"})
    write("tariffs/gas/months/2026-04.ymal", "adjustment: 2")
    assert ["2026-04.ymal" in each for each in not_read(command)] == [True]


@pytest.mark.parametrize("name", ["old/home-2025.yaml", "home_旧.txt"])
def test_an_unread_old_copy_of_an_existing_estate_causes_no_warning(name):
    tariff()
    write(f"tariffs/gas/estates/{name}", ESTATE)
    assert not_read("check") == not_read("bill --usage 1") == []


@pytest.mark.parametrize(
    "name", ["2026-11．yaml", "2026-11 (1).txt", "コピー 2026-11.txt", "令和8年11月 - コピー.txt"]
)
def test_a_month_file_with_extra_text_in_its_name_gets_a_warning_with_the_right_name(name):
    tariff()
    write(f"tariffs/gas/months/{name}", "discount: {amount: 1000}")
    (warning,) = warnings("bill --usage 1 --month 2026-11")
    assert name in warning and "2026-11.yaml" in warning


@pytest.mark.parametrize("name", ["old/supplier.yaml.txt", "columns.yml.txt"])
def test_a_stray_yaml_txt_file_gets_a_warning_from_check_and_does_not_stop_billing(name):
    tariff()
    write(f"tariffs/{name}", "古いメモ: [")
    write("in.csv", "使用量\n10")
    assert lpg("bill --usage 10 --total").out == "6600\n"
    assert lpg("batch in.csv --month 2026-01").status == 0
    (warning,) = warnings(f"check {ALLOW_GAP}")
    assert Path(name).name in warning


@pytest.mark.parametrize("typed", ["みどりが丘", "みと\u3099りか\u3099丘"])
def test_an_estate_is_found_although_its_file_name_has_decomposed_kana(typed):
    write("tariffs/gas/supplier.yaml", SUPPLIER)
    write("tariffs/gas/estates/みと\u3099りか\u3099丘.yaml", ESTATE)
    write("tariffs/gas/months/2026-01.yaml", f"unit_prices: {{{typed}: {{general: [510, 410]}}}}")
    bill = data(f"bill --usage 10 --month 2026-01 --estate {typed}")
    assert (bill["estate"], bill["total"]) == ("みどりが丘", 6710)


def test_batch_names_a_copied_estate_file_that_makes_the_estate_ambiguous():
    tariff()
    write("tariffs/gas/estates/home (1).yaml", ESTATE)
    write("in.csv", "使用量\n10")
    first_line = refusal("batch in.csv --month 2026-01").splitlines()[0]
    assert "home (1).yaml:1: " in first_line and "only a copy" in first_line
