"""Detects which encoding a file was saved in."""

import codecs
import re
from collections.abc import Iterator
from typing import IO

from lpgtariff.errors import FileError, Place, Problem
from lpgtariff.i18n import _

_CHUNK_BYTES = 1 << 16
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
# Python's cp932 codec decodes some invalid bytes to these characters, and raises no error.
_NOT_CP932 = "\x80\uf8f0\uf8f1\uf8f2\uf8f3"
# EUC-JP can be read as cp932 too: as half-width kana, among punctuation and stray kanji.
_LOOKALIKES = ("cp932", "euc_jis_2004")
_EUC_AS_CP932 = "[｡､]|･[ｦ-ﾟ]･|[ｦ-ﾟ][一-龥]|[一-龥][ｦ-ﾟ]"


def likely_encodings(stream: IO[bytes], name: str) -> list[str]:
    """The encodings that can decode the whole stream, the likeliest first. Raises if none can.

    The stream is left at its start. `name` is the file's name, for the error.
    """
    found, furthest_line = [], 1
    for encoding in _candidates(stream.read(_CHUNK_BYTES)):
        stream.seek(0)
        line = _first_unreadable_line(stream, encoding)
        stream.seek(0)
        if line is None and encoding not in _LOOKALIKES:
            return [encoding]
        if line is None:
            found.append(encoding)
        furthest_line = max(furthest_line, line or 1)
    if found:
        return found
    message = _("This is not UTF-8, Shift_JIS, EUC-JP or UTF-16 text. Save the file as UTF-8.")
    raise FileError(Problem(Place(name, furthest_line), message))


def _candidates(head: bytes) -> Iterator[str]:
    if marked := [name for mark, name in _BYTE_ORDER_MARKS.items() if head.startswith(mark)]:
        yield marked[0]
    elif head.count(0) * 8 > len(head):
        yield "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    elif b"\x1b$B" in head:
        yield from ("iso2022_jp_ext", "utf-8")
    else:
        yield "utf-8"
        looks_like_euc = re.search(_EUC_AS_CP932, head.decode("cp932", "replace"))
        yield from reversed(_LOOKALIKES) if looks_like_euc else _LOOKALIKES


def _first_unreadable_line(stream: IO[bytes], encoding: str) -> int | None:
    decoder = codecs.getincrementaldecoder(encoding)()
    strays = "\0" + (_NOT_CP932 if encoding == "cp932" else "")
    line = 1
    while True:
        chunk = stream.read(_CHUNK_BYTES)
        try:
            text = decoder.decode(chunk, final=not chunk)
        except UnicodeDecodeError as error:
            return line + error.object.count(b"\n", 0, error.start)
        if found := [text.index(char) for char in strays if char in text]:
            return line + text.count("\n", 0, min(found))
        if not chunk:
            return None
        line += text.count("\n")
