"""Regenerates the tables of warning codes in `docs/warnings.md`, keeping the text above them."""

from pathlib import Path

from lpgtariff.codes import CODES, About

PATH = Path(__file__).parent.parent / "docs" / "warnings.md"
MARK = (
    "<!-- python tests/warnings_page.py writes the rest of this page from lpgtariff/codes.py. -->\n"
)


def text():
    introduction = PATH.read_text(encoding="utf-8").partition(MARK)[0]
    lines = []
    for about in About:
        lines += ["", f"## {about.value}", ""]
        lines += ["| Code | What was found | Why it matters | What to do |", "|---|---|---|---|"]
        for code in CODES.values():
            if code.about is about:
                cells = f"`{code.name}`", code.found, code.why, code.remedy
                lines.append("| " + " | ".join(cells).replace("*", r"\*") + " |")
    return introduction + MARK + "\n".join(lines) + "\n"


if __name__ == "__main__":
    PATH.write_text(text(), encoding="utf-8", newline="\n")
