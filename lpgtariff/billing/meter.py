"""Working out a bill's usage from its meter fields. All volumes are whole tenths of a m3."""

from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction

from lpgtariff import limits
from lpgtariff.billing import fields
from lpgtariff.billing.field_texts import FieldTexts, Label, value_needed
from lpgtariff.calc.faults import FallingReading
from lpgtariff.calc.meter import advance, cubic_metres, tenths_text
from lpgtariff.calc.numbers import decimal_text
from lpgtariff.errors import LpgError
from lpgtariff.i18n import _, sentences
from lpgtariff.parsing import values

_MOST_TENTHS = limits.USAGE_M3 * 10


@dataclass(frozen=True, slots=True)
class MeterDetails:
    """A bill's meter fields other than the previous and current readings, in tenths of a m3."""

    usage: int | None = None
    cut_from: Fraction | None = None  # the usage as it was typed, if that was finer than 0.1 m3
    exchange: tuple[int, int] | None = None  # the old meter's last reading, and the new one's first
    old_usage: int = 0
    rollover: int | None = None
    last_usage: int | None = None
    estimated: bool = False

    def old_meter_usage(self, previous: int | None) -> int:
        if self.exchange is None or previous is None:
            return self.old_usage
        return advance(previous, self.exchange[0], self.rollover)


def read_meter_details(given: FieldTexts) -> MeterDetails:
    typed = given.read(fields.USAGE)
    usage = None if typed is None else int(typed * 10)
    estimated = bool(given.read(fields.ESTIMATED))
    last_usage = None
    with suppress(LpgError):  # a word such as 新規 is no reason to refuse a bill
        last_usage = given.read(fields.LAST_USAGE)
    return MeterDetails(
        usage=usage,
        cut_from=None if typed == cubic_metres(usage or 0) else typed,
        exchange=_read_exchange(given),
        old_usage=given.read(fields.OLD_USAGE) or 0,
        rollover=given.read(fields.ROLLOVER),
        last_usage=last_usage,
        estimated=estimated,
    )


def measure_usage(
    previous: int | None, current: int | None, details: MeterDetails, label: Label
) -> int:
    """The usage to bill, in tenths of a m3. Missing or conflicting figures raise an error.

    It comes from the two readings, or else from the typed usage, or else, if the bill is marked as
    an estimate, from last month's usage.
    """
    if previous is None or current is None:
        return _usage_without_readings(previous, current, details, label)
    try:
        if details.exchange is None:
            usage = details.old_usage + advance(previous, current, details.rollover)
        else:
            usage = _usage_of_both_meters(previous, current, details.exchange, details, label)
    except FallingReading as fault:
        raise LpgError(sentences(str(fault), _ways_out_of_a_fall(label))) from None
    if details.usage is not None and details.usage != usage:
        raise LpgError(
            _(
                "The usage is given as {typed}, but the readings make {metered} m3. Correct one.",
                typed=decimal_text(details.cut_from or cubic_metres(details.usage), 1),
                metered=tenths_text(usage),
            )
        )
    if usage > _MOST_TENTHS:
        raise values.usage_over_limit()
    return usage


def shows_use(previous: int | None, current: int | None, details: MeterDetails) -> bool:
    """Whether the meter fields suggest that gas was used.

    They do if the readings differ, or if there is a usage, a meter exchange or an estimate.
    """
    has_moved = None not in (previous, current) and current != previous
    return has_moved or any([details.usage, details.old_usage, details.exchange, details.estimated])


def no_usage(previous: int | None, current: int | None, details: MeterDetails, label: Label) -> int:
    """Return 0 as the usage of a bill marked `no_gas`, or raise an error if gas was used."""
    if shows_use(previous, current, details):
        raise LpgError(
            _(
                "{mark} says that no gas is supplied, but the meter shows some. "
                "Remove the mark, or correct the readings.",
                mark=label(fields.NO_GAS),
            )
        )
    return 0


def _read_exchange(given: FieldTexts) -> tuple[int, int] | None:
    old_final, new_initial = given.read(fields.OLD_FINAL), given.read(fields.NEW_INITIAL)
    if old_final is None and new_initial is None:
        return None
    if old_final is None:
        raise given.needs(fields.OLD_FINAL, fields.NEW_INITIAL)
    if new_initial is None:
        raise given.needs(fields.NEW_INITIAL, fields.OLD_FINAL)
    return old_final, new_initial


def _usage_of_both_meters(
    previous: int, current: int, exchange: tuple[int, int], details: MeterDetails, label: Label
) -> int:
    old_usage = details.old_meter_usage(previous)
    if details.old_usage not in (0, old_usage):
        raise LpgError(
            _(
                "{old} is {stated}, but the old meter's readings make {metered} m3. Correct one.",
                old=label(fields.OLD_USAGE),
                stated=tenths_text(details.old_usage),
                metered=tenths_text(old_usage),
            )
        )
    return old_usage + advance(exchange[1], current, details.rollover)


def _usage_without_readings(
    previous: int | None, current: int | None, details: MeterDetails, label: Label
) -> int:
    if current is not None:
        raise value_needed(label(fields.PREVIOUS), label(fields.CURRENT))
    if previous is not None and not details.estimated:
        unread = value_needed(label(fields.CURRENT), label(fields.PREVIOUS))
        way_out = _("If the meter was not read, mark {mark}.", mark=label(fields.ESTIMATED))
        raise LpgError(sentences(str(unread), way_out, no_gas_advice(label)))
    if details.exchange or details.rollover:
        missing = fields.CURRENT if details.estimated else fields.PREVIOUS
        present = fields.OLD_FINAL if details.exchange else fields.ROLLOVER
        raise value_needed(label(missing), label(present))

    usage = details.last_usage if details.usage is None and details.estimated else details.usage
    if usage is None:
        raise _usage_missing(label, estimated=details.estimated)
    if usage < details.old_usage:
        raise LpgError(
            _(
                "{usage} is for both meters, so it cannot be less than {old}.",
                usage=label(fields.USAGE),
                old=label(fields.OLD_USAGE),
            )
        )
    if usage > _MOST_TENTHS:
        raise values.usage_over_limit()
    return usage


def no_gas_advice(label: Label) -> str:
    return _("If no gas is supplied, mark {mark}.", mark=label(fields.NO_GAS))


def _usage_missing(label: Label, *, estimated: bool) -> LpgError:
    if estimated:
        return LpgError(
            _(
                "An estimate has no usage to go on. Give {usage} or {last}.",
                usage=label(fields.USAGE),
                last=label(fields.LAST_USAGE),
            )
        )
    missing = _(
        "There is no usage. Give {usage}, or {previous} and {current}.",
        usage=label(fields.USAGE),
        previous=label(fields.PREVIOUS),
        current=label(fields.CURRENT),
    )
    return LpgError(sentences(missing, no_gas_advice(label)))


def _ways_out_of_a_fall(label: Label) -> str:
    """The advice to give when a meter reading is lower than the one before it."""
    return _(
        "Check both. After a meter exchange, give {old_final} and {new_initial}, or start from the "
        "new meter's first reading and give {old_usage}. If the meter passed zero, give its digits "
        "as {rollover}. If last month's estimate was too high, make {previous} the same as "
        "{current}, and refund the difference as a negative amount in {add}.",
        **{name: label(field) for name, field in fields.FIELDS.items()},
    )
