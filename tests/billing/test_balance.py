import pytest

from lpgtariff import LpgError
from lpgtariff.billing.balance import read_balance
from lpgtariff.billing.field_texts import FieldTexts


def balance(**texts):
    return read_balance(FieldTexts(texts, lambda field: field.name))


@pytest.mark.parametrize(
    ("last_billed", "paid", "amount"),
    [
        *[
            ("8980", "5,000", 3980),
            ("8980", "", 8980),
            ("8980", "未", 8980),
            ("8980", "FALSE", 8980),
        ],
        *[("8980", "○", 0), ("8980", "済", 0), ("8980", "TRUE", 0), ("8980", "9000", -20)],
        *[("", "500", -500), ("-300", "-300", 0), ("-300", "○", -300), ("8980", "1円", 8979)],
    ],
)
def test_the_balance_is_the_last_bill_less_what_was_paid(last_billed, paid, amount):
    assert balance(last_billed=last_billed, paid=paid).amount == amount


@pytest.mark.parametrize(
    ("last_billed", "paid", "amount", "received"),
    [
        ("14211", "貸倒=14211", 0, 0),
        ("4400", "3960;振込手数料=440", 0, 3960),
        ("-2609", "返金＝▲2,609", 0, 0),
        ("8980", "8980\n振替不能=-7000", 7000, 8980),
        ("8980", "3000;2000", 3980, 5000),
    ],
)
def test_labelled_amounts_change_the_balance_but_not_the_sum_received(
    last_billed, paid, amount, received
):
    found = balance(last_billed=last_billed, paid=paid)
    assert (found.amount, found.paid.received) == (amount, received)


def test_a_stated_balance_must_equal_the_last_bill_less_what_was_paid():
    assert balance(last_billed="100", paid="30", brought_forward="70").amount == 70
    assert balance(last_billed="", paid="", brought_forward="70").amount == 70
    with pytest.raises(LpgError, match="is 60, but last_billed less paid is 70"):
        balance(last_billed="100", paid="30", brought_forward="60")


@pytest.mark.parametrize(
    ("texts", "cause"),
    [
        ({"paid": "500"}, "last_billed has no value"),
        ({"paid": "貸倒=500"}, "last_billed has no value"),
        ({"last_billed": "500", "paid": "1"}, "one yen, or a mark"),
        ({"last_billed": "500", "paid": "○;手数料=440"}, "a mark is unclear"),
        ({"last_billed": "500", "paid": "貸倒=全額"}, "not a number"),
        ({"last_billed": "", "paid": "来週"}, "not a number"),
    ],
)
def test_a_payment_that_is_unclear_or_has_no_last_bill_is_refused(texts, cause):
    with pytest.raises(LpgError, match=cause):
        balance(**texts)
