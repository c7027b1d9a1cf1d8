import pytest
from conftest import tariff
from paper import KINDS, pages


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("command", ["chart", "rates", "notice", "adjust"])
def test_a_printed_page_is_marked_as_a_sample_only_if_it_uses_a_sample_tariff(command, kind):
    (page,) = pages(f"{command} --estate 湖陽 --lang ja", kind)
    assert "【見本】" in page and "現在の料金ではありません" in page
    tariff()
    assert "見本" not in pages(f"{command} --lang ja", kind)[0]
