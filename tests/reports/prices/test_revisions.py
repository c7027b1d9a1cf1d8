"""How notices and other commands treat revisions of a price table.

Prices include tax, and start at a base fee of 2,000 円 and a unit price of 400 円 a m3.
"""

import pytest
from conftest import RULE, SUPPLIER, data, lpg, tariff, write

WITH_TAX = SUPPLIER.replace("excluded", "included")
CAPPED = WITH_TAX + RULE.replace("}", ", cap: 96000}")
WINTER = "plan: heating, label: 暖房, season: [11, 12, 1, 2, 3, 4]"
STEPS = {
    "2026-02": "adjustment: 0",
    "2026-03": "adjustment_change: 12",
    "2026-04": "adjustment_change: 22",
    "2026-05": "adjustment_change: -4",
}


def table(start, more="", fee=2000, price=400):
    tier = f"base_fee: {fee}" + (f", unit_price: {price}" if price else "")
    return f"  - {{from: {start}, tiers: [{{{tier}}}], {more}}}\n"


def estate(*tables, name="Home"):
    return f"name: {name}\ntables:\n{table('2026-01')}{''.join(tables)}"


def indexes(**by_month):
    return {f"2026-{name[1:]:0>2}": f"index: {{cif: {cif}}}" for name, cif in by_month.items()}


def notice(month="2026-07", flags=""):
    result = lpg(f"notice --lang en --month {month} --issued 2026-01-05 {flags}")
    assert result.status == 0, result.err
    return " ".join(result.out.split()), result.err


@pytest.mark.parametrize(
    ("change", "named"),
    [
        ("adjustment: {cap: none}", "Cap on the average price: 96,000 円/t is lifted"),
        ("adjustment: {cap: 99000}", "from 96,000 円/t to 99,000 円/t"),
        ("adjustment: {rate: 0.21 / 100}", "from 0.2 円 for each 100 円/t to 0.21 円"),
        ("adjustment: {rate: 1 / 1000 / 0.482}", "to 1 / 482"),
        ("adjustment: {dead_band: 2000}", "do not move: 2,000 円/t is introduced"),
        ("adjustment: {schedule: quarterly}", "from every month to months 1, 4, 7, 10"),
        ("rounding: {total: floor 10}", "from rounded down to 1 to rounded down to 10"),
    ],
)
def test_a_notice_names_a_changed_rule_even_if_no_price_moves(change, named):
    tariff(CAPPED, estate(table("2026-07", change)), indexes(m6=60000, m7=60000))
    page, _said = notice()
    assert named in page and "unchanged at 6,000 円" in page


def test_an_equal_adjustment_rate_written_differently_is_not_announced_as_a_change():
    revised = table("2026-07", "adjustment: {rate: 0.002}", fee=2100)
    tariff(CAPPED, estate(revised), indexes(m7=60000))
    assert "Rate of" not in notice()[0]


@pytest.mark.parametrize("month", ["2026-07", "2026-11"])
@pytest.mark.parametrize("flags", ["", "--plan heating"])
def test_an_off_season_revision_is_announced_when_made_and_when_the_season_begins(month, flags):
    tables = table("2026-01", WINTER, 2400, 300), table("2026-07", WINTER, 3000, 350)
    tariff(WITH_TAX + RULE, estate(*tables), indexes(m6=70000, m7=70000, m10=70000, m11=70000))
    page, said = notice(month, flags)
    assert "revised from 2026-11" in page and "Old table New table" in page
    assert "up 1,100 円, from 5,600 円 to 6,700 円" in page and " down " not in page
    assert "Warning" not in said
    assert "revis" not in notice("2026-10")[0] + notice("2026-07", "--plan general")[0]
    assert "Warning" not in lpg(f"notice --month {month} --issued {month}-05").err


