import re
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Annotated

import typer

from lpgtariff.calc.months import Month
from lpgtariff.cli import options
from lpgtariff.cli.messages import say
from lpgtariff.cli.options import option
from lpgtariff.cli.output import Output
from lpgtariff.errors import LpgError, quote
from lpgtariff.i18n import N_, _
from lpgtariff.parsing.dates import parse_month
from lpgtariff.parsing.values import one_of, parse_tax_basis
from lpgtariff.reports.starter import next_steps_page
from lpgtariff.tariff_files.folder import refuse_installed
from lpgtariff.tariff_files.starter import starter_files
from lpgtariff.writers.destination import atomic_file

EXAMPLES = (
    "lpg init tariffs",
    "lpg init tariffs --supplier my-gas --pricing graduated --tax included",
)

_DEFAULT_SUPPLIER = "my-gas"

Text = str | None


def run(
    directory: Annotated[
        str,
        typer.Argument(
            metavar="DIR", help=N_("The folder to start. One named tariffs is found by itself.")
        ),
    ],
    supplier: Annotated[Text, option("ID", N_("The supplier's id. Default: my-gas."))] = None,
    name: Annotated[Text, option("TEXT", N_("The supplier's name, as customers see it."))] = None,
    pricing: Annotated[Text, option("KIND", N_("volume (the default) or graduated."))] = None,
    tax: Annotated[Text, option("BASIS", N_("excluded (the default) or included."))] = None,
    month: options.Month = None,
    lang: options.Lang = None,
) -> None:
    supplier = options.read_flag("--supplier", supplier, _parse_id) or _DEFAULT_SUPPLIER
    first_month = options.read_flag("--month", month, parse_month) or Month.today()
    home = Path(directory) / supplier
    refuse_installed(home)
    if home.exists():
        raise LpgError(
            _("{folder} already exists. Choose another folder, or another --supplier.", folder=home)
        )

    pricings = one_of("volume", "graduated")
    pricing = options.read_flag("--pricing", pricing, pricings) or _ask(
        _("Does one tier price all the usage (volume), or each slice its own (graduated)?"),
        pricings,
        "volume",
    )
    tax = options.read_flag("--tax", tax, parse_tax_basis) or _ask(
        _("Are your prices before tax (excluded), or with tax (included)?"),
        parse_tax_basis,
        "excluded",
    )
    files = starter_files(" ".join((name or "").split()) or supplier, pricing, tax, first_month)
    for relative, text in files.items():
        (home / relative).parent.mkdir(parents=True, exist_ok=True)
        with atomic_file(home / relative, replace=False) as stream:
            stream.write(text.encode(errors="replace"))
    Output(options.Writing(lang=lang)).send_pages(
        lambda: [next_steps_page(home, files, first_month)]
    )


def _parse_id(text: str) -> str:
    if not re.fullmatch(r"\w[\w-]*", text):
        raise LpgError(
            _("{text} cannot be a folder's name. Use letters, digits and -.", text=quote(text))
        )
    return text


def _ask(question: str, parse: Callable[[str], str], default: str) -> str:
    while sys.stdin.isatty() and sys.stdout.isatty():
        try:
            return parse(input(f"{question}\n[{default}] ").strip() or default)
        except LpgError as error:
            say(str(error))
    return default
