"""Formats a value with an Excel number format, well enough for ids and scaled numbers."""

import re
from collections.abc import Callable
from datetime import date, time
from decimal import ROUND_HALF_UP, Decimal
from functools import partial
from operator import eq, ge, gt, le, lt, ne

from lpgtariff.sheets.metadata import Display

# Built-in formats by id, as Japanese Excel shows them. The others are read as plain numbers.
BUILT_IN = {
    **{9: "0%", 10: "0.00%", 14: "yyyy/m/d", 15: "d-mmm-yy", 16: "d-mmm", 17: "mmm-yy"},
    **{20: "h:mm", 31: "yyyy年m月d日", 55: "yyyy年m月", 56: "m月d日"},
}

_TOKEN = re.compile(r'"[^"]*"|\[[^\]]*\]|[\\!_*].|general|y+|m+|d+|h+|.', re.IGNORECASE)
_PLAIN = re.compile(r"(general|@|(#,)?#*0?(\.[0#]*)?|.*[0#](e[+-]0+| \?+/.+))?", re.IGNORECASE)
_CONDITION = re.compile(r"\[(<=|>=|<>|<|>|=) *(-?[0-9]+\.?[0-9]*)\]")
_COMPARISONS = {"<=": le, ">=": ge, "<>": ne, "<": lt, ">": gt, "=": eq}
_Condition = tuple[Callable[[float, float], bool], float]
_PLACES = ("0", "#", "?")
_PRECISION = 15  # the number of digits that Excel keeps


def display_of(code: str) -> Display | None:
    """Parse a number format's code. Return None if it shows numbers unchanged, or only rounded."""
    sections: list[list[str]] = [[]]
    conditions: dict[int, _Condition] = {}  # by section
    for token in _TOKEN.findall(code):
        if token == ";":
            sections.append([])
        elif condition := _CONDITION.fullmatch(token):
            conditions[len(sections) - 1] = _COMPARISONS[condition[1]], float(condition[2])
        elif token[0] not in "[_*":  # colours, locales and padding
            sections[-1].append(token)
    for_positives = sections if conditions else sections[:1]
    if all(_PLAIN.fullmatch("".join(tokens).rstrip("\\ ")) for tokens in for_positives):
        return None
    return Display(code, partial(_show, sections, conditions))


def plain_number(value: float) -> str:
    # A cell holds 4103.9 - 4093.9 as 9.999999999999545. Nine places give back the 10.
    return f"{value:.9f}".rstrip("0").rstrip(".")


def _show(sections: list[list[str]], conditions: dict[int, _Condition], value: object) -> str:
    if isinstance(value, date | time):
        return _show_date(sections[0], value)
    if isinstance(value, str):
        tokens = sections[-1] if "@" in sections[-1] else ["@"]
        return "".join(value if token == "@" else _literal(token) for token in tokens)
    if not isinstance(value, int | float) or not abs(value) < 10**_PRECISION:
        return str(value)
    for number, tokens in enumerate(sections if conditions else ()):
        if number not in conditions or conditions[number][0](value, conditions[number][1]):
            return ("-" if value < 0 else "") + _show_number(tokens, abs(value))
    if conditions:
        return plain_number(value)
    if value < 0 and len(sections) > 1:
        return _show_number(sections[1], -value)
    tokens = sections[2] if value == 0 and len(sections) > 2 else sections[0]
    return ("-" if value < 0 else "") + _show_number(tokens, abs(value))


def _show_number(tokens: list[str], value: float) -> str:
    places = [at for at, token in enumerate(tokens) if token in _PLACES]
    shown = [plain_number(value) if t.lower() == "general" else _literal(t) for t in tokens]
    if not places:
        return "".join(shown)
    point = tokens.index(".") if "." in tokens else len(tokens)
    whole_places = [at for at in places if at < point]
    decimal_places = [at for at in places if at > point]
    commas = [at for at, token in enumerate(tokens) if token == "," and at > places[0]]
    # A percent sign multiplies by 100, and each comma after the digits divides by 1,000.
    power = 2 * tokens.count("%") - 3 * sum(at > places[-1] for at in commas)
    scaled = Decimal(plain_number(value)).scaleb(power + len(decimal_places))
    digits = f"{scaled.to_integral_value(ROUND_HALF_UP):f}".lstrip("0").zfill(len(decimal_places))

    for at in commas:
        shown[at] = ""
    for at in reversed(decimal_places):
        shown[at], digits = digits[-1], digits[:-1]
    if digits and any(at < places[-1] for at in commas):
        digits = f"{int(digits):,}"
    _fill_whole_places(shown, tokens, whole_places, digits)
    return "".join(shown)


def _fill_whole_places(shown: list[str], tokens: list[str], places: list[int], digits: str) -> None:
    """Put the digits of a number's whole part into `shown`, at the indexes in `places`.

    Each placeholder gets one digit, from the right, and the leftmost gets all that remain. When the
    digits run out, a `0` placeholder shows 0, and a `#` or `?` shows nothing.
    """
    for at in reversed(places):
        shown[at] = digits if at == places[0] else digits[-1:]
        shown[at] = shown[at] or ("0" if tokens[at] == "0" else "")
        digits = digits[:-1]


def _show_date(tokens: list[str], value: date | time) -> str:
    if isinstance(value, time):
        parts = {"h": str(value.hour), "hh": f"{value:%H}", "mm": f"{value:%M}"}
    else:
        parts = {"yyyy": str(value.year), "yy": f"{value.year % 100:02}", "mmm": f"{value:%b}"}
        parts |= {
            "mm": f"{value:%m}",
            "m": str(value.month),
            "dd": f"{value:%d}",
            "d": str(value.day),
        }
    return "".join(parts.get(token.lower()) or _literal(token) for token in tokens)


def _literal(token: str) -> str:
    if token[0] == '"':
        return token[1:-1]
    return token[1:] if token[0] in "\\!" else token
