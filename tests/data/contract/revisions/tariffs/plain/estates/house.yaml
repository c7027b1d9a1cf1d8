name: 戸建
tables:
  - from: 2026-01
    tiers:
      - {base_fee: 2000, unit_price: 400}
  - from: 2026-07
    reason: 配送費が上がったため、料金を改定します。
    adjustment: {base_price: 90000}
    tiers:
      - {base_fee: 2200, unit_price: 460}
