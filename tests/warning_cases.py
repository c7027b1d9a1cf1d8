"""For each warning code, the smallest set of files and the command that trigger it."""

from typing import NamedTuple

from conftest import ESTATE, RULE, SUPPLIER, plain_tariff, tariff, write
from readings import workbook

BATCH = "batch in.csv --month 2026-01"
NEXT = "next in.xlsx --month 2026-01 -o out.xlsx"
INDEXED = {"2026-01": "index: {cif: 70000}"}
REVISED = ESTATE + ESTATE.partition("tables:\n")[2].replace("2010-01", "2026-01")
CARRIED = RULE.replace(
    "}", ", formula: (cp1 + cp2) / 2 * 150, inputs: {cp1: {carried_from: cp2}, cp2: {}}}"
)
INVOICES = "issuer: {registration_number: T7123456789012}\n"


class Case(NamedTuple):
    command: str
    set_up: object = lambda: None


def of_tariff(supplier=SUPPLIER, estate=ESTATE, months=None, command="check", files=None):
    def set_up():
        tariff(supplier, estate, months)
        for name, text in (files or {}).items():
            write(f"tariffs/gas/{name}", text)

    return Case(command, set_up)


def of_bill(flags):
    return Case(f"bill --total {flags}", plain_tariff)


def of_rows(*rows, command=BATCH, supplier=""):
    """A `Case` that runs `command` on a CSV file of these lines, with the plain tariff."""

    def set_up():
        plain_tariff(supplier)
        write("in.csv", "\n".join(rows))

    return Case(command, set_up)


def of_row(headers, cells, **more):
    return of_rows(f"お客様番号,{headers}", f"0101,{cells}", **more)


def of_workbook(*rows, command="batch in.xlsx --month 2026-01", change=lambda book: None):
    def set_up():
        plain_tariff()
        write("tariffs/columns.yaml", "read: {灯油代: add}\nclear: [灯油L]\n")
        book = workbook(rows)
        change(book)
        book.save("in.xlsx")

    return Case(command, set_up)


def of_kerosene(*, litres=None, charge=None, **more):
    """A `Case` with a workbook of three customers, in which a formula prices their kerosene.

    `litres` and `charge` are the cells of the first customer, 0101. The other two have the usual
    formula, and bought nothing.
    """
    return of_workbook(
        ["お客様番号", "使用量", "灯油L", "灯油代"],
        ["0101", 10, litres, charge],
        ["0102", 11, None, "=C3*118"],
        ["0103", 12, None, "=C4*118"],
        **more,
    )


def hide_row(book):
    book.active.row_dimensions[2].hidden = True


def hide_column(book):
    book.active.column_dimensions["C"].hidden = True


def calculate_by_hand(book):
    book.calculation.calcMode = "manual"


def add_list_of_customers(book):
    sheet = book.create_sheet("名簿")
    sheet.append(["お客様番号", "氏名"])
    sheet.append(["0101", "見本 一"])


ONE_CUSTOMER = [["お客様番号", "使用量", "値引"], ["0101", 10, 100]]
DATED = "前回検針日,検針日,使用量"
SAVE = "adjust --month 2026-02 --adjustment 5 --save"
ANOTHER_ESTATE = {"estates/other.yaml": ESTATE.replace("Home", "Other")}
SEASONAL = (
    ESTATE
    + "  - {plan: heat, from: 2010-01, season: [7], tiers: [{base_fee: 1, unit_price: 400}]}\n"
)

