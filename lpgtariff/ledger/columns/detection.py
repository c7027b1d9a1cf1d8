"""Finding the list of readings in a file, and deciding which column holds which field."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from enum import IntEnum, auto
from itertools import islice
from typing import NamedTuple

from lpgtariff.billing import fields
from lpgtariff.billing.fields import FIELDS, Field
from lpgtariff.errors import FileError, LpgError, Problem, choices, listing, quote
from lpgtariff.i18n import _
from lpgtariff.ledger.columns.headers import meaning_of, parse_field
from lpgtariff.ledger.columns.layout import Layout
from lpgtariff.ledger.columns.notes import column_flag, missing_column
from lpgtariff.ledger.columns.printed_lists import is_printed_list
from lpgtariff.parsing.values import is_amount
from lpgtariff.sheets.header import Header, header_key, possible_headers
from lpgtariff.sheets.source import Source
from lpgtariff.tariff_files.columns_file import IGNORE, ColumnSettings

# A column that was only inferred is passed through if the file lacks its partner.
_PARTNERS: dict[Field[object], Field[object]] = {
    fields.PREVIOUS_DATE: fields.DATE,
    fields.OLD_FINAL: fields.NEW_INITIAL,
    fields.NEW_INITIAL: fields.OLD_FINAL,
}
# These fields may be joined from several columns, if the user names every one.
_JOINED = (fields.NAME, fields.ADDRESS, fields.OWN_EQUIPMENT_FEE)
_IDS = (fields.CUSTOMER, fields.NAME, fields.POSTCODE, fields.ADDRESS)


class _Rank(IntEnum):
    """Why a column is taken for a field, the best reason first."""

    FLAG = auto()
    SETTINGS_FILE = auto()
    USUAL_HEADER = auto()
    INFERRED = auto()


class _Claim(NamedTuple):
    """The field that a column could be read as, and how strong the reason for that is."""

    field: str
    rank: _Rank
    order: tuple[int, bool] = (0, False)  # among inferred claims, the lowest is read
    by_letter: bool = False

    @property
    def is_stated(self) -> bool:
        return self.rank in (_Rank.FLAG, _Rank.SETTINGS_FILE)


class _Candidate(NamedTuple):
    """A row that may be the file's header, with the layout of columns that it would give."""

    layout: Layout
    clashes: Sequence[str]  # the fields that have more columns than they take


def parse_column_flags(flags: Iterable[str]) -> ColumnSettings:
    pairs = []
    for flag in flags:
        typed, _equals, header = flag.replace("＝", "=").partition("=")
        if not header_key(header):
            raise LpgError(_("Write --column as FIELD=HEADER, not {text}.", text=quote(flag)))
        pairs.append((header, parse_field(typed)))
    return ColumnSettings(pairs)


def find_layout(
    source: Source, on_file: ColumnSettings, flags: ColumnSettings, sheet: str | None = None
) -> Layout:
    candidates = [
        _lay_out(header, on_file, flags) for header in _headers(source, on_file, flags, sheet)
    ]
    if not candidates:
        raise LpgError(_("{file} has no rows to bill.", file=source.name))
    layouts = [each.layout for each in candidates]
    with_usage = dict.fromkeys(each.header.rows.sheet for each in layouts if each.gives_usage)
    if len(with_usage) > 1:
        raise LpgError(
            _(
                "Several sheets hold readings. Choose one with --sheet: {names}",
                names=choices(with_usage),
            )
        )
    layout, clashes = _first_list(candidates)
    if problems := list(_problems(layout, clashes, flags)):
        raise FileError(*(Problem(layout.header.place, message) for message in problems))
    return layout._replace(
        header=layout.header._replace(as_shown=layout.positions(*_IDS)),
        columns=_without_lone_columns(layout),
        other_sheets=_other_sheets(layouts, layout.header.rows.sheet),
    )


def _headers(
    source: Source, on_file: ColumnSettings, flags: ColumnSettings, sheet: str | None
) -> Iterator[Header]:
    if sheet is None:
        sheets = [rows for rows in source.candidates if not is_printed_list(rows)]
    elif not (sheets := [rows for rows in source.candidates if rows.sheet == sheet]):
        names = choices(rows.sheet for rows in source.candidates if rows.sheet)
        raise LpgError(
            _("There is no sheet {name}. The sheets: {names}", name=quote(sheet), names=names)
        )
    stated = {header_key(name) for name, _field in (*on_file.fields, *flags.fields)}

    def is_known(name: str) -> bool:
        return header_key(name) in stated or meaning_of(name) is not None

    for rows in sheets:
        yield from possible_headers(rows, source.name, is_known)


def _first_list(candidates: Sequence[_Candidate]) -> _Candidate:
    """Choose the header: the likeliest candidate, or the first similar header above that one."""
    best = max(candidates, key=_likelihood)
    header = best.layout.header

    def begins_earlier_list(layout: Layout) -> bool:
        return (
            layout.header.rows is header.rows
            and layout.header.body_start < header.body_start - len(header.printed)
            and layout.gives_usage
            and layout.has(*_IDS) >= best.layout.has(*_IDS)  # a table of totals names nobody
            and not any(map(is_amount, layout.header.names))
        )

    earlier = [each for each in candidates if begins_earlier_list(each.layout)]
    return max(
        earlier, key=lambda each: (-each.layout.header.place.line, _likelihood(each)), default=best
    )


def _likelihood(candidate: _Candidate) -> tuple[int, ...]:
    layout, header = candidate.layout, candidate.layout.header
    named = sum(map(bool, header.names))
    return layout.gives_usage, _count_read(layout), len(header.printed), named


def _count_read(layout: Layout) -> int:
    names = layout.header.names
    return sum(1 for at in layout.fields_by_position() if names[at] and not is_amount(names[at]))


