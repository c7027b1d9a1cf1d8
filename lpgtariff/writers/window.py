"""Fitting a name and an address in an envelope's window, and keeping other text clear of it.

A browser's font is not known, so characters are taken to be on the wide side. The PDF goes by the
same widths, and so both break at the same places.
"""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from lpgtariff.page import Letterhead
from lpgtariff.writers.layout import (
    LATIN_ACCENTS,
    MARGIN,
    MM_PER_POINT,
    SHEET_WIDTH,
    VARIATION_SELECTORS,
    for_paper,
    printable,
)

LEADING = 1.35

# In millimetres
_HEIGHT = 35
_OPENING = 80  # the envelope's own window is this wide, however narrow the address
_CLEAR_OF_WINDOW = 10  # a letter shifts in its envelope

# In points
_USUAL_SIZE = 10.0
_SMALLEST_TO_SAVE_A_WORD = 7

_STEP = 0.93  # from one size of type to the next smaller
_RECIPIENT_SCALE = 1.2

# In hundredths of the size of the type. Any other character is a full square.
_WIDTHS = {
    **dict.fromkeys("ABCDEFGHJKLNOPQRSTUVXYZ", 80),
    **dict.fromkeys("0123456789abcdeghknopqsuvxyz", 65),
    **dict.fromkeys(map(chr, range(ord("｡"), ord("ﾟ") + 1)), 50),
    **dict.fromkeys(" '(),-./Ifijlrt", 45),
    **dict.fromkeys(VARIATION_SELECTORS, 0),
}

_LETTER = f"[A-Za-zＡ-Ｚａ-ｚ{LATIN_ACCENTS}]"
_KATAKANA = "[ァ-ヺーｦ-ﾟ]"
_DASHES = "-‐‑–—―−－ーｰ"
# A street number goes on after one of these, as in 北1条西2丁目3-4.
_DISTRICTS = ("丁目", "番町", "番丁", "番街", "地割", "街区", "条", "線", "区", "丁")
_UNIT = "|".join([*_DISTRICTS, "番地", "番館", "号[室棟館]", "[番号棟館階室]"])
_NUMBER = rf"(?:\d+|[〇一二三四五六七八九十百千]+(?={_UNIT}))"
# What joins two parts of one number, as in 2-3, A-102 and 12番地の3
_LINK = rf"(?:[{_DASHES}](?=\d|{_LETTER})|[のノ](?=\d))"
_WORD = rf"第?(?:(?:{_NUMBER}|{_LETTER}+)(?:{_UNIT})?{_LINK}?)+|株式会社|有限会社"
# What must not begin a line: closing punctuation, small kana, and marks on the previous character
_CLINGING = f"[、。，,.）)」・ーｰァィゥェォッャュョｧ-ｯﾞﾟ々\u3099\u309a{VARIATION_SELECTORS}]*"
_HONORIFIC = r"\s*(?:様|さま|殿|御中)$"

_WORDS = re.compile(rf"[「（(]*(?:{_WORD}|.){_CLINGING}(?:.?{_HONORIFIC})?\s*")
# Ways to split a text, from coarsest to finest. None leaves an honorific such as 様 on its own.
_DIVISIONS = (
    re.compile(rf"\S+(?:{_HONORIFIC})?\s*"),
    re.compile(rf"[「（(]*(?:{_KATAKANA}+|{_WORD}|.){_CLINGING}(?:.?{_HONORIFIC})?\s*"),
    _WORDS,
    re.compile(rf".(?:{_HONORIFIC})?\s*"),
)
_STREET_NUMBER = re.compile(
    rf"(?<![第\d]){_NUMBER}(?:{_UNIT})?"
    rf"(?:(?:{_LINK}{_LETTER}?|(?<=[目番])\s)?{_NUMBER}(?:{_UNIT})?)*"
    # A lone letter belongs to the number, as in 2-3A, but one that starts a name does not.
    rf"(?:{_LINK}?{_LETTER}(?!{_LETTER}|[{_DASHES}棟館\d]))?"
)
_BEFORE_BUILDING = f" \u3000,、，{_DASHES}"


