"""Messages about a file's columns and sheets: which are read, unread, hidden or missing."""

import json
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import groupby, islice
from pathlib import Path

from lpgtariff import codes
from lpgtariff.analysis.warnings import shared_names
from lpgtariff.billing import fields
from lpgtariff.billing.balance import is_payment
from lpgtariff.billing.field_texts import FieldError, FieldTexts
from lpgtariff.billing.fields import FIELDS, Field, Next, Part
from lpgtariff.billing.own_prices import OwnPrices
from lpgtariff.billing.request import PriceSource
from lpgtariff.errors import FileError, LpgError, Place, Problem, choices, listing, quote
from lpgtariff.i18n import _, sentences
from lpgtariff.ledger.columns.cells import is_none_or_zero, is_zero
from lpgtariff.ledger.columns.headers import OFF_UNIT_PRICE, ROW_NUMBERS, likely_field, meaning_of
from lpgtariff.ledger.columns.layout import Layout
from lpgtariff.parsing.dates import names_a_day
from lpgtariff.parsing.values import is_amount, narrow, split_items, split_label
from lpgtariff.sheets.header import header_key
from lpgtariff.tariff_files.columns_file import IGNORE
from lpgtariff.tariff_files.folder import Site, TariffFolder
from lpgtariff.warning import LpgWarning

_SOLD = re.compile("(..+?)(代|代金|金額|料|料金|費)")
_OF_ANOTHER_EVENT = re.compile("入金|領収|集金|振替|支払|配達|販売|契約|入居|生年|期限|予定|交換")
_GARBLED = re.compile(r"\W*\?\?")
_ROWS_TO_LOOK_AT = 5
_ADVISED_TOGETHER = (fields.ADDRESS, fields.OWN_EQUIPMENT_FEE)
_OF_EVERY_MONTH = re.compile("リース|レンタル|月額")
_OF_ONE_MONTH = re.compile("(入金|領収|集金|配達|販売)(日|済|確認)|^入金|灯油")


def what_was_read(layout: Layout) -> str:
    header = layout.header
    titles = []
    for at, field in layout.fields_by_position().items():
        meaning = meaning_of(header.names[at])
        is_usual = meaning and meaning.field == field.name
        titles.append(
            header.title(at)
            if is_usual
            else f"{header.title(at)} -> {_field_name(field, header.title(at))}"
        )
    columns = listing(titles, most=len(titles))
    if sheet := header.rows.sheet:
        return _("Read from the sheet {sheet}: {columns}", sheet=quote(sheet), columns=columns)
    return _("Columns read: {columns}", columns=columns)


def _field_name(field: Field[object], title: str) -> str:
    return field.name if title == field.usual_header else field.title


def what_was_not_read(
    layout: Layout, settings_file: Path | None, source: PriceSource
) -> Iterator[LpgWarning]:
    """Warn of unread columns, other sheets of customers, and a workbook read for values only.

    The advice gives lines to add to `settings_file`, or `--column` flags if that is None.
    """
    if unread := layout.unread():
        lines = _unread_columns(layout, unread, settings_file, source)
        yield layout.file_warning(codes.UNREAD_COLUMN, "\n".join(lines))
    if layout.other_sheets:
        message = _(
            "The sheet {sheet} is read, but {others} lists customers too. "
            "Say which is meant with --sheet.",
            sheet=quote(layout.header.rows.sheet),
            others=listing(map(quote, layout.other_sheets)),
        )
        yield layout.file_warning(codes.OTHER_SHEET, message)
    if layout.header.rows.has_values_only:
        message = _(
            "In this kind of workbook, merged cells, formats, errors and hidden rows are not seen. "
            "Save it as .xlsx."
        )
        yield layout.file_warning(codes.VALUES_ONLY, message)


def unprinted_numbers(layout: Layout) -> Iterator[str]:
    """Yield a note if slips lack customer numbers because a column like `No` was not read."""
    header = layout.header
    taken = {*layout.fields_by_position(), *layout.ignored}
    numbers = [
        at
        for at, name in enumerate(header.names)
        if header_key(name) in ROW_NUMBERS and at not in taken
    ]
    if numbers and not layout.has(fields.CUSTOMER):
        yield _(
            "Note: The slips have no customer number, since {column} may only count the rows. To "
            "print it, add to columns.yaml:\n{line}",
            column=quote(header.title(numbers[0])),
            line=f"read: {{{_yaml(header.reference(numbers[0]))}: {fields.CUSTOMER.name}}}",
        )


