"""Finding the header row of a file of readings, and what each of its columns means."""

from collections.abc import Iterable, Iterator, Mapping

from lpgtariff.billing.fields import FIELDS, Part, names_in
from lpgtariff.errors import FileError, LpgError, Problem, listing, quote
from lpgtariff.i18n import _
from lpgtariff.parsing.values import nearest
from lpgtariff.sheets.header import Layout, header_key, top_rows
from lpgtariff.sheets.source import Source

# Left unread, one of these would change a bill without any other sign.
_SILENT_FIELDS = set(names_in(Part.TARIFF, Part.PERIOD, Part.TERMS)) - {"supplier", "date"}
_TELLTALES = {"リース": "add", "商品": "add", "補助": "discount", "支援": "discount"}
_FIELD_BY_KEY = {
    header_key(name): field.name
    for field in FIELDS.values()
    for name in (field.name, *field.headers.split())
}


def doubtful_headers(layout: Layout) -> Iterator[tuple[str, str]]:
    """Unread headers that resemble a field which changes the bill, with that field."""
    unread = {
        key: field
        for key, field in (_FIELD_BY_KEY | _TELLTALES).items()
        if field in _SILENT_FIELDS and field not in layout.columns
    }
    for position, header in enumerate(layout.header[:200]):
        key = header_key(header[:50])
        if position not in layout.columns.values():
            parts = (known for known in unread if known in key and not known.isascii())
            if like := next(parts, None) or nearest(key, unread, cutoff=0.85):
                yield header, unread[like]


def parse_column_flags(flags: Iterable[str]) -> dict[str, str]:
    """The field for each header key, from `FIELD=HEADER` flags."""
    chosen = {}
    for flag in flags:
        typed, _equals, header = flag.replace("＝", "=").partition("=")
        field = _FIELD_BY_KEY.get(header_key(typed))
        if field is None or not header_key(header):
            raise LpgError(
                _(
                    "Write --column as FIELD=HEADER, not {text}. The fields: {fields}.",
                    text=quote(flag),
                    fields=listing(FIELDS, most=len(FIELDS)),
                )
            )
        chosen[header_key(header)] = field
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
    layouts = [layout for rows in candidates for layout in top_rows(rows, source.name, known)]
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
        title=f"{field} ({FIELDS[field].usual_header})",
        field=field,
        headers=listing(quote(header) for header in layout.header if header),
    )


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
        headers = [header for header in layout.header if known.get(header_key(header)) == field]
        if len(headers) > 1:
            yield _(
                "{headers} could each be {field}. Choose one with --column {field}=HEADER.",
                headers=listing(map(quote, headers)),
                field=field,
            )
