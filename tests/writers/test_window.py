import html
import re
import unicodedata
from contextlib import closing
from pathlib import Path

import pypdfium2
import pytest

from lpgtariff.page import Document, Letterhead, Page, Text
from lpgtariff.writers.html import html_chunks
from lpgtariff.writers.pdf import write_pdf
from lpgtariff.writers.window import window_lines

POINTS = 72 / 25.4


def lines_of(address, name="", width=60):
    head = Letterhead([address], name, (20, 15), [], width)
    return "|".join(line.text for line in window_lines(head) if line.text)


def write_letter(head):
    with Path("out.pdf").open("wb") as stream:
        write_pdf("ja", [Page("題", "", [], head)], stream)


def text_within(left, top, width, height):
    """The lines of text in a box, given in mm, of out.pdf. A character touching the box counts."""
    with closing(pypdfium2.PdfDocument("out.pdf")) as document:
        edges = left, 297 - top - height, left + width, 297 - top
        text = document[0].get_textpage().get_text_bounded(*(edge * POINTS for edge in edges))
    return text.splitlines()


@pytest.mark.parametrize(
    "expected",
    [
        "見本市東町1-2コーポ見本102号室",
        "見本市東町1丁目2-3|コーポ見本102号室",
        "見本市東町１丁目２－３|コーポ見本１０２号室",
        "見本市東町１丁目２ー３|コーポ見本１０２号室",
        "札幌市中央区北1条西2丁目3番4号|見本ビル5階",
        "見本県見本市東町三丁目二番五号|見本ビル3階",
        "見本県見本郡見本町東12番地の3|第2見本荘",
        "見本県見本市見本区見本町東1-2-3|A棟201",
        "見本県見本市見本区本町1-2-3-|B棟201号室",
        "見本県見本市一番町四番丁5-6,|B棟201",
        "見本県見本市東町1丁目 2番 3号|見本荘101",
        "見本県見本市見本区東町1丁目|コーポ見本102号室",
        "見本県見本市見本区見本町東|1-2-3-A102",
        "見本県見本郡見本町大字見本字東|12番地先",
        "見本県見本郡見本町大字見本字東|12番地の3|第2見本荘",
        "見本市東町1-2|ライオンズマンション見本|A棟1024号室",
    ],
)
def test_an_address_wraps_before_its_building_and_never_in_a_number(expected):
    assert lines_of(expected.replace("|", "")) == expected


@pytest.mark.parametrize(
    "expected",
    [
        "北海道 見本市 東町1-2|コーポ 見本 102号室",
        "見本県見本郡見本町大字見本|グランド見本102号室",
        "見本県見本市見本区東町1-2|Maison 21 A-102",
    ],
)
@pytest.mark.parametrize("space", [" ", "\u3000"])
def test_an_address_wraps_at_the_space_before_its_building(expected, space):
    assert lines_of(expected.replace("|", space)) == expected


def test_a_wider_window_takes_a_longer_line():
    address = "見本市東町1丁目2-3コーポ見本102号室"
    assert lines_of(address, width=80) == address


def test_the_font_shrinks_so_that_a_street_number_is_not_split():
    head = Letterhead(["見本町１２３４－５６－１０２４号室"], "", (20, 15), [], 40)
    town, number, _name = window_lines(head)
    assert (town.text, number.text) == ("見本町", "１２３４－５６－１０２４号室")
    assert round(number.size, 1) == 8.0


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("見本 太郎 様", "見本 太郎 様"),
        ("株式会社見本プロパンサービス 御中", "株式会社見本|プロパンサービス 御中"),
        ("見本県見本市農業協同組合本店 御中", "見本県見本市農業協同組合|本店 御中"),
        ("見本県見本市農業協同組合本店御中", "見本県見本市農業協同組合|本店御中"),
        ("有限会社見本商店 代表 見本太郎 様", "有限会社見本商店 代表|見本太郎 様"),
        ("Nguyễn Thị Phương Hằng 様", "Nguyễn Thị Phương|Hằng 様"),
    ],
)
def test_a_long_name_wraps_between_words_and_keeps_its_honorific_attached(name, expected):
    assert lines_of("", name) == lines_of("", unicodedata.normalize("NFD", name)) == expected


@pytest.mark.parametrize("letter", "見アW1")
def test_an_honorific_is_never_alone_on_a_line(letter):
    for length in range(1, 60):
        assert lines_of("", f"{letter * length} 様", 40).endswith(f"{letter} 様")


@pytest.mark.parametrize("width", [40, 60, 100])
@pytest.mark.parametrize(
    ("address", "name"),
    [
        ("見本市東町1丁目2-3コーポ見本102号室", "株式会社見本プロパンサービス 御中"),
        ("見本市1-2 ｺｰﾎﾟﾐﾎﾝｸﾞﾗﾝﾄﾞﾒｿﾞﾝﾋｶﾞｼﾏﾁ102\n見本様方", "Nguyễn Thị Phương Hằng 様"),
        ("W" * 50 + "1234567890" * 4, "O" * 40 + "bdpq" * 10),
    ],
)
def test_pdf_and_html_show_the_same_lines_within_the_envelope_window(address, name, width):
    head = Letterhead(["〒060-0001", address], name, (20, 15), [], width)
    write_letter(head)
    source = "".join(html_chunks(Document("ja", [Page("題", "", [], head)])))
    style, box = re.search('<div class="window"(.*?)>(.*?)</div>', source, re.DOTALL).groups()
    lines = [html.unescape(line) for line in re.findall("<p.*?>(.*)</p>", box)]

    assert f"width: {width}mm" in style
    assert "".join("".join(lines).split()) == "".join(f"〒060-0001{address}{name}".split())
    assert text_within(20, 15, width, 35) == lines
    assert text_within(20 + width, 0, 80, 55) == text_within(0, 50, 210, 9) == []


@pytest.mark.parametrize(
    ("left", "top", "width"),
    [(0, 0, 40), (20, 15, 60), (55, 15, 100), (65, 60, 40), (105, 0, 100), (125, 60, 80)],
)
def test_the_senders_lines_are_printed_clear_of_the_envelope_window(left, top, width):
    sender = [Text("自" * 60, right=True), Text("社" * 60, right=True)]
    write_letter(Letterhead(["町" * 50], "宛 様", (left, top), sender, width))
    around = "".join(text_within(left - 9, top - 9, max(width, 80) + 18, 35 + 18))
    assert around == "町" * 50 + "宛 様"
    everything = "".join(text_within(0, 0, 210, 297))
    assert (everything.count("自"), everything.count("社")) == (60, 60)
