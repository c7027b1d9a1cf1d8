import re
from contextlib import closing

import pypdfium2
import pytest
from conftest import (
    ESTATE,
    EVERY_KEY,
    LEDGER,
    RULE,
    SUPPLIER,
    lpg,
    plain_tariff,
    refusal,
    tariff,
    write,
)
from paper import KINDS, missing, pages
from readings import KOYO, warnings


@pytest.mark.parametrize("kind", KINDS)
def test_a_registered_suppliers_slip_has_all_that_a_qualified_invoice_needs(kind):
    # The gas is 1,800 + 4,725.50 + 200 - 1,000 = 5,725, or 6,297 with tax. The lease of 1,357
    # makes 7,654, and the tax in that is 7,654 / 11 = 695.
    # Next month's adjustment is (50,000 - 60,000) x 0.002 = -20.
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
def test_batch_prints_one_slip_for_each_row(kind):
    write("in.csv", "name,usage\n<b>&甲,10\n乙,0\n")
    first, second = pages("batch in.csv --estate 湖陽 --month 2021-03", kind)
    assert not missing(first, "<b>&甲様 4,997円")
    assert not missing(second, "乙様 726円")
    assert "適格" not in first


def test_a_slip_warns_of_an_unprintable_character_or_a_missing_customer_name():
    assert "U+1F600" in lpg("bill --estate 湖陽 --usage 1 --name a😀 -o out.pdf").err
    assert (
        "customer's name" in lpg("bill --estate 丘 --usage 1 -o out.html --tariffs", EVERY_KEY).err
    )


def test_a_slip_shows_the_same_tax_in_both_tables_and_does_not_double_an_honorific():
    tariff(SUPPLIER + "rounding: {total: floor 10}")  # 1,155 -> 1,150; tax 1,150 / 11 = 104.5
    (slip,) = pages("bill --usage 0.1 --name 見本様", "html")
    assert not missing(slip, "10%対象1,150円104円 消費税10%104円端数処理-4円")
    assert "様様" not in slip


SLIPS = (
    "batch",
    LEDGER / "readings.csv",
    "--tariffs",
    LEDGER / "tariffs",
    "--issued",
    "2024-05-20",
)
POINTS = 72 / 25.4


def text_within(left, top, width, height):
    """The text, without whitespace, in a box on the first page of out.pdf. The box is in mm."""
    with closing(pypdfium2.PdfDocument("out.pdf")) as document:
        edges = left, 297 - top - height, left + width, 297 - top
        text = document[0].get_textpage().get_text_bounded(*(edge * POINTS for edge in edges))
    return re.sub(r"\s", "", text)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("size", ["", "--compact"])
def test_full_size_and_compact_slips_are_both_complete_qualified_invoices(kind, size):
    text = "".join(pages("", kind, *SLIPS, *size.split(), "--due", "6/30"))
    assert not missing(text, "適格請求書 見本プロパン T7123456789012 見本一様 LPガス 2024年5月15日")
    assert not missing(text, "10%対象7,540円685円 8%対象1,080円80円 軽減税率 9,120円 2024年5月20日")
    assert not missing(text, "2024年6月10日 2024年6月30日 見本銀行 換気 口座振替割引 対象外500円")
    assert ("見本市1-1" in text) == (not size)
    assert "甲" not in text


def test_three_compact_slips_share_a_sheet_and_a_long_slip_takes_more_room():
    long = ";".join(f"商品{number}=1" for number in range(12))
    write("in.csv", "name,usage,add\n" + "a,1,\n" * 4 + f"b,1,{long}\nc,1,\n")
    sheets = pages(f"{KOYO} --compact", "pdf")
    assert [sheet.count("ご請求書") for sheet in sheets] == [3, 2, 1]
    assert "商品11" in sheets[1]


@pytest.mark.parametrize("address", ["見本市1-1", "北海道見本市中央区北一条西" * 20])
def test_the_envelope_window_shows_the_whole_address_and_nothing_else(address):
    tariff(SUPPLIER + "issuer: {address: 自社町, window: [25, 20]}")
    pages("bill --usage 1 --postcode 600001 --name 有限会社見本 --address", "pdf", address)
    expected = f"〒060-0001{address}有限会社見本御中"
    assert text_within(25, 20, 60, 35) == text_within(20, 15, 90, 45) == expected


