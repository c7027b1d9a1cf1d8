import pytest
from conftest import lpg
from paper import KINDS, missing, pages
from text_tables import text_table


@pytest.mark.parametrize("kind", KINDS)
def test_each_chart_has_its_own_page(kind):
    charts = pages("chart", kind)
    assert len(charts) == 16
    assert not missing(charts[0], "美唄 2025年4月検針分 税込 96.2720 2,365 *9,193 10,828")


def test_whole_cubic_metres_go_down_and_tenths_across():
    row = text_table(lpg("chart --estate 美唄").out, "m3")["0"]
    assert [row[tenths] for tenths in ("0.0", "0.1", "0.2")] == ["2,365", "2,460", "2,557"]
