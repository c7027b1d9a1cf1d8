"""One supplier's folder. A file is read when it is first needed, and then only once."""

from collections.abc import Callable, Collection, Iterator, Mapping
from functools import cache, cached_property
from pathlib import Path
from typing import TypeVar

from lpgtariff.calc.model import Estate, MonthFile, Rules, Supplier
from lpgtariff.calc.months import Month
from lpgtariff.codes import About
from lpgtariff.errors import FileError, LpgError, Place, Problem
from lpgtariff.i18n import N_, _
from lpgtariff.parsing.dates import parse_month
from lpgtariff.parsing.values import composed, fold
from lpgtariff.tariff_files.allow import Allowed, read_allowed
from lpgtariff.tariff_files.estate_file import read_estate
from lpgtariff.tariff_files.fields import Field
from lpgtariff.tariff_files.misnamed import (
    MisnamedEstate,
    file_named,
    misnamed_estates,
    misnamed_months,
    months_outside,
    unread_twins,
)
from lpgtariff.tariff_files.month_file import read_month
from lpgtariff.tariff_files.supplier_file import SupplierFile, read_supplier
from lpgtariff.tariff_files.yaml_file import read_text, read_yaml_file
from lpgtariff.tariff_files.yaml_tree import cut_by_comments
from lpgtariff.warning import LpgWarning

K = TypeVar("K")
V = TypeVar("V")
_REMOVE_TXT = N_("Remove .txt from the end of this file's name.")


class SupplierFolder:
    """The files of one supplier, and the `Supplier` that they describe."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.id = composed(path.name)
        self._naming_problems: list[Problem] = []
        self._allowed: dict[str, Allowed] = {}  # by the path of each file that has been read
        self._read_estate = cache(self._parse_estate)
        self._read_month = cache(self._parse_month)

    @cached_property
    def supplier(self) -> Supplier:
        file = self._sound(self._supplier_file)
        estates = _OnDemand(self.estate_paths, lambda key: self._sound(self._read_estate(key)))
        months = _OnDemand(self._month_paths, lambda key: self._sound(self._read_month(key)))
        if self._naming_problems:
            raise FileError(*self.problems())
        rules = file.settings.rules
        return Supplier(
            self.id,
            file.name,
            rules,
            file.extras,
            file.discounts,
            file.issuer,
            estates,
            months,
            misnamed_months(self.path, self._month_paths),
            tuple(unread_twins(supplier_file_in(self.path))),
        )

    def supplier_with(self, month: Month, draft: MonthFile) -> Supplier:
        """A copy of the `Supplier` that has `draft` as the month's file.

        Raises LpgError if the draft states one adjustment for tables whose rules differ.
        """
        if problems := self._adjustment_problems(month, draft):
            raise LpgError(problems[0].message)
        return self.supplier.with_month(month, draft)

    def problems(self) -> list[Problem]:
        """Every problem in every file of this supplier."""
        problems = list(self._supplier_file[1])
        for estate in self.estate_paths:
            problems += self._read_estate(estate)[1]
        for month in self._month_paths:
            problems += self._read_month(month)[1]
        return list(dict.fromkeys(self._naming_problems + problems))

    def text_warnings(self) -> list[LpgWarning]:
        """A warning for each line of this supplier's files where a # seems to cut a text short."""
        paths = [
            supplier_file_in(self.path),
            *self.estate_paths.values(),
            *self._month_paths.values(),
        ]
        return [each for path in paths for each in cut_by_comments(read_text(path), str(path))]

    def misnamed_estates(self, typed: str | None = None) -> list[LpgWarning]:
        """A warning for each estate's file that is not read because of its name or folder.

        With `typed`, only the files whose name or text contains it are included.
        """
        wanted = fold(typed or "").rpartition("/")[2]
        return [warning for warning, text in self._misnamed_estates if wanted in fold(text)]

    def unread_files(self) -> list[LpgWarning]:
        """One warning for each unread file that looks like a tariff file of this supplier."""
        supplier = self.supplier
        found = [*months_outside(self.path), *supplier.misnamed_months.values()]
        found += [*self.misnamed_estates(), *supplier.unread_files]
        by_place: dict[Place | None, LpgWarning] = {}
        for warning in found:
            by_place.setdefault(warning.place, warning)
        return list(by_place.values())

    def allows(self, warning: LpgWarning) -> bool:
        """Whether the warning's code is under `allow` in the file that the warning names.

        For a warning about the supplier's folder as a whole, supplier.yaml decides instead.
        """
        file = warning.place.file if warning.place else ""
        if warning.code.about is About.SUPPLIER:
            _file, problems = self._supplier_file  # it may not have been read yet
            file = "" if problems else str(supplier_file_in(self.path))
        return self._allowed.get(file, Allowed()).covers(warning)

    def estates_mentioning(self, *words: str) -> list[str]:
        """The ids of the estates whose files may hold any of the words, found without parsing."""
        words = tuple(fold(word).replace("'", "") for word in words)
        return [
            estate
            for estate, text in self._estate_texts.items()
            if text is None or any(word in text for word in words)
        ]

    @cached_property
    def estate_paths(self) -> dict[str, Path]:
        return self._list_files("estates", composed)

    @cached_property
    def _misnamed_estates(self) -> list[MisnamedEstate]:
        return list(misnamed_estates(self.path, self.estate_paths))

    @cached_property
    def _month_paths(self) -> dict[Month, Path]:
        return dict(sorted(self._list_files("months", parse_month).items()))

    @cached_property
    def _estate_texts(self) -> dict[str, str | None]:
        return {estate: _searchable_text(path) for estate, path in self.estate_paths.items()}

    @cached_property
    def _supplier_file(self) -> tuple[SupplierFile, list[Problem]]:
        path = supplier_file_in(self.path)
        file, problems = self._read(path, read_supplier)
        if path.suffix == ".txt":
            problems.append(Problem(Place(str(path)), _(_REMOVE_TXT)))
        return file, problems

    def _parse_estate(self, estate: str) -> tuple[Estate, list[Problem]]:
        settings = self._supplier_file[0].settings
        path = self.estate_paths[estate]
        return self._read(path, lambda root: read_estate(root, estate, settings))

    def _parse_month(self, month: Month) -> tuple[MonthFile, list[Problem]]:
        path = self._month_paths[month]
        file, problems = self._read(path, lambda root: read_month(root, self.estate_paths))
        return file, problems + self._adjustment_problems(month, file)

    def _read(self, path: Path, build: Callable[[Field], V]) -> tuple[V, list[Problem]]:
        """Read a YAML file into `build`'s result and its problems, and record its `allow` key."""

        def note_and_build(root: Field) -> V:
            is_suppliers = path.parent == self.path
            subjects = [About.TARIFF, About.SUPPLIER] if is_suppliers else [About.TARIFF]
            self._allowed[str(path)] = read_allowed(root, subjects)
            return build(root)

        return read_yaml_file(path, note_and_build, repeatable=["allow"])

    def _adjustment_problems(self, month: Month, file: MonthFile) -> list[Problem]:
        if not (file.states_adjustment and self._rules_differ(month, file)):
            return []
        message = _(
            "One adjustment cannot serve tables with different adjustment rules. "
            "Give the index, or unit_prices."
        )
        return [Problem(file.place_of(file.adjustment_key), message)]

    def _rules_differ(self, month: Month, file: MonthFile) -> bool:
        """Whether the tables priced from this month's file have different adjustment rules."""
        if not self.estates_mentioning("adjustment", "rounding", "tax_rate"):
            return False
        rules = set()
        for estate, _problems in map(self._read_estate, self.estate_paths):
            for plan in estate.plans:
                for priced in map(month.shift, range(12)):
                    table = estate.table_in_force(plan, priced)
                    if table is None or file.stated_for(estate.id, plan):
                        continue
                    if table.in_season(priced) and table.rules.price_month(priced) == month:
                        rules.add(_adjustment_key(table.rules))
        return len(rules) > 1

    def _sound(self, read: tuple[V, list[Problem]]) -> V:
        """The value of a (value, problems) pair. On any problem, raise all of the supplier's."""
        value, problems = read
        if problems:
            raise FileError(*self.problems())
        return value

    def _list_files(self, folder: str, parse_name: Callable[[str], K]) -> dict[K, Path]:
        """The YAML files in a subfolder, keyed by what `parse_name` makes of each file's stem.

        A bad stem, a repeated key or a .yaml.txt ending is noted as a problem, since skipping the
        file could drop a price or a discount.
        """
        paths: dict[K, Path] = {}
        for path in visible_entries(self.path / folder):
            stem, _dot, extension = path.name.rpartition(".")
            try:
                if path.name.lower().endswith((".yaml.txt", ".yml.txt")):
                    raise LpgError(_(_REMOVE_TXT))
                if extension.lower() not in ("yaml", "yml"):
                    continue
                key = parse_name(stem)
                if key in paths:
                    raise LpgError(_("{file} has the same id. Keep one of them.", file=paths[key]))
                paths[key] = path
            except LpgError as error:
                self._naming_problems.append(Problem(Place(str(path)), str(error)))
        return paths


