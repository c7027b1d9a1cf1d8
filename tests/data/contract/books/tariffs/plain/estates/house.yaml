name: 戸建
tables:
  - from: 2025-01
    tiers: [{base_fee: 1980, unit_price: 700}]
