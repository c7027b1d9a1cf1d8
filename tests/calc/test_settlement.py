"""Extras, balances and the tax at each rate. The gas is 4,997 円, with 454 of tax."""

import pytest
from conftest import SUPPLIER, data, lpg, refusal, tariff

KOYO = "bill --estate 湖陽 --usage 10"
GAS = ("0.10", "4997", 454)


@pytest.mark.parametrize(
    ("flags", "due", "taxes"),
    [
        ("", 4997, [GAS]),
        ("--add 水代(8%)=2592", 7589, [GAS, ("0.08", "2592", 192)]),
        ("--add 水代（８％）＝2592", 7589, [GAS, ("0.08", "2592", 192)]),
        ("--add a(8%)=10 --add b(8%)=10", 5017, [GAS, ("0.08", "20", 1)]),
        ("--add a(非課税)=100 --add b(不課税)=3", 5100, [GAS, ("0.00", "103", 0)]),
        ("--add a(10%)=1100", 6097, [("0.10", "6097", 554)]),
        ("--add 返品=-1098", 3899, [("0.10", "3899", 354)]),
        ("--add 返品=-6000", -1003, [("0.10", "-1003", -91)]),  # as the tax on 1,003
        ("--brought-forward 4930", 9927, [GAS]),
        ("--brought-forward ▲5000", -3, [GAS]),
    ],
)
def test_tax_by_rate(flags, due, taxes):
    bill = data(f"{KOYO} {flags}")
    assert [tuple(line.values()) for line in bill["taxes"]] == taxes
    assert (bill["amount_due"], bill["tax_due"]) == (due, sum(tax for *_, tax in taxes))
    assert lpg(f"{KOYO} {flags} --billed={due} --explain").status == 0


def test_a_named_extra_has_its_own_rate():
    extras = "extras: {water: {amount: 999, tax_rate: 0.08}, back: {amount: -999, tax_rate: 8%}}"
    tariff(SUPPLIER + extras)
    bill = data("bill --usage 0 --add water")  # 999 x 1.08 = 1,078.92; 1,078 x 8 / 108 = 79.8
    assert (bill["amount_due"], bill["tax_due"]) == (1100 + 1078, 100 + 79)
    assert data("bill --usage 0 --add water --add back")["amount_due"] == 1100


def test_an_unknown_rate_is_refused():
    assert "not a rate of consumption tax" in refusal(f"{KOYO} --add 水(7%)=100")
    tariff(SUPPLIER + "extras: {water: {amount: 1, tax_rate: 0.8}}")
    assert "supplier.yaml:5: tax_rate" in refusal("bill --usage 0")


def test_a_balance_entered_as_an_extra_is_warned_of():
    assert "looks like a balance" in lpg(f"{KOYO} --add 前月繰越=4930").err
    assert lpg(f"{KOYO} --add 立替金(不課税)=1 --add 繰越灯油(10%)=1").err == ""


def test_the_text_bill_states_the_invoices_tax():
    tariff(SUPPLIER + "rounding: {total: floor 10}")  # 1,155 is 1,150; / 11 = 104.5
    rows = [line.split() for line in lpg("bill --usage 0.1").out.splitlines()]
    assert rows[-3:-1] == [["Tax", "10%", "104", "円"], ["Rounding", "-4", "円"]]


def test_a_rate_that_is_not_read_and_a_percentage_that_is_no_rate():
    assert "taxed as the gas is" in lpg(f"{KOYO} --add 水代8%=2592").err
    label = refusal(f"{KOYO} --add 手数料(5%)=110").split()[-1]
    assert data(f"{KOYO} --add {label}=110")["tax_due"] == 464
