"""Shell completion: the values that are offered for each option."""

import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from importlib import import_module

import typer

from lpgtariff.calc.model import PriceTable, Supplier
from lpgtariff.calc.months import Month
from lpgtariff.calc.schedule import priced_months
from lpgtariff.errors import LpgError
from lpgtariff.tariff_files.folder import TariffFolder
from lpgtariff.tariff_files.supplier_folder import SupplierFolder

Completer = Callable[[typer.Context], Iterable[str]]

# bash inserts a completion without quotes, so any of these characters would break the line.
_NEEDS_QUOTES = re.compile(r"""[ \t()\[\]{}<>&;|'"`$\\*?!#]""")


def offers(complete: Completer, ctx: typer.Context) -> list[str]:
    """The words that `complete` gives, without duplicates and words that need shell quoting.

    The list is empty if the tariff folder cannot be read.
    """
    with suppress(LpgError, OSError):
        return [word for word in dict.fromkeys(complete(ctx)) if not _NEEDS_QUOTES.search(word)]
    return []


def estates(ctx: typer.Context) -> Iterator[str]:
    for folder in _folders(ctx):
        yield from folder.estate_paths
        with suppress(LpgError):  # if a file is broken, only the ids are offered
            for estate in folder.supplier.estates.values():
                yield from (estate.name, *estate.aliases)


def suppliers(ctx: typer.Context) -> Iterator[str]:
    for folder in _folders(ctx):
        yield folder.id
        with suppress(LpgError):
            yield folder.supplier.name


def plans(ctx: typer.Context) -> Iterator[str]:
    return (table.plan for _supplier, table in _tables(ctx))


def months(ctx: typer.Context) -> list[str]:
    """The months to offer for `--month`: all that have prices, plus this month and the next."""
    priced = {
        month for supplier, table in _tables(ctx) for month in priced_months(supplier, table.rules)
    }
    return list(map(str, sorted({*priced, Month.today(), Month.today().shift(1)})))


def inputs(ctx: typer.Context) -> Iterator[str]:
    return (f"{name}=" for _supplier, table in _tables(ctx) for name in table.rules.input_names)


def formats(ctx: typer.Context, default: Iterable[str]) -> Iterable[str]:
    command = import_module(f"lpgtariff.cli.commands.{ctx.info_name}")
    own: Iterable[str] = getattr(command, "FORMATS", default)
    return own


def _folders(ctx: typer.Context) -> list[SupplierFolder]:
    return TariffFolder(ctx.params.get("tariffs")).folders


def _tables(ctx: typer.Context) -> Iterator[tuple[Supplier, PriceTable]]:
    for folder in _folders(ctx):
        with suppress(LpgError):
            for estate in folder.supplier.estates.values():
                yield from ((folder.supplier, table) for table in estate.tables)
