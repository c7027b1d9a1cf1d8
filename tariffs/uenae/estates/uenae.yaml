name: 植苗中央団地
aliases: [植苗, うえなえ]
tables:
  - from: 2023-10
    tiers:
      - {name: A, up_to: 10.0, base_fee: 1800, unit_price: 620.00}
      - {name: B, up_to: 20.0, base_fee: 2800, unit_price: 500.00}
      - {name: C, base_fee: 4800, unit_price: 400.00}
allow: [tiers-do-not-meet]  # the supplier's sheet prints these tiers
