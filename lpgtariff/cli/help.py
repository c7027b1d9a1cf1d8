"""Help pages and usage errors in the user's language.

Typer's own are English only, and use characters that Japanese Windows (cp932) cannot print.
"""

import re
import sys
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import Any

from lpgtariff.cli.flag_headings import under_headings
from lpgtariff.cli.messages import say
from lpgtariff.cli.options import FORMATS
from lpgtariff.codes import CODES
from lpgtariff.errors import LpgError
from lpgtariff.i18n import N_, _
from lpgtariff.page import Page, Section, Table, Text
from lpgtariff.parsing.values import nearest
from lpgtariff.tariff_files.allow import parse_code
from lpgtariff.writers.streams import write_stdout

_TYPER_OPTIONS = {
    "-h, --help": N_("Show this help."),
    "--install-completion": N_("Install completion for this shell."),
    "--show-completion": N_("Print the completion script for this shell."),
}
_TYPER_ERRORS = {
    rf"No such option: (?P<name>--(?P<format>{'|'.join(FORMATS)}))\b": N_(
        "There is no option {name}. Did you mean --format {format}?"
    ),
    r"No such option: (?P<name>\S+) \(Possible options: (?P<guess>.*)\)": N_(
        "There is no option {name}. Did you mean {guess}?"
    ),
    r"No such option: (?P<name>.*)": N_("There is no option {name}."),
    r"Option '(?P<name>.*)' requires an argument": N_("{name} needs a value."),
    r"Option '(?P<name>.*)' does not take a value": N_("{name} takes no value."),
    r"Missing argument '(?P<name>.*)'": N_("Give {name}."),
    r"Got unexpected extra arguments?(\(s\))? \((?P<name>.*)\)": N_(
        "{name} is not expected. Name its option, or quote a value with spaces."
    ),
}


def command_help(
    usage: str,
    summary: str,
    parameters: Sequence[Any],
    examples: Sequence[str],
    after: Sequence[Section],
) -> str:
    groups = under_headings(parameters).items()
    options = [_options(_(heading), members) for heading, members in groups]
    return _help_text(usage, summary, [_examples(examples), *options, *after])


def program_help(
    commands: Mapping[str, str], parameters: Sequence[Any], examples: Sequence[str]
) -> str:
    """The text of `lpg --help`. Its examples come last, so they stay on a small screen."""
    rows = [[f"  {name}", _(summary)] for name, summary in commands.items()]
    sections = [Section(_("Commands"), [Table((), rows)]), _options(_("Options"), parameters)]
    usage = f"lpg {_('COMMAND')} {_('[OPTIONS]')}"
    summary = _("Japanese LP gas bills, right to the yen.")
    return _help_text(usage, summary, [*sections, _examples(examples)])


def warning_help(topic: str, commands: Collection[str]) -> str:
    """The text of `lpg help TOPIC`: one warning code's page, or all the codes for `warnings`.

    A topic that looks like a mistyped command raises an error that suggests the command.
    """
    from lpgtariff.reports.warning_help import code_page, codes_page
    from lpgtariff.writers.terminal import render_text

    meant = nearest(topic, [*commands, "warnings", *CODES])
    if meant in commands:
        raise LpgError(
            _("There is no command {name}. Did you mean {guess}?", name=topic, guess=meant)
        )
    page = codes_page() if meant == "warnings" else code_page(parse_code(topic))
    return render_text([page], sys.stdout)


def _help_text(usage: str, summary: str, sections: Sequence[Section]) -> str:
    from lpgtariff.writers.terminal import render_text

    return render_text([Page(_("Usage: {usage}", usage=usage), summary, sections)], sys.stdout)


def _examples(examples: Sequence[str]) -> Section:
    return Section(_("Examples"), [Text(f"  {example}", verbatim=True) for example in examples])


def _options(heading: str, parameters: Sequence[Any]) -> Section:
    return Section(heading, [Table((), [_describe(each) for each in parameters])])


def explain_completion() -> int:
    """Print the PowerShell completion script and how to install it, and return exit status 0.

    This replaces `--install-completion` on Windows, where Typer would loosen PowerShell's
    execution policy without asking.
    """
    from typer.completion import get_completion_script  # type: ignore[attr-defined]

    script = get_completion_script(
        prog_name="lpg", complete_var="_LPG_COMPLETE", shell="powershell"
    )
    write_stdout([f"{script}\n"])
    say(
        _(
            "Nothing was changed. For completion in PowerShell, add the script above to your "
            "profile, which notepad $PROFILE opens. Your execution policy must let a profile run."
        )
    )
    return 0


def usage_error(message: str, commands: Iterable[str]) -> str:
    if unknown := re.match(r"No such command '(.*?)'", message):
        if guess := nearest(unknown[1], commands):
            return _(
                "There is no command {name}. Did you mean {guess}?", name=unknown[1], guess=guess
            )
        return _("There is no command {name}.", name=unknown[1])
    for pattern, translation in _TYPER_ERRORS.items():
        if match := re.match(pattern, message):
            terms = match.groupdict()
            if "guess" in terms:  # Typer sorts its guesses alphabetically, not by likeness
                terms["guess"] = nearest(terms["name"], terms["guess"].split(", "), cutoff=0)
            return _(translation, **terms)
    return message


def _describe(parameter: Any) -> list[str]:
    names = ", ".join(sorted((name for name in parameter.opts if name.startswith("-")), key=len))
    spelling = f"{names} {parameter.metavar or ''}".strip()
    return [f"  {spelling}", _(_TYPER_OPTIONS.get(names, parameter.help))]