class Line(NamedTuple):
    """One line of text in the envelope's window, and its font size in points."""

    text: str
    size: float


def window_lines(head: Letterhead) -> list[Line]:
    """The recipient's address and name, wrapped into lines that fit the envelope's window.

    The font shrinks from 10 points until they fit, and to about 7 to avoid splitting a word.
    """
    address = [line for text in head.address for line in _typed_lines(text)]
    name = _typed_lines(head.recipient)
    size = _USUAL_SIZE
    while True:
        lines = list(_set_at(size, head.width, address, name))
        is_short_enough = sum(line.size for line in lines) * LEADING * MM_PER_POINT <= _HEIGHT
        cuts_a_word = len(lines) > len(address) + len(name) and (
            _cuts_a_word(address, _room(head.width, size))
            or _cuts_a_word(name, _room(head.width, size * _RECIPIENT_SCALE))
        )
        if is_short_enough and (not cuts_a_word or size * _STEP < _SMALLEST_TO_SAVE_A_WORD):
            return lines
        size *= _STEP


def sender_span(head: Letterhead) -> tuple[int, int]:
    """The left edge and width in mm of the sender's lines, on the roomier side of the window."""
    left = head.window[0] - _CLEAR_OF_WINDOW
    right = head.window[0] + max(head.width, _OPENING) + _CLEAR_OF_WINDOW
    if left - MARGIN > SHEET_WIDTH - MARGIN - right:
        return MARGIN, left - MARGIN
    return right, SHEET_WIDTH - MARGIN - right


def body_top(head: Letterhead) -> int:
    return head.window[1] + _HEIGHT + _CLEAR_OF_WINDOW


def _typed_lines(text: str) -> list[str]:
    return [line.strip() for line in printable(for_paper(text)).split("\n")]


def _set_at(size: float, width: int, address: list[str], name: list[str]) -> Iterator[Line]:
    """Yield the address at font size `size`, then the name a little larger, wrapped to `width` mm.

    An address that is too long breaks first before its building's name, and then wherever it must.
    """
    room = _room(width, size)
    for text in address:
        for part in [text] if _width(text) <= room else _street_and_building(text):
            yield from (Line(line.rstrip(), size) for line in _fill(part, room))
    size *= _RECIPIENT_SCALE
    for text in name:
        yield from (Line(line.rstrip(), size) for line in _fill(text, _room(width, size)))


def _street_and_building(address: str) -> list[str]:
    """Split an address into [street and number, building], or [address] if it has no building."""
    for number in _STREET_NUMBER.finditer(address):
        rest = address[number.end() :].lstrip(_BEFORE_BUILDING)
        is_last = not number[0].endswith(_DISTRICTS) or re.match(_KATAKANA, rest)
        if is_last and len(rest) > 1:  # the 先 of 12番地先 is no building
            return [address.removesuffix(rest), rest]
    return [address]


def _fill(text: str, room: float, divisions: Sequence[re.Pattern[str]] = _DIVISIONS) -> list[str]:
    """Wrap text into lines no wider than `room`, breaking it by the first of `divisions`.

    A piece that is too wide for a line is broken by the next, finer pattern.
    """
    if _width(text) <= room or not divisions:
        return [text]
    lines: list[str] = []
    for piece in divisions[0].findall(text):
        if lines and _width(lines[-1] + piece) <= room:
            lines[-1] += piece
        else:
            lines += _fill(piece, room, divisions[1:])
    return lines


def _cuts_a_word(texts: list[str], room: float) -> bool:
    return any(_width(word) > room for text in texts for word in _WORDS.findall(text))


def _room(width: int, size: float) -> float:
    """Convert a width in mm to hundredths of the font size `size`, the unit of `_width`."""
    return 100 * width / (size * MM_PER_POINT)


def _width(text: str) -> int:
    """A text's estimated width in hundredths of the font size, without its trailing spaces."""
    return sum(_WIDTHS.get(character, 100) for character in text.rstrip())
