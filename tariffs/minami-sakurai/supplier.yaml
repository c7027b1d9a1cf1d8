format: 1
name: 南桜井地区 簡易ガス
source: 「簡易ガス事業 ガス料金表」2019年12月・2020年1月検針分, from a supplier that it does not name
pricing: volume
tax: included
adjustment:  # No base price or rate is printed, so each month states its unit prices.
  inputs:
    cif: {label: プロパン平均原料価格, months: [-5, -3]}
