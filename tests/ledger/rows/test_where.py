from conftest import write
from readings import KOYO, warnings


def test_only_the_condition_that_no_row_meets_is_warned_of():
    write("in.csv", "お客様番号,使用量\n1,10\n2,10\n")
    (warning,) = warnings(f"{KOYO} --where customer=1 --where customer=9")
    assert 'No row matches --where "customer=9".' in warning


def test_a_chosen_row_in_mid_file_is_not_taken_for_a_total_of_the_other_rows():
    write("in.csv", "お客様番号,使用量\n1,4\n2,10\n3,6\n")  # 10 is 4 + 6, but not in the last row
    assert warnings(f"{KOYO} --where customer=2") == []
