"""The headings under which a long help lists its flags."""

from collections.abc import Sequence
from typing import Any

from lpgtariff.billing.fields import FIELDS, Part
from lpgtariff.i18n import N_

_MOST_WITHOUT_HEADINGS = 10


def _flags_of(part: Part) -> list[str]:
    return [field.flag for field in FIELDS.values() if field.part is part]


# A flag goes under the first heading that lists it. An unlisted flag goes under "Main options".
_HEADINGS = {
    N_("Main options"): ["--estate", "--usage", "--month", "--previous", "--current"],
    N_("Reading the file"): [
        "--column",
        "--sheet",
        "--where",
        "--keep-going",
        "--strict",
        "--quiet",
    ],
    N_("Which prices"): ["--supplier", "--plan", "--tariffs", "--tax", "--tier"],
    N_("A month's figures, in place of those on file"): [
        *("--cif", "--index", "--adjustment", "--adjustment-change")
    ],
    N_("The meter"): _flags_of(Part.METER),
    N_("Dates and moves"): _flags_of(Part.PERIOD),
    N_("Own prices, discounts and extras"): _flags_of(Part.TERMS),
    N_("The balance"): _flags_of(Part.BALANCE),
    N_("On paper"): [*_flags_of(Part.SLIP), "--issued", "--compact"],
    N_("Output"): ["-o", "--format", "--headers", "--allow", "--lang", "--help", "-h"],
}


def under_headings(parameters: Sequence[Any]) -> dict[str, list[Any]]:
    if len(parameters) <= _MOST_WITHOUT_HEADINGS:
        return {N_("Options"): list(parameters)}
    rest = {each.opts[0]: each for each in parameters}
    groups = {
        heading: [rest.pop(flag) for flag in flags if flag in rest]
        for heading, flags in _HEADINGS.items()
    }
    main = next(iter(groups.values()))
    main[:0] = [each for flag, each in rest.items() if not flag.startswith("-")]
    main += [each for flag, each in rest.items() if flag.startswith("-")]
    return {heading: members for heading, members in groups.items() if members}
