import csv
import io
from pathlib import Path

import openpyxl
from conftest import lpg
from readings import KOYO


def test_text_that_looks_like_a_formula_is_written_as_text_in_csv_and_excel():
    texts = [
        "=1+1",
        "+81",
        "-a",
        "@x",
        " =1",
        "＝1",
        "－1+1",
        "＠x",
        "\n=1",
        "0101",
        'a,"b"\nc',
        "<r><t>x</t></r>",
        "-5",
    ]
    with Path("in.csv").open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows([["=memo", "usage"], *([text, "10"] for text in texts)])
    assert lpg(f"{KOYO} -o out.csv").status == lpg(f"{KOYO} -o out.xlsx").status == 0

    saved = Path("out.csv").read_bytes().decode()
    assert saved.startswith("\ufeff'=memo,")
    cells = [row[0] for row in csv.reader(io.StringIO(saved, newline=""))][1:]
    assert cells == [f"'{text}" for text in texts[:9]] + texts[9:]

    _header, *rows = openpyxl.load_workbook("out.xlsx").active.iter_rows()
    assert [(row[0].value, row[0].data_type) for row in rows] == [(text, "s") for text in texts]
    assert [row[-2].value for row in rows] == [4997] * len(texts)
