name: 戸建
tables:
  - from: 2024-01
    tiers: [{base_fee: 1500, unit_price: 500.55}]
  - plan: shop
    private: true
    from: 2024-01
    tiers: [{base_fee: 3000, unit_price: 300}]
