"""Warnings about a balance, and the labels that silence them. The bill for 10 m3 is 8,980 円."""

import pytest
from bill_requests import statement
from conftest import plain_tariff

from lpgtariff.billing.warnings import statement_warnings

OPENING = {"opening_date": "2026-01-01", "date": "2026-01-15", "usage": 3}
CLOSING = {"previous_date": "2026-01-01", "closing_date": "2026-01-16", "usage": 0}
CLOSED = {"month": "2026-01", "previous_date": "2025-12-15", "last_usage": 9, "usage": None}


def warnings(**keywords):
    plain_tariff()
    about = statement(**{"month": "2026-01", "usage": 10} | keywords)
    return [each.message for each in statement_warnings(about)]


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        ({"last_billed": 8980, "paid": 89800}, "Check the digits"),
        ({"last_billed": -3000, "paid": 3000}, "write 返金=-3000"),
        ({"last_billed": -300, "paid": "○"}, "write 返金=-300"),
        ({"add": "返金=3000"}, "under paid (入金額), as 返金=-3000"),
        ({"add": "還付金=3000"}, "bears no tax"),
        (OPENING | {"last_billed": 6200}, "yet 6,200 円 is brought forward"),
        (OPENING | {"brought_forward": -50}, "yet -50 円 is brought forward"),
        (
            OPENING | {"previous_date": "2025-11-15", "carried_discount": 1430},
            "a discount is carried from before",
        ),
        ({"no_gas": True, "usage": None, "discount": "貸倒=13756"}, "put 貸倒=YEN under paid"),
        (CLOSING | {"discount": 1000}, "10 円 of the discount"),  # 15 days are 990
        (CLOSED | {"closing_date": "2025-03-01"}, "gas was used after that day"),
        (
            CLOSED | {"previous_date": "2025-12-28", "closing_date": "2025-12-01"},
            "gas was used after that day",
        ),
        (
            CLOSED | {"closing_date": "2025-03-01", "date": "2026-01-15", "usage": 9},
            "the whole period is billed",
        ),
        (OPENING | {"previous_date": "2025-12-15", "closing_date": "2025-12-20"}, "days before"),
        ({"previous_date": "2025-11-15", "date": "2026-01-15"}, "lpg next was forgotten"),
    ],
)
def test_a_likely_mistake_in_a_payment_balance_discount_or_date_gets_one_warning(given, cause):
    assert [cause in warning for warning in warnings(**given)] == [True]


@pytest.mark.parametrize(
    "given",
    [
        {"last_billed": 8980, "paid": 17960},
        {"add": "推定分の返金=-2100"},
        {"add": "返金手数料(10%)=330"},
        {"last_billed": 132, "paid": 1000},
        {"last_billed": 8980, "paid": "前受金=89800"},
        {"last_billed": -3000, "paid": "返金=-3000"},
        {"last_billed": -3000, "paid": -3000},
        OPENING | {"last_billed": 6200, "paid": "入金=0"},
        OPENING | {"last_billed": 6200, "paid": "○"},
        CLOSING | {"discount": 990},
        CLOSING | {"carried_discount": 3000},
        {"discount": 10000},  # the rest is carried to next month
        CLOSED | {"closing_date": "2025-12-15"},
        CLOSED | {"closing_date": "2025-03-01", "last_usage": 0},
    ],
)
def test_an_ordinary_entry_or_one_labelled_as_deliberate_gets_no_warning(given):
    assert warnings(**given) == []
