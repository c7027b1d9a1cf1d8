"""The tariff folder, and finding a supplier, an estate or a plan in it by what a user types."""

import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from typing import TypeVar

from lpgtariff import codes
from lpgtariff.advice import SAMPLE_FOLDERS, way_to_copy
from lpgtariff.calc.faults import UnknownPlan
from lpgtariff.calc.model import GENERAL_PLAN, Estate, Supplier
from lpgtariff.calc.prices import Prices
from lpgtariff.codes import About
from lpgtariff.errors import LpgError, choices, quote
from lpgtariff.i18n import _
from lpgtariff.parsing.paths import with_home
from lpgtariff.parsing.values import fold, nearest
from lpgtariff.tariff_files.misnamed import not_read
from lpgtariff.tariff_files.starter import has_example_prices
from lpgtariff.tariff_files.supplier_folder import (
    SupplierFolder,
    has_supplier_file,
    supplier_file_in,
    visible_entries,
)
from lpgtariff.warning import LpgWarning

T = TypeVar("T")
Site = tuple[Supplier, Estate]

_PACKAGE = Path(__file__).resolve().parent.parent


class TariffFolder:
    """A folder of suppliers. Each of their files is read when it is first needed."""

    def __init__(self, chosen: str | os.PathLike[str] | None = None) -> None:
        """Open the `chosen` folder, else $LPG_TARIFFS, else ./tariffs, else the bundled samples."""
        if chosen is None:
            chosen = os.environ.get("LPG_TARIFFS") or None
        if chosen is None and _holds_supplier(Path("tariffs")):
            chosen = "tariffs"
        self.bundled = chosen is None
        self.path = bundled_folder() if chosen is None else Path(with_home(os.fspath(chosen)))
        if not _holds_supplier(self.path):
            raise LpgError(_not_a_tariff_folder(self.path))
        self.folders = [
            SupplierFolder(path)
            for path in visible_entries(self.path)
            if has_supplier_file(path) or (path / "estates").is_dir()
        ]

    @property
    def is_samples(self) -> bool:
        """Whether this is the folder of bundled samples, even if the user named it by its path."""
        return self.path.resolve() == bundled_folder()

    def supplier(self, supplier_id: str) -> Supplier:
        return next(folder.supplier for folder in self.folders if folder.id == supplier_id)

    def supplier_folders(self, typed: str | None) -> list[SupplierFolder]:
        """The folder of the one supplier whose id or name matches `typed`, or all if it is None.

        Raises LpgError if no supplier matches, or several do.
        """
        if typed is None:
            return self.folders
        matches = [folder for folder in self.folders if fold(folder.id) == fold(typed)]
        matches = matches or _matching(
            typed, self.folders, lambda f: [f.id], lambda f: [f.supplier.name]
        )
        if len(matches) == 1:
            return matches
        names = choices(f"{each.id} ({each.supplier.name})" for each in matches or self.folders)
        if matches:
            raise _ambiguous(typed, names)
        raise LpgError(
            _("No supplier matches {text}. Choose from: {names}", text=quote(typed), names=names)
        )

    def misnamed_estates(self, supplier: str | None, estate: str | None) -> list[LpgWarning]:
        """A warning for each estate's file that is not read because of its name or folder.

        If `supplier` or `estate` is given, only the files that may match it are included.
        """
        folders = self.supplier_folders(supplier)
        return [warning for folder in folders for warning in folder.misnamed_estates(estate)]

    def stray_supplier_files(self) -> Iterator[LpgWarning]:
        """Yield a warning for each supplier.yaml.txt that is ignored for lack of estates/."""
        for path in visible_entries(self.path):
            if (file := supplier_file_in(path)).exists() and not has_supplier_file(path):
                yield not_read(file, path / "supplier.yaml")

    def allows(self, warning: LpgWarning) -> bool:
        """Whether an `allow` key in the tariff files silences a warning.

        The supplier whose folder holds the warning's file decides. If the file is outside every
        supplier's folder, any supplier may allow it.
        """
        if warning.place is None or warning.code.about not in (About.TARIFF, About.SUPPLIER):
            return False
        path = Path(warning.place.file)
        owners = [each for each in self.folders if path.is_relative_to(each.path)]
        return any(each.allows(warning) for each in owners or self.folders)

    def sites(self, supplier: str | None, estate: str | None) -> list[Site]:
        """The (supplier, estate) pairs that the typed names select.

        With `estate`, that is one pair. Without, it is every estate of `supplier`, or of all
        suppliers if that is None too.
        """
        if estate is not None:
            return [self.site(supplier, estate)]
        sites = _all_sites(self.supplier_folders(supplier))
        if not sites:
            raise LpgError(_("There is no estate on file. Add one under the supplier's estates/."))
        return sites

    def site(self, supplier: str | None, estate: str | None) -> Site:
        """The one (supplier, estate) pair that the typed names select, or else raise LpgError.

        `estate` is an id, a name or alias or part of one, or `supplier/estate`. It may be None if
        there is only one estate to choose from.
        """
        if estate is None:
            sites = self.sites(supplier, None)
            if len(sites) > 1:
                raise LpgError(
                    _("No estate is named. Choose one with --estate: {names}", names=_names(sites))
                )
            return sites[0]

        folders = self.supplier_folders(supplier)
        owner, slash, rest = fold(estate).partition("/")
        owners = [
            each for each in folders if slash and owner in (fold(each.id), fold(each.supplier.name))
        ]
        folders, wanted = (owners, rest) if owners else (folders, estate)
        matches = _matching(
            wanted,
            _likely_sites(folders, wanted),
            lambda site: [site[1].id],
            lambda site: [site[1].name, *site[1].aliases],
        )
        if len(matches) == 1:
            return matches[0]
        if matches:
            raise _ambiguous(estate, _names(matches))
        raise _no_such_estate(estate, wanted, _all_sites(folders))


