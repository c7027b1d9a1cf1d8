"""What programs rely on. The fixtures are frozen: output may gain keys, and lose none."""

import csv
import io
import json
import pickle
from datetime import date
from decimal import Decimal

import pytest
from conftest import DATA, EVERY_KEY, ROOT, lpg, write

import lpgtariff

CONTRACT = DATA / "contract"
COMMANDS = {
    "bill": "bill --estate 丘 --plan winter --previous 9995 --current 7.5 --rollover 4 --opening "
    "--previous-date 2024-02-01 --date 2024-02-20 --discount 500 --add lease --billed 9999",
    "adjust": "adjust --month 2024-02",
    "rates": "rates --month 2024-02 --usage 12",
    "chart": "chart --month 2024-01 --from 4 --to 12 --step 4",
    "list": "list",
    "check": "check --allow plan-left-behind",  # a check that 1.5 added
    "batch": "batch readings.csv",
    "audit": "audit readings.csv",
    "compare": "compare --estate hill --month 2024-01 --to 20 --step 10",
    "notice": "notice --supplier stated",
}
LEDGER_COMMANDS = {
    "bill": "bill --previous 0 --current 4 --old-usage 6 --last-usage 9 --date 2024-05-15 "
    "--previous-date 2024-04-15 --discount debit --discount band --discount 50 "
    "--carried-discount 7 --add water --add 立替(不課税)=300 --brought-forward -100 "
    "--customer 001 --name 見本 --postcode 000-0000 --address 見本市 --due 2024-06-10 --message x",
    "own": "bill --estimated --last-usage 10 --base-fee 1800 --unit-price 600 --equipment-fee 300 "
    "--tax excluded --opening-date 2024-05-01 --closing-date 2024-05-15",
    "adjust": "adjust --month 2024-08 --adjustment-change -2.5",
    "rates": "rates --month 2024-05",
    "batch": "batch readings.csv --strict --quiet",
    "japanese": "batch readings.csv --headers ja",
    "next": "next readings.csv",
    "audit": "audit readings.csv",
}
MONTHS_COMMANDS = {
    "batch": "batch readings.csv --strict",
    "where": "batch readings.csv --where customer=1 --where customer=5",
    "own": "batch own.csv --tax excluded",
    "next": "next readings.csv --strict",
    "audit": "audit readings.csv --where 補助対象外=○",
    "bill": "bill --usage 10 --month 2025-11 --cif 70000 --no-month-discount --last-billed 900 "
    "--paid 400 --payment 口座振替",
    "no-gas": "bill --no-gas --month 2025-11 --add rice",
    "rates": "rates --month 2025-12 --adjustment -5",
    "chart": "chart --month 2025-12 --index cif=65000 --to 10 --step 5",
    "notice": "notice --month 2025-11 --usage 5 --usage 20",
}
BOOKS_COMMANDS = {
    "batch": "batch readings.csv --strict",
    "next": "next readings.csv --strict",
    "rolled": "batch rolled.csv --strict",
    "bill": "bill --usage 10 --previous-date 2025-10-31 --date 2025-12-01 "
    "--last-billed-month 2025-10 --last-billed 4400 --paid 3960;振込手数料=440",
    "tiers": "bill --usage 12 --month 2026-01 --base-fee 1800 --tier 5=700 --tier 10=650 "
    "--unit-price 600 --adjustment -17.5 --tax excluded --discount 110 --billed 10384",
}
REVISIONS_COMMANDS = {
    "batch": "batch readings.csv",
    "check": "check --strict",
    "notice": "notice --month 2026-07 --issued 2026-05-25",
    "rates": "rates --month 2026-06..2026-07 --usage 10",
}
CODES_COMMANDS = {
    "batch": "batch readings.csv --strict",
    "allowed": "batch large.csv --strict --allow high-usage",
    "check": "check --strict",
    "warned": "check --tariffs warned",
    "adjust": "adjust --month 2026-02 --estate flats",
    "bill": "bill --estate flats --month 2026-02 --usage 2.2 --days 13",
}
FIXTURES = {
    CONTRACT / "codes": CODES_COMMANDS,
    CONTRACT / "revisions": REVISIONS_COMMANDS,
    CONTRACT / "books": BOOKS_COMMANDS,
    CONTRACT: COMMANDS,
    CONTRACT / "ledger": LEDGER_COMMANDS,
    CONTRACT / "months": MONTHS_COMMANDS,
}
INTEGERS = {"net", "tax", "total", "amount_due", "tax_due", "billed", "difference", "line"}


def assert_holds(found, frozen, key=None):
    """Assert that the output has all that the frozen one has. It may have further keys."""
    assert type(found) is type(frozen), key
    if isinstance(frozen, dict):
        for name in frozen:
            assert_holds(found[name], frozen[name], name)
    elif isinstance(frozen, list):
        for found_item, frozen_item in zip(found, frozen, strict=True):
            assert_holds(found_item, frozen_item, key)
    else:
        assert type(frozen) is not float
        assert type(frozen) is not int or key in INTEGERS
        if key not in ("folder", "file", "message"):  # these depend on the machine and the wording
            assert found == frozen, key


@pytest.mark.parametrize(
    "path",
    [path for folder in FIXTURES for path in sorted((folder / "output").iterdir())],
    ids=lambda path: f"{path.parents[1].name}/{path.name}",
)
def test_a_command_still_gives_every_key_and_value_of_its_frozen_output(path, monkeypatch):
    def parse(text):
        if path.suffix == ".json":
            return json.loads(text)
        return list(csv.DictReader(io.StringIO(text)))

    monkeypatch.chdir(path.parents[1])
    command = FIXTURES[path.parents[1]][path.stem]
    result = lpg(command, "--format", path.suffix[1:])
    assert result.status == (1 if "--billed" in command or "audit" in command else 0)
    frozen = path.read_text(encoding="utf-8")
    assert_holds(parse(result.out), parse(frozen))
    if path.suffix == ".csv":
        assert result.out.startswith(frozen.splitlines()[0])


