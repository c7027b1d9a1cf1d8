"""Translation of messages. The source strings are English, and `ja.json` has their Japanese."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from pathlib import Path

LANGUAGES = ("ja", "en")

_language = ContextVar("language", default="en")


def current_language() -> str:
    return _language.get()


@contextmanager
def speaking(language: str) -> Iterator[None]:
    token = _language.set(language)
    try:
        yield
    finally:
        _language.reset(token)


def _(message: str, /, **values: object) -> str:
    """The message in the current language, with its `{fields}` filled."""
    if _language.get() == "ja":
        message = _japanese().get(message, message)
    return message.format(**values) if values else message


def N_(message: str) -> str:
    """Return the message unchanged, marking it for `ja.json`. `_` translates it when shown."""
    return message


def sentences(*parts: str) -> str:
    """Join the non-empty parts with spaces, but with no space after a Japanese full stop."""
    return " ".join(filter(None, parts)).replace("。 ", "。")


@cache
def _japanese() -> dict[str, str]:
    catalogue: dict[str, str] = json.loads(Path(__file__).with_name("ja.json").read_bytes())
    return catalogue