def what_is_out_of_sight(layout: Layout) -> Iterator[LpgWarning]:
    """Warn of hidden columns that change bills, and of formulas set to manual calculation."""
    header, read = layout.header, layout.fields_by_position()
    hidden = [at for at in header.rows.hidden_columns if at in read and _adds_to_bill(read[at])]
    for at in hidden:
        if not all(is_none_or_zero(cells[at]) for _line, cells in header.body()):
            message = _(
                "The column {column} is hidden, and is billed. Show it, or clear it.",
                column=quote(header.title(at)),
            )
            yield layout.file_warning(codes.HIDDEN_COLUMN, message)
    if header.rows.has_manual_calculation and header.rows.formula_columns & read.keys():
        message = _(
            "This workbook's formulas are set to manual calculation, so their results may be out "
            "of date. In Excel, set Calculation Options to Automatic, and save it."
        )
        yield layout.file_warning(codes.MANUAL_CALCULATION, message)


def missing_payments(layout: Layout) -> Iterator[LpgWarning]:
    """Warn if last month's bills are owed but no row has a payment, so all are billed again."""
    owed = False
    for _line, cells in layout.header.body() if layout.has(fields.LAST_BILLED) else ():
        paid, billed = layout.cell(cells, fields.PAID), layout.cell(cells, fields.LAST_BILLED)
        items = split_items(paid)
        if any(map(is_payment, items)) and not is_zero(paid):
            return
        if not any(map(split_label, items)):
            owed |= is_amount(billed) and not is_zero(billed) and "-" not in narrow(billed)
    if owed:
        message = _(
            "No row has a payment, so all of {billed} is billed again. Enter the payments under "
            "{paid}. If there were none, write 0円 in one row.",
            billed=layout.title(fields.LAST_BILLED),
            paid=layout.title(fields.PAID) if layout.has(fields.PAID) else fields.PAID.title,
        )
        yield layout.file_warning(codes.NO_PAYMENTS, message)


def _adds_to_bill(field: Field[object]) -> bool:
    """Whether the field is optional, and changes a bill's amount when it is given."""
    in_every_bill = (
        fields.MONTH,
        fields.DATE,
        fields.PREVIOUS_DATE,
        fields.LAST_BILLED_MONTH,
        fields.PREVIOUS,
        fields.CURRENT,
    )
    changes_amount = (
        field.part in (Part.PERIOD, Part.METER, Part.TERMS, Part.BALANCE)
        and not field.is_only_shown
    )
    return changes_amount and field not in (*in_every_bill, fields.USAGE, fields.LAST_BILLED)


def missing_column(layout: Layout, field: Field[object], *ways_out: str) -> str:
    """The error message that no column holds a field, with the likeliest column and `ways_out`."""
    if lost := _lost_characters(layout):
        return lost
    likely = [name for name, each in _guesses_for_missing(layout).items() if each == field.name]
    missing = _(
        "No column is recognised as {title}. Name it with {flag}.",
        title=field.title,
        flag=column_flag(field.name, likely[0] if likely else "HEADER"),
    )
    headers = choices((quote(name) for name in layout.header.names if name), most=60)
    return sentences(missing, *ways_out, _("The headers: {headers}", headers=headers))


def _lost_characters(layout: Layout) -> str | None:
    """A message if a header has become question marks, as Japanese does in a pipe, or else None."""
    if not any(map(_GARBLED.match, layout.header.names)):
        return None
    return _(
        "The headers' Japanese has become ?, so those characters were lost before lpg read them. "
        "Give the file's own name in place of a pipe, or save it again as UTF-8."
    )


