import re
import sys
from collections.abc import Callable
from functools import partial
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
from lpgtariff.parsing.paths import with_home
from lpgtariff.parsing.values import parse_pricing, parse_tax_basis
from lpgtariff.reports.folder.starter import copied_page, next_steps_page
from lpgtariff.tariff_files.columns_file import columns_path
from lpgtariff.tariff_files.folder import TariffFolder, bundled_folder, refuse_installed
from lpgtariff.tariff_files.starter import columns_file, readings_file, starter_files
from lpgtariff.tariff_files.yaml_file import read_text
from lpgtariff.writers.destination import write_new_files
from lpgtariff.writers.streams import is_console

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
    sample: Annotated[
        Text, option("SAMPLE", N_("Copy this bundled supplier instead."), "--from")
    ] = None,
    lang: options.Lang = None,
) -> None:
    directory = with_home(directory)
    supplier = options.read_flag("--supplier", supplier, _parse_id)
    if sample is not None:
        if name or pricing or tax or month:
            raise LpgError(
                _(
                    "--from copies a sample as it is. "
                    "Leave out --name, --pricing, --tax and --month."
                )
            )
        _copy_sample(sample, Path(directory), supplier, lang)
        return
    supplier = supplier or _DEFAULT_SUPPLIER
    first_month = options.read_flag("--month", month, parse_month) or Month.today()
    home = Path(directory) / supplier
    _refuse_taken(home)

    pricing = options.read_flag("--pricing", pricing, parse_pricing)
    tax = options.read_flag("--tax", tax, parse_tax_basis)
    name = " ".join((name or "").split()) or _ask(
        _("What is your company's name, as customers should see it?"), str, supplier
    )
    pricing = pricing or _ask(
        _("Does one tier price all the usage (volume), or each slice its own (graduated)?"),
        parse_pricing,
        _("volume"),
    )
    tax = tax or _ask(
        _("Are your prices before tax (excluded), or with tax (included)?"),
        parse_tax_basis,
        _("excluded"),
    )
    files = starter_files(name, pricing, tax, first_month)
    texts = {home / relative: text for relative, text in files.items()}
    readings = home.parent / "readings.csv"
    shared = {columns_path(home.parent): columns_file(), readings: readings_file(first_month)}
    write_new_files(texts | {path: text for path, text in shared.items() if not path.exists()})
    is_only = len(TariffFolder(directory).folders) == 1
    page = partial(next_steps_page, home, files, readings, first_month, is_only_supplier=is_only)
    Output(options.Writing(lang=lang)).send_pages(lambda: [page()])


def _copy_sample(typed: str, directory: Path, new_id: str | None, lang: str | None) -> None:
    (sample,) = TariffFolder(bundled_folder()).supplier_folders(typed)
    home = directory / (new_id or sample.id)
    _refuse_taken(home)
    paths = sorted(sample.path.rglob("*.yaml"))
    write_new_files({home / path.relative_to(sample.path): read_text(path) for path in paths})
    Output(options.Writing(lang=lang)).send_pages(lambda: [copied_page(home)])


def _refuse_taken(home: Path) -> None:
    refuse_installed(home)
    # A run that was killed may have left empty folders, and a hidden temporary file.
    if home.is_file() or any(path.is_file() for path in home.rglob("[!.]*")):
        raise LpgError(
            _("{folder} already exists. Choose another folder, or another --supplier.", folder=home)
        )


def _parse_id(text: str) -> str:
    if not re.fullmatch(r"\w[\w-]*", text):
        raise LpgError(
            _("{text} cannot be a folder's name. Use letters, digits and -.", text=quote(text))
        )
    return text


def _ask(question: str, parse: Callable[[str], str], default: str) -> str:
    while is_console(sys.stdin) and is_console(sys.stdout):
        try:
            return parse(input(f"{question}\n[{default}] ").strip() or default)
        except LpgError as error:
            say(str(error))
    return parse(default)
