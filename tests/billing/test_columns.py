import pytest
from conftest import lpg, refusal, write
from readings import KOYO


@pytest.mark.parametrize("header", ["団地コード", "検針月(西暦)", "リース料", "開栓日", "discont"])
def test_an_unread_column_that_looks_important_is_mentioned(header):
    write("in.csv", f"usage,{header}\n10,1\n")
    assert f'"{header}" is only passed through' in lpg(KOYO).err


def test_a_meters_digits_do_not_state_a_rollover():
    write("in.csv", "previous,current,メーター桁数\n1010.0,1009.0,4\n")
    assert "falls" in refusal(KOYO)
