name: 集合
tables:
  - from: 2026-01
    tiers:
      - {base_fee: 2000, unit_price: 500.25}
