import pytest
from conftest import ESTATE, EVERY_KEY, data, refusal, tariff


@pytest.mark.parametrize(
    "name", ["koyo", "KOYO", "ｋｏｙｏ", "湖陽住宅団地", "湖陽住", "kanazawa/湖陽"]
)
def test_an_estate_is_found_by_its_id_in_any_case_or_width_or_by_part_of_its_name(name):
    assert data("bill --usage 1 --estate", name)["estate"] == "koyo"


def test_an_exact_name_beats_part_of_a_longer_one():
    assert data("bill --usage 1 --estate 桜井住宅団地")["estate"] == "sakurai"


def test_an_estate_whose_name_is_written_with_yaml_escapes_is_found():
    tariff(estate=ESTATE.replace("Home", '"\\u6e56\\u967d"'))
    assert data("bill --usage 1 --estate 湖陽")["estate"] == "home"


@pytest.mark.parametrize(
    ("flags", "candidate"),
    [
        ("--estate 南桜井", "shokusan"),
        ("--estate nowhere", "koyo"),
        ("", "koyo"),
        ("--supplier x", "uenae"),
    ],
)
def test_an_unknown_ambiguous_or_missing_name_is_refused_with_the_choices(flags, candidate):
    assert candidate in refusal(f"bill --usage 1 {flags}")


def test_the_folder_comes_from_the_flag_then_lpg_tariffs_then_cwd_then_the_samples(monkeypatch):
    assert len(data("list")) == 14
    tariff()
    assert len(data("list")) == 1
    monkeypatch.setenv("LPG_TARIFFS", str(EVERY_KEY))
    assert len(data("list")) == 2
    assert len(data("list --tariffs tariffs")) == 1
    assert "lpg init" in refusal("list --tariffs nowhere")
    assert "folder above" in refusal("list --tariffs tariffs/gas")


def test_a_plan_is_found_by_its_full_name_and_not_by_part_of_it():
    assert "Its plans" in refusal("bill --estate 三建 --usage 1 --plan 暖")
    assert data("bill --estate 三建 --usage 1 --plan 一般")["plan"] == "general"
