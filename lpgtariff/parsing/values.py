"""Numbers and words as people type them."""

import re
import unicodedata
from collections.abc import Callable, Iterable
from fractions import Fraction

from lpgtariff import limits
from lpgtariff.calc.numbers import add_up
from lpgtariff.calc.rounding import MODES, NO_ROUNDING, Rounding
from lpgtariff.errors import LpgError, listing, quote
from lpgtariff.i18n import _

# Not NFKC, which would turn 10³ into 103.
_NARROW = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)} | str.maketrans(
    "−‐‑–▲△￥\u3000\xa0", "------¥  ", "\ufeff\u200b"
)
_NUMBER = re.compile(
    r"(?P<sign>[+-]?) ?"
    r"(?P<digits>(?:[1-9][0-9]{0,2}(?:,[0-9]{3})+|[0-9]+)(?:\.[0-9]*)?|\.[0-9]+) ?(?P<unit>.*)"
)
_AMOUNT = re.compile(r"[ +¥\\-]*[0-9.][0-9.,]* ?(円|yen)?", re.IGNORECASE)
_PRICE = r"([0-9]{3,}|[0-9]+\.[0-9]+)円?"
_SEVERAL_PRICES = re.compile(rf"{_PRICE}( *[,、/;] *{_PRICE})+")
_VOLUME_UNITS = ("m3", "m³", "㎥", "立方メートル")
_MONEY_UNITS = ("円", "yen", "円/t", "円/トン", "円/m3", "円/m³", "円/㎥")
UNTAXED = ("非課税", "不課税", "対象外")
HIGHEST_TAX_RATE = Fraction(20, 100)
_YES = ("true", "yes", "y", "on", "1", "1.0", "はい", "有", "有り", "あり", *"○〇◯●◎✓✔☑✅レ")
_NO = ("false", "no", "n", "off", "0", "いいえ", "無", "無し", "なし", "実測", *"-×✕✗☐□")


def narrow(text: str) -> str:
    """The text with its full-width letters, digits and signs turned into ASCII, and stripped."""
    return (text if text.isascii() else text.translate(_NARROW)).strip()


def fold(text: str) -> str:
    """The text normalised for comparing names: one character width, lower case, and no spaces."""
    return "".join(unicodedata.normalize("NFKC", text).casefold().split())


def composed(text: str) -> str:
    """The text with each kana voicing mark or accent joined to its letter. macOS may split them.

    Normalising the whole text would also replace the variant kanji of people's names.
    """
    return re.sub(
        ".[\u0300-\u036f\u3099\u309a]+",
        lambda marked: unicodedata.normalize("NFC", marked[0]),
        text,
    )


def nearest(word: str, candidates: Iterable[str], cutoff: float = 0.6) -> str | None:
    from difflib import get_close_matches

    matches = get_close_matches(word, list(candidates), n=1, cutoff=cutoff)
    return matches[0] if matches else None


def parse_number(text: str, units: tuple[str, ...] = ()) -> Fraction:
    match = _NUMBER.fullmatch(narrow(text))
    if match is None or match["unit"].lower() not in ("", *units):
        raise LpgError(_("{text} is not a number. Write it like 1234.5.", text=quote(text)))
    digits = match["digits"].replace(",", "")
    if len(digits.replace(".", "")) > limits.DIGITS:
        raise LpgError(_("The number is over the limit of {limit} digits.", limit=limits.DIGITS))
    return Fraction(match["sign"] + digits)


def parse_signed_yen(text: str) -> Fraction:
    # cp932 has no yen sign of its own: Japanese Windows saves it as a backslash.
    return parse_number(re.sub(r"^([ +▲△-]*)[¥￥\\]", r"\1", text), _MONEY_UNITS)


def is_amount(text: str) -> bool:
    return _AMOUNT.fullmatch(narrow(text)) is not None


def parse_yen(text: str) -> Fraction:
    return _not_negative(parse_signed_yen(text), text)


def parse_unit_price(text: str) -> Fraction:
    """Parse one price in yen. A list like 674,664 is refused, not read as one large number."""
    if _SEVERAL_PRICES.fullmatch(narrow(text)):
        raise LpgError(
            _(
                "{text} looks like several prices. Give one. For prices in slices, add a plan to "
                "the tariff, or use --tier in lpg bill, like --tier 5=700 --unit-price 600.",
                text=quote(text),
            )
        )
    return parse_yen(text)


def parse_sum_of_yen(text: str) -> Fraction:
    return add_up(map(parse_yen, split_items(text) or [text]))


def parse_signed_whole_yen(text: str) -> int:
    if text.isdecimal() and text.isascii() and len(text) < 12:  # a shortcut for large files
        return int(text)
    return _whole(parse_signed_yen(text), text)


def parse_volume(text: str) -> Fraction:
    return _not_negative(parse_number(text, _VOLUME_UNITS), text)


def parse_usage(text: str) -> Fraction:
    usage = parse_volume(text)
    if usage > limits.USAGE_M3:
        raise usage_over_limit()
    return usage


