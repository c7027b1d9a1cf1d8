import csv
import errno
import io
import json
import subprocess
import sys
from datetime import date
from pathlib import Path

import openpyxl
import pytest
from conftest import EVERY_KEY, LPG, data, lpg, refusal, write

CLEAN = """\
customer,name,estate,plan,month,previous,current
0101,髙﨑 見本,湖陽,,2021-03,4093.9,4103.9
0102,㈱見本,大浦・東蚊爪,,2021-02,25.3,33.3
0103,[a棟] 見本,植苗,,2023-11,990.0,1010.0
0104,見本 四,殖産,heating,2020-01,0.0,40.0
0105,見本 五,美唄,,2025-04,1226.4,1234.6
"""
TOTALS = [4997, 3877, 15248, 13231, 10192]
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
KOYO = "batch in.csv --estate 湖陽 --month 2021-03"


def totals(command):
    return [row["total"] for row in data(command)]


def workbook(rows, name="in.xlsx"):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    book.save(name)
    return book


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
    ],
)
def test_files_as_clerks_save_them(content):
    write("in.csv", content)
    rows = data("batch in.csv")
    assert [row["total"] for row in rows] == TOTALS
    assert list(rows[0].values())[:2] == ["0101", "髙﨑 見本"]


def test_columns_and_control_totals():
    write("in.csv", "memo,total,当月値,前回指針\n007,old,110.0,100.0\n,,0.0,0.0\n")
    result = lpg(f"{KOYO} --column current=当月値")
    assert result.out.splitlines()[:2] == [
        "memo,input_total,当月値,前回指針,month,usage,tier,base_fee,usage_fee,equipment_fee,"
        "discount_used,discount_unused,net,tax,total,amount_due",
        "007,old,110.0,100.0,2021-03,10.0,B,732.80,3810.80,0.00,0.00,0.00,4543,454,4997,4997",
    ]
    assert result.err.splitlines()[-2].split() == [
        "湖陽住宅団地",
        "2",
        "10.0",
        "5,203",
        "520",
        "5,723",
    ]


def test_control_totals_outlive_the_cache(monkeypatch):
    monkeypatch.setattr("lpgtariff.billing.batch._CACHED_BILLS", 2)
    write("in.csv", "usage\n" + "10\n0\n0\n10\n8\n" * 3)  # 8 m3 is 660 + 3,121.44; 4,159 with tax
    assert lpg(KOYO).err.split()[-1] == f"{3 * (2 * 4997 + 2 * 726 + 4159):,}"


def test_standard_input():
    done = subprocess.run([*LPG, "batch", "-"], input=CLEAN.encode("cp932"), capture_output=True)
    assert [
        int(row["total"]) for row in csv.DictReader(io.StringIO(done.stdout.decode()))
    ] == TOTALS
    assert done.stdout.startswith(b"customer,")


def test_a_workbook_with_dates_and_a_formulas_dust():
    workbook(
        [
            ["title"],
            [None, "団地", "前回検針日", "検針日", "使用量"],
            [None, "湖陽", date(2021, 2, 15), date(2021, 3, 15), 4103.9 - 4093.9],
        ]
    )
    assert totals("batch in.xlsx") == [4997]


@pytest.mark.parametrize("cell", ["#N/A", "=1+1"])
def test_a_workbooks_error_is_not_a_blank(cell):
    workbook([[], [None, "usage", "discount"], [None, 10, cell]])
    assert 'in.xlsx:3: discount: "#N/A"' in refusal(KOYO.replace("csv", "xlsx"))


def test_sheets():
    book = workbook([["usage"], [10]])
    for row in (["usage"], [0]):
        (book["two"] if "two" in book else book.create_sheet("two")).append(row)
    book.save("in.xlsx")
    command = KOYO.replace("csv", "xlsx")
    assert "--sheet" in refusal(command)
    assert totals(f"{command} --sheet two") == [726]


def test_users_text_stays_text():
    texts = ["=1+1", "+81", "-a", "@x", " =1", "0101", 'a,"b"\nc', "<r><t>x</t></r>", "-5"]
    with Path("in.csv").open("w", newline="") as file:
        csv.writer(file).writerows([["=memo", "usage"], *([text, "10"] for text in texts)])
    assert lpg(f"{KOYO} -o out.csv").status == lpg(f"{KOYO} -o out.xlsx").status == 0

    saved = Path("out.csv").read_bytes().decode()
    assert saved.startswith("\ufeff'=memo,")
    cells = [row[0] for row in csv.reader(io.StringIO(saved, newline=""))][1:]
    assert cells == [f"'{text}" for text in texts[:5]] + texts[5:]

    _header, *rows = openpyxl.load_workbook("out.xlsx").active.iter_rows()
    assert [(row[0].value, row[0].data_type) for row in rows] == [(text, "s") for text in texts]
    assert [row[-1].value for row in rows] == [4997] * len(texts)


BAD = """\
customer,estate,month,previous,current
1,湖陽,2021-03,10.0,20.0
2,湖陽,2021-03,10.0,
3,湖陽,2021-03,9995.0,3.0
4,南桜井,2020-01,10.0,20.0
5,湖陽,2021-04,10.0,20.0
6,湖陽,2021-03,1,000.0,1,010.0
7,湖陽,,10.0,20.0
8,湖陽,2021.1,10.0,20.0
9,湖陽,44256,10.0,20.0
"""


