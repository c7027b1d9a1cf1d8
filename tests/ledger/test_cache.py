from lpgtariff.ledger.cache import Cache


def test_each_key_is_worked_out_once():
    asked = []

    def double(number):
        asked.append(number)
        return 2 * number

    cache = Cache(double, size=10)
    assert [cache[1], cache[2], cache[1]] == [2, 4, 2]
    assert asked == [1, 2]


def test_a_full_cache_is_emptied_before_it_stores_another_key():
    cache = Cache(str, size=2)
    assert [cache[1], cache[2], cache[3]] == ["1", "2", "3"]
    assert cache == {3: "3"}
