from conftest import EVERY_KEY, lpg, tariff, write
from readings import KOYO
from text_tables import text_table


def sums(net, tax, total):
    return {"Net": net, "Tax": tax, "Total": total}


def test_batch_appends_result_columns_to_the_input_and_prints_control_totals():
    write("in.csv", "memo,total,当月値,前回指針\n007,old,110.0,100.0\n,,0.0,0.0\n")
    result = lpg(f"{KOYO} --column current=当月値")
    header, first, _second = result.out.splitlines()
    assert header == (
        "memo,input_total,当月値,前回指針,month,usage,tier,base_fee,usage_fee,equipment_fee,"
        "discount_used,discount_unused,net,tax,total,amount_due,tax_due"
    )
    assert first == (
        "007,old,110.0,100.0,2021-03,10.0,B,732.80,3810.80,0.00,0.00,0.00,4543,454,4997,4997,454"
    )
    koyo = text_table(result.err, "Estate")["湖陽住宅団地"]
    assert koyo == {"Bills": "2", "m3": "10.0", **sums("5,203", "520", "5,723")}


def test_control_totals_stay_right_when_the_caches_overflow(monkeypatch):
    monkeypatch.setattr("lpgtariff.ledger.rows.reader.CACHED_RESULTS", 2)
    monkeypatch.setattr("lpgtariff.ledger.totals.MOST_PENDING", 2)
    write("in.csv", "usage\n" + "10\n0\n0\n10\n8\n" * 90)  # 8 m3 is 660 + 3,121.44; 4,159 with tax
    overall = text_table(lpg(KOYO).err, "Estate")["All"]
    assert overall["Total"] == f"{90 * (2 * 4997 + 2 * 726 + 4159):,}"


def test_control_totals_include_extras_and_a_plan_out_of_season_is_reported_once():
    write("in.csv", "plan,usage,add\nwinter,0,a=100\nwinter,0,\n")
    report = lpg("batch in.csv --estate hill --month 2024-04 --tariffs", EVERY_KEY).err
    assert report.count("out of season") == 1
    # Twice (1,100 + 200) x 1.1, and 100; the tax is 1,530 / 11 and 1,430 / 11.
    overall = text_table(report, "Estate")["All"]
    assert overall == {"Bills": "2", "m3": "0.0", **sums("2,691", "269", "2,960")}


def test_control_totals_are_broken_down_by_tax_rate_and_by_discount():
    tariff(months={"2024-01": "discount: {label: 県支援, amount: 3000}"})
    write("in.csv", "usage,discount,add\n0,,水(8%)=108\n8,100,立替(不課税)=7\n8,100,\n")
    report = lpg("batch in.csv --month 2024-01").err
    assert text_table(report, "Discount") == {
        "県支援": {"Bills": "3", "Used, with tax": "7,700", "Used, before tax": "7,000"},
        "Discount": {"Bills": "2", "Used, with tax": "220", "Used, before tax": "200"},
    }
    by_rate = text_table(report, "Tax rate")
    assert by_rate["Taxed at 10%"] == sums("3,800", "380", "4,180")
    assert by_rate["Taxed at 8%"] == sums("100", "8", "108")
    overall = text_table(report, "Estate")["All"]
    assert overall == {"Bills": "3", "m3": "16.0", **sums("3,907", "388", "4,295")}


def test_a_note_counts_the_rows_whose_stated_amount_differs_from_the_calculated_one():
    write("in.csv", "使用量,請求額\n10,4997\n10,5000\n10,\n")
    result = lpg(f"{KOYO} --strict")
    assert result.status == 0
    assert "is not the amount worked out here: 1. lpg audit" in result.err
