"""Reading YAML files: harmless differences in typing are accepted, and mistakes are reported."""

import re

import pytest
from conftest import ESTATE, SUPPLIER, data, lpg, refusal, tariff

NAMED = ESTATE.replace("Home", "髙﨑団地")


@pytest.mark.parametrize(
    "estate",
    [
        NAMED.encode("utf-8-sig"),
        NAMED.encode("cp932"),
        NAMED.encode("utf-16"),
        NAMED.replace("\n", "\r\n"),
        NAMED.replace("1000", "１０００"),
        NAMED.replace("1000", '"1,000円"'),
        NAMED.replace("1000", "01000"),
        NAMED.replace("2010-01", "2010.10"),
        NAMED.replace("団地\n", "団地　# comment\n　\n"),
        NAMED.replace("name: ", "name:\xa0"),
        NAMED.replace("- {up_to", "- &a {up_to").replace(
            "{base_fee", "{<<: *a, up_to: null, base_fee"
        ),
    ],
)
def test_common_encodings_and_ways_of_typing_an_estate_file_give_the_same_bill(estate):
    tariff(estate=estate)
    assert data("bill --estate 髙﨑団地 --usage 1")["net"] == 1500


def test_the_problems_of_all_of_a_suppliers_files_are_reported_in_one_run():
    tariff(SUPPLIER.replace("1", "2"), ESTATE.replace("00}", "x}"), {"2024-01": "indx: 1"})
    for errors in (refusal("bill --usage 1"), lpg("check").err):
        places = re.findall(r"([\w-]+\.yaml:\d+): ", errors)
        assert places == ["supplier.yaml:1", "home.yaml:5", "home.yaml:6", "2024-01.yaml:1"]
    assert lpg("check").status == 2


def test_a_yaml_merge_key_takes_a_list_of_mappings_and_the_first_wins():
    first = ESTATE.replace("- {up_to", "- &a {up_to")
    tariff(estate=first.replace("{base_fee: 2000, ", "{<<: [{up_to: null}, *a], "))
    assert data("bill --usage 10")["net"] == 1000 + 4000
