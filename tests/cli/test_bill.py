"""The flags that only `lpg bill` has, what it prints on each stream, and its exit status."""

import pytest
from conftest import ESTATE, RULE, SUPPLIER, TABLE, data, lpg, refusal, tariff
from text_tables import text_table

from lpgtariff.billing.fields import FIELDS

KOYO = "bill --estate 湖陽"


def test_the_help_of_bill_lists_a_flag_for_every_field():
    words = lpg("bill --help").out.split()
    assert [field.flag for field in FIELDS.values() if field.flag not in words] == []


@pytest.mark.parametrize(
    ("flags", "due"),
    [
        ("--estate 湖陽 --usage 10", 4997),
        ("--estate 湖陽 --previous 100 --old-final 106.5 --new-initial 0.5 --current 4", 4997),
        ("--estate 植苗 --usage 20 --add 給湯器リース料金", 17228),
    ],
)
def test_the_total_flag_prints_the_amount_due_and_nothing_else(flags, due):
    assert lpg(f"bill {flags} --total") == (0, f"{due}\n", "")


def test_a_usage_truncated_to_tenths_is_noted_on_the_page_or_else_in_a_warning():
    assert "10.09 m3 is cut to 10.0" in lpg(f"{KOYO} --usage 10.09").out
    assert "is cut" in lpg(f"{KOYO} --usage 10.09 --total").err


def test_a_warning_of_unusually_high_usage_goes_to_standard_error():
    assert "unusually" in lpg(f"{KOYO} --previous 409.3 --current 4103.9").err


def test_bill_warns_of_an_adjustment_change_in_the_month_that_a_new_price_table_starts():
    revision = TABLE.replace("2010-01", "2024-02").replace("500", "560")
    months = {"2024-01": "index: {cif: 90000}", "2024-02": "adjustment_change: 2"}
    tariff(SUPPLIER + RULE, ESTATE + revision, months)
    assert "added to the new ones" in lpg("bill --usage 1").err


def test_an_incomplete_file_for_next_month_does_not_stop_the_audit_of_this_months_bill():
    tariff(SUPPLIER + RULE, months={"2024-01": "index: {cif: 60000}", "2024-02": "index: {x: 1}"})
    assert lpg("bill --usage 1 --month 2024-01 --billed 1 -o bill.html").status == 1


def test_a_bill_priced_only_by_flags_needs_no_tariff_folder(monkeypatch):
    monkeypatch.setenv("LPG_TARIFFS", "nowhere")
    command = "bill --usage 10 --base-fee 1800 --unit-price 600 --tax"
    assert lpg(f"{command} excluded --total") == (0, "8580\n", "")
    assert data(f"{command} 税込 --billed 7800")["tax"] == 709
    assert "8,580 円" in lpg(f"{command} excluded --explain").out
    assert lpg(f"{command} excluded --billed 1 -o bill.html").status == 1


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ("--estate 湖陽", "no usage"),
        ("--estate 湖陽 --usage -1", "negative"),
        ("--estate 湖陽 --usage 10 --month=", "--month is blank"),
        ("--estate 湖陽 --usage 1 --total --format json", "bare number"),
        ("--estate 湖陽 --usage 1 --base-fee 1 --unit-price 1 --tax included", "with --estate"),
        ("--usage 1 --unit-price 1 --base-fee 1", "add --tax"),
    ],
)
def test_bad_flags_end_in_status_2_and_no_bill(flags, cause):
    assert cause in refusal(f"bill {flags}")


def test_a_bill_with_no_gas_and_only_an_extra_charge_shows_its_amount_due():
    page = lpg("bill --estate 湖陽 --no-gas --add 灯油=2200").out
    assert text_table(page, "Item")["Amount due"]["Amount"] == "2,200 円"
