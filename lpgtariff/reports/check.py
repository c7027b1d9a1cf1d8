"""What `check` found."""

from collections.abc import Iterator, Sequence

from lpgtariff.analysis.check import Findings
from lpgtariff.analysis.suggest import Suggestion
from lpgtariff.calc.model import Roundings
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
        "difference": [each.as_problem() for each in findings.differences],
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
        yield Text(str(difference.as_problem()), verbatim=True)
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
                "of {supplier}. A price or a figure may be mistyped, or the supplier may follow a "
                "rule that is not on file, such as a cap, a dead_band or a discount.",
                supplier=findings.supplier,
            )
        )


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
