"""`columns.yaml`: what the user has said about the columns of their files of readings."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

from lpgtariff import codes
from lpgtariff.codes import About
from lpgtariff.errors import FileError, quote
from lpgtariff.i18n import _
from lpgtariff.tariff_files.allow import Allowed, read_allowed
from lpgtariff.tariff_files.fields import Field
from lpgtariff.tariff_files.misnamed import file_named, unread_twins
from lpgtariff.tariff_files.yaml_file import read_yaml_file
from lpgtariff.warning import LpgWarning

IGNORE = "ignore"
_KEYS = ("read", IGNORE, "keep", "clear", "allow")


class ColumnSettings(NamedTuple):
    """What `columns.yaml`, or the `--column` flags, say about the columns of a readings file."""

    fields: Sequence[tuple[str, str]] = ()  # a header, and its field or IGNORE
    keep: Sequence[str] = ()
    clear: Sequence[str] = ()
    allowed: Allowed = Allowed()
    warnings: Sequence[LpgWarning] = ()  # about unread files, such as a second columns.yml


def columns_path(folder: Path) -> Path:
    return file_named(folder, "columns")


def read_column_settings(path: Path, parse_field: Callable[[str], str]) -> ColumnSettings:
    def build(root: Field) -> ColumnSettings:
        section = root.section(_KEYS)
        read = section["read"].entries()
        fields = [(header, field.read(parse_field, IGNORE)) for header, field in read.items()]
        # `read` wins over `ignore`, which the user probably wrote before knowing the field.
        ignored = [(item.read(str, ""), IGNORE) for item in section[IGNORE].items()]
        keep, clear = (
            [each.read(str, "") for each in section[key].items()] for key in ("keep", "clear")
        )
        for header in set(keep) & set(clear):
            section["clear"].complain(
                _("{name} is under keep too. Remove one.", name=quote(header))
            )
        allowed = read_allowed(root, [About.READINGS, About.CUSTOMER])
        return ColumnSettings(ignored + fields, keep, clear, allowed)

    if not path.exists():
        return ColumnSettings()
    # A key may be repeated, because warnings suggest whole lines for the user to paste in.
    answers, problems = read_yaml_file(path, build, repeatable=(*_KEYS, "source"))
    if problems and path.name.endswith(".yml.txt"):  # with this ending, it may be only a note
        message = _(
            "This file is not read, since it has an error: {error}", error=problems[0].message
        )
        return ColumnSettings(warnings=[LpgWarning(codes.UNREAD_FILE, message, problems[0].place)])
    if problems:
        raise FileError(*problems)
    return answers._replace(warnings=list(unread_twins(path)))
