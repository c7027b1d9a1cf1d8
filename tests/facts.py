"""Random inputs for a bill ("facts"), drawn from a list of sample values for each field."""

from conftest import SUPPLIER, tariff, write

from lpgtariff.billing.fields import FIELDS

# Sample values by field. An on/off flag has only True. `test_fields.py` fails if one is missing.
VALUES = {
    "customer": ["0101"],
    "name": ["見本 一", "㈱見本"],
    "postcode": ["000-0000"],
    "address": ["見本市本町1-2-3"],
    "due_date": ["2025-12-10", "毎月27日"],
    "message": ["点検に伺います"],
    "payment": ["口座振替", "現金"],
    "supplier": ["gas"],
    "estate": ["home"],
    "plan": ["general", "winter"],
    "month": ["2025-10", "2025-11"],
    "date": ["2025-11-02", "2025-11-20"],
    "previous_date": ["2025-10-02", "2025-10-20", "2025-11-01"],
    "days": ["10", "31"],
    "last_billed_month": ["2025-10", "2025-11"],
    "opening": [True],
    "closing": [True],
    "opening_date": ["2025-11-01", "2024-04-01"],
    "closing_date": ["2025-11-02", "2025-11-15", "2025-09-01"],
    "no_gas": [True],
    "previous": ["100.0"],
    "current": ["100.0", "112.3", "3.0"],
    "usage": ["0.4", "12.3", "31.25"],
    "old_final": ["104.0"],
    "new_initial": ["1.0"],
    "old_usage": ["0.3"],
    "rollover": ["3"],
    "last_usage": ["9.0"],
    "estimated": [True],
    "own_unit_price": ["480.55"],
    "own_base_fee": ["1234.5"],
    "own_equipment_fee": ["330"],
    "discount": ["debit", "500", "お詫び=20000"],
    "carried_discount": ["833"],
    "no_month_discount": [True],
    "add": ["alarm", "水(8%)=2592", "立替(不課税)=300", "返品=-30000"],
    "brought_forward": ["4930", "-700"],
    "last_billed": ["8000", "-2000"],
    "paid": ["5000", "○", "-300", "貸倒=8000", "3960;振込手数料=440"],
    "billed": ["4997"],
}
_WAYS_TO_MEASURE = (
    ["usage"],
    ["previous", "current"],
    ["previous", "current", "old_final", "new_initial"],
    ["estimated", "last_usage"],
    ["no_gas"],
)
_PARTNERS = {"paid": "last_billed", "previous_date": "date", "opening": "days", "closing": "days"}

_SUPPLIER = f"""{SUPPLIER}\
adjustment: {{base_price: 60000, rate: 1 / 482}}
rounding: {{adjustment: none}}
late_surcharge: 0.03
extras: {{alarm: {{label: 警報器, amount: 300}}}}
discounts: {{debit: {{label: 口座振替割引, amount: usage_fee / 30}}}}
issuer: {{registration_number: T7123456789012, payments: {{口座振替: 振り替えます}}}}
"""
_ESTATE = """\
name: Home
tables:
  - from: 2025-01
    equipment_fee: 110
    tiers: [{up_to: 8.0, base_fee: 1000, unit_price: 500.5}, {base_fee: 1800, unit_price: 400.5}]
  - {plan: winter, from: 2025-11, season: [11, 12], pricing: graduated, base_fee: 2000,
     rounding: {total: floor 10}, tiers: [{up_to: 5, unit_price: 450}, {unit_price: 250}]}
"""


def put_tariff_on_file():
    """Write a tariff folder that suits `VALUES`, and whose columns.yaml reads every field.

    Its adjustment is not rounded, so its prices are recurring decimals.
    """
    months = {"2025-10": "index: {cif: 71000}", "2025-11": "index: {cif: 65000}"}
    months["2025-11"] += "\ndiscount: {label: 支援, amount: 3000}"
    tariff(_SUPPLIER, _ESTATE, months)
    write("tariffs/columns.yaml", f"read: {{{', '.join(f'{name}: {name}' for name in FIELDS)}}}")


def draw_facts(chance):
    """Random inputs for one bill, by field name: a month, a way to get the usage, and a few more.

    Most draws make a valid bill, but not all.
    """
    names = ["month", *chance.choice(_WAYS_TO_MEASURE)]
    names += chance.sample([name for name in FIELDS if name != "billed"], chance.randrange(6))
    names += [_PARTNERS[name] for name in names if name in _PARTNERS]
    return {name: chance.choice(VALUES[name]) for name in names}


def as_flags(facts):
    flags = {FIELDS[name].flag: value for name, value in facts.items()}
    return [flag if value is True else f"{flag}={value}" for flag, value in flags.items()]


def as_keywords(facts):
    return {FIELDS[name].keyword: value for name, value in facts.items()}


def write_rows(name, rows):
    """Write a CSV file with a column for each field, and a line for each dict in `rows`."""
    lines = [",".join(str(facts.get(field, "")) for field in FIELDS) for facts in rows]
    write(name, "\n".join([",".join(FIELDS), *lines]))
