format: 1
name: 見本プロパン
source: made up
pricing: volume
tax: excluded
rounding: {price_with_tax: floor 0.01}
adjustment: {base_price: 60000, rate: 0.2 / 100, dead_band: 2410, schedule: [2, 5, 8, 11]}
extras:
  water: {label: 宅配水, amount: 1200, tax_rate: 0.08}
discounts:
  debit: {label: 口座振替割引, amount: 100}
  band: {label: 段階割引, amount: "if(usage < 5, 0, floor(abs(charge) * 0.05))"}
issuer:
  registration_number: T7123456789012
  payment: 見本銀行 本店 普通 0000000
  window: [25, 20]
