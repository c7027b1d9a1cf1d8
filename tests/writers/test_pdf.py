from contextlib import closing
from pathlib import Path

import pylopdf_fonts_jp
import pypdf
import pypdfium2
from conftest import tariff
from paper import pages
from PIL import Image, ImageChops, ImageDraw, ImageFont, ImageOps, ImageStat

from lpgtariff.page import Page, Section, Text
from lpgtariff.writers.pdf import write_pdf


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


def ink(image):
    """The marks in a picture, at a standard size."""
    marks = ImageOps.invert(image.convert("L"))
    return marks.crop(marks.getbbox()).resize((24, 24))


def test_a_rendered_page_shows_the_glyphs_of_its_text():
    # Extracting text reads a table beside the glyphs, and passes even where they are wrong.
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


def test_a_tiers_two_rows_stay_on_one_sheet():
    tiers = "".join(f"      - {{up_to: {n}, unit_price: 500}}\n" for n in range(1, 60))
    table = f"  - from: 2010-01\n    base_fee: 1\n    tiers:\n{tiers}      - {{unit_price: 500}}\n"
    tariff(estate=f"name: Home\ntables:\n{table}")
    sheets = pages("rates", "pdf")
    assert len(sheets) > 2
    assert all(sheet.count("税込") == sheet.count("税抜") for sheet in sheets)
