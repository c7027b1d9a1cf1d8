"""Extras, balances and the tax at each rate. The gas is 4,997 円, with 454 of tax."""

from fractions import Fraction

import pytest
from models import KOYO, bill_for, discount, extra, prices, rules, tier

from lpgtariff.calc.additions import Additions, list_additions
from lpgtariff.calc.rounding import Steps
from lpgtariff.calc.settlement import TaxLine, settle

TEN, EIGHT, UNTAXED = Fraction("0.10"), Fraction("0.08"), Fraction(0)
GAS = TaxLine(TEN, amount=4997, tax=454)


def settled(extras=(), brought_forward=0):
    """Settle `GAS` with these extras, each (amount with tax, rate). Return (amount due, taxes)."""
    goods = tuple(extra(amount, tax_rate=rate) for amount, rate in extras)
    added = list_additions(Steps(), Additions(goods, brought_forward), TEN)
    return settle(Steps(), rules(), GAS, added)


@pytest.mark.parametrize(
    ("extras", "due", "taxes"),
    [
        ([], 4997, (GAS,)),
        ([(2592, EIGHT)], 7589, (GAS, (EIGHT, 2592, 192))),
        ([(10, EIGHT), (10, EIGHT)], 5017, (GAS, (EIGHT, 20, 1))),
        ([(100, UNTAXED), (3, UNTAXED)], 5100, (GAS, (UNTAXED, 103, 0))),
        ([(1100, TEN)], 6097, ((TEN, 6097, 554),)),
        ([(-1098, TEN)], 3899, ((TEN, 3899, 354),)),
        ([(-6000, TEN)], -1003, ((TEN, -1003, -91),)),  # the tax on 1,003, negated
    ],
)
def test_tax_is_worked_out_from_the_sum_of_the_amounts_at_each_rate(extras, due, taxes):
    assert settled(extras) == (due, taxes)


@pytest.mark.parametrize(("balance", "due"), [(4930, 9927), (-5000, -3)])
def test_a_balance_brought_forward_changes_the_amount_due_but_not_the_tax(balance, due):
    assert settled(brought_forward=balance) == (due, (GAS,))


def test_an_extra_is_added_to_the_amount_due_but_not_to_the_gas_total():
    uenae = prices(tiers=[tier(base_fee=2800, unit_price=500)], adjustment="53.10")
    bill = bill_for(20, uenae, extras=[extra(1800, tax_included=False)])
    assert (bill.total, bill.amount_due, bill.tax_due) == (15248, 17228, 1566)


def test_tax_is_rounded_once_for_the_whole_bill_and_not_for_each_line():
    bill = bill_for(10, KOYO, extras=[extra(10), extra(10)])
    assert (bill.tax, bill.tax_due) == (454, 456)  # 5,017 / 11 = 456.09; not 454 + 0 + 0


def test_an_extra_is_taxed_at_its_own_rate_and_its_refund_cancels_it():
    water, refund = (extra(yen, tax_rate=EIGHT, tax_included=False) for yen in (999, -999))
    bill = bill_for(0, extras=[water])  # 999 x 1.08 = 1,078.92; 1,078 x 8 / 108 = 79.8
    assert (bill.amount_due, bill.tax_due) == (1100 + 1078, 100 + 79)
    assert bill_for(0, extras=[water, refund]).amount_due == 1100


def test_an_extra_with_a_tax_rate_of_zero_is_not_taxed_at_the_gas_rate():
    bill = bill_for(0, extras=[extra(1100, tax_rate=UNTAXED)])
    assert (bill.amount_due, bill.tax_due) == (2200, 100)


def test_the_tax_included_in_a_total_is_rounded_in_the_totals_rounding_mode():
    at = prices(rules(tax_included=True, rounding={"total": "half-up 1"}))
    bill = bill_for(0, at, extras=[extra(10)])  # 1,000 / 11 = 90.9; 1,010 / 11 = 91.8
    assert (bill.tax, bill.tax_due) == (91, 92)


@pytest.mark.parametrize(("tax_included", "tax"), [(True, 94), (False, 104)])
def test_a_total_rounded_to_ten_yen_still_has_its_tax_rounded_to_one_yen(tax_included, tax):
    at = prices(rules(tax_included=tax_included, rounding={"net": "none", "total": "floor 10"}))
    bill = bill_for("0.1", at, discounts=[discount("typed", "0.5")])
    assert bill.tax == bill.tax_due == tax  # 1,049.5 is 1,040; with tax added, 1,150