@pytest.mark.parametrize("month", ["2026-09", "2026-11"])
def test_a_revision_is_compared_with_a_plans_first_table_even_if_that_never_applied(month):
    tables = table("2026-05", WINTER, 2400, 300), table("2026-09", WINTER, 3000, 350)
    tariff(WITH_TAX + RULE, estate(*tables), indexes(m9=70000, m10=70000, m11=70000))
    assert "up 1,100 円, from 5,600 円 to 6,700 円" in notice(month)[0]


def test_a_revision_out_of_season_is_announced_before_the_month_has_prices():
    tables = table("2026-01", WINTER, 2400, 300), table("2026-07", WINTER, 3000, 350)
    tariff(WITH_TAX + RULE, estate(*tables), indexes(m5=70000))
    page, said = notice()
    assert page.count("up 1,100 円, from 5,600 円 to 6,700 円") == 1
    assert page == notice(flags="--plan heating")[0] and "no prices for 2026-07" in said


def test_a_plan_with_stated_prices_has_its_fees_announced_out_of_season():
    tables = table("2026-01", WINTER, 2400, None), table("2026-07", WINTER, 3000, None)
    tariff(WITH_TAX, estate(*tables), {"2026-07": "unit_prices: {home: {general: [410]}}"})
    page, _said = notice()
    assert "Base fee: up 600 円" in page and "announced month by month" in page


@pytest.mark.parametrize("command", ["notice", "adjust"])
def test_pages_do_not_compare_two_months_adjustments_if_the_base_price_changed(command):
    revised = table("2026-07", "adjustment: {base_price: 90000}", price=460)
    tariff(WITH_TAX + RULE, estate(revised), indexes(m5=87000, m6=88000, m7=90000))
    assert "-56" not in lpg(f"{command} --lang en --month 2026-07").out
    assert "+2.00 円)" in lpg(f"{command} --lang en --month 2026-06").out
    assert data("rates --month 2026-07")[0]["adjustment_change"] == "-56.00"


@pytest.mark.parametrize("command", ["check", "notice --month 2026-07 --issued 2026-01-05"])
@pytest.mark.parametrize("cap", ["", ", cap: 96000", ", cap: none"])
def test_a_table_with_a_new_base_price_gets_a_warning_unless_it_states_its_cap(command, cap):
    revised = table("2026-07", f"adjustment: {{base_price: 92000{cap}}}")
    tariff(CAPPED, estate(revised), indexes(m6=88000))
    assert ("keeps the supplier's cap of 96,000" in lpg(command).err) == (not cap)


def test_check_warns_if_a_later_table_falls_back_to_the_suppliers_base_price():
    rebased = table("2026-04", "adjustment: {base_price: 90000, rate: 0.2 / 100}")
    tariff(WITH_TAX + RULE, estate(rebased, table("2026-07", fee=2100)), indexes(m6=88000))
    assert "had its own base_price, and" in lpg("check").err


def test_with_no_adjustment_rule_a_new_table_is_compared_with_the_latest_prices_on_file():
    tariff(WITH_TAX, estate(table("2026-07", price=440)), STEPS | {"2026-07": "adjustment: 0"})
    page, said = notice()
    assert "up 10 円, from 430 円 to 440 円" in page and "those of the 2026-05 readings" in page
    assert "steps" not in said and "-30" not in lpg("adjust --month 2026-07").out


def test_a_note_says_that_past_adjustment_steps_are_added_to_a_new_standard_price():
    tariff(WITH_TAX, estate(table("2026-07", price=440)), STEPS)
    page, said = notice()
    assert "from 430 円 to 470 円" in page and "that month's adjustment, +30.00 円" in page
    assert (
        "come to 30 円" in said
        and "makes 470" in said
        and "write 410" in said
        and "Warning" not in said
    )
    tariff(WITH_TAX, estate(table("2026-07", price=410)))
    assert "from 430 円 to 440 円" in notice()[0]
    tariff(WITH_TAX, estate(table("2026-07", fee=2100)))
    assert "steps" not in notice()[1]