def _no_such_estate(typed: str, wanted: str, sites: Sequence[Site]) -> LpgError:
    text, wanted = quote(typed), fold(wanted)[:50]
    if own := _matching(wanted, sites, lambda site: [site[0].id], lambda site: [site[0].name]):
        return LpgError(
            _(
                "{text} is a supplier. Choose one of its estates: {names}",
                text=text,
                names=_names(own),
            )
        )
    known = [name for _supplier, each in sites for name in (each.id, each.name, *each.aliases)]
    if guess := nearest(wanted, known, cutoff=0.75):
        return LpgError(
            _("No estate matches {text}. Did you mean {guess}?", text=text, guess=guess)
        )
    # One wrong kanji may be half of what was typed, so match loosely against each name's start.
    beginnings = {each.name[: len(wanted)]: each.name for _supplier, each in reversed(sites)}
    if not wanted.isascii() and (beginning := nearest(wanted, beginnings, cutoff=0.5)):
        return LpgError(
            _(
                "No estate matches {text}. Did you mean {guess}? Or choose from: {names}",
                text=text,
                guess=beginnings[beginning],
                names=_names(sites),
            )
        )
    return LpgError(
        _("No estate matches {text}. Choose from: {names}", text=text, names=_names(sites))
    )


def example_notice(folder: TariffFolder, prices: Prices) -> str | None:
    """A sentence warning that the prices are only examples, or None if they are the user's own.

    Examples are the bundled samples, an unchanged copy of them, and the prices that `init` writes.
    """
    month = prices.rules.price_month(prices.month)
    files = "supplier.yaml", f"estates/{prices.estate.id}.yaml", f"months/{month}.yaml"
    own, sample = folder.path / prices.supplier.id, bundled_folder() / prices.supplier.id
    with suppress(OSError):  # no such sample
        if all(_lines(own / file) == _lines(sample / file) for file in files):
            return samples_notice()
    if has_example_prices(prices.table):
        return _(
            "{file} still holds the example prices of lpg init, not a supplier's.",
            file=prices.table.place.file,
        )
    return None


def _lines(path: Path) -> list[bytes]:
    return path.read_bytes().splitlines()


def samples_notice() -> str:
    return _("These are the bundled samples: past notices, not today's prices. See lpg init.")


