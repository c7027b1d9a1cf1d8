format: 1
name: 植苗中央団地
source: 「植苗中央団地ガス料金等のご案内」2023年10～12月検針分
pricing: volume
tax: excluded
adjustment:
  base_price: 50560
  rate: 0.215 / 100
  schedule: quarterly
  inputs:
    cif: {label: 平均CIF価格, months: [-5, -3]}
extras:
  lease: {label: 給湯器リース料金, amount: 1800}