def test_the_standard_price_that_a_note_suggests_allows_for_this_months_adjustment_step():
    tariff(
        WITH_TAX,
        estate(table("2026-07", price=440)),
        STEPS | {"2026-06": "adjustment_change: 0", "2026-07": "adjustment_change: 3"},
    )
    assert "write 407" in notice()[1]
    tariff(WITH_TAX, estate(table("2026-07", price=407)))
    assert "from 430 円 to 440 円" in notice()[0]


def test_check_and_adjust_say_that_a_stated_adjustment_also_applies_to_other_estates():
    tariff(WITH_TAX, estate(table("2026-05", price=440)), STEPS)
    write("tariffs/gas/estates/other.yaml", estate(name="Other"))
    assert "It prices every table" in lpg("check").err
    assert (
        "also for: Other" in lpg("adjust --estate home --month 2026-05 --adjustment 0 --save").err
    )


def test_a_reason_is_printed_only_on_the_notice_of_its_revision():
    revised = table("2026-07", "reason: 配送費の上昇", fee=2200)
    tariff(WITH_TAX + RULE, estate(revised), indexes(m7=60000, m8=61000))
    write("tariffs/gas/estates/other.yaml", estate(name="Other"))
    page, said = notice()
    assert page.count("配送費の上昇") == 1 and said == ""
    assert "配送費" not in notice(flags="--estate other")[0] + notice("2026-08")[0]
    assert "配送費" not in lpg("bill --estate home --month 2026-07 --usage 1 --format html").out


@pytest.mark.parametrize(
    ("fee", "message", "is_advised"), [(2200, "", True), (2200, "値上げ", False), (1900, "", False)]
)
def test_a_rise_with_no_reason_or_message_gets_advice_to_give_a_reason(fee, message, is_advised):
    tariff(WITH_TAX, estate(table("2026-07", fee=fee)), {"2026-07": f"message: {message}"})
    said = notice()[1]
    assert ("give the reason" in said) == is_advised and "Warning" not in said


def test_check_reports_a_reason_on_a_table_that_replaces_no_other():
    tariff(WITH_TAX, "name: Home\ntables:\n" + table("2026-01", "reason: x"))
    assert "replaces no other" in lpg("check").err


CONTRADICTED = indexes(m4=70000) | {
    "2026-05": "index: {cif: 68000}\nunit_prices: {home: {general: [436]}}"
}


@pytest.mark.parametrize(
    "command",
    [
        "notice",
        "chart",
        "rates",
        "adjust",
        "compare --month 2026-04",
        "bill --usage 1 --format html",
    ],
)
def test_a_stated_price_that_contradicts_the_index_warns_once_and_hides_the_adjustment(command):
    tariff(WITH_TAX + RULE, estate(), CONTRADICTED)
    result = lpg(f"{command} --lang en --month 2026-05")
    assert result.err.count("is given as 436, but the tariff gives 416") == 1
    assert "djustment is" not in result.out and "in the unit price" not in result.out
    assert "-4.00" not in result.out and "8,000 x" not in result.out


def test_a_notice_says_once_what_holds_for_all_estates():
    page = lpg("notice --lang en --supplier kanazawa").out
    for text in ("Unit prices are up 6.12", "Tax is 10%", "Gas charge = ", "Worked example"):
        assert page.count(text) == 1


@pytest.mark.parametrize(("cap", "is_rise"), [("none", True), (99000, True), (90000, False)])
def test_raising_or_lifting_the_cap_counts_as_a_price_rise_that_needs_a_reason(cap, is_rise):
    tariff(CAPPED, estate(table("2026-07", f"adjustment: {{cap: {cap}}}")), indexes(m6=60000))
    assert ("give the reason" in notice()[1]) == is_rise


def test_a_revision_inside_a_quarter_shortens_the_time_for_which_prices_hold():
    quarterly = WITH_TAX + RULE.replace("}", ", schedule: quarterly}")
    tariff(quarterly, estate(table("2026-08", price=420)), indexes(m7=60000))
    assert "prices hold for 2026-08 to 2026-09" in notice("2026-08")[0]
    assert "prices hold for" not in notice("2026-07")[0]


