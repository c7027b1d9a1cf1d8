"""The options that commands share.

Values arrive as text and are parsed by `parsing`, so that `１０` and `1,650円` work everywhere.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import date
from fractions import Fraction
from typing import Annotated, Any, TypeVar

import typer

from lpgtariff.billing import fields
from lpgtariff.billing.field_texts import FieldTexts
from lpgtariff.billing.fields import FIELDS, Field, Part
from lpgtariff.calc.prices import Trial
from lpgtariff.cli import completion
from lpgtariff.cli.completion import Completer
from lpgtariff.codes import CODES
from lpgtariff.errors import LpgError
from lpgtariff.i18n import LANGUAGES, N_, _
from lpgtariff.parsing.dates import parse_date
from lpgtariff.parsing.values import one_of, parse_exact_usage, parse_signed_yen
from lpgtariff.tariff_files.selection import parse_index

T = TypeVar("T")

FORMATS = ("text", "json", "csv", "html", "pdf", "xlsx")


def option(metavar: str, help_text: str, *names: str, complete: Completer | None = None) -> Any:
    """Declare a Typer option that takes a value. `complete` gives its shell completions."""

    def completions(ctx: typer.Context) -> list[str]:
        return completion.offers(complete, ctx) if complete else []

    return typer.Option(
        *names, metavar=metavar, help=help_text, autocompletion=complete and completions
    )


def switch(name: str, help_text: str) -> Any:
    return typer.Option(name, help=help_text)


def flag(field: Field[Any], complete: Completer | None = None) -> Any:
    """Declare the Typer option for a bill's field: an on/off switch if it takes no value."""
    if not field.metavar:
        return switch(field.flag, field.help)
    return option(field.metavar, field.help, field.flag, complete=complete)


def flags(texts: Mapping[str, str | None]) -> FieldTexts:
    """Wrap the values of a bill's flags, keyed by field name, so that errors name the flag.

    A blank value is refused, except for the plan and for text that is printed on the slip.
    """
    for name, text in texts.items():
        if name != fields.PLAN.name and FIELDS[name].part is not Part.SLIP:
            read_flag(FIELDS[name].flag, text, str)
    return FieldTexts(texts, lambda field: field.flag)


def read_flag(name: str, text: str | None, parse: Callable[[str], T]) -> T | None:
    """Parse the value of the flag `name`, or return None if the flag was not given.

    An error names the flag. A blank value is refused, since it is often an unset shell variable.
    """
    if text is None:
        return None
    if not text.strip():
        raise LpgError(_("{flag} is blank. Give it a value.", flag=name))
    try:
        return parse(text.strip())
    except LpgError as error:
        raise LpgError(f"{name}: {error}") from None


def usage_flag(name: str, text: str | None, default: Fraction) -> Fraction:
    usage = read_flag(f"--{name}", text, parse_exact_usage)
    return default if usage is None else usage


def _check_language(text: str | None) -> str | None:
    return read_flag("--lang", text, one_of(*LANGUAGES))


Estate = Annotated[str | None, flag(fields.ESTATE, completion.estates)]
Supplier = Annotated[str | None, flag(fields.SUPPLIER, completion.suppliers)]
Plan = Annotated[str | None, flag(fields.PLAN, completion.plans)]
Month = Annotated[str | None, flag(fields.MONTH, completion.months)]
Tariffs = Annotated[
    str | None,
    option("DIR", N_("The tariff folder. Default: LPG_TARIFFS, then ./tariffs, then the samples.")),
]
Format = Annotated[
    str | None,
    option(
        "FORMAT",
        N_("text, json, csv, html, pdf or xlsx, as far as the command has them."),
        "--format",
        complete=lambda ctx: completion.formats(ctx, FORMATS),
    ),
]
OutputFile = Annotated[
    str | None,
    option("FILE", N_("Write to a file, in the format of its extension."), "-o", "--output"),
]
Lang = Annotated[
    str | None,
    typer.Option(
        metavar="ja|en",
        help=N_("The language. Default: LPG_LANG, then the locale."),
        callback=_check_language,
        autocompletion=lambda: list(LANGUAGES),
    ),
]
Allow = Annotated[
    list[str] | None,
    option(
        "CODE",
        N_("Accept the warnings that have this code. Repeatable."),
        "--allow",
        complete=lambda ctx: CODES,
    ),
]
Tax = Annotated[
    str | None,
    option("BASIS", N_("With no tariff: excluded or included, for the prices that you give.")),
]
Issued = Annotated[str | None, option("DATE", N_("The date of issue. Default: today."))]
From = Annotated[str | None, option("M3", N_("The first usage. Default: 0."), "--from")]


@dataclass
class Scope:
    """The flags that choose the prices: estate, supplier, plan, month and tariff folder."""

    estate: Estate = None
    supplier: Supplier = None
    plan: Plan = None
    month: Month = None
    tariffs: Tariffs = None

    @property
    def texts(self) -> dict[str, str | None]:
        """The values of the supplier, estate, plan and month flags, keyed by field name."""
        return {
            "supplier": self.supplier,
            "estate": self.estate,
            "plan": self.plan,
            "month": self.month,
        }


@dataclass
class Figures:
    """The flags that give a month's index values or adjustment, in place of those on file."""

    cif: Annotated[
        str | None,
        option("YEN", N_("The average import price of propane: short for --index cif=YEN.")),
    ] = None
    index: Annotated[
        list[str] | None,
        option(
            "NAME=VALUE",
            N_("An index value. Repeatable. Default: the month on file."),
            complete=completion.inputs,
        ),
    ] = None
    adjustment: Annotated[
        str | None, option("YEN", N_("The adjustment, as announced, in place of an index."))
    ] = None

    def trial(self) -> Trial:
        pairs = [*([] if self.cif is None else [f"cif={self.cif}"]), *(self.index or ())]
        amount = read_flag("--adjustment", self.adjustment, parse_signed_yen)
        return Trial(parse_index(pairs) or None, amount)


@dataclass
class Writing:
    """The flags that choose the result's format, output file and language."""

    output_format: Format = None
    output_file: OutputFile = None
    lang: Lang = None


@dataclass
class Paper:
    """The flags for printed slips (customers' bills): the date of issue, and the compact layout."""

    issued: Issued = None
    compact: Annotated[
        bool, switch("--compact", N_("Three slips on a sheet, without addresses."))
    ] = False


def issue_date(text: str | None) -> date:
    return read_flag("--issued", text, parse_date) or date.today()
