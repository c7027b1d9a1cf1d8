import re

import pytest
from conftest import ESTATE, RULE, SUPPLIER, TABLE, data, lpg, refusal, tariff
from paper import KINDS, missing, pages


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(
    ("supplier", "expected"),
    [
        ("kanazawa", "2020年10月～2020年12月 86,340 138,140 -84.456 429.1980 4,997円4,930円+67円"),
        ("general-lp", "98,496 -37.48 531.79 494.31 6,778 11,653 推移 476.73"),
        ("uenae", "2023年5月～2023年7月 53.105 15,248 給湯器リース料金 1,980"),
        ("minami-sakurai", "2019年8月～2019年10月 42,150 389.46 暖房 238.18 14,623"),
        ("bibai", "153.02 98,300 101,350 11.52 -0.66 96.9980 62-1122"),
    ],
)
def test_each_sample_suppliers_notice_shows_its_expected_figures(supplier, expected, kind):
    usages = "--usage 10 --usage 20 --usage 40"
    text = "".join(pages(f"notice {usages} --supplier", kind, supplier))
    assert not missing(text, expected)
    assert ("推移" in text) == (supplier == "general-lp")  # uenae's price is flat, so has no trend


def test_a_notice_for_fixed_prices_has_no_adjustment():
    tariff()
    text = lpg("notice --lang en").out
    assert "6,600 円" in text
    assert "Adjustment" not in text


def test_customer_pages_are_in_japanese_unless_english_is_asked_for():
    assert "Quick-lookup" in pages("chart --estate 湖陽 --lang en", "html")[0]
    assert "お知らせ" in lpg("notice --estate 湖陽").out


@pytest.mark.parametrize("estate", ["湖陽", "美唄", "植苗", "一般", "三建"])
def test_one_estates_notice_is_one_sheet_that_leads_with_prices(estate):
    (sheet,) = pages("notice --issued 2021-01-25 --estate", "pdf", estate)
    assert not missing(sheet, "お客様各位 2021年1月25日 お問い合わせ 基本料金設備料金調整単位料金")
    assert sheet.index("前月") < sheet.index("区分") < sheet.index("原料費調整")
    assert "公表" not in sheet


def test_a_revision_and_a_months_message_appear_only_on_that_months_notice():
    revision = TABLE.replace("2010-01", "2024-02").replace("1000", "1100")
    tariff(estate=ESTATE + revision, months={"2024-02": "message: 換気をお忘れなく。"})
    assert not missing(lpg("notice --month 2024-02").out, "料金改定 1,100.00 1,210.00 換気")
    later = lpg("notice --month 2024-03").out
    assert not any(word in later for word in ("改定", "換気", "団地"))


def revised(months, supplier=SUPPLIER + RULE):
    """Write a tariff that is revised in February 2024, and return the result of `lpg notice`.

    With tax, the base fee rises from 1,870 円 to 2,200 円, and the unit price falls by 5.50 円.
    """
    table = "  - {{from: {}, tiers: [{{base_fee: {}, unit_price: {}}}]}}\n"
    tables = table.format("2020-01", 1700, 600) + table.format("2024-02", 2000, 595)
    tariff(supplier, f"name: Home\ntables:\n{tables}", months)
    return lpg("notice --lang en --month 2024-02 --issued 2023-12-20")


def unwrapped(page):
    return " ".join(page.split())


def test_a_revision_notice_opens_with_the_changes_in_base_fee_unit_price_and_bill():
    page = revised({"2024-01": "index: {cif: 60000}", "2024-02": "index: {cif: 61000}"}).out
    assert page.partition("What changes: Home\n")[2].splitlines()[:3] == [
        "Base fee: up 330 円, from 1,870 円 to 2,200 円",
        "Unit price: down 5.50 円, from 662.20 円 to 656.70 円",  # (595 + 2) x 1.1
        "The two tables' bills for 10.0 m3: up 275 円, from 8,492 円 to 8,767 円",
    ]
    assert "this month's index: Average price 61,000" in unwrapped(page)
    assert "Home 8,767 円 8,470 円 +297 円" in unwrapped(page)
    assert re.search(r"Base fee +any usage +1,870.00 +2,200.00 +\+330.00", page)


def test_a_notice_announces_no_fall_if_the_index_raises_prices_more_than_a_revision_cuts_them():
    page = revised({"2024-01": "index: {cif: 60000}", "2024-02": "index: {cif: 70000}"}).out
    assert "down" not in page and "Home 8,965 円 8,470 円 +495 円" in unwrapped(page)


def test_a_revision_notice_uses_the_latest_index_if_its_months_index_is_not_known_yet():
    result = revised({"2023-12": "index: {cif: 90000}"})
    assert result.status == 0 and "Warning" not in result.err
    assert "Unit price: down 5.50 円, from 726 円 to 720.50 円" in result.out  # adjusted by +60 円
    assert "the 2023-12 readings" in unwrapped(result.out) and "still to come" in result.out
    assert "no prices" in refusal("notice --month 2024-03")
    assert "not before the month" in lpg("notice --month 2024-02 --issued 2024-02-01").err


