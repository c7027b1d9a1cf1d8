name: 一般LPガス
aliases: [いっぱん]
tables:
  - from: 2021-01
    tiers:
      - {up_to: 5.0, base_fee: 1870.00, unit_price: 531.79}
      - {up_to: 20.0, base_fee: 1903.00, unit_price: 524.98}
      - {up_to: 50.0, base_fee: 2090.00, unit_price: 515.60}
      - {up_to: 75.0, base_fee: 2640.00, unit_price: 504.61}
      - {base_fee: 3630.00, unit_price: 491.40}
