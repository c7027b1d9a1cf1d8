from conftest import ESTATE, SUPPLIER, data, lpg, tariff
from text_tables import text_table


def test_a_price_with_tax_is_shown_as_the_supplier_rounds_it():
    tariff(SUPPLIER + "rounding: {price_with_tax: floor 0.01}", ESTATE.replace("400", "264.08"))
    assert data("rates")[0]["tiers"][1]["unit_price_with_tax"] == "290.48"  # 264.08 x 1.1 = 290.488
    assert text_table(lpg("rates --month 2024-01").out, "Tier")["B"]["2024-01"] == "290.48"