def usage_over_limit() -> LpgError:
    return LpgError(_("The usage is over the limit of {limit:,} m3.", limit=limits.USAGE_M3))


def parse_exact_usage(text: str) -> Fraction:
    """Parse a usage in m3, and refuse it unless it is a multiple of 0.1."""
    usage = parse_usage(text)
    if (usage * 10).denominator != 1:
        raise LpgError(_("{text} is finer than 0.1 m3, which a meter reads.", text=quote(text)))
    return usage


def parse_tenths(text: str) -> int:
    """Parse a meter reading into whole tenths of a m3, dropping finer digits: 10.19 gives 101."""
    # Plain readings skip the regular expression, for speed: every row of a file has two.
    if len(text) < 12:
        if text[-2:-1] == "." and (digits := text.replace(".", "", 1)).isdecimal():
            return int(digits)
        if text.isdecimal():
            return int(text) * 10
    return int(parse_volume(text) * 10)


def parse_share(text: str) -> Fraction:
    """Parse a rate such as `0.10` or `10%`. It must be at least 0 and less than 1."""
    share = parse_number(text, ("%",))
    if narrow(text).endswith("%"):
        share /= 100
    if not 0 <= share < 1:
        raise LpgError(_("{text} is not a rate. Write 10 % as 0.10.", text=quote(text)))
    return share


def parse_tax_rate(text: str) -> Fraction:
    rate = Fraction(0) if text in UNTAXED else parse_share(text)
    if rate > HIGHEST_TAX_RATE:
        raise LpgError(
            _(
                "{text} is not a rate of consumption tax. Write up to 20%, or 非課税.",
                text=quote(text),
            )
        )
    return rate


def parse_pricing(text: str) -> str:
    in_japanese = {"区分": "volume", "段階": "graduated"}
    return in_japanese.get(text.removesuffix("別")) or one_of("volume", "graduated")(text)


def parse_tax_basis(text: str) -> str:
    in_japanese = {"税抜": "excluded", "税別": "excluded", "外税": "excluded"}
    in_japanese |= {"税込": "included", "内税": "included"}
    return in_japanese.get(text.rstrip("きみ")) or one_of("excluded", "included")(text)


def is_mark(text: str) -> bool:
    """Whether the text says yes, as a tick or a circle does."""
    return fold(text).rstrip("\ufe0f") in _YES


def is_empty_mark(text: str) -> bool:
    """Whether the text says no, as a cross or an empty checkbox does."""
    return fold(text) in _NO


def parse_flag(text: str) -> bool:
    if not (is_mark(text) or is_empty_mark(text)):
        raise LpgError(_("{text} is neither true nor false.", text=quote(text)))
    return is_mark(text)


def split_items(text: str) -> list[str]:
    return [item.strip() for item in re.split("[;；\n]", text) if item.strip()]


def split_label(item: str) -> tuple[str, str] | None:
    """Split LABEL=YEN at its last = into (label, amount text); None for any other text."""
    labelled = re.fullmatch("(.+)[=＝](.*)", item)
    return (labelled[1].strip(), labelled[2]) if labelled else None


def parse_rounding(text: str) -> Rounding:
    mode, _space, step = " ".join(narrow(text).lower().split()).partition(" ")
    mode = mode.replace("_", "-")
    if mode == "none" and not step:
        return NO_ROUNDING
    if mode not in MODES or not step:
        raise LpgError(
            _(
                "{text} is not a rounding. Write none, or a mode and a step, like floor 0.01. "
                "The modes: {modes}.",
                text=quote(text),
                modes=listing(MODES),
            )
        )
    if (size := parse_signed_yen(step)) <= 0:
        raise LpgError(_("A rounding step must be more than 0."))
    return Rounding(mode, size)


def integer_in(lowest: int, highest: int, unit: str = "") -> Callable[[str], int]:
    def parse(text: str) -> int:
        number = _whole(parse_number(text, (unit,)), text)
        if not lowest <= number <= highest:
            raise LpgError(
                _(
                    "{text} is outside the limits of {lowest} to {highest}.",
                    text=quote(text),
                    lowest=lowest,
                    highest=highest,
                )
            )
        return number

    return parse


def one_of(*choices: str) -> Callable[[str], str]:
    def parse(text: str) -> str:
        if fold(text) not in choices:
            raise LpgError(
                _("{text} is not one of: {choices}.", text=quote(text), choices=listing(choices))
            )
        return fold(text)

    return parse


def or_none(parse: Callable[[str], Fraction]) -> Callable[[str], Fraction | None]:
    return lambda text: None if fold(text) in ("none", "null", "~") else parse(text)


def _not_negative(number: Fraction, text: str) -> Fraction:
    if number < 0:
        raise LpgError(_("{text} is negative. Give 0 or more.", text=quote(text)))
    return number


def _whole(number: Fraction, text: str) -> int:
    if number.denominator != 1:
        raise LpgError(_("{text} is not a whole number.", text=quote(text)))
    return int(number)
