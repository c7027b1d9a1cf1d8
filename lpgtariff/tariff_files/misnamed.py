"""Finding, and warning of, tariff files that are not read because of their names or folders."""

import os
import re
from collections.abc import Collection, Iterator, Mapping
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import NamedTuple

from lpgtariff import codes
from lpgtariff.calc.months import Month
from lpgtariff.errors import FileError, Place
from lpgtariff.i18n import _
from lpgtariff.parsing.dates import is_month, parse_month
from lpgtariff.parsing.values import composed, narrow
from lpgtariff.tariff_files.yaml_file import read_text
from lpgtariff.warning import LpgWarning

# Notepad may add .txt to a file's name when it saves.
ENDINGS = (".yaml", ".yml", ".yaml.txt", ".yml.txt")
_MONTH_KEY = re.compile(
    r"\b(index|adjustment|adjustment_change|unit_prices|discount|message) ?[:：]"
)
_MONTH_IN_NAME = re.compile(r"(?:(?:令和|平成|[RrHh])[0-9元]{1,2}|[0-9]{4})[-./年]?[0-9]{1,2}")
_ESTATE_NAME = re.compile(r"^name ?[:：] *([^#\r\n]*[^#\s])", re.MULTILINE)
_ESTATE_KEY = re.compile(r"\b(tables|tiers) ?[:：]")


class MisnamedEstate(NamedTuple):
    """The warning about an unread estate's file, and the file's stem and text, for searching."""

    warning: LpgWarning
    text: str


def file_named(folder: Path, stem: str) -> Path:
    """The path of `stem` in `folder` with the first of ENDINGS that exists, or else with .yaml."""
    paths = [folder / f"{stem}{ending}" for ending in ENDINGS]
    return next(filter(Path.exists, paths), paths[0])


def unread_twins(path: Path) -> Iterator[LpgWarning]:
    """Yield a warning for each file that differs from `path` only in its YAML ending.

    Only `path` is read, so supplier.yml beside supplier.yaml gets a warning.
    """
    for ending in ENDINGS:
        twin = path.with_name(path.name.partition(".")[0] + ending)
        if twin != path and twin.exists():
            message = _("This file is not read, since {file} is. Keep one of them.", file=path.name)
            yield LpgWarning(codes.UNREAD_FILE, message, Place(str(twin)))


def other_files(supplier: Path) -> Iterator[Path]:
    """Yield the files, at any depth of a supplier's folder, that are not read as tariff files.

    It skips `supplier.*`, YAML files directly in estates/ and months/, and hidden or ~ files.
    """
    for folder, folders, names in os.walk(supplier):
        folders[:] = sorted(name for name in folders if not name.startswith((".", "~")))
        is_read = os.path.relpath(folder, supplier) in ("estates", "months")
        for name in sorted(names):
            is_proper = is_read and name.lower().endswith(ENDINGS)
            if not (is_proper or name.startswith((".", "~", "supplier."))):
                yield Path(folder, name)


def misnamed_months(supplier: Path, on_file: Collection[Month]) -> dict[Month, LpgWarning]:
    """A warning, by month, for each unread file whose name and keys look like a month's file.

    An example is months/2026-04.txt. The months in `on_file`, which have proper files, are skipped.
    """
    found = {}
    for path in other_files(supplier):
        month = _month_in(path.name) or _month_in(
            f"{path.parent.name.removesuffix('年')}-{path.name}"
        )
        if month and month not in on_file and _MONTH_KEY.search(_text_of(path)):
            found[month] = not_read(path, supplier / "months" / f"{month}.yaml")
    return found


def _month_in(name: str) -> Month | None:
    """The first month named anywhere in a file's name, as in `2026-11 (1).txt`, or None."""
    return next(map(parse_month, filter(is_month, _MONTH_IN_NAME.findall(narrow(name)))), None)


def misnamed_estates(supplier: Path, on_file: Mapping[str, Path]) -> Iterator[MisnamedEstate]:
    @cache  # called only for a misnamed file, so most runs read no estate here
    def names_on_file() -> set[str]:
        return {name for path in on_file.values() for name in _names(_text_of(path))}

    for path in other_files(supplier):
        stem = re.split("[.．。]", composed(path.name))[0]
        if stem not in on_file and _ESTATE_KEY.search(text := _text_of(path)):
            if _names(text) & names_on_file():
                continue  # an old copy of an estate that has its proper file
            warning = not_read(path, supplier / "estates" / f"{stem}.yaml")
            yield MisnamedEstate(warning, f"{stem}\n{text}")


def months_outside(supplier: Path) -> list[LpgWarning]:
    """A warning for each YAML file named after a month that is near months/ but not in it."""
    months, tariffs = supplier / "months", supplier.parent
    near = [tariffs / "..", tariffs, supplier, *sorted(supplier.glob("[!.~]*"))]
    message = _("This month's file is not read here. Move it into {folder}.", folder=months)
    return [
        LpgWarning(codes.UNREAD_FILE, message, Place(os.path.normpath(path)))
        for folder in near
        if folder != months
        for path in folder.glob("*.y*ml*")
        if is_month(path.name.partition(".y")[0])
    ]


def _names(text: str) -> set[str]:
    return set(_ESTATE_NAME.findall(text))


def _text_of(path: Path) -> str:
    with suppress(FileError):  # it may not be text, such as a scan of a price sheet
        return read_text(path) if path.is_file() else ""
    return ""


def not_read(path: Path, proper: Path) -> LpgWarning:
    """The warning that the file at `path` is not read, and should be saved as `proper`."""
    message = _(
        "This file is not read. Save it as {file}. If it is only a note or an old copy, move it "
        "out of the tariff folder.",
        file=proper,
    )
    return LpgWarning(codes.UNREAD_FILE, message, Place(str(path)))
