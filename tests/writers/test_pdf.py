import io
import unicodedata
import weakref
from contextlib import closing
from fractions import Fraction
from pathlib import Path

import pylopdf_fonts_jp
import pypdf
import pypdfium2
import pytest
from conftest import lpg, tariff
from paper import pages
from PIL import Image, ImageChops, ImageDraw, ImageFont, ImageOps, ImageStat

from lpgtariff.page import Amount, Letterhead, Page, Plot, Section, Series, Table, Text
from lpgtariff.writers.pdf import write_pdf


def test_a_long_chart_repeats_its_header_on_every_sheet():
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


def ink(image):
    """An image inverted, cropped to what is drawn on it, and scaled to 24 by 24 pixels."""
    marks = ImageOps.invert(image.convert("L"))
    return marks.crop(marks.getbbox()).resize((24, 24))


def test_a_rendered_page_shows_the_glyphs_of_its_text():
    # Compare pictures, since extracted text comes from a separate table and hides wrong glyphs.
    characters = "2019円髙ガ"
    font = ImageFont.truetype(pylopdf_fonts_jp.sans_path(), 80)
    models = {}
    for character in characters + "345678月":
        picture = Image.new("L", (160, 160), "white")
        ImageDraw.Draw(picture).text((20, 20), character, font=font, fill="black")
        models[character] = ink(picture)

    sheets = [Page("", "", [Section("", [Text(character)])]) for character in characters]
    with Path("out.pdf").open("wb") as stream:
        write_pdf("ja", sheets, stream)
    seen = ""
    with closing(pypdfium2.PdfDocument("out.pdf")) as document:
        for sheet in document:
            # In points from each edge: the first line of the body, under the title's rule
            glyph = ink(sheet.render(scale=8, crop=(0, 700, 500, 74)).to_pil())
            distances = {
                ImageStat.Stat(ImageChops.difference(glyph, model)).mean[0]: character
                for character, model in models.items()
            }
            seen += distances[min(distances)]
    assert seen == characters


def test_a_tiers_rows_with_and_without_tax_stay_on_the_same_sheet():
    tiers = "".join(f"      - {{up_to: {n}, unit_price: 500}}\n" for n in range(1, 60))
    table = f"  - from: 2010-01\n    base_fee: 1\n    tiers:\n{tiers}      - {{unit_price: 500}}\n"
    tariff(estate=f"name: Home\ntables:\n{table}")
    sheets = pages("rates", "pdf")
    assert len(sheets) > 2
    assert all(sheet.count("税込") == sheet.count("税抜") for sheet in sheets)


def written(*sheets):
    """Write the pages to out.pdf, and return the characters that the font lacks."""
    with Path("out.pdf").open("wb") as stream:
        return write_pdf("ja", sheets, stream)


def page_of(*blocks):
    return Page("", "", [Section("", blocks)])


def text_of_sheet():
    with closing(pypdfium2.PdfDocument("out.pdf")) as document:
        return document[0].get_textpage().get_text_bounded()


def picture_of_sheet(number=0):
    with closing(pypdfium2.PdfDocument("out.pdf")) as document:
        return document[number].render(scale=2).to_pil().convert("L")


@pytest.mark.parametrize("name", ["Nguyễn Thị Hằng", "José Müller", "ガス パン"])
def test_decomposed_accents_print_the_same_as_composed_ones_in_every_part_of_a_page(name):
    def page(text):
        points = {Fraction(0): Amount(1), Fraction(1): Amount(2)}
        plot = Plot(text, {Fraction(0): text}, [Series(text, points), Series("b", points)])
        blocks = [Text(text, right=True), Table([text, "b"], [[text, "b"]], boxed=True), plot]
        head = Letterhead([text], text, (20, 15), [Text(text)], 60)
        return Page(text, text, [Section(text, blocks)], head)

    written(page(name))
    joined = picture_of_sheet()
    assert written(page(unicodedata.normalize("NFD", name))) == {}
    assert name in text_of_sheet()
    assert picture_of_sheet() == joined


def test_composing_accents_does_not_replace_the_variant_kanji_in_names():
    assert written(page_of(Text("\ufa19田\ufa11 \ufa10本 e\u0301"))) == {}
    assert text_of_sheet() == "\ufa19田\ufa11 \ufa10本 é"


@pytest.mark.parametrize(
    ("name", "shown", "lacking"),
    [("Dvor\u030ca\u0301k", "Dvo〓ák", "ř"), ("ọ\u0300la", "ọ〓la", "\u0300")],
)
def test_an_accent_that_the_font_cannot_place_is_reported(name, shown, lacking):
    assert list(written(page_of(Text(name)))) == [lacking]
    assert text_of_sheet() == shown


def test_a_page_looks_the_same_whatever_came_before_it():
    table = Table(["項目", "金額"], [["基本料金", Amount(1800)], ["合計", Amount(1980)]], [1])
    page = page_of(Text("見本"), table, Text("見本"))
    written(page)
    alone = picture_of_sheet()
    written(page_of(table._replace(boxed=True), Text("見本", strong=True)), page, page)
    assert picture_of_sheet(1) == picture_of_sheet(2) == alone


def test_plain_text_after_bold_text_is_not_bold():
    def body_ink(*, strong):
        written(
            page_of(Text("見本", small=True, strong=True), Text("見本", small=True, strong=strong))
        )
        return ImageStat.Stat(ImageOps.invert(picture_of_sheet())).sum[0]

    assert body_ink(strong=False) < body_ink(strong=True)


def test_pages_are_freed_from_memory_once_they_are_drawn():
    class Rows(list):
        """A list of a table's rows that allows weak references, which a `Page` does not."""

    references, most_alive = [], 0

    def sheets():
        nonlocal most_alive
        for number in range(5):
            rows = Rows([["番号", Amount(number)]])
            references.append(weakref.ref(rows))
            most_alive = max(most_alive, sum(each() is not None for each in references))
            yield page_of(Table((), rows))

    write_pdf("ja", sheets(), io.BytesIO())
    assert most_alive == 2  # the page just drawn, and the next


def test_a_pdf_has_a_title_and_asks_to_be_printed_at_its_actual_size():
    assert lpg("bill --estate 湖陽 --usage 10 --name 見本 -o out.pdf").status == 0
    reader = pypdf.PdfReader("out.pdf")
    assert reader.metadata.title == "LPガス料金 ご請求書"
    assert reader.trailer["/Root"]["/ViewerPreferences"]["/PrintScaling"] == "/None"
