"""Figures read back out of the pages."""

import html
import re
from pathlib import Path

import openpyxl
import pypdf
import pytest
from conftest import ESTATE, EVERY_KEY, SUPPLIER, data, lpg, refusal, tariff, write

KINDS = ["pdf", "html"]


def pages(command, kind, *more):
    """The text of each page, without spaces."""
    result = lpg(command, *more, "-o", f"out.{kind}")
    assert result.status == 0, result.err
    if kind == "pdf":
        texts = [page.extract_text() for page in pypdf.PdfReader("out.pdf").pages]
    else:
        articles = Path("out.html").read_text(encoding="utf-8").split("<article>")[1:]
        texts = [html.unescape(re.sub("<[^>]*>", "", article)) for article in articles]
    # pypdf puts a NUL before each character of a font with its own CMap.
    return [re.sub(r"[\s\0]", "", text) for text in texts]


def missing(text, expected):
    return [part for part in expected.split() if part not in text]


@pytest.mark.parametrize("kind", KINDS)
def test_each_chart_has_its_own_page(kind):
    charts = pages("chart", kind)
    assert len(charts) == 16
    assert not missing(charts[0], "美唄 2025年4月検針分 税込 96.2720 2,3652,4602,557 *9,193 10,828")


def test_a_long_chart_repeats_its_header():
    sheets = pages("chart --estate 美唄 --to 120", "pdf")
    assert len(sheets) == 3
    assert all("0.00.10.20.3" in sheet and "美唄" in sheet for sheet in sheets)


def test_a_pdf_is_a4_with_its_font_inside():
    pages("chart --estate 美唄", "pdf")
    (page,) = pypdf.PdfReader("out.pdf").pages
    assert (round(page.mediabox.width), round(page.mediabox.height)) == (595, 842)
    (font,) = page["/Resources"]["/Font"].values()
    assert any(
        "FontFile" in key for key in font.get_object()["/DescendantFonts"][0]["/FontDescriptor"]
    )


def test_a_chart_in_a_workbook_holds_numbers():
    assert lpg("chart --supplier bibai -o out.xlsx").status == 0
    (sheet,) = openpyxl.load_workbook("out.xlsx")
    assert (7, 9103, 9193, 9285) in [row[:4] for row in sheet.values]
    assert sheet.print_title_rows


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


@pytest.mark.parametrize("kind", KINDS)
def test_a_qualified_invoice(kind):
    # 1,800 + 4,725.50 + 200 - 1,000 = 5,725; 6,297 with tax; the lease is 1,357; 7,654 / 11 = 695.
    # March: (50,000 - 60,000) x 0.002 = -20.
    (slip,) = pages(
        "bill --estate 丘 --previous 100 --current 110 "
        "--previous-date 2024-01-15 --date 2024-02-15",
        *(
            kind,
            "--add",
            "lease",
            "--customer",
            "0101",
            "--name",
            "𠮷田髙﨑",
            "--tariffs",
            EVERY_KEY,
        ),
    )
    assert not missing(
        slip, "適格請求書 見本ガス T7123456789012 𠮷田髙﨑様 0101 LPガス 10%対象695円7,654円"
    )
    assert not missing(slip, "2024年1月16日～2024年2月15日 100.0 110.0 基本料金 従量料金 設備料金")
    assert not missing(slip, "県支援-1,000.00 リース 1,357 遅収料金 2024年3月検針分 380.55")


@pytest.mark.parametrize("kind", KINDS)
def test_one_slip_for_each_row(kind):
    write("in.csv", "name,usage\n<b>&甲,10\n乙,0\n")
    first, second = pages("batch in.csv --estate 湖陽 --month 2021-03", kind)
    assert not missing(first, "<b>&甲様 4,997円")
    assert not missing(second, "乙様 726円")
    assert "適格" not in first


def test_what_a_slip_lacks_is_reported():
    assert "U+1F600" in lpg("bill --estate 湖陽 --usage 1 --name a😀 -o out.pdf").err
    assert (
        "customer's name" in lpg("bill --estate 丘 --usage 1 -o out.html --tariffs", EVERY_KEY).err
    )


def test_html_is_self_contained_and_escaped():
    tariff(estate=ESTATE.replace("Home", "'<script src=\"x\">'"))
    pages("notice", "html")
    source = Path("out.html").read_text(encoding="utf-8")
    assert not re.search(r'<script|<link|<img|url\(|src="', source)
    assert "@page" in source


def test_pages_are_japanese_unless_asked():
    assert "Quick-lookup" in pages("chart --estate 湖陽 --lang en", "html")[0]
    assert "お知らせ" in lpg("notice --estate 湖陽").out


def test_compare_plans():
    assert data("compare --estate 三建")["break_even"] == [{"usage": "22.1", "cheaper": "heating"}]
    text = lpg("compare --estate 三建").out
    assert "From 22.1 m3, 暖房 is cheaper." in text
    assert "####" in text
    for kind in KINDS:
        assert not missing(pages("compare --estate 三建", kind)[0], "22.1 13,95112,705-1,246")
    assert Path("out.html").read_text(encoding="utf-8").count("<svg") == 1


def test_compare_estates_and_months():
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


def test_the_lead_can_change_twice():
    # A tier A of 1,000 + 500 u against 1,500 + 400 u: equal at 5.0. Over 8.0, B is 1,000 + 400 u.
    tariff(estate=ESTATE.replace("2000", "1000"))
    flat = "name: Flat\ntables: [{from: 2010-01, tiers: [{base_fee: 1500, unit_price: 400}]}]"
    write("tariffs/gas/estates/flat.yaml", flat)
    changes = [tuple(each.values()) for each in data("compare")["break_even"]]
    assert changes == [("0.0", "home"), ("5.1", "flat"), ("8.1", "home")]


def test_a_slip_states_one_tax_and_one_honorific():
    tariff(SUPPLIER + "rounding: {total: floor 10}")  # 1,050 x 1.1 = 1,155 is 1,150; / 11 = 104.5
    (slip,) = pages("bill --usage 0.1 --name 見本様", "html")
    assert not missing(slip, "10%対象104円1,150円 消費税10%104円端数処理-4円")
    assert "様様" not in slip
