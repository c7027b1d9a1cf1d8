"""The Typer application. A command's module is imported only when it is needed."""

import errno
import sys
import tempfile
from collections.abc import Sequence
from importlib import import_module
from inspect import Parameter
from typing import Annotated, Any

import typer
from typer.core import TyperCommand, TyperGroup

from lpgtariff import __version__
from lpgtariff.advice import with_advice
from lpgtariff.cli import mistakes
from lpgtariff.cli.bare_values import refuse_bare_values
from lpgtariff.cli.groups import spread_groups
from lpgtariff.cli.help import (
    command_help,
    explain_completion,
    program_help,
    usage_error,
    warning_help,
)
from lpgtariff.cli.messages import language_of_run, say
from lpgtariff.cli.options import FORMATS, Allow, Lang, read_flag
from lpgtariff.cli.warnings import WARNINGS, WarningLog, refuse_if_strict, warn
from lpgtariff.errors import ON_TERMINAL, FileError, LpgError, system_reason
from lpgtariff.i18n import N_, _, speaking
from lpgtariff.tariff_files.allow import parse_code
from lpgtariff.writers.streams import is_console, write_stdout

BAD_INPUT = 2

COMMANDS = {
    "bill": N_("Work out one bill, with its breakdown."),
    "adjust": N_("Go from the index to the adjustment and the unit prices, step by step."),
    "rates": N_("Show the month's price table beside last month's."),
    "chart": N_("Print the quick-lookup chart (早見表)."),
    "list": N_("List the suppliers, estates, plans and months on file."),
    "check": N_("Check the tariff files, and recompute their published figures."),
    "init": N_("Start a tariff folder of your own."),
    "batch": N_("Bill a file of meter readings."),
    "next": N_("Make next month's file of readings from this month's."),
    "audit": N_("Find the wrong bills in a file, each with its likely cause."),
    "compare": N_("Put plans, estates or months side by side."),
    "notice": N_("Make the monthly price notice for customers."),
}
EXAMPLES = (
    "lpg bill --estate 湖陽 --usage 10",
    "lpg adjust --cif 44850",
    "lpg chart",
    "lpg bill --help",
    "lpg help warnings",
)


def _module(command: str) -> Any:
    return import_module(f"lpgtariff.cli.commands.{command}")


class _Command(TyperCommand):
    """A Typer command that prints our own help, and checks its arguments for common mistakes."""

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        if not ctx.resilient_parsing:  # true while the shell is completing a line
            options = self.get_params(ctx)
            flags = {flag for option in options for flag in option.opts if flag.startswith("-")}
            mistakes.refuse_full_width(flags, args)
            mistakes.refuse_flag_as_value(options, args)
            values, bare, in_order = self.make_parser(ctx).parse_args(list(args))
            if bare and not values.get("help"):
                name = self.name or ""
                formats = getattr(_module(name), "FORMATS", FORMATS)
                refuse_bare_values(name, options, formats, args, values)
            allowed = {read_flag("--allow", text, parse_code) for text in values.get("allow") or ()}
            WARNINGS.get().allow(lambda warning: warning.code in allowed)
            warn(*mistakes.repeated_flags(in_order, values))
        return super().parse_args(ctx, args)

    def format_help(self, ctx: Any, formatter: Any) -> None:
        name = self.name or ""
        arguments = [each.metavar for each in self.params if not each.opts[0].startswith("-")]
        usage = " ".join(["lpg", name, *filter(None, arguments), _("[OPTIONS]")])
        module = _module(name)
        more = [module.help_section()] if hasattr(module, "help_section") else []
        parameters = self.get_params(ctx)
        write_stdout([command_help(usage, _(COMMANDS[name]), parameters, module.EXAMPLES, more)])


def build_command(name: str) -> Any:
    single = typer.Typer(add_completion=False)
    allow = Parameter("allow", Parameter.KEYWORD_ONLY, default=None, annotation=Allow)
    command = spread_groups(_module(name).run, allow)
    single.command(name, cls=_Command, help=_(COMMANDS[name]))(command)
    return typer.main.get_command(single)


class _Commands(TyperGroup):
    """The group of all commands, which builds each only when it is run."""

    def list_commands(self, ctx: Any) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: Any, cmd_name: str) -> Any:
        return build_command(cmd_name) if cmd_name in COMMANDS else None

    def format_help(self, ctx: Any, formatter: Any) -> None:
        write_stdout([program_help(COMMANDS, self.get_params(ctx), EXAMPLES)])


app = typer.Typer(
    cls=_Commands,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)


@app.callback(invoke_without_command=True)
def _root(
    ctx: typer.Context,
    version: Annotated[bool, typer.Option("--version", help=N_("Show the version."))] = False,
    lang: Lang = None,
) -> None:
    if version:
        write_stdout([f"lpg {__version__}\n"])
        raise typer.Exit
    if ctx.invoked_subcommand is None:
        ctx.get_help()


def _command_position(arguments: Sequence[str]) -> int:
    """The index of the command's name in the arguments. Only `--lang` may come before it."""
    first = arguments[0] if arguments else ""
    return 2 if first == "--lang" else 1 if first.startswith("--lang=") else 0


def _dispatch(arguments: Sequence[str]) -> int:
    at = _command_position(arguments)
    command, topic = [*arguments[at : at + 2], "", ""][:2]
    if command == "help" and topic and topic not in COMMANDS and not topic.startswith("-"):
        write_stdout([warning_help(topic, COMMANDS)])
        return 0
    if command == "help":  # `lpg help bill` is `lpg bill --help`
        arguments = [*arguments[:at], *arguments[at + 1 :], "--help"]
    if sys.platform == "win32" and "--install-completion" in arguments:
        return explain_completion()
    mistakes.refuse_full_width([*COMMANDS, "--help", "--version"], arguments[at : at + 1])
    return int(app(list(arguments), prog_name="lpg", standalone_mode=False) or 0)


def _system_error(error: OSError) -> str:
    place = error.filename
    # An error about any file but a temporary one comes with the file's name.
    if place is None and error.errno in (errno.EFBIG, errno.ENOSPC):
        place = _("a temporary file in {folder}", folder=tempfile.gettempdir())
    return f"{place}: {system_reason(error)}" if place else system_reason(error)


def run(arguments: Sequence[str]) -> int:
    """Run one command line, and return its exit status."""
    ON_TERMINAL.set(is_console(sys.stderr))
    WARNINGS.set(WarningLog())
    with speaking(language_of_run(arguments)):
        try:
            try:
                status = _dispatch(arguments)
            finally:  # before any error, which should be the last thing on the screen
                WARNINGS.get().sum_up()
            refuse_if_strict()  # --strict also fails on a warning given after the result
            return status
        except FileError as error:
            say(str(error))
        except LpgError as error:
            say(_("Error: {message}", message=with_advice(error)))
        except typer.TyperException as error:
            named = arguments[_command_position(arguments) :][:1]
            command = " ".join(["lpg", *(word for word in named if word in COMMANDS)])
            say(_("Error: {message}", message=usage_error(error.format_message(), COMMANDS)))
            say(_("See {command} --help.", command=command))
        except OSError as error:
            say(_("Error: {message}", message=_system_error(error)))
        except typer.Abort:
            raise KeyboardInterrupt from None
        return BAD_INPUT
