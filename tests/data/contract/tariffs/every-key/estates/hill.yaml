name: 丘の上団地
aliases: [丘]
source: made up
tables:
  - from: 2024-01
    equipment_fee: 200
    tiers:
      - {name: A, up_to: 8.0, base_fee: 1000, unit_price: 500.55}
      - {name: B, base_fee: 1800, unit_price: 400.55}
  - from: 2024-04
    equipment_fee: 200
    tiers:
      - {up_to: 8.0, base_fee: 1100, unit_price: 500.55}
      - {base_fee: 1900, unit_price: 400.55}
  - plan: winter
    label: 冬期
    source: made up
    from: 2024-01
    until: 2024-12
    season: [11, 12, 1, 2, 3]
    pricing: graduated
    tax_rate: 0.08
    base_fee: 2000
    rounding: {block: ceiling 1, net: none, total: half-up 1}
    adjustment: {base_price: 70000, schedule: quarterly, add_tax: true}
    tiers:
      - {up_to: 10.0, unit_price: 450}
      - {unit_price: 250}
