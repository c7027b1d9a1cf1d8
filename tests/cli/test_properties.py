"""On generated tariff files, the commands agree with each other and with `reference.py`."""

from fractions import Fraction
from pathlib import Path

import reference
from conftest import data, lpg, write
from generated import cases, put_on_file, tariffs, terms, text
from hypothesis import given
from models import prices_on_file

from lpgtariff.calc.model import AdjustmentRule, Indexing, PriceTable, Roundings, Rules, Tier

MONTH = "--month 2024-01"
# These say which table applies, or how it is named. Any other key of a table is taken for a rule.
NO_RULES = {
    *("plan", "label", "start", "until", "season", "private", "inputs", "name", "place"),
    *("start_is_a_day", "rate_place", "own_keys", "reason"),
}


def bill_command(customer):
    flags = f"--usage {text(customer.usage)} --days {customer.days} --discount {customer.discount}"
    return f"bill {MONTH} {flags} {'--opening' if customer.opening else ''}"


@given(cases)
def test_chart_batch_and_audit_agree_with_the_reference_calculation(case):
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
def test_a_month_saved_by_adjust_reads_back_with_the_same_prices(prices):
    put_on_file(prices, with_month=False)
    saved = data(f"adjust {MONTH} --save --cif {text(prices.cif)}")
    assert Path("tariffs/gas/months/2024-01.yaml").exists()
    assert data(f"adjust {MONTH}") == saved
    assert abs(Fraction(saved[0]["adjustment"]) - reference.adjustment(prices)) < Fraction(
        1, 10**10
    )


@given(cases, terms)
def test_a_bill_with_own_prices_extras_and_a_balance_matches_the_reference(case, terms):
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


def test_the_generated_tariffs_vary_every_rule():
    """Fails for a new rule until `generated.py` varies it, which makes `reference.py` need it."""
    kinds = (Rules, Roundings, AdjustmentRule, Indexing, PriceTable, Tier)
    seen = {(kind, name): set() for kind in kinds for name in kind._fields if name not in NO_RULES}

    @given(tariffs())
    def note_values(prices):
        put_on_file(prices)
        table = prices_on_file("2024-01").table
        rules = table.rules
        for part in (rules, rules.rounding, rules.adjustment, rules.indexing, table, *table.tiers):
            for name in set(part._fields) - NO_RULES:
                value = getattr(part, name)
                seen[type(part), name].add(getattr(value, "text", None) or repr(value))

    note_values()
    assert [name for (_kind, name), values in seen.items() if len(values) < 2] == []


@given(cases)
def test_the_late_total_and_the_unit_price_with_tax_match_the_reference(case):
    prices, customer = case
    put_on_file(prices)
    month = "--month 2024-03" if prices.quarterly else MONTH
    bill = f"bill {month} --usage {text(customer.usage)}"
    late = data(bill)["late"]
    assert (late and late["total"]) == reference.late_total(prices, customer.usage)
    shown = Fraction(data(f"adjust {month}")[0]["tiers"][0]["unit_price_with_tax"])
    assert abs(shown - reference.first_price_with_tax(prices)) < Fraction(1, 10**10)
    assert "How it is worked out" in lpg(f"{bill} --explain").out
