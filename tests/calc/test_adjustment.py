"""From index values to the adjustment of the unit price."""

from fractions import Fraction

import pytest
from models import KOYO, index, indexed_rules, refused

from lpgtariff.calc.adjustment import compute_adjustment, missing_inputs

BIBAI = indexed_rules(
    base_price=45890,
    rate="0.022 / 100",
    formula="(cp1 + cp2) / 2 * tts * 0.7 + (mb + 89) * tts * 0.3 + surcharge",
)
ALL_BUT_THE_SURCHARGE = {"cp1": 625, "cp2": 635, "tts": "153.02", "mb": 480}


def adjust(rules, **values):
    return compute_adjustment(rules, index(**values), tax_rate=Fraction("0.10"))


def test_an_average_price_above_the_cap_counts_as_the_cap():
    adjustment = adjust(KOYO.rules, cif=150000)  # 138,140 - 86,340 = 51,800; x 0.00204
    assert (adjustment.average, adjustment.change) == (150000, 51800)
    assert adjustment.amount == Fraction("105.67")
    assert adjustment.capped


def test_an_average_price_equal_to_the_cap_is_not_capped():
    assert not adjust(KOYO.rules, cif=138140).capped


def test_a_formula_makes_one_average_of_several_inputs():
    adjustment = adjust(BIBAI, **ALL_BUT_THE_SURCHARGE, surcharge=4700)
    assert (adjustment.average, adjustment.amount) == (98300, Fraction("11.52"))


def test_there_is_no_adjustment_until_every_input_is_known():
    assert missing_inputs(BIBAI, index(**ALL_BUT_THE_SURCHARGE)) == ["surcharge"]
    assert adjust(BIBAI, **ALL_BUT_THE_SURCHARGE).amount is None


@pytest.mark.parametrize(
    ("cif", "amount"), [(62400, "0"), (57600, "0"), (62410, "4.80"), (57590, "-4.80")]
)
def test_a_change_within_the_dead_band_moves_no_price(cif, amount):
    assert adjust(indexed_rules(dead_band=2410), cif=cif).amount == Fraction(amount)


@pytest.mark.parametrize("cif", [-5, 0])
def test_an_average_price_of_zero_or_less_is_refused(cif):
    with refused("Check the index"):
        adjust(KOYO.rules, cif=cif)
