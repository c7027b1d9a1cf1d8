name: 戸建
tables:
  - from: 2026-01
    equipment_fee: 330
    tiers:
      - {up_to: 8.0, base_fee: 2000, unit_price: 500}
      - {base_fee: 2500, unit_price: 450}