@pytest.mark.parametrize("kind", KINDS)
def test_a_slips_lines_have_two_decimals_and_add_up(kind):
    # 2,000 + 28.3 x 672.48 = 21,031.184, less 0.555
    tariff(SUPPLIER.replace("excluded", "included"), ESTATE.replace("400", "672.48"))
    (slip,) = pages("bill --usage 28.3 --discount 0.555", kind)
    assert not missing(slip, "2,000.00円 19,031.18円 値引-0.55円 端数処理-0.63円 21,030円")


def test_invisible_characters_in_a_name_are_dropped_from_a_pdf_without_a_warning():
    name = "葛\U000e0100城\u200b\u202a辻\ufe00カ\u3099"
    assert lpg("bill --estate 湖陽 --usage 1 --month 2021-03 -o out.pdf --name", name).err == ""
    assert "葛城辻ガ様" in pages("bill --estate 湖陽 --usage 1 --name", "pdf", name)[0]


def test_batch_reports_nameless_slips_a_needless_compact_flag_and_a_bad_due_date():
    write("in.csv", "usage\n10\n")
    assert "no customer number and no name: 1" in lpg(f"{KOYO} -o out.html").err
    assert "--compact is for slips" in lpg(f"{KOYO} --compact").err
    assert "due before its reading" in lpg(f"{KOYO} -o out.html --due 2020-04-10").err
    assert "not a date" in refusal(f"{KOYO} -o out.html --due 2021-02-30")


def test_a_mistyped_due_date_or_a_short_postcode_gets_a_warning():
    write(
        "in.csv",
        "氏名,使用量,支払期限,郵便番号\na,1,2021/4/31,920123\nb,1,4/30,9200123\nc,1,月末,\n",
    )
    due, postcode = warnings(f"{KOYO} -o out.html")
    assert 'in.csv:2: Warning: a: The due date "2021/4/31"' in due
    assert "in.csv:2: Warning: a: The postcode has under 7 digits" in postcode


def test_a_closing_bill_shows_its_unused_discount_without_mentioning_next_month():
    text = lpg("bill --estate 湖陽 --usage 0 --closing --days 30 --discount 1000").out
    assert ("340 円" in text, "next month" in text) == (True, False)


@pytest.mark.parametrize("size", ["", "--compact"])
@pytest.mark.parametrize(("estate", "shown"), [("湖陽", "-84.46円"), ("美唄", "+115.20円")])
def test_a_slip_shows_the_adjustment_for_each_m3(estate, shown, size):
    (slip,) = pages(f"bill --estate {estate} --usage 10 {size}", "html")
    assert not missing(slip, f"原料費調整額 {shown}")
    assert (
        "原料費調整額" not in pages(f"bill --estate {estate} --usage 1 --unit-price 1", "html")[0]
    )


@pytest.mark.parametrize(
    ("extra", "warned"),
    [("返品=-10000", True), ("返品=-9999", False), ("返品(11/20販売分)=-12000", False)],
)
def test_a_refund_of_10000_yen_or_more_gets_a_warning_without_its_sale_date(extra, warned):
    tariff(SUPPLIER + "issuer: {registration_number: T7123456789012}")
    said = lpg(f"bill --usage 1 --name 見本 --add {extra} -o out.html").err
    assert ("date of the sale" in said) == warned


def test_the_envelope_windows_width_can_be_set_but_must_fit_on_the_sheet():
    tariff(SUPPLIER + "issuer: {window: [20, 15, 70]}")
    assert "width: 70mm" in lpg("bill --usage 1 --address 見本市 --format html").out
    tariff(SUPPLIER + "issuer: {window: [120, 15, 90]}")
    assert "run off the sheet" in lpg("check").err


@pytest.mark.parametrize(("balance", "asks"), [(-4996, True), (-4997, False), (-5000, False)])
def test_a_slip_asks_for_payment_only_if_something_is_due(balance, asks):
    issuer = "issuer: {payment: 見本銀行}"
    tariff(SUPPLIER + issuer, ESTATE.replace("1000", "4543"))
    (slip,) = pages(f"bill --usage 0 --due 毎月27日 --brought-forward {balance}", "html")
    assert ("見本銀行" in slip, "毎月27日" in slip) == (asks, asks)


def slip_text(flags):
    return pages(f"bill --name 見本 {flags}", "html")[0]