def test_rates_for_a_range_of_months_lists_an_estates_old_and_new_fees_together():
    tariff(WITH_TAX, estate(table("2026-07", fee=2100)))
    write("tariffs/gas/estates/other.yaml", estate(name="Other"))
    page = lpg("rates --month 2026-06..2026-07").out
    assert page.index("2,000.00") < page.index("2,100.00") < page.index("Other")


def test_a_fall_of_the_adjustment_does_not_hide_a_rise_of_the_base_fee():
    months = {"2026-06": "adjustment: 66", "2026-07": "adjustment: 44"}
    tariff(WITH_TAX, estate(table("2026-07", fee=2110)), months)
    page, _said = notice()
    assert "10.0 m3: up 110 円, from 6,440 円 to 6,550 円" in page and "price: down" not in page
    assert "2026-07 2026-06 Difference" in page and "Home 6,550 円 6,660 円 -110 円" in page


def test_a_revision_that_shortens_a_season_takes_effect_in_the_first_month_dropped():
    shorter = WINTER.replace("11, ", "")
    tariff(WITH_TAX, estate(table("2026-01", WINTER), table("2026-07", shorter)))
    assert "revised from 2026-11" in notice()[0]
    assert "Warning" in lpg("notice --month 2026-07 --issued 2026-11-25").err


@pytest.mark.parametrize("command", ["check", "notice --month 2026-07 --issued 2026-01-05"])
@pytest.mark.parametrize("stated", ["", ", private: true", ", private: false"])
def test_a_private_plans_new_table_gets_a_warning_unless_it_states_private(command, stated):
    tables = table("2026-01", "plan: shop, private: true"), table("2026-07", f"plan: shop{stated}")
    tariff(WITH_TAX, estate(*tables))
    assert ("was private" in lpg(command).err) == (not stated)


def test_a_notice_compares_tables_at_one_index_and_also_shows_last_months_billed_price():
    tariff(WITH_TAX + RULE, estate(table("2026-06", fee=2100)), indexes(m5=80000, m6=90000))
    page, _said = notice("2026-06")
    assert "Old table New table" in page and "Unit price any usage 460.00 460.00" in page
    assert "Unit prices are up 20.00 円" in page and "440.00" in page
    assert "Home 6,700 円 6,400 円 +300 円" in page
    assert "this month's index: Average price 90,000 円/t." in page


def test_a_notice_made_before_the_index_is_known_shows_the_revision_but_no_price_table():
    tariff(WITH_TAX + RULE, estate(table("2026-06", fee=2100)), indexes(m5=80000))
    page, _said = notice("2026-06")
    assert "Old table" in page and "Price table" not in page and "Bill for a household" not in page


@pytest.mark.parametrize(
    ("september", "october", "sentence"),
    [
        ("amount: 1100", "", "県の支援 has ended. It took off 1,100 円, with tax."),
        ("", "per_m3: 30", "県の支援 begins this month: 30 円/m3 off"),
        ("amount: 1100", "amount: 500 * 1.1", "県の支援 changes from 1,100 円 to 550 円"),
        ("", "amount: adjustment * 10", "begins this month: 200 円 off"),
        ("", "amount: base_fee / 2", "depends on the charge (1,000 円 for 10.0 m3)"),
        ("", "amount: 40 * usage", "depends on the usage (400 円 for 10.0 m3)"),
    ],
)
@pytest.mark.parametrize("revised", ["", table("2026-10", price=410)])
def test_a_notice_announces_a_new_changed_or_ended_subsidy(september, october, sentence, revised):
    months = indexes(m9=71000, m10=70000)
    for month, amount in zip(months, (september, october), strict=True):
        months[month] += f"\ndiscount: {{label: 県の支援, {amount}}}" if amount else ""
    tariff(WITH_TAX + RULE, estate(revised), months)
    assert sentence in notice("2026-10")[0]


