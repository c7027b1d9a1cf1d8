"""Putting the meter, the dates, the terms and the prices together."""

from fractions import Fraction

import pytest
from bill_requests import koyo, statement
from conftest import tariff
from models import discount, extra, prices, refused

from lpgtariff.billing.own_prices import OwnPrices
from lpgtariff.billing.period import Timing
from lpgtariff.billing.request import make_contract
from lpgtariff.calc.additions import Additions
from lpgtariff.calc.bill import Terms
from lpgtariff.calc.months import Month

JANUARY = Timing(Month(2024, 1))
CLOSED_AFTER_THE_ROUND = JANUARY._replace(closing=True, read_in_month=True)
FIXED_SUBSIDY = prices(discount=discount("month", 3300))
NO_TARIFF = OwnPrices(tax_included=True, label="--tax")


@pytest.mark.parametrize(
    "given",
    [
        {"usage": "10.09"},
        {"previous": "4093.9", "current": "4103.9"},
        {"previous": 0, "current": 4, "old_usage": 6},
        {"estimated": True, "last_usage": 10},
    ],
)
def test_the_measured_usage_is_billed_in_the_latest_month_on_file(given):
    bill = koyo(**given).bill
    assert (bill.usage, bill.prices.month, bill.total) == (10, Month(2021, 3), 4997)


@pytest.mark.parametrize("day", ["2021-02-19", "2021-04-10"])
def test_a_stated_month_prices_a_reading_up_to_ten_days_outside_it(day):
    assert koyo(usage=10, month="2021-03", date=day).bill.total == 4997


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        ({"month": "2021-04"}, "2021-02..2021-03"),
        ({"month": "2020-04"}, "2021-02..2021-03"),
        ({"plan": "heating"}, "Its plans: general"),
        ({"add": "lease"}, "no extra"),
    ],
)
def test_a_month_plan_or_extra_that_the_tariff_lacks_is_refused(given, cause):
    with refused(cause):
        koyo(usage=10, **given)


def test_a_bill_with_no_tariff_needs_both_a_base_fee_and_a_unit_price():
    with refused("--base-fee has no value"):
        statement(NO_TARIFF, usage=1, unit_price=1)
    with refused("--unit-price has no value"):
        statement(NO_TARIFF, usage=1, base_fee=1)


def test_a_bill_with_no_tariff_is_refused_if_it_names_an_estate():
    with refused("cannot go with --estate"):
        statement(NO_TARIFF, estate="湖陽", usage=1, base_fee=1, unit_price=1)


@pytest.mark.parametrize(
    ("given", "end"),
    [
        ({"previous": 50, "current": 60}, 60_0),
        ({"previous": 100, "old_final": 106, "new_initial": 0, "current": 4}, 4_0),
        ({"previous": 50, "estimated": True, "usage": 10}, 60_0),
        ({"previous": 0, "estimated": True, "usage": 10, "old_usage": 6}, 4_0),
        ({"usage": 10}, None),
    ],
)
def test_the_end_reading_is_the_current_one_or_the_previous_plus_the_estimated_usage(given, end):
    assert koyo(**given).request.end_reading == end


@pytest.mark.parametrize(("current", "total"), [(50, 0), (60, 4997)])
def test_a_customer_who_closed_earlier_is_billed_only_if_the_meter_moved(current, total):
    closed = koyo(month="2021-03", closing_date="2021-01-10", previous=50, current=current)
    assert (closed.no_gas, closed.bill.total) == (total == 0, total)


def test_a_bill_with_no_gas_needs_no_usage_and_no_prices_for_the_month():
    bill = koyo(no_gas=True, month="2030-01", add="灯油=1100").bill
    assert (bill.total, bill.amount_due) == (0, 1100)


def test_a_bill_with_no_gas_and_no_tariff_needs_no_base_fee_or_unit_price():
    assert statement(NO_TARIFF, no_gas=True, add="灯油=1100").bill.amount_due == 1100


def test_a_bill_marked_no_gas_is_refused_if_the_meter_moved():
    with refused("the meter shows some"):
        koyo(no_gas=True, previous=50, current=60)


def test_a_supply_that_opened_in_the_month_of_a_tax_change_pays_the_new_rate():
    tariff()
    bill = statement(usage=0, opening=True, previous_date="2019-10-01", date="2019-10-30").bill
    assert (bill.net, bill.tax) == (1000, 100)


def test_a_contract_adds_the_days_and_the_balance_to_the_customers_terms():
    timing = JANUARY._replace(part_month_days=10, opening=True, opened_in_month=True)
    contract = make_contract(prices(), Terms(base_fee=Fraction(900)), timing, 70)
    assert contract.terms == Terms(
        base_fee=900,
        part_month_days=10,
        opened_in_month=True,
        moved=True,
        additions=Additions((), 70),
    )


@pytest.mark.parametrize(
    ("timing", "moved"),
    [
        (JANUARY._replace(opening=True), True),
        (JANUARY._replace(closing=True), True),
        (JANUARY._replace(part_month_days=10), False),
    ],
)
def test_the_terms_are_marked_as_moved_only_if_the_supply_opened_or_closed(timing, moved):
    assert make_contract(prices(), Terms(), timing, 0).terms.moved is moved


def test_a_bill_with_no_gas_keeps_only_its_extras_balance_and_typed_or_carried_discounts():
    in_yen, kerosene = (discount("typed", 300), discount("carried", 40)), (extra(1100),)
    terms = Terms(
        discounts=(discount("named", 110), *in_yen),
        additions=Additions(kerosene),
        base_fee=Fraction(500),
    )
    contract = make_contract(prices(), terms, JANUARY._replace(no_gas=True), 70)
    assert contract.terms == Terms(discounts=in_yen, additions=Additions(kerosene, 70))


def test_a_closing_bill_after_the_months_reading_has_no_second_fixed_discount():
    contract = make_contract(FIXED_SUBSIDY, Terms(), CLOSED_AFTER_THE_ROUND, 0)
    assert (contract.terms.month_discount, contract.had_discount) == (False, True)


@pytest.mark.parametrize(
    ("at", "timing"),
    [
        (FIXED_SUBSIDY, JANUARY._replace(closing=True)),
        (FIXED_SUBSIDY, JANUARY._replace(read_in_month=True)),
        (prices(discount=discount("month", per_m3=15)), CLOSED_AFTER_THE_ROUND),
        (prices(), CLOSED_AFTER_THE_ROUND),
    ],
)
def test_the_months_discount_is_withheld_only_if_fixed_and_on_a_second_bill(at, timing):
    contract = make_contract(at, Terms(), timing, 0)
    assert (contract.terms.month_discount, contract.had_discount) == (True, False)


def test_a_customer_excluded_from_the_months_discount_is_not_marked_as_having_had_it():
    contract = make_contract(FIXED_SUBSIDY, Terms(month_discount=False), CLOSED_AFTER_THE_ROUND, 0)
    assert (contract.terms.month_discount, contract.had_discount) == (False, False)
