"""The help pages on warnings: a page for each warning code, and a list of all the codes."""

from lpgtariff.codes import CODES, About, Code
from lpgtariff.i18n import _
from lpgtariff.page import Block, Page, Section, Table, Text
from lpgtariff.tariff_files.allow import how_to_allow


def code_page(code: Code) -> Page:
    to_paste = [how_to_allow(code)]
    if code.about is About.CUSTOMER:
        for_some = _("Or for some customers only, by their numbers or names:")
        to_paste.append((for_some, f"allow: {{{code.name}: [0101, 0102]}}"))
    if code.about is not About.RUN:
        to_paste.append((_("Or for one run, add this to the command:"), f"--allow {code.name}"))
    ways: list[Block] = []
    for sentence, line in to_paste:
        ways += Text(sentence), Text(line, verbatim=True)
    sections = [
        Section(_("What was found"), [Text(_(code.found))]),
        Section(_("Why it matters"), [Text(_(code.why))]),
        Section(_("What to do"), [Text(_(code.remedy))]),
        Section(_("If it is meant"), ways),
    ]
    return Page(code.name, "", sections)


def codes_page() -> Page:
    sections = []
    for about in About:
        rows = [[f"  {name}", _(code.found)] for name, code in CODES.items() if code.about is about]
        sections.append(Section(_(about.value), [Table((), rows)]))
    more = Text(_("lpg help CODE says what to do about one, and how to allow it."))
    return Page(_("Warnings"), "", [*sections, Section("", [more])])