def require_month_and_estate(layout: Layout, source: PriceSource, flags: FieldTexts) -> None:
    """Raise `FileError` if no column or flag gives the month, or the estate where one is needed.

    This gives one error for the file, in place of the same error for every row.
    """
    lacking: Field[object] | None = None
    copies: list[Problem] = []
    if not (layout.has(fields.MONTH, fields.DATE) or flags.text(fields.MONTH)):
        likely = _guesses_for_missing(layout).values()
        if layout.has(fields.PREVIOUS_DATE) or fields.DATE.name in likely:
            raise FileError(Problem(layout.header.place, missing_column(layout, fields.DATE)))
        lacking = fields.MONTH
    elif isinstance(source, TariffFolder) and not layout.has(fields.ESTATE, fields.SUPPLIER):
        sites = source.sites(flags.text(fields.SUPPLIER), flags.text(fields.ESTATE))
        lacking = fields.ESTATE if len(sites) > 1 else None
        copies = list(_copied_estates(sites))
    if lacking:
        way_out = _("Or give {flag} for all rows.", flag=lacking.flag)
        to_add = _("Or add a column headed {header}, which is read.", header=lacking.usual_header)
        message = missing_column(layout, lacking, to_add, way_out)
        raise FileError(*copies, Problem(layout.header.place, message))


def _copied_estates(sites: list[Site]) -> Iterator[Problem]:
    """Yield a problem for each estate that shares a name with another, as a copied file does."""
    for _id, own in groupby(sites, key=lambda site: site[0].id):
        for warning in shared_names(estate for _supplier, estate in own):
            yield Problem(warning.place or Place(""), warning.message)


def column_flag(field: str, reference: str) -> str:
    """The text `--column FIELD=HEADER`, with quotes if a shell would need them."""
    value = f"{field}={reference}"
    return f"--column {value}" if reference.replace("_", "").isalnum() else f'--column "{value}"'


def with_way_to_ignore(layout: Layout, error: LpgError) -> str:
    """An error's message, plus the flag to ignore its column if that column's field was guessed."""
    if not (isinstance(error, FieldError) and error.field_name in layout.inferred):
        return str(error)
    columns = map(layout.header.reference, layout.positions(FIELDS[error.field_name]))
    flag = " ".join(column_flag(IGNORE, column) for column in columns)
    return sentences(str(error), _("If the column means something else: {flag}", flag=flag))


def _unread_columns(
    layout: Layout, unread: list[int], file: Path | None, source: PriceSource
) -> Iterator[str]:
    """Yield the lines of the warning about unread columns, with how to read or ignore them.

    Lines for the user to copy are not indented, since that would break the YAML.
    """
    header = layout.header
    names = listing((quote(header.title(at)) for at in unread), most=len(unread))
    yield _("These columns are not read: {names}.", names=names)
    if lost := _lost_characters(layout):
        yield f"  {lost}"
        return
    guesses = _guesses(layout, unread)
    others = [header.reference(at) for at in unread if header.reference(at) not in guesses]
    where = file or _("the command")
    if guesses:
        yield "  " + _("If these belong in this month's bills, add to {where}:", where=where)
        yield from _lines_to_read(guesses, as_yaml=file is not None)
    if fields.OWN_EQUIPMENT_FEE.name in guesses.values():
        yield "  " + _equipment_fee_note(source)
    if off_unit_price := [name for name in others if re.search(OFF_UNIT_PRICE, header_key(name))]:
        yield "  " + _(
            "{names} may be yen off each m3, which no column gives. Add such a discount to "
            "supplier.yaml, with per_m3, and write its name under {column}.",
            names=listing(map(quote, off_unit_price)),
            column=layout.title(fields.DISCOUNT),
        )
    of_one_month = [name for name in others if file and _OF_ONE_MONTH.search(name)]
    if of_one_month:
        yield "  " + _("If lpg next should empty these, add to {where}:", where=where)
        yield _yaml_list("clear", of_one_month)
    if ignored := [name for name in others or guesses if name not in of_one_month]:
        yield "  " + _("If these do not bear on a bill, add to {where}:", where=where)
        flags = " ".join(column_flag(IGNORE, name) for name in ignored)
        yield _yaml_list(IGNORE, ignored) if file else flags
    yield "  " + _("lpg batch --help lists the fields that a column can be read as.")