def rebased(months, flags=""):
    """Write a tariff whose base price is revised, and return the result of `lpg notice`.

    A unit price of 660 円 at a base price of 70,000 becomes 640 円 at 50,000. At any one index,
    that is a rise of 20 円.
    """
    supplier = SUPPLIER.replace("excluded", "included") + RULE.replace("60000", "70000")
    table = "  - {{from: {}, tiers: [{{base_fee: 1000, unit_price: {}}}]{}}}\n"
    new = table.format("2024-02", 640, ", adjustment: {base_price: 50000}")
    tariff(supplier, f"name: Home\ntables:\n{table.format('2020-01', 660, '')}{new}", months)
    return lpg(f"notice --lang en --month 2024-02 --issued 2023-12-20 {flags}")


@pytest.mark.parametrize(
    ("flags", "bills"), [("", "7,800 円 to 8,000 円"), ("--cif 70000", "7,600 円 to 7,800 円")]
)
def test_a_lower_standard_price_is_a_rise_if_the_base_price_falls_further(flags, bills):
    page = rebased({"2023-12": "index: {cif: 80000}"}, flags).out
    assert f"The two tables' bills for 10.0 m3: up 200 円, from {bills}" in page
    assert "down" not in page and "7,400" not in page


def test_with_no_index_on_file_a_new_base_price_is_announced_as_neither_rise_nor_fall():
    page = rebased({}).out
    assert "depends on the adjustment" in page and "down" not in page


@pytest.mark.parametrize(("day", "is_late"), [("2024-01-01", False), ("2024-01-02", True)])
def test_a_rise_announced_less_than_a_month_ahead_gets_a_warning(day, is_late):
    said = rebased({"2023-12": "index: {cif: 70000}"}, f"--issued {day}").err
    assert ("a month ahead" in said) is is_late


def test_a_fall_announced_less_than_a_month_ahead_gets_no_warning():
    tariff(estate=ESTATE + TABLE.replace("2010-01", "2024-02").replace("500", "450"))
    assert lpg("notice --month 2024-02 --issued 2024-01-25").err == ""


def test_a_moved_tier_limit_gets_old_and_new_prices_for_the_usage_between_the_two_limits():
    tariff(estate=ESTATE + TABLE.replace("2010-01", "2024-02").replace("8.0", "10.0"))
    page = lpg("notice --lang en --month 2024-02").out
    assert re.search(r"8.1 - 10.0 m3 +2,200.00 +1,100.00 +-1,100.00", page)
    assert re.search(r"8.1 - 10.0 m3 +440.00 +550.00 +\+110.00", page)


def test_a_notice_shows_no_variable_names_long_decimals_or_empty_period_column():
    assert not re.search("cp1|tts", lpg("notice --supplier bibai").out)
    rule = "adjustment: {base_price: 60000, rate: 1 / 482}\nrounding: {adjustment: none}"
    tariff(SUPPLIER + rule, months={"2024-01": "index: {cif: 70000}"})
    page = lpg("notice").out
    assert "20.74" in page and not re.search(r"\.\d{5}", page)
    assert "対象期間" not in page  # the tariff does not say which months the index covers


# As the supplier of the sample general-lp prints them for March 2021
PRINTED = """\
1 1,870.00 494.31 2,364 / 5 1,870.00 2,471.55 4,341 / 10 1,903.00 4,875.00 6,778
15 1,903.00 7,312.50 9,215 / 20 1,903.00 9,750.00 11,653 / 25 2,090.00 11,953.00 14,043
30 2,090.00 14,343.60 16,433 / 35 2,090.00 16,734.20 18,824 / 40 2,090.00 19,124.80 21,214
45 2,090.00 21,515.40 23,605 / 50 2,090.00 23,906.00 25,996"""


def test_a_notices_example_bills_match_those_that_two_real_suppliers_print():
    examples = [each.split() for each in re.split("[/\n]", PRINTED)]
    page = lpg("notice --supplier general-lp", *(f"--usage={each[0]}" for each in examples)).out
    for usage, base_fee, usage_fee, total in examples:
        assert re.search(rf"^{usage}.0 m3 .* {usage_fee} +{base_fee} +{total} 円", page, re.M)
    (notice,) = data("notice --estate sakurai --month 2020-01 --usage 3 --usage 15 --usage 40")
    assert [each["total"] for each in notice["examples"]] == [1871, 6293, 14623]


def test_a_notice_of_unchanged_prices_has_no_column_of_differences_and_no_trend_plot():
    tariff(SUPPLIER + RULE, months={f"2024-0{n}": "index: {cif: 70000}" for n in (1, 2, 3)})
    page = lpg("notice --lang en").out
    assert "the same as last month" in page
    assert "0.0000" not in page.split() and "Trend" not in page
