import pytest
from conftest import refusal, write
from readings import KOYO, dues, warnings


def test_only_the_condition_that_no_row_meets_is_warned_of():
    write("in.csv", "お客様番号,使用量\n1,10\n2,10\n")
    (warning,) = warnings(f"{KOYO} --where customer=1 --where customer=9")
    assert 'No row matches --where "customer=9".' in warning


def test_a_chosen_row_in_mid_file_is_not_taken_for_a_total_of_the_other_rows():
    write("in.csv", "お客様番号,使用量\n1,4\n2,10\n3,6\n")  # 10 is 4 + 6, but not in the last row
    assert warnings(f"{KOYO} --where customer=2") == []


def test_rows_are_chosen_by_a_column_that_is_not_read():
    write("in.csv", "お客様番号,部屋番号,使用量\n102,101,10\n103,102,12.3\n")
    assert dues(f"{KOYO} --where 部屋番号=102") == [5962]


@pytest.mark.parametrize(
    ("flags", "problem"),
    [
        ("--where お客様番号", "Write --where as HEADER=VALUE"),
        ("--where 担当=西", 'The headers: "お客様番号", "使用量"'),
        ("--where customer=1 --where customer=9", "Warning: No row matches"),
    ],
)
def test_a_mistaken_condition_is_explained(flags, problem):
    write("in.csv", "お客様番号,,使用量\n1,,x\n")
    assert problem in refusal(f"{KOYO} {flags}")
