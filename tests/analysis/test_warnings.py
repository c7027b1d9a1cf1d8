import pytest
from conftest import ESTATE, RULE, SUPPLIER, lpg, tariff, write

PRICES = "unit_prices: {home: {general: [%s]}}"


@pytest.mark.parametrize(
    ("first", "second", "warning"),
    [
        ("index: {cif: 61000}", "index: {cif: 61000}", "Was it copied?"),
        ("index: {cif: 61000}", "index: {cif: 61010}", ""),
        ("adjustment: 12.13", "adjustment: 121.3", "Is a digit mistyped?"),
        ("adjustment: 5.5", "adjustment: 55", "Is a digit mistyped?"),
        ("adjustment: 12", "adjustment_change: 550", "Is a digit mistyped?"),
        ("adjustment: 24", "adjustment_change: -47", ""),
        ("adjustment: 0.5", "adjustment: 5", ""),
        (PRICES % "510, 410", PRICES % "512, 41.2", "Is a digit mistyped?"),
        (PRICES % "510, 410", PRICES % "540, 440", ""),
        ("", PRICES % "5100, 410", "Is a digit mistyped?"),
    ],
)
def test_check_warns_only_of_month_figures_that_look_copied_or_mistyped(first, second, warning):
    months = {"2024-01": first, "2024-02": second} if first else {"2024-02": second}
    tariff(SUPPLIER + RULE, months=months)
    result = lpg("check")
    found = [line for line in result.err.splitlines() if "2024-02.yaml:1" in line]
    assert result.status == 0
    assert [warning in line for line in found] == ([True] if warning else [])


@pytest.mark.parametrize("command", ["bill --usage 1", "batch in.csv"])
def test_billing_warns_once_of_a_stated_adjustment_that_contradicts_the_index(command):
    tariff(SUPPLIER + RULE, months={"2024-01": "index: {cif: 61000}\nadjustment: 3"})
    write("in.csv", "usage\n1\n2\n")
    result = lpg(f"{command} --month 2024-01")
    assert (result.status, result.err.count("given as 3, but the tariff gives 2.")) == (0, 1)


def test_a_table_start_written_as_a_day_warns_in_check_and_in_its_first_months_bills():
    tariff(estate=ESTATE.replace("2010-01", "2024-01-01"))
    for command in ("check", "bill --usage 1 --month 2024-01"):
        assert "the whole of the 2024-01 reading" in lpg(command).err
    assert lpg("bill --usage 1 --month 2024-02").err == ""
