"""The XML that `RowWriter` writes, compared with what XlsxWriter writes for the same cells."""

import io
import re
import zipfile
from datetime import date
from decimal import Decimal
from unittest.mock import patch

import openpyxl
import pytest
import xlsxwriter
from hypothesis import example, given
from hypothesis import strategies as st

from lpgtariff.errors import LpgError
from lpgtariff.page import (
    OWN_ROW,
    ColumnKind,
    CrossedOutRow,
    FormulaCell,
    NumberCell,
    Sheet,
    StoredCell,
    TextCell,
    TotalRow,
)
from lpgtariff.reports.cell_values import cell_value
from lpgtariff.writers.excel import write_sheet
from lpgtariff.writers.excel_xml import RowWriter

LAST_ROW, LONGEST_TEXT = 1_048_575, 32_767
KINDS = dict(enumerate(ColumnKind))
# Older versions of XlsxWriter take text inside <r>…</r> for XML, so they are given another tag.
STAND_IN = "stand-in"


class LibraryRows:
    """Does the work of `RowWriter` through XlsxWriter's own methods."""

    def __init__(self, worksheet):
        self.worksheet = worksheet

    def cell(self, at, value, cell_format):
        cell_format._get_xf_index()  # formats are numbered in the order of their first use
        return at, value, cell_format

    def write(self, row, cells, points=None):
        if points:
            self.worksheet.set_row_pixels(row, round(points * 4 / 3))
        for at, value, cell_format in filter(None, cells):
            if isinstance(value, FormulaCell):
                formula = value.replace(OWN_ROW, str(row + 1))
                status = self.worksheet.write_formula(row, at, formula, cell_format, "")
            elif isinstance(value, str):
                text = value.replace("<r>", f"<{STAND_IN}>").replace("\udcff", "\ufffd")
                status = self.worksheet.write_string(row, at, text, cell_format)
            else:
                status = self.worksheet.write(row, at, value, cell_format)
            assert status == 0


def worksheet_xml(stream):
    with zipfile.ZipFile(stream) as archive:
        xml = archive.read("xl/worksheets/sheet1.xml").decode().replace(STAND_IN, "r")
    if xlsxwriter.__version__.startswith("3.2."):  # which may write 1.50 as the float 1.5
        return re.sub("(?<=<v>)[^<]+", lambda number: f"{float(number[0]):.16G}", xml)
    return xml


def sheet_xml(sheet, writer):
    with patch("lpgtariff.writers.excel_rows.RowWriter", writer):
        write_sheet(sheet, stream := io.BytesIO())
    return worksheet_xml(stream)


def one_cell_xml(writer, row, value):
    with xlsxwriter.Workbook(stream := io.BytesIO(), {"constant_memory": True}) as workbook:
        rows, bold = writer(workbook.add_worksheet()), workbook.add_format({"bold": True})
        rows.write(0, [rows.cell(0, "header", bold)])
        rows.write(row, [rows.cell(0, value, bold)])
    return worksheet_xml(stream)


def sheet_of(rows, header="abcd", **look):
    return Sheet(list(header), rows, KINDS, cell_value, **look)


AWKWARD = [
    *[" ", "\u3000", "\xa0", "\t", "\n", "\r\n", "\x00", "\x01", "\x1f", "\x7f", "\x85"],
    *["\ufffe", "\uffff", "\udcff", "_x0041_", "_x005f_", "_x00", "41_", "x0042_"],
    *["<r>", "</r>", "<t>", "&", "&amp;", '"', "'", "]]>", "=", "=1+1", "{=A1}", "http://a"],
    *["a", "見本", "𠮷", "長い住所" * 9, "1" * 16],
]
texts = st.lists(st.sampled_from(AWKWARD) | st.characters(codec="utf-8"), max_size=5).map("".join)
numbers = st.decimals(-(10**9), 10**9, places=2).map(str) | st.integers(-(10**14), 10**14).map(str)
stored_values = st.one_of(
    st.floats(allow_nan=False, allow_infinity=False), st.booleans(), st.dates(), st.datetimes()
)
formulas = st.sampled_from(
    ["=B#-A#", '=IF(A#<>"",B#&" <円> ",0)', "=A#\n*118", '=_xlfn.IFS(A#>0,"_x0041_")']
).map(lambda formula: FormulaCell(formula.replace("#", OWN_ROW)))
cells = st.one_of(
    st.just(""),
    texts,
    numbers,
    st.dates().map(str),
    (texts | numbers).map(TextCell),
    numbers.map(NumberCell),
    st.builds(StoredCell.of, st.just("1"), stored_values, st.sampled_from(["", "0%"])),
    formulas,
)
full_rows = st.lists(cells, min_size=len(KINDS), max_size=len(KINDS))
rows = st.one_of(
    full_rows,
    full_rows.map(TotalRow),
    full_rows.map(CrossedOutRow),
    full_rows.map(lambda row: [*row, "past", "", "the header"]),
)
PLAIN, LIST, FORM = {}, {"is_list": True}, {"to_fill_in": [1, 3], "printed": [0, 1, 2, 3]}


@given(
    st.lists(rows, max_size=6),
    st.lists(texts, min_size=len(KINDS), max_size=len(KINDS)),
    st.sampled_from([PLAIN, LIST, FORM]),
)
@example([[text, text + "a", "a" + text, f"a{text}a"] for text in AWKWARD], "abcd", PLAIN)
@example([["<r><t>x</t></r>", "", "", ""], ["", "", "", ""], ["a", "", "", ""]], "abcd", PLAIN)
@example([["a\n" * lines, "1", "2", "1900/2/28"] for lines in range(30)], "abcd", LIST)
def test_a_sheet_has_the_xml_that_xlsxwriter_writes(rows, header, look):
    sheet = sheet_of(rows, header, **look)
    assert sheet_xml(sheet, RowWriter) == sheet_xml(sheet, LibraryRows)


@pytest.mark.parametrize(
    ("row", "value"),
    [
        pytest.param(1, "&" * LONGEST_TEXT, id="longest text"),
        pytest.param(1, "𠮷" * (LONGEST_TEXT // 2) + "田", id="longest text in rare kanji"),
        pytest.param(LAST_ROW, FormulaCell(f"=B{OWN_ROW}"), id="last row"),
    ],
)
def test_a_cell_at_excels_limit_has_the_xml_that_xlsxwriter_writes(row, value):
    assert one_cell_xml(RowWriter, row, value) == one_cell_xml(LibraryRows, row, value)


@pytest.mark.parametrize(
    ("row", "value"),
    [
        pytest.param(1, "a" * (LONGEST_TEXT + 1), id="text"),
        pytest.param(1, "𠮷" * (LONGEST_TEXT // 2 + 1), id="rare kanji"),
        pytest.param(LAST_ROW + 1, Decimal(1), id="row"),
    ],
)
def test_a_cell_past_excels_limit_is_refused(row, value):
    with pytest.raises(LpgError, match="than Excel can hold"):
        one_cell_xml(RowWriter, row, value)


def test_cells_with_the_same_text_keep_their_own_excel_types():
    same = ["=1", FormulaCell("=1"), "10", TextCell("10"), "2021/3/1"]
    write_sheet(sheet_of([["", cell, "", cell] for cell in same]), stream := io.BytesIO())
    sheet = openpyxl.load_workbook(stream).active
    assert [cell.data_type for cell in sheet["B"][1:]] == ["s", "f", "n", "s", "s"]
    assert sheet["D6"].value.date() == date(2021, 3, 1)
