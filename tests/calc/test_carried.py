"""An index input with `carried_from` takes its value from the last period's file."""

from pathlib import Path

import pytest
from conftest import SUPPLIER, data, lpg, refusal, tariff
from readings import warnings

FLAT = "name: Home\ntables: [{from: 2025-01, tiers: [{base_fee: 2000, unit_price: 400}]}]"
THREE_MONTHS = """\
adjustment:
  base_price: 60000
  rate: 0.2 / 100
  formula: (a + b + c) / 3
  inputs: {a: {carried_from: b}, b: {carried_from: c}, c: {}}
"""
JANUARY = {"2026-01": "index: {a: 60000, b: 63000, c: 66000}"}


def on_file(months, more=""):
    tariff(SUPPLIER.replace("excluded", "included") + THREE_MONTHS + more, FLAT, JANUARY | months)


def test_an_index_value_carried_from_last_month_is_carried_again_to_the_next():
    on_file({"2026-02": "index: {c: 69000}", "2026-03": "index: {c: 72000}"})
    (march,) = data("adjust --month 2026-03")
    assert march["index"] == {"a": "66000", "b": "69000", "c": "72000"}
    assert data("bill --usage 10 --month 2026-03")["total"] == 6180  # 400 + 9,000 x 0.002
    assert warnings("check") == []


def test_a_quarterly_tariff_carries_index_values_from_the_previous_quarter():
    on_file({"2026-04": "index: {c: 69000}"}, "  schedule: quarterly\n")
    assert data("adjust --month 2026-05")[0]["average"] == "66000"


def test_flags_need_give_only_the_new_index_value_and_only_it_is_marked_as_a_trial():
    on_file({})
    page = lpg("bill --usage 10 --month 2026-02 --index c=69000").out
    assert "6,120 円" in page and page.count("A trial") == 1
    assert "--month 2026-02 --index c=N --save" in refusal("bill --usage 10 --month 2026-02")


def test_adjust_save_writes_the_carried_index_values_as_well_as_the_given_one():
    on_file({})
    assert warnings("adjust --month 2026-02 --index c=69000 --save") == []
    saved = Path("tariffs/gas/months/2026-02.yaml").read_text(encoding="utf-8")
    assert saved == "index:\n  a: 63000\n  b: 66000\n  c: 69000\n"


def test_a_given_index_value_that_differs_from_the_carried_one_is_used_with_a_warning():
    on_file({})
    (warning,) = warnings("adjust --month 2026-02 --index b=60000 --index c=69000 --save")
    assert "b is 60,000, but the c of 2026-01, which it repeats, is 66,000" in warning
    assert data("adjust --month 2026-02")[0]["average"] == "64000"
    assert len(warnings("check")) == 1
    assert warnings("bill --usage 10 --month 2026-02") == []


@pytest.mark.parametrize("months", [{}, {"2026-02": "adjustment: 5"}])
def test_a_bill_is_refused_if_an_index_value_is_neither_given_nor_on_file(months):
    on_file(months | {"2026-03": "index: {c: 72000}"})
    assert "The index lacks a (a), b (b)" in refusal("bill --usage 10 --month 2026-03")
    assert "--index a=N --index b=N" in refusal("bill --usage 10 --month 2026-05 --index c=1")


def test_a_month_files_adjustment_change_adds_to_an_adjustment_that_used_carried_from():
    on_file({"2026-02": "index: {c: 69000}", "2026-03": "adjustment_change: 1"})
    assert data("adjust --month 2026-03")[0]["adjustment"] == "13.00"


def test_carried_from_is_refused_if_it_names_an_unknown_input():
    tariff(SUPPLIER + THREE_MONTHS.replace("from: b", "from: d"), FLAT, JANUARY)
    assert "supplier.yaml:9: carried_from: d is not an input" in refusal("bill --usage 1")


def test_a_new_index_value_that_is_last_months_again_is_warned_of():
    on_file({"2026-02": "index: {a: 63000, b: 66000, c: 66000}"})
    (warning,) = warnings("check")
    assert "the same as in 2026-01" in warning
