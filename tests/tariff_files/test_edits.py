"""What `adjust --save` says when the month already has a file, or other estates are affected."""

import re
from pathlib import Path

import pytest
from conftest import ESTATE, RULE, SUPPLIER, data, lpg, refusal, tariff, write

SAVE = "adjust --month 2026-03 --cif 61000 --save"
SUBSIDY = "discount: {label: 支援, amount: 1000}"


def follow(advice, path):
    lines = path.read_text(encoding="utf-8").splitlines()
    found = re.search(
        r"^(?:Add at the end|Add after line (\d+)|Replace lines? (\d+)(?: to (\d+))? with):\n(.*)",
        advice,
        re.M,
    )
    after, first, last, text = found.groups()
    if first:
        lines[int(first) - 1 : int(last or first)] = [text]
    else:
        lines.insert(int(after or len(lines)), text)
    write(path, "\n".join(lines))


@pytest.mark.parametrize(
    "text",
    [
        SUBSIDY,
        f"index: {{cif: 1}}\n{SUBSIDY}",
        f"index:\n  cif: 1\n{SUBSIDY}",
        f"{{{SUBSIDY}}}",
        "# x",
        f"index: {{cif: 1}}\t# a tab\n{SUBSIDY}",
        SUBSIDY.replace("支援", "支援?"),
        f"---\n{SUBSIDY}\n---\n",
        f"{SUBSIDY}\n...\n# x",
    ],
)
def test_save_leaves_an_existing_month_file_alone_and_suggests_an_edit_that_works(text):
    tariff(SUPPLIER + RULE, months={"2026-03": text})
    path = Path("tariffs/gas/months/2026-03.yaml")
    advice = refusal(SAVE)
    assert "delete" not in advice and path.read_text(encoding="utf-8") == text
    follow(advice, path)
    bill = data("bill --month 2026-03 --usage 1")
    assert (bill["unit_price"], bill["discount"]) == (
        "502.00",
        "0.00" if text == "# x" else "1000.00",
    )
    assert "already holds these figures" in refusal(SAVE)


def test_save_names_a_key_in_the_existing_file_that_would_override_the_new_index():
    tariff(SUPPLIER + RULE, months={"2026-03": "adjustment: 5"})
    assert "also sets prices with adjustment" in refusal(SAVE)


@pytest.mark.parametrize(("flags", "is_said"), [("--estate home", True), ("", False)])
def test_saving_one_estates_adjustment_names_the_other_estates_it_affects(flags, is_said):
    tariff(months={"2026-02": "adjustment: 0"})
    write("tariffs/gas/estates/other.yaml", ESTATE.replace("Home", "もみじ台"))
    said = lpg(f"adjust --month 2026-03 --adjustment 12 --save {flags}").err
    assert ("also for: もみじ台." in said) == is_said
