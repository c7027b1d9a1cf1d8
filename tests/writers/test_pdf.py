import pypdf
from paper import pages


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
