name: 大浦・東蚊爪
aliases: [大浦, 東蚊爪, おおうら, ひがしかがつめ]
tables:
  - from: 2021-02
    source: Unit prices are derived, as the printed price less the adjustment; both months agree.
    tiers:
      - {name: A, up_to: 8.0, base_fee: 660.00, unit_price: 448.80}
      - {name: B, base_fee: 732.80, unit_price: 439.70}