CASES = {
    "unused-flag": Case("chart --estate 湖陽 --to 1 --to 2"),
    "sample-prices": Case("bill --estate 湖陽 --usage 10 --billed 4997"),
    "bill-basis": of_bill("--estimated --last-usage 10"),
    "late-notice": of_tariff(estate=REVISED, command="notice --month 2026-01 --issued 2026-01-05"),
    "fixed-prices-end": of_tariff(command=SAVE),
    "shared-adjustment": of_tariff(
        months={"2026-01": "adjustment: 4"}, files=ANOTHER_ESTATE, command=f"{SAVE} --estate home"
    ),
    "unread-file": of_tariff(files={"months/2026-01.txt": "discount: {amount: 100}"}),
    "missing-prices": of_tariff(
        SUPPLIER + RULE, months=INDEXED | {"2026-03": "index: {cif: 71000}"}
    ),
    "conflicting-prices": of_tariff(
        SUPPLIER + RULE, months={"2026-01": "index: {cif: 70000}\nadjustment: 5"}, command="rates"
    ),
    "odd-index": of_tariff(SUPPLIER + RULE, months={"2026-01": "index: {cif: 7000}"}),
    "carried-input-differs": of_tariff(
        SUPPLIER + CARRIED,
        months={"2026-01": "index: {cp1: 500, cp2: 520}", "2026-02": "index: {cp1: 502, cp2: 540}"},
    ),
    "odd-price": of_tariff(estate=ESTATE.replace("400", "40"), command="rates"),
    "odd-adjustment": of_tariff(months={"2026-01": "adjustment: 385"}),
    "odd-rate": of_tariff(SUPPLIER + RULE.replace(" / 100", ""), months=INDEXED),
    "odd-discount": of_tariff(months={"2010-01": "discount: {per_m3: 3000}"}),
    "tiers-do-not-meet": of_tariff(estate=ESTATE.replace("400", "300")),
    "rising-prices": of_tariff(estate=ESTATE.replace("400", "600")),
    "plan-left-behind": of_tariff(estate=SEASONAL + REVISED.removeprefix(ESTATE)),
    "dropped-setting": of_tariff(estate=REVISED.replace("2010-01", "2010-01\n    private: true")),
    "day-as-start": of_tariff(estate=ESTATE.replace("2010-01", "2010-01-01")),
    "unused-key": of_tariff(months=INDEXED),
    "shared-name": of_tariff(files={"estates/other.yaml": ESTATE}),
    "cut-by-comment": of_tariff(f"{SUPPLIER}issuer:\n  address: 見本ビル #201\n"),
    "unread-column": of_row("使用量,担当", "10,見本"),
    "other-sheet": of_workbook(*ONE_CUSTOMER, change=add_list_of_customers),
    "values-only": of_row("使用量", "10"),  # the test makes this file act like an .xlsb file
    "manual-calculation": of_kerosene(charge="=C2*118", change=calculate_by_hand),
    "hidden-column": of_workbook(*ONE_CUSTOMER, change=hide_column),
    "no-payments": of_row("使用量,前回請求額,入金額", "10,5000,"),
    "split-readings": of_rows(
        "検針日,使用量", "2026-01-30,10", "2026-01-31,11", "2026-02-01,12", command="batch in.csv"
    ),
    "no-decimal-point": of_row("前回指針,今回指針", "1000,1100"),
    "out-of-season": of_tariff(
        estate=SEASONAL, files={"../../in.csv": "プラン,使用量\nheat,10"}, command=BATCH
    ),
    "unknown-way-to-pay": of_row("使用量,支払方法", "10,現金", command=f"{BATCH} -o out.html"),
    "formula-not-copied": of_kerosene(charge="=C2*118", command="next in.xlsx --month 2026-01"),
    "missing-character": of_row("氏名,使用量", "😀,10", command=f"{BATCH} -o out.pdf"),
    "high-usage": of_row("使用量", "250"),
    "usage-jump": of_row("使用量,前回使用量", "50,10"),
    "cut-usage": of_row("使用量", "10.25"),
    "reading-gap": of_rows(
        "お客様番号,検針月,前回指針,今回指針",
        "0101,2026-01,0.0,10.0",
        "0101,2026-02,11.0,20.0",
        command="batch in.csv",
    ),
    "odd-own-price": of_row("使用量,個別単価", "10,7000"),
    "odd-period": of_row(DATED, "2026-01-14,2026-01-15,10"),
    "odd-month": of_row("使用量,前回請求の検針月", "10,2026-01"),
    "not-read-lately": of_rows(
        "お客様番号,検針月,使用量", "0101,2026-01,10", "0102,2026-02,10", command="next in.csv"
    ),
    "tax-change": of_tariff(
        files={"../../in.csv": f"お客様番号,{DATED}\n0101,2019-09-28,2019-11-01,10"},
        command="batch in.csv",
    ),
    "discount-twice": of_row(DATED, "2025-11-02,2025-11-20,10", command="batch in.csv"),
    "odd-move-date": of_row("使用量,閉栓日", "10,2026-12-28"),
    "move-not-prorated": of_row("使用量,開栓日", "10,2026-01-10"),
    "gas-after-closing": of_row("使用量,閉栓日", "10,2025-06-10"),
    "vacant-room": of_row("氏名,使用量", "空室,0"),
    "odd-payment": of_row("使用量,前回請求額,入金額", "10,5000,50000"),
    "amount-in-name": of_row("使用量,その他料金", "10,灯油2200、配達料=300"),
    "balance-at-opening": of_row("使用量,日数,開栓,前回請求額,入金額", "10,20,○,5000,0円"),
    "balance-not-carried": of_row(
        "使用量,その他料金", "0,返品=-3000", command="next in.csv --month 2026-01"
    ),
    "unused-discount": of_row("使用量,日数,閉栓,値引", "0,30,○,5000"),
    "taxed-balance": of_row("使用量,その他料金", "10,未収金=5000"),
    "extra-tax-rate": of_row("使用量,その他料金", "10,水代8%=1080"),
    "unclear-cell": of_row("使用量,個別基本料金", "10,0"),
    "customer-twice": of_rows("お客様番号,使用量", "0101,10", "0101,11"),
    "unnamed-customer": of_row("氏名,使用量", "〃,10"),
    "total-row": of_rows("お客様番号,使用量", "0102,10", "0103,11", "0104,12", "0101,33"),
    "swallowed-rows": of_rows("お客様番号,使用量,備考", '0101,10,"犬に注意', '0102,5,配管 1/2"'),
    "hidden-row": of_workbook(*ONE_CUSTOMER, change=hide_row),
    "formula-on-blank": of_workbook(
        ["お客様番号", "前回指針", "今回指針", "推定", "前回使用量", "灯油代"],
        ["0101", 100.5, None, "○", 10, "=(C2-B2)*10"],
    ),
    "unpriced-entry": of_kerosene(litres=18),
    "odd-formula": of_kerosene(charge="=C2*118*B2", command=NEXT),
    "missing-formula": of_kerosene(charge=2200, command=NEXT),
    "odd-due-date": of_row("使用量,支払期限", "10,2025-02-10", command=f"{BATCH} -o out.html"),
    "odd-slip-text": of_row("使用量,郵便番号", "10,920123", command=f"{BATCH} -o out.html"),
    "undated-return": of_row(
        "氏名,使用量,その他料金",
        "見本,10,返品=-12000",
        command=f"{BATCH} -o out.html",
        supplier=INVOICES,
    ),
}
