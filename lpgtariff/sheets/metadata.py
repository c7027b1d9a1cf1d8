"""What a sheet holds besides its values: formats, merges, formulas and hidden rows.

The calamine library gives only the values, so each file format has its own scanner for the rest.
"""

from collections import defaultdict
from collections.abc import Callable
from functools import lru_cache
from typing import Any, NamedTuple
from xml.parsers import expat

from lpgtariff import limits
from lpgtariff.errors import LpgError
from lpgtariff.i18n import _
from lpgtariff.sheets.rows import WrittenFormula


class Display(NamedTuple):
    """A number format: its code in a workbook, and a function that formats a value with it."""

    code: str
    show: Callable[[Any], str]


class OverLimit(LpgError):
    """A workbook has too many cells or bytes. The message does not include the file's name."""


class Metadata:
    """One sheet's formats, merges, formulas and hidden parts. Rows and columns count from 0."""

    def __init__(self, room: int) -> None:
        self.displays: defaultdict[int, dict[int, Display]] = defaultdict(dict)
        # Errors, and other text that calamine would get wrong
        self.texts: defaultdict[int, dict[int, str]] = defaultdict(dict)
        self.merges: defaultdict[int, dict[int, int]] = defaultdict(dict)  # each merge's last row
        self.hidden_rows: set[int] = set()
        self.struck_rows: set[int] = set()
        self.hidden_columns: list[range] = []
        self.formulas: defaultdict[int, dict[int, WrittenFormula]] = defaultdict(dict)
        self.tells_formulas = True
        self.has_manual_calculation = False
        self.has_notes = False
        self.tables: set[str] = set()
        self.height = self.width = 0
        self._room = room

    def fill(self, row: int, column: int) -> None:
        """Grow the sheet's size to include a filled cell. Raise OverLimit if it gets too large.

        calamine allocates every cell up to the last filled one, so one distant cell is enough.
        """
        if row >= self.height or column >= self.width:
            self.height, self.width = max(self.height, row + 1), max(self.width, column + 1)
            if self.height * self.width > self._room:
                raise OverLimit(
                    _(
                        "It is over the limit of {limit:,} cells. "
                        "Delete any stray cell far from the table.",
                        limit=limits.WORKBOOK_CELLS,
                    )
                )


class Book(dict[str, Metadata]):
    """The metadata of a workbook's sheets, by name. The sheets share one limit on their cells."""

    def room(self) -> int:
        """How many more cells the workbook may have before it is over the limit."""
        return limits.WORKBOOK_CELLS - sum(each.height * each.width for each in self.values())

    def add(self, sheet: str) -> Metadata:
        if sheet in self:
            raise ValueError("two sheets have one name")
        self[sheet] = Metadata(self.room())
        return self[sheet]


def too_many_bytes() -> OverLimit:
    limit = limits.WORKBOOK_BYTES // limits.MIB
    return OverLimit(
        _("It unpacks to more than the limit of {limit} MiB. Save it as CSV.", limit=limit)
    )


def xml_parser() -> expat.XMLParserType:
    """A new expat parser that refuses entity declarations.

    It leaves namespace prefixes on tags, which is quicker, and lets a fragment be parsed.
    """

    def refuse_entities(*_declaration: object) -> None:
        raise ValueError("a workbook has no DTD")

    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.EntityDeclHandler = refuse_entities
    return parser


@lru_cache(maxsize=256)
def local_name(name: str) -> str:
    return name.rpartition(":")[2]


def local_names(attributes: dict[str, str]) -> dict[str, str]:
    return {local_name(name): value for name, value in attributes.items()}
