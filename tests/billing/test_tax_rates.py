import pytest
from conftest import SUPPLIER, data, lpg, refusal, tariff


@pytest.mark.parametrize(("label", "tax"), [("米(1%)", 10), ("米(8%)", 74), ("米(5%)", 91)])
def test_a_tax_rate_in_an_extras_label_applies_only_if_it_is_standard_or_the_suppliers(label, tax):
    tariff(SUPPLIER + "extras: {water: {amount: 1000, tax_rate: 1%}}")
    command = f"bill --usage 0 --base-fee 0 --add {label}=1010"
    assert data(command)["tax_due"] == tax
    assert ("[extra-tax-rate]" in lpg(command).err) == ("5%" in label)


def test_a_label_with_another_percentage_gets_no_warning_if_it_ends_in_its_tax_rate():
    assert lpg("bill --estate 湖陽 --usage 10 --total --add 手数料(5%)(10%)=110") == (
        0,
        "5107\n",
        "",
    )


def test_a_suppliers_extra_may_have_any_tax_rate_up_to_twenty_per_cent():
    tariff(SUPPLIER + "extras: {a: {amount: 1000, tax_rate: 0.2}}")
    assert data("bill --usage 0 --add a")["amount_due"] == 1100 + 1200
    tariff(SUPPLIER + "extras: {a: {amount: 1000, tax_rate: 0.21}}")
    assert "supplier.yaml:5: tax_rate" in refusal("bill --usage 0")
