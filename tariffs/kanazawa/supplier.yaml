format: 1
name: 金沢市企業局
source: 金沢市企業局「液化石油ガス料金 令和3年3月検針分」
pricing: volume
tax: excluded
adjustment:
  base_price: 86340
  rate: 0.204 / 100
  cap: 138140  # from https://www2.city.kanazawa.ishikawa.jp/gas/charge/gencyo/
  inputs:
    cif: {label: プロパン平均輸入価格, months: [-5, -3]}
