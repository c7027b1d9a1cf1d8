import csv
import io
import subprocess

import pytest
from conftest import LPG, data, refusal, write
from readings import CLEAN, KOYO, TOTALS

AS_SAVED = """\
3月の検針,,,,,,
,,,,,,
お客様番号,氏名,団地名,プラン,検針月,前回指針（㎥）,今回指針 (m3)
0101,髙﨑 見本,湖陽　,,令和3年3月, "4,093.9" ,"4,103.9"

0102,㈱見本,大浦･東蚊爪,,Feb-21,２５．３,33.3
0103,[a棟] 見本,植苗,,2023/11/1,990,1010,
0104,見本 四,殖産,暖房,R2.1,0,40
0105,見本 五,美唄,,202504, 1226.4 ,1234.6
合計,,,,,,
"""


@pytest.mark.parametrize(
    "content",
    [
        CLEAN.encode(),
        CLEAN.encode("utf-8-sig"),
        CLEAN.replace(",", "\t").encode("utf-16"),
        CLEAN.replace(",", ";").replace("\n", "\r").encode(),
        CLEAN.replace("current\n", "current\n,,,,,(m3),(m3)\n").encode(),
        AS_SAVED.replace("㎥", "ｍ３").replace("\n", "\r\n").encode("cp932"),
        AS_SAVED.encode(),
        CLEAN.replace("0101", '="0101"').rstrip().encode() + b"\x1a",
        CLEAN.replace("0101", '"=""0101"""').encode(),
    ],
)
def test_bills_are_the_same_whatever_the_encoding_delimiter_or_quoting(content):
    write("in.csv", content)
    rows = data("batch in.csv")
    assert [row["total"] for row in rows] == TOTALS
    assert list(rows[0].values())[:2] == ["0101", "髙﨑 見本"]


def test_batch_reads_cp932_from_standard_input_and_writes_utf8():
    done = subprocess.run([*LPG, "batch", "-"], input=CLEAN.encode("cp932"), capture_output=True)
    assert [
        int(row["total"]) for row in csv.DictReader(io.StringIO(done.stdout.decode()))
    ] == TOTALS
    assert done.stdout.startswith(b"customer,")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "no rows"),
        ("usage\n", "no rows"),
        ("previous,当月値\n1,2\n", "--column current=HEADER"),
        ("usage,使用量\n1,2\n", "could each be usage"),
        ("usage,discount\n1,000,\n", "3 cells"),
        ('usage,memo\n1,a\n1,"b\n1,c\n', "in.csv:3: A quote"),
        ('memo,usage\n"a\nb",1\n"c\nd",x\n', "in.csv:4: usage"),
        (b"usage,memo\n1,a\n1,\xff\n", "in.csv:3: This is not UTF-8"),
        (b"\xd0\xcf\x11\xe0rest", ".xls"),
        ("\n<html><table><tr><td>usage", "HTML or XML"),
        ('<?xml version="1.0"?>\n<Workbook>'.encode("utf-16"), "HTML or XML"),
        (b"PK\x03\x04rest", "not a readable .xlsx"),
    ],
)
def test_an_empty_malformed_or_unreadable_file_is_refused_with_its_cause(content, cause):
    write("in.csv", content)
    assert cause in refusal(KOYO)


@pytest.mark.parametrize("encoding", ["euc_jp", "iso2022_jp", "cp932"])
@pytest.mark.parametrize("content", ["使用量\n10\n", "name,usage\n山田 はな,10\n"])
def test_euc_jp_iso2022_jp_and_cp932_are_detected(content, encoding):
    write("in.csv", content.encode(encoding))
    assert [(row["total"], row.get("name", "山田 はな")) for row in data(KOYO)] == [
        (4997, "山田 はな")
    ]


def test_half_width_kana_is_not_taken_for_euc():
    write("in.csv", "name,usage\nｻﾄｳｼ,10\n".encode("cp932"))
    assert data(KOYO)[0]["name"] == "ｻﾄｳｼ"
