"""The metadata of an OpenDocument spreadsheet, which stores each cell's text as it is shown."""

import re
import zipfile
from functools import lru_cache

from lpgtariff import limits
from lpgtariff.sheets.metadata import (
    Book,
    Display,
    Metadata,
    local_name,
    local_names,
    too_many_bytes,
    xml_parser,
)
from lpgtariff.sheets.rows import UNCALCULATED, WrittenFormula

_TO_RESPELL = re.compile(r'(?P<text>"[^"]*")|\[(?P<cells>\.[$\w]+(?::\.[$\w]+)?)\]|;')
_CELLS = ("table-cell", "covered-table-cell")


def read_metadata(archive: zipfile.ZipFile) -> Book:
    scan = _Scan()
    parser = xml_parser()
    parser.StartElementHandler = scan.start
    parser.EndElementHandler = scan.end
    parser.CharacterDataHandler = scan.text.append
    parser.Parse(archive.read("content.xml"), True)
    return scan.book


class _Scan:
    """Fills in the metadata of each sheet, from the events of the document's XML."""

    def __init__(self) -> None:
        self.book = Book()
        self.metadata = Metadata(0)
        self.style = ""
        self.struck_styles: set[str] = set()
        self.rows = self.columns = range(0)  # one element may stand for repeated rows or cells
        self.hidden = False
        self.cell: dict[str, str] = {}
        self.text: list[str] = []
        self.paragraphs: list[str] = []  # the cell's own, and not those of a comment or a shape
        self.open_tags: list[str] = []
        self.has_foreign_text = False
        self.struck = False
        self.spaces = 0
        self.size = 0  # the length of all the text so far, counting each repeat

    def start(self, name: str, attributes: dict[str, str]) -> None:
        tag, attributes = local_name(name), local_names(attributes)
        parent = self.open_tags[-1] if self.open_tags else ""
        self.open_tags.append(tag)
        if parent in _CELLS:
            self.text.clear()
            self.has_foreign_text |= tag != "p"
            self.metadata.has_notes |= tag == "annotation"
        elif tag in _CELLS:
            self.cell, self.spaces, self.paragraphs = attributes, 0, []
            self.has_foreign_text = False
            self.struck = attributes.get("style-name") in self.struck_styles
            self.columns = _following(self.columns, attributes.get("number-columns-repeated"))
        elif tag == "table-row":
            self.rows = _following(self.rows, attributes.get("number-rows-repeated"))
            self.columns = range(0)
            self.hidden = attributes.get("visibility", "visible") != "visible"
        elif tag == "table-column":
            self.columns = _following(self.columns, attributes.get("number-columns-repeated"))
            if attributes.get("visibility", "visible") != "visible":
                self.metadata.hidden_columns.append(self.columns)
        elif tag == "table":
            self.metadata = self.book.add(attributes["name"])
            self.rows = self.columns = range(0)
        elif tag == "span":
            self.struck |= attributes.get("style-name") in self.struck_styles
        elif tag == "s":
            self.spaces += abs(int(attributes.get("c", 1)))
            self.text.append(" ")
        elif tag == "style":
            self.style = attributes.get("name", "")
        elif attributes.get("text-line-through-style", "none") != "none":
            self.struck_styles.add(self.style)

    def end(self, name: str) -> None:
        tag = self.open_tags.pop()
        if tag == "p" and self.open_tags and self.open_tags[-1] in _CELLS:
            self.paragraphs.append("".join(self.text))
        elif tag in _CELLS and not self.cell.keys().isdisjoint(("value-type", "value", "formula")):
            self._note_cell("\n".join(self.paragraphs).strip())

    def _note_cell(self, shown: str) -> None:
        metadata, cell = self.metadata, self.cell
        metadata.fill(self.rows[-1], self.columns[-1])
        self.size += (len(shown) + self.spaces) * len(self.rows) * len(self.columns)
        if self.size > limits.WORKBOOK_BYTES:
            raise too_many_bytes()
        if self.hidden:
            metadata.hidden_rows.update(self.rows)
        if self.struck:
            metadata.struck_rows.update(self.rows)
        for row in self.rows if "formula" in cell else ():
            text = _as_in_excel(cell["formula"])
            formula = WrittenFormula(text, self.rows[0], self.columns[0], is_translated=True)
            metadata.formulas[row] |= dict.fromkeys(self.columns, formula)
        if spanned := int(cell.get("number-rows-spanned", 1)) - 1:
            metadata.merges[self.rows[0]][self.columns[0]] = self.rows[0] + spanned

        kind = cell.get("value-type")
        is_error = kind == "error" or (kind is None and "formula" in cell)
        if is_error or (kind == "string" and self.has_foreign_text):
            # calamine would run the words of a text box into those of the cell under it.
            text = UNCALCULATED if is_error and not shown.startswith("#") else shown
            for row in self.rows:
                metadata.texts[row] |= dict.fromkeys(self.columns, text)
        elif kind != "string" and shown not in ("", cell.get("value")):
            for row in self.rows:
                metadata.displays[row] |= dict.fromkeys(self.columns, _display(shown))


@lru_cache(maxsize=1024)
def _display(shown: str) -> Display:
    """A Display that always gives `shown`, the text that the file stores for a cell.

    Its format code is inferred from that text for a percentage or leading zeros (0101 gives 0000),
    and is otherwise blank.
    """
    is_told = re.fullmatch(r"[0-9]+(\.[0-9]+)?%|0[0-9]+", shown)
    code = re.sub("[0-9]", "0", re.sub("^[1-9][0-9]+", "0", shown)) if is_told else ""
    return Display(code, lambda value: shown)


def _as_in_excel(formula: str) -> str:
    """Translate an OpenDocument formula to Excel's syntax: of:=SUM([.B3:.C3];1) to SUM(B3:C3,1).

    A reference to another sheet is left as it is.
    """

    def respelled(found: re.Match[str]) -> str:
        return found["cells"].replace(".", "") if found["cells"] else found["text"] or ","

    # FLOOR and CEILING take other arguments in Excel, so a prefix keeps them from being copied.
    formula = re.sub(r"(?<![\w.])(?=(FLOOR|CEILING)\()", "ODF.", formula.partition("=")[2])
    return _TO_RESPELL.sub(respelled, formula)


def _following(last: range, repeats: str | None) -> range:
    return range(last.stop, last.stop + max(int(repeats or 1), 1))