def test_a_discounts_message_is_printed_only_on_slips_that_get_the_discount():
    plain_tariff(months={"2025-11": "discount: {amount: 3300, message: 県の支援です。}"})
    assert "県の支援です。" in slip_text("--month 2025-11 --usage 10")
    assert "県の支援" not in slip_text("--month 2025-11 --usage 10 --no-month-discount")


@pytest.mark.parametrize(
    ("october", "detail"),
    [("県支援", "県支援の残り"), ("市支援, carry: false", "県支援の残り"), ("市支援", "")],
)
def test_a_carried_discount_names_its_subsidy_if_only_one_can_be_its_source(october, detail):
    labels = {"2025-10": october, "2025-11": "県支援"}
    plain_tariff(months={m: f"discount: {{amount: 3300, label: {x}}}" for m, x in labels.items()})
    text = slip_text("--month 2025-12 --usage 10 --carried-discount 620")
    assert f"繰越値引{detail}-620.00円" in text


def test_a_slip_for_a_customer_in_credit_asks_for_0_yen_and_shows_the_credit():
    plain_tariff()
    text = slip_text("--month 2026-01 --usage 10 --last-billed -15280 --paid 0")
    assert "ご請求額（税込）0円お預り額6,300円" in text
    assert "ご請求申し上げます" not in text and "ご請求額-6,300" not in text


def test_a_slip_shows_a_negative_payment_as_added_back_to_the_last_bill():
    plain_tariff()
    text = slip_text("--month 2026-01 --usage 10 --last-billed 24903 --paid -22595")
    assert "24,903円+ご入金の戻し22,595円47,498円" in text


@pytest.mark.parametrize("size", ["", "--compact"])
def test_a_closing_slip_is_marked_final_and_omits_the_tier_note_if_there_is_one_tier(size):
    plain_tariff()
    text = slip_text(f"--month 2026-01 --usage 5 --days 15 --closing {size}")
    assert "精算" in text and "30日" not in text.replace("15/30日", "")
    assert "精算" not in slip_text(f"--month 2026-01 --usage 5 --days 15 {size}")


def test_compact_slips_with_tiers_discounts_an_extra_and_a_balance_are_three_to_a_sheet():
    issuer = "issuer: {address: 見本市, registration_number: T7123456789012, payment: 見本銀行}"
    subsidy = "discount: {label: 県LPガス料金支援, amount: 3000, message: 県の支援です。}"
    tariff(
        SUPPLIER.replace("volume", "graduated") + RULE + issuer,
        "name: Home\ntables: [{from: 2025-01, base_fee: 1800.5, tiers: [{up_to: 5, unit_price: 7},"
        " {up_to: 10, unit_price: 6}, {up_to: 20, unit_price: 5}, {unit_price: 4}]}]",
        {"2025-11": f"index: {{cif: 99000}}\n{subsidy}", "2025-12": "index: {cif: 98000}"},
    )
    header = "お客様番号,氏名,前回検針日,検針日,前回指針,今回指針,前回使用量,値引,その他料金"
    row = "見本,2025/10/15,2025/11/15,100,123.4,20,100,灯油=2200;水(8%)=2592,4000"
    write("in.csv", "\n".join([f"{header},brought_forward", *(f"{n},{row}" for n in range(6))]))
    assert len(pages("batch in.csv --compact --due 2025-12-10", "pdf")) == 2


@pytest.mark.parametrize(("flag", "is_named"), [("", True), ("--no-month-discount", False)])
def test_a_carried_discount_names_no_subsidy_if_the_customer_gets_none(flag, is_named):
    plain_tariff()
    (slip,) = pages(f"bill --month 2025-12 --usage 10 --carried-discount 500 {flag}", "html")
    assert ("支援" in slip) == is_named


def test_a_bank_fee_taken_off_the_balance_is_not_marked_as_outside_tax():
    plain_tariff()
    (slip,) = pages("bill --usage 10 --last-billed 4400 --paid 3960;振込手数料=440", "html")
    assert "振込手数料残高から差引-440円" in slip and "対象外" not in slip


@pytest.mark.parametrize(("flags", "is_sale"), [("", False), ("--add 灯油=2200", True)])
def test_a_slip_with_no_gas_is_a_qualified_invoice_only_if_it_sells_something(flags, is_sale):
    plain_tariff("issuer: {registration_number: T7123456789012}")
    (slip,) = pages(f"bill --no-gas --last-billed 4400 --name 甲 {flags}", "html")
    assert ("適格請求書" in slip) == ("ありがとう" in slip) == is_sale
