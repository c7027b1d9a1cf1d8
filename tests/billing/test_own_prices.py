"""Bills with no tariff, from the prices that a household copies from its printed bill."""

import pytest
from conftest import data, lpg, refusal, tariff

from lpgtariff import LpgError, Tariffs

SLICES = "bill --base-fee 1800 --tier 5=700 --tier 10=650 --unit-price 600 --tax excluded"
FLAT = "bill --usage 10 --base-fee 1800 --tax excluded"


@pytest.mark.parametrize(
    ("flags", "net"),
    [
        ("--usage 12", 1800 + 5 * 700 + 5 * 650 + 2 * 600),
        ("--usage 12 --adjustment -17.5", 9750 - 210),
        ("--usage 10", 1800 + 5 * 700 + 5 * 650),
        ("--usage 3", 1800 + 3 * 700),
        ("--usage 0", 1800),
        ("--usage 12 --tier ２＝８００円", 9750 + 2 * 100),
        ("--usage 12 --opening --days 15", 9750 - 900),
    ],
)
def test_tier_flags_bill_each_slice_of_the_usage_at_its_own_price(flags, net):
    result = lpg(f"{SLICES} {flags} --total")
    assert (result.out, result.err) == (f"{net * 11 // 10}\n", "")


def test_the_adjustment_is_added_to_a_single_unit_price_when_there_is_no_tariff():
    bill = data(f"{FLAT} --unit-price 600 --adjustment ▲17.5")
    assert (bill["unit_price"], bill["net"]) == ("582.50", 1800 + 5825)


@pytest.mark.parametrize(
    ("command", "advice"),
    [
        (f"{FLAT} --unit-price 674,664", "use --tier"),
        (f"{FLAT} --unit-price 67.4/66.4", "use --tier"),
        (f"{FLAT} --tier 5=700", "Give the last of the prices as --unit-price"),
        (f"{FLAT} --tier 700 --unit-price 600", "--tier: Write"),
        (f"{FLAT} --tier ; --unit-price 600", "--tier: Write"),
        (f"{FLAT} --tier 0=700 --unit-price 600", "at which the tier ends"),
        (f"{SLICES} --usage 1 --tier 5.0=690", "given twice"),
        (f"{SLICES} --usage 1 --adjustment -1750", "below 0"),
        ("bill --estate 湖陽 --usage 10 --tier 5=700", "with --tax excluded or included"),
    ],
)
def test_wrongly_typed_tiered_prices_are_refused_with_advice(command, advice):
    assert advice in refusal(command)


def test_a_repeated_unit_price_flag_suggests_tiers_but_a_thousands_comma_is_accepted():
    assert "use --tier" in lpg(f"{FLAT} --unit-price 674 --unit-price 664").err
    assert lpg(f"{FLAT} --unit-price 1,200 --total").out == "15180\n"


@pytest.mark.parametrize(
    ("typed", "billed", "cause", "mended"),
    [
        ("--unit-price 60", 8580, "price-per-tenth", "times 10"),
        ("--tier 5=70 --unit-price 60 --adjustment 1", 9240, "price-per-tenth", "times 10"),
        ("--unit-price 600 --discount 110", 8580 - 110, "discount-after-tax", "--add 値引=-110"),
        ("--unit-price 600 --adjustment -10", 8580, "no-adjustment", "against the slip"),
    ],
)
def test_a_differing_billed_amount_is_blamed_on_the_typed_prices(typed, billed, cause, mended):
    command = f"{FLAT} {typed} --billed {billed}"
    assert data(command, status=1)["causes"] == [cause]
    page = lpg(command).out
    assert "These figures give" in page and mended in page and "too much" not in page


def test_a_discount_after_tax_matches_the_billed_amount_when_given_as_a_negative_extra():
    assert lpg(f"{FLAT} --unit-price 600 --add 値引=-110 --billed 8470").status == 0


def test_the_python_api_takes_tiers_an_index_or_an_adjustment_and_refuses_their_misuse():
    bill, own = Tariffs().bill, {"base_fee": 1800, "unit_price": 600, "tier": ["5=700", "10=650"]}
    assert bill(usage=12, tax="excluded", adjustment="-17.5", **own).total == 10494
    assert bill("湖陽", 10, month="2021-04", index={"cif": 44850}).total == 4997  # as in March
    assert bill("湖陽", 10, month="2021-04", adjustment="-84.46").total == 4997
    for wrong in (own, own | {"tax": "excluded", "index": {"cif": 1}}, {"adjustment": 1.5}):
        with pytest.raises(LpgError):
            bill(usage=12, **wrong)


@pytest.mark.parametrize(
    ("typed", "advice"),
    [
        ("0.0~5.0=715", "--tier 5=715"),
        ("5.1～10.0m3=650", "--tier 10=650"),
        ("10.1〜=600", "--unit-price 600"),
    ],
)
def test_a_tier_written_as_a_range_is_refused_with_the_flag_to_write_instead(typed, advice):
    said = refusal("bill --usage 9 --base-fee 1 --unit-price 600 --tax excluded --tier", typed)
    assert said.endswith(f"as: {advice}\n")


SLICED = "bill --usage 1.3 --base-fee 1000 --tier 5=505 --unit-price 450 --tax excluded --billed"


@pytest.mark.parametrize(
    ("billed", "named"),
    # The net is 1,656.5, and 1,822.15 with tax. From 1,656, it is 1,821.6.
    [(1822, "(Net: not rounded)"), (1823, "(Net: not rounded, Total: rounded up to 1)")],
)
def test_the_rounding_that_gives_the_billed_amount_is_named(billed, named):
    page = " ".join(lpg(SLICED, billed).out.split())
    assert named in page and "free to choose" in page and "--tier" not in page


def test_advice_on_a_differing_amount_does_not_suggest_tiers_if_they_were_given():
    page = lpg(SLICED, 5000).out
    assert "--adjustment" in page and "--tier" not in page


def test_an_own_unit_price_with_a_tariff_warns_that_the_adjustment_flag_is_not_added():
    tariff()
    command = "bill --month 2024-01 --usage 12 --base-fee 1800 --unit-price 600 --adjustment -17.5"
    assert "is not added" in lpg(command).err
    followed = lpg(command, "--tax", "excluded", "--total")
    assert (followed.out, followed.err) == ("9669\n", "")  # (1,800 + 12 x 582.5) x 1.1


def test_tax_excluded_is_suggested_when_that_would_match_the_billed_amount():
    command = "bill --usage 12 --base-fee 1800 --unit-price 600 --billed 9900 --tax"
    assert "give --tax excluded" in lpg(command, "included").out
    assert lpg(command, "excluded").status == 0


@pytest.mark.parametrize("flags", ["--adjustment -80", "--unit-price 400 --index cif=44850"])
def test_a_trial_gets_no_warning_unless_it_is_an_adjustment_beside_an_own_unit_price(flags):
    result = lpg(f"bill --estate 湖陽 --usage 10 {flags}")
    assert (result.status, result.err) == (0, "")