def unused_tariffs_warning(folder: TariffFolder) -> LpgWarning | None:
    """A warning that the bundled samples are used although the user has tariffs, or None.

    The user's tariff folder is looked for in and above the current directory.
    """
    if not folder.bundled:
        return None
    own = None
    with suppress(OSError):  # a folder above may not be readable
        own = next(_tariff_folders_around(Path.cwd()), None)
    if own is None or own == bundled_folder():
        return None
    message = _(
        "The bundled samples are used, and not your tariffs in {folder}. "
        'To use those, add --tariffs "{folder}".',
        folder=own,
    )
    return LpgWarning(codes.SAMPLE_PRICES, message)


def _tariff_folders_around(here: Path) -> Iterator[Path]:
    if _holds_supplier(here):
        yield here
    for folder in (here, *here.parents):
        if has_supplier_file(folder):
            yield folder.parent
        if _holds_supplier(folder / "tariffs"):
            yield folder / "tariffs"


def refuse_installed(path: Path, *, sample: str | None = None) -> None:
    """Raise LpgError rather than write among the program's files, which an upgrade would delete.

    It raises if `path` is inside the package, or if `sample`, the id of a bundled supplier, is
    given. In the second case, the message says how to copy that supplier.
    """
    if sample:
        raise LpgError(way_to_copy(sample))
    if path.resolve().is_relative_to(_PACKAGE):
        raise LpgError(
            _(
                "{folder} is part of the installed program. Choose a folder of your own.",
                folder=path,
            )
        )


def match_plan(estate: Estate, typed: str) -> str | None:
    """The id of the estate's plan that `typed` names, or None unless exactly one matches.

    Only a whole id or label matches, so that a code such as 2 does not pick the plan 暖房2.
    一般 and 一般料金 also name the general plan.
    """
    wanted = fold(typed)
    by_id = {plan for plan in estate.plans if fold(plan) == wanted}
    by_label = {
        table.plan for table in estate.tables if table.label and fold(table.label) == wanted
    }
    by_custom = {GENERAL_PLAN} & set(estate.plans) if wanted in ("一般", "一般料金") else set()
    matches = by_id or by_label or by_custom
    return matches.pop() if len(matches) == 1 else None


def find_plan(estate: Estate, typed: str | None) -> str:
    plan = match_plan(estate, typed or estate.default_plan)
    if plan is None:
        raise UnknownPlan(estate, typed or estate.default_plan)
    return plan


def _matching(
    typed: str,
    candidates: Sequence[T],
    ids: Callable[[T], list[str]],
    names: Callable[[T], list[str]],
) -> list[T]:
    """The candidates whose id or name is `typed`; if none, those with a name that contains it."""
    wanted = fold(typed)
    if not wanted:
        return []
    exact = [each for each in candidates if wanted in map(fold, ids(each) + names(each))]
    return exact or [each for each in candidates if any(wanted in fold(n) for n in names(each))]


def _likely_sites(folders: Iterable[SupplierFolder], typed: str) -> list[Site]:
    """The (supplier, estate) pairs whose estate has `typed` as its id, or may have it in its file.

    Only those files are parsed, which keeps start-up quick with hundreds of estates.
    """
    sites = []
    for folder in folders:
        mentioning = folder.estates_mentioning(typed)
        for estate in folder.estate_paths:
            if estate in mentioning or fold(estate) == fold(typed):
                sites.append((folder.supplier, folder.supplier.estates[estate]))
    return sites


def _all_sites(folders: Iterable[SupplierFolder]) -> list[Site]:
    return [
        (each.supplier, estate) for each in folders for estate in each.supplier.estates.values()
    ]


def _names(sites: Iterable[Site]) -> str:
    return choices(f"{supplier.id}/{estate.id} ({estate.name})" for supplier, estate in sites)


def _ambiguous(typed: str, names: str) -> LpgError:
    return LpgError(
        _("{text} matches more than one. Choose from: {names}", text=quote(typed), names=names)
    )


def _holds_supplier(folder: Path) -> bool:
    return any(map(has_supplier_file, visible_entries(folder)))


def bundled_folder() -> Path:
    installed, in_checkout = SAMPLE_FOLDERS
    return installed if installed.is_dir() else in_checkout


def _not_a_tariff_folder(path: Path) -> str:
    if supplier_file_in(path).exists():
        return _("{folder} is one supplier's folder. Name the folder above it.", folder=path)
    return _(
        "{folder} holds no SUPPLIER/supplier.yaml. Check the path, or start with lpg init.",
        folder=path,
    )
