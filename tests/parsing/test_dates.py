from datetime import date

import pytest

from lpgtariff import LpgError
from lpgtariff.parsing.dates import parse_date, parse_month


@pytest.mark.parametrize(
    "text",
    [
        *["2021-03", "2021/3", "202103", "2021年3月", "令和3年3月", "R3.3", "Ｒ０３．０３"],
        *[
            "Mar-21",
            "March 2021",
            "2021/3/1",
            "R0303",
            "50303",
            "2021年3月検針分",
            "㋿3年3月",
            "2021-03-01 00:00:00",
        ],
    ],
)
def test_a_month_is_parsed_from_western_japanese_era_and_excel_spellings(text):
    assert str(parse_month(text)) == "2021-03"


@pytest.mark.parametrize("text", ["2021-13", "2021", "21-03", "3/2021", "21-Feb", "R0.1", "44256"])
def test_an_invalid_or_ambiguous_month_is_refused(text):
    with pytest.raises(LpgError):
        parse_month(text)


@pytest.mark.parametrize(
    "text",
    [
        "2019-05-07",
        "2019/5/7 0:00",
        "20190507",
        "令和元年5月7日（火）",
        "H31.5.7",
        "7 May 2019",
        "R010507",
        "5010507",
        "4310507",
    ],
)
def test_a_date_is_parsed_from_western_and_japanese_era_spellings(text):
    assert parse_date(text) == date(2019, 5, 7)


@pytest.mark.parametrize("text", ["2021-02-29", "2021-03", "01/02/2021", "3/15", "2021-03-00"])
def test_an_impossible_incomplete_or_ambiguous_date_is_refused(text):
    with pytest.raises(LpgError):
        parse_date(text)
