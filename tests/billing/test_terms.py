"""A customer's own prices, discounts and extras, from their text."""

from fractions import Fraction

import pytest
from bill_requests import typed
from models import discount, refused, supplier

from lpgtariff.billing.terms import read_terms
from lpgtariff.calc.additions import Additions
from lpgtariff.calc.bill import Terms
from lpgtariff.calc.model import Extra

DEBIT = discount("named", 110, label="口座振替割引")
LEASE = Extra("給湯器リース料金", Fraction(1800), tax_included=False)
GAS = supplier()._replace(discounts={"debit": DEBIT}, extras={"lease": LEASE})


def terms_of(**keywords):
    return read_terms(typed(**keywords), GAS)


def test_a_customers_own_prices_are_read_including_a_base_fee_of_zero():
    terms = terms_of(unit_price=300, base_fee=0, equipment_fee=200)
    assert terms == Terms(unit_price=300, base_fee=0, equipment_fee=200)


def test_the_months_discount_is_given_unless_it_is_declined():
    assert terms_of().month_discount
    assert not terms_of(no_month_discount=True).month_discount


def test_typed_and_carried_discounts_are_read_as_yen_whose_unused_part_carries_over():
    assert terms_of(discount="300;お詫び=1000.5", carried_discount=40).discounts == (
        discount("typed", 300, carries=True),
        discount("typed", "1000.5", label="お詫び", carries=True),
        discount("carried", 40, carries=True),
    )


def test_a_suppliers_discount_or_extra_is_found_by_its_id_or_its_label():
    by_id = terms_of(discount="debit", add="lease")
    by_label = terms_of(discount="口座振替割引", add="給湯器リース料金")
    assert by_id == by_label == Terms(discounts=(DEBIT,), additions=Additions((LEASE,)))


@pytest.mark.parametrize(
    ("text", "amount", "rate"),
    [
        ("水代(8%)=2592", 2592, Fraction("0.08")),
        ("水代（８％）＝2592", 2592, Fraction("0.08")),
        ("a(10%)=1100", 1100, Fraction("0.10")),
        ("a(非課税)=100", 100, 0),
        ("b(不課税)=3", 3, 0),
        ("返品=-1098", -1098, None),
    ],
)
def test_a_typed_extra_includes_tax_at_the_rate_that_ends_its_label(text, amount, rate):
    (extra,) = terms_of(add=text).additions.extras
    assert (extra.amount, extra.tax_rate, extra.tax_included) == (amount, rate, True)


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        ({"discount": "debt"}, "debit (口座振替割引)"),
        ({"discount": ["debit", "口座振替割引"]}, "twice"),
        ({"discount": -5}, "negative"),
        ({"add": "x=1.5"}, "whole number"),
        ({"unit_price": -1}, "negative"),
    ],
)
def test_an_invalid_discount_extra_or_unit_price_is_refused(given, cause):
    with refused(cause):
        terms_of(**given)


@pytest.mark.parametrize(
    ("given", "advice"),
    [({"discount": "debit"}, "name it under discounts"), ({"add": "lease"}, "Write LABEL=YEN.")],
)
def test_an_unknown_name_is_refused_with_no_list_of_names_if_the_supplier_has_none(given, advice):
    with refused(advice):
        read_terms(typed(**given), supplier())