def test_a_notice_announces_the_end_of_a_public_plans_season_with_the_change_in_the_bill():
    tariff(WITH_TAX, estate(table("2026-01", WINTER, 2400, 300)))
    page, _said = notice("2026-05")
    assert "Home (暖房): The season (months 11, 12, 1, 2, 3, 4) has ended" in page
    assert "from 5,400 円 in 2026-04 to 6,000 円 in 2026-05 (+600 円)" in page
    tariff(WITH_TAX, estate(table("2026-01", f"{WINTER}, private: true", 2400, 300)))
    assert "暖房" not in notice("2026-05")[0]


@pytest.mark.parametrize("month", ["2026-03", "2026-06"])
@pytest.mark.parametrize(
    "command",
    [
        *("bill --usage 1", "bill --usage 1 --format html", "adjust", "rates", "chart", "notice"),
        *("compare --plan general", "rates --month 2026-02..2026-06"),
    ],
)
def test_every_page_of_a_seasonal_plan_gives_its_months(command, month):
    tariff(WITH_TAX, estate(table("2026-01", WINTER.replace("暖房", "暖房プラン"), 2400, 300)))
    flags = "" if "--month" in command else f"--month {month}"
    page = "".join(lpg(f"{command} {flags} --plan heating --lang ja").out.split())
    assert "11、12、1、2、3、4月の検針分" in page and "プランプラン" not in page


@pytest.mark.parametrize("month", ["2026-09", "2026-11"])
def test_two_revisions_in_one_off_season_both_give_their_reasons(month):
    tables = [
        table("2026-01", WINTER, 2400),
        table("2026-06", f"{WINTER}, reason: 配送費", 2500),
        table("2026-09", f"{WINTER}, reason: 保安費", 2600),
    ]
    tariff(WITH_TAX, estate(*tables))
    assert "Reason: 配送費 Reason: 保安費" in notice(month)[0]


@pytest.mark.parametrize(
    ("name", "other_plan", "title"),
    [
        ("青葉", "plan: shop", "青葉・一般"),
        ("青葉", "plan: shop, private: true", "青葉"),
        ("一般", "plan: shop", "一般"),
    ],
)
def test_a_bills_title_names_the_plan_only_if_the_plan_could_be_mistaken(name, other_plan, title):
    tariff(WITH_TAX, estate(table("2026-01", other_plan), name=name))
    assert lpg("bill --usage 1 --lang ja").out.splitlines()[0] == title
    assert lpg("bill --usage 1 --lang ja --plan shop").out.splitlines()[0] == f"{name}・shop"


def test_the_bills_at_a_seasons_end_are_named_as_the_plans_and_a_new_subsidy_beside_them():
    months = {"2026-05": "discount: {label: 支援, amount: 1000}"}
    tariff(WITH_TAX, estate(table("2026-01", WINTER, 2400, 300)), months)
    page, _said = notice("2026-05", "--plan heating")
    assert "Home (暖房) 5,000 円 5,400 円 -400 円" in page
    assert "in 2026-05 (-400 円). 支援 begins this month: 1,000 円 off" in page


def test_a_new_formula_for_the_average_price_is_not_announced_as_a_change_of_price():
    formula = "adjustment: {formula: (cp + mb) / 2, inputs: {cp: {}, mb: {}}}"
    months = indexes(m6=80000) | {"2026-07": "index: {cp: 69000, mb: 71000}"}
    tariff(WITH_TAX + RULE, estate(table("2026-07", formula)), months)
    page, _said = notice()
    assert "The two tables' bills for 10.0 m3: unchanged at 6,200 円" in page
    assert "Unit prices are down 20.00 円" in page  # which the index did


def test_a_chart_says_that_the_subsidy_spares_the_equipment_fee():
    months = {"2026-05": "discount: {amount: 3300}"}
    tariff(WITH_TAX + "subsidy_covers_equipment_fee: false", estate(), months)
    page = " ".join(lpg("chart --month 2026-05").out.split())
    assert "comes off only the base fee and the usage fee" in page