def visible_entries(folder: Path) -> list[Path]:
    if not folder.is_dir():
        return []
    paths = [path for path in folder.iterdir() if not path.name.startswith((".", "~"))]
    return sorted(paths, key=lambda path: path.name)


def supplier_file_in(folder: Path) -> Path:
    return file_named(folder, "supplier")


def has_supplier_file(folder: Path) -> bool:
    """Whether a folder has supplier.yaml or .yml. With .txt added, it also needs estates/."""
    file = supplier_file_in(folder)
    return file.exists() and (file.suffix != ".txt" or (folder / "estates").is_dir())


def _searchable_text(path: Path) -> str | None:
    """A file's text, normalised for searching for a name.

    None if the file is unreadable, or has a backslash, since an escape could spell the name.
    """
    try:
        text = read_text(path)
    except FileError:
        return None
    return None if "\\" in text else fold(text).replace("'", "")


def _adjustment_key(rules: Rules) -> tuple[object, ...]:
    rule, indexing, rounding = rules.adjustment, rules.indexing, rules.rounding
    if rule is None or indexing is None:
        return ()
    return (
        rule.base_price,
        rule.rate.text if rule.rate.names else rule.rate.evaluate({}),
        (rule.cap, rule.dead_band),
        (rule.add_tax, rules.tax_rate if rule.add_tax else None),
        (indexing.formula.text, indexing.schedule),
        (rounding.average, rounding.change, rounding.adjustment),
    )


class _OnDemand(Mapping[K, V]):
    """A mapping whose values are loaded only when they are asked for."""

    def __init__(self, keys: Collection[K], load: Callable[[K], V]) -> None:
        self._keys = keys
        self._load = load

    def __getitem__(self, key: K) -> V:
        if key not in self._keys:
            raise KeyError(key)
        return self._load(key)

    def __contains__(self, key: object) -> bool:
        return key in self._keys

    def __iter__(self) -> Iterator[K]:
        return iter(self._keys)

    def __len__(self) -> int:
        return len(self._keys)
