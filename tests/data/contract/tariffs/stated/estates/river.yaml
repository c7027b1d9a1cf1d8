name: 川辺団地
tables:
  - from: 2024-01
    base_fee: 1650
    tiers:
      - {up_to: 5.0, unit_price: 66}
      - {unit_price: 55}
