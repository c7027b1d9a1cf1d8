format: 1
name: 見本ガス
source: made up
pricing: volume
tax: excluded
tax_rate: 0.10
price_per: 1
rounding:
  average: half-up 10
  change: toward-zero 100
  adjustment: floor 0.01
  unit_price: away-from-zero 0.01
  block: none
  net: floor 1
  total: floor 1
adjustment:
  base_price: 60000
  rate: 0.2 / 100
  cap: 96000
  add_tax: false
  schedule: monthly
  formula: max(half_up(cp * tts, 1), 0) + min(freight, 9000)
  inputs:
    cp: {label: CP, months: [-2, -1]}
    tts: {label: TTS, months: [-1, -1]}
    freight: {label: 運賃, months: [-1, -1]}
extras:
  lease: {label: リース, amount: 1234}
late_surcharge: 0.03
proration: standard
issuer: {address: 見本市1-2-3, phone: 000-000-0000, registration_number: T7123456789012}