def test_a_bad_row_means_no_output():
    write("in.csv", BAD)
    write("out.csv", "earlier")
    problems = refusal("batch in.csv -o out.csv").splitlines()[:-1]
    causes = [
        "no value",
        "falls",
        "more than one",
        "no prices",
        "7 cells",
        "no month",
        "October",
        "Excel",
    ]
    for line, (problem, cause) in enumerate(zip(problems, causes, strict=True), start=3):
        assert problem.startswith(f"in.csv:{line}: ")
        assert cause in problem
    assert sorted(path.name for path in Path().iterdir()) == ["in.csv", "out.csv"]
    assert Path("out.csv").read_text() == "earlier"
    refusal("batch in.csv")


def test_keep_going():
    write("in.csv", "usage\n10\n" + "x\n" * 60)
    stopped = refusal(KOYO)
    assert (stopped.count("in.csv:"), "10 more" in stopped) == (50, True)
    result = lpg(f"{KOYO} --keep-going --format json")
    assert (result.status, result.err.count("in.csv:"), len(json.loads(result.out))) == (1, 60, 1)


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
        (b"PK\x03\x04rest", "not a readable .xlsx"),
    ],
)
def test_files_that_are_refused(content, cause):
    write("in.csv", content)
    assert cause in refusal(KOYO)


def test_month_and_estate_are_never_guessed():
    write("in.csv", "usage\n10\n")
    assert "--month" in refusal("batch in.csv --estate 湖陽")
    assert "--estate" in refusal("batch in.csv --month 2021-03")


def test_warnings():
    rows = "1,2021-03,10.05,\n1,2021-02,1,\n1 ,R3.3,1,\n2,2021-03,900,\n"
    write("in.csv", "customer,month,usage,値引(税込)\n" + rows)
    result = lpg(KOYO)
    assert result.status == 0
    warnings = [line for line in result.err.splitlines() if "Warning" in line]
    expected = [
        (1, "--month is not used"),
        (1, "値引"),
        (2, "cut"),
        (5, "implausibly"),
        (4, "twice"),
    ]
    for warning, (line, cause) in zip(warnings, expected, strict=True):
        assert warning.startswith(f"in.csv:{line}: ")
        assert cause in warning


def test_the_input_is_never_overwritten():
    write("in.csv", CLEAN)
    assert "is the input" in refusal("batch in.csv -o", Path("in.csv").resolve())
    assert Path("in.csv").read_bytes() == CLEAN.encode()


@pytest.mark.parametrize(
    ("failure", "status"), [(OSError(errno.ENOSPC, "full"), 2), (KeyboardInterrupt(), 130)]
)
@pytest.mark.parametrize("name", ["out.csv", "out.xlsx", "out.pdf"])
def test_a_failed_write_leaves_the_earlier_file(monkeypatch, failure, status, name):
    def fail(descriptor):
        raise failure

    write("in.csv", CLEAN)
    write(name, "earlier")
    monkeypatch.setattr("os.fsync", fail)
    assert lpg(f"batch in.csv -o {name}").status == status
    assert sorted(path.name for path in Path().iterdir()) == ["in.csv", name]
    assert Path(name).read_text() == "earlier"


@pytest.mark.parametrize(
    ("library", "module", "command", "extra"),
    [
        ("xlsxwriter", "writers.excel", "chart -o x.xlsx", "excel"),
        ("python_calamine", "sheets.workbook_rows", "batch in.xlsx", "excel"),
        ("fpdf", "writers.pdf", "chart -o x.pdf", "pdf"),
    ],
)
def test_a_missing_extra_says_how_to_install_it(monkeypatch, library, module, command, extra):
    workbook([["usage"]])
    monkeypatch.setitem(sys.modules, library, None)
    monkeypatch.delitem(sys.modules, f"lpgtariff.{module}", raising=False)
    assert f'pip install ".[{extra}]"' in refusal(f"{command} --estate 湖陽")


@pytest.mark.parametrize(
    "row", ["合計(2件),,22", "合計：,,22", "湖陽 計,,22", ",小　計,22", "Total,,22"]
)
def test_a_row_of_totals_is_no_customer(row):
    write("in.csv", f"customer,name,usage\n1,見本 計,10\n,見本 計,10\n{row}\n")
    assert totals(KOYO) == [4997, 4997]
    assert "in.csv:3: Warning: This row has no customer number" in lpg(KOYO).err


@pytest.mark.parametrize("header", ["団地コード", "検針月(西暦)", "リース料", "開栓日", "discont"])
def test_an_unread_column_that_looks_important_is_mentioned(header):
    write("in.csv", f"usage,{header}\n10,1\n")
    assert f'"{header}" is only passed through' in lpg(KOYO).err


def test_a_meters_digits_do_not_state_a_rollover():
    write("in.csv", "previous,current,メーター桁数\n1010.0,1009.0,4\n")
    assert "falls" in refusal(KOYO)


def test_keep_going_with_no_good_row_keeps_the_earlier_file():
    write("in.csv", "usage\nx\n")
    write("out.csv", "earlier")
    refusal(f"{KOYO} --keep-going -o out.csv")
    assert Path("out.csv").read_text() == "earlier"


def test_extras_and_seasons_are_reported():
    write("in.csv", "plan,usage,add\nwinter,0,a=100\nwinter,0,\n")
    report = lpg("batch in.csv --estate hill --month 2024-04 --tariffs", EVERY_KEY).err
    assert report.count("out of season") == 1
    assert report.split()[-2:] == ["2,860", "2,960"]  # twice (1,100 + 200) x 1.1


def test_a_header_stays_text_in_a_workbook():
    write("in.csv", "<r><t>x</t></r>,usage\na,10\n")
    assert lpg(f"{KOYO} -o out.xlsx").status == 0
    assert openpyxl.load_workbook("out.xlsx").active["A1"].value == "<r><t>x</t></r>"
