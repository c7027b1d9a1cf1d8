"""Compares bills from generated tariffs with the independent calculation in reference.py."""

from fractions import Fraction

import models
import reference
from generated import cases, tariffs, terms
from hypothesis import given
from models import bill_for, discount, extra

from lpgtariff.calc.model import MONTHLY, QUARTERLY
from lpgtariff.calc.period import Period

SENIOR = discount("named", "floor(min(usage_fee * 0.1, 1000))")


def prices_of(tariff):
    rules = models.indexed_rules(
        base_price=tariff.base_price,
        rate=f"1 / {tariff.divisor}",
        cap=tariff.base_price * tariff.cap_percent / 100 or tariff.cap,
        add_tax=tariff.add_tax,
        dead_band=tariff.dead_band,
        tax_included=tariff.tax_included,
        graduated=tariff.graduated,
        price_per=tariff.price_per,
        rounding=tariff.rounding,
        formula=f"cif + {tariff.freight}",
        schedule=QUARTERLY if tariff.quarterly else MONTHLY,
        tax_rate=tariff.tax_rate,
        late_surcharge=tariff.late_surcharge,
        proration=tariff.proration,
        subsidy_covers_equipment_fee=tariff.subsidy_covers_equipment_fee,
    )
    tiers = [
        models.tier(
            up_to=limit,
            base_fee=tariff.base_fees[0 if tariff.graduated else position],
            unit_price=tariff.prices[position],
        )
        for position, limit in enumerate([*tariff.limits, None])
    ]
    return models.prices(rules, tiers, equipment_fee=tariff.equipment_fee, cif=tariff.cif)


def bill_of(tariff, customer, discounts=(), **terms):
    return bill_for(
        customer.usage,
        prices_of(tariff),
        part_month_days=Period(customer.days, opening=customer.opening).part_month_days,
        moved=customer.opening,
        discounts=[discount("typed", customer.discount), *discounts],
        **terms,
    )


@given(cases)
def test_generated_gas_totals_agree_with_an_independent_calculation(case):
    tariff, customer = case
    bill = bill_of(tariff, customer)
    assert bill.total == reference.total(tariff, **vars(customer))
    assert bill.net + bill.tax == bill.total
    assert min(bill.net, bill.tax) >= 0
    assert abs(bill.tax_due - bill.amount_due * (1 - 1 / reference.tax_factor(tariff))) < 1


@given(tariffs(graduated=True))
def test_a_graduated_bill_never_falls_as_the_usage_rises(tariff):
    prices = prices_of(tariff)
    totals = [bill_for(Fraction(tenths, 10), prices).total for tenths in range(420)]
    assert totals == sorted(totals)


@given(cases, terms)
def test_generated_bills_with_extras_and_balances_agree_with_the_reference_code(case, terms):
    tariff, customer = case
    unit_price, base_fee, equipment_fee = terms["own"]
    bill = bill_of(
        tariff,
        customer,
        discounts=[discount("carried", terms["carried"]), *([SENIOR] if terms["senior"] else [])],
        extras=[extra(yen, tax_rate=Fraction(percent, 100)) for percent, yen in terms["extras"]],
        brought_forward=terms["balance"],
        unit_price=unit_price,
        base_fee=base_fee,
        equipment_fee=equipment_fee,
    )
    found = bill.amount_due, bill.tax_due, bill.discount_unused
    assert found == reference.invoice(tariff, **vars(customer), **terms)
    assert sum(line.amount for line in bill.discounts) == bill.discount
