"""Files of readings that several tests share."""

import openpyxl
from conftest import data

CLEAN = """\
customer,name,estate,plan,month,previous,current
0101,髙﨑 見本,湖陽,,2021-03,4093.9,4103.9
0102,㈱見本,大浦・東蚊爪,,2021-02,25.3,33.3
0103,[a棟] 見本,植苗,,2023-11,990.0,1010.0
0104,見本 四,殖産,heating,2020-01,0.0,40.0
0105,見本 五,美唄,,2025-04,1226.4,1234.6
"""


TOTALS = [4997, 3877, 15248, 13231, 10192]


KOYO = "batch in.csv --estate 湖陽 --month 2021-03"


def totals(command):
    return [row["total"] for row in data(command)]


def workbook(rows, name="in.xlsx"):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    book.save(name)
    return book
