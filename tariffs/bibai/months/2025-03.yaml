index: {cp1: 635, cp2: 625, tts: 157.54, mb: 469, surcharge: 5500}
published:
  - {estate: bibai, average: 101350, change: 55400, adjustment: 12.18}
  - {estate: bibai, tier: A, unit_price: 88.1800, unit_price_with_tax: 96.9980}
  - {estate: bibai, tier: B, unit_price: 83.1800, unit_price_with_tax: 91.4980}
  - {estate: bibai, tier: C, unit_price: 74.1800, unit_price_with_tax: 81.5980}
  - {estate: bibai, tier: D, unit_price: 64.1800, unit_price_with_tax: 70.5980}
