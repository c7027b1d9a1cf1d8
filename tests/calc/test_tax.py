import pytest
from conftest import ESTATE, data, refusal, tariff


@pytest.mark.parametrize(
    ("flags", "tax"),
    [
        *[("--month 2014-04", 50), ("--month 2014-05", 80)],
        *[("--month 2019-10", 80), ("--month 2019-11", 100)],
        ("--opening --previous-date 2014-04-01 --date 2014-04-30", 80),
        ("--opening --previous-date 2019-10-01 --date 2019-10-30", 100),
        ("--opening --previous-date 2019-09-30 --date 2019-10-30", 80),
        ("--opening --days 30 --month 2019-10", 100),
        ("--opening --days 32 --month 2019-10", 80),
        ("--closing --days 30 --month 2019-10", 80),
    ],
)
def test_tax_changeovers(flags, tax):
    tariff()
    assert data(f"bill --usage 0 {flags}")["tax"] == tax


def test_tax_before_1997_needs_a_stated_rate():
    tariff(estate=ESTATE.replace("2010", "1990"))
    assert "tax_rate" in refusal("bill --usage 0 --month 1997-04")
    assert data("bill --usage 0 --month 1997-05")["tax"] == 50
