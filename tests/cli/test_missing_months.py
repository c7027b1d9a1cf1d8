"""A missing month is refused with a way to add it, and that way works."""

import pytest
from conftest import RULE, SUPPLIER, lpg, refusal, tariff, write

FEBRUARY = "bill --usage 1 --month 2024-02"


def advised(message, lead):
    """The part of `message` that follows `lead`, which must be in it."""
    _before, found, advice = message.strip().partition(lead)
    assert found, message
    return advice


def test_the_command_suggested_for_a_missing_month_adds_that_month():
    tariff(months={"2024-01": "adjustment: 1"})
    command = advised(refusal(FEBRUARY), "To add it: lpg ")
    assert "--month 2024-02 --adjustment N --save" in command
    assert lpg(command.replace("N", "61000")).status == 0
    assert lpg(FEBRUARY).status == 0


@pytest.mark.parametrize(
    ("rule", "months", "expected"),
    [
        (RULE, {"2024-02": "message: x"}, "index: {cif: N}"),
        (
            "",
            {"2024-01": "unit_prices: {home: {general: [9, 8]}}"},
            "unit_prices: {home: {general: [N, N]}}",
        ),
    ],
)
def test_the_yaml_line_suggested_for_a_missing_month_makes_it_billable(rule, months, expected):
    tariff(SUPPLIER + rule, months=months)
    line = advised(refusal(FEBRUARY), "2024-02.yaml: ")
    assert line == expected
    write("tariffs/gas/months/2024-02.yaml", line.replace("N", "9"))
    assert lpg(FEBRUARY).status == 0


def test_the_command_suggested_for_a_missing_month_keeps_the_chosen_tariff_folder():
    lpg("init mine --month 2024-01")
    command = advised(refusal(f"{FEBRUARY} --tariffs mine"), "To add it: lpg ")
    assert lpg(command.replace(" N ", " 90100 ")).status == 0


@pytest.mark.parametrize(
    ("schedule", "on_file", "asked", "to_add"),
    [
        ("quarterly", "2024-01", "2024-05", "2024-04"),
        ("[2, 5, 8, 11]", "2024-02", "2024-06", "2024-05"),
    ],
)
def test_quarterly_prices_ask_for_the_quarters_first_month(schedule, on_file, asked, to_add):
    rule = RULE.replace("}", f", schedule: {schedule}}}")
    tariff(SUPPLIER + rule, months={on_file: "index: {cif: 61000}"})
    assert f"--month {to_add} --cif N" in refusal(f"bill --usage 1 --month {asked}")


@pytest.mark.parametrize(
    "command", ["bill --usage 1", "adjust", "rates", "chart", "notice", "compare --estate 瑞樹"]
)
def test_saving_a_file_without_the_month_flag_reports_which_month_was_used(command):
    command += " --estate 湖陽 -o page.html"
    assert "Saved page.html. It is for 2021-03." in lpg(command).err
    assert "It is for" not in lpg(f"{command} --month 2021-03").err
