"""Sample files of meter readings, and helpers that write, bill and read such files."""

import csv
import zipfile
from pathlib import Path

import openpyxl
from conftest import data, lpg

CLEAN = """\
customer,name,estate,plan,month,previous,current
0101,髙﨑 見本,湖陽,,2021-03,4093.9,4103.9
0102,㈱見本,大浦・東蚊爪,,2021-02,25.3,33.3
0103,[a棟] 見本,植苗,,2023-11,990.0,1010.0
0104,見本 四,殖産,heating,2020-01,0.0,40.0
0105,見本 五,美唄,,2025-04,1226.4,1234.6
"""


TOTALS = [4997, 3877, 15248, 13231, 10192]


KOYO = "batch in.csv --estate 湖陽 --month 2021-03"  # 10 m3 is 4,997 円, and 12.3 is 5,962
KOYO_BOOK = KOYO.replace("csv", "xlsx")
OWN = "batch in.csv --month 2024-01"


def totals(command):
    return [row["total"] for row in data(command)]


def workbook(rows, name="in.xlsx"):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    book.save(name)
    return book


def dues(command, *more, status=0):
    return [row["amount_due"] for row in data(command, *more, status=status)]


def warnings(command, *more):
    result = lpg(command, *more)
    assert result.status == 0, result.err
    return [line for line in result.err.splitlines() if "Warning" in line]


def read_rows(name):
    """The rows of a CSV file or of a workbook's first sheet, each as a dict keyed by header."""
    if name.endswith(".csv"):
        with Path(name).open(encoding="utf-8-sig", newline="") as file:
            return list(csv.DictReader(file))
    header, *rows = openpyxl.load_workbook(name).worksheets[0].values
    return [dict(zip(header, row, strict=True)) for row in rows if any(row)]


def enter(name, entries):
    """Update or create a CSV file or workbook from `entries`, each a dict of cells by header.

    An entry goes to the row with its customer number (お客様番号). Rows and columns are added as
    needed, and a blank value leaves an existing cell as it is.
    """
    rows = {row["お客様番号"]: row for row in (read_rows(name) if Path(name).exists() else [])}
    for entry in entries:
        row = rows.setdefault(entry["お客様番号"], {})
        row |= {header: text for header, text in entry.items() if text or header not in row}
    header = list(dict.fromkeys(key for row in rows.values() for key in row))
    table = [
        header,
        *(
            [None if row.get(key) == "" else row.get(key) for key in header]
            for row in rows.values()
        ),
    ]
    if name.endswith(".xlsx"):
        workbook(table, name)
        return
    with Path(name).open("w", encoding="cp932", newline="") as file:
        csv.writer(file).writerows(table)


def ods_number(shown, attributes=""):
    cell = (
        f'<table:table-cell {attributes} office:value-type="float" office:value="{float(shown)}">'
    )
    return f"{cell}<text:p>{shown}</text:p></table:table-cell>"


def ods_row(cells, attributes=""):
    return f"<table:table-row {attributes}>{cells}</table:table-row>"


def ods(rows, name="in.xlsx"):
    """Write an OpenDocument spreadsheet from the XML in `rows`. Its style `s` is struck through."""
    spaces = " ".join(
        f'xmlns:{space}="urn:oasis:names:tc:opendocument:xmlns:{space}:1.0"'
        for space in ("office", "table", "text", "style")
    )
    content = (
        f'<office:document-content {spaces}><office:automatic-styles><style:style style:name="s">'
        '<style:text-properties style:text-line-through-style="solid"/></style:style>'
        "</office:automatic-styles><office:body><office:spreadsheet>"
        f'<table:table table:name="検針">{rows}</table:table>'
        "</office:spreadsheet></office:body></office:document-content>"
    )
    with zipfile.ZipFile(name, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr("content.xml", content)
