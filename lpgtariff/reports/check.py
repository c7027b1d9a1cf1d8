"""What `check` found."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from lpgtariff.analysis.check import Findings
from lpgtariff.analysis.published import Difference
from lpgtariff.analysis.suggest import Suggestion
from lpgtariff.calc.model import Roundings
from lpgtariff.calc.numbers import decimal_text
from lpgtariff.errors import Problem
from lpgtariff.i18n import _
from lpgtariff.page import Page, Section, Text
from lpgtariff.reports.records import Record


def check_page(results: Sequence[Findings]) -> Page:
    sections = [Section("", list(_details(each))) for each in results if each.differences]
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
    kinds = {
        "error": findings.problems,
        "difference": [_as_problem(each) for each in findings.differences],
        "warning": findings.warnings,
    }
    for kind, problems in kinds.items():
        for (file, line), message in problems:
            yield {
                "kind": kind,
                "supplier": findings.supplier,
                "file": file,
                "line": line,
                "message": message,
            }


def _details(findings: Findings) -> Iterator[Text]:
    for difference in findings.differences:
        yield Text(str(_as_problem(difference)), verbatim=True)
    if findings.suggestions:
        yield Text(
            _(
                "Each of these lines, set in {supplier}/supplier.yaml, reproduces all of its "
                "published figures:",
                supplier=findings.supplier,
            )
        )
        for suggestion in findings.suggestions:
            yield Text(f"  {_as_yaml(suggestion)}", verbatim=True)
    elif findings.suggestions is not None:
        yield Text(
            _(
                "No other tax basis, pricing or rounding that was tried reproduces all the figures "
                "of {supplier}. Look for a mistyped price or figure.",
                supplier=findings.supplier,
            )
        )


def _as_problem(difference: Difference) -> Problem:
    message = _(
        "{figure} is given as {stated}, but the tariff gives {computed}.",
        figure=difference.figure,
        stated=_figure(difference.stated),
        computed=_figure(difference.computed),
    )
    return Problem(difference.place, message)


def _figure(value: Fraction | int | str | None) -> str:
    if value is None:
        return _("none")
    return value if isinstance(value, str) else decimal_text(value)


def _as_yaml(suggestion: Suggestion) -> str:
    lines = []
    roundings = []
    for key, value in suggestion:
        if key in Roundings._fields:
            roundings.append(f"{key}: {value}")
        else:
            lines.append(
                f"adjustment: {{add_tax: {value}}}" if key == "add_tax" else f"{key}: {value}"
            )
    if roundings:
        lines.append(f"rounding: {{{', '.join(roundings)}}}")
    return _(" and ").join(lines)
