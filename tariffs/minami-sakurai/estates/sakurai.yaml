name: 桜井住宅団地
aliases: [さくらい]
tables:
  - from: 2019-12
    tiers:
      - {name: A, up_to: 8.0, base_fee: 715.00}
      - {name: B, up_to: 30.0, base_fee: 948.20}
      - {name: C, base_fee: 2685.79}
