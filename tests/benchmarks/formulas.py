"""The yardstick for a month in workbooks: the same bills as a spreadsheet's formulas."""

import csv
import sys
from datetime import date

import openpyxl
from workloads import ledger_rows

UNIT_PRICES = 480.25, 450.25, 400.25  # of the first estate
# Columns A to J are the ledger's, and # stands for the row's number. The adjustment is -10 円.
FORMULAS = {
    "使用量": "=ROUND(H#-G#,1)",
    "日数": "=IF(OR(F#-E#<25,F#-E#>35),F#-E#,30)",
    "適用区分": "=IF(K#*30<=8*L#,1,IF(K#*30<=30*L#,2,3))",
    "基本料金額": "=ROUNDDOWN(CHOOSE(M#,700,940,2440)*L#/30,2)",
    "従量料金額": "=K#*(VLOOKUP(D#,単価!$A:$D,M#+1,FALSE)-10)",
    "税抜ガス料金": "=MAX(ROUNDDOWN(N#+O#-I#,0),0)",
    "ガス料金の税相当額": "=ROUNDDOWN(P#*0.08,0)",
    "税込ガス料金": "=P#+Q#",
    "今回ご請求額": '=R#+IF(J#="lease",1620,0)',
    "うち消費税額": "=ROUNDDOWN(S#*8/108,0)",
}


def formula_rows(rows, estates):
    ledger = ledger_rows(rows, estates, months=1)
    yield [*next(ledger), *FORMULAS]
    for line, row in enumerate(ledger, start=2):
        days = [date(*map(int, text.split("/"))) for text in row[4:6]]
        numbers = [float(text) if text else None for text in row[6:9]]
        formulas = [formula.replace("#", str(line)) for formula in FORMULAS.values()]
        yield [*row[:4], *days, *numbers, row[9] or None, *formulas]


def write_formulas(path, rows, estates, ours=None):
    """No result is stored, so a spreadsheet must calculate each one.

    With `ours`, a workbook of `batch`, it also has that one's further columns and sheets.
    """
    book = openpyxl.Workbook(write_only=True)
    bills, prices = book.create_sheet("請求"), book.create_sheet("単価")
    sheets = openpyxl.load_workbook(ours, read_only=True).worksheets if ours else []
    our_rows = sheets[0].values if ours else [()] * (rows + 1)
    for row, our_row in zip(formula_rows(rows, estates), our_rows, strict=True):
        bills.append([*row, *our_row[len(row) :]])
    for number in range(estates):
        prices.append([f"第{number}団地", *(price + number for price in UNIT_PRICES)])
    for sheet in sheets[1:]:
        copy = book.create_sheet(sheet.title)
        for row in sheet.values:
            copy.append(row)
    book.save(path)


def require_same_bills(calculated, bills):
    """The comparison is fair only if the spreadsheet did the same work."""
    sheet = openpyxl.load_workbook(calculated, read_only=True, data_only=True).worksheets[0]
    header, *cells = sheet.values
    theirs = [row[header.index("今回ご請求額")] for row in cells]
    with bills.open(encoding="utf-8-sig", newline="") as file:
        ours = [int(row["amount_due"]) for row in csv.DictReader(file)]
    if differing := sum(left != right for left, right in zip(ours, theirs, strict=True)):
        sys.exit(f"{differing} bills differ between lpg and the formulas")