def test_every_released_warning_code_can_still_be_allowed():
    released = (CONTRACT / "codes" / "codes.txt").read_text(encoding="utf-8").split()
    flags = [f"--allow={code}" for code in released]
    assert lpg("bill --estate 湖陽 --usage 10 --total", *flags) == (0, "4997\n", "")


def test_a_percentage_that_is_no_tax_rate_is_billed_as_in_1_0():
    result = lpg("bill --estate 湖陽 --month 2021-03 --usage 10 --total --add ガス器具(20%)=1000")
    assert (result.status, result.out, result.err.count("Warning")) == (0, "5997\n", 1)


@pytest.mark.parametrize(
    ("header", "cell"),
    [("開栓日", "2021/3/5"), ("閉栓日", "2021/3/5"), ("推定", "12.5"), ("estimated", "4,800")],
)
def test_a_column_that_1_0_passed_through_still_gives_its_bill(header, cell):
    write("in.csv", f'使用量,{header}\n10,"{cell}"\n')
    result = lpg("batch in.csv --estate 湖陽 --month 2021-03 --format json")
    assert (result.status, result.err.count("in.csv:2: Warning")) == (0, 1)
    assert json.loads(result.out)[0]["amount_due"] == 4997


def test_the_package_exports_its_public_names_and_no_others():
    names = ["Bill", "Estate", "Line", "LpgError", "Rates", "Step", "Tariffs", "TaxLine", "Tier"]
    assert dir(lpgtariff) == [*names, "__version__"]
    assert [getattr(lpgtariff, name).__name__ for name in lpgtariff.__all__] == names
    assert lpg("--version").out == f"lpg {lpgtariff.__version__}\n"


@pytest.mark.parametrize(
    "arguments",
    [
        {"estate": "湖陽", "usage": str(110.3 - 100.2)},
        {"estate": "湖陽", "usage": "900", "payment": "現金"},
        {"estate": "hill", "usage": "1", "plan": "winter", "month": "2024-04"},
    ],
)
def test_python_gives_the_warnings_of_the_command_line(arguments):
    folder = EVERY_KEY if "plan" in arguments else ROOT / "tariffs"
    flags = [f"--{name}={value}" for name, value in arguments.items()]
    *said, _where_to_look = lpg("bill --total --tariffs", folder, *flags).err.splitlines()
    warnings = lpgtariff.Tariffs(folder).bill(**arguments).warnings
    assert sorted(f"Warning: {each}" for each in warnings) == sorted(said) != []


def test_python_gives_a_bills_steps_and_lists_the_estates():
    tariffs = lpgtariff.Tariffs()
    (net,) = [step for step in tariffs.bill("湖陽", 10).steps if step.name == "net"]
    assert (net.before, net.rounding, net.value) == (Decimal("4543.6"), "floor 1", 4543)
    koyo = tariffs.estates("kanazawa")[0]
    assert (koyo.id, koyo.plans, koyo.months) == ("koyo", ("general",), ("2021-02", "2021-03"))


def test_python_prices_a_bill_from_readings_and_a_date():
    bill = lpgtariff.Tariffs(EVERY_KEY).bill(
        "丘", previous=100, current=Decimal("110.0"), date=date(2024, 2, 15), add=["lease"]
    )
    assert isinstance(bill, lpgtariff.Bill)
    assert (bill.month, bill.unit_price, bill.total) == ("2024-02", Decimal("472.55"), 6297)
    assert (bill.amount_due, bill.late_amount_due) == (7654, 7842)  # 5,896 x 1.1 + 1,357


def test_python_prices_discounts_extras_a_balance_and_a_bill_with_no_tariff():
    bill = lpgtariff.Tariffs().bill(
        "湖陽",
        10,
        discount=[500, "補助=43"],
        add=["水代(8%)=2592"],
        brought_forward=100,
        name="見本",
    )
    assert [(line.label, line.amount) for line in bill.discounts] == [("値引", 500), ("補助", 43)]
    assert [tuple(line) for line in bill.taxes] == [
        (Decimal("0.10"), 4400, 400),
        (Decimal("0.08"), 2592, 192),
    ]
    assert (bill.amount_due, bill.tax_due, dict(bill.slip)) == (7092, 592, {"name": "見本"})
    own = lpgtariff.Tariffs().bill(usage=10, base_fee=1800, unit_price=600, tax="excluded")
    assert own.total == 8580


def test_an_error_keeps_its_message_when_pickled():
    with pytest.raises(lpgtariff.LpgError) as caught:
        lpgtariff.Tariffs().bill("湖陽", 10, month="2030-01")
    assert "no prices for 2030-01" in str(pickle.loads(pickle.dumps(caught.value)))


def test_python_works_out_an_adjustment_from_an_index():
    (rates,) = lpgtariff.Tariffs().adjust("湖陽", index={"cif": 44850})
    assert (rates.adjustment, rates.tiers[1].unit_price) == (Decimal("-84.46"), Decimal("381.08"))


@pytest.mark.parametrize(("usage", "cause"), [(10.1, "float"), (Decimal("NaN"), "not a number")])
def test_python_refuses_a_float_or_nan_as_the_usage(usage, cause):
    with pytest.raises(lpgtariff.LpgError, match=cause):
        lpgtariff.Tariffs().bill("湖陽", usage)
