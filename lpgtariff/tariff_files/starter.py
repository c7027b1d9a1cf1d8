"""The tariff files that the program writes: a starter folder, and a new month."""

import json

from lpgtariff.calc.formula import Inputs
from lpgtariff.calc.months import Month
from lpgtariff.calc.numbers import decimal_text
from lpgtariff.i18n import _

STARTER_ESTATE = "main"


def month_file(index_values: Inputs) -> str:
    lines = [f"  {name}: {decimal_text(value)}\n" for name, value in index_values.items()]
    return "index:\n" + "".join(lines)


def starter_files(name: str, pricing: str, tax: str, month: Month) -> dict[str, str]:
    """The text of each file, by its path inside the supplier's folder."""
    advice = _("The figures are examples. Replace each with the one on your price sheet.")
    examples = f"# {advice}\n"
    return {
        "supplier.yaml": examples + _supplier(name, pricing, tax),
        f"estates/{STARTER_ESTATE}.yaml": examples + _estate(pricing, month),
        f"months/{month}.yaml": examples + _month(),
    }


def _supplier(name: str, pricing: str, tax: str) -> str:
    add_tax = "true" if tax == "included" else "false"
    return f"""\
format: 1
name: {json.dumps(name, ensure_ascii=False)}

# {_("volume: the month's usage picks one tier. graduated: each slice has its own price.")}
pricing: {pricing}

# {_("excluded or included: whether the amounts in these files hold consumption tax.")}
tax: {tax}

# {_("If your prices are fixed, delete this section and the index in months/.")}
adjustment:
  base_price: 80000  # {_("base price of propane (基準平均原料価格), yen per tonne")}
  rate: 0.2 / 100  # {_("0.2 yen per m3 for each 100 yen of change")}
  add_tax: {add_tax}  # {_("whether tax is added to the adjustment")}
  #cap: 128000
  #schedule: quarterly

# {_("Remove the # from what you need. lpg check can find your rounding for you.")}
#rounding: {{net: floor 1, total: floor 1}}
#late_surcharge: 0.03
#extras:
#  lease: {{label: {_("Heater lease")}, amount: 1000}}
#issuer:
#  address:
#  phone:
#  registration_number:
"""


def _estate(pricing: str, month: Month) -> str:
    if pricing == "graduated":
        shared_fee, first_fee, second_fee = "    base_fee: 1500\n", "", ""
    else:
        shared_fee, first_fee, second_fee = "", "base_fee: 1500, ", "base_fee: 2500, "
    return f"""\
# {_("One file for each estate or price list. The file's name is its id.")}
name: {_("Standard prices")}
tables:
  - from: {month}  # {_("the first reading month of these prices")}
{shared_fee}    equipment_fee: 0
    # {_("unit_price is before the adjustment. up_to is in m3, and the last tier has none.")}
    tiers:
      - {{up_to: 10.0, {first_fee}unit_price: 600}}
      - {{{second_fee}unit_price: 500}}
"""


def _month() -> str:
    return f"""\
index: {{cif: 90000}}  # {_("average import price of propane, yen per tonne")}

# {_("Copy a few bills from your price sheet here, and lpg check recomputes them.")}
#published:
#  - {{estate: {STARTER_ESTATE}, usage: 10, total: 0}}
"""
