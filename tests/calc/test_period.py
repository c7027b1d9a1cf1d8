import pytest
from conftest import data, tariff

KOYO = "bill --estate 湖陽"


@pytest.mark.parametrize(
    ("flags", "base_fee"),
    [
        *[("--days 24", "800.00"), ("--days 25", "1000.00"), ("--days 29", "1000.00")],
        *[("--days 35", "1000.00"), ("--days 36", "1200.00")],
        *[("--opening --days 29", "966.66"), ("--opening --days 30", "1000.00")],
        *[("--closing --days 29", "966.66"), ("--closing --days 30", "1000.00")],
        *[("--closing --days 35", "1000.00"), ("--opening --days 36", "1200.00")],
        ("--previous-date 2023-02-10 --date 2023-03-06", "800.00"),
        ("--previous-date 2024-02-10 --date 2024-03-06", "1000.00"),  # the leap day makes 25
        ("--previous-date 2024-03-06 --date 2024-03-06 --opening", "33.33"),
        ("--days 3", "100.00"),  # 1000 / 30 x 3 is not 99.99
    ],
)
def test_part_months(flags, base_fee):
    tariff()
    assert data(f"bill --usage 0 {flags}")["base_fee"] == base_fee


def test_thirty_days_are_a_whole_month_at_opening():
    assert data(f"{KOYO} --usage 1 --opening --days 30")["prorated"] is False
