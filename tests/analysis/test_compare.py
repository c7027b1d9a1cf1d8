from pathlib import Path

from conftest import ESTATE, TABLE, data, lpg, refusal, tariff, write
from paper import KINDS, missing, pages


def test_comparing_plans_shows_the_break_even_usage_in_every_format():
    assert data("compare --estate 三建")["break_even"] == [{"usage": "22.1", "cheaper": "heating"}]
    text = lpg("compare --estate 三建").out
    assert "From 22.1 m3, 暖房 is cheaper." in text
    assert "####" in text
    for kind in KINDS:
        assert not missing(pages("compare --estate 三建", kind)[0], "22.1 13,95112,705-1,246")
    assert Path("out.html").read_text(encoding="utf-8").count("<svg") == 1


def test_compare_takes_several_estates_or_months_and_refuses_a_single_choice():
    # Tier A: 935 + 388.14 u against 715 + 385.53 u. The gap narrows in B, and never closes.
    assert data("compare --estate yoshioka --estate sakurai")["break_even"] == [
        {"usage": "0.0", "cheaper": "sakurai"}
    ]
    months = "compare --estate 湖陽 --month 2021-02 --month 2021-03 --from 10 --to 10"
    assert [(each["choice"], each["total"]) for each in data(months)["totals"]] == [
        ("2021-02", 4930),
        ("2021-03", 4997),
    ]
    assert "months differ" in lpg("compare --estate 湖陽 --estate 美唄").out
    assert "repeating" in refusal("compare --estate 湖陽")


def test_compare_lists_every_usage_at_which_the_cheapest_choice_changes():
    # A tier A of 1,000 + 500 u against 1,500 + 400 u: equal at 5.0. Over 8.0, B is 1,000 + 400 u.
    tariff(estate=ESTATE.replace("2000", "1000"))
    flat = "name: Flat\ntables: [{from: 2010-01, tiers: [{base_fee: 1500, unit_price: 400}]}]"
    write("tariffs/gas/estates/flat.yaml", flat)
    changes = [tuple(each.values()) for each in data("compare")["break_even"]]
    assert changes == [("0.0", "home"), ("5.1", "flat"), ("8.1", "home")]


def test_an_ended_plan_is_not_compared():
    tariff(
        estate=ESTATE + TABLE + "    plan: old\n    until: 2020-01\n" + TABLE + "    plan: new\n"
    )
    assert [each["choice"] for each in data("compare")["choices"]] == ["general", "new"]
