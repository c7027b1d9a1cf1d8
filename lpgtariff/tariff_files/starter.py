"""The tariff files that the program writes: a starter folder, and a new month."""

import json

from lpgtariff.calc.model import MonthFile, PriceTable
from lpgtariff.calc.months import Month
from lpgtariff.calc.numbers import decimal_text
from lpgtariff.i18n import _

STARTER_ESTATE = "main"
_EXAMPLE_LIMIT, _EXAMPLE_FEES, _EXAMPLE_PRICES = 10, (1500, 2500), (600, 500)


def month_figures(file: MonthFile) -> dict[str, str | dict[str, str]]:
    """A month's `index`, `adjustment` and `adjustment_change`, where set, as text by YAML key."""
    index = {name: decimal_text(value) for name, value in file.index_values.items()}
    amounts = {"adjustment": file.adjustment, "adjustment_change": file.adjustment_change}
    texts = {key: decimal_text(value) for key, value in amounts.items() if value is not None}
    return {"index": index, **texts} if index else {**texts}


def month_file(file: MonthFile) -> str:
    lines = []
    for key, value in month_figures(file).items():
        if isinstance(value, str):
            lines.append(f"{key}: {value}")
        else:
            lines += [f"{key}:", *(f"  {name}: {text}" for name, text in value.items())]
    return "".join(f"{line}\n" for line in lines)


def has_example_prices(table: PriceTable) -> bool:
    limit, fees, prices = _EXAMPLE_LIMIT, _EXAMPLE_FEES, _EXAMPLE_PRICES
    fees = (fees[0], fees[0]) if table.rules.graduated else fees
    tiers: list[tuple[object, ...]]
    tiers = [(tier.up_to, tier.base_fee, tier.standard_price) for tier in table.tiers]
    return tiers == [(limit, fees[0], prices[0]), (None, fees[1], prices[1])]


def starter_files(name: str, pricing: str, tax: str, month: Month) -> dict[str, str]:
    """The text of each example file that `init` writes, by its path in the supplier's folder."""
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
  # {_("A new base price belongs in a new table, in estates/. Here, it would reprice past months.")}
  base_price: 80000  # {_("base price of propane (基準平均原料価格), yen per tonne")}
  rate: 0.2 / 100  # {_("0.2 yen per m3 for each 100 yen of change")}
  # {_("A sheet's ÷ 1000 ÷ 0.482 is written as rate: 1 / 1000 / 0.482")}
  add_tax: {add_tax}  # {_("whether tax is added to the adjustment")}
  #inputs: {{cif: {{months: [-5, -3]}}}}  # {_("the months that the index covers, counted back")}
  #cap: 160%  # {_("the highest average that counts: a share of base_price, or yen")}
  #dead_band: 2000  # {_("prices do not move while the change is less than this")}
  #schedule: quarterly

# {_("Compare each line with your price sheet. Write none for a rounding that it does not have.")}
rounding:
  average: half-up 10  # {_("the average price is rounded half up to 10 yen")}
  change: toward-zero 100  # {_("its change from the base price is cut to 100 yen")}
  adjustment: floor 0.01  # {_("cut at 0.01 yen, or if negative, rounded away from zero")}
  unit_price: none  # {_("floor 0.01 if the adjusted unit price is cut at 0.01 yen")}
  net: floor 1  # {_("the charge before tax is cut to the yen")}
  total: floor 1  # {_("the charge with tax is cut to the yen")}

# {_("Remove the # from what you need.")}
#late_surcharge: 0.03
#proration: moves
#extras:
#  server: {{label: {_("Water cooler rental")}, amount: 1000}}
#discounts:
#  debit: {{label: {_("Direct debit discount")}, amount: 110}}

# {_("For the slips: your address, phone, invoice registration number, and how to pay.")}
#issuer:
#  address:
#  phone:
#  registration_number:
#  payment:
#  payments:
#    口座振替: {{text: ご指定の口座から振り替えます。, due_label: 振替日}}
"""


def _estate(pricing: str, month: Month) -> str:
    low, high = _EXAMPLE_FEES
    if pricing == "graduated":
        shared_fee, first_fee, second_fee = f"    base_fee: {low}\n", "", ""
    else:
        shared_fee, first_fee, second_fee = "", f"base_fee: {low}, ", f"base_fee: {high}, "
    return f"""\
# {_("One file for each estate or price list. The file's name is its id.")}
name: {_("Standard prices")}
tables:
  - from: {month}  # {_("the first reading month of these prices")}
{shared_fee}    equipment_fee: 0
    # {_("unit_price is before the adjustment. up_to is in m3, and the last tier has none.")}
    tiers:
      - {{up_to: {_EXAMPLE_LIMIT}.0, {first_fee}unit_price: {_EXAMPLE_PRICES[0]}}}
      - {{{second_fee}unit_price: {_EXAMPLE_PRICES[1]}}}
# {_("To revise prices, keep this table, and add another with a later from. That one may have:")}
#    reason: {_("why the prices change, for the notice")}
#    adjustment: {{base_price: 90000}}
"""


def _month() -> str:
    return f"""\
index: {{cif: 90000}}  # {_("average import price of propane, yen per tonne")}

# {_("Copy a few bills from your price sheet here, and lpg check recomputes them.")}
#published:
#  - {{estate: {STARTER_ESTATE}, usage: 10, total: 0}}
"""


def columns_file() -> str:
    return f"""\
# {_("What the columns of your readings mean, where lpg cannot tell from the header.")}
# {_("Remove the # from what you need. lpg batch --help lists the fields.")}

# {_("Each header, and the field to read it as")}
read:
  前回請求額: last_billed  # {_("lpg next fills it in")}
  入金額: paid  # {_("the amount, or a mark if all was paid")}
  支払方法: payment  # {_("one of issuer.payments in supplier.yaml")}
  休止: no_gas  # {_("a mark for a vacant room, or a customer with no gas")}
  補助対象外: no_month_discount  # {_("a mark for a customer who gets no subsidy")}
#read: {{給湯器リース料: own_equipment_fee, 警報器リース料: own_equipment_fee}}
#read: {{灯油代: add, サーバー代: add, 住所: address, 建物名: address}}

# {_("Columns that do not bear on a bill")}
#ignore: [担当]

# {_("Columns that lpg next leaves as they are")}
#keep: [サーバー代]

# {_("Columns that lpg next empties")}
clear: [入金日]
"""


def readings_file(month: Month) -> str:
    """The text of an example CSV file of meter readings, with a byte-order mark for Excel."""
    last, day = f"{month.shift(-1)}-15", f"{month}-15"
    rows = [
        "\ufeffお客様番号,氏名,郵便番号,住所,前回検針日,検針日,前回指針,今回指針,値引,その他料金,"
        "前回請求額,入金額,入金日,支払方法,休止,補助対象外",
        f"1001,見本 一,000-0000,見本市本町1-1,{last},{day},100.0,110.0,,,8000,8000,{month}-01,,,",
        f"1002,見本 二,000-0000,見本市本町2-1,{last},{day},250.5,266.3,500,灯油代=2200,"
        "9000,5000,,,,",
        f"1003,空室,000-0000,見本市本町3-1,{last},,55.5,,,,,,,,○,",
    ]
    return "".join(f"{row}\r\n" for row in rows)
