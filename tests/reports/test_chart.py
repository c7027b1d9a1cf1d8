import pytest
from paper import KINDS, missing, pages


@pytest.mark.parametrize("kind", KINDS)
def test_each_chart_has_its_own_page(kind):
    charts = pages("chart", kind)
    assert len(charts) == 16
    assert not missing(charts[0], "美唄 2025年4月検針分 税込 96.2720 2,3652,4602,557 *9,193 10,828")
