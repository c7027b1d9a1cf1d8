"""Hypothesis strategies for tariffs and customers, in the form that `reference.py` takes."""

import shutil
from decimal import Decimal
from fractions import Fraction
from types import SimpleNamespace

import yaml
from conftest import tariff
from hypothesis import strategies as st

MODES = st.sampled_from(["floor", "ceiling", "toward-zero", "away-from-zero", "half-up"])


def decimals(lowest, highest, places):
    scale = 10**places
    return st.integers(lowest * scale, highest * scale).map(lambda number: Fraction(number, scale))


def roundings(steps, optional=True):
    some = st.builds("{} {}".format, MODES, st.sampled_from(steps.split()))
    return some | st.just("none") if optional else some


@st.composite
def tariffs(draw, graduated=None):
    limits = sorted(draw(st.sets(decimals(1, 40, 1), max_size=3)))
    each_tier = {"min_size": len(limits) + 1, "max_size": len(limits) + 1}
    return SimpleNamespace(
        limits=limits,
        prices=draw(st.lists(decimals(300, 900, 2), **each_tier)),
        base_fees=draw(st.lists(decimals(0, 5000, 2), **each_tier)),
        equipment_fee=draw(decimals(0, 500, 1)),
        graduated=graduated or draw(st.booleans()),
        tax_included=draw(st.booleans()),
        add_tax=draw(st.booleans()),
        price_per=draw(st.sampled_from([Fraction(1), Fraction(1, 10)])),
        base_price=draw(decimals(40_000, 90_000, 0)),
        cap=draw(decimals(90_000, 140_000, 0)),
        cap_percent=draw(st.sampled_from([0, 0, 160])),  # in place of the cap in yen
        subsidy_covers_equipment_fee=draw(st.booleans()),
        cif=draw(decimals(20_000, 150_000, 1)),
        dead_band=draw(st.sampled_from([0, 0, 2410, 30_000])),
        divisor=draw(st.sampled_from([482, 500, 458])),
        freight=draw(st.sampled_from([0, 4500])),
        quarterly=draw(st.booleans()),
        tax_rate=draw(st.sampled_from([None, None, Fraction(8, 100)])),
        late_surcharge=draw(st.sampled_from([None, Fraction(3, 100)])),
        proration=draw(st.sampled_from(["standard", "standard", "moves", "none"])),
        rounding={
            "average": draw(roundings("1 10")),
            "change": draw(roundings("10 100")),
            "adjustment": draw(roundings("0.01 0.1 1")),
            "unit_price": draw(roundings("0.01 1")),
            "block": draw(roundings("0.01 1")),
            "net": draw(roundings("0.01 1 10")),
            "total": draw(roundings("1 10", optional=False)),
            "prorated_fee": draw(roundings("0.01 1")),
            "price_with_tax": draw(roundings("0.01 1")),
        },
    )


@st.composite
def customers(draw, prices):
    edges = [limit + Fraction(tenths, 10) for limit in prices.limits for tenths in (0, 1)]
    return SimpleNamespace(
        usage=draw(decimals(0, 60, 1) | st.sampled_from([Fraction(0), *edges])),
        days=draw(st.integers(1, 60) | st.sampled_from([24, 25, 29, 30, 35, 36])),
        opening=draw(st.booleans()),
        discount=draw(st.just(0) | st.integers(0, 8000)),
    )


cases = tariffs().flatmap(lambda prices: st.tuples(st.just(prices), customers(prices)))


terms = st.fixed_dictionaries(
    {
        "own": st.tuples(*[st.none() | decimals(0, 900, 2)] * 3),
        "senior": st.booleans(),
        "carried": st.just(0) | st.integers(0, 9000),
        "extras": st.lists(
            st.tuples(st.sampled_from([10, 8, 0]), st.integers(-9000, 9000)), max_size=4
        ),
        "balance": st.integers(-5000, 5000),
    }
)


def text(number):
    return f"{Decimal(number.numerator) / number.denominator:f}"


def put_on_file(prices, with_month=True):
    rule = {"base_price": text(prices.base_price), "cap": text(prices.cap)}
    if prices.cap_percent:
        rule["cap"] = f"{prices.cap_percent}%"
    rule["dead_band"] = prices.dead_band
    rule["formula"] = f"cif + {prices.freight}"
    rule["schedule"] = "quarterly" if prices.quarterly else "monthly"
    supplier = {
        "format": 1,
        "name": "Gas",
        "pricing": "graduated" if prices.graduated else "volume",
        "tax": "included" if prices.tax_included else "excluded",
        "price_per": text(prices.price_per),
        "rounding": prices.rounding,
        "discounts": {"senior": {"amount": "floor(min(usage_fee * 0.1, 1000))"}},
        "adjustment": rule | {"rate": f"1 / {prices.divisor}", "add_tax": prices.add_tax},
    }
    supplier["proration"] = prices.proration
    supplier["subsidy_covers_equipment_fee"] = prices.subsidy_covers_equipment_fee
    for key in ("tax_rate", "late_surcharge"):
        if share := getattr(prices, key):
            supplier[key] = text(share)
    tiers = [{"unit_price": text(price)} for price in prices.prices]
    table = {"from": "2024-01", "equipment_fee": text(prices.equipment_fee), "tiers": tiers}
    for tier, limit in zip(tiers, prices.limits, strict=False):
        tier["up_to"] = text(limit)
    for owner, fee in zip([table] if prices.graduated else tiers, prices.base_fees, strict=False):
        owner["base_fee"] = text(fee)
    shutil.rmtree("tariffs", ignore_errors=True)
    months = {"2024-01": f"index: {{cif: {text(prices.cif)}}}"} if with_month else {}
    tariff(yaml.dump(supplier), yaml.dump({"name": "Home", "tables": [table]}), months)
