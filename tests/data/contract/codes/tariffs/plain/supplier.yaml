format: 1
name: 見本ガス
pricing: volume
tax: included
subsidy_covers_equipment_fee: false
rounding: {prorated_fee: floor 1}
adjustment:
  base_price: 50000
  rate: 0.2 / 100
  cap: 160%
  formula: (older + newer) / 2
  inputs:
    older: {months: [-3, -3], carried_from: newer}
    newer: {months: [-2, -2]}
