"""Finding the header row of a file of readings, and what each of its columns means."""

import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from itertools import chain, islice
from typing import NamedTuple

from lpgtariff.errors import FileError, LpgError, Place, Problem, listing, quote
from lpgtariff.i18n import _
from lpgtariff.parsing.values import fold, nearest
from lpgtariff.sheets.source import Rows, Source

_HEADER_WITHIN_ROWS = 50

# Each field is also known by its own name.
HEADERS = {
    "customer": "お客様番号 お客さま番号 お客様コード お客様No 顧客コード 顧客番号 顧客ID"
    " 顧客No 需要家番号 需要家コード customer_id customer_no customer_number customer_code",
    "name": "氏名 名前 お名前 お客様名 お客さま名 顧客名 需要家名 customer_name",
    "supplier": "事業者 事業者名 供給者",
    "estate": "団地 団地名 estate_name",
    "plan": "プラン プラン名 料金プラン 契約種別",
    "month": "検針月 検針年月 年月 reading_month",
    "date": "検針日 今回検針日 検針年月日 reading_date current_date",
    "previous_date": "前回検針日 previous_reading_date",
    "days": "日数 使用日数 ご使用日数",
    "opening": "開栓",
    "closing": "閉栓",
    "previous": "前回指針 前月指針 先月指針 前回指針値 前回検針値 previous_reading",
    "current": "今回指針 当月指針 今月指針 今回指針値 今回検針値 current_reading",
    "old_final": "取外指針 取外し指針 旧メーター指針",
    "new_initial": "取付指針 取付け指針 新メーター指針",
    "rollover": "一巡桁数",
    "usage": "使用量 ご使用量 ガス使用量 今回使用量 当月使用量",
    "discount": "値引 値引き 値引額 値引き額 割引 割引額",
    "add": "その他料金 追加料金 extras",
    "billed": "請求額 ご請求額 請求金額 ご請求金額 請求額(税込) billed_amount amount_billed",
}
# Left unread, one of these would change a bill without any other sign.
_SILENT_FIELDS = (
    "estate",
    "plan",
    "month",
    "previous_date",
    "days",
    "opening",
    "closing",
    "discount",
    "add",
)
_TELLTALES = {"リース": "add", "商品": "add", "補助": "discount", "支援": "discount"}
_UNIT = re.compile(r"(?:[(\[【〔](?:m3|m\^3|立方メートル|円|yen|jpy|¥|日|days)[)\]】〕]|m3)$")


def _key(header: str) -> str:
    return _UNIT.sub("", re.sub(r"[-_.\ufeff\u200b]", "", fold(header)))


_FIELD_BY_KEY = {
    _key(name): field for field, names in HEADERS.items() for name in (field, *names.split())
}


class Layout(NamedTuple):
    rows: Rows
    rows_above: int
    place: Place
    header: list[str]
    columns: dict[str, int]  # the position of each field that the file has

    def body(self) -> Iterator[list[str]]:
        """The rows under the header, from the first again at each call."""
        rows = islice(self.rows.rows(), self.rows_above + 1, None)
        first = next(rows, [])
        only_units = not any(_key(cell) not in ("", "円") for cell in first)
        return rows if only_units else chain([first], rows)

    def doubtful_headers(self) -> Iterator[tuple[str, str]]:
        """Unread headers that resemble a field which changes the bill, with that field."""
        unread = {
            key: field
            for key, field in (_FIELD_BY_KEY | _TELLTALES).items()
            if field in _SILENT_FIELDS and field not in self.columns
        }
        for position, header in enumerate(self.header[:200]):
            key = _key(header[:50])
            if position not in self.columns.values():
                parts = (known for known in unread if known in key and not known.isascii())
                if like := next(parts, None) or nearest(key, unread, cutoff=0.85):
                    yield header, unread[like]


def field_title(field: str) -> str:
    return f"{field} ({HEADERS[field].split()[0]})"


