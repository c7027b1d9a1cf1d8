"""Mistakes in a command line that Typer would pass over, or would blame on the wrong word."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import Any

from lpgtariff.errors import LpgError, quote
from lpgtariff.i18n import _, sentences
from lpgtariff.parsing.dates import is_month
from lpgtariff.parsing.values import narrow

_NUMBER = re.compile(r"[0-9][0-9,.]* ?(m3|㎥|円)?")


def refuse_flag_as_value(options: Sequence[Any], words: Sequence[str]) -> None:
    """In `--estate --usage 10`, the value of --estate was left out."""
    by_flag = {flag: option for option in options for flag in option.opts if flag.startswith("-")}
    for word, following in pairwise(words):
        if word in by_flag and by_flag[word].metavar and following.partition("=")[0] in by_flag:
            raise LpgError(_("{name} needs a value.", name=word))


def refuse_bare_values(
    command: str, options: Sequence[Any], words: Sequence[str], bare: Sequence[str]
) -> None:
    """Answer `lpg bill 湖陽 10` with the command that was meant, if its flags can be told."""
    if not bare:
        return
    free = {flag for option in options for flag in option.opts}
    free -= {word.partition("=")[0] for word in words}
    flags = list(_likely_flags(command, bare))
    if len(set(flags) & free) < len(flags):
        return
    meant = [part for pair in zip(flags, bare, strict=True) for part in pair]
    rest = list(words)
    for word in reversed(bare):
        del rest[max(at for at, each in enumerate(rest) if each == word)]
    typed = " ".join(f'"{word}"' if " " in word else word for word in (*meant, *rest))
    raise LpgError(
        _("Each value needs its option. Try: {command}", command=f"lpg {command} {typed}")
    )


def _way_to_tiers() -> str:
    return _("For prices in slices, use --tier, like --tier 5=700 --tier 10=650 --unit-price 600.")


def repeated_flags(in_order: Sequence[Any], values: Mapping[str, Any]) -> Iterator[str]:
    """A warning for each flag whose earlier value is lost."""
    for option, count in Counter(in_order).items():
        if count > 1 and option.metavar and not option.multiple:
            warning = _(
                "{flag} is given more than once. Only the last, {value}, is used.",
                flag=option.opts[0],
                value=quote(values[option.name or ""]),
            )
            is_price = option.opts[0] == "--unit-price"
            yield sentences(warning, _way_to_tiers()) if is_price else warning


def _likely_flags(command: str, bare: Sequence[str]) -> Iterator[str]:
    numbers = [word for word in bare if _NUMBER.fullmatch(narrow(word))]
    if command == "adjust":
        for_numbers = iter(["--cif"])
    else:
        for_numbers = iter(["--previous", "--current"] if len(numbers) == 2 else ["--usage"])
    for word in bare:
        if word in numbers:
            yield next(for_numbers, "")
        else:
            yield "--month" if is_month(word) else "--estate"
