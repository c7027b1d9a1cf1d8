import pytest
from conftest import lpg, plain_tariff, refusal, write

from lpgtariff.billing.field_texts import FieldTexts
from lpgtariff.calc.months import Month
from lpgtariff.errors import LpgError
from lpgtariff.ledger.rows.dates import complete_dates

MARCH = Month(2021, 3)


def completed(texts, usual=None):
    return complete_dates(FieldTexts(texts, lambda field: field.name), None, usual).texts


@pytest.mark.parametrize(
    ("texts", "usual", "opening_date"),
    [
        ({"month": "2021-03", "opening": "3/5"}, None, "2021-03-05"),
        ({"month": "2021-01", "opening_date": "12/25"}, None, "2020-12-25"),
        ({"opening_date": "3/5"}, MARCH, "2021-03-05"),
        ({"month": "2021-03", "opening": "3/1", "opening_date": "3/5"}, None, "2021-03-05"),
        ({"month": "2021-03", "opening_date": "不明"}, None, ""),
        ({"month": "2021-03", "opening_date": "平成20年頃"}, None, ""),
        ({"month": "2021-03", "opening_date": "2015年4月"}, None, ""),
        ({"opening_date": "2015年4月"}, None, "2015年4月"),
    ],
)
def test_an_opening_date_gains_its_year_or_is_dropped_if_vague(texts, usual, opening_date):
    assert completed(texts, usual)["opening_date"] == opening_date


@pytest.mark.parametrize(
    ("texts", "problem"),
    [
        ({"month": "3月"}, "has no year"),
        ({"date": "3/15"}, "has no year"),
        ({"month": "2021.1"}, "January, or October"),
    ],
)
def test_a_rows_own_month_is_never_guessed_from_the_other_rows(texts, problem):
    with pytest.raises(LpgError, match=problem):
        completed(texts, usual=MARCH)


@pytest.mark.parametrize(
    ("header", "cells", "flags"),
    [
        ("検針月", "2026-03", ""),
        ("検針月", "3月", "--month 2026-03"),
        ("検針月,前回請求の検針月", "2026-03,2026-02", ""),
        ("前回検針日,検針日,前回請求の検針月", "2026/1/31,2026/4/2,2026-01", ""),  # two months on
    ],
)
def test_an_undated_row_with_no_gas_takes_the_month_of_the_others(header, cells, flags):
    plain_tariff()
    write("in.csv", f"使用量,休止,その他料金,{header}\n10,,,{cells}\n,○,灯油=2200\n")
    said = lpg(f"batch in.csv {flags}").err
    assert "Rows billed: 2." in said and "Reading months billed: 2026-03.\n" in said


def test_an_undated_row_already_marked_as_having_no_gas_is_not_advised_to_be_marked():
    plain_tariff()
    write("in.csv", "検針月,使用量,休止,氏名\n,,,一\n,,○,二\n")
    unmarked, marked, *_count = refusal("batch in.csv").splitlines()
    assert ("休止" in unmarked, "休止" in marked) == (True, False)
    assert "no month" in marked
