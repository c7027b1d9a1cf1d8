import pytest
from conftest import ESTATE, TABLE, data, lpg, refusal, tariff

SECRET = TABLE.replace("500", "123") + "    plan: shop\n    private: true\n"


@pytest.mark.parametrize("command", ["chart", "rates", "notice", "compare"])
def test_a_private_price_table_is_shown_only_if_its_plan_is_named(command):
    tariff(estate=ESTATE + TABLE + "    plan: other\n" + SECRET)
    result = lpg(f"{command} --format json")
    assert (result.status, "shop" in result.out + result.err) == (0, False)
    assert "shop" in lpg(f"{command} --plan other --plan shop --format json").out
    assert data("bill --usage 1 --plan shop")["unit_price"] == "123.00"


def test_notice_refuses_an_estate_with_only_private_tables_and_suggests_the_plan_flag():
    tariff(estate="name: Home\ntables:\n" + SECRET)
    assert "--plan shop" in refusal("notice")
    assert lpg("notice --plan shop").status == 0
