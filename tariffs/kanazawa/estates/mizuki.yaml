name: 瑞樹団地
aliases: [瑞樹, みずき]
tables:
  - from: 2021-02
    source: Unit prices are derived, as the printed price less the adjustment; both months agree.
    tiers:
      - {name: A, up_to: 8.0, base_fee: 660.00, unit_price: 456.39}
      - {name: B, base_fee: 732.80, unit_price: 447.29}
