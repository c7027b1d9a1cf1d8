import pytest
from conftest import EVERY_KEY, SUPPLIER, lpg, tariff, write
from paper import KINDS, missing, pages


@pytest.mark.parametrize("kind", KINDS)
def test_a_qualified_invoice(kind):
    # 1,800 + 4,725.50 + 200 - 1,000 = 5,725; 6,297 with tax; the lease is 1,357; 7,654 / 11 = 695.
    # March: (50,000 - 60,000) x 0.002 = -20.
    (slip,) = pages(
        "bill --estate 丘 --previous 100 --current 110 "
        "--previous-date 2024-01-15 --date 2024-02-15",
        *(
            kind,
            "--add",
            "lease",
            "--customer",
            "0101",
            "--name",
            "𠮷田髙﨑",
            "--tariffs",
            EVERY_KEY,
        ),
    )
    assert not missing(
        slip, "適格請求書 見本ガス T7123456789012 𠮷田髙﨑様 0101 LPガス 10%対象7,654円695円"
    )
    assert not missing(slip, "2024年1月16日～2024年2月15日 100.0 110.0 基本料金 従量料金 設備料金")
    assert not missing(slip, "県支援-1,000.00 リース 1,357 遅収料金 2024年3月検針分 380.55")


@pytest.mark.parametrize("kind", KINDS)
def test_one_slip_for_each_row(kind):
    write("in.csv", "name,usage\n<b>&甲,10\n乙,0\n")
    first, second = pages("batch in.csv --estate 湖陽 --month 2021-03", kind)
    assert not missing(first, "<b>&甲様 4,997円")
    assert not missing(second, "乙様 726円")
    assert "適格" not in first


def test_what_a_slip_lacks_is_reported():
    assert "U+1F600" in lpg("bill --estate 湖陽 --usage 1 --name a😀 -o out.pdf").err
    assert (
        "customer's name" in lpg("bill --estate 丘 --usage 1 -o out.html --tariffs", EVERY_KEY).err
    )


def test_a_slip_states_one_tax_and_one_honorific():
    tariff(SUPPLIER + "rounding: {total: floor 10}")  # 1,050 x 1.1 = 1,155 is 1,150; / 11 = 104.5
    (slip,) = pages("bill --usage 0.1 --name 見本様", "html")
    assert not missing(slip, "10%対象1,150円104円 消費税10%104円端数処理-4円")
    assert "様様" not in slip
