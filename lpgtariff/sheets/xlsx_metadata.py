"""The metadata of an .xlsx workbook."""

import posixpath
import zipfile
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple
from xml.parsers import expat

from lpgtariff.sheets.header import column_letters, column_number
from lpgtariff.sheets.metadata import (
    Book,
    Display,
    Metadata,
    local_name,
    local_names,
    xml_parser,
)
from lpgtariff.sheets.number_format import BUILT_IN, display_of
from lpgtariff.sheets.rows import UNCALCULATED, WrittenFormula

_TRUE = ("1", "true")
_TAIL_BYTES = 1 << 16
_DIGITS = "0123456789"
_FIRST_COLUMNS = {column_letters(column): column for column in range(100)}


class _Style(NamedTuple):
    """A cell style's number format, and whether its font is struck through."""

    display: Display | None
    struck: bool


class _Element(NamedTuple):
    """An XML element, with the tag of its parent."""

    parent: str
    tag: str
    attributes: dict[str, str]


def read_metadata(archive: zipfile.ZipFile) -> Book:
    # Some programs write the parts' names with backslashes, or in another case.
    parts = {name.replace("\\", "/").lstrip("/").lower(): name for name in archive.namelist()}

    def read(path: str) -> bytes:
        return archive.read(parts[posixpath.normpath(path).lstrip("/").lower()])

    def tagged(elements: list[_Element], wanted: str) -> list[dict[str, str]]:
        return [attributes for _parent, tag, attributes in elements if tag == wanted]

    links = tagged(_elements(read("xl/_rels/workbook.xml.rels")), "Relationship")
    targets = {link["Id"]: link["Target"] for link in links}
    workbook = _elements(read("xl/workbook.xml"))
    calculation = next(iter(tagged(workbook, "calcPr")), {})
    styles, struck_strings = {}, set()
    with suppress(KeyError):
        styles = dict(_styles(_elements(read("xl/styles.xml"))))
    with suppress(KeyError):
        struck_strings = _struck_strings(read("xl/sharedStrings.xml"))

    book = Book()
    for sheet in tagged(workbook, "sheet"):
        target = targets[sheet["id"]]
        path = target if target.startswith(("/", "xl/")) else f"xl/{target}"
        content = read(path)
        _look_at_end(content, Metadata(book.room()))
        metadata = book.add(sheet["name"])
        metadata.has_manual_calculation = _has_manual_calculation(calculation)
        with suppress(KeyError):
            folder, name = posixpath.split(path)
            for link in tagged(_elements(read(f"{folder}/_rels/{name}.rels")), "Relationship"):
                metadata.has_notes |= link["Type"].endswith("/comments")
                if link["Type"].endswith("/table"):
                    table = _elements(read(posixpath.join(folder, link["Target"])))[0]
                    metadata.tables.add(table.attributes["displayName"])
        scan = _SheetScan(metadata, styles, struck_strings)
        scan.run(content, stale=_asks_to_be_calculated(calculation))
    return book


def _has_manual_calculation(settings: dict[str, str]) -> bool:
    return settings.get("calcMode") == "manual" or settings.get("calcCompleted", "1") not in _TRUE


def _asks_to_be_calculated(settings: dict[str, str]) -> bool:
    on_load = any(settings.get(name) in _TRUE for name in ("fullCalcOnLoad", "forceFullCalc"))
    not_on_save = settings.get("calcOnSave", "1") not in _TRUE  # which counts only in manual mode
    return on_load or (not_on_save and _has_manual_calculation(settings))


def _struck_strings(content: bytes) -> set[str]:
    """The indexes, as text, of the shared strings in which some text is struck through."""
    struck, count = set(), 0
    for _parent, tag, attributes in _elements(content) if b"strike" in content else ():
        if tag == "si":
            count += 1
        elif _strikes(tag, attributes):
            struck.add(str(count - 1))
    return struck


def _strikes(tag: str, attributes: dict[str, str]) -> bool:
    return tag == "strike" and attributes.get("val", "1") in _TRUE


def _look_at_end(content: bytes, scratch: Metadata) -> None:
    """Scan only the last rows of a long sheet's XML, and raise OverLimit if it is too large.

    This finds an oversized sheet much sooner than a whole scan would.
    """
    start = content.find(b"<row ", max(len(content) - _TAIL_BYTES, 0))
    if start > 0 and len(content) > _TAIL_BYTES:
        with suppress(expat.ExpatError):  # the fragment ends in tags that it did not open
            _SheetScan(scratch, {}, set()).run(b"<sheetData>" + content[start:], stale=False)


def _elements(content: bytes) -> list[_Element]:
    elements, open_tags = [], [""]

    def start(name: str, attributes: dict[str, str]) -> None:
        open_tags.append(local_name(name))
        elements.append(_Element(open_tags[-2], open_tags[-1], local_names(attributes)))

    parser = xml_parser()
    parser.StartElementHandler = start
    parser.EndElementHandler = lambda name: open_tags.pop()
    parser.Parse(content, True)
    return elements


def _styles(elements: list[_Element]) -> Iterator[tuple[str, _Style]]:
    """Yield the index and the _Style of each cell style that reformats or strikes out a value."""
    codes = dict(BUILT_IN)
    struck_fonts = set()
    fonts = styles = 0
    for parent, tag, attributes in elements:
        if (parent, tag) == ("numFmts", "numFmt"):
            codes[int(attributes["numFmtId"])] = attributes.get("formatCode", "")
        elif (parent, tag) == ("fonts", "font"):
            fonts += 1
        elif _strikes(tag, attributes) and not styles:
            struck_fonts.add(fonts - 1)
        elif (parent, tag) == ("cellXfs", "xf"):
            display = display_of(codes.get(int(attributes.get("numFmtId", 0)), ""))
            struck = int(attributes.get("fontId", 0)) in struck_fonts
            if display or struck:
                yield str(styles), _Style(display, struck)
            styles += 1


