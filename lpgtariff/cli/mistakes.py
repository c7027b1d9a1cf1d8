"""Detects mistakes in a command line that Typer would ignore, or blame on the wrong word."""

import re
from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import Any

from lpgtariff import codes
from lpgtariff.errors import LpgError, quote
from lpgtariff.i18n import _, sentences
from lpgtariff.parsing.values import narrow
from lpgtariff.warning import LpgWarning

_DASHES = str.maketrans("ーｰ―—─", "-----")


def refuse_flag_as_value(options: Sequence[Any], words: Sequence[str]) -> None:
    """Raise if a flag that needs a value is followed by a flag, as in `--estate --usage 10`."""
    by_flag = {flag: option for option in options for flag in option.opts if flag.startswith("-")}
    for word, following in pairwise(words):
        if word in by_flag and by_flag[word].metavar and following.partition("=")[0] in by_flag:
            raise LpgError(_("{name} needs a value.", name=word))


def refuse_full_width(flags: Collection[str], words: Sequence[str]) -> None:
    """Raise if one of `flags` has a full-width character in it, or a full-width space beside it.

    A Japanese keyboard gives spaces and dashes that look right, but that no shell recognises.
    """
    for word in words:
        first, *others = pieces = word.split("\u3000")
        spelled = [_as_flag(piece) for piece in pieces]
        is_joined = spelled[0] in flags or any(
            each.partition("=")[0] in flags for each in spelled[1:]
        )
        if others and is_joined:
            raise LpgError(
                _(
                    "{text} has a full-width space. Replace it with an ordinary space.",
                    text=quote(word),
                )
            )
        typed, flag = first.partition("=")[0], spelled[0].partition("=")[0]
        if flag in flags and typed != flag:
            odd = next((character for character in typed if not character.isascii()), typed)
            raise LpgError(
                _(
                    "{text} has the full-width character {character}. Type {flag} in half-width.",
                    text=quote(word),
                    character=quote(odd),
                    flag=flag,
                )
            )


def _as_flag(word: str) -> str:
    """The word in half-width characters, as the flag that it may be meant for.

    `—usage` becomes `--usage`, because a word processor turns two hyphens into one long dash.
    """
    if word.isascii():
        return word
    text = narrow(word).translate(_DASHES)
    return re.sub("^-(?=[a-z][a-z])", "--", text)


def _way_to_tiers() -> str:
    return _("For prices in slices, use --tier, like --tier 5=700 --tier 10=650 --unit-price 600.")


def repeated_flags(in_order: Sequence[Any], values: Mapping[str, Any]) -> Iterator[LpgWarning]:
    """Yield a warning for each flag that takes one value, but was given more than once."""
    for option, count in Counter(in_order).items():
        if count > 1 and option.metavar and not option.multiple:
            message = _(
                "{flag} is given more than once. Only the last, {value}, is used.",
                flag=option.opts[0],
                value=quote(values[option.name or ""]),
            )
            if option.opts[0] == "--unit-price":
                message = sentences(message, _way_to_tiers())
            yield LpgWarning(codes.UNUSED_FLAG, message)
