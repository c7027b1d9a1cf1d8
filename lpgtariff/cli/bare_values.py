"""Suggests the missing flags when values are typed without them, as in `lpg bill 湖陽 10`."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from os.path import isfile  # unlike Path.is_file, it never raises on odd text
from pathlib import Path
from typing import Any

from lpgtariff.advice import as_argument
from lpgtariff.cli.output import format_of
from lpgtariff.errors import LpgError
from lpgtariff.i18n import _
from lpgtariff.parsing.dates import parse_month
from lpgtariff.parsing.values import parse_exact_usage, parse_volume, parse_yen
from lpgtariff.tariff_files.folder import TariffFolder

_LOWEST_TONNE_PRICE = 10_000


def refuse_bare_values(
    command: str,
    options: Sequence[Any],
    formats: Collection[str],
    words: Sequence[str],
    values: Mapping[str, Any],
) -> None:
    """Raise an error that suggests the full command, if values were typed without their flags.

    `words` is the command line after the command's name, and `values` holds the parsed options.
    A second input file gets an error of its own. If a flag cannot be guessed, or is already in
    use, nothing is raised, and Typer reports the extra argument.
    """
    positions = _bare_positions(options, words)
    bare = [words[at] for at in positions]
    if not bare:
        return
    if "file" in values and any(map(isfile, bare)):
        # Suggesting -o here could overwrite the only copy of some readings.
        raise LpgError(
            _(
                "lpg {command} reads one file at a time, so run it once for each. "
                "A file to write needs -o before its name.",
                command=command,
            )
        )
    free = {option.opts[0] for option in options if values.get(option.name) is None}
    flags = list(_likely_flags(command, formats, bare, values))
    if len(set(flags) & free) < len(flags):
        return
    meant = list(words)
    for at, flag in reversed([*zip(positions, flags, strict=True)]):
        meant.insert(at, flag)
    typed = " ".join(["lpg", command, *map(as_argument, meant)])
    raise LpgError(_("Each value needs its option. Try: {command}", command=typed))


def _bare_positions(options: Sequence[Any], words: Sequence[str]) -> list[int]:
    """The indexes of the words that are not a flag, a flag's value or a positional argument."""
    with_value = {flag for option in options if option.metavar for flag in option.opts}
    arguments = sum(not option.opts[0].startswith("-") for option in options)
    positions, remaining = [], iter(enumerate(words))
    for at, word in remaining:
        if word == "-" or not word.startswith("-"):
            positions.append(at)
        elif word in with_value:
            next(remaining, None)
    return positions[arguments:]


def _likely_flags(
    command: str, formats: Collection[str], bare: Sequence[str], values: Mapping[str, Any]
) -> Iterator[str]:
    """For each word in `bare`, yield the flag that it is probably the value of, or "" if none."""

    def find_estate(word: str) -> object:
        return TariffFolder(values.get("tariffs")).site(values.get("supplier"), word)

    existing = list(filter(isfile, bare))  # never suggest overwriting a file
    numbers = [word for word in bare if _fits(word, parse_volume)]
    for_numbers: list[tuple[str, Callable[[str], object]]] = [("--usage", parse_exact_usage)]
    if command == "adjust":
        for_numbers = [("--cif", _parse_tonne_price)]
    elif values.get("previous") or values.get("current"):
        for_numbers = [("--current" if values.get("previous") else "--previous", parse_volume)]
    elif len(numbers) == 2 and parse_volume(numbers[0]) <= parse_volume(numbers[1]):
        for_numbers = [("--previous", parse_volume), ("--current", parse_volume)]
    for word in bare:
        if for_numbers and _fits(word, for_numbers[0][1]):
            yield for_numbers.pop(0)[0]
        elif _fits(word, parse_month):
            yield "--month"
        elif format_of(Path(word)) in formats and word not in existing:
            yield "-o"
        else:
            yield "--estate" if _fits(word, find_estate) else ""


def _parse_tonne_price(word: str) -> None:
    if parse_yen(word) < _LOWEST_TONNE_PRICE:  # so small a number may be an adjustment
        raise LpgError(word)


def _fits(word: str, parse: Callable[[str], object]) -> bool:
    try:
        parse(word)
    except (LpgError, OSError):
        return False
    return True
