"""Trial prices from `--cif`, `--index` or `--adjustment`, and the last lines of long output."""

import re
from pathlib import Path

import pytest
from conftest import RULE, SUPPLIER, data, lpg, refusal, tariff

APRIL = "--estate 湖陽 --month 2021-04"


@pytest.mark.parametrize("figure", ["--cif 50000", "--index cif=50000", "--adjustment -74.06"])
def test_an_index_or_adjustment_flag_prices_a_month_that_is_not_on_file(figure):
    # 50,000 - 86,340 is cut to -36,300; x 0.00204 is -74.06. (732.80 + 3,914.80) x 1.1 is 5,111.
    bill = data(f"bill {APRIL} --usage 10 {figure}")
    assert (bill["total"], bill["trial"]) == (5111, True)
    for command in ("bill --usage 10", "rates", "chart", "notice --lang en"):
        page = lpg(f"{command} {APRIL} {figure}").out
        assert "5,111" in page and "None is on file for 2021-04" in " ".join(page.split())


@pytest.mark.parametrize("command", ["bill --usage 1", "rates", "chart", "adjust", "notice"])
def test_a_page_says_when_the_given_index_differs_from_the_one_on_file(command):
    page = lpg(f"{command} --estate 植苗 --cif 44850 --lang en").out
    assert "given as 44,850. On file for 2023-12: 75,290." in " ".join(page.split())
    assert "trial" not in lpg(f"{command} --estate 湖陽 --cif 44850 --lang en").out


def test_a_bill_at_a_trial_price_keeps_the_months_discount_and_can_be_audited():
    tariff(SUPPLIER + RULE, months={"2024-01": "adjustment: 5\ndiscount: {amount: 100}"})
    assert data("bill --usage 1 --adjustment 50")["net"] == 1450
    verdict = data("bill --usage 1 --month 2024-02 --cif 55000 --billed 1650", status=1)
    assert "no-adjustment" in verdict["causes"]


def test_trial_figures_are_refused_for_batch_for_own_prices_and_for_several_suppliers():
    assert "no option --cif" in refusal("batch in.csv --cif 1")
    assert "with --cif" in refusal("bill --usage 1 --base-fee 1 --unit-price 1 --tax 税込 --cif 1")
    assert "--supplier" in refusal("chart --adjustment 1")


def test_following_the_advice_for_a_month_missing_from_the_samples_leads_to_a_bill():
    advice = refusal(f"bill {APRIL} --usage 10")
    assert "add --cif N" in advice
    assert lpg(advice.partition(": lpg ")[2]).status == 0
    advice = refusal(f"bill {APRIL} --usage 10")
    assert lpg(advice.partition(": lpg ")[2].replace(" N ", " 50000 ")).status == 0
    assert lpg(f"bill {APRIL} --usage 10 --total") == (0, "5111\n", "")


def test_saving_into_the_samples_is_refused_with_a_command_that_makes_saving_work():
    save = f"adjust {APRIL} --cif 50000 --save"
    assert lpg(refusal(save).partition(": lpg ")[2]).status == 0
    assert lpg(save).status == 0
    assert Path("tariffs/kanazawa/months/2021-04.yaml").read_text() == "index:\n  cif: 50000\n"
    assert "already exists" in refusal("init tariffs --from kanazawa")


def test_adjust_ends_with_a_summary_of_all_suppliers_that_fits_one_screen():
    screen = [line.split() for line in lpg("adjust --cif 44850").out.splitlines()[-23:]]
    assert ["金沢市企業局", "2021-03", "44,850", "-41,400", "-84.46"] in screen
    assert ["植苗中央団地", "2023-12", "*44,850", "75,290", "-5,700", "-12.26"] in screen
    assert [line[1] for line in screen if line[:1] == ["Skipped:"]] == ["bibai", "minami-sakurai"]


@pytest.mark.parametrize("command", ["chart --to 0", "rates"])
def test_output_of_several_tables_ends_with_how_to_choose_one_and_how_to_print(command):
    said = lpg(f"{command} --supplier kanazawa").err
    assert "Tables shown: 4." in said and "bundled samples" in said
    assert lpg(command, *re.search(r"--estate \w+", said)[0].split()).err == ""
    assert lpg(command, *re.search(r"-o \S+html", said)[0].split()).status == 0


@pytest.mark.parametrize("command", ["adjust --cif 44850", "adjust --cif 44850 --format json"])
def test_adjust_mentions_a_skipped_supplier_exactly_once(command):
    result = lpg(command)
    assert (result.out + result.err).count("bibai (") == 1


def test_compare_says_which_plan_is_cheaper_in_its_last_lines():
    assert "is cheaper" in "".join(lpg("compare --estate 三建").out.splitlines()[-8:])
