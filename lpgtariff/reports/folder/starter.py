"""The pages that tell the user what to do next, after `lpg init` has made a tariff folder."""

from collections.abc import Iterable
from importlib.util import find_spec
from pathlib import Path

from lpgtariff.advice import as_argument, tariffs_flag
from lpgtariff.calc.months import Month
from lpgtariff.i18n import _
from lpgtariff.page import Page, Section, Text


def next_steps_page(
    home: Path, files: Iterable[str], readings: Path, month: Month, *, is_only_supplier: bool
) -> Page:
    """The page of numbered steps, with commands to run, that is shown after `lpg init`.

    The commands write xlsx and PDF if those libraries are installed, and otherwise CSV and HTML.
    """
    where = tariffs_flag(home.parent) + ("" if is_only_supplier else f" --supplier {home.name}")
    from_readings = as_argument(readings) + where
    sheet = "xlsx" if find_spec("xlsxwriter") else "csv"
    paper = "pdf" if find_spec("fpdf") else "html"
    steps = {
        _("1. Replace the example figures in these files with yours:"): [
            str(home / file) for file in files
        ],
        _("2. Check them, and try a bill:"): [
            f"lpg check{where}",
            f"lpg bill{where} --month {month} --usage 10",
        ],
        _("3. From the example readings, make the list, the slips and next month's sheet:"): [
            f"lpg batch {from_readings} -o bills-{month}.{sheet} --headers ja",
            f"lpg batch {from_readings} -o slips-{month}.{paper}",
            f"lpg next {from_readings} -o {month.shift(1)}.{sheet}",
        ],
        _("4. Each month, enter the new index, make the notice, and bill your own ledger:"): [
            f"lpg adjust{where} --month {month.shift(1)} --cif N --save",
            f"lpg notice{where} --month {month.shift(1)} -o notice-{month.shift(1)}.{paper}",
        ],
    }
    sections = [
        Section(heading, [Text(f"   {line}", verbatim=True) for line in lines])
        for heading, lines in steps.items()
    ]
    return Page(_("Your tariff folder is ready. What to do next:"), "", sections)


def copied_page(home: Path) -> Page:
    command = Text(f"   lpg list{tariffs_flag(home.parent)}", verbatim=True)
    section = Section(
        _("It is yours to edit, and to add months to. To see what it holds:"), [command]
    )
    return Page(_("The sample is copied to {folder}", folder=home), "", [section])