def _lay_out(header: Header, on_file: ColumnSettings, flags: ColumnSettings) -> _Candidate:
    by_field: defaultdict[str, dict[int, _Claim]] = defaultdict(dict)
    for at, claim in sorted(_claims(header, on_file, flags).items()):
        by_field[claim.field][at] = claim
    ignored = set(by_field.pop(IGNORE, ()))
    chosen = {name: _choose(header, FIELDS[name], claims) for name, claims in by_field.items()}
    layout = Layout(
        header,
        columns={name: list(claims) for name, claims in chosen.items()},
        inferred={
            name
            for name, claims in chosen.items()
            if all(claim.rank is _Rank.INFERRED for claim in claims.values())
        },
        ignored=ignored,
        kept={at for name in on_file.keep for at in header.find(name)},
        cleared={at for name in on_file.clear for at in header.find(name)},
    )
    return _Candidate(layout, [name for name in chosen if _clash(header, name, chosen[name])])


def _claims(header: Header, on_file: ColumnSettings, flags: ColumnSettings) -> dict[int, _Claim]:
    """Map each column's position to the field that it could be read as.

    `--column` overrides columns.yaml, which overrides what the header means by itself.
    """
    claims = {}
    for at, name in enumerate(header.names):
        if meaning := meaning_of(name):
            order = meaning.fallback, meaning.by_likeness
            rank = _Rank.INFERRED if any(order) else _Rank.USUAL_HEADER
            claims[at] = _Claim(meaning.field, rank, order)
    for rank, settings in (_Rank.SETTINGS_FILE, on_file), (_Rank.FLAG, flags):
        for name, field in settings.fields:
            for at in header.find(name):
                by_letter = header_key(header.names[at]) != header_key(name)
                # columns.yaml serves many files, so a column letter in it skips a named column.
                has_own_name = header.reference(at) != header.letter(at)
                if not (by_letter and has_own_name and rank is _Rank.SETTINGS_FILE):
                    claims[at] = _Claim(field, rank, by_letter=by_letter)
    return claims


def _choose(header: Header, field: Field[object], claims: dict[int, _Claim]) -> dict[int, _Claim]:
    """Choose which columns to read, by position, from those that could hold one field."""
    best = min(claims.values())
    if field.repeats and best.is_stated:
        stated = {at: claim for at, claim in claims.items() if claim.is_stated}
        # A column that the user names is read beside the recognised ones. It replaces them if it
        # settles a clash between them, or if `--column` names the discount.
        settles = len(claims) > len(stated) + 1 or any(
            meaning_of(header.names[at]) for at in stated
        )
        replaces = best.rank is _Rank.FLAG and field is fields.DISCOUNT
        return stated if settles or replaces else claims
    equals = [(at, c) for at, c in claims.items() if (c.rank, c.order) == (best.rank, best.order)]
    return dict(equals[:1] if best.rank is _Rank.INFERRED and field.is_only_shown else equals)


def _clash(header: Header, field: str, claims: Mapping[int, _Claim]) -> bool:
    """Whether a field's columns conflict: there are too many, or two may be duplicates."""
    if not (FIELDS[field].repeats or FIELDS[field] in _JOINED):
        return len(claims) > 1
    titles = [header_key(header.title(at)) for at, claim in claims.items() if not claim.by_letter]
    unstated = sum(not claim.is_stated for claim in claims.values())
    return unstated > 1 or len(set(titles)) < len(titles)


def _problems(layout: Layout, clashes: Sequence[str], flags: ColumnSettings) -> Iterator[str]:
    header = layout.header
    missing = []
    for name, field in flags.fields:
        if not header.find(name) and field != IGNORE:
            missing.append(FIELDS[field])
    if not layout.gives_usage:
        readings = [field for field in (fields.PREVIOUS, fields.CURRENT) if not layout.has(field)]
        missing.append(readings[0] if len(readings) == 1 else fields.USAGE)
    for lacking in dict.fromkeys(missing):
        yield missing_column(layout, lacking)
    if any(is_amount(layout.cell(header.names, each)) for each in (fields.USAGE, fields.CURRENT)):
        yield _("This row holds figures, and there is no header above it. Add one.")

    for name in clashes:
        positions = layout.columns[name]
        yield _(
            "{headers} could each be {field}. Choose with: {flags}",
            headers=listing(quote(header.title(at)) for at in positions),
            field=FIELDS[name].title,
            flags=choices(column_flag(name, header.reference(at)) for at in positions),
        )


def _without_lone_columns(layout: Layout) -> dict[str, Sequence[int]]:
    """The layout's columns, without any that lacks its partner, such as a lone reading."""
    lone = [
        field
        for field, partner in _PARTNERS.items()
        if field.name in layout.inferred and not layout.has(partner)
    ]
    if layout.has(fields.PREVIOUS) != layout.has(fields.CURRENT):
        lone += [fields.PREVIOUS, fields.CURRENT]
    return {name: at for name, at in layout.columns.items() if FIELDS[name] not in lone}


def _other_sheets(layouts: Iterable[Layout], own_sheet: str) -> list[str]:
    others = [each for each in layouts if each.header.rows.sheet != own_sheet]
    return list(dict.fromkeys(each.header.rows.sheet for each in others if _lists_customers(each)))


def _lists_customers(layout: Layout) -> bool:
    """Whether customers are listed under the header, unlike a slip's form with the same labels."""
    if not layout.has(fields.CUSTOMER, fields.NAME):
        return False
    with suppress(FileError):
        for _line, cells in islice(layout.header.body(), 5):
            if who := layout.cell(cells, fields.CUSTOMER) or layout.cell(cells, fields.NAME):
                return meaning_of(who) is None
    return False
