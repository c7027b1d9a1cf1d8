"""Labelled amounts (LABEL=YEN) that look mistyped. The bill for 10 m3 is 8,980 円."""

import pytest
from conftest import plain_tariff, write
from models import refused
from readings import dues, warnings

from lpgtariff import Tariffs


@pytest.fixture(autouse=True)
def prices(empty_folder):
    plain_tariff()


def bill(**keywords):
    return Tariffs().bill(usage=10, month="2026-01", **keywords)


@pytest.mark.parametrize(
    ("billed", "paid", "balance", "cause"),
    [
        (-2609, "返金=2609", -5218, "Write 返金=-2609"),
        (14211, "貸倒損失=-14211", 28422, "Write 貸倒損失=14211"),
        (8980, "8980;振替不能=7000", -7000, "Write 振替不能=-7000"),
        (14211, "貸倒=142110", -127899, "127,899 円 in credit"),
        (14211, "貸倒=14212", -1, "1 円 in credit"),
        (8980, "現金=89800", -80820, "80,820 円 in credit"),
        (-100, "現金=100", -200, "200 円 in credit"),
        (-2609, "返金=-26090", 23481, "into a debt of 23,481"),
        *(
            (8980, f"{name}=8980", 0, "seems to hold an amount")
            for name in (
                "1205 振込",
                "915 振込",
                "114銀行",
                "1000ポイント",
                "1,000ポイント",
                "101、102分",
            )
        ),
        (8980, "8540 振込手数料=440", 8540, "seems to hold an amount"),
        (8000, "口座振替不能=7000", 1000, "Write 口座振替不能=-7000"),
        (8000, "残高不足=7000", 1000, "Write 残高不足=-7000"),
        (8000, "引き落とし不能=7000", 1000, "Write 引き落とし不能=-7000"),
        (7000, "貸し倒れ=-7000", 14000, "Write 貸し倒れ=7000"),
        (7000, "6560;手数料=-440", 880, "Write 手数料=440"),
        (7000, "振替不能=-7000", 14000, "leave the cell blank"),
        (7000, "振替不能=7000", 0, "leave the cell blank"),
        (7000, "-7000", 14000, "doubles the last bill"),
        (-20000, "前受金充当=9000", -29000, "comes off by itself"),
        (7000, "ご返金=2609", 4391, "Write ご返金=-2609"),
        (7000, "6560;振込料=-440", 880, "Write 振込料=440"),
        (7000, "○ 振込手数料=440", 6560, "seems to hold an amount"),
        (7000, "振込6560 手数料=440", 6560, "seems to hold an amount"),
    ],
)
def test_a_doubtful_payment_is_applied_as_typed_with_a_warning(billed, paid, balance, cause):
    result = bill(last_billed=billed, paid=paid)
    assert result.amount_due == 8980 + balance
    assert [cause in warning for warning in result.warnings] == [True]


@pytest.mark.parametrize(
    ("billed", "paid"),
    [
        (14211, "貸倒=14211"),
        (4400, "3960;振込手数料=440"),
        (-2609, "返金=-1000"),
        (-2609, "返金=-2609"),
        (8980, "8980;振替不能=-7000"),
        (-500, "振替不能=-7000"),
        (8980, "前受金=89800"),
        (8980, "現金=9000"),
        (-2609, "前受金の返金=-2609"),
        (0, "14211;貸倒取消=-14211"),
        (7000, "0円;振替不能=-7000"),
        (7000, "振替不能分入金=7000"),
        (7000, "残高不足分再振替=7000"),
        (-500, "口座振替不能=-7000"),
        (8980, "8980;貸倒取消=-14211"),
        (8980, "8980;返金取消=2609"),
        (0, "返金取消=2609"),
        (7000, "振替不能=-7000;現金=7000"),
        (8980, "1 月分=8980"),
        *((8980, f"{name}=8980") for name in ("11月分", "12/5 振込", "2025年11月分", "101号室")),
        *((8980, f"{name}=8980") for name in ("20251205 振込", "10月分、11月分", "2025-11分")),
    ],
)
def test_a_plausible_labelled_payment_gets_no_warning(billed, paid):
    assert bill(last_billed=billed, paid=paid).warnings == ()


@pytest.mark.parametrize(
    "first",
    [
        "8540、",
        "8540,",
        "8540+",
        "８，５４０円、",
        "現金=8540 ",
        "現金8540、",
        "○、",
    ],
)
def test_a_payment_joined_to_the_next_label_without_a_semicolon_is_refused(first):
    with refused("Put ; between amounts"):
        bill(last_billed=8980, paid=f"{first}振込手数料=440")


@pytest.mark.parametrize("column", ["その他料金", "灯油代", "値引"])
@pytest.mark.parametrize(
    ("cell", "count"),
    [
        ("2200、配達=500", 1),
        ("灯油=2200 配達=500", 1),
        ("灯油2200、配達=500", 1),
        ("灯油2,200円 配達=500", 1),
        ("伝票1234 修理=500", 0),
        ("コーポ101 修理=500", 0),
        ("灯油1000 L=500", 0),
        ("給湯器 RUF-A2400 修理=500", 0),
        ("200 L=500", 0),
        ("100V工事=500", 0),
        ("500円券=500", 0),
    ],
)
def test_an_extra_or_discount_warns_if_its_label_contains_another_amount(column, cell, count):
    write("tariffs/columns.yaml", "read: {灯油代: add}")
    write("in.csv", f'使用量,{column}\n10,"{cell}"\n')
    assert len(warnings("batch in.csv --month 2026-01")) == count
    assert dues("batch in.csv --month 2026-01") == [8480 if column == "値引" else 9480]
    assert len(bill(**{"discount" if column == "値引" else "add": [cell]}).warnings) == count


def test_a_suppliers_discount_joined_to_the_next_label_by_a_comma_gets_a_warning():
    plain_tariff("discounts: {debit: {label: 口座振替割引, amount: 110}}")
    assert "Put ;" in bill(discount=["口座振替割引、紹介=500"]).warnings[0]
    assert bill(discount=["口座振替割引 2か月分=220"]).warnings == ()
    assert bill(discount=["口座振替割引=220"]).warnings == ()


def test_a_write_off_entered_as_an_extra_warns_that_it_looks_like_a_balance():
    assert "looks like a balance" in bill(add=["貸倒=-7000"]).warnings[0]


def test_a_label_in_supplier_yaml_may_begin_with_an_amount():
    plain_tariff(
        "discounts: {points: {label: 500ポイント, amount: 500}}\n"
        "extras: {plan: {label: 365安心サポート, amount: 330}}"
    )
    assert bill(discount=["points"], add=["plan"]).warnings == ()
