import re
from pathlib import Path

from conftest import ESTATE, tariff
from paper import pages


def test_html_is_self_contained_and_escaped():
    tariff(estate=ESTATE.replace("Home", "'<script src=\"x\">'"))
    pages("notice", "html")
    source = Path("out.html").read_text(encoding="utf-8")
    assert not re.search(r'<script|<link|<img|url\(|src="', source)
    assert "@page" in source
