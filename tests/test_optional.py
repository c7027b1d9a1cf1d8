import sys

import pytest
from conftest import refusal, write
from readings import workbook


@pytest.mark.parametrize(
    ("library", "module", "command", "extra"),
    [
        ("xlsxwriter", "writers.excel", "chart -o x.xlsx", "excel"),
        ("python_calamine", "sheets.workbook_rows", "batch in.xlsx", "excel"),
        ("fpdf", "writers.pdf", "chart -o x.pdf", "pdf"),
    ],
)
def test_a_missing_library_gets_install_advice(monkeypatch, library, module, command, extra):
    workbook([["usage"]])
    monkeypatch.setitem(sys.modules, library, None)
    for name in [name for name in sys.modules if name.startswith(f"lpgtariff.{module}")]:
        monkeypatch.delitem(sys.modules, name)
    advice = refusal(f"{command} --estate 湖陽")
    assert f"lpgtariff[{extra}]" in advice and sys.executable in advice
    assert library.replace("_", "-") in advice.lower()
    monkeypatch.setattr("sys.prefix", str(write("lpgtariff/pipx_metadata.json", "").parent))
    assert "\npipx inject lpgtariff " in refusal(f"{command} --estate 湖陽")


def test_under_uv_a_missing_library_error_suggests_uv_tool_install_with_the_extras(monkeypatch):
    monkeypatch.setitem(sys.modules, "fpdf", None)
    for name in [name for name in sys.modules if name.startswith("lpgtariff.writers.pdf")]:
        monkeypatch.delitem(sys.modules, name)
    monkeypatch.setattr("sys.prefix", str(write("tool/uv-receipt.toml", "").parent))
    assert '\nuv tool install "lpgtariff[excel,pdf] @ file:' in refusal("chart -o x.pdf")
