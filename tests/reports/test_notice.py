import pytest
from conftest import ESTATE, TABLE, lpg, tariff
from paper import KINDS, missing, pages


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(
    ("supplier", "expected"),
    [
        ("kanazawa", "2020年10月～2020年12月 86,340 138,140 -84.456 429.1980 4,997円4,930円+67円"),
        ("general-lp", "98,496 -37.48 531.79 494.31 6,778 25,996 推移 476.73"),
        ("uenae", "2023年5月～2023年7月 53.105 15,248 給湯器リース料金 1,980"),
        ("minami-sakurai", "2019年8月～2019年10月 42,150 389.46 暖房 238.18 14,623"),
        ("bibai", "153.02 98,300 101,350 11.52 -0.66 96.9980 62-1122"),
    ],
)
def test_notices(supplier, expected, kind):
    text = "".join(pages("notice --supplier", kind, supplier))
    assert not missing(text, expected)
    assert ("推移" in text) == (supplier in ("general-lp", "uenae"))


def test_a_notice_for_fixed_prices_has_no_adjustment():
    tariff()
    text = lpg("notice --lang en").out
    assert "6,600 円" in text
    assert "Adjustment" not in text


def test_pages_are_japanese_unless_asked():
    assert "Quick-lookup" in pages("chart --estate 湖陽 --lang en", "html")[0]
    assert "お知らせ" in lpg("notice --estate 湖陽").out


@pytest.mark.parametrize("estate", ["湖陽", "美唄", "植苗", "一般", "三建"])
def test_one_estates_notice_is_one_sheet_that_leads_with_prices(estate):
    (sheet,) = pages("notice --issued 2021-01-25 --estate", "pdf", estate)
    assert not missing(sheet, "お客様各位 2021年1月25日 お問い合わせ 基本料金設備料金調整単位料金")
    assert sheet.index("前月") < sheet.index("区分") < sheet.index("原料費調整")
    assert "公表" not in sheet


def test_a_revision_and_the_months_message():
    revision = TABLE.replace("2010-01", "2024-02").replace("1000", "1100")
    tariff(estate=ESTATE + revision, months={"2024-02": "message: 換気をお忘れなく。"})
    assert not missing(lpg("notice --month 2024-02").out, "料金改定 1,210.00 1,100.00 換気")
    later = lpg("notice --month 2024-03").out
    assert not any(word in later for word in ("改定", "換気", "団地"))
