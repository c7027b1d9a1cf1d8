"""Reads the text back out of the PDF and HTML pages that a command writes."""

import html
import re
from pathlib import Path

import pypdf
from conftest import lpg

KINDS = ["pdf", "html"]


def pages(command, kind, *more):
    """Run the command to a PDF or HTML file, and return each page's text without white space."""
    result = lpg(command, *more, "-o", f"out.{kind}")
    assert result.status == 0, result.err
    if kind == "pdf":
        texts = [page.extract_text() for page in pypdf.PdfReader("out.pdf").pages]
    else:
        articles = re.split("<article[^>]*>", Path("out.html").read_text(encoding="utf-8"))[1:]
        texts = [html.unescape(re.sub("<[^>]*>", "", article)) for article in articles]
    # pypdf puts a NUL before each character of a font with its own CMap.
    return [re.sub(r"[\s\0]", "", text) for text in texts]


def missing(text, expected):
    return [part for part in expected.split() if part not in text]
