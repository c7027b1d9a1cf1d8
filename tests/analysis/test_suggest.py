import shutil

from conftest import DATA, ESTATE, RULE, SUPPLIER, data, lpg, tariff, write

from lpgtariff.analysis.suggest import KEYS_TRIED
from lpgtariff.calc.model import Roundings


def test_check_suggests_the_settings_that_reproduce_a_real_retailers_published_bills():
    shutil.copytree(DATA / "retailers/tariffs/uozumi", "tariffs/uozumi")
    rows = [line.split(",") for line in (DATA / "retailers/expected.csv").read_text().splitlines()]
    entries = [
        f"- {{estate: uozumi, usage: {r[2]}, total: {r[4]}}}\n" for r in rows if r[0] == "uozumi"
    ]
    write("tariffs/uozumi/months/2025-06.yaml", "published:\n" + "".join(entries))
    assert lpg("check").status == 0

    write("tariffs/uozumi/supplier.yaml", SUPPLIER.replace("volume", "graduated"))
    assert "Add at the end:\nrounding: {net: none}\n" in lpg("check").out
    write("tariffs/uozumi/supplier.yaml", SUPPLIER.replace("excluded", "included"))
    assert [each["settings"] for each in data("check", status=1)["suggestions"]] == [
        {"tax": "excluded", "pricing": "graduated", "net": "none"}
    ]


def test_check_suggests_the_rounding_that_reproduces_a_published_adjustment():
    month = "index: {cif: 50000}\npublished: [{estate: home, adjustment: -20.74}]"
    tariff(SUPPLIER + RULE.replace("0.2 / 100", "1 / 482"), months={"2024-01": month})
    assert "rounding: {adjustment: toward-zero 0.01}" in lpg("check").out  # -20.7468...


def test_check_says_so_when_no_setting_reproduces_a_published_figure():
    tariff(months={"2024-01": "published: [{estate: home, usage: 1, total: 9999}]"})
    result = lpg("check")
    assert result.status == 1
    assert "2024-01.yaml:1: total is given as 9999, but the tariff gives 1650." in result.out
    assert "No other tax basis" in result.out


def test_check_suggests_the_rounding_that_reproduces_a_published_price_with_tax():
    month = "published: [{estate: home, tier: B, unit_price_with_tax: 290.48}]"
    tariff(estate=ESTATE.replace("400", "264.08"), months={"2024-01": month})
    assert "rounding: {price_with_tax: floor 0.01}" in lpg("check").out


def test_check_tries_every_rounding_that_a_published_figure_can_show():
    """A rounding added to `Roundings` fails this until `suggest.py` has values to try for it."""
    assert set(Roundings._fields) - KEYS_TRIED == {"prorated_fee"}  # no published bill has days
