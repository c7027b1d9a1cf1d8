from typing import Annotated

import typer

from lpgtariff.analysis.check import Findings, check_supplier
from lpgtariff.cli import options
from lpgtariff.cli.messages import say
from lpgtariff.cli.output import Output
from lpgtariff.cli.scope import one_supplier, tariff_folder
from lpgtariff.cli.warnings import WARNINGS, warn
from lpgtariff.errors import Place
from lpgtariff.i18n import N_
from lpgtariff.ledger.columns.headers import parse_field
from lpgtariff.reports import records
from lpgtariff.reports.folder.check import FINDING_KEYS, check_page, check_record
from lpgtariff.tariff_files.columns_file import columns_path, read_column_settings
from lpgtariff.tariff_files.folder import samples_notice
from lpgtariff.tariff_files.supplier_folder import SupplierFolder

FORMATS = ("text", "json", "csv")
EXAMPLES = ("lpg check", "lpg check --tariffs DIR --supplier NAME")


def run(
    *,
    estate: options.Estate = None,
    supplier: options.Supplier = None,
    tariffs: options.Tariffs = None,
    strict: Annotated[
        bool, options.switch("--strict", N_("Exit with 1 if there is any warning."))
    ] = False,
    writing: options.Writing,
) -> None:
    output = Output(writing, FORMATS)
    folder = tariff_folder(tariffs)
    if estate is not None:
        supplier = one_supplier(folder, supplier, estate)
    results = [_check(each) for each in folder.supplier_folders(supplier)]
    with results[0].catching(Place("")):
        results[0].warnings += read_column_settings(columns_path(folder.path), parse_field).warnings
    results[0].warnings += folder.stray_supplier_files()
    log = WARNINGS.get()
    log.reports_allowed = True
    for findings in results:
        for problem in findings.problems:
            say(str(problem))
        warn(*findings.warnings)
        findings.warnings = [each for each in findings.warnings if not log.allows(each)]
    output.send(
        lambda: [check_page(results, folder)],
        lambda: check_record(results),
        lambda: records.sheet(check_record(results)["findings"], FINDING_KEYS),
    )
    if folder.bundled:
        say(samples_notice())
    if any(findings.problems for findings in results):
        raise typer.Exit(2)
    if any(findings.differences for findings in results) or (strict and log.counts):
        raise typer.Exit(1)


def _check(folder: SupplierFolder) -> Findings:
    problems = folder.problems()
    if problems:
        return Findings(folder.id, problems)
    findings = check_supplier(folder.supplier)
    findings.warnings += folder.text_warnings() + folder.unread_files()
    return findings
