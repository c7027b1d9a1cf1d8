name: 美唄
aliases: [美唄ガス, びばい]
tables:
  - from: 2025-03
    source: Unit prices are derived, as the printed price less the adjustment; both months agree.
    tiers:
      - {name: A, up_to: 7.0, base_fee: 2150.00, unit_price: 76.00}
      - {name: B, up_to: 15.0, base_fee: 2500.00, unit_price: 71.00}
      - {name: C, up_to: 30.0, base_fee: 3850.00, unit_price: 62.00}
      - {name: D, base_fee: 6850.00, unit_price: 52.00}
