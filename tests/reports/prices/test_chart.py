import pytest
from conftest import RULE, SUPPLIER, lpg, tariff
from paper import KINDS, missing, pages
from text_tables import text_table


@pytest.mark.parametrize("kind", KINDS)
def test_each_chart_has_its_own_page(kind):
    charts = pages("chart", kind)
    assert len(charts) == 16
    assert not missing(charts[0], "美唄 2025年4月検針分 税込 96.2720 2,365 *9,193 10,828")


def test_a_chart_has_a_row_for_each_whole_m3_and_a_column_for_each_tenth():
    row = text_table(lpg("chart --estate 美唄").out, "m3")["0"]
    assert [row[tenths] for tenths in ("0.0", "0.1", "0.2")] == ["2,365", "2,460", "2,557"]


@pytest.mark.parametrize("command", ["chart", "notice --issued 2025-10-20"])
def test_a_chart_or_a_notice_with_a_subsidy_fits_on_one_sheet(command):
    tiers = ", ".join(f"{{up_to: {limit}, unit_price: {700 - limit}}}" for limit in (5, 10, 20, 30))
    months = {f"2025-{n:02}": f"index: {{cif: {70000 + 900 * n}}}" for n in range(1, 12)}
    months["2025-11"] += "\ndiscount: {label: 支援, amount: 3000}\nmessage: 換気をお忘れなく。"
    table = f"{{from: 2025-01, base_fee: 1800, tiers: [{tiers}, {{unit_price: 600}}]}}"
    tariff(SUPPLIER + RULE + "late_surcharge: 0.03", f"name: Home\ntables: [{table}]", months)
    (sheet,) = pages(f"{command} --month 2025-11", "pdf")
    assert "支援3,000円" in sheet
