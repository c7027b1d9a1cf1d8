"""Generated tariffs, written as files, against the independent calculation."""

import re
import shutil
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from types import SimpleNamespace

import reference
import yaml
from conftest import data, lpg, tariff, write
from hypothesis import given
from hypothesis import strategies as st

MODES = st.sampled_from(["floor", "ceiling", "toward-zero", "away-from-zero", "half-up"])
MONTH = "--month 2024-01"


def decimals(lowest, highest, places):
    scale = 10**places
    return st.integers(lowest * scale, highest * scale).map(lambda number: Fraction(number, scale))


def roundings(steps, optional=True):
    some = st.builds("{} {}".format, MODES, st.sampled_from(steps.split()))
    return some | st.just("none") if optional else some


def text(number):
    return f"{Decimal(number.numerator) / number.denominator:f}"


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
        cif=draw(decimals(20_000, 150_000, 1)),
        dead_band=draw(st.sampled_from([0, 0, 2410, 30_000])),
        divisor=draw(st.sampled_from([482, 500, 458])),
        rounding={
            "average": draw(roundings("1 10")),
            "change": draw(roundings("10 100")),
            "adjustment": draw(roundings("0.01 0.1 1")),
            "unit_price": draw(roundings("0.01 1")),
            "block": draw(roundings("0.01 1")),
            "net": draw(roundings("0.01 1 10")),
            "total": draw(roundings("1 10", optional=False)),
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


def put_on_file(prices, with_month=True):
    rule = {"base_price": text(prices.base_price), "cap": text(prices.cap)}
    rule["dead_band"] = prices.dead_band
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
    tiers = [{"unit_price": text(price)} for price in prices.prices]
    table = {"from": "2024-01", "equipment_fee": text(prices.equipment_fee), "tiers": tiers}
    for tier, limit in zip(tiers, prices.limits, strict=False):
        tier["up_to"] = text(limit)
    for owner, fee in zip([table] if prices.graduated else tiers, prices.base_fees, strict=False):
        owner["base_fee"] = text(fee)
    shutil.rmtree("tariffs", ignore_errors=True)
    months = {"2024-01": f"index: {{cif: {text(prices.cif)}}}"} if with_month else {}
    tariff(yaml.dump(supplier), yaml.dump({"name": "Home", "tables": [table]}), months)


def bill_command(customer):
    flags = f"--usage {text(customer.usage)} --days {customer.days} --discount {customer.discount}"
    return f"bill {MONTH} {flags} {'--opening' if customer.opening else ''}"


@given(cases)
def test_totals_agree_with_the_reference(case):
    prices, customer = case
    put_on_file(prices)
    bill = data(bill_command(customer))
    assert bill["total"] == reference.total(prices, **vars(customer))
    assert bill["net"] + bill["tax"] == bill["total"]
    assert min(bill["net"], bill["tax"]) >= 0
    assert abs(bill["tax_due"] - Fraction(bill["amount_due"], 11)) < 1


@given(cases)
def test_the_lines_shown_add_up(case):
    prices, customer = case
    put_on_file(prices)
    more = "--add Goods=1234 --add Water(8%)=-50 --brought-forward 77 --carried-discount 300"
    table = lpg(f"{bill_command(customer)} {more}").out.split("\n\n")[2]
    running, subtotals = 0, []
    for label, amount in re.findall(r"^([A-Z]\w+).* (\S+) 円$", table, re.MULTILINE):
        if label in ("Net", "Total", "Amount"):
            subtotals.append(label)
            assert Fraction(amount.replace(",", "")) == running
        else:
            running += Fraction(amount.replace(",", ""))
    assert subtotals[-2:] == ["Total", "Amount"]


@given(cases)
def test_chart_batch_and_audit_agree(case):
    prices, customer = case
    put_on_file(prices)
    usage = text(customer.usage)
    (cell,) = data(f"chart {MONTH} --from {usage} --to {usage}")
    assert cell["total"] == reference.total(prices, customer.usage)

    right = int(reference.total(prices, **vars(customer)))
    row = (
        f"100.0,{text(100 + customer.usage)},{customer.days},{customer.opening},{customer.discount}"
    )
    write(
        "in.csv",
        f"previous,current,days,opening,discount,billed\n{row},{right}\n{row},{right + 1}\n",
    )
    assert [bill["total"] for bill in data(f"batch in.csv {MONTH}")] == [right, right]
    (wrong,) = data(f"audit in.csv {MONTH}", status=1)
    assert (wrong["line"], wrong["difference"]) == (3, 1)


@given(tariffs())
def test_a_saved_month_reads_back_the_same(prices):
    put_on_file(prices, with_month=False)
    saved = data(f"adjust {MONTH} --save --cif {text(prices.cif)}")
    assert Path("tariffs/gas/months/2024-01.yaml").exists()
    assert data(f"adjust {MONTH}") == saved
    assert abs(Fraction(saved[0]["adjustment"]) - reference.adjustment(prices)) < Fraction(
        1, 10**10
    )


@given(tariffs(graduated=True))
def test_a_graduated_bill_never_falls(prices):
    put_on_file(prices)
    totals = [cell["total"] for cell in data(f"chart {MONTH} --to 41")]
    assert totals == sorted(totals)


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


@given(cases, terms)
def test_whole_invoices_agree_with_the_reference(case, terms):
    prices, customer = case
    put_on_file(prices)
    own = zip(["--unit-price", "--base-fee", "--equipment-fee"], terms["own"], strict=True)
    flags = [f"{flag}={text(yen)}" for flag, yen in own if yen is not None]
    flags += [f"--add=x({rate}%)={yen}" for rate, yen in terms["extras"]]
    flags += [f"--carried-discount={terms['carried']}", f"--brought-forward={terms['balance']}"]
    bill = data(bill_command(customer), *flags, *["--discount=senior"] * terms["senior"])
    found = bill["amount_due"], bill["tax_due"], Fraction(bill["discount_unused"])
    assert found == reference.invoice(prices, **vars(customer), **terms)
    assert sum(Fraction(line["amount"]) for line in bill["discounts"]) == Fraction(bill["discount"])
