name: 吉岡団地
aliases: [よしおか]
tables:
  - from: 2019-12
    tiers:
      - {name: A, up_to: 8.0, base_fee: 935.00}
      - {name: B, up_to: 30.0, base_fee: 1261.78}
      - {name: C, base_fee: 2486.38}
