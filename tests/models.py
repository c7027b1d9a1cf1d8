"""Small tariffs as the calculation sees them, built with no file and no command line.

Unless a test says otherwise, prices are fixed and before tax, and there are two tiers:
1,000 円 + 500 円 a m3 up to 8.0 m3, and 2,000 円 + 400 円 a m3 above that.
Give a number as an integer or as text, never as a float.
"""

import re
from fractions import Fraction

import pytest

from lpgtariff.calc.additions import Additions
from lpgtariff.calc.bill import Terms, price_bill
from lpgtariff.calc.model import (
    MONTHLY,
    AdjustmentRule,
    Discount,
    DiscountKind,
    Estate,
    Extra,
    Indexing,
    IndexInput,
    Issuer,
    MonthFile,
    PriceTable,
    Roundings,
    Rules,
    StatedPrices,
    Supplier,
    Tier,
)
from lpgtariff.calc.prices import month_prices
from lpgtariff.errors import LpgError, Place
from lpgtariff.parsing.dates import parse_month
from lpgtariff.parsing.formula import parse_formula
from lpgtariff.parsing.values import parse_rounding
from lpgtariff.tariff_files.folder import TariffFolder

NOWHERE = Place("nowhere")


def refused(cause):
    """Like `pytest.raises`: expects an `LpgError` whose message contains the text `cause`."""
    return pytest.raises(LpgError, match=re.escape(cause))


def exact(number):
    return None if number is None else Fraction(number)


def index(**values):
    return {name: Fraction(value) for name, value in values.items()}


def rules(*, tax_included=False, rounding=None, **others):
    """Build `Rules`. `rounding` is like {"total": "floor 10"}, and `others` are more fields."""
    steps = {step: parse_rounding(text) for step, text in (rounding or {}).items()}
    return Rules(tax_included, rounding=Roundings(**steps), **others)


def indexed_rules(
    *,
    base_price=60000,
    rate="0.2 / 100",
    formula="cif",
    cap=None,
    add_tax=False,
    dead_band=0,
    schedule=MONTHLY,
    **others,
):
    """Build `Rules` under which unit prices follow an index.

    By default they rise by 2 円 for each 1,000 円 that the import price `cif` is above 60,000.
    """
    average = parse_formula(formula)
    inputs = dict.fromkeys(average.names, IndexInput("", None))
    adjustment = AdjustmentRule(
        exact(base_price), parse_formula(rate), exact(cap), add_tax, exact(dead_band)
    )
    return rules(indexing=Indexing(average, inputs, schedule), adjustment=adjustment, **others)


def tier(name="A", *, up_to=None, base_fee, unit_price):
    return Tier(name, exact(up_to), exact(base_fee), exact(unit_price))


def two_tiers(*, up_to="8.0", base_fees=(1000, 2000), unit_prices=(500, 400)):
    return (
        tier("A", up_to=up_to, base_fee=base_fees[0], unit_price=unit_prices[0]),
        tier("B", base_fee=base_fees[1], unit_price=unit_prices[1]),
    )


FIXED, TWO_TIERS = rules(), two_tiers()


def table(rules=FIXED, tiers=TWO_TIERS, *, start="2010-01", until=None, equipment_fee=0):
    return PriceTable(
        plan="general",
        label="",
        start=parse_month(start),
        until=until and parse_month(until),
        season=None,
        tiers=tuple(tiers),
        equipment_fee=exact(equipment_fee),
        rules=rules,
        place=NOWHERE,
    )


def month_file(*, cif=None, adjustment=None, change=None, unit_prices=None, discount=None):
    stated = unit_prices and StatedPrices(tuple(map(Fraction, unit_prices)), NOWHERE)
    return MonthFile(
        NOWHERE,
        index_values={} if cif is None else index(cif=cif),
        adjustment=exact(adjustment),
        adjustment_change=exact(change),
        stated={"home": {"general": stated}} if stated else {},
        discount=discount,
    )


def supplier(*tables, months=None):
    """A supplier with the one estate `home`, and with the rules of its first table."""
    tables = tables or (table(),)
    return Supplier(
        id="gas",
        name="Gas",
        rules=tables[0].rules,
        extras={},
        discounts={},
        issuer=Issuer("", "", "", NOWHERE),
        estates={"home": Estate("home", "Home", (), tables)},
        months={parse_month(month): file for month, file in sorted((months or {}).items())},
    )


def prices_in(month, supplier):
    return month_prices(supplier, supplier.estates["home"], "general", parse_month(month))


def prices(rules=FIXED, tiers=TWO_TIERS, *, month="2024-01", equipment_fee=0, **on_file):
    """The `Prices` of one table in one month. `on_file` are keywords for `month_file`."""
    only_table = table(rules, tiers, equipment_fee=equipment_fee)
    return prices_in(month, supplier(only_table, months={month: month_file(**on_file)}))


def prices_on_file(month, *, estate=None, plan="general", folder=None):
    """A month's `Prices`, read from `folder`, or else ./tariffs, or else the samples."""
    return month_prices(*TariffFolder(folder).site(None, estate), plan, parse_month(month))


def discount(kind, amount=0, *, label="", per_m3=0, carries=None):
    """A `Discount`. `kind` is named, typed, carried or month; `amount` is yen or a formula."""
    try:
        amount = Fraction(amount)
    except ValueError:
        amount = parse_formula(amount, of_yen=True)
    carries = kind != "named" if carries is None else carries
    return Discount(DiscountKind[kind.upper()], label, amount, exact(per_m3), carries)


def extra(amount, *, tax_rate=None, tax_included=True):
    return Extra("Goods", exact(amount), tax_included, exact(tax_rate))


def bill_for(usage, at=None, *, discounts=(), extras=(), brought_forward=0, **terms):
    """Price a bill for `usage` m3 at the prices `at`. Other keywords are fields of `Terms`."""
    additions = Additions(tuple(extras), brought_forward)
    terms = Terms(discounts=tuple(discounts), additions=additions, **terms)
    return price_bill(at or prices(), Fraction(usage), terms)


# 湖陽 in March 2021, as Kanazawa printed it. 10 m3 is 4,543 + 454 = 4,997 円.
KOYO = prices(
    indexed_rules(base_price=86340, rate="0.204 / 100", cap=138140),
    two_tiers(base_fees=(660, "732.80"), unit_prices=("474.64", "465.54")),
    month="2021-03",
    cif=44850,
)
