"""Generated tariffs, written as files: the commands agree with each other and the reference."""

from fractions import Fraction
from pathlib import Path

import reference
from conftest import data, write
from generated import cases, put_on_file, tariffs, terms, text
from hypothesis import given

MONTH = "--month 2024-01"


def bill_command(customer):
    flags = f"--usage {text(customer.usage)} --days {customer.days} --discount {customer.discount}"
    return f"bill {MONTH} {flags} {'--opening' if customer.opening else ''}"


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


@given(cases, terms)
def test_flags_and_json_carry_a_whole_invoice(case, terms):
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
