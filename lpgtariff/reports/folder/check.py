"""The page and the record that report what `lpg check` found in a tariff folder."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from lpgtariff.analysis.check import Findings
from lpgtariff.analysis.suggest import Setting, Suggestion, overriding_tables
from lpgtariff.analysis.unconfirmed import Unconfirmed, unconfirmed_tables
from lpgtariff.calc.model import Roundings
from lpgtariff.calc.numbers import decimal_text
from lpgtariff.calc.rounding import Rounding
from lpgtariff.errors import Place, listing
from lpgtariff.i18n import N_, _
from lpgtariff.page import Page, Section, Text
from lpgtariff.reports.records import Record
from lpgtariff.reports.steps import rounding_name, step_name
from lpgtariff.reports.words import number, site_name
from lpgtariff.tariff_files.edits import Change, edits_for
from lpgtariff.tariff_files.folder import TariffFolder

FINDING_KEYS = ("kind", "supplier", "file", "line", "message", "code")

_SETTINGS = {
    ("tax", "excluded"): N_("Prices are before tax"),
    ("tax", "included"): N_("Prices hold tax"),
    ("pricing", "volume"): N_("One tier prices all the usage"),
    ("pricing", "graduated"): N_("Each slice of the usage has its own price"),
    ("add_tax", "true"): N_("Tax is added to the adjustment"),
    ("add_tax", "false"): N_("No tax is added to the adjustment"),
}
# These steps can be negative. Japanese has one word for floor and toward-zero, and one for ceiling
# and away-from-zero, so the names below also say what happens to a negative figure.
_SIGNED_STEPS = ("change", "adjustment")
_SIGNED_ROUNDINGS = {
    "floor": N_("rounded down to {step}, which takes a negative one away from zero"),
    "ceiling": N_("rounded up to {step}, which takes a negative one toward zero"),
    "toward-zero": N_("cut toward zero to {step}, whatever its sign"),
    "away-from-zero": N_("rounded away from zero to {step}, whatever its sign"),
}


def check_page(results: Sequence[Findings], folder: TariffFolder) -> Page:
    sections = [Section("", list(_details(each, folder))) for each in results if each.differences]
    sound = [folder.supplier(each.supplier) for each in results if not each.problems]
    sections += _unconfirmed_note([each for one in sound for each in unconfirmed_tables(one)])
    summary = _(
        "Suppliers: {suppliers}. Published figures: {figures}. "
        "Errors: {errors}. Differences: {differences}. Warnings: {warnings}.",
        suppliers=len(results),
        figures=sum(each.figure_count for each in results),
        errors=sum(len(each.problems) for each in results),
        differences=sum(len(each.differences) for each in results),
        warnings=sum(len(each.warnings) for each in results),
    )
    return Page("", "", [*sections, Section("", [Text(summary)])])


def _unconfirmed_note(tables: Sequence[Unconfirmed]) -> Iterator[Section]:
    """Yield a section on the tiers whose prices no published figure confirms, if there are any.

    It ends with `published` lines of YAML for the first such table, for the user to fill in.
    """
    if not tables:
        return
    names = [
        f"{site_name(prices)} {'/'.join(prices.table.tiers[at].name for at in positions)}"
        for prices, positions in tables
    ]
    prices = tables[0].prices
    file = prices.supplier.months.get(prices.month)
    path = Path(prices.supplier.issuer.place.file).parent / "months" / f"{prices.month}.yaml"
    ids = f"estate: {prices.estate.id}"
    if prices.table.plan != prices.estate.default_plan:
        ids += f", plan: {prices.table.plan}"
    lines = [] if file and "published" in file.key_places else ["published:"]
    lines += [
        f"  - {{{ids}, usage: {decimal_text(usage, 1)}, total: N}}"
        for usage in tables[0].usages_to_publish()
    ]
    note = _(
        "Note: No published figure confirms the prices of these tiers: {tiers}.",
        tiers=listing(names),
    )
    advice = _(
        "Copy bills from the supplier's own sheet. For the first, fill in N, under published in "
        "{file}:",
        file=file.place.file if file else path,
    )
    yield Section("", [Text(note), Text(advice), *(Text(line, verbatim=True) for line in lines)])


def check_record(results: Sequence[Findings]) -> Record:
    return {
        "figures": str(sum(each.figure_count for each in results)),
        "findings": [record for each in results for record in _finding_records(each)],
        "suggestions": [
            {"supplier": each.supplier, "settings": {key: str(value) for key, value in suggestion}}
            for each in results
            for suggestion in each.suggestions or ()
        ],
    }


def _finding_records(findings: Findings) -> Iterator[Record]:
    def record(kind: str, place: Place | None, message: str, code: str | None = None) -> Record:
        file, line = place or (None, None)
        values = kind, findings.supplier, file, line, message, code
        return dict(zip(FINDING_KEYS, values, strict=True))

    yield from (record("error", *problem) for problem in findings.problems)
    yield from (record("difference", each.place, each.message) for each in findings.differences)
    for warning in findings.warnings:
        yield record("warning", warning.place, warning.message, warning.code.name)


def _details(findings: Findings, folder: TariffFolder) -> Iterator[Text]:
    for difference in findings.differences:
        yield Text(str(difference.as_problem()), verbatim=True)
    if findings.suggestions:
        supplier = folder.supplier(findings.supplier)
        file = supplier.issuer.place.file
        intro = _(
            "The published figure itself may be wrong, or mistyped here. Check it against the "
            "price sheet first. If it is right, make one of these changes. Each reproduces all "
            "the published figures."
        )
        yield from (Text(intro), Text(file, verbatim=True))
        for rank, suggestion in enumerate(findings.suggestions, start=1):
            yield Text(f"{rank}. {listing(map(_in_words, suggestion))}", strong=True)
            yield from _instructions(Path(file), suggestion)
            for place in overriding_tables(supplier, suggestion):
                note = _(
                    "The table at {place} has its own setting. Change it there too.", place=place
                )
                yield Text(f"   {note}", verbatim=True)
    elif findings.suggestions is not None:
        yield Text(
            _(
                "The published figure itself may be wrong, or it or a price may be mistyped here. "
                "No other tax basis, pricing or rounding that was tried reproduces all the figures "
                "of {supplier}. The supplier may also follow a rule that is not on file, such as "
                "a cap, a dead_band or a discount.",
                supplier=findings.supplier,
            )
        )


def _in_words(setting: Setting) -> str:
    key, value = setting
    if isinstance(value, Rounding) and key in _SIGNED_STEPS and value.mode in _SIGNED_ROUNDINGS:
        return f"{step_name(key)}: {_(_SIGNED_ROUNDINGS[value.mode], step=number(value.step))}"
    if isinstance(value, Rounding):
        return f"{step_name(key)}: {rounding_name(value)}"
    return _(_SETTINGS[key, value])


def _instructions(path: Path, suggestion: Suggestion) -> Iterator[Text]:
    """Yield the edits to the supplier's YAML file that would apply a suggestion.

    Each edit is a sentence that says where it goes, and then the indented text to paste.
    """
    changes: dict[str, Change] = {}
    if roundings := {key: str(value) for key, value in suggestion if key in Roundings._fields}:
        changes["rounding"] = roundings
    for key, value in suggestion:
        if key == "add_tax":
            changes["adjustment"] = {key: str(value)}
        elif key not in roundings:
            changes[key] = str(value)
    for edit in edits_for(path, changes):
        yield from (Text(f"   {edit.instruction}"), Text(edit.text, verbatim=True))
