name: 三建南桜井団地
aliases: [さんけん]
tables:
  - from: 2019-12
    tiers:
      - {name: A, up_to: 8.0, base_fee: 715.00}
      - {name: B, up_to: 30.0, base_fee: 948.20}
      - {name: C, base_fee: 2685.79}
  - plan: heating  # Its season is not printed.
    label: 暖房
    from: 2019-12
    tiers:
      - {name: A, up_to: 8.0, base_fee: 715.00}
      - {name: B, up_to: 22.0, base_fee: 948.20}
      - {name: D, base_fee: 3177.90}
