import pytest
from conftest import EVERY_KEY, data, lpg
from paper import KINDS, missing, pages


def test_rates_compares_the_prices_with_last_months_where_those_are_on_file():
    text = lpg("rates --estate 湖陽").out
    assert all(part in text for part in ("429.1980", "390.18", "+6.12", "4,997", "4,930", "+67 円"))
    assert "previous" not in data("rates --estate 湖陽 --month 2021-02")[0]
    assert "different" in lpg("rates --estate hill --month 2024-04 --tariffs", EVERY_KEY).out


@pytest.mark.parametrize("kind", KINDS)
def test_rates_prints_all_of_a_suppliers_estates_on_one_sheet_with_one_tax_note(kind):
    (page,) = pages("rates --supplier kanazawa", kind)
    assert not missing(page, "湖陽住宅団地4,997円4,930円+67円 瑞樹団地 南森本 大浦")
    assert page.count("消費税") == 1
