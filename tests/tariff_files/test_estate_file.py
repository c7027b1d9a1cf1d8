import pytest
from conftest import ESTATE, refusal, tariff


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ("base_fee: 1000", "base_fee: 1,000", 5, "the comma splits"),
        ("base_fee: 1000", "base_fe: 1000", 5, "Did you mean base_fee?"),
        ("base_fee: 1000", "base_fee: 1, base_fee: 2", 5, "already given on line 5"),
        ("base_fee: 1000", "base_fee: ", 5, "blank"),
        ("base_fee: 1000", "base_fee: -1", 5, "negative"),
        ("base_fee: 1000", "base_fee: [1]", 5, "single value"),
        ("base_fee: 1000, ", "", 5, "base_fee is missing"),
        ("up_to: 8.0, ", "", 5, "up_to is missing"),
        (", unit_price: 400", "", 6, "unit_price is missing"),
        ("{base_fee: 2000", "{up_to: 9, base_fee: 2000", 6, "no upper limit"),
        ("{base_fee: 2000", "{name: A, base_fee: 2000", 6, "Two tiers"),
        ("- {base", "- {up_to: 8, base_fee: 1, unit_price: 1}\n      - {base", 6, "above the one"),
        ("500}", "500", 5, "not valid YAML"),
        ("2010-01", "2010-01-20", 3, "mid-month"),
        ("2010-01", "2010-13", 3, "not a month"),
        ("2010-01", "2010-01\n    until: 2009-01", 4, "ends before"),
        ("2010-01", "2010-01\n    season: [1]", 4, "all year"),
        ("2010-01", "2010-01\n    plan: x\n    season: [1]", 3, "needs a general plan"),
        ("2010-01", "2010-01\n    pricing: graduated", 6, "one base fee"),
        ("2010-01", "2010-01\n    adjustment: {rate: 1}", 4, "base_price is missing"),
        ("    tiers:", "　　tiers:", 4, "full-width space"),
        ("    tiers:", "\ttiers:", 4, "tab"),
        ("name: Home", "name：Home", 1, "full-width colon"),
        ("name: Home", "name:　Home", 1, "full-width space"),
        ("8.0, base", "8.0、base", 5, "full-width comma"),
        ("name: Home", "name:Home", 1, "space after the colon"),
        ("Home", "!!python/object:os.system x", 1, "needs quotes"),
        ("Home", "*Home", 1, "needs quotes"),
        ("Home", "Ho\x07me", 1, "control character"),
        ("400}\n", "400}\n---\nname: Again\n", 8, "second document"),
    ],
)
def test_a_mistake_in_an_estate_file_is_reported_with_its_line_and_cause(old, new, line, cause):
    tariff(estate=ESTATE.replace(old, new, 1))
    problems = refusal("bill --usage 1").splitlines()
    assert any(f"home.yaml:{line}: " in each and cause in each for each in problems), problems


@pytest.mark.parametrize(
    ("old", "new", "may_go"),
    [
        ("name: Home", "name:", False),
        ("base_fee: 1000", "base_fee: ", False),
        ("{up_to", "{name: , up_to", True),
    ],
)
def test_a_blank_values_error_suggests_removing_the_key_only_if_it_is_optional(old, new, may_go):
    tariff(estate=ESTATE.replace(old, new))
    said = refusal("bill --usage 1")
    assert "The value is blank. Fill it in" in said and ("remove the key" in said) == may_go
