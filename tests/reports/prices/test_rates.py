from conftest import EVERY_KEY, data, lpg


def test_rates_beside_last_month():
    text = lpg("rates --estate 湖陽").out
    assert all(part in text for part in ("429.1980", "390.18", "+6.12", "4,997", "4,930", "+67 円"))
    assert "previous" not in data("rates --estate 湖陽 --month 2021-02")[0]
    assert "different" in lpg("rates --estate hill --month 2024-04 --tariffs", EVERY_KEY).out
