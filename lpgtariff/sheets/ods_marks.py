"""The marks of an OpenDocument spreadsheet, which stores each cell's text as it is shown."""

import zipfile

from lpgtariff import limits
from lpgtariff.sheets.marks import (
    UNCALCULATED,
    Book,
    Marks,
    local_name,
    local_names,
    too_many_bytes,
    xml_parser,
)

_CELLS = ("table-cell", "covered-table-cell")


def read_marks(archive: zipfile.ZipFile) -> Book:
    scan = _Scan()
    parser = xml_parser()
    parser.StartElementHandler = scan.start
    parser.EndElementHandler = scan.end
    parser.CharacterDataHandler = scan.text.append
    parser.Parse(archive.read("content.xml"), True)
    return scan.book


class _Scan:
    def __init__(self) -> None:
        self.book = Book()
        self.marks = Marks(0)
        self.style = ""
        self.struck_styles: set[str] = set()
        self.rows = self.columns = range(0)  # a row or a cell may stand for several
        self.hidden = False
        self.cell: dict[str, str] = {}
        self.text: list[str] = []
        self.spaces = 0
        self.size = 0  # of the text, with repeats spelled out

    def start(self, name: str, attributes: dict[str, str]) -> None:
        tag, attributes = local_name(name), local_names(attributes)
        if tag in _CELLS:
            self.cell, self.spaces = attributes, 0
            self.text.clear()
            self.columns = _following(self.columns, attributes.get("number-columns-repeated"))
        elif tag == "table-row":
            self.rows = _following(self.rows, attributes.get("number-rows-repeated"))
            self.columns = range(0)
            self.hidden = attributes.get("visibility", "visible") != "visible"
        elif tag == "table":
            self.marks, self.rows = self.book.add(attributes["name"]), range(0)
        elif tag == "s":
            self.spaces += abs(int(attributes.get("c", 1)))
            self.text.append(" ")
        elif tag == "style":
            self.style = attributes.get("name", "")
        elif attributes.get("text-line-through-style", "none") != "none":
            self.struck_styles.add(self.style)

    def end(self, name: str) -> None:
        tag = local_name(name)
        if tag == "annotation":
            self.text.clear()  # a comment comes before the cell's own text
        elif tag in _CELLS and not self.cell.keys().isdisjoint(("value-type", "value", "formula")):
            self._note_cell("".join(self.text).strip())

    def _note_cell(self, shown: str) -> None:
        marks, cell = self.marks, self.cell
        marks.fill(self.rows[-1], self.columns[-1])
        self.size += (len(shown) + self.spaces) * len(self.rows) * len(self.columns)
        if self.size > limits.WORKBOOK_BYTES:
            raise too_many_bytes()
        if self.hidden:
            marks.hidden_rows.update(self.rows)
        if cell.get("style-name") in self.struck_styles:
            marks.struck_rows.update(self.rows)
        if "formula" in cell and marks.formula_columns is not None:
            marks.formula_columns.update(self.columns)
        if spanned := int(cell.get("number-rows-spanned", 1)) - 1:
            marks.merges[self.rows[0]][self.columns[0]] = self.rows[0] + spanned

        kind = cell.get("value-type")
        is_error = kind == "error" or (kind is None and "formula" in cell)
        if is_error or (kind != "string" and shown not in ("", cell.get("value"))):
            for row in self.rows:
                if is_error:
                    error = shown if shown.startswith("#") else UNCALCULATED
                    marks.errors[row] |= dict.fromkeys(self.columns, error)
                else:
                    marks.displays[row] |= dict.fromkeys(self.columns, lambda value: shown)


def _following(last: range, repeats: str | None) -> range:
    return range(last.stop, last.stop + max(int(repeats or 1), 1))