def parse_column_flags(flags: Iterable[str]) -> dict[str, str]:
    """The field for each header key, from `FIELD=HEADER` flags."""
    chosen = {}
    for flag in flags:
        typed, _equals, header = flag.replace("＝", "=").partition("=")
        field = _FIELD_BY_KEY.get(_key(typed))
        if field is None or not _key(header):
            raise LpgError(
                _(
                    "Write --column as FIELD=HEADER, not {text}. The fields: {fields}.",
                    text=quote(flag),
                    fields=listing(HEADERS),
                )
            )
        chosen[_key(header)] = field
    return chosen


def find_layout(source: Source, chosen: Mapping[str, str], sheet: str | None) -> Layout:
    """The header is the row near the top in which the most fields are recognised."""
    known = {key: field for key, field in _FIELD_BY_KEY.items() if field not in chosen.values()}
    known |= chosen
    candidates = [rows for rows in source.candidates if sheet in (None, rows.sheet)]
    if sheet is not None and not candidates:
        sheets = listing(rows.sheet for rows in source.candidates if rows.sheet)
        raise LpgError(
            _("There is no sheet {name}. The sheets: {names}.", name=quote(sheet), names=sheets)
        )
    layouts = [layout for rows in candidates for layout in _top_rows(rows, source.name, known)]
    if not layouts:
        raise LpgError(_("{file} has no rows to bill.", file=source.name))
    sheets_with_usage = dict.fromkeys(each.rows.sheet for each in layouts if _gives_usage(each))
    if len(sheets_with_usage) > 1:
        raise LpgError(
            _(
                "Several sheets hold readings: {names}. Choose one with --sheet.",
                names=listing(sheets_with_usage),
            )
        )
    layout = max(
        layouts,
        key=lambda each: (_gives_usage(each), len(each.columns), sum(map(bool, each.header))),
    )
    if problems := list(_header_problems(layout, known, chosen)):
        raise FileError(*(Problem(layout.place, message) for message in problems))
    if ("previous" in layout.columns) != ("current" in layout.columns):
        # Beside a usage column, a lone reading is only passed through.
        layout.columns.pop("previous", None)
        layout.columns.pop("current", None)
    return layout


def missing_column(layout: Layout, field: str) -> str:
    return _(
        "No column is recognised as {title}. Name it with --column {field}=HEADER. "
        "The headers: {headers}.",
        title=field_title(field),
        field=field,
        headers=listing(quote(header) for header in layout.header if header),
    )


def _top_rows(rows: Rows, name: str, known: Mapping[str, str]) -> Iterator[Layout]:
    filled = ((above, cells) for above, cells in enumerate(rows.rows(strict=False)) if any(cells))
    with suppress(FileError):  # reported when the rows are read in earnest
        for above, cells in islice(filled, _HEADER_WITHIN_ROWS):
            fields = (known.get(_key(cell)) if cell else None for cell in cells)
            columns = {field: position for position, field in enumerate(fields) if field}
            yield Layout(rows, above, Place(name, rows.line(cells)), cells, columns)


def _gives_usage(layout: Layout) -> bool:
    return "usage" in layout.columns or {"previous", "current"} <= layout.columns.keys()


def _header_problems(
    layout: Layout, known: Mapping[str, str], chosen: Mapping[str, str]
) -> Iterator[str]:
    missing = [field for field in chosen.values() if field not in layout.columns]
    if not _gives_usage(layout):
        readings = [field for field in ("previous", "current") if field not in layout.columns]
        missing.append(readings[0] if len(readings) == 1 else "usage")
    for field in dict.fromkeys(missing):
        yield missing_column(layout, field)
    for field in layout.columns:
        headers = [header for header in layout.header if known.get(_key(header)) == field]
        if len(headers) > 1:
            yield _(
                "{headers} could each be {field}. Choose one with --column {field}=HEADER.",
                headers=listing(map(quote, headers)),
                field=field,
            )
