import shutil
from fractions import Fraction

import pytest
from conftest import ROOT, SUPPLIER, data, lpg, refusal, tariff, write
from models import prices_on_file

from lpgtariff.analysis.audit import MISTAKES, Case
from lpgtariff.calc.bill import Terms
from lpgtariff.calc.model import Roundings

KOYO = "--estate 湖陽 --usage 12.3"  # 732.80 + 381.08 x 12.3 = 5,420.08; 5,962 with tax
SANKEN = "--estate 三建 --usage 40"  # 2,685.79 + 281.65 x 40 = 13,951.79


@pytest.mark.parametrize(
    ("flags", "billed", "cause"),
    [
        (KOYO, 5878, "previous-month"),  # at 374.96: 5,344
        (f"{KOYO} --month 2021-02", 5962, "next-month"),
        (KOYO, 7103, "no-adjustment"),  # at 465.54: 6,458
        (KOYO, 4735, "stacked-adjustment"),  # at 374.96 - 84.46: 4,305
        ("--estate 湖陽 --usage 100", 42725, "adjustment-rounding"),  # at 381.09: 38,841
        (KOYO, 6004, "other-tier"),  # 660 + 390.18 x 12.3: 5,459
        (SANKEN, 12705, "other-plan"),
        (KOYO, 5714, "other-estate"),  # at 362.83: 5,195
        ("--estate 瑞樹 --usage 10 --month 2021-02", 4729, "rounding"),
        (KOYO, 5853, "tax-rate"),  # 5,420 x 1.08
        (SANKEN, 13698, "tax-rate"),  # 13,951.79 / 1.1 x 1.08
        (KOYO, 6558, "tax-twice"),  # 5,962 x 1.1
        (SANKEN, 15346, "tax-twice"),
        (f"{KOYO} --days 20", 5962, "no-proration"),
        (f"{KOYO} --days 27", 5880, "prorated-as-new"),  # 659.52 + 4,687.284: 5,346
        (f"{KOYO} --days 26", 5880, "prorated-as-new"),
        ("--estate 湖陽 --previous 0 --current 10 --old-usage 2.3", 4997, "old-meter"),
        (f"{KOYO} --previous 5 --old-final 7.3 --new-initial 0 --current 10", 4997, "old-meter"),
        (KOYO, 5919, "usage"),  # 12.2 m3: 5,381
        (f"{KOYO} --add x=100", 5978, "previous-month"),
    ],
)
def test_a_wrong_billed_amount_is_traced_to_the_mistake_that_gives_it(flags, billed, cause):
    assert cause in data(f"bill {flags} --billed {billed}", status=1)["causes"]


def test_every_mistake_that_gives_the_billed_amount_is_listed():
    # The net is 3,819.548. Tier A gives 3,820.458, and rounding half up gives 3,820 too.
    assert data("bill --estate 湖陽 --usage 8.1 --billed 4202", status=1)["causes"] == [
        "other-tier",
        "rounding",
    ]


def test_an_overcharge_that_no_known_mistake_explains_is_reported_without_a_cause():
    result = lpg(f"bill {KOYO} --billed 6000")
    assert result.status == 1
    assert "38 円 too much" in result.out
    assert "No known mistake" in result.out
    assert lpg(f"bill {KOYO} --billed 5,962円").status == 0


def test_audit_lists_the_wrong_bills_in_a_file_and_needs_a_billed_amount_on_every_row():
    write(
        "in.csv",
        "customer,usage,請求額\n01,12.3,5962\n02,12.3,5878\n\n03,12.3,7103\n04,12.3,6000\n",
    )
    command = "audit in.csv --estate 湖陽 --month 2021-03"
    wrong = [list(record.values())[:6] for record in data(command, status=1)]
    assert wrong == [
        # line, customer, billed, total, difference, causes
        [3, "02", 5878, 5962, -84, ["previous-month"]],
        [5, "03", 7103, 5962, 1141, ["no-adjustment"]],
        [6, "04", 6000, 5962, 38, []],
    ]
    assert "Overcharged: 1,179 円. Undercharged: 84 円." in lpg(command).out

    write("in.csv", "usage,billed\n12.3,5962\n")
    assert data(command) == []
    write("in.csv", "usage,billed\n12.3,5962\n12.3,\n")
    assert "in.csv:3: billed" in refusal(command)
    write("in.csv", "usage\n12.3\n")
    assert "--column billed=HEADER" in refusal(command)


def test_an_amount_that_includes_the_late_payment_surcharge_is_traced_to_it():
    tariff(SUPPLIER + "late_surcharge: 0.03")
    assert data("bill --usage 0 --add x=5 --billed 1138", status=1)["causes"] == ["late-price"]


def test_an_audit_warns_when_it_uses_sample_or_example_prices():
    write("in.csv", "estate,month,usage,billed\n湖陽,2021-03,10,4997\n")
    assert "bundled samples" in lpg("bill --estate 一般 --usage 10 --billed 8265").err
    assert "bundled samples" in lpg("audit in.csv").err
    shutil.copytree(ROOT / "tariffs", "copy")
    assert "bundled samples" in lpg("audit in.csv --tariffs copy").err
    lpg("init tariffs")
    assert "example prices" in lpg("bill --usage 10 --billed 1").err
    tariff()
    assert lpg("bill --supplier gas --usage 10 --billed 1").err == ""


def test_a_prorated_fee_cut_to_the_yen_is_a_rounding_mistake_unless_the_tariff_says_so():
    flat = "name: Home\ntables: [{from: 2026-01, tiers: [{base_fee: 2000, unit_price: 400}]}]"
    with_tax = SUPPLIER.replace("excluded", "included") + "rounding: {total: ceiling 1%s}"
    command = "bill --usage 2 --days 13 --equipment-fee 500 --month 2026-01"
    tariff(with_tax % "", flat)  # 866.66 + 216.66 + 800
    bill = data(f"{command} --billed 1882", status=1)
    assert (bill["total"], bill["causes"]) == (1884, ["rounding"])

    tariff(with_tax % ", prorated_fee: floor 1", flat)
    assert data(command)["total"] == 1882
    assert "rounded down to 1\n" in lpg(f"{command} --explain").out


def test_audit_tries_every_rounding_of_a_bill():
    """A rounding added to `Roundings` fails this until `audit` varies it or it is listed below."""
    # These round the month's prices, or only what a table shows. `check` tries them.
    not_of_a_bill = {"average", "change", "adjustment", "unit_price", "price_with_tax"}
    tariff()
    case = Case(prices_on_file("2024-01"), Fraction(5), Terms(part_month_days=10))
    usual = case.prices.rules.rounding._asdict().items()
    varied = {
        step
        for each in MISTAKES["rounding"].variations(case)
        for step, _rounding in each.prices.rules.rounding._asdict().items() - usual
    }
    assert varied == set(Roundings._fields) - not_of_a_bill
