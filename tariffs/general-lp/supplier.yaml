format: 1
name: 一般LPガス
source: 「LPガス料金のお知らせ」2021年1月～3月検針分, from a supplier that it does not name
pricing: volume
tax: included
adjustment:
  base_price: 61560
  rate: 0.204 / 100
  cap: 160%
  add_tax: true
  inputs:
    cif: {label: 実績平均原料価格, months: [-5, -3]}
