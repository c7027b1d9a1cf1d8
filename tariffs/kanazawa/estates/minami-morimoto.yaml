name: 南森本
aliases: [みなみもりもと]
tables:
  - from: 2021-02
    source: Unit prices are derived, as the printed price less the adjustment; both months agree.
    tiers:
      - {name: A, up_to: 8.0, base_fee: 660.00, unit_price: 460.30}
      - {name: B, base_fee: 732.80, unit_price: 451.20}