def _equipment_fee_note(source: PriceSource) -> str:
    bases = set()
    if isinstance(source, OwnPrices):
        bases = {source.tax_included}
    else:
        with suppress(LpgError):  # a broken file is reported if a row needs it
            bases = {each.supplier.rules.tax_included for each in source.folders}
    note = _(
        "Read any lease as add, unless it is of a gas appliance. That is the equipment fee "
        "(設備料金), and replaces the table's."
    )
    if bases == {True}:
        return sentences(note, _("Its amounts must hold tax, as your prices do."))
    if bases == {False}:
        return sentences(note, _("Its amounts must be before tax, as your prices are."))
    return sentences(note, _("Its amounts are with tax or before tax, as the row's tariff is."))


def _lines_to_read(guesses: dict[str, str], *, as_yaml: bool) -> Iterator[str]:
    if not as_yaml:
        yield " ".join(column_flag(field, name) for name, field in guesses.items())
        return
    yield "read: {" + ", ".join(f"{_yaml(name)}: {field}" for name, field in guesses.items()) + "}"
    cleared = [name for name, field in guesses.items() if FIELDS[field].next is not Next.STAYS]
    if monthly := [name for name in cleared if _OF_EVERY_MONTH.search(name)]:
        yield _yaml_list("keep", monthly)


def _guesses(layout: Layout, unread: list[int]) -> dict[str, str]:
    """Guess the fields of unread columns, as a map from header or column letter to field name."""
    header = layout.header
    guesses: dict[str, str] = {}
    for at in unread:
        field = _guess(header.names[at], header.names)
        takes_more = field and (FIELDS[field].repeats or FIELDS[field] in _ADVISED_TOGETHER)
        if field and (takes_more or field not in (*layout.columns, *guesses.values())):
            guesses[header.reference(at)] = field
    guesses = _with_partner_for_payments(layout, guesses)
    for joined in _ADVISED_TOGETHER:
        if joined.name in guesses.values():  # only the columns that are named are joined
            read = map(header.reference, layout.positions(joined))
            guesses = dict.fromkeys(read, joined.name) | guesses
    return guesses


def _with_partner_for_payments(layout: Layout, guesses: dict[str, str]) -> dict[str, str]:
    """Adjust the guessed fields so that a column of payments has a last bill to be taken from.

    If there is none, a column guessed as `brought_forward` becomes `last_billed`. Failing that, the
    guess of `paid` is dropped.
    """
    paid, billed, forward = (
        field.name for field in (fields.PAID, fields.LAST_BILLED, fields.BROUGHT_FORWARD)
    )
    known = (*layout.columns, *guesses.values())
    if billed in known or paid not in known:
        return guesses
    if forward in guesses.values():
        return {name: billed if field == forward else field for name, field in guesses.items()}
    return {name: field for name, field in guesses.items() if field != paid}


def _guesses_for_missing(layout: Layout) -> dict[str, str]:
    """Guess the fields of all unread columns, as a map from header or letter to field name.

    If just one of them holds dates, it is guessed to be the reading date, unless its header names
    another event, such as a payment.
    """
    header, unread = layout.header, layout.unread()
    guesses = _guesses(layout, unread)
    with suppress(FileError):  # reported when the rows are read in earnest
        rows = [header.fitted(cells) for _line, cells in islice(header.body(), _ROWS_TO_LOOK_AT)]
        dated = [at for at in unread if any(names_a_day(cells[at].strip()) for cells in rows)]
        if len(dated) == 1 and not _OF_ANOTHER_EVENT.search(header.names[dated[0]]):
            guesses.setdefault(header.reference(dated[0]), fields.DATE.name)
    return guesses


def _guess(name: str, headers: list[str]) -> str | None:
    if meaning := meaning_of(name):  # a better column holds its field, or it lacks its partner
        return meaning.field if meaning.field == fields.PREVIOUS_DATE.name else None
    goods = [sold[1] for each in headers if (sold := _SOLD.fullmatch(header_key(each)))]
    key = header_key(name)
    # Beside 灯油代 (the charge for kerosene), 灯油L is a quantity, and not a second charge.
    is_quantity = not _SOLD.match(key) and any(map(key.startswith, goods))
    field = likely_field(name)
    return None if is_quantity and field == fields.ADD.name else field


def _yaml_list(key: str, names: list[str]) -> str:
    return f"{key}: [{', '.join(map(_yaml, names))}]"


def _yaml(name: str) -> str:
    return (
        name if re.fullmatch(r"\w[\w()（）%％・]*", name) else json.dumps(name, ensure_ascii=False)
    )
