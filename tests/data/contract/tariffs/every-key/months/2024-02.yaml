source: made up
index: {cp: 700, tts: 150, freight: 9500}
discount: {label: 県支援, amount: 1000}
published:
  - {estate: hill, average: 114000, change: 36000, adjustment: 72, adjustment_change: 32}
  - {estate: hill, tier: A, up_to: 8, base_fee_with_tax: 1100, unit_price: 572.55, unit_price_with_tax: 629.805}
  - {estate: hill, plan: general, usage: 10, tier: B, base_fee: 1800, usage_fee: 4725.5, equipment_fee: 200}
  - {estate: hill, usage: 10, discount: 1000, discount_unused: 0, net: 5725, tax: 572, total: 6297}
  - {estate: hill, usage: 10, amount_due: 6297, tax_due: 572, difference: -748}
