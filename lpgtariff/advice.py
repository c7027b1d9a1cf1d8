"""Advice on how to fix an error from `calc`, which knows no flag, command or file to name."""

from collections.abc import Mapping
from pathlib import Path, PurePath

from lpgtariff.calc import faults
from lpgtariff.calc.adjustment import missing_inputs
from lpgtariff.calc.carried import carried_inputs
from lpgtariff.calc.model import StatedPrices, Supplier
from lpgtariff.errors import LpgError
from lpgtariff.i18n import _, sentences

_PACKAGE = Path(__file__).resolve().parent
SAMPLE_FOLDERS = (_PACKAGE / "tariffs", _PACKAGE.parent / "tariffs")  # installed, and in a checkout


def with_advice(error: LpgError, *, can_try: bool = False) -> str:
    """The error's message, followed by advice on how to fix the error, if there is any.

    Set `can_try` for a command that takes index values as flags. For a month that has no prices,
    the advice then also names those flags.
    """
    message = str(error)
    if can_try and isinstance(error, faults.MonthNotOnFile) and error.rules.adjustment:
        flags = " ".join(map(_index_flag, _inputs_to_give(error)))
        message = sentences(message, _("To try a price, add {flags}.", flags=flags))
    return sentences(message, way_out(error))


def way_to_copy(sample: str) -> str:
    """A message that tells the user to copy a sample supplier before adding a month to it.

    The samples are part of the installed program, so they are never changed.
    """
    return _(
        "A month cannot be added to the samples. Copy the supplier, and try again: {command}",
        command=f"lpg init tariffs --from {sample}",
    )


def as_argument(path: PurePath | str) -> str:
    """A path or a word as it is typed in a command: in double quotes if it has a space."""
    return f'"{path}"' if " " in str(path) else str(path)


def tariffs_flag(folder: PurePath) -> str:
    """The text " --tariffs FOLDER" to add to a command, or "" for the default folder."""
    return "" if folder == PurePath("tariffs") else f" --tariffs {as_argument(folder)}"


def way_out(error: LpgError) -> str:
    """Advice on what to type or add to a file to fix a missing price; "" for any other error."""
    match error:
        case faults.MonthNotOnFile():
            return _way_to_add_month(error)
        case faults.NoStatedPrices():
            return _(
                "State them in months/{start}.yaml, under unit_prices: {line}",
                start=error.price_month,
                line=f"{{{error.estate.id}: {{{error.plan}: {_blanks(error.tiers)}}}}}",
            )
        case faults.NoFormula():
            return _("lpg rates shows the prices on file.")
        case faults.InputsNotGiven():
            return _("Add: {flags}", flags=" ".join(map(_index_flag, error.names)))
    return ""


def _folder_of(supplier: Supplier) -> PurePath:
    return PurePath(supplier.issuer.place.file).parent.parent


def _way_to_add_month(fault: faults.MonthNotOnFile) -> str:
    supplier, rules, on_file = fault.supplier, fault.rules, fault.on_file
    if _folder_of(supplier) in SAMPLE_FOLDERS:
        return way_to_copy(supplier.id)
    start = rules.price_month(fault.month)
    if misnamed := supplier.misnamed_months.get(start):
        return f"{misnamed.place}: {misnamed.message}"
    file = f"{supplier.id}/months/{start}.yaml"
    latest = supplier.months[rules.price_month(on_file[-1])] if on_file else None
    if latest and latest.stated and not latest.states_adjustment:
        return _("Add to {file}: {line}", file=file, line=_unit_prices_line(latest.stated))
    if rules.adjustment:
        names = _inputs_to_give(fault)
        flags = " ".join(map(_index_flag, names))
        line = "index: {" + ", ".join(f"{name}: N" for name in names) + "}"
    elif latest and latest.adjustment_change is not None and on_file[-1].shift(1) == start:
        flags, line = "--adjustment-change N", "adjustment_change: N"
    else:
        flags, line = "--adjustment N", "adjustment: N"
    if start in supplier.months:
        return _("Add to {file}: {line}", file=file, line=line)
    command = f"lpg adjust --supplier {supplier.id} --month {start} {flags} --save"
    return _("To add it: {command}", command=command + tariffs_flag(_folder_of(supplier)))


def _inputs_to_give(fault: faults.MonthNotOnFile) -> list[str]:
    carried = carried_inputs(fault.supplier, fault.rules, fault.month)
    return missing_inputs(fault.rules, carried) or fault.rules.input_names


def _index_flag(name: str) -> str:
    return "--cif N" if name == "cif" else f"--index {name}=N"


def _blanks(count: int) -> str:
    return f"[{', '.join('N' * count)}]"


def _unit_prices_line(like: Mapping[str, Mapping[str, StatedPrices]]) -> str:
    estates = []
    for estate, plans in like.items():
        lists = [f"{plan}: {_blanks(len(stated.unit_prices))}" for plan, stated in plans.items()]
        estates.append(f"{estate}: {{{', '.join(lists)}}}")
    return f"unit_prices: {{{', '.join(estates)}}}"
