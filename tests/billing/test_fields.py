"""Each field is a flag, a keyword and a column, with the same guards."""

import inspect

import pytest
from conftest import plain_tariff, refusal, write
from facts import VALUES
from models import refused
from readings import dues

from lpgtariff import Tariffs
from lpgtariff.billing.fields import FIELDS


def test_the_keywords_of_the_python_bill_method_match_the_fields():
    no_fields = {"self", "tax", "tier", "index", "adjustment"}
    keywords = set(inspect.signature(Tariffs.bill).parameters) - no_fields
    assert keywords == {field.keyword for field in FIELDS.values()} - {"billed"}


def test_each_field_has_sample_values_for_the_tests_that_generate_bills():
    assert VALUES.keys() == FIELDS.keys()


@pytest.mark.parametrize("text", ["674,664", "６７４、６６４", "674.5/664.5"])
def test_several_numbers_as_one_unit_price_are_refused_in_a_flag_a_cell_and_a_keyword(text):
    plain_tariff()
    write("in.csv", f'使用量,個別単価\n10,"{text}"\n')
    assert "several prices" in refusal("bill --usage 10 --unit-price", text)
    assert "several prices" in refusal("batch in.csv --month 2026-01")
    with refused("several prices"):
        Tariffs().bill(usage=10, unit_price=text)
    with refused("several prices"):
        Tariffs().bill(usage=10, base_fee=0, unit_price=1, tax="included", tier=[f"5={text}"])


def test_a_price_with_a_comma_for_its_thousands_is_one_price():
    plain_tariff()
    assert Tariffs().bill(usage=1, unit_price="1,050", month="2026-01").total == 1980 + 1050


def test_a_due_date_that_does_not_exist_gets_a_warning():
    plain_tariff()
    (warning,) = Tariffs().bill(usage=1, due_date="2026/2/31").warnings
    assert "is not a date" in warning


def test_a_spreadsheet_error_as_last_months_usage_does_not_stop_the_bill():
    plain_tariff()
    write("in.csv", "使用量,前回使用量\n10,#N/A\n")
    assert dues("batch in.csv --month 2026-01") == [8980]