def _position(reference: str) -> tuple[int, int]:
    letters = reference.rstrip(_DIGITS)
    return int(reference[len(letters) :]) - 1, column_number(letters)


class _SheetScan:
    """Fills in the metadata of one sheet, from the events of its XML."""

    def __init__(
        self, metadata: Metadata, styles: dict[str, _Style], struck_strings: set[str]
    ) -> None:
        self.struck_strings = struck_strings
        self.metadata = metadata
        self.styles = styles
        self.parser = xml_parser()
        self.row = self.column = -1
        self.row_number = ""  # the row as it is in a reference, like the "3" of B3
        self.cell: dict[str, str] = {}
        self.formula: dict[str, str] | None = None  # the attributes of the cell's <f>
        self.formula_text: list[str] = []
        self.shared_formulas: dict[str, WrittenFormula] = {}
        self.result: list[str] | None = None  # of a formula or an error, once its <v> has begun
        self.zeros: list[tuple[int, int]] = []  # the formulas whose stored result is 0
        self.any_result = False

    def run(self, content: bytes, *, stale: bool) -> None:
        self.parser.StartElementHandler = self._start
        self.parser.Parse(content, True)
        # A program that cannot calculate stores 0 for each result, and leaves the rest to Excel.
        if stale and not self.any_result:
            for row, column in self.zeros:
                self.metadata.texts[row][column] = UNCALCULATED

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        tag = name if name in ("c", "v") else local_name(name)
        if tag == "c":
            self.cell = attributes
            reference = attributes.get("r", "")
            # Nearly every cell is in the row that is open, and its letters can be looked up.
            column = _FIRST_COLUMNS.get(reference.removesuffix(self.row_number))
            if column is not None and reference[-1] in _DIGITS:
                self.column = column
            elif reference:
                self._move_to(*_position(reference))
            else:
                self.column += 1
            kind = attributes.get("t")
            if kind == "e" or (kind == "s" and self.struck_strings):
                self._watch_cell()
        elif tag in ("v", "is") and self.row >= 0:
            self._note_value()
        elif tag == "f" and self.column >= 0:
            self.formula, self.formula_text = attributes, []
            self.parser.CharacterDataHandler = self.formula_text.append
            self._watch_cell()
        else:
            self._start_other(tag, attributes)

    def _move_to(self, row: int, column: int) -> None:
        self.row, self.column, self.row_number = row, column, str(row + 1)

    def _start_other(self, tag: str, attributes: dict[str, str]) -> None:
        """Handle the start of any XML element but a cell, its value or its formula.

        This records hidden rows and columns, struck text and merges.
        """
        if tag == "row":
            self._move_to(int(attributes.get("r", self.row + 2)) - 1, -1)
            if attributes.get("hidden") in _TRUE or float(attributes.get("ht", 1)) == 0:
                self.metadata.hidden_rows.add(self.row)
        elif tag == "col":
            if attributes.get("hidden") in _TRUE or float(attributes.get("width", 1)) == 0:
                hidden = range(int(attributes["min"]) - 1, int(attributes["max"]))
                self.metadata.hidden_columns.append(hidden)
        elif _strikes(tag, attributes) and self.column >= 0:
            self.metadata.struck_rows.add(self.row)
        elif tag == "mergeCell":
            corners = [_position(corner) for corner in attributes["ref"].split(":")]
            self.metadata.merges[corners[0][0]][corners[0][1]] = corners[-1][0]
        elif tag == "extLst":
            self.column = -1  # formulas in the extension list belong to no cell

    def _note_value(self) -> None:
        self.metadata.fill(self.row, self.column)
        if style := self.styles.get(self.cell.get("s", "0")):
            if style.display:
                self.metadata.displays[self.row][self.column] = style.display
            if style.struck:
                self.metadata.struck_rows.add(self.row)
        if self.parser.EndElementHandler:
            self.result = []
            self.parser.CharacterDataHandler = self.result.append

    def _watch_cell(self) -> None:
        """Count the current cell as filled, and turn on the end-tag handler until the cell ends.

        The handler is otherwise off, because few cells need it and it slows the scan.
        """
        self.metadata.fill(self.row, self.column)
        self.parser.EndElementHandler = self._end

    def _end(self, name: str) -> None:
        self.parser.CharacterDataHandler = None
        if local_name(name) != "c":
            return
        kind, result = self.cell.get("t"), "".join(self.result or ()).strip()
        is_text = kind in ("str", "inlineStr") and self.result is not None
        if kind == "s" and self.formula is None:
            if result in self.struck_strings:
                self.metadata.struck_rows.add(self.row)
        elif kind == "e" or not (result or is_text):
            self.metadata.texts[self.row][self.column] = result or UNCALCULATED
        elif result in ("0", "0.0") and kind != "s":
            self.zeros.append((self.row, self.column))
        else:
            self.any_result = True
        if self.formula is not None:
            self.metadata.formulas[self.row][self.column] = self._written(self.formula)
        self.formula = self.result = self.parser.EndElementHandler = None

    def _written(self, attributes: dict[str, str]) -> WrittenFormula:
        kind = attributes.get("t", "normal")
        text = "".join(self.formula_text) if kind in ("normal", "shared") else ""
        formula = WrittenFormula(text, self.row, self.column)
        if kind == "shared":  # only the first of its cells has the text
            return self.shared_formulas.setdefault(attributes.get("si", ""), formula)
        return formula
